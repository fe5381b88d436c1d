"""3MF in lib3mf's strict mode, and kerf and SVG against Shapely."""

import itertools
import re
import xml.etree.ElementTree as ET

import ezdxf
import lib3mf
import numpy as np
import pytest
import shapely
import trimesh
from judge.files import contour, even_odd
from judge.motion import read_motion


def read_3mf(path):
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert (reader.GetWarningCount(), model.GetUnit()) == (0, lib3mf.ModelUnit.MilliMeter)
    meshes, items, found = model.GetMeshObjects(), model.GetBuildItems(), []
    while meshes.MoveNext():
        assert meshes.GetCurrentMeshObject().IsManifoldAndOriented()
    while items.MoveNext():
        box = items.GetCurrent().GetOutbox()
        found.append((items.GetCurrent().GetObjectResource().GetName(), list(box.MinCoordinate), list(box.MaxCoordinate)))
    return found


def test_parts_lie_on_the_bed_without_overlap(export):
    items = read_3mf(export("set-cycloidal-drive", "--format", "3mf") / "assembly.3mf")
    assert sorted(name for name, _, _ in items) == ["disc", "disc-b", "eccentric", "output", "ring"]
    assert all(abs(low[2]) < 1e-4 and min(low[:2]) > 0 for _, low, _ in items)
    boxes = [shapely.box(*low[:2], *high[:2]) for _, low, high in items]
    assert not any(a.intersects(b) for a, b in itertools.combinations(boxes, 2))


def test_an_assembled_set_is_one_object(export):
    ((name, low, high),) = read_3mf(export("set-cycloidal-drive", "--format", "3mf", "--assembled") / "assembly.3mf")
    assert name == "set-cycloidal-drive" and abs(low[2]) < 1e-4 and high[0] - low[0] < 100


def test_an_assembled_crossed_pair_keeps_its_tilt(export):
    out = export("crossed-shifted", "--format", "3mf,stl", "--assembled")
    poses = read_motion(out)[0].values()
    model = lib3mf.get_wrapper().CreateModel()
    model.QueryReader("3mf").ReadFromFile(str(out / "assembly.3mf"))
    wholes = model.GetComponentsObjects()
    assert wholes.MoveNext()
    for index, pose in enumerate(poses):
        component = wholes.GetCurrentComponentsObject().GetComponent(index)
        assert component.GetObjectResource().GetName() == pose.part
        assert np.array(component.GetTransform().Fields).T == pytest.approx(pose.matrix()[:3], abs=1e-5)

    placed = [trimesh.load_mesh(out / f"{pose.part}.stl").apply_transform(pose.matrix()) for pose in poses]
    ((_, low, high),) = read_3mf(out / "assembly.3mf")
    assert low == pytest.approx([5, 5, 0], abs=1e-3)
    assert np.subtract(high, low) == pytest.approx(trimesh.util.concatenate(placed).extents, abs=1e-3)


def test_the_drawing_lays_a_tilted_body_flat_beside_and_says_so(export):
    out = export("crossed-shifted", "--format", "dxf")

    def outline(file, layer):
        (polyline,) = ezdxf.readfile(out / file).modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
        return shapely.Polygon(contour(polyline, 1e-3))

    wheel = outline("assembly.dxf", "WHEEL-LAID-FLAT")
    assert wheel.area == pytest.approx(outline("wheel.dxf", "0").area)
    assert wheel.distance(outline("assembly.dxf", "PINION")) > 10


def test_kerf_is_the_offset_of_the_section(export):
    def section(kerf):
        out = export("shop-printed-pair", "--format", "dxf,svg", "--set", f"kerf={kerf}", "--set", "section_z=3")
        lines = ezdxf.readfile(out / "wheel.dxf").modelspace()
        rings = [contour(it, 1e-4) if it.dxftype() == "LWPOLYLINE" else [p.vec2 for p in it.flattening(1e-4)] for it in lines]
        return even_odd([[tuple(point) for point in ring] for ring in rings]), ET.parse(out / "wheel.svg").getroot()

    (plain, _), (cut, svg) = section(0), section(0.3)
    assert cut.symmetric_difference(plain.buffer(0.15, quad_segs=32)).buffer(-5e-4).is_empty
    assert [svg.get("width"), svg.get("height")] == [f"{size}mm" for size in svg.get("viewBox").split()[2:]]
    paths = [path.get("d") for path in svg.iter("{http://www.w3.org/2000/svg}path")]
    corners = np.array([step.split()[-2:] for path in paths for step in re.findall("[MAL]([^MALZ]+)", path)], dtype=float)
    assert len(paths) == 7 and shapely.dwithin(cut.boundary, shapely.points(corners), 5e-4).all()
