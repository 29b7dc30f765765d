"""Prints how many plans of a table exceed an area, and the least time that Polars needs to say so.

The table has a row for each plan, and the columns width, machine, room and bay of each tray.
"""

import statistics
import sys
import time

import polars as pl

RUNS: int = 21


def measure(plans: pl.DataFrame, limit: int) -> tuple[float, int]:
    columns = [pl.col(name) for name in plans.columns]
    trays = [columns[first : first + 4] for first in range(0, len(columns), 4)]
    area = pl.sum_horizontal(width * (machine + room + bay) for width, machine, room, bay in trays)
    query = plans.lazy().select((area > limit).sum())
    times: list[float] = []
    count = 0
    for _ in range(RUNS):
        start = time.perf_counter()
        count = query.collect().item()
        times.append(time.perf_counter() - start)
    return statistics.median(times), count


def main() -> None:
    plans = pl.read_csv(sys.argv[1], has_header=False)
    types = [pl.Int16, pl.Int32, pl.Float32, pl.Float64]
    seconds, count = min(measure(plans.cast(kind).rechunk(), int(sys.argv[2])) for kind in types)
    print(count, seconds)


if __name__ == "__main__":
    main()
