//! Two involute gears in mesh on parallel axes. The wheel may be a ring.

use super::gear::Gear;
use super::system::System;
use crate::assembly::{Flank, Flanks, Mate, Notes};
use crate::design::keys::common::{CENTER_DISTANCE, TEETH};
use crate::design::keys::gear::SHIFT;
use crate::design::keys::part::TIP_DIAMETER;
use crate::fault::{Fault, short, steps};
use crate::gearing::meshing::Meshing;
use crate::gearing::pair::{PAIR, PinionAndWheel, Role};
use crate::geometry::Curve;
use crate::key::AUTO;

/// Tips may go this deep into a root, in mm. It is less than the four decimals of the message can show.
const NEGLIGIBLE_DEPTH: f64 = 5e-5;
/// Tips that are too short are tried up to this many modules more in diameter: a whole working depth.
const LONGEST_TRIAL_TIP: f64 = 4.0;

type Gears<'a> = PinionAndWheel<&'a Gear>;

/// The dimensions of the mesh of `gears`, once they are known to run at `distance`.
pub fn meshing(system: &System, gears: Gears, distance: f64) -> Result<Meshing, Fault> {
    let PinionAndWheel { pinion, wheel } = gears;
    if !wheel.toothing.is_ring() {
        check_tips(system, pinion, wheel, distance)?;
        check_tips(system, wheel, pinion, distance)?;
    }
    let working_angle = ((wheel.base_radius + wheel.sense() * pinion.base_radius) / distance).acos();
    // The path of contact is the stretch of the line of action that lies on both involutes.
    let on_pinion = |wheel_roll_length: f64| wheel.sense() * (distance * working_angle.sin() - wheel_roll_length);
    let start = pinion.form_roll_length().max(on_pinion(wheel.tip_roll_length()));
    let end = pinion.tip_roll_length().min(on_pinion(wheel.form_roll_length()));
    if end <= start {
        return Err(no_contact(system, gears));
    }
    Ok(system.meshing(distance, working_angle, (end - start) / system.base_pitch()))
}

fn no_contact(system: &System, gears: Gears) -> Fault {
    let tip_keys = gears.map(|gear| TIP_DIAMETER.within(gear.name));
    let keys = [tip_keys.pinion, tip_keys.wheel, SHIFT, CENTER_DISTANCE, TEETH];
    let help = "the tips are too short to reach each other's involute";
    let mut fault = Fault::of(&keys, "the flanks never touch", help).trying(SHIFT, [AUTO]);
    for role in Role::BOTH {
        let tip = 2.0 * gears[role].toothing.tip_radius();
        let longest = tip + gears[role].sense() * LONGEST_TRIAL_TIP * system.module;
        fault = fault.trying(tip_keys[role], steps(tip, longest));
    }
    fault
}

/// The mate of a pair whose second gear is `driven`.
pub fn mate(system: &System, driven: &Gear, meshing: &Meshing, notes: &mut Notes) -> Mate {
    Mate::of_pair(PAIR, system.play(driven.base_radius), system.axial_pitch(), meshing.figures(notes))
}

/// Refuses tips of `mate` that run into the root or the fillet of `gear`.
fn check_tips(system: &System, gear: &Gear, mate: &Gear, distance: f64) -> Result<(), Fault> {
    let ours = &gear.toothing;
    let theirs = &mate.toothing;
    let at_root = distance - theirs.tip_radius() - ours.root_radius();
    let at_fillet = ours.room_for_tips(ours.lowest_curve(), theirs, distance, system.half_play_angle(gear.base_radius));
    let room = at_fillet.min(at_root);
    if room > -NEGLIGIBLE_DEPTH {
        return Ok(());
    }
    let key = TIP_DIAMETER.within(mate.name);
    let tip = 2.0 * theirs.tip_radius();
    let message = format!("the {}'s tips cut into the {}'s root", mate.name, gear.name);
    let help = format!("they go {:.4} mm too deep with a tip diameter of {} mm", -room, short(tip));
    // The trials take off up to half the tooth, after what overlaps the root.
    let shortest = tip - (theirs.tip_radius() - theirs.root_radius()) + 2.0 * at_root.min(0.0);
    Err(Fault::of(&[key, SHIFT, CENTER_DISTANCE, TEETH], message, help).trying(key, steps(tip, shortest)))
}

/// The flanks that touch when the pinion drives anticlockwise.
pub fn flanks(system: &System, gears: Gears) -> Flanks {
    let helix = &system.helix;
    let twist = |role: Role| gears[role].toothing.twist(helix, gears[role].hand(role, system));
    let surface = |role: Role, side: Curve| {
        let touching = if gears[role].toothing.is_ring() { side } else { side.mirrored() };
        Flank::screw(touching, twist(role), helix)
    };
    let working = Role::BOTH.map(|role| surface(role, gears[role].working_flank()));
    let involutes = Role::BOTH.map(|role| surface(role, gears[role].involute.clone()));
    let flanks = |sides| Flanks::of_gears(sides, gears.pinion.toothing.teeth, twist(Role::Pinion), helix);
    Flanks { unrelieved: system.tip_relief.map(|_| Box::new(flanks(involutes))), ..flanks(working) }
}
