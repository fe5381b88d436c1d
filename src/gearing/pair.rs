//! The two gears of a pair, by name.

use std::ops::Index;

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
