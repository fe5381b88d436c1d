//! A small piece of a wall, and the planes that show another to be clear of it.

use std::sync::{Arc, OnceLock};

use super::barrier::Barrier;
use super::cubic::{T, U, V};
use super::enclosure::{Enclosure, Standing, Tails};
use super::heading::Heading;
use super::passage::Course;
use super::piece::{Piece, Window};
use crate::geometry::polynomial::UNIT;
use crate::geometry::{Interval, Vec3};

/// A unit vector, and how far a tile reaches along it.
#[derive(Clone, Copy)]
struct Slab {
    direction: Vec3,
    reach: f64,
}

/// A plane that a tile does not pass.
pub struct Fence {
    pub point: Vec3,
    /// The unit normal, away from the tile.
    pub direction: Vec3,
}

/// A tile meets many others, so it keeps its barrier and its halves once they have been asked for.
pub struct Tile {
    pub piece: Arc<Piece>,
    pub window: Window,
    pub shape: Standing,
    pub heading: Heading,
    /// Whether it is only the sliver along an edge, which stands for the corner there.
    pub is_corner: bool,
    tails: Tails,
    /// Between its two rails, along its normal, and between its two ends.
    slabs: [Slab; 3],
    barrier: OnceLock<Box<Barrier>>,
    /// Along u and along v.
    halves: [OnceLock<Box<[Tile; 2]>>; 2],
}

impl Tile {
    pub fn new(piece: Arc<Piece>, window: Window) -> Self {
        let mut terms = piece.restricted(window);
        let heading = Heading::of(&piece, &terms);
        let shape = Standing::of(&piece, &mut terms);
        let normal = shape.normal;
        let slabs = [normal.cross(&shape.arm(V)), normal, normal.cross(&shape.arm(U))].map(|square| {
            let direction = square.normalize();
            Slab { direction, reach: shape.reach(direction) }
        });
        Self {
            piece,
            window,
            tails: shape.tails(),
            shape,
            heading,
            is_corner: false,
            slabs,
            barrier: OnceLock::new(),
            halves: Default::default(),
        }
    }

    /// The corner at which this tile starts.
    pub fn corner(&self) -> Self {
        self.edge(U, UNIT.low).marked(true)
    }

    /// The sliver along the edge of its piece at which the coordinate u or v has this `end`.
    pub fn edge(&self, coordinate: usize, end: f64) -> Self {
        /// Narrow enough to have no width that counts, and wide enough to keep its normal.
        const SLIVER: f64 = 1e-5;
        let sliver = Interval::about(end, SLIVER).shared_with(UNIT);
        let window =
            if coordinate == U { Window { u: sliver, ..self.window } } else { Window { v: sliver, ..self.window } };
        Self::new(self.piece.clone(), window)
    }

    fn marked(self, is_corner: bool) -> Self {
        if is_corner { Self { is_corner, heading: Heading::ANY, ..self } } else { self }
    }

    /// Its two halves along the coordinate u or v.
    pub fn halves(&self, coordinate: usize) -> &[Self; 2] {
        self.halves[coordinate].get_or_init(|| {
            let windows = match coordinate {
                U => self.window.u.halves().map(|u| Window { u, ..self.window }),
                _ => self.window.v.halves().map(|v| Window { v, ..self.window }),
            };
            Box::new(windows.map(|window| Self::new(self.piece.clone(), window).marked(self.is_corner)))
        })
    }

    /// By coordinate, how far it is from being a parallelogram.
    pub fn bulge(&self) -> Vec3 {
        self.tails[1]
    }

    pub fn carried(&self, course: &Course) -> Enclosure {
        self.shape.carried(&self.tails, course)
    }

    pub fn barrier(&self) -> &Barrier {
        self.barrier.get_or_init(|| Box::new(Barrier::of(&self.shape)))
    }

    /// Whether `other` stays `distance` away from `slab`, on either side.
    fn is_clear_of(&self, slab: Slab, other: &Enclosure, distance: f64) -> bool {
        let spare = slab.direction.dot(&(other.centre() - self.shape.centre())).abs() - slab.reach - distance;
        spare > 0.0 && spare >= other.reach(slab.direction)
    }

    /// The plane along the rail or the end that `point` is furthest beyond.
    pub fn fence_towards(&self, point: Vec3) -> Fence {
        let [rails, _, ends] = self.slabs;
        let offset = point - self.shape.centre();
        let beyond = |slab: Slab| slab.direction.dot(&offset).abs() - slab.reach;
        let slab = if beyond(rails) >= beyond(ends) { rails } else { ends };
        let direction = slab.direction * slab.direction.dot(&offset).signum();
        Fence { point: self.shape.centre() + slab.reach * direction, direction }
    }

    /// Whether `point` lies over it, or nearly, and not beyond its rails or its ends.
    pub fn is_under(&self, point: Vec3) -> bool {
        const MARGIN: f64 = 1.3;
        /// In mm. It keeps the slivers of corners and the strips of sections in play.
        const SIDE_STEP: f64 = 0.01;
        let [rails, _, ends] = self.slabs;
        let offset = point - self.shape.centre();
        [rails, ends].iter().all(|slab| slab.direction.dot(&offset).abs() < MARGIN * slab.reach + SIDE_STEP)
    }

    /// Whether `other` stays `distance` away from the box about it.
    pub fn is_plainly_apart(&self, other: &Enclosure, distance: f64) -> bool {
        self.slabs.iter().any(|&slab| self.is_clear_of(slab, other, distance))
    }

    /// Whether a plane parts an edge or a corner of the one from those of the other.
    pub fn has_edges_apart(&self, other: &Enclosure, distance: f64) -> bool {
        let between = other.centre() - self.shape.centre();
        let [across, along] = [U, V].map(|coordinate| self.shape.arm(coordinate));
        let directions = [
            along.cross(&between).cross(&along),
            other.arm(V).cross(&between).cross(&other.arm(V)),
            along.cross(&other.arm(T)),
            along.cross(&other.arm(V)),
            along.cross(&other.arm(U)),
            across.cross(&other.arm(V)),
            across.cross(&other.arm(U)),
            between,
        ];
        directions.into_iter().map(|direction| direction.normalize()).any(|direction| {
            // The arms alone show at little cost that most of these planes fail.
            let arms = [across, along, other.arm(U), other.arm(V), other.arm(T)];
            direction.dot(&between).abs() > arms.iter().map(|arm| direction.dot(arm).abs()).sum::<f64>() + distance
                && self.is_clear_of(Slab { direction, reach: self.shape.reach(direction) }, other, distance)
        })
    }
}
