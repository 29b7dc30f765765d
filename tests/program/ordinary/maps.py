"""Puts one street in many places, and saves it as maps. Prints each file with its twin in degrees."""

import json
import zipfile

import pyproj
import shapefile

HOUSE = [(0, 0), (5, 0), (5, 9), (3.6, 9), (3.6, 15), (0, 15)]
IDS = ["Mühle 1", "Mühle 2", "Mühle 3"]
PLACES = {
    2248: (-76.6, 39.3),  # Maryland, in US survey feet.
    2263: (-73.9, 40.7),  # Long Island, in US survey feet.
    2913: (-122.7, 45.5),  # Oregon, in international feet.
    3435: (-87.6, 41.9),  # Illinois, a transverse Mercator in US survey feet.
    27700: (-0.1, 51.5),  # The British grid.
    2154: (2.3, 48.9),  # France.
    28992: (4.9, 52.4),  # The Netherlands, an oblique stereographic.
    2056: (8.5, 47.4),  # Switzerland, an oblique Mercator.
    25832: (10.0, 53.5),  # UTM, north.
    28356: (151.2, -33.9),  # UTM, south.
    3035: (18.1, 59.3),  # Europe, equal in area.
    5070: (-122.4, 37.8),  # The United States, equal in area.
    3857: (24.9, 60.2),  # Web Mercator, which doubles lengths here.
    3395: (24.9, 60.2),  # World Mercator.
    4326: (139.7, 35.7),
}


def street(longitude, latitude, code):
    ground = f"+proj=aeqd +lon_0={longitude} +lat_0={latitude} +datum=WGS84"
    change = pyproj.Transformer.from_crs(ground, code, always_xy=True).transform
    turned = [[(x + 6 * house, y) for x, y in HOUSE + HOUSE[:1]] for house in range(len(IDS))]
    return [[change(0.96 * x - 0.28 * y, 0.28 * x + 0.96 * y) for x, y in ring] for ring in turned]


def features(rings):
    return [
        {"type": "Feature", "properties": {"Name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        for name, ring in zip(IDS, rings)
    ]


def save(name, content):
    with open(name, "w", encoding="utf-8") as file:
        file.write(content if isinstance(content, str) else json.dumps(content, ensure_ascii=False))
    return name


def shapes(stem, rings, crs, version, encoding):
    with shapefile.Writer(stem, shapeType=shapefile.POLYGON, encoding=encoding) as writer:
        writer.field("NAME", "C")
        for name, ring in zip(IDS, rings):
            writer.poly([ring[::-1]])
            writer.record(name)
    save(f"{stem}.prj", crs.to_wkt(version))
    save(f"{stem}.cpg", encoding.upper().replace("CP", ""))
    return f"{stem}.shp"


def zipped(stem):
    with zipfile.ZipFile(f"{stem}.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for ending in ("shp", "shx", "dbf", "prj", "cpg"):
            archive.write(f"{stem}.{ending}", f"Export/STREET.{ending.upper()}")
    return f"{stem}.zip"


for code, place in PLACES.items():
    crs, rings = pyproj.CRS(code), street(*place, code)
    twin = save(f"{code}-twin.geojson", {"type": "FeatureCollection", "features": features(street(*place, 4326))})
    named = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}
    esri = [{"attributes": {"NAME": name}, "geometry": {"rings": [ring[::-1]]}} for name, ring in zip(IDS, rings)]
    for name in (
        save(f"{code}.geojson", {"type": "FeatureCollection", "crs": named, "features": features(rings)}),
        save(f"{code}.json", {"spatialReference": {"wkid": code}, "features": esri}),
        shapes(f"{code}-esri", rings, crs, "WKT1_ESRI", "cp1252"),
        shapes(f"{code}-gdal", rings, crs, "WKT1_GDAL", "utf-8"),
        shapes(f"{code}-second", rings, crs, "WKT2_2019", "utf-8"),
        zipped(f"{code}-esri"),
    ):
        print(name, twin)
print(save("lines.geojsonl", "\n".join(map(json.dumps, features(rings)))), twin)
print(save("swapped.geojson", features([[(y, x) for x, y in ring] for ring in rings])), twin)
