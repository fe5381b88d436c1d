//! A wheel and the next pinion as one solid.
//! A neck just inside the pinion's roots joins them, and one bore goes through.

use super::extent::{is_bore, radii, solid_span, winding};
use crate::assembly::{Figure, Figures, Part, Wall};
use crate::design::keys::common::MIN_LENGTH;
use crate::design::keys::train::CLUSTER;
use crate::fault::Fault;
use crate::geometry::{Interval, Vec2, worst};

/// The neck keeps this many modules inside the faces on which it stands, and outside the bore.
const SHOULDER: f64 = 0.1;
/// Bores whose radii differ by less than this many mm are the same.
const ROUNDING: f64 = 1e-6;

pub struct Cluster {
    pub part: Part,
    pub neck_radius: f64,
    /// The heights in it of the wheel's frame and of the pinion's.
    pub wheel_z: f64,
    pub pinion_z: f64,
}

impl Cluster {
    /// The part of this `name`, in which the `pinion`'s frame is `lift` above the `wheel`'s.
    pub fn join(name: &str, wheel: &Part, pinion: &Part, lift: f64) -> Result<Self, Fault> {
        if wheel.crown.is_some() && pinion.crown.is_some() {
            return Err(refusal("only one gear of a cluster may have its teeth on a cone or a face"));
        }
        // A crown's chart is tied to its own frame.
        let (wheel_z, pinion_z) = if pinion.crown.is_some() { (-lift, 0.0) } else { (0.0, lift) };
        let gears = [raised(wheel, wheel_z), raised(pinion, pinion_z)];
        let [of_wheel, of_pinion] = gears.each_ref().map(solid_span);
        let [wheel_face, pinion_face] = facing(of_wheel, of_pinion);
        let shoulder = (SHOULDER * wheel.tooth_size.min(pinion.tooth_size)).max(2.0 * MIN_LENGTH);
        let neck_radius = room(&gears[0], wheel_face)?.min(room(&gears[1], pinion_face)?) - shoulder;

        let through = Interval::spanning([of_wheel, of_pinion].into_iter().flat_map(Interval::ends));
        let bore = bore(&gears, through)?;
        let reach = worst(bore.iter().map(|wall| radii(wall, wall.span.low).high));
        let narrowest = gears.iter().flat_map(|gear| solid_span(gear).ends().map(|z| room(gear, z).unwrap_or(0.0)));
        if reach + shoulder > narrowest.fold(neck_radius, f64::min) {
            return Err(refusal("the bore goes through both gears, and leaves one of them no wall"));
        }

        let mut figures = Figures::new();
        for gear in &gears {
            figures.extend(gear.figures.prefixed(&gear.name));
            figures.add(&format!("{}_section_z", gear.name), Figure::length(gear.section_z));
        }
        figures.add("neck_diameter", Figure::length(2.0 * neck_radius));
        let [base, other] = if pinion.crown.is_some() { [&gears[1], &gears[0]] } else { [&gears[0], &gears[1]] };
        // A bore is the last of a part's walls, so the indices in a crown stay true.
        let mut walls: Vec<_> = base.walls.iter().chain(&other.walls).filter(|wall| !is_bore(wall)).cloned().collect();
        walls.push(Wall::post(Vec2::zeros(), neck_radius, Interval::between(wheel_face, pinion_face)));
        walls.extend(bore);
        let part = Part {
            crown: base.crown.clone(),
            cross_holes: gears.iter().flat_map(|gear| gear.cross_holes.clone()).collect(),
            gears: gears.iter().flat_map(|gear| gear.gears.clone()).collect(),
            section_z: base.section_z,
            tooth_size: base.tooth_size,
            ..Part::new(name, walls, base.pitch_curve.clone(), figures)
        };
        Ok(Self { part, neck_radius, wheel_z, pinion_z })
    }
}

/// The ends of two stretches of a shaft that face each other.
pub fn facing(first: Interval, second: Interval) -> [f64; 2] {
    if first.low < second.low { [first.high, second.low] } else { [first.low, second.high] }
}

pub fn refusal(help: &str) -> Fault {
    Fault::of(&[CLUSTER], "the pinion and the wheel before it cannot be one solid", help).trying(CLUSTER, [false])
}

/// `part`, moved along its axis.
fn raised(part: &Part, by: f64) -> Part {
    let mut part = part.clone();
    if by != 0.0 {
        part.walls = part.walls.iter().map(|wall| wall.raised(by)).collect();
        part.cross_holes.iter_mut().for_each(|hole| hole.z += by);
        part.gears.iter_mut().for_each(|gear| gear.face = gear.face.shifted(by));
        part.section_z += by;
    }
    part
}

/// The radius out to which the face of `part` at `z` is solid, but for a bore.
fn room(part: &Part, z: f64) -> Result<f64, Fault> {
    let walls = || part.walls.iter().filter(|wall| wall.is_level() && wall.span.holds(z, 0.0) && !is_bore(wall));
    if walls().map(winding).sum::<i32>() != 1 {
        return Err(refusal(&format!("the {} has no material on its axis", part.name)));
    }
    Ok(walls().map(|wall| radii(wall, z).low).fold(f64::INFINITY, f64::min))
}

/// The walls of the one bore, which goes `through` both `gears`.
fn bore(gears: &[Part; 2], through: Interval) -> Result<Vec<Wall>, Fault> {
    let [wheels, pinions] =
        gears.each_ref().map(|gear| gear.walls.iter().filter(|wall| is_bore(wall)).cloned().collect::<Vec<_>>());
    let [wheel_has_screws, pinion_has_screws] = gears.each_ref().map(|gear| !gear.cross_holes.is_empty());
    if wheel_has_screws && pinion_has_screws {
        return Err(refusal("a cluster takes set screws in one of its hubs only"));
    }
    let sizes = |walls: &[Wall]| walls.first().map(|wall| radii(wall, wall.span.low));
    let is_pinions = match (sizes(&wheels), sizes(&pinions)) {
        (Some(a), Some(b)) if (a.low - b.low).abs() + (a.high - b.high).abs() > ROUNDING => {
            return Err(refusal("their bores differ, and a cluster has one; give it for either gear"));
        }
        (of_wheel, _) => of_wheel.is_none() || pinion_has_screws,
    };
    let mut walls = if is_pinions { pinions } else { wheels };
    walls.sort_by(|a, b| a.span.low.total_cmp(&b.span.low));
    if let Some(lowest) = walls.first_mut() {
        lowest.span.low = through.low;
    }
    if let Some(highest) = walls.last_mut() {
        highest.span.high = through.high;
    }
    Ok(walls)
}
