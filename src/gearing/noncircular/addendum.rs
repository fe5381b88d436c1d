//! The height of the tips along a centrode.
//!
//! It is one module wherever the centrode is convex. On a concave stretch such a tip would reach
//! past its mate's flank, or past a cusp of its own, as the tip of a ring gear does. There it
//! sinks, and smoothly, because helical teeth slide through every station.

use std::sync::Arc;

use super::centrode::Oval;
use crate::gearing::envelope::{Cut, Cutter};
use crate::geometry::roots::first_negative;

/// The knots in one tooth pitch.
const KNOTS_PER_PITCH: f64 = 5.0;

/// A periodic quintic B-spline over one lobe.
#[derive(Clone)]
pub struct Addendum {
    full: f64,
    /// How far the tip sinks, at each knot.
    sinkings: Arc<[f64]>,
    spacing: f64,
}

impl Addendum {
    /// The highest tips that `cutter` allows, up to one `module`.
    pub fn new(oval: &Oval, cutter: Cutter, module: f64, pitch: f64) -> Self {
        let lobe = oval.length() / oval.lobes() as f64;
        let knots = (KNOTS_PER_PITCH * lobe / pitch).ceil() as usize;
        let spacing = lobe / knots as f64;
        let mut sinkings = vec![0.0; knots];
        for (index, side) in (0..2 * knots).flat_map(|index| [(index, 1.0), (index, -1.0)]) {
            let cut = Cut { centrode: oval.clone(), cutter, station: spacing * index as f64 / 2.0, side };
            let highest = first_negative(|height| cut.pace(height) - 0.15, 0.0, module, 8).unwrap_or(module);
            let (station, height) = oval.project(cut.flank_at(highest).point, cut.station + side * pitch / 4.0);
            // The spline is a mean of the six knots round a station, so it sinks as far as they all do.
            for knot in
                (-2..=3).map(|offset| ((station / spacing).floor() as i64 + offset).rem_euclid(knots as i64) as usize)
            {
                sinkings[knot] = f64::max(sinkings[knot], module - height);
            }
        }
        Self { full: module, sinkings: sinkings.into(), spacing }
    }

    pub fn lowest(&self) -> f64 {
        self.full - self.sinkings.iter().copied().fold(0.0, f64::max)
    }

    /// The height and its slope.
    pub fn at(&self, station: f64) -> [f64; 2] {
        let (first, t) = ((station / self.spacing).floor() as i64 - 2, (station / self.spacing).rem_euclid(1.0));
        let mut values: [f64; 6] =
            std::array::from_fn(|i| self.sinkings[(first + i as i64).rem_euclid(self.sinkings.len() as i64) as usize]);
        if values == [0.0; 6] {
            return [self.full, 0.0];
        }
        // De Boor's algorithm on even knots. Its last two values also give the slope.
        for count in (2..=5).rev() {
            for i in 0..count {
                let share = (t + (count - 1 - i) as f64) / count as f64;
                values[i] += share * (values[i + 1] - values[i]);
            }
        }
        let rise = values[1] - values[0];
        [self.full - values[0] - t * rise, -5.0 * rise / self.spacing]
    }
}
