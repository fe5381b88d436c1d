//! Everywhere that a small piece of surface is over a stretch of time.

use super::cubic::{Cubic, POWERS, T, TERMS, term};
use super::passage::Course;
use super::piece::{Piece, Terms};
use crate::geometry::Vec3;

/// Chebyshev's economy. Over the range −1 to 1 each power of x is a sum of lower ones, to within
/// half its size for x², a quarter for x³ and so on. These are the factors of the power two below
/// it, and of the one four below.
const ECONOMY: [[f64; 2]; 6] = [[0.0; 2], [0.0; 2], [0.5, 0.0], [0.75, 0.0], [1.0, -0.125], [1.25, -0.3125]];
/// The share of each power that its economy leaves out.
const LEFT_OUT: [f64; 6] = [1.0, 1.0, 0.5, 0.25, 0.125, 0.0625];

/// A point in space, as a [`Cubic`] in u, v and t.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    terms: [Vec3; TERMS],
    /// The unit normal at the centre, out of the material.
    pub normal: Vec3,
    /// By coordinate, a bound on all higher terms along that normal,
    normal_rest: Vec3,
    /// and one in the tangent plane. That is often far larger, but it only moves points over the surface.
    tangent_rest: Vec3,
}

/// By coordinate, the summed lengths of an enclosure's terms of one degree and all above it.
/// `tails[0]` starts at the first degree.
pub type Tails = [Vec3; 3];

impl Enclosure {
    /// A window of `piece`, standing still, whose terms have these `factors`. They are used up.
    pub fn of(piece: &Piece, factors: &mut Terms) -> Self {
        let normal = factors[1][0].cross(&factors[0][1]).normalize();
        let none = Vec3::zeros();
        let mut enclosure = Self { terms: [none; TERMS], normal, normal_rest: none, tangent_rest: none };
        for u in (0..piece.u_terms).rev() {
            for v in (0..piece.v_terms).rev() {
                let factor = factors[u][v];
                if u + v <= 3 {
                    enclosure.terms[term(u, v, 0)] = factor;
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
        self.terms[0]
    }

    /// The linear term of one `coordinate`.
    pub fn arm(&self, coordinate: usize) -> Vec3 {
        self.terms[[term(1, 0, 0), term(0, 1, 0), term(0, 0, 1)][coordinate]]
    }

    /// The point at `place`, to the first degree.
    pub fn near(&self, place: Vec3) -> Vec3 {
        (0..3).fold(self.centre(), |point, coordinate| point + place[coordinate] * self.arm(coordinate))
    }

    pub fn tails(&self) -> Tails {
        let mut tails = [self.normal_rest + self.tangent_rest; 3];
        for (factor, [u, v, t]) in self.terms.iter().zip(POWERS).skip(1).filter(|(factor, _)| **factor != Vec3::zeros())
        {
            let degree = u + v + t;
            let shares = factor.norm() / degree as f64 * Vec3::new(u as f64, v as f64, t as f64);
            tails[..degree].iter_mut().for_each(|tail| *tail += shares);
        }
        tails
    }

    /// By coordinate, a bound on all its terms above the first degree. It costs less than the [`tails`](Self::tails).
    pub fn bulge(&self) -> Vec3 {
        let mut sizes = Cubic { terms: self.terms.map(|factor| factor.abs().sum()), rest: 0.0 };
        for linear in [term(1, 0, 0), term(0, 1, 0), term(0, 0, 1)] {
            sizes.terms[linear] = 0.0;
        }
        sizes.swings() + self.normal_rest + self.tangent_rest
    }

    /// This enclosure, which stands still and has these `tails`, as `course` carries it along.
    pub fn carried(&self, tails: &Tails, course: &Course) -> Self {
        /// For each term, the place of the one with the same powers of u and v that stands still.
        const STANDING: [usize; TERMS] = [0, 1, 0, 3, 1, 0, 6, 3, 1, 0, 10, 11, 10, 13, 11, 10, 16, 17, 16, 19];
        let mut moving = Self { normal: course.terms[0].turn * self.normal, ..*self };
        for (index, moved) in moving.terms.iter_mut().enumerate() {
            *moved = course.terms[POWERS[index][T]].turn * self.terms[STANDING[index]];
        }
        for power in 0..=3 {
            moving.terms[term(0, 0, power)] += course.terms[power].shift;
        }
        for power in 4..course.terms.len() {
            let factor = course.terms[power].place(self.centre());
            moving.terms[term(0, 0, power - 2)] += ECONOMY[power][0] * factor;
            moving.terms[term(0, 0, power - 4)] += ECONOMY[power][1] * factor;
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

    /// Its distance from `origin` along `direction`, times the length of that.
    #[inline]
    pub fn along(&self, direction: Vec3, origin: Vec3) -> Cubic {
        let mut cubic = Cubic { terms: [0.0; TERMS], rest: self.rest_along(direction).sum() };
        for (along, term) in cubic.terms.iter_mut().zip(&self.terms) {
            *along = direction.dot(term);
        }
        cubic.terms[0] -= direction.dot(&origin);
        cubic
    }

    /// A bound on how far it reaches from its centre along the unit vector `direction`.
    #[inline]
    pub fn reach(&self, direction: Vec3) -> f64 {
        self.terms[1..].iter().map(|term| direction.dot(term).abs()).sum::<f64>() + self.rest_along(direction).sum()
    }
}
