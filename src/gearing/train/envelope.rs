//! The space that a part sweeps as it turns, and whether two such spaces meet.
//!
//! Gears of different stages turn at different speeds, so in time any tooth of one faces any tooth of the other. They
//! are therefore clear through the whole motion if, and but for a few ratios only if, these spaces are.

use nalgebra::Isometry3;

use super::extent::{radii, winding};
use crate::assembly::{Part, keeps_z};
use crate::geometry::{Interval, Vec2, Vec3, spaced, worst};

/// Spaces that are closer than this many mm meet.
const LEAST_GAP: f64 = 1e-3;
/// The levels at which a wall that changes its shape is measured.
const LEVELS: usize = 4;
/// The most steps in the search for a plane between two spaces. It ends early unless they nearly touch.
const MAX_STEPS: usize = 100_000;

/// The convex hull of circles about the Z axis, less a round hole.
#[derive(Clone)]
pub struct Drum {
    /// The radius and the height of each.
    circles: Vec<Vec2>,
    hole: f64,
}

impl Drum {
    pub fn cylinder(radius: f64, heights: Interval) -> Self {
        Self { circles: heights.ends().map(|z| Vec2::new(radius, z)).into(), hole: 0.0 }
    }

    /// Those that together hold `part` at every angle.
    pub fn all_of(part: &Part) -> Vec<Self> {
        let level_walls = || part.walls.iter().filter(|wall| wall.is_level());
        let ring_teeth = level_walls().filter(|wall| wall.repeats < 0 && winding(wall) < 0);
        let hole = ring_teeth.map(|wall| radii(wall, wall.span.middle()).low).reduce(f64::min).unwrap_or(0.0);
        let mut drums: Vec<Self> = Vec::new();
        for wall in level_walls() {
            let steps = if wall.is_straight() { 1 } else { LEVELS };
            let radius = worst(spaced(wall.span.low, wall.span.high, steps).map(|z| radii(wall, z).high));
            let is_inside =
                |drum: &Self| drum.radius() >= radius && wall.span.ends().iter().all(|&z| drum.heights().holds(z, 0.0));
            if !drums.iter().any(is_inside) {
                drums.push(Self { hole, ..Self::cylinder(radius, wall.span) });
            }
        }
        if let Some(crown) = &part.crown {
            let circles =
                |level: f64| crown.depth(part, level).ends().map(|radius| crown.chart().circle(radius, level));
            let levels = spaced(crown.levels.low, crown.levels.high, LEVELS);
            drums.push(Self { circles: levels.flat_map(circles).collect(), hole: 0.0 });
        }
        drums
    }

    pub fn radius(&self) -> f64 {
        worst(self.circles.iter().map(|circle| circle.x))
    }

    fn heights(&self) -> Interval {
        Interval::spanning(self.circles.iter().map(|circle| circle.y))
    }

    /// Its point that lies furthest in this `direction`.
    fn support(&self, direction: Vec3) -> Vec3 {
        let outwards = direction.xy().try_normalize(0.0).unwrap_or_default();
        let points = self.circles.iter().map(|circle| (circle.x * outwards).push(circle.y));
        points.max_by(|a, b| a.dot(&direction).total_cmp(&b.dot(&direction))).unwrap_or_default()
    }

    /// Whether it meets `other`, which stands at `place` in its frame.
    pub fn meets(&self, other: &Self, place: &Isometry3<f64>) -> bool {
        if keeps_z(&place.rotation) {
            let distance = place.translation.vector.xy().norm();
            let shared = self.heights().shared_with(other.heights().shifted(place.translation.z));
            let is_in_hole = distance + other.radius() < self.hole || distance + self.radius() < other.hole;
            if shared.length() < -LEAST_GAP || distance > self.radius() + other.radius() + LEAST_GAP || is_in_hole {
                return false;
            }
        }
        !self.has_plane_between(other, place)
    }

    /// Gilbert's method: the shortest vector from one hull to the other is approached until it is normal to such a
    /// plane.
    fn has_plane_between(&self, other: &Self, place: &Isometry3<f64>) -> bool {
        let shortest_along = |direction: Vec3| {
            let theirs = other.support(place.inverse_transform_vector(&-direction));
            place.transform_point(&theirs.into()).coords - self.support(direction)
        };
        let mut between = shortest_along(place.translation.vector);
        for _ in 0..MAX_STEPS {
            if between.norm() < LEAST_GAP {
                break;
            }
            let next = shortest_along(between);
            if next.dot(&between) > 0.0 {
                return true;
            }
            let step = next - between;
            between += step * (-between.dot(&step) / step.norm_squared()).min(1.0);
        }
        false
    }
}
