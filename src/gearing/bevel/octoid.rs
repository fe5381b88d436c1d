//! The side of a bevel gear's tooth, as a crown gear with plane flanks cuts it: the octoid.
//!
//! All of it lies on the unit sphere. The crown's axis is Z, and its pitch plane rolls on the gear's pitch cone.
//! A point of the crown cuts when the great circle along its normal passes through the line of that rolling.

use nalgebra::Rotation3;

use crate::gearing::undercut::{Envelope, Junction, Polar};
use crate::geometry::roots::first_negative;
use crate::geometry::sphere::{drawn, polar_angle};
use crate::geometry::{Curve, Frame, Vec3, bearing, lerp};

/// The crown's flank is followed up to this many radians above its pitch plane.
const HIGHEST: f64 = 1.2;
/// Or to this many times its depth below that plane.
const HEIGHT_IN_DEPTHS: f64 = 12.0;
/// The samples in which the flank is searched for a tip.
const FLANK_SAMPLES: usize = 12;

/// A point of the crown, and its normal into the crown.
#[derive(Clone, Copy)]
struct Edge {
    point: Vec3,
    normal: Vec3,
}

impl Edge {
    /// The angle through which the crown has turned when it cuts.
    fn roll(self) -> f64 {
        let pole = self.point.cross(&self.normal);
        pole.x.atan2(-pole.y)
    }
}

/// The crown's plane flank.
#[derive(Clone, Copy)]
struct Flank {
    /// Of the pressure angle.
    sine: f64,
    cosine: f64,
    /// From the middle of the gear's tooth.
    turn: Rotation3<f64>,
}

impl Flank {
    /// At the angle `rise` along it from the pitch plane.
    fn at(&self, rise: f64) -> Edge {
        let Self { sine, cosine, turn } = *self;
        let point = Vec3::new(rise.cos(), -rise.sin() * sine, rise.sin() * cosine);
        Edge { point: turn * point, normal: turn * Vec3::new(0.0, cosine, sine) }
    }
}

/// The crown's rounded corner, an arc of a small circle.
#[derive(Clone, Copy)]
struct Rounding {
    centre: Vec3,
    /// Of its radius.
    sine: f64,
    cosine: f64,
    /// At its centre, away from the root and at a right angle to that.
    up: Vec3,
    sideways: Vec3,
    sweep: f64,
}

impl Rounding {
    /// The arc of this `radius` that leaves the flank at its `end`.
    fn new(radius: f64, end: Edge) -> Self {
        let (sine, cosine) = radius.sin_cos();
        let centre = cosine * end.point + sine * end.normal;
        let from_flank = cosine * end.normal - sine * end.point;
        let up = (Vec3::z() - centre.z * centre).normalize();
        let sideways = (from_flank - from_flank.dot(&up) * up).normalize();
        Self { centre, sine, cosine, up, sideways, sweep: from_flank.dot(&sideways).atan2(from_flank.dot(&up)) }
    }

    /// From the root at 0 to the flank at 1.
    fn at(&self, share: f64) -> Edge {
        let Self { centre, sine, cosine, up, sideways, sweep } = *self;
        let angle = share * sweep;
        let inwards = angle.cos() * up + angle.sin() * sideways;
        Edge { point: cosine * centre - sine * inwards, normal: sine * centre + cosine * inwards }
    }
}

/// The gear's pitch cone, on which the crown rolls.
#[derive(Clone, Copy)]
struct Blank {
    /// Of the sphere on which the side is drawn.
    radius: f64,
    /// The crown's turns for each of the gear's.
    ratio: f64,
    onto_cone: Rotation3<f64>,
}

impl Blank {
    /// What `edge` cuts, on the side of the tooth where Y is negative.
    fn cut(&self, edge: Edge) -> Edge {
        let roll = edge.roll();
        let about_z = |angle: f64| Rotation3::from_axis_angle(&Vec3::z_axis(), angle);
        let into_gear = about_z(roll / self.ratio) * self.onto_cone * about_z(-roll);
        let mirrored = |vector: Vec3| Vec3::new(vector.x, -vector.y, vector.z);
        Edge { point: mirrored(into_gear * edge.point), normal: mirrored(into_gear * edge.normal) }
    }

    fn frame(&self, edge: Edge) -> Frame {
        let Edge { point, normal } = self.cut(edge);
        drawn(self.radius, point, normal)
    }

    fn polar(&self, edge: Edge) -> Polar {
        let point = self.cut(edge).point;
        Polar { radius: self.radius * polar_angle(point), bearing: bearing(point.xy()) }
    }
}

/// One side of the crown's tooth. Angles are in radians.
#[derive(Clone, Copy)]
pub struct Octoid {
    /// Of the sphere on which the side is drawn.
    pub radius: f64,
    pub pitch_angle: f64,
    /// Transverse.
    pub pressure_angle: f64,
    /// Half the thickness of the gear's tooth, as an angle of the crown.
    pub half_thickness: f64,
    pub dedendum_angle: f64,
    /// The radius of the crown's rounded corner.
    pub corner: f64,
}

impl Octoid {
    fn flank(&self) -> Flank {
        let (sine, cosine) = self.pressure_angle.sin_cos();
        Flank { sine, cosine, turn: Rotation3::from_axis_angle(&Vec3::z_axis(), self.half_thickness) }
    }

    fn rounding(&self) -> Rounding {
        Rounding::new(self.corner, self.flank().at(self.lowest_rise()))
    }

    fn blank(&self) -> Blank {
        let onto_cone = Rotation3::from_axis_angle(&Vec3::y_axis(), std::f64::consts::FRAC_PI_2 - self.pitch_angle);
        Blank { radius: self.radius, ratio: self.pitch_angle.sin(), onto_cone }
    }

    /// The rise at which the corner starts. Its centre then lies one radius above the root.
    fn lowest_rise(&self) -> f64 {
        let (sine, cosine) = self.pressure_angle.sin_cos();
        (((self.corner - self.dedendum_angle).sin() - sine * self.corner.sin()) / (cosine * self.corner.cos())).asin()
    }

    fn highest_rise(&self) -> f64 {
        HIGHEST.min(HEIGHT_IN_DEPTHS * self.dedendum_angle)
    }

    /// The angle from the middle of the gear's tooth to the start of the crown's flat tip.
    pub fn corner_bearing(&self) -> f64 {
        bearing(self.rounding().at(0.0).point.xy())
    }

    /// The roll at which the flank cuts at this `rise`, from where it cuts on the pitch cone.
    pub fn roll_at(&self, rise: f64) -> f64 {
        self.half_thickness - self.flank().at(rise).roll()
    }

    fn rise_at(&self, share: f64) -> f64 {
        lerp(self.lowest_rise(), self.highest_rise(), share)
    }

    pub fn junction(&self) -> Option<Junction> {
        let (blank, rounding, flank) = (self.blank(), self.rounding(), self.flank());
        let fillet = |share: f64| blank.polar(rounding.at(share));
        let flank = |share: f64| blank.polar(flank.at(self.rise_at(share)));
        Envelope { fillet, flank }.junction()
    }

    /// The rise at which the gear's flank starts.
    pub fn form_rise(&self, junction: Junction) -> f64 {
        self.rise_at(junction.flank)
    }

    /// The rise that cuts at `angle` from the gear's axis, if the flank goes there.
    pub fn rise_to(&self, angle: f64, junction: Junction) -> Option<f64> {
        let (blank, flank) = (self.blank(), self.flank());
        let below = |rise: f64| angle - polar_angle(blank.cut(flank.at(rise)).point);
        let start = self.form_rise(junction);
        first_negative(below, start, self.highest_rise(), FLANK_SAMPLES).filter(|rise| *rise > start)
    }

    /// The fillet, and the flank up to the rise `top`.
    pub fn side(self, junction: Junction, top: f64) -> Vec<Curve> {
        let start = self.form_rise(junction);
        let (blank, rounding, flank) = (self.blank(), self.rounding(), self.flank());
        vec![
            Curve::free(move |u| blank.frame(rounding.at(u * junction.fillet))),
            Curve::free(move |u| blank.frame(flank.at(lerp(start, top, u)))),
        ]
    }
}
