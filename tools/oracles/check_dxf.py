"""Checks a plan's DXF files with ezdxf and shapely, which share no code with Lamiera.

    pip install ezdxf shapely
    lamiera solve examples/brackets --sheet 2000x1000 --spacing 4 --format dxf --out out
    python3 tools/oracles/check_dxf.py out

Each file must pass the audit, state its units, and give back every copy with its area, its arcs, its marks,
its colours and its texts, no closer to another than its metal's spacing. Files may be R12 or 2007, and grouped.
"""

import json
import re
import sys
import unicodedata
from collections import Counter
from pathlib import Path

import ezdxf
import shapely
from shapely import affinity
from shapely.geometry import LineString, Polygon

INSUNITS = {"mm": 4, "in": 1}
FLATTENING = 1e-4
# Ends are snapped to a grid of this size before they are joined.
SNAP = 1e-5
# The plan's polygons lie just outside the true curves, so the two differ by a thin rim: at most this wide, in mm.
RIM = 0.15
POLYLINES = ("LWPOLYLINE", "POLYLINE")
R12_ENTITIES = {"LINE", "ARC", "CIRCLE", "POLYLINE", "TEXT"}


def primitives(entity):
    return list(entity.virtual_entities()) if entity.dxftype() in POLYLINES else [entity]


def line_of(entity):
    ends = entity.dxftype() == "LINE"
    points = [entity.dxf.start, entity.dxf.end] if ends else entity.flattening(FLATTENING)
    return shapely.set_precision(LineString([(point.x, point.y) for point in points]), SNAP)


def shapes_of(entities):
    """The material between closed contours. Each contour at an even depth is an outline."""
    lines = shapely.get_parts([line_of(piece) for entity in entities if not is_closed(entity) for piece in primitives(entity)])
    rings = [ring_of(entity) for entity in entities if is_closed(entity)]
    rings += [Polygon(line.coords) for line in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))) if line.is_closed]
    tree = shapely.STRtree(rings)
    around = [[j for j in tree.query(ring.buffer(-10 * FLATTENING), "within") if j != i] for i, ring in enumerate(rings)]
    return [
        Polygon(ring.exterior, [rings[j].exterior for j, outer in enumerate(around) if i in outer and len(outer) == len(around[i]) + 1])
        for i, ring in enumerate(rings)
        if len(around[i]) % 2 == 0
    ]


def is_closed(entity):
    return entity.dxftype() in POLYLINES and entity.is_closed


def ring_of(polyline):
    pieces = shapely.multilinestrings([line_of(piece) for piece in primitives(polyline)])
    return Polygon(shapely.line_merge(pieces).coords)


def placed(part, placement, process):
    shape = Polygon(part["outline"], part.get("holes")) if "outline" in part else shapely.box(0, 0, part["width"], part["height"])
    shape = affinity.scale(shape, -1 if placement.get("mirrored") else 1, 1, origin=(0, 0))
    shape = affinity.rotate(shape, placement["rotation"], origin=(0, 0))
    left, bottom = shape.bounds[:2] if process == "punching" else (0, 0)
    return affinity.translate(shape, placement["x"] - left, placement["y"] - bottom)


def spacing_of(layout, job):
    """The entry of `metals` that says most about the layout's metal overrides the others."""
    def holds(entry):
        return all(str(entry[key]).strip().lower() == str(layout.get(key)).strip().lower() for key in ("material", "thickness") if key in entry)

    entries = sorted(filter(holds, job.get("metals", [])), key=lambda entry: ("material" in entry, "thickness" in entry))
    return [entry["spacing"] for entry in [job, *entries] if "spacing" in entry][-1]


def name_in(document, name):
    if document.dxfversion != "AC1009":
        return name.upper()
    letters = (char for char in unicodedata.normalize("NFD", name.upper()) if not unicodedata.combining(char))
    return re.sub(r"[^A-Z0-9$_-]", "_", "".join(letters))[:31]


def style_faults(document, drawings):
    """Colours and texts, of which there must be no fewer than the drawings have."""
    entities = list(document.modelspace())
    coloured = [item["colour"] for drawing in drawings for item in drawing["paths"] + drawing["texts"] if "colour" in item]
    wanted = Counter(colour["index"] for colour in coloured if "index" in colour)
    found = Counter(entity.dxf.color for entity in entities)
    if document.dxfversion != "AC1009":
        wanted.update(colour["rgb"] for colour in coloured if "rgb" in colour)
        found.update("#%02x%02x%02x" % tuple(entity.rgb) for entity in entities if entity.rgb)
    yield from (f"{count} of colour {colour} missing" for colour, count in (wanted - found).items())
    wanted = Counter(text["text"] for drawing in drawings for text in drawing["texts"])
    found = Counter(ezdxf.decode_dxf_unicode(entity.plain_text()) for entity in entities if entity.dxftype() == "TEXT")
    yield from (f"{count} of text {text!r} missing" for text, count in (wanted - found).items())


def faults_of(path, layout, job):
    document = ezdxf.readfile(path)
    audit = document.audit()
    yield from (f"audit: {entry.message}" for entry in audit.errors + audit.fixes)
    if document.header["$INSUNITS"] != INSUNITS[job["units"]]:
        yield "wrong units"

    parts = {part["id"]: part for part in job["parts"]}
    drawings = [parts[copy["part"]]["drawing"] for copy in layout["placements"] if "drawing" in parts[copy["part"]]]
    yield from style_faults(document, drawings)
    paths = [path for drawing in drawings for path in drawing["paths"]]
    curves = [entity for entity in document.modelspace() if entity.dxftype() != "TEXT"]
    drawn = Counter((name_in(document, path["layer"]).removesuffix("_MARK"), segment["kind"]) for path in paths for segment in path["segments"])
    if document.dxfversion == "AC1009":
        yield from (f"R12 has no {kind}" for kind in {entity.dxftype() for entity in curves} - R12_ENTITIES)
        drawn = Counter({(layer, kind): count for (layer, kind), count in drawn.items() if kind in ("line", "arc")})
    pieces = [(entity.dxf.layer.upper(), piece.dxftype().lower()) for entity in curves for piece in primitives(entity)]
    found = Counter((layer.removesuffix("_MARK"), kind.replace("circle", "arc")) for layer, kind in pieces)
    yield from (f"{count} of kind {kind} missing on layer {layer}" for (layer, kind), count in (drawn - found).items())

    cuts = [path for path in paths if path["role"] == "cut"] + [{"layer": "CUT"}]
    styles = {(name_in(document, path["layer"]), name_in(document, path.get("lineType", "ByLayer"))) for path in cuts}
    shapes = shapes_of([entity for entity in curves if (entity.dxf.layer.upper(), entity.dxf.linetype.upper()) in styles])
    if len(shapes) != len(layout["placements"]):
        yield f"{len(shapes)} outlines for {len(layout['placements'])} copies"
    tree = shapely.STRtree(shapes)
    rim = RIM / (25.4 if job["units"] == "in" else 1)
    for copy in layout["placements"]:
        wanted = placed(parts[copy["part"]], copy, job["process"])
        if not any(wanted.symmetric_difference(shapes[i]).area <= rim * wanted.length for i in tree.query(wanted)):
            yield f"{copy['part']} is not where the plan puts it"
    least = spacing_of(layout, job) - 1e-6 * min(layout["width"], layout["height"]) - 2 * FLATTENING
    for i, j in zip(*tree.query(shapes, "dwithin", max(least, 0))):
        if i < j and least > 0:
            yield f"two outlines are {shapes[i].distance(shapes[j]):.4f} apart"


def files_of(folder, layouts):
    """Each file with its layout. A grouped file has a letter: A for the first distinct layout."""
    grouped = sorted(folder.glob("layout-*-x*.dxf"), key=lambda path: (path.name.index("-x"), path.name))
    if not grouped:
        return zip(sorted(folder.glob("layout-*.dxf")), layouts, strict=True)
    distinct = {}
    for layout in layouts:
        copies = sorted((copy["part"], copy["x"], copy["y"], copy["rotation"], copy.get("mirrored", False), copy["optional"]) for copy in layout["placements"])
        distinct.setdefault((layout["stock"], layout["width"], *copies), layout)
    return zip(grouped, distinct.values(), strict=True)


def main(folder):
    plan = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
    sound = True
    for path, layout in files_of(folder, plan["layouts"]):
        faults = list(faults_of(path, layout, plan["job"]))
        print(f"{path}: {'; '.join(faults) or 'sound'}")
        sound = sound and not faults
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
