//! Two involute gears in mesh, of which the second may be a ring.

use super::{Gear, System};
use crate::assembly::{Flank, Flanks, Mate, Notes};
use crate::design::{Fault, short, steps};
use crate::gearing::Meshing;
use crate::gearing::round::PAIR;

/// The dimensions of the mesh of `gears`, once they are known to run at `distance`.
pub fn meshing(system: &System, gears: [&Gear; 2], distance: f64) -> Result<Meshing, Fault> {
    let sense = if gears[1].toothing.is_ring() { -1.0 } else { 1.0 };
    if sense > 0.0 {
        check_tips(system, gears[0], gears[1], distance)?;
        check_tips(system, gears[1], gears[0], distance)?;
    }
    let working_angle = ((gears[1].base_radius + sense * gears[0].base_radius) / distance).acos();
    // Both flanks as lengths unwound from the first gear's base circle.
    let (ours, theirs) =
        (gears[0].unwound(), gears[1].unwound().map(|length| sense * (distance * working_angle.sin() - length)));
    let path = ours[1].min(theirs[0]) - ours[0].max(theirs[1]);
    if path <= 0.0 {
        let keys = gears.map(|gear| format!("{}.tip_diameter", gear.name));
        let help = "the tips are too short to reach each other's involute";
        let fault =
            Fault::new(&[&keys[0], &keys[1], "shift", "center_distance", "teeth"], "the flanks never touch", help);
        return Err(gears.iter().zip(&keys).fold(fault.trying("shift", ["auto"]), |fault, (gear, key)| {
            let tip = 2.0 * gear.toothing.tip_radius();
            fault.trying(key, steps(tip, tip + (4.0 * system.module).copysign(tip - 2.0 * gear.toothing.root_radius())))
        }));
    }
    Ok(system.meshing(distance, working_angle, path / system.base_pitch()))
}

/// The mate of a pair whose second gear is `driven`.
pub fn mate(system: &System, driven: &Gear, meshing: &Meshing, notes: &mut Notes) -> Mate {
    Mate::of_pair(PAIR, system.play(driven.base_radius), system.axial_pitch(), meshing.figures(notes))
}

/// Refuses tips of `mate` that run into the root or the fillet of `gear`.
fn check_tips(system: &System, gear: &Gear, mate: &Gear, distance: f64) -> Result<(), Fault> {
    let (ours, theirs) = (&gear.toothing, &mate.toothing);
    let radial = distance - theirs.tip_radius() - ours.root_radius();
    let play = system.backlash / 2.0 / (gear.base_radius * system.base_helix().cos());
    let room = ours.room_for_tips(&ours.side[0], theirs, distance, play).min(radial);
    if room > -5e-5 {
        return Ok(());
    }
    let (key, tip) = (format!("{}.tip_diameter", mate.name), 2.0 * theirs.tip_radius());
    let message = format!("the {}'s tips cut into the {}'s root", mate.name, gear.name);
    let help = format!("they go {:.4} mm too deep with a tip diameter of {} mm", -room, short(tip));
    let fault = Fault::new(&[&key, "shift", "center_distance", "teeth"], message, help);
    Err(fault.trying(&key, steps(tip, tip - (theirs.tip_radius() - theirs.root_radius()) + 2.0 * radial.min(0.0))))
}

/// The flanks that touch when the first of `gears` drives anticlockwise.
pub fn flanks(system: &System, gears: [&Gear; 2]) -> Flanks {
    let (helix, is_ring) = (&system.helix, gears[1].toothing.is_ring());
    let twists = [
        gears[0].toothing.twist(helix, helix.hand),
        gears[1].toothing.twist(helix, if is_ring { helix.hand } else { -helix.hand }),
    ];
    let both = |of: fn(&Gear) -> crate::geometry::Curve| {
        [0, 1].map(|gear| {
            Flank::screw(
                if gear == 1 && is_ring { of(gears[gear]) } else { of(gears[gear]).mirrored() },
                twists[gear],
                helix,
            )
        })
    };
    let unrelieved = system.tip_relief.map(|_| both(|gear| gear.involute.clone()));
    Flanks { unrelieved, ..Flanks::of_gears(both(Gear::working_flank), gears[0].toothing.teeth, twists[0], helix) }
}
