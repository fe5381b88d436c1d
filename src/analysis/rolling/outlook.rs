//! A first look at two runs of pieces, by their bounds alone.

use super::capsule::Capsule;
use super::hull::Bounds;
use super::passage::Passage;
use crate::geometry::Interval;

pub enum Outlook {
    Apart,
    /// They move further than they are large.
    Blurred,
    FirstIsLarger,
    SecondIsLarger,
}

impl Outlook {
    /// They are apart if they stay this `distance` from each other during the `passage`.
    pub fn of(first: &Bounds, second: &Bounds, passage: &Passage, distance: f64) -> Self {
        let is_off_radii = |moving: &Capsule, radii: Interval| moving.radii().shared_with(radii).length() < -distance;
        let moving = first.capsule.carried(&passage.forward);
        if moving.distance(&second.capsule) > distance
            || is_off_radii(&moving, second.radii)
            || is_off_radii(&second.capsule.carried(&passage.backward), first.radii)
        {
            Self::Apart
        } else if moving.radius - first.capsule.radius > first.capsule.radius.max(second.capsule.radius) {
            Self::Blurred
        } else if first.capsule.radius > second.capsule.radius {
            Self::FirstIsLarger
        } else {
            Self::SecondIsLarger
        }
    }
}
