"""Times gearwright's whole process beside other generators' time inside Python, and prints a table.

    cargo build --release
    pip install bd_warehouse py_gearworks ncgears
    python benches/peers.py [DESIGNS]

The last row checks the slowest design in the folder DESIGNS, or else in `fixtures`.
Each figure is a median. The others run at their default accuracy, and their imports are not counted.
"""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import build123d
import ncgears
import py_gearworks
from bd_warehouse import gear
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

ROOT = Path(__file__).parents[1]
BINARY = os.environ.get("GEARWRIGHT", ROOT / "target/release/gearwright")
REFUSED = 2
# The bevel fixtures have hubs and holes, which the peer's pair has not.
PLAIN_BEVEL = ["--set=family=bevel", "--set=module=2", "--set=teeth=20,40", "--set=width=12"]


def median_seconds(job: Callable[[], object], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        job()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def warehouse_pair(helix: float) -> Any:
    if helix:
        pinion, wheel = gear.HelicalGear(2, 20, 20, helix, 20), gear.HelicalGear(2, 40, 20, -helix, 20)
    else:
        pinion, wheel = gear.SpurGear(2, 20, 20, 20), gear.SpurGear(2, 40, 20, 20)
    return build123d.Compound([pinion, build123d.Pos(60 / math.cos(math.radians(helix)), 0) * wheel])


def gearworks_herringbone() -> Any:
    """Its own herringbone option gives straight teeth, so each gear is a half and its mirror image."""
    sizes = {"module": 2.5, "height": 22, "dedendum_coefficient": 1.25}
    pinion = py_gearworks.HelicalGear(8, helix_angle=math.radians(35.4), profile_shift=0.531, **sizes)
    wheel = py_gearworks.HelicalGear(58, helix_angle=math.radians(-35.4), **sizes)
    wheel.mesh_to(pinion)
    halves = [pinion.build_part(), wheel.build_part()]
    return build123d.Compound([half + half.mirror(build123d.Plane.XY.offset(22)) for half in halves])


def gearworks_bevel() -> Any:
    pitch_angle = math.atan2(20, 40)
    pinion = py_gearworks.BevelGear(20, 2 * pitch_angle, height=12, module=2)
    wheel = py_gearworks.BevelGear(40, math.pi - 2 * pitch_angle, height=12, module=2)
    wheel.mesh_to(pinion)
    return build123d.Compound([pinion.build_part(), wheel.build_part()])


def write_helical_stl(folder: Path) -> None:
    """At 0.01 mm. The exporter of build123d would take the tolerance as relative."""
    shape = warehouse_pair(20)
    BRepMesh_IncrementalMesh(shape.wrapped, 0.01, False, 0.5, True)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    writer.Write(shape.wrapped, str(folder / "peer.stl"))


def write_ellipses(folder: Path) -> None:
    pair = ncgears.generate_from_centrode("1 / (1 - 0.2*cos(phi))", teeth=31, module=3.1933, output_directory=folder)
    pair.export_dxf(folder / "peer.dxf")


def run(arguments: list[str]) -> None:
    """A refusal is an answer of `check`, and takes its time too. An export must be written."""
    result = subprocess.run([BINARY, *arguments], check=False, capture_output=True)
    if (arguments[0], result.returncode) != ("check", REFUSED):
        result.check_returncode()


def side_by_side(title: str, arguments: list[str], peer: str, job: Callable[[], object]) -> None:
    """The two take turns, so that both meet the same load on the machine."""
    rounds = [(median_seconds(lambda: run(arguments), 11), median_seconds(job, 1)) for _ in range(3)]
    ours, theirs = map(statistics.median, zip(*rounds))
    print(f"| {title} | {1e3 * ours:.1f} | {peer} | {theirs:.2f} | {theirs / ours:.0f} |", flush=True)


def compare(designs: Path, folder: Path) -> None:
    step = folder / "peer.step"

    def to_step(shape: Callable[[], Any]) -> Callable[[], object]:
        return lambda: build123d.export_step(shape(), step)

    def export(design: list[str], kind: str) -> list[str]:
        return ["export", *design, "--format", kind, "-o", tempfile.mkdtemp(dir=folder)]

    def fixture(name: str) -> list[str]:
        return [str(ROOT / f"fixtures/{name}.toml")]

    def check_seconds(file: Path) -> float:
        return median_seconds(lambda: run(["check", str(file)]), 3)

    helical_step = to_step(lambda: warehouse_pair(20))
    slowest = max(designs.glob("*.toml"), key=check_seconds)
    jobs: list[tuple[str, list[str], str, Callable[[], object]]] = [
        ("Spur, STEP", export(fixture("involute-spur"), "step"), "bd_warehouse", to_step(lambda: warehouse_pair(0))),
        ("Helical, STEP", export(fixture("involute-helical"), "step"), "bd_warehouse", helical_step),
        ("Helical, STL", export(fixture("involute-helical"), "stl"), "bd_warehouse", lambda: write_helical_stl(folder)),
        ("Herringbone, STEP", export(fixture("involute-herringbone"), "step"), "py_gearworks", to_step(gearworks_herringbone)),
        ("Ellipses, DXF", export(fixture("noncircular-ellipse-spur"), "dxf"), "ncgears", lambda: write_ellipses(folder)),
        ("Straight bevel, STEP", export(PLAIN_BEVEL, "step"), "py_gearworks", to_step(gearworks_bevel)),
        (f"`check` of `{slowest.stem}`", ["check", str(slowest)], "bd_warehouse's helical STEP", helical_step),
    ]
    print("| Job | gearwright, ms | Peer | Peer, s | Times faster |\n|---|---|---|---|---|")
    for job in jobs:
        side_by_side(*job)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        compare(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "fixtures", Path(scratch))
