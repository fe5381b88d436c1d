//! A wall's splines, cut at their knots into polynomials.

use crate::geometry::polynomial::{self, TERMS, UNIT};
use crate::geometry::spline_fit::Sheet;
use crate::geometry::{Interval, Vec2, Vec3};

/// The steps of Gauss and Newton towards the foot of a point. Each gains a digit or more near a surface.
const FOOT_STEPS: usize = 12;
/// A foot has settled when it moves less than this, in mm.
const SETTLED: f64 = 1e-7;

/// A rectangle of a piece's parameters.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub u: Interval,
    pub v: Interval,
}

impl Window {
    /// The piece's parameters at `place`, whose coordinates run from −1 to 1 across the window.
    pub fn at(&self, place: Vec2) -> Vec2 {
        Vec2::new(polynomial::within(self.u, place.x), polynomial::within(self.v, place.y))
    }

    /// The window that reaches `half` to each side of `middle`, as far as a piece goes.
    pub fn about(middle: Vec2, half: Vec2) -> Self {
        Self {
            u: Interval::about(middle.x, half.x).shared_with(UNIT),
            v: Interval::about(middle.y, half.y).shared_with(UNIT),
        }
    }

    pub fn half_size(&self) -> Vec2 {
        Vec2::new(self.u.length(), self.v.length()) / 2.0
    }
}

/// `terms[i][j]` is the factor of uⁱ vʲ.
pub type Terms = [[Vec3; TERMS]; TERMS];

/// One span of a patch's spline in both directions. Its parameters run from −1 to 1: u along the
/// section, with material on the left, and v up the axis.
pub struct Piece {
    terms: Terms,
    /// How many terms count in u,
    pub u_terms: usize,
    /// and in v.
    pub v_terms: usize,
    /// The index of its patch in the wall's sector.
    pub patch: usize,
    /// The stretch of that patch's parameter that it covers.
    pub across: Interval,
    /// The levels of its wall that it covers.
    pub heights: Interval,
}

/// A point of a piece, and its derivatives.
pub struct Tangents {
    pub point: Vec3,
    pub along_u: Vec3,
    pub along_v: Vec3,
}

impl Tangents {
    /// The unit normal, out of the material.
    pub fn normal(&self) -> Vec3 {
        self.along_u.cross(&self.along_v).normalize()
    }
}

impl Piece {
    /// The pieces of `sheet`, the patch `patch` of a wall over `span`, that reach into `wanted` heights.
    pub fn all(sheet: &Sheet, patch: usize, span: Interval, wanted: Interval) -> Vec<Self> {
        let mut pieces = Vec::new();
        let rises: Vec<_> = sheet.v.spans().collect();
        for across in sheet.u.spans() {
            for along in &rises {
                let heights = Interval::new(span.at(along.range.low), span.at(along.range.high));
                if heights.shared_with(wanted).length() <= 0.0 {
                    continue;
                }
                let mut terms = [[Vec3::zeros(); TERMS]; TERMS];
                for (rail, u_weights) in sheet.controls[across.first..].iter().zip(&across.weights) {
                    let rail = along.polynomial(rail);
                    for (row, weight) in terms.iter_mut().zip(u_weights) {
                        row.iter_mut().zip(&rail).for_each(|(term, factor)| *term += factor * *weight);
                    }
                }
                let u_terms = across.weights.len();
                let v_terms = along.weights.len();
                pieces.push(Self { terms, u_terms, v_terms, patch, across: across.range, heights });
            }
        }
        pieces
    }

    /// The window in which it lies between these `heights`.
    pub fn between(&self, heights: Interval) -> Window {
        let [low, high] = heights.shared_with(self.heights).ends().map(|z| UNIT.at(self.heights.fraction_of(z)));
        Window { u: UNIT, v: Interval::new(low, high) }
    }

    /// Its terms in coordinates that run from −1 to 1 across `window`.
    pub fn restricted(&self, window: Window) -> Terms {
        let mut terms = self.terms;
        if window.v != UNIT {
            terms[..self.u_terms].iter_mut().for_each(|row| polynomial::restrict(&mut row[..self.v_terms], window.v));
        }
        if window.u != UNIT {
            for power in 0..self.v_terms {
                let mut column: [Vec3; TERMS] = std::array::from_fn(|row| terms[row][power]);
                polynomial::restrict(&mut column, window.u);
                terms.iter_mut().zip(column).for_each(|(row, term)| row[power] = term);
            }
        }
        terms
    }

    /// For u and for v, whether it only rises or only falls in `window`, along every vector within `astray` of
    /// the unit vector `direction`.
    pub fn steadily_along(&self, window: Window, direction: Vec3, astray: f64) -> [bool; 2] {
        let terms = self.restricted(window);
        let mut spare = [terms[1][0], terms[0][1]].map(|arm| 2.0 * direction.dot(&arm).abs());
        for (u, row) in terms.iter().enumerate().take(self.u_terms) {
            for (v, term) in row.iter().enumerate().take(self.v_terms) {
                let most = direction.dot(term).abs() + astray * term.norm();
                spare[0] -= u as f64 * most;
                spare[1] -= v as f64 * most;
            }
        }
        spare.map(|spare| spare > 0.0)
    }

    /// For u and for v, the ends of `window` that lie on an edge of its patch, whose wall has these `levels`.
    pub fn ends_at_edges(&self, window: Window, levels: Interval) -> [[Option<f64>; 2]; 2] {
        /// A share of the piece that is far above rounding.
        const NEARLY: f64 = 1e-6;
        let at_edges = |window: Interval, own: Interval, whole: Interval| {
            let whole = whole.widened(-NEARLY * own.length());
            window.ends().map(|end| (!whole.holds(polynomial::within(own, end), 0.0)).then_some(end))
        };
        [at_edges(window.u, self.across, Interval::new(0.0, 1.0)), at_edges(window.v, self.heights, levels)]
    }

    pub fn at(&self, place: Vec2) -> Tangents {
        let mut at = Tangents { point: Vec3::zeros(), along_u: Vec3::zeros(), along_v: Vec3::zeros() };
        for row in self.terms[..self.u_terms].iter().rev() {
            let mut value = Vec3::zeros();
            let mut slope = Vec3::zeros();
            for term in row[..self.v_terms].iter().rev() {
                slope = slope * place.y + value;
                value = value * place.y + term;
            }
            at.along_u = at.along_u * place.x + at.point;
            at.point = at.point * place.x + value;
            at.along_v = at.along_v * place.x + slope;
        }
        at
    }

    /// The parameters of its point that is nearest to `point`, looked for from `start`.
    pub fn foot(&self, point: Vec3, start: Vec2) -> Vec2 {
        let mut foot = start;
        for _ in 0..FOOT_STEPS {
            let Tangents { point: on_piece, along_u, along_v } = self.at(foot);
            let away = point - on_piece;
            // The best step in one parameter, once the step in the other has been taken.
            let best_v = |step_u: f64| (away - step_u * along_u).dot(&along_v) / along_v.norm_squared();
            let best_u = |step_v: f64| (away - step_v * along_v).dot(&along_u) / along_u.norm_squared();
            let square_to_v = along_u - along_v * along_u.dot(&along_v) / along_v.norm_squared();
            let free_u = UNIT.clamp(foot.x + away.dot(&square_to_v) / square_to_v.norm_squared());
            let v = UNIT.clamp(foot.y + best_v(free_u - foot.x));
            let u = UNIT.clamp(foot.x + best_u(v - foot.y));
            let moved = ((u - foot.x) * along_u + (v - foot.y) * along_v).norm();
            foot = Vec2::new(u, v);
            if moved < SETTLED {
                break;
            }
        }
        foot
    }
}
