//! A lower bound on a cubic over its cell.
//!
//! Where two flanks touch, the gap between them has a valley that runs obliquely through the cell,
//! with a flat floor. Bounding term by term would lose all that cancels along that floor. So one
//! coordinate is eliminated first, by following the valley or else the lower edge of the cell. What is left is a
//! cubic in the other two that is nearly a quadratic, whose minimum over a square is known exactly.

use super::cubic::{Cubic, T, U, V, add_product};
use crate::geometry::{Vec2, Vec3};

#[derive(Clone, Copy, Debug)]
pub struct Lowest {
    /// About where the cubic is lowest,
    pub place: Vec3,
    /// and about how low.
    pub value: f64,
    /// By coordinate, a bound on how much lower it can be;
    pub doubt: Vec3,
    /// and a further such bound, which all coordinates share.
    pub shared_doubt: f64,
    pub is_in_valley: bool,
}

/// A cubic in v and t: 1, v, t, v², vt, t², v³, v²t, vt², t³.
#[derive(Clone, Copy)]
struct Floor([f64; 10]);

impl Floor {
    #[inline(always)]
    fn of(terms: &[f64]) -> Self {
        let mut padded = [0.0; 10];
        padded[..terms.len()].copy_from_slice(terms);
        Self(padded)
    }

    #[inline(always)]
    fn scaled(mut self, factor: f64) -> Self {
        self.0.iter_mut().for_each(|term| *term *= factor);
        self
    }

    /// This plus the product of two others, whose degrees add up to no more than three.
    #[inline(always)]
    fn plus(mut self, a: &Self, b: &Self) -> Self {
        add_product(&mut self.0, &a.0, &b.0);
        self
    }

    fn swing(&self) -> f64 {
        self.0[1..].iter().map(|term| term.abs()).sum()
    }

    fn size(&self) -> f64 {
        self.0[0].abs() + self.swing()
    }

    fn lowest(&self) -> Lowest {
        let [constant, v, t, vv, vt, tt, vvv, vvt, vtt, ttt] = self.0;
        // Chebyshev's economy: v³ is ¾ v to within ¼, and v² t is ½ t to within ½.
        let v = v + 0.75 * vvv + 0.5 * vtt;
        let t = t + 0.75 * ttt + 0.5 * vvt;
        let mut doubt = Vec3::zeros();
        doubt[V] = 0.25 * vvv.abs() + (2.0 * vvt.abs() + vtt.abs()) / 6.0;
        doubt[T] = 0.25 * ttt.abs() + (2.0 * vtt.abs() + vvt.abs()) / 6.0;

        // The minimum lies on one of the four edges, or where the slope vanishes.
        let on_line =
            |slope: f64, bend: f64| if slope.abs() < 2.0 * bend { -slope / (2.0 * bend) } else { -slope.signum() };
        let determinant = 4.0 * vv * tt - vt * vt;
        let stationary = Vec2::new(vt * t - 2.0 * tt * v, vt * v - 2.0 * vv * t) / determinant;
        let places = [
            Vec2::new(on_line(v - vt, vv), -1.0),
            Vec2::new(on_line(v + vt, vv), 1.0),
            Vec2::new(-1.0, on_line(t - vt, tt)),
            Vec2::new(1.0, on_line(t + vt, tt)),
            if stationary.x.abs() < 1.0 && stationary.y.abs() < 1.0 { stationary } else { Vec2::zeros() },
        ];
        let mut lowest =
            Lowest { place: Vec3::zeros(), value: constant, doubt, shared_doubt: 0.0, is_in_valley: false };
        for place in places {
            let value = constant + place.x * (v + vv * place.x + vt * place.y) + place.y * (t + tt * place.y);
            if value < lowest.value {
                lowest.place = Vec3::new(0.0, place.x, place.y);
                lowest.value = value;
            }
        }
        lowest
    }
}

/// A cubic as one in u alone, whose factors depend on v and t.
struct AcrossTile([Floor; 4]);

impl AcrossTile {
    /// Its value where u is the linear function `u` of v and t.
    fn at(&self, u: &Floor) -> Floor {
        let [constant, linear, square, cube] = &self.0;
        constant.plus(u, &linear.plus(u, &square.plus(u, cube)))
    }

    fn on_edge(&self, side: f64) -> Lowest {
        let [constant, linear, square, cube] = &self.0;
        let mut edge = *constant;
        for (i, term) in edge.0.iter_mut().enumerate() {
            *term += square.0[i] + side * (linear.0[i] + cube.0[i]);
        }
        let mut lowest = edge.lowest();
        lowest.place[U] = side;
        lowest
    }

    /// The bound along the valley; `None` unless it is convex all across.
    ///
    /// The valley's line is found by two steps of Newton's method on the linear terms. A step w from it
    /// changes the cubic by slope · w + bend · w² at the least, and so lowers it by slope² / (4 bend) at the most.
    fn in_valley(&self) -> Option<Lowest> {
        let [_, linear, square, cube] = &self.0;
        let slope_on = |line: &Floor| linear.plus(line, &square.scaled(2.0).plus(line, &cube.scaled(3.0)));
        let newton_step = |line: &Floor, slope: &Floor| {
            let bend = square.0[0] + 3.0 * cube.0[0] * line.0[0];
            let [constant, v, t, vv, _, tt, ..] = slope.0;
            line.plus(&Floor::of(&[constant + (vv + tt) / 2.0, v, t]), &Floor::of(&[-0.5 / bend]))
        };
        let rough = newton_step(&Floor::of(&[]), linear);
        let valley = newton_step(&rough, &slope_on(&rough));
        let bend = square.plus(&valley, &cube.scaled(2.0));
        let least_bend = bend.0[0] - bend.swing() - cube.size();
        if least_bend.is_nan() || least_bend <= 0.0 {
            return None;
        }
        let slope = slope_on(&valley);
        let mut lowest = self.at(&valley).lowest();
        lowest.place[U] =
            (valley.0[0] + valley.0[1] * lowest.place[V] + valley.0[2] * lowest.place[T]).clamp(-1.0, 1.0);
        lowest.is_in_valley = true;
        lowest.shared_doubt = slope.size().powi(2) / (4.0 * least_bend);
        Some(lowest)
    }
}

impl Lowest {
    /// That of the cubic alone, without its rest.
    pub fn of(cubic: &Cubic) -> Self {
        // Along its steepest coordinate a valley strays least from the cell.
        let steepest = cubic.squares().imax();
        if steepest == U {
            return Self::eliminating_u(cubic);
        }
        let mut lowest = Self::eliminating_u(&cubic.swapped(steepest));
        lowest.place.swap_rows(U, steepest);
        lowest.doubt.swap_rows(U, steepest);
        lowest
    }

    fn eliminating_u(cubic: &Cubic) -> Self {
        let [constant, linear, square, cube] = cubic.factors();
        let across = AcrossTile([Floor::of(constant), Floor::of(linear), Floor::of(square), Floor::of(cube)]);
        let [_, linear, square, cube] = &across.0;
        let is_monotonic = linear.0[0].abs() >= linear.swing() + 2.0 * square.size() + 3.0 * cube.size();
        if is_monotonic {
            return across.on_edge(-linear.0[0].signum());
        }
        // The cubic sags below its chord from edge to edge by no more than this.
        let sag = (square.0[0] + square.swing() + cube.size()).max(0.0);
        across.in_valley().filter(|lowest| lowest.shared_doubt < sag).unwrap_or_else(|| {
            let [one, other] = [across.on_edge(-1.0), across.on_edge(1.0)];
            let mut lowest = if one.value <= other.value { one } else { other };
            lowest.doubt = one.doubt.sup(&other.doubt);
            lowest.doubt[U] = sag;
            lowest
        })
    }

    pub fn total_doubt(&self) -> f64 {
        self.doubt.sum() + self.shared_doubt
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::analysis::rolling::cubic::tests::{cubics, grid, value};

    proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn no_point_of_a_cell_is_below_the_bound(cubic in cubics()) {
            let lowest = Lowest::of(&cubic);
            for place in grid() {
                prop_assert!(value(&cubic, place) >= lowest.value - lowest.total_doubt() - 1e-12);
            }
        }
    }
}
