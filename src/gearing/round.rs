//! Round gears of any tooth form: from one side of a tooth to a part, and from two parts to a pair.

use std::f64::consts::{PI, TAU};

use crate::assembly::{Body, Figure, Figures, Flank, Flanks, Joint, Pair, Part, Sweep, Wall, figures};
use crate::design::{Fault, Helix, Run, short, steps};
use crate::geometry::roots::least;
use crate::geometry::{Curve, Vec2, angle_between, bearing};

/// The most turns that a tooth makes across the width.
const MAX_TURNS: f64 = 50.0;

/// The indices of a pair's two bodies, and of their parts. The first drives.
pub const PAIR: Pair = Pair::new(0, 1);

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

    /// Whether its teeth point inwards.
    pub fn is_ring(&self) -> bool {
        self.tip_radius() < self.root_radius()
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
        sector(&self.side, &self.side.iter().map(Curve::mirrored).collect::<Vec<_>>(), self.teeth)
    }

    /// The turn for each mm that a helix of this `hand` advances.
    pub fn twist(&self, helix: &Helix, hand: f64) -> f64 {
        hand * helix.angle.tan() / self.pitch_radius
    }

    /// How near the tip corners of `mate` come to `curve`, a piece of this gear's side, as the two
    /// roll at `distance` and this one turns by `play` to either side. Negative if they cut into it.
    pub fn room_for_tips(&self, curve: &Curve, mate: &Self, distance: f64, play: f64) -> f64 {
        let (ratio, tip) = (mate.teeth as f64 / self.teeth as f64, mate.tip_radius());
        // Along the line of centres, towards the mesh: where the mate's axis lies, and its tip from there.
        let offset = if mate.is_ring() { -distance } else { distance };
        let reach = if mate.is_ring() || self.is_ring() { tip } else { -tip };
        let room = |u: f64| {
            let frame = curve.at(u);
            let radius = frame.point.norm();
            let cosine = (radius * radius - offset * offset - tip * tip) / (2.0 * offset * reach);
            // The corner's angle from the line of centres, seen from the mate's axis and from this one.
            let theirs = cosine.clamp(-1.0, 1.0).acos();
            let ours = (tip * theirs.sin()).atan2(offset + reach * theirs.cos());
            let needed = mate.tip_land() / 2.0 / tip * ratio + (ours - theirs * ratio).abs() + play;
            let sideways =
                (PI / self.teeth as f64 - bearing(frame.point).abs() - needed) * frame.point.dot(&frame.tangent).abs();
            if cosine > 1.0 { sideways.max((offset + reach - radius).abs()) } else { sideways }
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
        let twist = self.twist(helix, hand);
        let turns = twist.abs() * helix.width / TAU;
        if turns > MAX_TURNS {
            let help = format!("a tooth of the {name} would make {} turns; the limit is {MAX_TURNS}", short(turns));
            let fault = Fault::new(&["width"], "the helix is too long", help);
            // A width at the limit would be slow to try.
            return Err(fault.trying("width", steps(helix.width * 2.0 / turns, 0.0)));
        }
        let (profile, repeats) = match self.is_ring() {
            true => (Curve::backwards(&self.profile()), -(self.teeth as i32)),
            false => (self.profile(), self.teeth as i32),
        };
        let bands = |run: Run| {
            let sweep =
                Sweep::Screw { profile: profile.clone(), phase: twist * run.advance(0.0), twist: twist * run.sense };
            Wall::bands(run.span.into(), twist * helix.run(), &sweep, repeats)
        };
        let groove = helix.groove_span().map(
            |span| if self.is_ring() { Wall::hole } else { Wall::post }(Vec2::zeros(), self.groove_radius(), span.into()),
        );
        let walls = helix.runs().into_iter().flat_map(bands).chain(groove).collect();
        let mut figures = figures! {
            "teeth": self.teeth,
            "reference_diameter": Figure::length(2.0 * self.pitch_radius),
            "tip_diameter": Figure::length(2.0 * self.tip_radius()),
            "root_diameter": Figure::length(2.0 * self.root_radius()),
        };
        if twist != 0.0 {
            figures.add("lead", Figure::length(TAU / twist.abs()));
        }
        figures.extend(more);
        let pitch_curve = Curve::circle(Vec2::zeros(), self.pitch_radius);
        Ok(Part::new(name, walls, pitch_curve, figures))
    }
}

/// One pitch of an outline, anticlockwise, from the two sides of a tooth. Both run from the root
/// to the tip, and `rising` is the one that is met first.
pub fn sector(rising: &[Curve], falling: &[Curve], teeth: usize) -> Vec<Curve> {
    let [feet, tips] =
        [(0, 0.0), (rising.len() - 1, 1.0)].map(|(index, u)| [rising, falling].map(|side| side[index].point(u)));
    let thickness = angle_between(feet[0], feet[1]);
    let root = match teeth {
        // A lone tooth may fill the turn, or close on itself if it does not surround the axis.
        1 if thickness.abs() < 1e-9 => 0.0,
        _ => TAU / teeth as f64 - (thickness + 1e-9).rem_euclid(TAU) + 1e-9,
    };
    let land = |from: Vec2, sweep: f64| {
        let count = if sweep * from.norm() < 1e-5 { 0 } else { (sweep / PI).ceil() as usize };
        let each = sweep / count as f64;
        (0..count).map(move |i| Curve::concentric(from.norm(), bearing(from) + each * i as f64, each))
    };
    let top = land(tips[0], (angle_between(tips[0], tips[1]) + 0.1).rem_euclid(TAU) - 0.1);
    rising
        .iter()
        .cloned()
        .chain(top)
        .chain(falling.iter().rev().map(Curve::reversed))
        .chain(land(feet[1], root))
        .collect()
}

/// The flanks of an external pair, from the `working` stretch of each gear's side.
pub fn pair_flanks(gears: [&Toothing; 2], working: [Curve; 2], helix: &Helix) -> Flanks {
    let twists = [gears[0].twist(helix, helix.hand), gears[1].twist(helix, -helix.hand)];
    let flanks = [0, 1].map(|gear| Flank::screw(working[gear].mirrored(), twists[gear], helix));
    Flanks::of_gears(flanks, gears[0].teeth, twists[0], helix)
}

/// The bodies of a pair, under their `parts`' names. The second stands on the X axis at `offset`.
pub fn pair_bodies(parts: &[Part], [driver, driven]: [Joint; 2], offset: f64) -> Vec<Body> {
    let body = |part: usize, joint: Joint| Body::new(&parts[part].name, part, joint);
    vec![body(PAIR.first, driver), body(PAIR.second, driven).at_x(offset)]
}

/// The joints of an external pair, which turn by a pitch in each period. They start with the
/// driver's first tooth in the middle of a gap.
pub fn external_joints(teeth: [usize; 2]) -> [Joint; 2] {
    let [driver_pitch, driven_pitch] = teeth.map(|teeth| TAU / teeth as f64);
    [Joint::turning(0.0, driver_pitch), Joint::turning(PI - driven_pitch / 2.0, -driven_pitch)]
}

/// The same for a pinion in a ring.
pub fn internal_joints(teeth: [usize; 2]) -> [Joint; 2] {
    let [pinion_pitch, ring_pitch] = teeth.map(|teeth| TAU / teeth as f64);
    [Joint::turning(0.0, pinion_pitch), Joint::turning(ring_pitch / 2.0, ring_pitch)]
}
