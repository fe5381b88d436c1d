//! Eccentric-cycloidal gearing: a pinion with circular flanks, and its cycloidal wheel.

mod teeth;

use std::f64::consts::PI;

use teeth::Layout;

use super::round::{PAIR, external_joints, pair_bodies, pair_flanks};
use super::shaft::Core;
use super::trochoid::Trochoid;
use super::{Bare, Meshing};
use crate::assembly::{Assembly, Concern, Figures, Mate, Motion, Notes, Play};
use crate::design::{Common, Eccentric, Fault, short, steps};
use crate::geometry::roots::first_negative;

pub fn assemble(design: &Eccentric, common: &Common) -> Result<Bare, Fault> {
    let (flanks, helix, distance) = (trochoid(design), &design.helix, design.center_distance);
    check_flanks(design, &flanks)?;
    let (module, pressure_angle) = (module(design), flanks.backlash_angle());
    let base_helix = (pressure_angle.cos() * helix.angle.tan()).atan();
    let levers = flanks.pitch_radii.map(|radius| radius * pressure_angle.cos());
    let loosening = levers.map(|lever| common.backlash / 4.0 / (lever * base_helix.cos()));
    let thickening = thickening(design, &flanks)?;
    let axial_pitch = PI * module / helix.angle.tan();
    let mut layout = Layout {
        design,
        flanks,
        turns: [loosening[0] - thickening, loosening[1] + thickening * flanks.pitch_radii[0] / flanks.pitch_radii[1]],
        module,
        clearance: 0.0,
        overlap_ratio: helix.run() / axial_pitch,
    };
    let usual = if layout.is_one_circle() { common.backlash / 2.0 } else { 0.1 * module.min(2.0 * design.arc_radius) };
    layout.clearance = design.clearance.unwrap_or(usual);
    let teeth = layout.teeth().map_err(|fault| fault.trying("backlash", steps(common.backlash, 0.0)))?;

    let mut notes = Notes::default();
    notes.set_default("clearance", layout.clearance);
    let surrounds_axis = !layout.is_one_circle() || design.arc_radius > design.eccentricity;
    if !surrounds_axis {
        let message = "the pinion does not surround its axis, as `arc_radius` is not above `eccentricity`";
        notes.warn(Concern::ThinRim, message);
    }
    let (mut parts, mut cores) = (Vec::new(), Vec::new());
    for (index, (gear, keys)) in teeth.gears.iter().zip(&design.parts).enumerate() {
        let hand = if index == 0 { helix.hand } else { -helix.hand };
        let part = gear.part(keys.name, helix, hand, Figures::new())?;
        let radius = if index == 0 && !surrounds_axis { 0.0 } else { gear.core_radius(helix) };
        if radius == 0.0 && helix.groove > 0.0 {
            let fault =
                Fault::new(&["groove"], "the groove cuts the pinion in two", "the pinion does not surround its axis");
            return Err(fault.trying("groove", [0]));
        }
        cores.push(Core::new(index, keys, radius, module.min(design.arc_radius)));
        notes.set_default(&keys.key("tip_diameter"), 2.0 * gear.tip_radius());
        let clearance = distance - gear.root_radius() - teeth.gears[1 - index].tip_radius();
        if !layout.is_one_circle() && clearance < 0.95 * layout.clearance {
            let (name, clearance, wanted) = (keys.name, short(clearance), short(layout.clearance));
            let message = format!(
                "the clearance at the {name}'s root is {clearance} mm, not \
                {wanted} mm; shorter tips on its mate restore it"
            );
            notes.warn(Concern::Clearance, message);
        }
        parts.push(part);
    }
    let (contact_ratio, overlap_ratio) = (teeth.contact_ratio, layout.overlap_ratio);
    let meshing = Meshing {
        distance,
        module,
        helix_angle: helix.angle,
        working_angle: flanks.pressure_angle(),
        contact_ratio,
        overlap_ratio,
        is_crowned: false,
    };
    let figures = meshing.figures(&mut notes);
    let keys = ["wheel.tip_diameter", "pinion.tip_diameter", "tooth_thickness", "arc_radius"];
    let interference = with_proportions(Fault::new(&keys, "the teeth interfere", ""), design);

    // Where a flank's normal is radial it cannot drive, and the angle of contact is not defined.
    let working = teeth.gears.each_ref().map(|gear| {
        let flank = &gear.side[gear.side.len() - 1];
        let steepness = |u: f64| flank.at(u).tangent.dot(&flank.point(u).normalize());
        let [from, to] = [0.0, 1.0].map(|end| first_negative(|u| 0.01 - steepness(u), end, 0.5, 8).unwrap_or(end));
        flank.between(from, to)
    });
    let play = Play::Turned { lever: levers[1] * base_helix.cos() };
    let mate = Mate {
        flanks: Some(pair_flanks(teeth.gears.each_ref(), working, helix)),
        ..Mate::of_pair(PAIR, play, axial_pitch, figures)
    };
    let bodies = pair_bodies(&parts, external_joints(design.teeth), distance);
    let motion = Motion::tooth_pitch(PAIR.first);
    let assembly = Assembly { parts, bodies, motion, mates: vec![mate], interference, notes };
    Ok(Bare { assembly, cores })
}

fn trochoid(design: &Eccentric) -> Trochoid {
    let Eccentric { center_distance: distance, eccentricity, arc_radius, teeth, .. } = *design;
    Trochoid { distance, eccentricity, arc_radius, pitch_radii: teeth.map(|teeth| module(design) * teeth as f64 / 2.0) }
}

/// The transverse module.
fn module(design: &Eccentric) -> f64 {
    2.0 * design.center_distance / (design.teeth[0] + design.teeth[1]) as f64
}

/// Adds arc radii and eccentricities to what `fault` tries, on the way to those of Filipenkov's pair.
fn with_proportions(fault: Fault, design: &Eccentric) -> Fault {
    let pitch_radius = trochoid(design).pitch_radii[0];
    let usual = 0.7 * module(design);
    let fault =
        fault.trying("arc_radius", steps(design.arc_radius, if design.arc_radius > usual { 0.0 } else { usual }));
    fault.trying("eccentricity", steps(design.eccentricity, pitch_radius - 0.15 * module(design)))
}

fn check_flanks(design: &Eccentric, flanks: &Trochoid) -> Result<(), Fault> {
    let pitch_radius = flanks.pitch_radii[0];
    if design.eccentricity > pitch_radius - 0.002 * module(design) {
        let help = format!("it must stay below the pinion's pitch radius of {} mm", short(pitch_radius));
        let fault = Fault::new(&["eccentricity"], "the eccentricity makes the wheel's flank loop", help);
        let reach = module(design).min(pitch_radius);
        return Err(fault.trying("eccentricity", steps(pitch_radius - 0.1 * reach, pitch_radius - reach)));
    }
    let largest = flanks.largest_arc();
    if design.arc_radius > 0.999 * largest {
        let help = format!("at this eccentricity the arc radius must stay below {} mm", short(largest));
        let fault = Fault::new(&["arc_radius"], "the wheel's flank folds over itself", help);
        return Err(fault
            .trying("arc_radius", steps(largest, 0.0))
            .trying("eccentricity", steps(design.eccentricity, 0.0)));
    }
    Ok(())
}

/// The angle by which each of the pinion's flanks turns away from the other to give `tooth_thickness`.
fn thickening(design: &Eccentric, flanks: &Trochoid) -> Result<f64, Fault> {
    let Some(thickness) = design.tooth_thickness else { return Ok(0.0) };
    let (pitch_radius, pitch) = (flanks.pitch_radii[0], PI * module(design));
    if thickness >= pitch {
        let help = format!("a tooth and a gap together measure {} mm", short(pitch));
        let fault = Fault::new(&["tooth_thickness"], "the pinion's teeth leave no gap", help);
        return Err(fault.trying("tooth_thickness", steps(0.55 * pitch, 0.0)));
    }
    let natural = flanks.pitch_roll().ok_or_else(|| {
        let (least, most) = (pitch_radius - design.eccentricity, pitch_radius + design.eccentricity);
        let help = format!(
            "the thickness is measured there, so `arc_radius` must lie between {} and {} mm",
            short(least),
            short(most)
        );
        let fault = Fault::new(&["tooth_thickness"], "the pinion's flanks do not cross its pitch circle", help);
        fault.trying("arc_radius", steps(design.arc_radius.clamp(least, most), pitch_radius))
    })?;
    // A thickness that was rounded from the natural one would leave a sliver of a face in the root.
    let change = thickness / 2.0 - natural * pitch_radius;
    Ok(if change.abs() < super::NARROWEST / 2.0 { 0.0 } else { change / pitch_radius })
}
