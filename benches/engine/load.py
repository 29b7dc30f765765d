"""Prints how many rows a file of plans has, and the seconds that Polars or DuckDB needs to load it.

It answers each line of its input, which names the tool and the file, so that its runs can alternate
with ours. Python's start is not timed.
"""

import sys
import time

import duckdb
import polars as pl


def with_polars(path: str) -> int:
    if path.endswith(".csv"):
        return pl.read_csv(path).height
    return (pl.read_ndjson(path) if path.endswith(".jsonl") else pl.read_json(path)).height


def with_duckdb(path: str) -> int:
    database = duckdb.connect().execute("set enable_progress_bar = false")
    rows = database.execute(f"create table plans as from '{path}'").fetchall()
    return int(rows[0][0])


def main() -> None:
    for line in sys.stdin:
        tool, path = line.rstrip("\n").split(" ", 1)
        start = time.perf_counter()
        rows = {"Polars": with_polars, "DuckDB": with_duckdb}[tool](path)
        print(rows, time.perf_counter() - start, flush=True)


if __name__ == "__main__":
    main()
