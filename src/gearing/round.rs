//! Round gears of any tooth form: from one side of a tooth to a part, and from two parts to a pair.

use std::f64::consts::{PI, TAU};

use crate::assembly::{Body, Figures, Motion, Part, Pose, Sweep, Wall, figures};
use crate::design::{Fault, Helix, Run, short, steps};
use crate::geometry::roots::least;
use crate::geometry::{Curve, Vec2, bearing, spaced};

/// The most that one face twists. With a tip or root of half a turn it still leaves its
/// cylinder's seam free.
const BAND_TWIST: f64 = 150.0 * PI / 180.0;
/// The most turns that a tooth makes across the width.
const MAX_TURNS: f64 = 50.0;

/// The section of a round gear, with a tooth centred on +X.
#[derive(Clone)]
pub struct Toothing {
    pub teeth: usize,
    pub pitch_radius: f64,
    /// The side of that tooth where Y is negative, from the root to the tip. The other side is its
    /// mirror image, and arcs about the axis join the two.
    pub side: Vec<Curve>,
}

impl Toothing {
    fn foot(&self) -> Vec2 {
        self.side[0].point(0.0)
    }

    fn corner(&self) -> Vec2 {
        self.side[self.side.len() - 1].point(1.0)
    }

    pub fn root_radius(&self) -> f64 {
        self.foot().norm()
    }

    pub fn tip_radius(&self) -> f64 {
        self.corner().norm()
    }

    /// The length of the tip's arc; negative if the sides have crossed below it.
    pub fn tip_land(&self) -> f64 {
        -2.0 * bearing(self.corner()) * self.tip_radius()
    }

    /// The least thickness of the tooth along its first curve, where an undercut narrows it.
    pub fn neck(&self) -> f64 {
        2.0 * least(|u| -self.side[0].point(u).y, 0.0, 1.0, 12).1
    }

    /// One pitch of the outline, anticlockwise.
    pub fn profile(&self) -> Vec<Curve> {
        let (tip, foot) = (-bearing(self.corner()), bearing(self.foot()).abs());
        // A lone tooth that does not surround the axis closes on itself.
        let root = if foot < 1e-9 { 0.0 } else { TAU / self.teeth as f64 - 2.0 * foot };
        let land = |radius: f64, start: f64, sweep: f64| {
            let count = if sweep * radius < 1e-5 { 0 } else { (sweep / PI).ceil() as usize };
            let each = sweep / count as f64;
            (0..count).map(move |i| Curve::concentric(radius, start + each * i as f64, each))
        };
        let rising = self.side.iter().cloned().chain(land(self.tip_radius(), -tip, 2.0 * tip));
        let falling = self.side.iter().rev().map(|curve| curve.mirrored().reversed());
        rising.chain(falling).chain(land(self.root_radius(), foot, root)).collect()
    }

    /// How near the tip corners of `mate` come to `curve`, a piece of this gear's side, as the two
    /// roll at `distance` and this one turns by `play` to either side. Negative if they cut into it.
    pub fn room_for_tips(&self, curve: &Curve, mate: &Self, distance: f64, play: f64) -> f64 {
        let (ratio, tip) = (mate.teeth as f64 / self.teeth as f64, mate.tip_radius());
        let room = |u: f64| {
            let frame = curve.at(u);
            let radius = frame.point.norm();
            let cosine = (distance * distance + tip * tip - radius * radius) / (2.0 * distance * tip);
            // The corner's angle from the line of centres, seen from the mate's axis and from this one.
            let theirs = cosine.clamp(-1.0, 1.0).acos();
            let ours = (tip * theirs.sin()).atan2(distance - tip * theirs.cos());
            let needed = mate.tip_land() / 2.0 / tip * ratio + (ours - theirs * ratio).abs() + play;
            let sideways =
                (PI / self.teeth as f64 - bearing(frame.point).abs() - needed) * frame.point.dot(&frame.tangent).abs();
            if cosine > 1.0 { sideways.max(distance - tip - radius) } else { sideways }
        };
        least(room, 0.0, 1.0, 24).1
    }

    /// The radius of the cylinder at the bottom of a herringbone's groove.
    pub fn groove_radius(&self) -> f64 {
        let depth = self.tip_radius() - self.root_radius();
        self.root_radius() - 0.05 * depth.min(self.root_radius())
    }

    /// The radius out to which the part is solid across its whole width.
    pub fn core_radius(&self, helix: &Helix) -> f64 {
        if helix.groove > 0.0 { self.groove_radius() } else { self.root_radius() }
    }

    /// The toothed part, without a bore. `hand` is 1 for right and −1 for left.
    pub fn part(&self, name: &str, helix: &Helix, hand: f64, more: Figures) -> Result<Part, Fault> {
        let twist = hand * helix.angle.tan() / self.pitch_radius;
        let turns = twist.abs() * helix.width / TAU;
        if turns > MAX_TURNS {
            let help = format!("a tooth of the {name} would make {} turns; the limit is {MAX_TURNS}", short(turns));
            let fault = Fault::new(&["width"], "the helix is too long", help);
            return Err(fault.trying("width", steps(helix.width * MAX_TURNS / turns, 0.0)));
        }
        let profile = self.profile();
        let bands = |run: Run| {
            let count = (twist.abs() * helix.run() / BAND_TWIST).ceil().max(1.0) as usize;
            let levels: Vec<_> = spaced(run.span[0], run.span[1], count).collect();
            let sweep =
                Sweep::Screw { profile: profile.clone(), phase: twist * run.advance(0.0), twist: twist * run.sense };
            let band =
                |span: &[f64]| Wall { span: [span[0], span[1]], sweep: sweep.clone(), repeats: self.teeth as i32 };
            levels.windows(2).map(band).collect::<Vec<_>>()
        };
        let groove = helix.groove_span().map(|span| Wall::post(Vec2::zeros(), self.groove_radius(), span));
        let walls = helix.runs().into_iter().flat_map(bands).chain(groove).collect();
        let mut figures = figures! {
            "teeth": self.teeth,
            "reference_diameter": 2.0 * self.pitch_radius,
            "tip_diameter": 2.0 * self.tip_radius(),
            "root_diameter": 2.0 * self.root_radius(),
        };
        figures.extend(more);
        let pitch_curve = Curve::circle(Vec2::zeros(), self.pitch_radius);
        Ok(Part::new(name, walls, pitch_curve, figures))
    }
}

/// One body for each part, under the part's name.
pub fn bodies(parts: &[Part]) -> Vec<Body> {
    parts.iter().enumerate().map(|(part, Part { name, .. })| Body { name: name.clone(), part }).collect()
}

/// One pitch of an external pair. It starts with the pinion's first tooth in the middle of a gap.
pub fn pair_motion(teeth: [usize; 2], distance: f64) -> Motion {
    let [pinion, wheel] = teeth.map(|teeth| TAU / teeth as f64);
    Motion::sampled(24, |rolled| {
        vec![Pose::on_x(0.0, pinion * rolled), Pose::on_x(distance, PI - wheel * (0.5 + rolled))]
    })
}
