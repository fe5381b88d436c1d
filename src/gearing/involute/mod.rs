//! External involute gears, alone or as a pair.

mod gear;
mod shifts;

pub use gear::{Gear, System};

use super::Bare;
use super::round::{bodies, pair_flanks, pair_motion};
use super::shaft::Core;
use crate::assembly::{Assembly, Mate, Motion, Notes, Pose};
use crate::design::{Common, Fault, Involute, Shift, short, steps};

pub fn assemble(design: &Involute, common: &Common) -> Result<Bare, Fault> {
    Ok(train(design, common)?.0)
}

/// The assembly, and the gears that it is made of.
pub fn train(design: &Involute, common: &Common) -> Result<(Bare, System, Vec<Gear>), Fault> {
    let system = System { module: design.module, rack: design.rack, helix: design.helix, backlash: common.backlash };
    let mut notes = Notes::default();
    let layout = shifts::solve(design, &system)?;
    notes.defaults.insert("shift".to_owned(), layout.shifts.clone().into());
    let (mut gears, mut parts, mut cores) = (Vec::new(), Vec::new(), Vec::new());
    for (index, keys) in design.parts.iter().enumerate() {
        let blank = gear::Blank {
            keys,
            teeth: design.teeth[index],
            shift: layout.shifts[index],
            tip_shortening: layout.tip_shortening,
            may_blunt: !matches!(design.shifts[index], Shift::Given(_)) && layout.shifts[index] > 0.0,
        };
        let gear = Gear::cut(&system, &blank, &mut notes)
            .map_err(|fault| with_shifts(fault, &layout.shifts, index, design))?;
        let hand = if index == 0 { design.helix.hand } else { -design.helix.hand };
        let part = gear.toothing.part(keys.name, &design.helix, hand, gear.figures())?;
        cores.push(Core::new(index, keys, gear.toothing.core_radius(&design.helix), design.module));
        gears.push(gear);
        parts.push(part);
    }
    let interference = Fault::new(&["shift", "center_distance", "teeth"], "the teeth interfere", "");
    let interference = with_shifts(interference, &layout.shifts, 0, design);
    let (motion, mates) = match (&gears[..], layout.center_distance) {
        ([pinion, wheel], Some(distance)) => {
            notes.defaults.insert("center_distance".to_owned(), distance.into());
            check_tips(&system, pinion, wheel, distance)
                .map_err(|fault| with_shifts(fault, &layout.shifts, 0, design))?;
            check_tips(&system, wheel, pinion, distance)
                .map_err(|fault| with_shifts(fault, &layout.shifts, 1, design))?;
            let mate = mate(&system, [pinion, wheel], distance, &mut notes)?;
            (pair_motion([design.teeth[0], design.teeth[1]], distance), vec![mate])
        }
        _ => (Motion { steps: vec![vec![Pose::on_x(0.0, 0.0)]] }, Vec::new()),
    };
    let mut assembly = Assembly::new(bodies(&parts), parts, motion, mates, interference, notes);
    if let [pinion, wheel] = &gears[..] {
        assembly.flanks = Some(pair_flanks(
            [&pinion.toothing, &wheel.toothing],
            [pinion, wheel].map(|gear| gear.toothing.side[1].clone()),
            &system.helix,
        ));
    }
    Ok((Bare { assembly, cores }, system, gears))
}

/// Adds other shifts of the gear `index` to what `fault` tries, and then other tooth counts.
fn with_shifts(fault: Fault, shifts: &[f64], index: usize, design: &Involute) -> Fault {
    let listed = |shift: f64| {
        let mut all: Vec<_> = shifts.iter().copied().map(short).collect();
        if design.center_distance.is_some() {
            // The wheel's shift follows from the pinion's.
            all = vec![if index == 0 { shift } else { short(shifts[0] + shifts[1] - shift) }];
        } else {
            all[index] = shift;
        }
        format!("{all:?}")
    };
    let towards = if shifts[index] > 0.5 { -0.5 } else { 1.0 };
    let fault = fault.trying("shift", steps(shifts[index], towards).into_iter().map(listed));
    match design.center_distance {
        Some(distance) => {
            let teeth: usize = design.teeth.iter().sum();
            let standard = design.module * teeth as f64 / design.helix.angle.cos() / 2.0;
            fault.trying("center_distance", steps(distance, standard))
        }
        None => {
            let more =
                |extra: usize| design.teeth.iter().enumerate().map(move |(i, z)| z + extra * usize::from(i == index));
            fault.trying("teeth", (1..30).map(|extra| format!("{:?}", more(extra).collect::<Vec<_>>())))
        }
    }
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
    let key = format!("{}.tip_diameter", mate.name);
    let message = format!("the {}'s tips cut into the {}'s root", mate.name, gear.name);
    let tip = 2.0 * theirs.tip_radius();
    let help = format!("they go {:.4} mm too deep with a tip diameter of {} mm", -room, short(tip));
    let fault = Fault::new(&[&key, "shift", "center_distance", "teeth"], message, help);
    Err(fault.trying(&key, steps(tip, tip - (theirs.tip_radius() - theirs.root_radius()) + 2.0 * radial.min(0.0))))
}

fn mate(system: &System, gears: [&Gear; 2], distance: f64, notes: &mut Notes) -> Result<Mate, Fault> {
    let working_angle = ((gears[0].base_radius + gears[1].base_radius) / distance).acos();
    let line_of_action = distance * working_angle.sin();
    let [ours, theirs] = gears.map(Gear::unwound);
    let path = ours[1].min(line_of_action - theirs[0]) - ours[0].max(line_of_action - theirs[1]);
    if path <= 0.0 {
        let keys = gears.map(|gear| format!("{}.tip_diameter", gear.name));
        let help = "the tips are too short to reach each other's involute";
        let fault =
            Fault::new(&[&keys[0], &keys[1], "shift", "center_distance", "teeth"], "the flanks never touch", help);
        return Err(gears.iter().zip(&keys).fold(fault.trying("shift", ["auto"]), |fault, (gear, key)| {
            let tip = 2.0 * gear.toothing.tip_radius();
            fault.trying(key, steps(tip, tip + 4.0 * system.module))
        }));
    }
    let figures = system.mesh_figures(distance, working_angle, path / system.base_pitch(), notes);
    Ok(Mate::pair(Some(gears[1].base_radius), system.base_helix(), system.axial_pitch(), figures))
}
