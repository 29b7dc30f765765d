"""The peers for floor plans. Each prints numbers, of which the last are times in seconds.

`spaces MODEL` reads a model with IfcOpenShell, `rules PLANS COUNT` checks the rules of homes.rules with
NetworkX, and `bcf FILE MODEL` reads failures back.
"""

import itertools
import json
import statistics
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import networkx as nx
import shapely
from bcf import bcfxml

NAMES: dict[str, str] = {
    "dining": "dining_room",
    "parlor": "living_room",
    "sitting": "living_room",
    "vestibule": "hall",
    "passage": "hall",
}
# One graph joins the rooms by doors, and the other by walls.
House = tuple[nx.Graph, nx.Graph]


def spaces(path: str) -> None:
    """It makes only the meshes of the spaces, and leaves out their areas and the doors."""
    settings = ifcopenshell.geom.settings()
    times: list[float] = []
    count = 0
    for _ in range(7):
        start = time.perf_counter()
        model: Any = ifcopenshell.open(path)
        count = len([ifcopenshell.geom.create_shape(settings, it) for it in model.by_type("IfcSpace")])
        times.append(time.perf_counter() - start)
    print(count, statistics.median(times))


def graphs(line: str) -> House:
    plan = json.loads(line)
    shapes = [shapely.Polygon(room["polygon"]) for room in plan["rooms"]]
    doors = nx.Graph()
    for index, (room, shape) in enumerate(zip(plan["rooms"], shapes)):
        left, front, right, back = shape.bounds
        label, narrowest = NAMES.get(room["use"], room["use"]), min(right - left, back - front)
        doors.add_node(index, label=label, area=shape.area, narrowest=narrowest, window=False, entrance=False)
    for window in (shapely.Point(it["at"]) for it in plan["features"] if it["kind"] == "window"):
        doors.nodes[min(doors, key=lambda room: shapes[room].distance(window))]["window"] = True
    for a, b in (door["between"] for door in plan["doors"]):
        if a is None or b is None:
            doors.nodes[b if a is None else a]["entrance"] = True
        else:
            doors.add_edge(a, b)
    walls = doors.copy()
    for a, b in itertools.combinations(doors, 2):
        if shapes[a].boundary.intersection(shapes[b].boundary).length >= 2:
            walls.add_edge(a, b)
    return doors, walls


def verdict(house: House) -> tuple[bool, int]:
    """Returns whether it is kept, and its score. Every rule is worked out, as Planwright counts each one's plans."""
    doors, walls = house
    room = doors.nodes

    def named(*labels: str) -> list[int]:
        return [it for it, label in doors.nodes(data="label") if label in labels]

    def near(sources: Iterable[int], targets: list[int]) -> bool:
        return all(
            any(it in targets for it in nx.single_source_shortest_path_length(doors, source, 2)) for source in sources
        )

    def way_out(sources: Iterable[int], barred: list[int]) -> bool:
        def has_way(a: int, b: int) -> bool:
            return bool(nx.has_path(nx.restricted_view(doors, set(barred) - {a, b}, []), a, b))

        return all(any(has_way(source, it) for it in entrances) for source in sources)

    bedrooms, baths, kitchens, halls = named("bedroom"), named("bath"), named("kitchen"), named("hall")
    living, dining = named("living_room"), named("dining_room")
    entrances = [it for it in doors if room[it]["entrance"]]
    passed = [
        near(bedrooms, baths),
        not any(walls.has_edge(a, b) for a in bedrooms for b in kitchens),
        not any(doors.has_edge(a, b) for a in baths for b in kitchens + dining),
        way_out(bedrooms, []),
        way_out(bedrooms + kitchens + living, bedrooms),
        way_out(living + dining, kitchens),
        near(kitchens, entrances),
        sum(room[it]["area"] for it in halls) <= 0.2 * sum(room[it]["area"] for it in doors),
        near(dining, kitchens),
        all(room[it]["area"] > 70 for it in kitchens),
        all(room[it]["area"] > 80 for it in bedrooms),
        all(room[it]["narrowest"] >= 10 for it in living),
        all(room[it]["window"] for it in bedrooms + living + dining),
    ]
    score = 2 * any(room[it]["entrance"] for it in halls) + any(room[it]["window"] for it in kitchens)
    return all(passed), score


def rules(path: str, count: str) -> None:
    """The graphs of the few distinct houses are made once, and the time for that is scaled up."""
    start = time.perf_counter()
    with open(path, encoding="utf-8") as lines:
        houses = [graphs(line) for line in lines]
    loaded = time.perf_counter()
    kept = sum(verdict(house)[0] for house in itertools.islice(itertools.cycle(houses), int(count)))
    print(kept, time.perf_counter() - loaded, (loaded - start) * int(count) / len(houses))


def bcf(path: str, model_path: str) -> None:
    model: Any = ifcopenshell.open(model_path)
    file: Any = bcfxml.load(Path(path))
    views = [view for topic in file.topics.values() for view in topic.viewpoints.values()]
    guids = [guid for view in views if view.snapshot for guid in view.get_selected_guids() or []]
    print(len(file.topics), len(guids), sum(model.by_guid(guid).is_a("IfcSpace") for guid in guids))


if __name__ == "__main__":
    peers: dict[str, Any] = {"spaces": spaces, "rules": rules, "bcf": bcf}
    peers[sys.argv[1]](*sys.argv[2:])
