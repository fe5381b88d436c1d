//! Where one pair of flanks first touches, in three dimensions and edges included.
//!
//! Each point of the driver's flank allows the driven part to turn back only so far before its
//! flank reaches that point. The least of these turns is the contact. Nothing assumes a ratio: the
//! nominal motion only serves as the zero from which the turn is counted.

use std::f64::consts::{PI, TAU};

use nalgebra::{Isometry3, Translation3, UnitQuaternion};

use crate::analysis::parallel::ParallelPair;
use crate::assembly::{Flank, Flanks};
use crate::design::{Misalignment, Run};
use crate::geometry::roots::{least, root};
use crate::geometry::{Vec3, angle_between, spaced};

/// Normals that differ by more than this, in radians, belong to an edge and not to tangent flanks.
const TANGENT: f64 = 2e-5;

/// A pair of flanks on their axes.
#[derive(Clone)]
pub struct Pair<'a> {
    pub flanks: &'a Flanks,
    /// From the driver's fixed frame to the driven part's, before either has turned.
    into_driven: Isometry3<f64>,
    pub nominal: &'a ParallelPair,
}

#[derive(Clone, Copy, Debug)]
pub struct Touch {
    /// The driver's angle.
    pub angle: f64,
    /// How far the driven part is ahead of its nominal angle.
    pub lead: f64,
    /// The parameter and the height on each flank.
    pub places: [[f64; 2]; 2],
}

impl<'a> Pair<'a> {
    pub fn new(nominal: &'a ParallelPair, errors: &Misalignment) -> Self {
        let flanks = &nominal.flanks;
        let axis = nominal.driven_origin;
        let top = flanks.runs[flanks.runs.len() - 1].1[1];
        let middle = Vec3::z() * (flanks.runs[0].1[0] + top) / 2.0;
        let place = axis + middle + Vec3::new(errors.center_distance * axis.x.signum(), 0.0, errors.axial);
        let tilt = UnitQuaternion::from_euler_angles(errors.tilt[0], errors.tilt[1], 0.0);
        let into_driven = (Isometry3::from_parts(place.into(), tilt) * Translation3::from(-middle)).inverse();
        Self { flanks, into_driven, nominal }
    }

    /// The driven part's nominal speed over the driver's; negative for external gears.
    pub fn ratio(&self) -> f64 {
        self.nominal.ratio()
    }

    /// From the driver's frame to the driven part's, at the driver's `angle` and with this `lead`.
    pub fn placement(&self, angle: f64, lead: f64) -> Isometry3<f64> {
        let driven = self.nominal.driven_angle(angle) + lead * self.ratio().signum();
        Isometry3::rotation(-driven * Vec3::z()) * self.into_driven * Isometry3::rotation(angle * Vec3::z())
    }

    /// The driver's angles, counted at z = 0, between which a section of its flank is within reach of the driven one.
    pub fn window(&self) -> [f64; 2] {
        let z = self.flanks.runs[0].0.span[0];
        let radii = [0.0, 1.0].map(|u| self.flanks.driven.at(u, z).point.norm());
        let within = |angle: &f64| {
            let radius = self
                .placement(*angle, 0.0)
                .transform_point(&self.flanks.driver.point(1.0, z).into())
                .coords
                .xy()
                .norm();
            (radius - radii[1]) * (radii[0] - radii[1]) > 0.0
        };
        let (pitch, steps) = (self.flanks.pitch.unwrap_or(TAU), 1440);
        let reached = || spaced(-PI, PI, steps).filter(within);
        let margin = pitch / 2.0 + TAU / steps as f64;
        [(reached().next().unwrap_or(0.0) - margin).max(-PI), (reached().next_back().unwrap_or(0.0) + margin).min(PI)]
    }

    /// The contact at the driver's `angle`, if the flanks are within reach of each other.
    pub fn touch(&self, angle: f64, window: [f64; 2]) -> Option<Touch> {
        let (placement, twist) = (self.placement(angle, 0.0), self.flanks.twist);
        let in_run = |&(run, theirs): &(Run, [f64; 2])| {
            let mut span = run.span;
            if twist != 0.0 {
                let [a, b] =
                    window.map(|end| run.span[0] + ((end - angle) / twist - run.advance(run.span[0])) * run.sense);
                span = [span[0].max(a.min(b)), span[1].min(a.max(b))];
            }
            let slice =
                Slice { flanks: self.flanks, placement, spans: [run.span, theirs], sense: self.ratio().signum() };
            let samples = 4 + (5.0 * (twist * (span[1] - span[0])).abs() / self.flanks.pitch.unwrap_or(TAU)) as usize;
            let z = (span[0] < span[1]).then(|| least(|z| slice.nearest(z).1, span[0], span[1], samples.min(60)).0)?;
            let (u, lag) = slice.nearest(z);
            let (_, places) = slice.lag(u, z)?;
            Some(Touch { angle, lead: -lag, places })
        };
        self.flanks.runs.iter().filter_map(in_run).max_by(|a, b| a.lead.total_cmp(&b.lead))
    }

    /// Whether an edge of either flank touches, rather than the two faces.
    pub fn is_on_edge(&self, touch: &Touch) -> bool {
        let [ours, theirs] = touch.places;
        let driver = self.placement(touch.angle, touch.lead) * normal(&self.flanks.driver, ours, &self.flanks.runs);
        driver.cross(&normal(&self.flanks.driven, theirs, &self.flanks.runs)).norm() > TANGENT
    }
}

/// The unit normal of `flank`, of either sign.
fn normal(flank: &Flank, [u, z]: [f64; 2], runs: &[(Run, [f64; 2])]) -> Vec3 {
    // The step stays on this side of a herringbone's apex.
    let apex = runs[0].0.span[1];
    let step = if z < apex - 1e-9 && z > apex / 2.0 { -1e-6 } else { 1e-6 };
    flank.at(u, z).tangent.push(0.0).cross(&(flank.point(u, z + step) - flank.point(u, z))).normalize()
}

/// One run of both flanks in one position.
struct Slice<'a> {
    flanks: &'a Flanks,
    placement: Isometry3<f64>,
    spans: [[f64; 2]; 2],
    sense: f64,
}

impl Slice<'_> {
    /// The driver's point in the driven part's frame, and its height on the driver. It is moved
    /// along the driver's flank as far as is needed to lie between the ends of the driven face.
    fn point(&self, u: f64, mut z: f64) -> Option<(Vec3, f64)> {
        let [ours, theirs] = self.spans;
        for _ in 0..6 {
            let point = self.placement.transform_point(&self.flanks.driver.point(u, z).into()).coords;
            let excess = point.z - point.z.clamp(theirs[0], theirs[1]);
            if excess.abs() < 1e-12 {
                return (ours[0] - 1e-9..=ours[1] + 1e-9).contains(&z).then_some((point, z));
            }
            z -= excess / self.placement.rotation.to_rotation_matrix()[(2, 2)];
        }
        None
    }

    /// Positive if the point lies between the driven flank's root and tip radius.
    fn depth(&self, u: f64, z: f64) -> f64 {
        self.point(u, z).map_or(-1.0, |(point, _)| {
            let [root, tip] = [0.0, 1.0].map(|u| self.flanks.driven.at(u, point.z).point.norm());
            (point.xy().norm() - root.min(tip)).min(root.max(tip) - point.xy().norm())
        })
    }

    /// How far the driven part may lag before it reaches the driver's point, and where on both flanks.
    fn lag(&self, u: f64, z: f64) -> Option<(f64, [[f64; 2]; 2])> {
        let (point, z) = self.point(u, z)?;
        let v = self.flanks.driven.parameter_at(point.xy().norm(), point.z);
        let lag = self.sense * angle_between(point.xy(), self.flanks.driven.at(v, point.z).point);
        Some((lag, [[u, z], [v, point.z]]))
    }

    /// The parameter of the nearest point in the section at `z`, and its lag.
    fn nearest(&self, z: f64) -> (f64, f64) {
        let samples: Vec<_> = spaced(0.0, 1.0, 6).map(|u| (u, self.depth(u, z) >= 0.0)).collect();
        let (mut best, mut start) = ((0.0, f64::INFINITY), 0.0);
        for (index, pair) in samples.windows(2).enumerate() {
            let ((from, was_in), (to, is_in)) = (pair[0], pair[1]);
            let border = || root(|u| self.depth(u, z), from, to, 1e-14).unwrap_or(from);
            if !was_in && is_in {
                start = border();
            }
            if (was_in && !is_in) || (is_in && index + 2 == samples.len()) {
                let found = least(
                    |u| self.lag(u, z).map_or(f64::INFINITY, |lag| lag.0),
                    start,
                    if is_in { to } else { border() },
                    3,
                );
                best = if found.1 < best.1 { found } else { best };
            }
        }
        best
    }
}
