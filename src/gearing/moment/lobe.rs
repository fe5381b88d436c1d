//! One lobe of the cam pair, on its hub.
//!
//! The paper's t is the base radius less the moment. The tip has the least t and the foot the most.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::cam_surface::CamSurface;
use crate::assembly::{Flank, FlankPoint, FlankSurface, Patch, Sweep, Wall};
use crate::cache::Cache;
use crate::gearing::pair::Role;
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Frame, Interval, Turn, bearing, lerp, polar};

/// The working surface ends at this share of the t at which it folds, so that it keeps a normal.
const FOLD_SHARE: f64 = 0.99;
/// That fold is sought in so many steps, up to this many times the most t.
const FOLD_STEPS: usize = 4;
const FOLD_REACH: f64 = 1.02;
/// The thickness of a lobe behind its tip, in radians.
const BACKING: f64 = 0.25;
/// The rest of the hub is this many arcs, so that none spans half a turn.
const HUB_ARCS: usize = 3;
/// Trims that change within this many mm of each other share one wall's end.
const SAME_LEVEL: f64 = 1e-6;
const KEPT_TRIMS: usize = 256;

/// The curves of a section, anticlockwise.
#[derive(Clone, Copy)]
enum Piece {
    Back,
    Tip,
    Flank,
    /// From the foot of the flank down to the hub.
    Front,
    Hub(usize),
}

#[derive(Clone)]
pub struct Lobe {
    pub surface: Arc<CamSurface>,
    /// The pinion uses the paper's heights from `z_range`, and the wheel their negatives.
    role: Role,
    z_range: Interval,
    pub t_range: Interval,
    pub hub_radius: f64,
    /// The radius beyond which it would hit its mate's hub.
    pub reach: f64,
    /// Its turn about the axis.
    pub phase: f64,
}

impl Lobe {
    /// The whole `surface`, with no hub and no mate to trim it.
    pub fn new(role: Role, surface: CamSurface, z_range: Interval) -> Self {
        let t_range = surface.t_range;
        Self { surface: Arc::new(surface), role, z_range, t_range, hub_radius: 0.0, reach: f64::INFINITY, phase: 0.0 }
    }

    pub fn moment(&self) -> f64 {
        self.surface.moment
    }

    /// The heights of its two faces.
    pub fn faces(&self) -> Interval {
        Interval::new(0.0, self.z_range.length())
    }

    /// The size of the paper's z at the part's own `z`.
    fn height(&self, z: f64) -> f64 {
        match self.role {
            Role::Pinion => self.z_range.low + z,
            Role::Wheel => self.z_range.high - z,
        }
    }

    /// From the base circle.
    pub fn roll_length(&self, t: f64, z: f64) -> f64 {
        self.surface.at(t).roll_length(self.height(z))
    }

    fn frame(&self, t: f64, z: f64) -> Frame {
        let curve = self.surface.at(t);
        curve.at(curve.roll_length(self.height(z))).turned(Turn::new(self.phase))
    }

    pub fn radius(&self, t: f64, z: f64) -> f64 {
        self.frame(t, z).point.norm()
    }

    /// The angle at which a point's normal touches its base circle, not wrapped.
    pub fn base_angle(&self, t: f64, z: f64) -> f64 {
        self.phase + self.surface.at(t).base_angle(self.roll_length(t, z))
    }

    /// The angle of a point, not wrapped.
    pub fn angle(&self, t: f64, z: f64) -> f64 {
        self.base_angle(t, z) + self.roll_length(t, z).atan2(self.moment() + t)
    }

    /// The most t before the fold, or one beyond the foot if the surface has none up to there.
    pub fn fold(&self, z: f64) -> f64 {
        let above_fold = |t: f64| {
            let curve = self.surface.at(t);
            curve.roll_length(self.height(z)) - curve.roll_length_for(0.0)
        };
        let Interval { low, high } = self.surface.t_range;
        FOLD_SHARE * first_negative(above_fold, low, FOLD_REACH * high, FOLD_STEPS).unwrap_or(FOLD_REACH * high)
    }

    fn foot(&self, z: f64) -> f64 {
        self.t_range.high.min(self.fold(z))
    }

    pub fn tip(&self, z: f64) -> f64 {
        self.flank(z).low
    }

    /// The t from its tip to its foot.
    fn flank(&self, z: f64) -> Interval {
        let foot = self.foot(z);
        let beyond_reach = |t: f64| self.radius(t, z) - self.reach;
        Interval::new(root(beyond_reach, self.t_range.low, foot, 1e-13).unwrap_or(self.t_range.low), foot)
    }

    pub fn foot_radius(&self, z: f64) -> f64 {
        self.radius(self.foot(z), z)
    }

    /// The angle that the lobe takes up on its hub.
    pub fn extent(&self, z: f64) -> f64 {
        self.angle(self.foot(z), z) - self.angle(self.tip(z), z) + BACKING
    }

    /// The working surface, for the analyses.
    pub fn working_flank(&self) -> Flank {
        Flank(Arc::new(WorkingFlank { lobe: self.clone(), trims: Cache::holding(KEPT_TRIMS) }))
    }

    /// One `piece` of the section at `z`.
    fn curve(&self, piece: Piece, z: f64) -> Curve {
        let foot = || self.frame(self.foot(z), z).point;
        let tip = || self.frame(self.tip(z), z).point;
        match piece {
            Piece::Back => {
                let tip = tip();
                let back = bearing(tip) - BACKING;
                Curve::Line { from: polar(self.hub_radius, back), to: polar(tip.norm(), back) }
            }
            Piece::Tip => {
                let tip = tip();
                Curve::concentric(tip.norm(), bearing(tip) - BACKING, BACKING)
            }
            Piece::Flank => {
                // The flank lengthens fast as t falls, so the parameter is even in its logarithm.
                let [to, from] = self.flank(z).ends().map(f64::ln);
                let lobe = self.clone();
                Curve::free(move |u| lobe.frame(lerp(from, to, u).exp(), z)).reversed()
            }
            Piece::Front => {
                let foot = foot();
                Curve::Line { from: foot, to: polar(self.hub_radius, bearing(foot)) }
            }
            Piece::Hub(index) => {
                let sweep = (TAU - self.extent(z)) / HUB_ARCS as f64;
                Curve::concentric(self.hub_radius, bearing(foot()) + sweep * index as f64, sweep)
            }
        }
    }

    /// One wall between each two heights at which another trim takes over, and none that twists far.
    pub fn walls(&self) -> Vec<Wall> {
        let Interval { low: least_t, high: most_t } = self.t_range;
        let [bottom, top] = self.faces().ends();
        let at_fold = root(|z| self.fold(z) - most_t, bottom, top, 1e-13);
        let at_reach = root(|z| self.radius(least_t, z) - self.reach, bottom, top, 1e-13);
        let mut levels: Vec<_> = [Some(bottom), at_fold, at_reach, Some(top)].into_iter().flatten().collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|upper, lower| *upper - *lower < SAME_LEVEL);
        // The last one may be a trim just below the top.
        levels.pop();
        levels.push(top);

        let pieces =
            [Piece::Back, Piece::Tip, Piece::Flank, Piece::Front].into_iter().chain((0..HUB_ARCS).map(Piece::Hub));
        let patch = |piece: Piece| {
            let lobe = self.clone();
            Arc::new(move |z| lobe.curve(piece, z)) as Patch
        };
        let sweep = Sweep::Free(pieces.map(patch).collect());
        let mut walls = Vec::new();
        for ends in levels.windows(2) {
            let span = Interval::new(ends[0], ends[1]);
            let twist = self.angle(least_t, span.high) - self.angle(least_t, span.low);
            walls.extend(Wall::bands(span, twist.abs(), &sweep, 1));
        }
        walls
    }
}

/// The analyses ask for many points of each section, whose trims cost far more than a point.
struct WorkingFlank {
    lobe: Lobe,
    /// By the bits of z.
    trims: Cache<u64, Interval>,
}

impl WorkingFlank {
    /// From the foot.
    fn section(&self, z: f64) -> impl Fn(f64) -> Frame {
        let flank = self.trims.get(z.to_bits(), || self.lobe.flank(z));
        move |u| self.lobe.frame(flank.at(1.0 - u), z)
    }
}

impl FlankSurface for WorkingFlank {
    fn at(&self, u: f64, z: f64) -> Frame {
        self.section(z)(u)
    }

    fn at_radius(&self, radius: f64, z: f64) -> FlankPoint {
        FlankPoint::at_radius(self.section(z), radius)
    }
}
