//! Khatetovski's own pair: two single lobes that drive each other through part of a turn.
//!
//! Each working surface is a barrel with L = 0, where the paper's t is the base radius less the
//! moment. The pinion uses heights from `z_range`, and the wheel their negatives.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use super::Barrel;
use crate::assembly::{
    Assembly, Figure, Flank, Flanks, Joint, Mate, Motion, Notes, Part, Patch, Play, Sweep, Wall, figures,
};
use crate::design::{Cam, Fault, Run, short, steps};
use crate::gearing::Bare;
use crate::gearing::round::{PAIR, pair_bodies};
use crate::gearing::shaft::Core;
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Frame, Interval, Turn, Vec2, bearing, left_of, lerp, polar};

/// The working surface ends at this share of the t at which it folds, so that it keeps a normal.
const FOLD_SHARE: f64 = 0.99;
/// The most that a lobe takes up of its hub, in radians.
const MAX_EXTENT: f64 = 2.4;
/// The thickness of a lobe behind its tip, in radians.
const BACKING: f64 = 0.25;
/// The share of the contact that the motion leaves out at each end, where edges touch.
const END_MARGIN: f64 = 0.02;

#[derive(Clone, Copy)]
struct Lobe {
    barrel: Barrel,
    /// 1 for the pinion and −1 for the wheel: the sign of its heights, and of q.
    sense: f64,
    z_range: [f64; 2],
    t_range: [f64; 2],
    hub: f64,
    /// The radius beyond which it would hit its mate's hub.
    reach: f64,
    phase: f64,
}

impl Lobe {
    /// The size of the paper's z at the part's own `z`.
    fn height(&self, z: f64) -> f64 {
        if self.sense > 0.0 { self.z_range[0] + z } else { self.z_range[1] - z }
    }

    /// The barrel's q and l.
    fn parameters(&self, t: f64, z: f64) -> (f64, f64) {
        let k = self.barrel.moment / (self.barrel.moment + t);
        let q = (1.0 - k * k).sqrt();
        (self.sense * q, self.height(z) * k / q)
    }

    fn frame(&self, t: f64, z: f64) -> Frame {
        let (q, l) = self.parameters(t, z);
        let (point, normal) = self.barrel.at(q, l);
        Frame { point, tangent: -left_of(normal) }.turned(Turn::new(self.phase))
    }

    /// The angle of a point, not wrapped.
    fn angle(&self, t: f64, z: f64) -> f64 {
        let (q, l) = self.parameters(t, z);
        self.phase + self.barrel.base_angle(q, l) + l.atan2(self.barrel.base_radius(q))
    }

    /// The surface folds where its height is M q² / k².
    fn fold(&self, z: f64) -> f64 {
        let moment = self.barrel.moment;
        FOLD_SHARE * ((moment * (moment + self.height(z))).sqrt() - moment)
    }

    /// The t at the foot and at the tip.
    fn ends(&self, z: f64) -> [f64; 2] {
        let foot = self.t_range[1].min(self.fold(z));
        let beyond = |t: f64| self.frame(t, z).point.norm() - self.reach;
        [foot, root(beyond, self.t_range[0], foot, 1e-13).unwrap_or(self.t_range[0])]
    }

    fn flank(&self, z: f64) -> Curve {
        let ([foot, tip], lobe) = (self.ends(z).map(f64::ln), *self);
        Curve::free(move |u| lobe.frame(lerp(foot, tip, u).exp(), z))
    }

    /// The angle that the lobe takes up on its hub.
    fn extent(&self, z: f64) -> f64 {
        let [foot, tip] = self.ends(z);
        self.angle(foot, z) - self.angle(tip, z) + BACKING
    }

    fn section(&self, z: f64) -> Vec<Curve> {
        let flank = self.flank(z);
        let (foot, tip, rest) = (flank.point(0.0), flank.point(1.0), (TAU - self.extent(z)) / 3.0);
        let back = bearing(tip) - BACKING;
        let mut curves = vec![
            Curve::Line { from: polar(self.hub, back), to: polar(tip.norm(), back) },
            Curve::concentric(tip.norm(), back, BACKING),
            flank.reversed(),
            Curve::Line { from: foot, to: polar(self.hub, bearing(foot)) },
        ];
        curves.extend((0..3).map(|third| Curve::concentric(self.hub, bearing(foot) + rest * f64::from(third), rest)));
        curves
    }

    /// One wall between each two heights at which another trim takes over, and none that twists far.
    fn walls(self) -> Vec<Wall> {
        let width = self.z_range[1] - self.z_range[0];
        let at_fold = root(|z| self.fold(z) - self.t_range[1], 0.0, width, 1e-13);
        let at_reach = root(|z| self.frame(self.t_range[0], z).point.norm() - self.reach, 0.0, width, 1e-13);
        let mut levels: Vec<_> = [Some(0.0), at_fold, at_reach, Some(width)].into_iter().flatten().collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|upper, lower| *upper - *lower < 1e-6);
        levels.pop();
        levels.push(width);
        let patch = |index: usize| Arc::new(move |z| self.section(z).swap_remove(index)) as Patch;
        let sweep = Sweep::Free((0..self.section(0.0).len()).map(patch).collect());
        let twist = |span: &[f64]| (self.angle(self.t_range[0], span[1]) - self.angle(self.t_range[0], span[0])).abs();
        levels
            .windows(2)
            .flat_map(|span| Wall::bands(Interval::new(span[0], span[1]), twist(span), &sweep, 1))
            .collect()
    }
}

pub fn assemble(design: &Cam) -> Result<Bare, Fault> {
    let Cam { moments, center_distance: distance, t_range, z_range, .. } = *design;
    let (width, total) = (z_range[1] - z_range[0], moments[0] + moments[1]);
    let refusal = |message: &str, help: &str| {
        let fault = Fault::new(&["center_distance", "t_range"], message, help);
        let usual = (1.5 * total).hypot((z_range[0] + z_range[1]) * 0.9);
        let scale = moments[0].max(moments[1]);
        let fault = fault.trying(
            "center_distance",
            steps(distance, 1.5 * usual).into_iter().chain(steps(distance, total)).step_by(2),
        );
        fault.trying("t_range", [0.05, 0.01].map(|share| format!("[{}, {}]", short(share * scale), short(2.0 * scale))))
    };
    // The common normal is tangent to both base cylinders and climbs from one patch to the other.
    let normal_length = |helix: f64| (distance.powi(2) - (total / helix.cos()).powi(2)).sqrt();
    let short_of = |helix: f64| z_range[0] + z_range[1] - normal_length(helix) * helix.tan();
    let missed = || refusal("the surfaces do not touch", "at this distance their common normal misses the patches");
    let helix = first_negative(short_of, 0.0, (total / distance).min(1.0).acos(), 200).ok_or_else(missed)?;
    let pressure_angle = (total / helix.cos() / distance).acos();
    let contact_t = moments.map(|moment| moment / helix.cos() - moment);

    let mut lobes = [0, 1].map(|gear| {
        let (barrel, sense) =
            (Barrel { moment: moments[gear], radius: 0.0, lean: 0.0 }, if gear == 0 { 1.0 } else { -1.0 });
        Lobe { barrel, sense, z_range, t_range, hub: 0.0, reach: f64::INFINITY, phase: 0.0 }
    });
    // The heights over which the contact stays on this side of both folds.
    let spare = |gear: usize, z: f64| lobes[gear].fold(z) - 1.005 * contact_t[gear];
    let low = first_negative(|z| -spare(0, z), 0.0, width, 1).unwrap_or(width);
    let high = first_negative(|z| -spare(1, z), width, 0.0, 1).unwrap_or(0.0);
    if high - low < 0.1 * width || contact_t.iter().any(|t| *t <= t_range[0] || *t >= t_range[1]) {
        return Err(missed());
    }
    let radius_at = |gear: usize, z: f64| lobes[gear].frame(contact_t[gear], z).point.norm();
    let hubs = [(0, low), (1, high)].map(|(gear, z)| {
        let thinnest = [0.0, width].map(|end| lobes[gear].frame(lobes[gear].ends(end)[0], end).point.norm());
        0.6 * lobes[gear]
            .parameters(contact_t[gear], z)
            .1
            .min(distance - radius_at(1 - gear, z))
            .min(thinnest[0])
            .min(thinnest[1])
    });
    for (gear, lobe) in lobes.iter_mut().enumerate() {
        *lobe = Lobe {
            hub: hubs[gear],
            reach: distance - 1.1 * hubs[1 - gear],
            phase: -lobe.angle(contact_t[gear], (low + high) / 2.0),
            ..*lobe
        };
        // A tip that winds far round would come back and foul the mate from behind.
        let spare = |t: f64| {
            MAX_EXTENT
                - [0.0, width]
                    .map(|z| Lobe { t_range: [t, t_range[1]], ..*lobe }.extent(z))
                    .into_iter()
                    .fold(0.0, f64::max)
        };
        lobe.t_range[0] =
            first_negative(spare, 0.9 * contact_t[gear], t_range[0], 8).map_or(t_range[0], |t| t.max(t_range[0]));
        if [0.0, width]
            .iter()
            .any(|&z| lobe.extent(z) > 1.5 * PI || lobe.frame(lobe.ends(z)[0], z).point.norm() > 0.98 * lobe.reach)
        {
            let fault = refusal("a lobe does not fit round its hub", "it would wind too far, or reach its mate's hub");
            return Err(fault.trying(
                "t_range",
                steps(t_range[0], contact_t[0].min(contact_t[1])).iter().map(|t| format!("[{t}, {}]", t_range[1])),
            ));
        }
    }

    // A lobe's angle while the contact is at the height `z`. It is linear in `z`.
    let angle = |gear: usize, z: f64| {
        let (q, l) = lobes[gear].parameters(contact_t[gear], z);
        PI * gear as f64 - pressure_angle - lobes[gear].barrel.base_angle(q, l) - lobes[gear].phase
    };
    let joint = |gear: usize| {
        let start = angle(gear, lerp(low, high, END_MARGIN));
        let end = angle(gear, lerp(low, high, 1.0 - END_MARGIN));
        Joint::turning(start, end - start)
    };
    let part = |gear: usize| {
        let lobe = lobes[gear];
        let figures = figures! {
            "teeth": 1,
            "moment": Figure::length(moments[gear]),
            "base_diameter": Figure::length(2.0 * moments[gear] / helix.cos()),
            "root_diameter": Figure::length(2.0 * lobe.hub),
        };
        Part::new(
            design.parts[gear].name,
            lobe.walls(),
            Curve::circle(Vec2::zeros(), distance * moments[gear] / total),
            figures,
        )
    };
    let parts = vec![part(0), part(1)];
    let figures = figures! {
        "center_distance": Figure::length(distance),
        "base_helix_angle": Figure::angle(helix),
        "working_pressure_angle": Figure::angle(pressure_angle),
        "speed_ratio": Figure::ratio(moments[0] / moments[1]),
        "contact_angle": Figure::angle(angle(0, high) - angle(0, low)),
    };

    let [driver, driven] = lobes.map(|lobe| {
        Flank(Arc::new(move |u, z| {
            let [foot, tip] = lobe.ends(z);
            lobe.frame(lerp(foot, tip, u), z)
        }))
    });
    let runs = vec![(Run::straight([0.0, width]), [0.0, width])];
    let flanks = Flanks { driver, driven, runs, pitch: None, twist: 0.0, touch_in_a_point: true, unrelieved: None };
    // Cams drive in one direction only, and so have no backlash.
    let mate = Mate { flanks: Some(flanks), ..Mate::of_pair(PAIR, Play::Stated(0.0), width / 2.0, figures) };
    let assembly = Assembly {
        bodies: pair_bodies(&parts, [joint(0), joint(1)], distance),
        parts,
        motion: Motion { is_endless: false, ..Motion::tooth_pitch(PAIR.first) },
        mates: vec![mate],
        interference: refusal("the lobes foul each other", ""),
        notes: Notes::default(),
    };
    let cores = [0, 1].map(|gear| Core::new(gear, &design.parts[gear], hubs[gear], hubs[gear] / 5.0)).into();
    Ok(Bare { assembly, cores })
}
