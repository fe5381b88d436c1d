"""Khatetovski's pair of cams: constant-moment surfaces with L = 0; `moment.py` has the letters.

The design does not say where a lobe stands on its hub, so that one angle is taken from the points.
`gap` then checks it: in the poses of the motion, the two exact surfaces must touch.
"""

import numpy as np

from ..surface import Surface
from .gear import Gear, between, from_nearest
from .moment import helicoid_angle

# The zone ends at this share of the t at which the surface folds. The lobe itself ends at 0.99.
FOLD_SHARE = 0.9


class Cam:
    count = 1

    def __init__(self, gear: Gear):
        self.moment = gear.own("moments")
        self.t_range = gear.design["t_range"]
        low, high = gear.design["z_range"]
        # The paper's z at the part's lower face. The wheel has the patch of negative heights.
        self.base_height = low if gear.index == 0 else -high

    def q(self, surface: Surface) -> np.ndarray:
        """With s = (q / k)^2 the radius is sqrt(M^2 (1 + s) + z^2 / s). The lesser s lies short of the fold."""
        height = self.base_height + surface.z
        half_sum = (surface.radius**2 / self.moment**2 - 1) / 2
        product = (height / self.moment) ** 2
        s = product / (half_sum + np.sqrt(np.maximum(half_sum**2 - product, 0)))
        return np.sign(height) * np.sqrt(s / (1 + s))

    def zone(self, walls: Surface) -> np.ndarray:
        """Beyond the foot of the patch, on the side of the lobe that faces anticlockwise."""
        height = abs(self.base_height + walls.z)
        fold = np.sqrt(self.moment * (self.moment + height)) - self.moment
        s = (1 + np.minimum(self.t_range[1], FOLD_SHARE * fold) / self.moment) ** 2 - 1
        foot = np.sqrt(self.moment**2 * (1 + s) + height**2 / s)
        faces_anticlockwise = between(np.cross(walls.points, walls.normals)[:, 2], 0, np.inf)
        return between(walls.radius - foot, 0, np.inf) & faces_anticlockwise

    def turns(self, flanks: Surface) -> np.ndarray:
        """For each point, the angle by which the paper's surface must be turned to pass through it."""
        turns = np.angle(flanks.xy) - helicoid_angle(self.moment, self.q(flanks), flanks.radius, self.base_height + flanks.z)
        return turns[0] + from_nearest(turns - turns[0], 2 * np.pi)

    def phase(self, flanks: Surface) -> float:
        return float(np.median(self.turns(flanks)))

    def errors(self, flanks: Surface) -> np.ndarray:
        return (self.turns(flanks) - self.phase(flanks)) * self.moment


def gap(design: dict, pinion_turn: float, wheel_turn: float) -> float:
    """The distance between the paper's two surfaces, when each is turned by that angle about its own axis.

    Their common normal is a tangent of both base cylinders that climbs from the pinion's patch to the wheel's.
    A surface crosses it -M w along from where it touches the base cylinder, since q z + k l = l / k.
    """
    moments = np.array(design["moments"])
    distance = design["center_distance"]
    rise = sum(design["z_range"])
    # The tangent's run is rise / tan(beta_b), and run^2 = a^2 - (M1 + M2)^2 (1 + tan(beta_b)^2).
    slope = np.sqrt(np.roots([moments.sum() ** 2, moments.sum() ** 2 - distance**2, rise**2]).min())
    run = rise / slope
    pressure_angle = np.arcsin(run / distance)
    w = np.array([0, np.pi]) - pressure_angle - [pinion_turn, wheel_turn]
    wound = np.mod(-w, 2 * np.pi)
    return np.hypot(run, rise) - moments @ wound
