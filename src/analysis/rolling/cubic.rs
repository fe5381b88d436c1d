//! A function over a cell, as a cubic with a bounded rest.
//!
//! A cell has three coordinates, each from −1 to 1: u across a tile, v along it, and the time t.
//! A vector "by coordinate" holds one number for each, in that order.

use std::ops::Range;

use crate::geometry::Vec3;

pub const U: usize = 0;
pub const V: usize = 1;
pub const T: usize = 2;

/// The terms of a cubic in three coordinates.
pub const TERMS: usize = 20;
/// The first so many of them have no power of t.
pub const STANDING_TERMS: usize = 10;

/// The powers of u, v and t in each term. The factor of each power of t is a polynomial in u and v,
/// whose terms stand by rising degree.
#[rustfmt::skip]
pub const POWERS: [[usize; 3]; TERMS] = [
    [0, 0, 0], [1, 0, 0], [0, 1, 0], [2, 0, 0], [1, 1, 0], [0, 2, 0], [3, 0, 0], [2, 1, 0], [1, 2, 0], [0, 3, 0],
    [0, 0, 1], [1, 0, 1], [0, 1, 1], [2, 0, 1], [1, 1, 1], [0, 2, 1],
    [0, 0, 2], [1, 0, 2], [0, 1, 2],
    [0, 0, 3],
];

/// Where the factor of each power of t stands.
pub const FACTORS: [Range<usize>; 4] = [0..STANDING_TERMS, STANDING_TERMS..16, 16..19, 19..TERMS];

/// The place of the term with these powers of u, v and t.
#[inline(always)]
pub const fn term(u: usize, v: usize, t: usize) -> usize {
    FACTORS[t].start + (u + v) * (u + v + 1) / 2 + v
}

/// For each term, the place of the one that has the powers of t and of `coordinate` the other way round.
const fn places_swapped(coordinate: usize) -> [usize; TERMS] {
    let mut places = [0; TERMS];
    let mut index = 0;
    while index < TERMS {
        let mut powers = POWERS[index];
        powers.swap(T, coordinate);
        places[index] = term(powers[U], powers[V], powers[T]);
        index += 1;
    }
    places
}

/// The summed sizes of all `terms` but the constant. They are added in two lanes, as a processor can.
#[inline(always)]
pub fn swing_of<const COUNT: usize>(terms: &[f64; COUNT]) -> f64 {
    let pairs = terms[2..].as_chunks::<2>().0;
    let lanes =
        pairs.iter().fold([0.0, terms[1].abs()], |[even, odd], pair| [even + pair[0].abs(), odd + pair[1].abs()]);
    lanes[0] + lanes[1]
}

/// Shares out the sizes of the `terms` among the coordinates, by their powers. The constant is left out.
#[inline]
fn by_coordinate(terms: &[f64; TERMS]) -> Vec3 {
    const SHARES: [Vec3; TERMS] = {
        let mut shares = [Vec3::new(0.0, 0.0, 0.0); TERMS];
        let mut index = 1;
        while index < TERMS {
            let [u, v, t] = POWERS[index];
            let degree = (u + v + t) as f64;
            shares[index] = Vec3::new(u as f64 / degree, v as f64 / degree, t as f64 / degree);
            index += 1;
        }
        shares
    };
    SHARES.iter().zip(terms).fold(Vec3::zeros(), |sum, (shares, term)| sum + shares * term.abs())
}

#[derive(Clone, Copy, Debug)]
pub struct Cubic {
    pub terms: [f64; TERMS],
    /// The function is never further from the cubic than this.
    pub rest: f64,
}

impl Cubic {
    pub fn constant(&self) -> f64 {
        self.terms[0]
    }

    /// The factor of each power of t.
    #[inline(always)]
    pub fn factors(&self) -> [&[f64]; 4] {
        let [constant, linear, square, cube] = FACTORS;
        [&self.terms[constant], &self.terms[linear], &self.terms[square], &self.terms[cube]]
    }

    /// The factors of u², v² and t².
    pub fn squares(&self) -> Vec3 {
        Vec3::new(self.terms[term(2, 0, 0)], self.terms[term(0, 2, 0)], self.terms[term(0, 0, 2)])
    }

    /// The same function with t and `COORDINATE` in each other's place.
    #[inline(always)]
    pub fn swapped<const COORDINATE: usize>(&self) -> Self {
        let sources = const { places_swapped(COORDINATE) };
        Self { terms: std::array::from_fn(|index| self.terms[sources[index]]), ..*self }
    }

    /// A bound on how far the function strays from its constant.
    #[inline]
    pub fn swing(&self) -> f64 {
        swing_of(&self.terms) + self.rest
    }

    /// A bound on the size of the function.
    #[inline]
    pub fn size(&self) -> f64 {
        self.constant().abs() + self.swing()
    }

    /// The swing of the cubic alone, by coordinate.
    pub fn swings(&self) -> Vec3 {
        by_coordinate(&self.terms)
    }

    /// `constant` plus each of two functions times its factor.
    #[inline(always)]
    pub fn blend(constant: f64, factors: [f64; 2], [first, second]: [&Self; 2]) -> Self {
        let mut blend =
            Self { terms: [0.0; TERMS], rest: factors[0].abs() * first.rest + factors[1].abs() * second.rest };
        for (index, term) in blend.terms.iter_mut().enumerate() {
            *term = factors[0] * first.terms[index] + factors[1] * second.terms[index];
        }
        blend.terms[0] += constant;
        blend
    }

    /// This function plus `factor` times `other`.
    #[inline(always)]
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self::blend(0.0, [1.0, factor], [self, other])
    }
}

#[cfg(test)]
pub mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::geometry::spaced;

    /// Cubics whose terms shrink with their degree by some factor, as those of a tile do.
    pub fn cubics() -> impl Strategy<Value = Cubic> {
        (prop::array::uniform20(-1.0..1.0f64), 0.05..1.0f64, 0.0..4.0).prop_map(|(mut terms, shrinking, bend)| {
            terms.iter_mut().zip(POWERS).for_each(|(term, [u, v, t])| *term *= shrinking.powi((u + v + t) as i32));
            terms[term(2, 0, 0)] += bend * shrinking;
            Cubic { terms, rest: 0.0 }
        })
    }

    pub fn grid() -> impl Iterator<Item = Vec3> {
        let line = || spaced(-1.0, 1.0, 12);
        line().flat_map(move |u| line().flat_map(move |v| line().map(move |t| Vec3::new(u, v, t))))
    }

    pub fn value(cubic: &Cubic, place: Vec3) -> f64 {
        let monomial = |powers: [usize; 3]| (0..3).map(|i| place[i].powi(powers[i] as i32)).product::<f64>();
        cubic.terms.iter().zip(POWERS).map(|(term, powers)| term * monomial(powers)).sum()
    }
}
