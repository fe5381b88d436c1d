"""A sample of the campaign's random designs: valid solids, meshes and sections that agree, and bodies that stay apart.

`CAMPAIGN` names the folder that its `--keep` filled, and `CAMPAIGN_SAMPLE` how many designs are judged.
"""

import itertools
import json
import os
import random
from pathlib import Path

import pytest
from conftest import run_export
from judge import files, spatial
from judge.motion import read_motion

DESIGNS = sorted(Path(os.environ["CAMPAIGN"]).glob("*.toml"))
SAMPLE = random.Random(0).sample(DESIGNS, int(os.environ.get("CAMPAIGN_SAMPLE", 8)))


@pytest.mark.parametrize("design", SAMPLE, ids=lambda path: path.stem)
def test_random_design(design, tmp_path):
    run_export(design, tmp_path, "--format", "step,stl,dxf")
    report = json.loads((tmp_path / "report.json").read_text())
    stages = report["design"].get("stage", [report["design"]])
    tolerance = min(keys["tolerance"] for keys in stages if "tolerance" in keys)
    cores = {}
    for part, figures in report["parts"].items():
        solid, mesh = files.Step(tmp_path / f"{part}.step"), files.Stl(tmp_path / f"{part}.stl")
        assert not list(solid.faults(figures["volume"])), part
        assert not list(mesh.faults(solid.surface_points(300), tolerance)), part
        # A kerf moves the contours off the solid.
        slack = tolerance + report["design"].get("kerf", 0)
        assert not list(files.dxf_faults(tmp_path / f"{part}.dxf", mesh.section(figures["section_z"]), slack)), part
        cores[part] = spatial.shrunk(mesh.solid, spatial.SHRINKING * tolerance)
    if not report["meshes"]:
        return
    steps = read_motion(tmp_path)
    for poses in (steps[len(steps) // 7], steps[-len(steps) // 3]):
        placed = {body: cores[pose.part].transform(pose.matrix()[:3]) for body, pose in poses.items()}
        for one, other in itertools.combinations(placed, 2):
            assert (placed[one] ^ placed[other]).is_empty(), (one, other)
