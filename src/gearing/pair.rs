//! The two gears of a pair by name, and their bodies.

use std::f64::consts::{PI, TAU};
use std::ops::Index;

use crate::assembly::{Body, Joint, Pair, Part};
use crate::design::Helix;

/// The indices of a pair's two bodies, and of their parts. The first drives.
pub const PAIR: Pair = Pair::new(0, 1);

/// One gear of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Pinion,
    Wheel,
}

impl Role {
    pub const BOTH: [Self; 2] = [Self::Pinion, Self::Wheel];

    pub fn mate(self) -> Self {
        match self {
            Self::Pinion => Self::Wheel,
            Self::Wheel => Self::Pinion,
        }
    }

    /// Its place among the parts, among the bodies, and in a design's lists.
    pub fn index(self) -> usize {
        self as usize
    }

    /// Its hand in an external pair on parallel axes: 1 for right, −1 for left.
    pub fn hand(self, helix: &Helix) -> f64 {
        match self {
            Self::Pinion => helix.hand,
            Self::Wheel => -helix.hand,
        }
    }
}

/// Something that each gear of a pair has.
#[derive(Clone, Copy, Debug)]
pub struct PinionAndWheel<T> {
    pub pinion: T,
    pub wheel: T,
}

impl<T> PinionAndWheel<T> {
    pub fn from_fn(of: impl FnMut(Role) -> T) -> Self {
        Role::BOTH.map(of).into()
    }

    /// As [`from_fn`](Self::from_fn), but it stops at the first error.
    pub fn try_from_fn<E>(mut of: impl FnMut(Role) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self { pinion: of(Role::Pinion)?, wheel: of(Role::Wheel)? })
    }

    pub fn map<U>(self, of: impl FnMut(T) -> U) -> PinionAndWheel<U> {
        self.into_array().map(of).into()
    }

    pub fn each_ref(&self) -> PinionAndWheel<&T> {
        PinionAndWheel { pinion: &self.pinion, wheel: &self.wheel }
    }

    pub fn into_array(self) -> [T; 2] {
        [self.pinion, self.wheel]
    }
}

impl<T> From<[T; 2]> for PinionAndWheel<T> {
    fn from([pinion, wheel]: [T; 2]) -> Self {
        Self { pinion, wheel }
    }
}

impl<T> Index<Role> for PinionAndWheel<T> {
    type Output = T;

    fn index(&self, role: Role) -> &T {
        match role {
            Role::Pinion => &self.pinion,
            Role::Wheel => &self.wheel,
        }
    }
}

/// The bodies of a pair, under their `parts`' names. The second stands on the X axis at `offset`.
pub fn pair_bodies(parts: &[Part], [driver, driven]: [Joint; 2], offset: f64) -> Vec<Body> {
    let body = |part: usize, joint: Joint| Body::new(&parts[part].name, part, joint);
    vec![body(PAIR.first, driver), body(PAIR.second, driven).at_x(offset)]
}

/// The joints of an external pair, which turn by a pitch in each period. They start with the
/// driver's first tooth in the middle of a gap.
pub fn external_joints(teeth: [usize; 2]) -> [Joint; 2] {
    let [driver_pitch, driven_pitch] = teeth.map(|teeth| TAU / teeth as f64);
    [Joint::turning(0.0, driver_pitch), Joint::turning(PI - driven_pitch / 2.0, -driven_pitch)]
}

/// The same for a pinion in a ring.
pub fn internal_joints(teeth: [usize; 2]) -> [Joint; 2] {
    let [pinion_pitch, ring_pitch] = teeth.map(|teeth| TAU / teeth as f64);
    [Joint::turning(0.0, pinion_pitch), Joint::turning(ring_pitch / 2.0, ring_pitch)]
}
