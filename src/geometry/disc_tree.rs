//! A tree of discs over a row of things, which finds those near a point in logarithmic time.

use super::{Disc, Vec2};

/// A binary tree in preorder. Each disc holds a run of the things, and its children the halves.
pub struct DiscTree {
    discs: Vec<Disc>,
}

/// A node of the tree: its place in `discs`, and the run that it holds.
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

impl DiscTree {
    /// The tree over `count` things, at least one, of which each lies within the `disc` of its index.
    pub fn new(count: usize, disc: impl Fn(usize) -> Disc) -> Self {
        let mut tree = Self { discs: vec![Disc { centre: Vec2::zeros(), radius: 0.0 }; 2 * count - 1] };
        tree.enclose(tree.root(), &disc);
        tree
    }

    fn root(&self) -> Node {
        Node { index: 0, first: 0, count: self.discs.len().div_ceil(2) }
    }

    fn enclose(&mut self, node: Node, disc: &impl Fn(usize) -> Disc) -> Disc {
        self.discs[node.index] = if node.count == 1 {
            disc(node.first)
        } else {
            let [first, second] = node.children();
            Disc::around(self.enclose(first, disc), self.enclose(second, disc))
        };
        self.discs[node.index]
    }

    /// The disc that holds everything.
    pub fn bounds(&self) -> Disc {
        self.discs[0]
    }

    /// Visits each thing that may lie `within` this distance of `point`, the nearer ones first.
    /// Each `visit` gives the distance that still counts from then on.
    pub fn visit_nearest(&self, point: Vec2, within: f64, mut visit: impl FnMut(usize) -> f64) {
        self.descend(self.root(), point, within, &mut visit);
    }

    fn descend(&self, node: Node, point: Vec2, mut within: f64, visit: &mut impl FnMut(usize) -> f64) -> f64 {
        if node.count == 1 {
            return visit(node.first);
        }
        let bounded = |child: Node| (child, self.discs[child.index].distance(point));
        let [first, second] = node.children();
        let [first, second] = [bounded(first), bounded(second)];
        for (child, bound) in if second.1 < first.1 { [second, first] } else { [first, second] } {
            if bound < within {
                within = self.descend(child, point, within, visit);
            }
        }
        within
    }

    /// Whether a thing that may reach into `disc` passes the `test`.
    pub fn any_in(&self, disc: Disc, test: impl Fn(usize) -> bool) -> bool {
        self.any_under(self.root(), disc, &test)
    }

    fn any_under(&self, node: Node, disc: Disc, test: &impl Fn(usize) -> bool) -> bool {
        let own = self.discs[node.index];
        if (own.centre - disc.centre).norm_squared() > (own.radius + disc.radius).powi(2) {
            return false;
        }
        if node.count == 1 {
            return test(node.first);
        }
        let [first, second] = node.children();
        self.any_under(first, disc, test) || self.any_under(second, disc, test)
    }
}
