//! One pitch of a round gear's outline: the two sides of a tooth, and the lands that join them.

use std::f64::consts::{PI, TAU};

use crate::geometry::{Curve, Vec2, angle_between, bearing};

/// Angles that differ by less than this many radians differ only by rounding.
const ROUNDING: f64 = 1e-9;
/// A shorter land is left out, in mm. The curves on either side of it then count as joined.
const SHORTEST_LAND: f64 = 1e-5;
/// Sides that cross by up to this many radians make a pointed tip, not one that goes all the way round.
const MOST_CROSSING: f64 = 0.1;

/// An anticlockwise arc about the axis.
pub struct Land {
    from: Vec2,
    sweep: f64,
}

impl Land {
    /// Across the tip, from the corner of the `rising` side to that of the `falling` one.
    pub fn tip(rising: Vec2, falling: Vec2) -> Self {
        let sweep = (angle_between(rising, falling) + MOST_CROSSING).rem_euclid(TAU) - MOST_CROSSING;
        Self { from: rising, sweep }
    }

    /// Along the root, from the foot of the `falling` side to the next tooth's `rising` one.
    pub fn root(rising: Vec2, falling: Vec2, teeth: usize) -> Self {
        let thickness = angle_between(rising, falling);
        // A lone tooth may fill the turn, or close on itself if it does not surround the axis.
        let is_closed = teeth == 1 && thickness.abs() < ROUNDING;
        let gap = TAU / teeth as f64 - (thickness + ROUNDING).rem_euclid(TAU) + ROUNDING;
        Self { from: falling, sweep: if is_closed { 0.0 } else { gap } }
    }

    pub fn is_empty(&self) -> bool {
        self.sweep * self.from.norm() < SHORTEST_LAND
    }

    /// All of it as one arc.
    pub fn arc(&self) -> Curve {
        Curve::concentric(self.from.norm(), bearing(self.from), self.sweep)
    }

    /// Equal arcs of at most half a turn.
    fn arcs(self) -> impl Iterator<Item = Curve> {
        let count = if self.is_empty() { 0 } else { (self.sweep / PI).ceil() as usize };
        let each = self.sweep / count as f64;
        (0..count).map(move |index| Curve::concentric(self.from.norm(), bearing(self.from) + each * index as f64, each))
    }
}

/// One pitch of an outline, anticlockwise, from the two sides of a tooth. Both run from the root
/// to the tip, and `rising` is the one that is met first.
pub fn sector(rising: &[Curve], falling: &[Curve], teeth: usize) -> Vec<Curve> {
    let foot = |side: &[Curve]| side[0].point(0.0);
    let corner = |side: &[Curve]| side[side.len() - 1].point(1.0);
    let mut curves = rising.to_vec();
    curves.extend(Land::tip(corner(rising), corner(falling)).arcs());
    curves.extend(Curve::backwards(falling));
    curves.extend(Land::root(foot(rising), foot(falling), teeth).arcs());
    curves
}
