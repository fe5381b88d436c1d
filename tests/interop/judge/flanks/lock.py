"""The rack on the flat face of a lock gearing's insert. That face lies on x = 0, and the teeth point to +X."""

import numpy as np

from ..surface import Surface
from .gear import Gear, between, from_nearest

FLANK_ANGLE = np.radians(25)
TEETH = 3
# In insert radii.
PITCH = 0.4
TOOTH_HEIGHT = 0.09


class Insert:
    # Each tooth has two flanks, and one more leads from the last gap up to the land.
    count = 2 * TEETH + 1

    def __init__(self, gear: Gear):
        self.radius = gear.design["insert_radius"]
        self.thinning = (gear.backlash + gear.report["lock"]["slip_allowance"]) / 4

    def zone(self, walls: Surface) -> np.ndarray:
        off_the_lands = between(abs(walls.xy.real), 0, TOOTH_HEIGHT * self.radius)
        return off_the_lands & (abs(walls.xy.imag) < (TEETH + 1) / 2 * PITCH * self.radius)

    def errors(self, flanks: Surface) -> np.ndarray:
        pitch = PITCH * self.radius
        # The rack fits a copy of itself that is turned by half a turn, so a flank passes through the origin.
        from_middle = abs(from_nearest(flanks.xy.imag - pitch / 4, pitch))
        half_thickness = pitch / 4 - flanks.xy.real * np.tan(FLANK_ANGLE)
        return (from_middle - half_thickness) * np.cos(FLANK_ANGLE) + self.thinning
