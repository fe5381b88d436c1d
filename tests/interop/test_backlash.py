"""The play of an exported eccentric-cycloidal pair, found by turning its DXF sections until they touch.

All the sections of a screw pair are one pair of outlines at different stages of the motion. These
helices span over a pitch, so every stage is present at once, and the tightest of them sets the play.
"""

import tomllib

import ezdxf
import numpy as np
import pytest
import shapely
from conftest import FIXTURES
from judge.files import contour
from judge.motion import read_motion

TOLERANCE = 0.0002  # Sections keep a tenth of it.
SAG = 1e-5  # Of the chords that stand for the sections' arcs.
ACCURACY = 1e-4
HALVINGS = 18


def outline(path):
    """As complex numbers."""
    (entity,) = ezdxf.readfile(path).modelspace()
    return np.array(contour(entity, SAG)) @ [1, 1j]


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def pitch_point_moment(design):
    """How far a radian of the wheel moves its flank along the normal at the pitch point, in Filipenkov's letters."""
    a, e, rho = design["center_distance"], design["eccentricity"], design["arc_radius"]
    r = a * design["teeth"][0] / sum(design["teeth"])
    # The contact passes the pitch point W when the arc's centre M lies one arc radius from it.
    phi1 = np.arccos((r**2 + e**2 - rho**2) / (2 * r * e))
    gamma = np.arctan2(e * np.sin(phi1), r - e * np.cos(phi1))
    # The flank holds the section's tangent and the pitch helix. X is the line of centres.
    beta = np.radians(design["helix_angle"])
    normal = np.cross([-np.sin(gamma), np.cos(gamma), 0], [0, np.sin(beta), np.cos(beta)])
    return (a - r) * abs(normal[1]) / np.linalg.norm(normal)


def free_turn(pinion, wheel, limit):
    """How far the wheel turns towards `limit` radians before it touches the pinion, which is given in its frame."""

    def touches(turn):
        return wheel.intersects(polygon(pinion * np.exp(-1j * turn)))

    assert not touches(0)
    free, blocked = 0, limit
    for _ in range(HALVINGS):
        middle = (free + blocked) / 2
        if touches(middle):
            blocked = middle
        else:
            free = middle
    return abs(free)


@pytest.mark.parametrize(
    ("fixture", "changes"),
    [
        ("eccentric-4-29", {"backlash": 0.2}),
        ("eccentric-4-29", {"backlash": 0.03}),
        ("eccentric-4-29", {"backlash": 0.2, "arc_radius": 9, "tooth_thickness": 10}),
        ("eccentric-one-tooth", {"backlash": 0.2}),
        ("eccentric-one-tooth", {"backlash": 0.2, "arc_radius": 2.5}),
    ],
    ids=["4-29", "4-29-tight", "large-arcs", "one-tooth", "one-tooth-off-its-axis"],
)
def test_the_wheel_turns_by_half_the_backlash_each_way(export, fixture, changes):
    settings = [f"--set={key}={value}" for key, value in changes.items()]
    out = export(fixture, "--format", "dxf", f"--set=tolerance={TOLERANCE}", *settings)
    design = tomllib.loads((FIXTURES / f"{fixture}.toml").read_text()) | changes
    pinion = outline(out / "pinion.dxf")
    wheel = polygon(outline(out / "wheel.dxf"))
    shapely.prepare(wheel)

    def seen_from_wheel(poses):
        placed = pinion * np.exp(1j * np.radians(poses["pinion"].angle)) - design["center_distance"]
        return placed * np.exp(-1j * np.radians(poses["wheel"].angle))

    stages = [seen_from_wheel(poses) for poses in read_motion(out)]
    moment = pitch_point_moment(design)
    for way in (1, -1):
        turn = min(free_turn(stage, wheel, way * design["backlash"] / moment) for stage in stages)
        assert turn * moment == pytest.approx(design["backlash"] / 2, abs=ACCURACY)
