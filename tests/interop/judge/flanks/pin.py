"""Pin gearing: round pins centred on their pitch circle, and a wheel one pin radius from their epicycloid."""

import numpy as np

from ..surface import Surface
from .gear import Gear, between
from .trochoid import Trochoid, pin_errors


def lantern_radius(design: dict) -> float:
    return design["center_distance"] * design["pins"] / (design["pins"] + design["teeth"])


class PinWheel:
    def __init__(self, gear: Gear):
        design = gear.design
        self.gear = gear
        self.count = 2 * design["teeth"]
        self.pitch_radius = design["center_distance"] - lantern_radius(design)
        self.epicycloid = Trochoid(
            center_distance=design["center_distance"],
            eccentricity=lantern_radius(design),
            arc_radius=design["pin_radius"],
            pinion_teeth=design["pins"],
            wheel_teeth=design["teeth"],
        )

    def on_first_flank(self, surface: Surface) -> np.ndarray:
        # The wheel takes all the backlash. On the line of centres the lever is the pitch radius.
        return self.epicycloid.beside_first_gap(surface.xy, thinning=self.gear.backlash / 2 / self.pitch_radius)

    def zone(self, walls: Surface) -> np.ndarray:
        """Beyond the gap's parallel sides, which are one pin apart."""
        has_left_the_sides = between(self.on_first_flank(walls).imag, self.epicycloid.arc_radius, np.inf)
        on_teeth = between(walls.radius, self.pitch_radius, self.gear.tip_radius)
        return has_left_the_sides & on_teeth & self.gear.between_chamfers(walls)

    def errors(self, flanks: Surface) -> np.ndarray:
        return self.epicycloid.sweep(self.on_first_flank(flanks)).intrusion


class Lantern:
    def __init__(self, gear: Gear):
        self.design = gear.design
        self.count = gear.design["pins"]

    def zone(self, walls: Surface) -> np.ndarray:
        """Between the plates."""
        return between(walls.z, 0, self.design["width"])

    def errors(self, flanks: Surface) -> np.ndarray:
        return pin_errors(flanks.xy, self.design["pins"], lantern_radius(self.design), self.design["pin_radius"])
