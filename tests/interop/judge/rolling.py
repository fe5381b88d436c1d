"""Roll the exported meshes through motion.csv: no two bodies overlap, and mates stay in touch."""

import itertools
from collections.abc import Iterator

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from .files import Stl
from .motion import Pose

LEVELS = 25  # Odd, so that one section lies at mid-width, where crowned teeth touch.
POSES = 16
SLANT = 1.6  # A normal error grows by 1/cos(helix angle) in a transverse section.


def placed(section: BaseGeometry, pose: Pose) -> BaseGeometry:
    turned = affinity.rotate(section, pose.angle, origin=(0, 0))
    return affinity.translate(turned, pose.x, pose.y)


def overlap(a: BaseGeometry, b: BaseGeometry, depth: float) -> bool:
    shapely.prepare(a)
    return a.intersects(b) and not a.intersection(b).buffer(-depth / 2).is_empty


def within(a: BaseGeometry, b: BaseGeometry, gap: float) -> bool:
    shapely.prepare(a)
    return bool(shapely.dwithin(a, b, gap))


def faults(report: dict, steps: list[dict[str, Pose]], parts: dict[str, Stl], backlash: float, tolerance: float) -> Iterator[str]:
    if any(pose.tilt is not None for pose in steps[0].values()):
        yield "motion.csv has the columns of axes that are not parallel"
        return
    mates = [mesh["bodies"] for mesh in report["meshes"]]
    first = steps[0]
    turn = max(abs(steps[-1][body].angle - pose.angle) for body, pose in first.items())
    most_teeth = max(part.get("teeth", 0) for part in report["parts"].values())
    if not mates or len(steps) < 24 or turn < (360 / most_teeth if most_teeth > 1 else 20) * 0.95:
        yield "the report names no mesh, or motion.csv covers less than a tooth pitch in 24 steps"
        return

    spans = {b: np.array([parts[p.part].low, parts[p.part].high]) + p.z for b, p in first.items()}
    heights = set()
    for one, other in itertools.combinations(spans.values(), 2):
        low, high = max(one[0], other[0]), min(one[1], other[1])
        if high - low > 0.01:
            heights.update(np.round(low + (np.arange(LEVELS) + 0.5) / LEVELS * (high - low), 6))
    layers = [
        {b: parts[p.part].section(z - p.z) for b, p in first.items() if spans[b][0] < z < spans[b][1]}
        for z in sorted(heights)
    ]

    slack = 2 * SLANT * tolerance
    widest = SLANT * backlash / 2 + slack
    for index in np.random.default_rng(0).choice(len(steps), POSES, replace=False):
        apart = {tuple(pair) for pair in mates}
        for layer in layers:
            shapes = {body: placed(section, steps[index][body]) for body, section in layer.items()}
            for a, b in itertools.combinations(shapes, 2):
                if overlap(shapes[a], shapes[b], slack):
                    yield f"{a} and {b} overlap by more than {slack:.4f} mm at step {index}"
                    return
            for one, other in list(apart):
                pairs = ((a, b) for a in shapes for b in shapes if a.startswith(one) and b.startswith(other))
                if any(within(shapes[a], shapes[b], widest) for a, b in pairs):
                    apart.remove((one, other))
        for one, other in apart:
            yield f"{one} and {other} are over {widest:.4f} mm apart at step {index}"
            return
