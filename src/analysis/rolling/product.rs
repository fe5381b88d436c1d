//! Products of [cubics](Cubic).
//!
//! Bounded by their sizes, the terms of the fourth degree would be most of a cell's doubt. Chebyshev's economy trades
//! each for terms of lower degree, which leaves out only an eighth to a half of it.

use super::cubic::{Cubic, POWERS, T, TERMS, U, V, term};

/// The places of the terms of the first, the second and the third degree.
const LINEAR: [usize; 3] = [1, 2, 10];
const QUADRATIC: [usize; 6] = [3, 4, 5, 11, 12, 16];
const CUBIC: [usize; 10] = [6, 7, 8, 9, 13, 14, 15, 17, 18, 19];

/// The product x² y.
///
/// With x₀ and y₀ for their constants and X and Y for their departures from those,
///
/// ```text
/// x² y = (2 x₀ y₀ x + x₀² y − 2 x₀² y₀) + X (y₀ X + 2 x₀ Y + X Y).
/// ```
///
/// So every term of the fourth degree comes from one last product, in which those of opposite signs cancel.
#[inline(always)]
pub fn square_times(x: &Cubic, y: &Cubic) -> Cubic {
    let [x0, y0] = [x.constant(), y.constant()];
    let first_bracket = Cubic::blend(-2.0 * x0 * x0 * y0, [2.0 * x0 * y0, x0 * x0], [x, y]);
    let second_bracket = Cubic::blend(0.0, [y0, 2.0 * x0], [x, y]).plus(1.0, &Departures([x, y]).truncated_product());
    first_bracket.plus(1.0, &Departures([x, &second_bracket]).economised_product())
}

/// Two functions, less their constants.
struct Departures<'a>([&'a Cubic; 2]);

impl Departures<'_> {
    /// Terms of the fourth degree and more join its rest.
    #[inline(always)]
    fn truncated_product(&self) -> Cubic {
        let [ours, theirs] = self.sizes();
        let mut product = self.product_but_for_fourth_degree();
        product.rest += ours.linear * theirs.cubic + ours.quadratic * theirs.quadratic + ours.cubic * theirs.linear;
        product
    }

    #[inline(always)]
    fn economised_product(&self) -> Cubic {
        let mut quartic = Quartic::default();
        let mut add = |[u, v, _]: [usize; 3], factor: f64| quartic.0[u][v] += factor;
        self.multiply(LINEAR, CUBIC, &mut add);
        self.multiply(QUADRATIC, QUADRATIC, &mut add);
        self.multiply(CUBIC, LINEAR, &mut add);
        let mut product = self.product_but_for_fourth_degree();
        quartic.economise_about::<U>(&mut product);
        quartic.economise_about::<V>(&mut product);
        quartic.economise_about::<T>(&mut product);
        product
    }

    #[inline(always)]
    fn product_but_for_fourth_degree(&self) -> Cubic {
        let mut terms = [0.0; TERMS];
        let mut add = |[u, v, t]: [usize; 3], factor: f64| terms[term(u, v, t)] += factor;
        self.multiply(LINEAR, LINEAR, &mut add);
        self.multiply(LINEAR, QUADRATIC, &mut add);
        self.multiply(QUADRATIC, LINEAR, &mut add);

        let [one, other] = self.0;
        let [ours, theirs] = self.sizes();
        let fifth_and_sixth_degree = ours.quadratic * theirs.cubic + ours.cubic * (theirs.quadratic + theirs.cubic);
        let from_rests = one.rest * (theirs.sum() + other.rest) + other.rest * ours.sum();
        Cubic { terms, rest: fifth_and_sixth_degree + from_rests }
    }

    /// Gives `add` the powers and the factor of each product of a term at the `first` places and one at the `second`.
    #[inline(always)]
    fn multiply<const FIRST: usize, const SECOND: usize>(
        &self,
        first: [usize; FIRST],
        second: [usize; SECOND],
        add: &mut impl FnMut([usize; 3], f64),
    ) {
        let [one, other] = self.0;
        for &a in &first {
            for &b in &second {
                let [ours, theirs] = [POWERS[a], POWERS[b]];
                add([ours[U] + theirs[U], ours[V] + theirs[V], ours[T] + theirs[T]], one.terms[a] * other.terms[b]);
            }
        }
    }

    #[inline(always)]
    fn sizes(&self) -> [Sizes; 2] {
        let [one, other] = self.0;
        [Sizes::of(one), Sizes::of(other)]
    }
}

/// The summed sizes of a cubic's terms of each degree.
struct Sizes {
    linear: f64,
    quadratic: f64,
    cubic: f64,
}

impl Sizes {
    #[inline(always)]
    fn of(function: &Cubic) -> Self {
        let sum = |places: &[usize]| places.iter().map(|&place| function.terms[place].abs()).sum();
        Self { linear: sum(&LINEAR), quadratic: sum(&QUADRATIC), cubic: sum(&CUBIC) }
    }

    #[inline(always)]
    fn sum(&self) -> f64 {
        self.linear + self.quadratic + self.cubic
    }
}

/// Terms of the fourth degree, by the power of u and that of v. The power of t is what they leave.
#[derive(Default)]
struct Quartic([[f64; 5]; 5]);

/// The powers of u, v and t, given those of the coordinate `X` and of the two that follow it.
#[inline(always)]
fn powers_from<const X: usize>(powers: [usize; 3]) -> [usize; 3] {
    [powers[(U + 3 - X) % 3], powers[(V + 3 - X) % 3], powers[(T + 3 - X) % 3]]
}

impl Quartic {
    /// Adds five of its fifteen terms to `cubic`. In them, x is the coordinate `X`, and y and z are the two that follow
    /// it. As `X` goes through u, v and t, each term is taken once.
    #[inline(always)]
    fn economise_about<const X: usize>(&self, cubic: &mut Cubic) {
        let xxxx = self.factor::<X>([4, 0, 0]);
        let xxxy = self.factor::<X>([3, 1, 0]);
        let xyyy = self.factor::<X>([1, 3, 0]);
        let xxyy = self.factor::<X>([2, 2, 0]);
        let xxyz = self.factor::<X>([2, 1, 1]);
        // x⁴ is x² − ⅛ to within ⅛, and x³ y is ¾ x y to within ¼.
        // x² y² is (x² + y²) / 2 − ¼ to within ¼, and x² y z is ½ y z to within ½.
        add::<X>(cubic, [0, 0, 0], -xxxx / 8.0 - xxyy / 4.0);
        add::<X>(cubic, [2, 0, 0], xxxx + xxyy / 2.0);
        add::<X>(cubic, [0, 2, 0], xxyy / 2.0);
        add::<X>(cubic, [1, 1, 0], 0.75 * (xxxy + xyyy));
        add::<X>(cubic, [0, 1, 1], xxyz / 2.0);
        cubic.rest += xxxx.abs() / 8.0 + (xxxy.abs() + xyyy.abs() + xxyy.abs()) / 4.0 + xxyz.abs() / 2.0;
    }

    #[inline(always)]
    fn factor<const X: usize>(&self, powers: [usize; 3]) -> f64 {
        let [u, v, _] = powers_from::<X>(powers);
        self.0[u][v]
    }
}

#[inline(always)]
fn add<const X: usize>(cubic: &mut Cubic, powers: [usize; 3], factor: f64) {
    let [u, v, t] = powers_from::<X>(powers);
    cubic.terms[term(u, v, t)] += factor;
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::analysis::rolling::cubic::tests::{cubics, grid, value};

    proptest! {
        #![proptest_config(crate::testing::seeded(400))]

        #[test]
        fn the_rest_of_a_product_covers_what_is_left_out(
            x in cubics(), y in cubics(), errors in prop::array::uniform2(-0.01..0.01f64), is_exact: bool,
        ) {
            let [x_error, y_error] = if is_exact { [0.0; 2] } else { errors };
            let product = square_times(&Cubic { rest: x_error.abs(), ..x }, &Cubic { rest: y_error.abs(), ..y });
            for place in grid() {
                let exact = (value(&x, place) + x_error).powi(2) * (value(&y, place) + y_error);
                prop_assert!((exact - value(&product, place)).abs() <= product.rest + 1e-12);
            }
        }
    }

    #[test]
    fn each_term_of_the_fourth_degree_is_economised_as_chebyshev_allows() {
        let only = |place: usize| Cubic { terms: std::array::from_fn(|index| f64::from(index == place)), rest: 0.0 };
        for (a, b) in LINEAR.into_iter().flat_map(|a| CUBIC.map(|b| (a, b))) {
            let product = Departures([&only(a), &only(b)]).economised_product();
            let miss = |place| (value(&only(a), place) * value(&only(b), place) - value(&product, place)).abs();
            assert!((grid().map(miss).fold(0.0, f64::max) - product.rest).abs() < 1e-12, "{a} {b}");
        }
    }
}
