//! The general constant-moment surface, grown from an initial strip (Khatetovski's equation 66).

use std::fmt;
use std::ops::RangeInclusive;

use crate::error::{DesignError, Error};
use crate::geometry::{Turn, Vec2, Vec3, spaced, worst};

/// The places along the strip at which its conditions are checked.
const CHECKS: usize = 256;
/// How closely they must hold, relative to the size of their terms.
const ACCURACY: f64 = 1e-6;
/// The step of the difference along the strip, as a share of its range. It balances rounding against curvature.
const STEP: f64 = 1e-5;
/// A fold at a larger `s` is one at infinity, which rounding has brought in.
const FURTHEST_FOLD: f64 = 1e5;

/// A point of an initial strip, on a surface y(x, z) whose axis of rotation is Z.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StripPoint {
    /// The paper's X0, Y0 and Z0.
    pub point: [f64; 3],
    /// The paper's P0 and Q0: ∂y/∂x and ∂y/∂z.
    pub slopes: [f64; 2],
}

impl StripPoint {
    /// The strip's `point`, and its `slopes` ∂y/∂x and ∂y/∂z there.
    pub fn new(point: [f64; 3], slopes: [f64; 2]) -> Self {
        Self { point, slopes }
    }

    fn normal(&self) -> Vec3 {
        let [p, q] = self.slopes;
        Vec3::new(-p, 1.0, -q).normalize()
    }
}

/// A point of a [`StripSurface`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurfacePoint {
    /// In mm.
    pub point: [f64; 3],
    /// Of unit length. Its moment about Z is −M, by the paper's choice of sign.
    pub normal: [f64; 3],
}

/// The surface through a strip on which the unit normal has a constant moment about Z.
///
/// `t` runs along the strip and `s`, an angle in radians, away from it. The surface may fold back
/// on itself along singular curves. A value stands for the sheet on one side of them.
///
/// ```
/// use gearwright::{StripPoint, StripSurface};
///
/// // The paper's own strip, for M = −30.
/// let strip = |t: f64| StripPoint::new([30.0 + t, 0.0, 0.0], [0.0, (t * t + 60.0 * t).sqrt() / -30.0]);
/// let surface = StripSurface::new(-30.0, 5.0..=20.0, strip)?.beyond_fold();
/// let fold = surface.folds(10.0)[1];
/// assert!(surface.at(fold - 0.1, 10.0).is_none() && surface.at(fold + 0.1, 10.0).is_some());
/// # Ok::<(), gearwright::Error>(())
/// ```
#[non_exhaustive]
pub struct StripSurface {
    moment: f64,
    range: RangeInclusive<f64>,
    strip: Box<dyn Fn(f64) -> StripPoint + Send + Sync>,
    /// The sign of the Jacobian on the chosen sheet.
    sheet: f64,
}

impl StripSurface {
    /// The sheet that holds the middle of `strip`, for the paper's `moment` M and `t` in `range`.
    ///
    /// # Errors
    /// [`Error::Design`] if the strip's slopes do not follow its curve, if its normal has another
    /// moment, or if it is itself singular, so that no surface grows from it.
    pub fn new(
        moment: f64,
        range: RangeInclusive<f64>,
        strip: impl Fn(f64) -> StripPoint + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let from = *range.start();
        let to = *range.end();
        if !(from < to && (to - from).is_finite() && moment.is_normal()) {
            return Err(refusal("the strip is empty", from, "give a rising range of t and a moment other than 0"));
        }
        let surface = Self { moment, range, strip: Box::new(strip), sheet: 1.0 };
        for t in spaced(from, to, CHECKS) {
            surface.check_strip(t)?;
        }
        let middle = (from + to) / 2.0;
        let jacobian = surface.jacobian(0.0, middle);
        let scale = moment.abs() * surface.along_strip(0.0, middle).norm();
        if jacobian.abs() > ACCURACY * scale {
            Ok(Self { sheet: jacobian.signum(), ..surface })
        } else {
            Err(refusal("the strip is singular", middle, "it must cross the curves of constant t, not run along one"))
        }
    }

    /// Refuses a strip whose normal at `t` has another moment, or is not square to its curve.
    fn check_strip(&self, t: f64) -> Result<(), Error> {
        let at = (self.strip)(t);
        let found = -Vec3::from(at.point).cross(&at.normal()).z;
        if worst([(found - self.moment).abs()]) > ACCURACY * self.moment.abs() {
            let help = format!("X + Y P + M sqrt(1 + P² + Q²) must be 0, and is so for M = {found} here");
            return Err(refusal("the strip's normal has another moment", t, &help));
        }
        if self.along_strip(0.0, t).normalize().dot(&at.normal()).abs() > ACCURACY {
            return Err(refusal("the strip's slopes do not follow its curve", t, "dY/dt must equal P dX/dt + Q dZ/dt"));
        }
        Ok(())
    }

    /// The sheet on the other side of the folds.
    #[must_use]
    pub fn beyond_fold(self) -> Self {
        Self { sheet: -self.sheet, ..self }
    }

    /// The point at `s` and `t`; `None` outside the strip's range, on a fold or beyond one.
    pub fn at(&self, s: f64, t: f64) -> Option<SurfacePoint> {
        let Characteristic { point, normal, .. } = self.characteristic(s, t);
        (self.range.contains(&t) && self.sheet * self.jacobian(s, t) > 0.0)
            .then(|| SurfacePoint { point: point.into(), normal: normal.into() })
    }

    /// The values of `s`, in rising order, at which the curve of constant `t` meets a fold. There are at most two.
    pub fn folds(&self, t: f64) -> Vec<f64> {
        // Both tangents are linear in s once they are turned back by it, so the Jacobian is quadratic.
        let [before, c, after] = [-1.0, 0.0, 1.0].map(|s| self.jacobian(s, t));
        let a = (after + before) / 2.0 - c;
        let b = (after - before) / 2.0;
        // This form of the roots stays accurate as `a` vanishes.
        let half = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
        let mut roots: Vec<_> = [half / a, c / half].into_iter().filter(|s| s.abs() < FURTHEST_FOLD).collect();
        roots.sort_by(f64::total_cmp);
        roots
    }

    /// The strip's point at `t`, moved by M `s` along its normal and turned about Z by `s`.
    ///
    /// The paper's C3 needs + Z0, not − Z0, for the surface to pass through its strip.
    fn characteristic(&self, s: f64, t: f64) -> Characteristic {
        let start = (self.strip)(t);
        let normal = start.normal();
        let turn = Turn::new(s);
        let drift = self.moment * normal;
        let turned = |vector: Vec3| (turn * vector.xy()).push(vector.z);
        let moved = Vec3::from(start.point) + s * drift;
        let tangent = drift + Vec2::new(-moved.y, moved.x).push(0.0);
        Characteristic { point: turned(moved), normal: turned(normal), tangent: turned(tangent) }
    }

    /// The derivative by `t`, from the parabola through three points that stay inside the range.
    fn along_strip(&self, s: f64, t: f64) -> Vec3 {
        let step = STEP * (self.range.end() - self.range.start());
        let middle = t.clamp(self.range.start() + step, self.range.end() - step);
        let [a, b, c] = [-step, 0.0, step].map(|offset| self.characteristic(s, middle + offset).point);
        ((c - a) / 2.0 + (c - 2.0 * b + a) * (t - middle) / step) / step
    }

    fn jacobian(&self, s: f64, t: f64) -> f64 {
        let Characteristic { normal, tangent, .. } = self.characteristic(s, t);
        tangent.cross(&self.along_strip(s, t)).dot(&normal)
    }
}

/// A point of a curve of constant `t`.
struct Characteristic {
    point: Vec3,
    normal: Vec3,
    /// The derivative by `s`.
    tangent: Vec3,
}

fn refusal(message: &str, t: f64, help: &str) -> Error {
    DesignError::new(message, format!("t = {t}"), help.to_owned()).into()
}

impl fmt::Debug for StripSurface {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("StripSurface")
            .field("moment", &self.moment)
            .field("range", &self.range)
            .finish_non_exhaustive()
    }
}
