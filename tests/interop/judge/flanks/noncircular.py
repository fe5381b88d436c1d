"""Non-circular gears, whose flanks are the envelope of a rack that rolls on the centrode.

Rather than trace that envelope, each point is held against the rolling rack: its error is how deep
the rack's flank cuts into it at the closest pass, when the flank's normal through the point meets
the pitch point. Helical teeth slide along the centrode by z tan(beta).
"""

import numpy as np
from scipy.spatial import KDTree

from ..surface import Surface
from .centrode import Centrode, ratio_of
from .gear import Gear, between, from_nearest

DEFAULT_MODULE = 0.02  # of the centre distance
# In modules. No fillet or undercut comes closer to the centrode than this.
ZONE_DEPTH = 0.4
# Newton's method only halves its error at a cusp, where an undercut flank starts.
ROUNDS = 20


def pinion_teeth(design: dict, pinion_length: float, module: float) -> int:
    """Those given, or as many as fit and leave the wheel a whole number."""
    if "teeth" in design:
        return int(np.atleast_1d(design["teeth"])[0])
    step = ratio_of(design).denominator
    return int(pinion_length / (np.pi * module)) // step * step


class Noncircular:
    def __init__(self, gear: Gear):
        design = gear.design
        self.gear = gear
        self.centrode = Centrode(gear)
        size = ratio_of(design) if gear.index else 1  # As a multiple of the pinion's.
        module = design.get("module", DEFAULT_MODULE * design["center_distance"])
        teeth = int(size * pinion_teeth(design, self.centrode.length / size, module))
        self.count = 2 * teeth
        self.pitch = self.centrode.length / teeth
        if "teeth" in design and "module" not in design:
            self.helix_angle = gear.helix_angle
        else:
            self.helix_angle = np.arccos(np.pi * module / self.pitch)
        self.module = self.pitch * np.cos(self.helix_angle) / np.pi

    def nearest_station(self, surface: Surface) -> np.ndarray:
        points = self.centrode.point(self.centrode.stations)
        _, nearest = KDTree(np.column_stack([points.real, points.imag])).query(surface.points[:, :2])
        return self.centrode.stations[nearest]

    def zone(self, walls: Surface) -> np.ndarray:
        height = self.centrode.seen_from(self.nearest_station(walls), walls.xy).imag
        lowest_tip = self.gear.figures["min_addendum"]
        return between(height, -ZONE_DEPTH * self.module, lowest_tip) & self.gear.between_chamfers(walls)

    def errors(self, flanks: Surface) -> np.ndarray:
        gear, centrode = self.gear, self.centrode
        transverse_angle = np.arctan(np.tan(gear.pressure_angle) / np.cos(self.helix_angle))
        sin, cos = np.sin(transverse_angle), np.cos(transverse_angle)

        # At z = 0 the pinion has a tooth on +X, and the wheel a gap.
        first_tooth = gear.index * self.pitch / 2 + gear.advance(flanks.z) * np.tan(self.helix_angle)
        station = self.nearest_station(flanks)
        from_middle = from_nearest(station - first_tooth, self.pitch)
        side = np.sign(from_middle)
        # The station at which the rack's flank crosses its own pitch line.
        crossing = station - from_middle + side * self.pitch / 4

        for _ in range(ROUNDS):
            point = centrode.seen_from(station, flanks.xy)
            along_normal = side * point.real * cos + point.imag * sin
            along_flank = point.imag * cos - side * point.real * sin
            rate = side * (sin + centrode.curvature(station) * along_normal)
            station = station - along_flank / rate
        point = centrode.seen_from(station, flanks.xy)
        in_section = side * (point.real + station - crossing) * cos + point.imag * sin
        base_helix = np.arcsin(np.sin(self.helix_angle) * np.cos(gear.pressure_angle))
        return in_section * np.cos(base_helix) + gear.backlash / 4
