//! One cell of the search: two tiles over a stretch of time. It is proved clear, or else it names
//! the division that is likeliest to decide it.

use super::barrier::{Barrier, Height};
use super::cubic::{T, U, V};
use super::enclosure::{Enclosure, Standing};
use super::limits::TINY;
use super::lowest::Lowest;
use super::tile::Tile;
use crate::geometry::Vec3;

/// A cell whose lowest point is less than this share of its doubt below the floor may still be clear.
const HOPE: f64 = 0.3;

/// How one tile, as it moves, stands over the barrier of the other.
pub struct Trial<'a> {
    barrier: &'a Barrier,
    moving: &'a Enclosure,
    height: Height,
    pub lowest: Lowest,
    /// What the shape of the standing tile adds to the height that is needed.
    standing_doubt: f64,
}

impl<'a> Trial<'a> {
    /// Tries to prove that no gap between `moving` and the tile of `barrier` is below `floor`, which may be negative.
    #[inline(always)]
    pub fn new(barrier: &'a Barrier, moving: &'a Enclosure, floor: f64) -> Self {
        let needed = barrier.height_for(floor, 0.0);
        let height = barrier.height(moving);
        let standing_doubt = barrier.swell + needed - floor;
        Self { barrier, moving, lowest: Lowest::of(&height.cubic), height, standing_doubt }
    }

    /// How much lower than at its lowest point the gap can be.
    pub fn doubt(&self) -> f64 {
        let doubt = self.lowest.total_doubt() + self.height.cubic.rest + self.standing_doubt;
        if doubt.is_nan() { f64::INFINITY } else { doubt }
    }

    pub fn is_clear(&self, floor: f64) -> bool {
        self.lowest.value - self.doubt() >= floor
    }

    /// A second try, for a lowest point that lies beyond an edge of the `standing` tile, where the barrier
    /// goes on but the tile does not. The barrier is tilted down about that edge, so it still covers the tile.
    pub fn is_clear_once_tilted(&self, standing: &Tile, floor: f64) -> bool {
        /// The tilt is this many times what would just clear the lowest point,
        const SURPLUS: f64 = 1.5;
        /// and is not tried if that is steeper than this.
        const STEEPEST: f64 = 0.7;
        let fence = standing.fence_towards(self.lowest_point());
        let beyond = fence.direction.dot(&(self.lowest_point() - fence.point));
        let tilt = SURPLUS * (floor + self.doubt() - self.lowest.value) / beyond;
        if !(0.0..STEEPEST).contains(&tilt) {
            return false;
        }
        let way = self.moving.along(fence.direction, fence.point);
        let height = self.height.cubic.plus(tilt, &way);
        let lowest = Lowest::of(&height);
        let doubt = lowest.total_doubt() + height.rest + self.barrier.swell;
        lowest.value - doubt >= self.barrier.height_for(floor, tilt)
    }

    /// Whether less doubt may well clear the cell.
    pub fn is_promising(&self, floor: f64) -> bool {
        self.doubt().is_finite() && self.lowest.value + HOPE * self.doubt() >= floor
    }

    /// By coordinate of the moving tile, how far it reaches across the valley, if it meets one.
    pub fn across_valley(&self) -> Option<Vec3> {
        self.lowest.is_in_valley.then(|| self.height.cubic.squares().abs())
    }

    /// About where the moving tile is lowest.
    pub fn lowest_point(&self) -> Vec3 {
        self.moving.near(self.lowest.place)
    }

    /// Whether the standing tile is so ill suited that the other's barrier may do better.
    pub fn is_limited_by_barrier(&self) -> bool {
        2.0 * self.standing_doubt > self.doubt()
    }

    /// By coordinate, the doubt that is due to the moving tile and that due to the standing one.
    pub fn blame(&self) -> [Vec3; 2] {
        let shared = self.lowest.shared_doubt + self.height.cubic.rest;
        let moving = self.lowest.doubt + shared * self.barrier.blame_for(&self.height, self.moving);
        [moving, self.standing_doubt * self.barrier.blame]
    }
}

/// A way to halve a cell.
#[derive(Clone, Copy, Debug)]
pub enum Division {
    /// The first body's tile, along u or v.
    First(usize),
    Second(usize),
    Time,
}

impl Division {
    /// The division that matters most, given weights by coordinate for each tile.
    pub fn heaviest(first: Vec3, second: Vec3) -> Self {
        let choices = [
            (Self::First(U), first[U]),
            (Self::Second(U), second[U]),
            (Self::First(V), first[V]),
            (Self::Second(V), second[V]),
            (Self::Time, first[T].max(second[T])),
        ];
        choices.into_iter().fold(choices[0], |heaviest, next| if next.1 > heaviest.1 { next } else { heaviest }).0
    }

    /// This division, unless what it halves is tiny already; then the [largest](Self::largest).
    /// That is why every search ends.
    pub fn or_largest(self, first: &Enclosure, second: &Standing) -> Option<Self> {
        let halved = match self {
            Self::First(coordinate) => first.arm(coordinate),
            Self::Second(coordinate) => second.arm(coordinate),
            Self::Time => first.arm(T),
        };
        if halved.norm() >= TINY { Some(self) } else { Self::largest(first, second) }
    }

    /// The division of the largest extent of two tiles in one frame; `None` if none is large enough to matter.
    pub fn largest(first: &Enclosure, second: &Standing) -> Option<Self> {
        let [ours, theirs] = [extent(first, second), extent(second, first)];
        (ours.max() >= TINY || theirs.max() >= TINY).then(|| Self::heaviest(ours, theirs))
    }
}

/// By coordinate, how far `tile` reaches in ways that can bring it to `other`. Where their rails run
/// side by side their length counts for nothing, so a long tooth is not cut up without need.
fn extent<const OWN: usize, const OTHER: usize>(tile: &Enclosure<OWN>, other: &Enclosure<OTHER>) -> Vec3 {
    let astray = tile.arm(V).cross(&other.arm(V)).norm() / other.arm(V).norm().max(f64::MIN_POSITIVE);
    Vec3::new(tile.arm(U).norm(), astray, tile.arm(T).norm()) + tile.bulge()
}
