"""Every fixture: valid solids, meshes and sections that agree with them, and parts that roll."""

import json
import tomllib

import pytest
from conftest import FIXTURES
from judge import files, flanks, rolling

TOLERANCE = 0.004


@pytest.mark.parametrize("name", sorted(path.stem for path in FIXTURES.glob("*.toml")))
def test_fixture(export, name):
    out = export(name, "--set", f"tolerance={TOLERANCE}")
    design = tomllib.loads((FIXTURES / f"{name}.toml").read_text())
    meshes = {}
    for part, figures in json.loads((out / "report.json").read_text())["parts"].items():
        solid, mesh = files.Step(out / f"{part}.step"), files.Stl(out / f"{part}.stl")
        points = solid.surface_points()
        assert not list(solid.faults(figures["volume"])), part
        assert not list(mesh.faults(points, TOLERANCE)), part
        assert not list(files.dxf_faults(out / f"{part}.dxf", mesh.section(figures["section_z"]), TOLERANCE)), part
        assert not list(flanks.faults(design, part, figures, points)), part
        meshes[part] = mesh
    assert not list(rolling.faults(out, meshes, design.get("backlash", 0), TOLERANCE))
