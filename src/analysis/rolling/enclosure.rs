//! Everywhere that a small piece of surface is over a stretch of time.

use super::cubic::{Cubic, FACTORS, POWERS, STANDING_TERMS, T, TERMS, swing_of, term};
use super::passage::{Course, Placement};
use super::piece::{Piece, Terms};
use crate::geometry::Vec3;

/// Chebyshev's economy. Over the range −1 to 1 each power of x is a sum of lower ones, to within
/// half its size for x², a quarter for x³ and so on. These are the factors of the power two below
/// it, and of the one four below.
const ECONOMY: [[f64; 2]; 6] = [[0.0; 2], [0.0; 2], [0.5, 0.0], [0.75, 0.0], [1.0, -0.125], [1.25, -0.3125]];
/// The share of each power that its economy leaves out.
const LEFT_OUT: [f64; 6] = [1.0, 1.0, 0.5, 0.25, 0.125, 0.0625];

/// A point in space, as a [`Cubic`] in u, v and t of which only the first `COUNT` terms count.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure<const COUNT: usize = TERMS> {
    /// The terms of x, of y and of z.
    axes: [[f64; COUNT]; 3],
    /// The unit normal at the centre, out of the material.
    pub normal: Vec3,
    /// By coordinate, a bound on all higher terms along that normal,
    normal_rest: Vec3,
    /// and one in the tangent plane. That is often far larger, but it only moves points over the surface.
    tangent_rest: Vec3,
}

/// One that stands still.
pub type Standing = Enclosure<STANDING_TERMS>;

/// By coordinate, the summed lengths of an enclosure's terms of one degree and all above it.
/// `tails[0]` starts at the first degree.
pub type Tails = [Vec3; 3];

impl Standing {
    /// A window of `piece`, whose terms have these `factors`. They are used up.
    pub fn of(piece: &Piece, factors: &mut Terms) -> Self {
        let normal = factors[1][0].cross(&factors[0][1]).normalize();
        let none = Vec3::zeros();
        let mut enclosure = Self { axes: [[0.0; STANDING_TERMS]; 3], normal, normal_rest: none, tangent_rest: none };
        for u in (0..piece.u_terms).rev() {
            for v in (0..piece.v_terms).rev() {
                let factor = factors[u][v];
                if u + v <= 3 {
                    enclosure.add_term(term(u, v, 0), factor);
                    continue;
                }
                let power = u.max(v);
                for (step, share) in [2, 4].into_iter().zip(ECONOMY[power]).filter(|(step, _)| *step <= power) {
                    let lower = if u >= v { &mut factors[u - step][v] } else { &mut factors[u][v - step] };
                    *lower += share * factor;
                }
                enclosure.add_rest(LEFT_OUT[power] * factor, Vec3::new(u as f64, v as f64, 0.0) / (u + v) as f64);
            }
        }
        enclosure
    }

    /// This enclosure, which has these `tails`, as `course` carries it along.
    pub fn carried(&self, tails: &Tails, course: &Course) -> Enclosure {
        let mut moving = Enclosure {
            axes: [[0.0; TERMS]; 3],
            normal: course.terms[0].turn * self.normal,
            normal_rest: self.normal_rest,
            tangent_rest: self.tangent_rest,
        };
        self.place::<0>(course, &mut moving);
        self.place::<1>(course, &mut moving);
        self.place::<2>(course, &mut moving);
        self.place::<3>(course, &mut moving);
        for power in [4, 5] {
            let factor = course.terms[power].place(self.centre());
            moving.add_term(term(0, 0, power - 2), ECONOMY[power][0] * factor);
            moving.add_term(term(0, 0, power - 4), ECONOMY[power][1] * factor);
            moving.add_rest(LEFT_OUT[power] * factor, Vec3::z());
        }

        // Every other product of a power of time and a term in space is of fourth degree or more.
        let mut unknown = Vec3::zeros();
        for (power, &size) in course.turn_sizes.iter().enumerate().skip(1) {
            let left_out = size * tails[3usize.saturating_sub(power)];
            let share_of_time = power.min(3) as f64 / 4.0;
            unknown += (1.0 - share_of_time) * left_out;
            unknown[T] += share_of_time * left_out.sum();
        }
        moving.normal_rest += unknown;
        moving.tangent_rest += unknown;
        moving
    }

    /// Gives `moving` its factor of one `POWER` of t: that term of the `course`, applied to as many of its own terms
    /// as keep it a cubic.
    #[inline(always)]
    fn place<const POWER: usize>(&self, course: &Course, moving: &mut Enclosure) {
        let Placement { turn, shift } = &course.terms[POWER];
        for (axis, terms) in moving.axes.iter_mut().enumerate() {
            let factor = &mut terms[FACTORS[POWER].clone()];
            let turned = self.terms_along(Vec3::new(turn[(axis, 0)], turn[(axis, 1)], turn[(axis, 2)]));
            factor.copy_from_slice(&turned[..factor.len()]);
            factor[0] += shift[axis];
        }
    }
}

impl<const COUNT: usize> Enclosure<COUNT> {
    #[inline(always)]
    fn term(&self, index: usize) -> Vec3 {
        let [x, y, z] = &self.axes;
        if index < COUNT { Vec3::new(x[index], y[index], z[index]) } else { Vec3::zeros() }
    }

    #[inline(always)]
    fn add_term(&mut self, index: usize, term: Vec3) {
        (0..3).for_each(|axis| self.axes[axis][index] += term[axis]);
    }

    /// The scalar product of each term with `direction`.
    #[inline(always)]
    fn terms_along(&self, direction: Vec3) -> [f64; COUNT] {
        let [x, y, z] = &self.axes;
        let mut terms = [0.0; COUNT];
        for (index, term) in terms.iter_mut().enumerate() {
            *term = direction.x * x[index] + direction.y * y[index] + direction.z * z[index];
        }
        terms
    }

    /// Adds a `term` to the rest, in these `shares` of the coordinates.
    #[inline]
    fn add_rest(&mut self, term: Vec3, shares: Vec3) {
        let along_normal = term.dot(&self.normal);
        self.normal_rest += along_normal.abs() * shares;
        self.tangent_rest += (term - along_normal * self.normal).norm() * shares;
    }

    /// By coordinate, a bound on the terms above the third degree, along `direction` and times its length.
    #[inline]
    pub fn rest_along(&self, direction: Vec3) -> Vec3 {
        let along_normal = direction.dot(&self.normal);
        along_normal.abs() * self.normal_rest + (direction - along_normal * self.normal).norm() * self.tangent_rest
    }

    pub fn centre(&self) -> Vec3 {
        self.term(0)
    }

    /// The linear term of one `coordinate`.
    pub fn arm(&self, coordinate: usize) -> Vec3 {
        self.term([term(1, 0, 0), term(0, 1, 0), term(0, 0, 1)][coordinate])
    }

    /// The point at `place`, to the first degree.
    pub fn near(&self, place: Vec3) -> Vec3 {
        (0..3).fold(self.centre(), |point, coordinate| point + place[coordinate] * self.arm(coordinate))
    }

    pub fn tails(&self) -> Tails {
        let mut tails = [self.normal_rest + self.tangent_rest; 3];
        for (index, [u, v, t]) in POWERS.into_iter().enumerate().take(COUNT).skip(1) {
            let degree = u + v + t;
            let shares = self.term(index).norm() / degree as f64 * Vec3::new(u as f64, v as f64, t as f64);
            tails[..degree].iter_mut().for_each(|tail| *tail += shares);
        }
        tails
    }

    /// By coordinate, a bound on all its terms above the first degree. It costs less than the [`tails`](Self::tails).
    pub fn bulge(&self) -> Vec3 {
        let mut sizes = Cubic { terms: std::array::from_fn(|index| self.term(index).abs().sum()), rest: 0.0 };
        for linear in [term(1, 0, 0), term(0, 1, 0), term(0, 0, 1)] {
            sizes.terms[linear] = 0.0;
        }
        sizes.swings() + self.normal_rest + self.tangent_rest
    }

    /// Its distance from `origin` along `direction`, times the length of that.
    #[inline(always)]
    pub fn along(&self, direction: Vec3, origin: Vec3) -> Cubic {
        let mut cubic = Cubic { terms: [0.0; TERMS], rest: self.rest_along(direction).sum() };
        cubic.terms[..COUNT].copy_from_slice(&self.terms_along(direction));
        cubic.terms[0] -= direction.dot(&origin);
        cubic
    }

    /// A bound on how far it reaches from its centre along the unit vector `direction`.
    #[inline]
    pub fn reach(&self, direction: Vec3) -> f64 {
        swing_of(&self.terms_along(direction)) + self.rest_along(direction).sum()
    }
}
