"""Prints what IfcOpenShell makes of each IFC file, as a line of JSON."""

import collections
import json
import sys

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.shape
import ifcopenshell.validate


def judge(path):
    model = ifcopenshell.open(path)
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=True)
    faults = [str(statement)[:400] for statement in log.statements]
    pierced, whole = ifcopenshell.geom.settings(), ifcopenshell.geom.settings()
    whole.set("disable-opening-subtractions", True)

    spaces, solids, uncut = [], 0, 0
    for product in model.by_type("IfcProduct"):
        if not product.Representation:
            continue
        shape = ifcopenshell.geom.create_shape(pierced, product)
        volume = ifcopenshell.util.shape.get_volume(shape.geometry)
        if volume <= 0:
            faults.append(f"{product} has no volume")
        if product.is_a("IfcSpace"):
            spaces.append((product.id(), product.LongName, volume / ifcopenshell.util.shape.get_z(shape.geometry)))
        elif not product.is_a("IfcOpeningElement"):
            solids += 1
        if product.is_a("IfcWall") and product.HasOpenings:
            before = ifcopenshell.geom.create_shape(whole, product)
            uncut += ifcopenshell.util.shape.get_volume(before.geometry) < volume + 1e-3
    return {
        "faults": faults,
        "counts": collections.Counter(entity.is_a() for entity in model),
        "spaces": [space[1:] for space in sorted(spaces)],
        "solids": solids,
        "uncut_walls": int(uncut),
    }


for name in sys.argv[1:]:
    print(json.dumps(judge(name)))
