//! A surface that follows a tile closely, and whose height at any point is a polynomial.
//!
//! Two flanks that roll on each other stay within a hair of each other over a wide band, so a plane
//! parts them only where both are tiny. A barrier bends as its tile does, up to the third degree.
//! The proofs need nothing of it but that the tile strays from it by no more than `swell`, so an
//! ill-fitting barrier costs time and never soundness.

use super::cubic::{Cubic, U, V, term};
use super::enclosure::{Enclosure, Standing};
use super::limits::NEAR;
use super::product::square_times;
use crate::geometry::{Vec2, Vec3};

/// At this slope a depth along the tile's normal is 8% more than the height shows.
const FLAT_SLOPE: f64 = 0.4;
/// Below this the bound of [`Barrier::height_within`] is too loose to be of use.
const LEAST_PEAKING: f64 = 0.1;
/// A rise of less than this, in mm, is bounded and not followed.
const NEGLIGIBLE: f64 = 1e-5;

/// One principal direction of the tile. With x the way along it and y that along the other one,
/// the barrier rises by x² (bend + growth.x · x + growth.y · y).
#[derive(Clone, Copy)]
struct Principal {
    direction: Vec3,
    bend: f64,
    growth: Vec2,
    /// How far the tile reaches that way.
    reach: f64,
}

impl Principal {
    /// Takes its rise off a `height`, at the ways x and y, which go no further than so far.
    fn take_rise(&self, height: &mut Cubic, [x, y]: [&Cubic; 2], [furthest_x, furthest_y]: [f64; 2]) {
        let largest_bend = self.bend.abs() + self.growth.abs().dot(&Vec2::new(furthest_x, furthest_y));
        let largest_rise = largest_bend * furthest_x * furthest_x;
        // Along a straight tooth, and on a flat face, the rise is too small to be worth its terms.
        if largest_rise < NEGLIGIBLE {
            height.rest += largest_rise;
        } else {
            let bend = Cubic::blend(self.bend, self.growth.into(), [x, y]);
            *height = height.plus(-1.0, &square_times(x, &bend));
        }
    }
}

pub struct Barrier {
    origin: Vec3,
    normal: Vec3,
    principals: [Principal; 2],
    /// A bound on how far the tile strays from it,
    pub swell: f64,
    /// and one on its slope over the tile.
    slope: f64,
    /// By coordinate of the tile, its share in both.
    pub blame: Vec3,
}

/// The height of an enclosure over a barrier.
pub struct Height {
    pub cubic: Cubic,
    /// The enclosure's ways along the principal directions.
    ways: [Cubic; 2],
}

impl Barrier {
    pub fn of(tile: &Standing) -> Self {
        let origin = tile.centre();
        let spanned = tile.arm(U).cross(&tile.arm(V));
        let normal = spanned.normalize();
        // The tile's u and v for each mm along a direction in its tangent plane.
        let to_u = tile.arm(V).cross(&normal) / spanned.norm();
        let to_v = normal.cross(&tile.arm(U)) / spanned.norm();
        let parameters = |direction: Vec3| Vec2::new(to_u.dot(&direction), to_v.dot(&direction));

        let lift = tile.along(normal, origin);
        let bending = |a: Vec3, b: Vec3| second_form(&lift, parameters(a), parameters(b));
        let across = tile.arm(U).normalize();
        let first = principal_direction(across, normal.cross(&across), bending);
        let principals = [first, normal.cross(&first)].map(|direction| Principal {
            direction,
            bend: bending(direction, direction),
            growth: Vec2::zeros(),
            reach: tile.reach(direction),
        });
        let mut barrier = Self { origin, normal, principals, swell: 0.0, slope: 0.0, blame: Vec3::zeros() };

        // What the tile has left over the paraboloid is mostly of third degree, and gives the growth.
        let left = barrier.height(tile).cubic;
        barrier.origin += left.constant() * normal;
        let steps = principals.map(|principal| parameters(principal.direction));
        for (principal, [own, other]) in barrier.principals.iter_mut().zip([steps, [steps[1], steps[0]]]) {
            principal.bend += second_form(&left, own, own);
            principal.growth = Vec2::new(third_form(&left, own, own), 3.0 * third_form(&left, own, other));
        }
        let own_height = barrier.height(tile);
        barrier.swell = own_height.cubic.size();
        barrier.slope = barrier.steepest();
        barrier.blame = barrier.blame_for(&own_height, tile);
        barrier
    }

    /// The height of `other` above it.
    #[inline]
    pub fn height<const COUNT: usize>(&self, other: &Enclosure<COUNT>) -> Height {
        let [first, second] = &self.principals;
        let ways = [other.along(first.direction, self.origin), other.along(second.direction, self.origin)];
        let mut cubic = other.along(self.normal, self.origin);
        let [x, y] = &ways;
        let [furthest_x, furthest_y] = [x.size(), y.size()];
        first.take_rise(&mut cubic, [x, y], [furthest_x, furthest_y]);
        second.take_rise(&mut cubic, [y, x], [furthest_y, furthest_x]);
        Height { cubic, ways }
    }

    /// By coordinate of `other`, its share in the rest of its `height`. The shares add up to 1.
    ///
    /// Its own rest has its own shares. That of the barrier's products grows with the way that each
    /// coordinate makes across the bend.
    pub fn blame_for<const COUNT: usize>(&self, height: &Height, other: &Enclosure<COUNT>) -> Vec3 {
        let weighted = |(principal, way): (&Principal, &Cubic)| {
            (principal.bend.abs() + principal.growth.abs().sum() * way.swing()).sqrt() * way.swings()
        };
        let across_bend: Vec3 = self.principals.iter().zip(&height.ways).map(weighted).sum();
        let own = other.rest_along(self.normal);
        let of_products = (height.cubic.rest - own.sum()).max(0.0);
        shares(own + of_products * shares(across_bend))
    }

    /// A bound on its slope over the tile.
    fn steepest(&self) -> f64 {
        let [first, second] = &self.principals;
        let slope = |own: &Principal, other: &Principal| {
            let growth = own.growth.abs();
            let lengthwise = 2.0 * (own.bend.abs() + growth.y * other.reach) + 3.0 * growth.x * own.reach;
            own.reach * (lengthwise + growth.y * own.reach)
        };
        slope(first, second) + slope(second, first)
    }

    /// The greatest height that a point can gain by moving `distance` away from the tile.
    ///
    /// A step at the angle φ to the normal gains distance · (cos φ + slope · sin φ + k sin² φ), where
    /// k is the distance times the most that the barrier falls away. That peaks near the normal only
    /// while k is below ½. Beyond it the barrier proves nothing.
    /// A `tilt` of the whole barrier adds to its slope.
    fn height_within(&self, distance: f64, tilt: f64) -> f64 {
        let [first, second] = &self.principals;
        let change = |own: &Principal, other: &Principal| {
            let growth = own.growth.abs();
            (3.0 * growth.x + growth.y) * (own.reach + distance) + growth.y * (other.reach + distance)
        };
        let falling = (-first.bend).max(-second.bend).max(0.0) + change(first, second) + change(second, first);
        let peaking = 1.0 - 2.0 * falling * distance;
        if peaking < LEAST_PEAKING {
            return f64::INFINITY;
        }
        distance * (1.0 + (self.slope + tilt).powi(2) / (2.0 * peaking))
    }

    /// The height above it, once it has this `tilt`, that shows a point to have no gap below `floor`.
    pub fn height_for(&self, floor: f64, tilt: f64) -> f64 {
        if floor > 0.0 {
            self.height_within(floor, tilt)
        } else if self.slope < FLAT_SLOPE {
            // The tile's normals are all so near its own that a height below it is a depth.
            floor + tilt * self.slope * NEAR
        } else {
            self.height_within(NEAR, tilt)
        }
    }
}

/// `weights` scaled to add up to 1, unless all are 0.
fn shares(weights: Vec3) -> Vec3 {
    weights / weights.sum().max(f64::MIN_POSITIVE)
}

/// The quadratic terms of `cubic` as a symmetric form, on two steps in u and v.
fn second_form(cubic: &Cubic, a: Vec2, b: Vec2) -> f64 {
    let [uu, uv, vv] = [term(2, 0, 0), term(1, 1, 0), term(0, 2, 0)].map(|index| cubic.terms[index]);
    uu * a.x * b.x + uv * (a.x * b.y + a.y * b.x) / 2.0 + vv * a.y * b.y
}

/// The terms of third degree as a symmetric form, on the steps `a`, `a` and `b`.
fn third_form(cubic: &Cubic, a: Vec2, b: Vec2) -> f64 {
    let [uuu, uuv, uvv, vvv] =
        [term(3, 0, 0), term(2, 1, 0), term(1, 2, 0), term(0, 3, 0)].map(|index| cubic.terms[index]);
    let by_u = 3.0 * uuu * a.x * a.x + 2.0 * uuv * a.x * a.y + uvv * a.y * a.y;
    let by_v = uuv * a.x * a.x + 2.0 * uvv * a.x * a.y + 3.0 * vvv * a.y * a.y;
    (by_u * b.x + by_v * b.y) / 3.0
}

/// An eigenvector of the symmetric `form` in the plane of the unit vectors `x` and `y`, by the
/// formula that does not cancel.
fn principal_direction(x: Vec3, y: Vec3, form: impl Fn(Vec3, Vec3) -> f64) -> Vec3 {
    let skew = form(x, y);
    let difference = (form(x, x) - form(y, y)) / 2.0;
    let spread = (difference * difference + skew * skew).sqrt().copysign(difference);
    ((difference + spread) * x + skew * y).try_normalize(1e-100).unwrap_or(x)
}
