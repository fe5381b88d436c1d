"""Khatetovski's surfaces, whose unit normal has one moment M about the axis.

Each is an envelope of involute helicoids with r_b cos(beta_b) = M. With q the normal's Z component,
k = sqrt(1 - q^2), l the length unwound from the base circle, and L the radius of the crowning:

    z = q l / k + L (q - q0)
    w = -(q z + k l - L (q - q0)^2 / 2) / M
    x + iy = (M / k + i l) exp(iw)

The surface faces anticlockwise, and a turn of one radian moves it by M along its normal everywhere.
"""

import numpy as np


def unwound_length(moment: float, q: np.ndarray, radius: np.ndarray) -> np.ndarray:
    """l at that radius."""
    return np.sqrt(np.maximum(radius**2 - moment**2 / (1 - q**2), 0))


def helicoid_angle(moment: float, q: np.ndarray, radius: np.ndarray, z: np.ndarray) -> np.ndarray:
    """The polar angle of helicoid q at that radius and height, without the term in L, and not wrapped."""
    k = np.sqrt(1 - q**2)
    length = unwound_length(moment, q, radius)
    return -(q * z + k * length) / moment + np.arctan2(length, moment / k)
