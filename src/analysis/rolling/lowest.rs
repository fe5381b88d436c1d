//! A lower bound on a cubic over its cell.
//!
//! Where two flanks touch, the gap between them has a valley that runs obliquely through the cell,
//! with a flat floor. Bounding term by term would lose all that cancels along that floor. So one
//! coordinate is eliminated first, by following the valley or else the lower edge of the cell. What is left is a
//! cubic in the other two that is nearly a quadratic, whose minimum over a square is known exactly.

use super::cubic::{Cubic, T, U, V};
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

/// A polynomial in u and v, up to the third degree: 1, u, v, u², uv, v², u³, u²v, uv², v³.
#[derive(Clone, Copy)]
struct Floor<const COUNT: usize>([f64; COUNT]);

type Linear = Floor<3>;

impl<const COUNT: usize> Floor<COUNT> {
    #[inline(always)]
    fn of(terms: &[f64]) -> Self {
        Self(std::array::from_fn(|index| terms[index]))
    }

    #[inline(always)]
    fn scaled(self, factor: f64) -> Self {
        Self(std::array::from_fn(|index| factor * self.0[index]))
    }

    /// This plus `factor` times `other`, which has no more terms.
    #[inline(always)]
    fn plus<const FEWER: usize>(mut self, factor: f64, other: &Floor<FEWER>) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(term, other)| *term += factor * other);
        self
    }

    /// This plus the product of `line` and `lower`, which is one degree lower.
    #[inline(always)]
    fn plus_product<const FEWER: usize>(self, line: &Linear, lower: &Floor<FEWER>) -> Self {
        /// For each term, the place of its product with u. That with v follows it.
        const TIMES_U: [usize; 6] = [1, 3, 4, 6, 7, 8];
        let mut sum = self.plus(line.0[0], lower);
        for (place, term) in TIMES_U.into_iter().zip(lower.0) {
            sum.0[place] += line.0[1] * term;
            sum.0[place + 1] += line.0[2] * term;
        }
        sum
    }

    #[inline(always)]
    fn swing(&self) -> f64 {
        self.0[1..].iter().fold(0.0, |sum, term| sum + term.abs())
    }

    #[inline(always)]
    fn size(&self) -> f64 {
        self.0[0].abs() + self.swing()
    }
}

impl Floor<10> {
    fn lowest(&self) -> Lowest {
        let [constant, u, v, uu, uv, vv, uuu, uuv, uvv, vvv] = self.0;
        // Chebyshev's economy: u³ is ¾ u to within ¼, and u² v is ½ v to within ½.
        let u = u + 0.75 * uuu + 0.5 * uvv;
        let v = v + 0.75 * vvv + 0.5 * uuv;
        let mut doubt = Vec3::zeros();
        doubt[U] = 0.25 * uuu.abs() + (2.0 * uuv.abs() + uvv.abs()) / 6.0;
        doubt[V] = 0.25 * vvv.abs() + (2.0 * uvv.abs() + uuv.abs()) / 6.0;

        // The minimum lies on one of the four edges, or where the slope vanishes.
        let on_line =
            |slope: f64, bend: f64| if slope.abs() < 2.0 * bend { -slope / (2.0 * bend) } else { -slope.signum() };
        let determinant = 4.0 * uu * vv - uv * uv;
        let stationary = Vec2::new(uv * v - 2.0 * vv * u, uv * u - 2.0 * uu * v) / determinant;
        let places = [
            Vec2::new(on_line(u - uv, uu), -1.0),
            Vec2::new(on_line(u + uv, uu), 1.0),
            Vec2::new(-1.0, on_line(v - uv, vv)),
            Vec2::new(1.0, on_line(v + uv, vv)),
            if stationary.x.abs() < 1.0 && stationary.y.abs() < 1.0 { stationary } else { Vec2::zeros() },
        ];
        let mut lowest =
            Lowest { place: Vec3::zeros(), value: constant, doubt, shared_doubt: 0.0, is_in_valley: false };
        for place in places {
            let value = constant + place.x * (u + uu * place.x + uv * place.y) + place.y * (v + vv * place.y);
            if value < lowest.value {
                lowest.place = Vec3::new(place.x, place.y, 0.0);
                lowest.value = value;
            }
        }
        lowest
    }
}

/// A cubic as one in t alone, whose factors depend on u and v.
struct ByPowers {
    constant: Floor<10>,
    linear: Floor<6>,
    square: Linear,
    cube: Floor<1>,
}

impl ByPowers {
    #[inline(always)]
    fn of(cubic: &Cubic) -> Self {
        let [constant, linear, square, cube] = cubic.factors();
        Self {
            constant: Floor::of(constant),
            linear: Floor::of(linear),
            square: Floor::of(square),
            cube: Floor::of(cube),
        }
    }

    /// Its value where t is this `line` in u and v.
    fn at(&self, line: &Linear) -> Floor<10> {
        let Self { constant, linear, square, cube } = self;
        constant.plus_product(line, &linear.plus_product(line, &square.plus_product(line, cube)))
    }

    /// Its derivative by t there.
    fn slope_on(&self, line: &Linear) -> Floor<6> {
        self.linear.plus_product(line, &self.square.scaled(2.0).plus_product(line, &self.cube.scaled(3.0)))
    }

    fn on_edge(&self, side: f64) -> Lowest {
        let edge = self.constant.plus(side, &self.linear).plus(1.0, &self.square).plus(side, &self.cube);
        let mut lowest = edge.lowest();
        lowest.place[T] = side;
        lowest
    }

    /// The bound along the valley; `None` unless it is convex all across.
    ///
    /// The valley's line is found by two steps of Newton's method on the linear terms. A step w from it
    /// changes the cubic by slope · w + bend · w² at the least, and so lowers it by slope² / (4 bend) at the most.
    fn in_valley(&self) -> Option<Lowest> {
        let Self { linear, square, cube, .. } = self;
        let newton_step = |line: &Linear, slope: &Floor<6>| {
            let bend = square.0[0] + 3.0 * cube.0[0] * line.0[0];
            let [constant, u, v, uu, _, vv] = slope.0;
            line.plus(-0.5 / bend, &Floor([constant + (uu + vv) / 2.0, u, v]))
        };
        let rough = newton_step(&Floor([0.0; 3]), linear);
        let valley = newton_step(&rough, &self.slope_on(&rough));
        let bend = square.plus_product(&valley, &cube.scaled(2.0));
        let least_bend = bend.0[0] - bend.swing() - cube.size();
        if least_bend.is_nan() || least_bend <= 0.0 {
            return None;
        }
        let mut lowest = self.at(&valley).lowest();
        let [middle, by_u, by_v] = valley.0;
        lowest.place[T] = (middle + by_u * lowest.place[U] + by_v * lowest.place[V]).clamp(-1.0, 1.0);
        lowest.is_in_valley = true;
        lowest.shared_doubt = self.slope_on(&valley).size().powi(2) / (4.0 * least_bend);
        Some(lowest)
    }

    fn lowest(&self) -> Lowest {
        let Self { linear, square, cube, .. } = self;
        let is_monotonic = linear.0[0].abs() >= linear.swing() + 2.0 * square.size() + 3.0 * cube.size();
        if is_monotonic {
            return self.on_edge(-linear.0[0].signum());
        }
        // The cubic sags below its chord from edge to edge by no more than this.
        let sag = (square.0[0] + square.swing() + cube.size()).max(0.0);
        self.in_valley().filter(|lowest| lowest.shared_doubt < sag).unwrap_or_else(|| {
            let [one, other] = [self.on_edge(-1.0), self.on_edge(1.0)];
            let mut lowest = if one.value <= other.value { one } else { other };
            lowest.doubt = one.doubt.sup(&other.doubt);
            lowest.doubt[T] = sag;
            lowest
        })
    }
}

impl Lowest {
    /// That of the cubic alone, without its rest.
    pub fn of(cubic: &Cubic) -> Self {
        // Along its steepest coordinate a valley strays least from the cell. That one takes the place of t.
        let steepest = cubic.squares().imax();
        let by_powers = match steepest {
            U => ByPowers::of(&cubic.swapped::<U>()),
            V => ByPowers::of(&cubic.swapped::<V>()),
            _ => ByPowers::of(cubic),
        };
        let mut lowest = by_powers.lowest();
        lowest.place.swap_rows(T, steepest);
        lowest.doubt.swap_rows(T, steepest);
        lowest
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
