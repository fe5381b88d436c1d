//! A closed chain of arcs that answers distance queries in logarithmic time.

use super::Vec2;
use super::arcs::Segment;

/// A closed chain of segments, with material on its left.
pub struct Outline {
    segments: Vec<Segment>,
    /// A binary tree in preorder. Each disc holds a run of segments, and its children the halves.
    discs: Vec<Disc>,
}

/// Where a point stands in relation to an outline.
#[derive(Clone, Copy, Debug)]
pub struct Proximity {
    /// Negative inside the material.
    pub distance: f64,
    /// The unit direction in which the distance grows.
    pub normal: Vec2,
}

#[derive(Clone, Copy)]
struct Disc {
    centre: Vec2,
    radius: f64,
}

impl Disc {
    fn around(a: Self, b: Self) -> Self {
        let apart = (b.centre - a.centre).norm();
        let radius = (apart + a.radius + b.radius) / 2.0;
        match (radius <= a.radius, radius <= b.radius) {
            (true, _) => a,
            (_, true) => b,
            _ => Self { centre: a.centre.lerp(&b.centre, (radius - a.radius) / apart), radius },
        }
    }

    fn distance(&self, point: Vec2) -> f64 {
        (point - self.centre).norm() - self.radius
    }
}

/// A node of the tree: its place in `discs`, and the run of segments that it holds.
#[derive(Clone, Copy)]
struct Node {
    index: usize,
    first: usize,
    count: usize,
}

impl Node {
    fn children(self) -> [Self; 2] {
        let half = self.count / 2;
        [
            Self { index: self.index + 1, first: self.first, count: half },
            Self { index: self.index + 2 * half, first: self.first + half, count: self.count - half },
        ]
    }
}

impl Outline {
    /// The outline along `segments`, which must close and so be at least two.
    pub fn new(segments: Vec<Segment>) -> Self {
        let discs = vec![Disc { centre: Vec2::zeros(), radius: 0.0 }; 2 * segments.len() - 1];
        let mut outline = Self { segments, discs };
        outline.enclose(outline.root());
        outline
    }

    fn root(&self) -> Node {
        Node { index: 0, first: 0, count: self.segments.len() }
    }

    fn enclose(&mut self, node: Node) -> Disc {
        self.discs[node.index] = if node.count == 1 {
            let (start, end) = (self.segments[node.first].start.point, self.segments[node.first].end.point);
            Disc { centre: (start + end) / 2.0, radius: (end - start).norm() / 2.0 }
        } else {
            let [a, b] = node.children().map(|child| self.enclose(child));
            Disc::around(a, b)
        };
        self.discs[node.index]
    }

    /// The segments, in order.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The signed distance of `point` from the outline.
    pub fn proximity(&self, point: Vec2) -> Proximity {
        let mut best = Proximity { distance: f64::INFINITY, normal: Vec2::x() };
        self.search(self.root(), point, &mut best);
        best
    }

    fn search(&self, node: Node, point: Vec2, best: &mut Proximity) {
        if node.count == 1 {
            return self.approach(node.first, point, best);
        }
        let mut children = node.children().map(|child| (self.discs[child.index].distance(point), child));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (distance, child) in children {
            if distance < best.distance.abs() {
                self.search(child, point, best);
            }
        }
    }

    /// Improves `best` with the segment `index` and the corner at its start.
    fn approach(&self, index: usize, point: Vec2, best: &mut Proximity) {
        let segment = &self.segments[index];
        let found = if segment.is_beside(point) {
            let (distance, normal) = segment.offset(point);
            Proximity { distance, normal }
        } else {
            let before = &self.segments[index.checked_sub(1).unwrap_or(self.segments.len() - 1)];
            let (away, outwards) = (point - segment.start.point, segment.start.normal() + before.end.normal());
            let distance = away.norm().copysign(away.dot(&outwards));
            Proximity { distance, normal: if distance.abs() > 1e-9 { away / distance } else { outwards.normalize() } }
        };
        if found.distance.abs() < best.distance.abs() {
            *best = found;
        }
    }

    /// A place where the chord of one of the first `count` segments crosses any other chord.
    pub fn crossing(&self, count: usize) -> Option<Vec2> {
        (0..count).find(|&index| self.crosses(index, self.root())).map(|index| self.segments[index].start.point)
    }

    fn crosses(&self, index: usize, node: Node) -> bool {
        let ends = |i: usize| [self.segments[i].start.point, self.segments[i].end.point];
        let [a, b] = ends(index);
        if self.discs[node.index].distance(a) > self.segments[index].length {
            return false;
        }
        if node.count > 1 {
            return node.children().into_iter().any(|child| self.crosses(index, child));
        }
        let steps = index.abs_diff(node.first);
        let [c, d] = ends(node.first);
        let parts = |p: Vec2, q: Vec2, r: Vec2, s: Vec2| (q - p).perp(&(r - p)) * (q - p).perp(&(s - p)) < -1e-24;
        steps > 1 && steps + 1 < self.segments.len() && parts(a, b, c, d) && parts(c, d, a, b)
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
