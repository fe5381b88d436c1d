//! A chain of arcs that answers distance queries in logarithmic time.

use super::disc_tree::DiscTree;
use super::{Segment, Vec2};

/// A closed chain of segments with material on its left, or a stretch of one.
pub struct Outline {
    segments: Vec<Segment>,
    /// The outward normal with which the chain arrives at its first corner.
    arriving: Vec2,
    discs: DiscTree,
}

/// Where a point stands in relation to an outline.
#[derive(Clone, Copy, Debug)]
pub struct Proximity {
    /// Negative inside the material.
    pub distance: f64,
    /// The unit direction in which the distance grows.
    pub normal: Vec2,
}

impl Proximity {
    pub const FAR: Self = Self { distance: f64::INFINITY, normal: Vec2::new(1.0, 0.0) };

    /// The nearer of the two, which tells on which side of the material the point is.
    pub fn or_nearer(self, other: Self) -> Self {
        if other.distance.abs() < self.distance.abs() { other } else { self }
    }
}

impl Outline {
    /// The outline along `segments`, which must close and so be at least two.
    pub fn new(segments: Vec<Segment>) -> Self {
        Self::stretch(segments[segments.len() - 1].end.normal(), segments)
    }

    /// A stretch of an outline, which is `arriving` at its start with this outward normal. The corner at its end
    /// belongs to the next stretch.
    pub fn stretch(arriving: Vec2, segments: Vec<Segment>) -> Self {
        Self { discs: DiscTree::new(segments.len(), |index| segments[index].bounds()), arriving, segments }
    }

    /// The segments, in order.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    pub fn proximity(&self, point: Vec2) -> Proximity {
        self.proximity_within(point, f64::INFINITY)
    }

    /// The same if `point` lies `within` this distance of it; else one that is no nearer than that.
    pub fn proximity_within(&self, point: Vec2, within: f64) -> Proximity {
        let mut nearest = Proximity::FAR;
        self.discs.visit_nearest(point, within, |index| {
            nearest = nearest.or_nearer(self.proximity_to(index, point));
            within.min(nearest.distance.abs())
        });
        nearest
    }

    /// The proximity of `point` to the segment `index`, or else to the corner at its start.
    fn proximity_to(&self, index: usize, point: Vec2) -> Proximity {
        /// A point that is nearer to a corner than this, in mm, has no direction from it.
        const AT_CORNER: f64 = 1e-9;
        let segment = &self.segments[index];
        if segment.is_beside(point) {
            return Proximity { distance: segment.offset(point), normal: segment.outwards(point) };
        }
        let arriving = index.checked_sub(1).map_or(self.arriving, |before| self.segments[before].end.normal());
        let outwards = segment.start.normal() + arriving;
        let away = point - segment.start.point;
        let distance = away.norm().copysign(away.dot(&outwards));
        Proximity { distance, normal: if distance.abs() > AT_CORNER { away / distance } else { outwards.normalize() } }
    }

    /// A place where the chord of one of the first `count` segments crosses any other chord.
    pub fn crossing(&self, count: usize) -> Option<Vec2> {
        let crosses = |&index: &usize| {
            let is_no_neighbour = |other: usize| (2..self.segments.len() - 1).contains(&index.abs_diff(other));
            self.crosses(&self.segments[index], is_no_neighbour)
        };
        (0..count).find(crosses).map(|index| self.segments[index].start.point)
    }

    /// Whether one of its chords crosses one of `other`.
    pub fn meets(&self, other: &Self) -> bool {
        let is_near = self.discs.bounds().distance(other.discs.bounds().centre) <= other.discs.bounds().radius;
        is_near && other.segments.iter().any(|segment| self.crosses(segment, |_| true))
    }

    /// Whether the chord of `segment` crosses that of one of its own whose index `counts`.
    fn crosses(&self, segment: &Segment, counts: impl Fn(usize) -> bool) -> bool {
        self.discs.any_in(segment.bounds(), |index| counts(index) && segment.chord_crosses(&self.segments[index]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Curve, arcs::fit_arcs, polar, spaced};

    fn outline(curves: &[Curve]) -> Outline {
        let segments = curves.iter().flat_map(|curve| fit_arcs(curve, 1e-6).unwrap());
        Outline::new(segments.flat_map(|segment| segment.pieces(0.7)).collect())
    }

    fn polygon(corners: [[f64; 2]; 4]) -> Outline {
        let side = |i: usize| Curve::Line { from: corners[i].into(), to: corners[(i + 1) % 4].into() };
        outline(&[0, 1, 2, 3].map(side))
    }

    #[test]
    fn distances_to_a_circle_and_a_square_are_signed() {
        let circle = outline(&Curve::circle(Vec2::zeros(), 5.0));
        for (i, radius) in spaced(0.1, 20.0, 99).enumerate() {
            assert!((circle.proximity(polar(radius, i as f64)).distance - (radius - 5.0)).abs() < 1e-12);
        }
        let square = polygon([[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]]);
        assert!((square.proximity(Vec2::new(7.0, 8.0)).distance - 5.0).abs() < 1e-12);
        assert!((square.proximity(Vec2::new(1.0, 2.0)).distance + 1.0).abs() < 1e-12);
        assert!(square.crossing(square.segments().len()).is_none());
    }

    #[test]
    fn a_bow_tie_crosses_itself() {
        let bow = polygon([[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.1]]);
        assert!((bow.crossing(bow.segments().len()).unwrap() - Vec2::new(2.0, 2.0)).norm() < 0.8);
    }
}
