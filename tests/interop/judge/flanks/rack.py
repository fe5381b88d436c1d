"""A rack's plane flanks. Its reference line runs along +X from the middle of a gap, and its teeth point to +Y."""

import numpy as np

from ..surface import Surface
from .gear import Gear, between, from_nearest


class Rack:
    def __init__(self, gear: Gear):
        self.gear = gear
        self.count = 2 * gear.own("teeth")

    def zone(self, walls: Surface) -> np.ndarray:
        return between(walls.xy.imag, -self.gear.module, self.gear.module)

    def errors(self, flanks: Surface) -> np.ndarray:
        gear = self.gear
        pitch = np.pi * gear.module
        # A rack is the top of an endless gear, where anticlockwise is towards -X.
        across_teeth = flanks.xy.real * np.cos(gear.helix_angle) + gear.advance(flanks.z) * np.sin(gear.helix_angle)
        from_middle = abs(from_nearest(across_teeth - pitch / 2, pitch))
        half_thickness = pitch / 4 - flanks.xy.imag * np.tan(gear.pressure_angle)
        return (from_middle - half_thickness) * np.cos(gear.pressure_angle) + gear.backlash / 4
