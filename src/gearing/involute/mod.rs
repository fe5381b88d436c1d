//! Involute gears: one alone, an external or an internal pair, a rack and its pinion, and planetary sets.

pub mod crossed;
mod gear;
mod inspection;
mod mesh;
pub mod planetary;
pub mod rack;
mod ring;
mod shifts;
mod system;

use std::f64::consts::TAU;

pub use gear::Gear;
pub use system::System;

use super::round::{PAIR, external_joints, internal_joints, pair_bodies};
use super::{Bare, Meshing};
use crate::assembly::{Assembly, Body, Flanks, Joint, Mate, Motion, Notes};
use crate::design::{Common, Fault, GearKeys, Involute, short, steps};

pub fn assemble(design: &Involute, common: &Common) -> Result<Bare, Fault> {
    Ok(train(design, common)?.finish())
}

/// One gear or a pair, before its mate is made. A family that alters the flanks can still alter the mesh.
pub(super) struct Train {
    /// It has no mate yet.
    pub bare: Bare,
    pub system: System,
    pub gears: Vec<Gear>,
    /// `None` for one gear.
    pub mesh: Option<PairMesh>,
}

pub(super) struct PairMesh {
    pub meshing: Meshing,
    pub flanks: Flanks,
}

impl Train {
    pub fn finish(mut self) -> Bare {
        if let Some(PairMesh { meshing, flanks }) = self.mesh {
            let assembly = &mut self.bare.assembly;
            let mate = mesh::mate(&self.system, &self.gears[PAIR.second], &meshing, &mut assembly.notes);
            assembly.mates.push(Mate { flanks: Some(flanks), ..mate });
        }
        self.bare
    }
}

pub(super) fn train(design: &Involute, common: &Common) -> Result<Train, Fault> {
    let (system, keys, mut notes) = (System::new(&design.cutting, common), &design.gears, Notes::default());
    let layout = shifts::solve(&system, keys, design.center_distance)?;
    notes.set_default("shift", layout.shifts.as_slice());
    let retry = |index: usize| {
        let shifts = &layout.shifts;
        move |fault: Fault| with_shifts(fault, &system, keys, shifts, design.center_distance, index)
    };
    let mut gears: Vec<Gear> = Vec::new();
    for (index, (keys, &shift)) in keys.iter().zip(&layout.shifts).enumerate() {
        let gear = match layout.center_distance.filter(|_| keys.is_ring) {
            Some(distance) => Gear::ring(&system, keys, shift, &gears[0], distance, &mut notes),
            None => Gear::cut(&system, keys, shift, layout.tip_shortening, &mut notes),
        };
        gears.push(gear.map_err(retry(index))?);
    }
    let (mut parts, mut cores) = (Vec::new(), Vec::new());
    for (index, (gear, keys)) in gears.iter().zip(keys).enumerate() {
        let hand = if index == 0 || keys.is_ring { system.helix.hand } else { -system.helix.hand };
        let (part, core) = gear.part(&system, keys, index, hand, &mut notes)?;
        parts.push(part);
        cores.push(core);
    }
    let mut motion = Motion::tooth_pitch(PAIR.first);
    let mut mesh = None;
    let bodies = if let ([pinion, wheel], Some(distance)) = (&gears[..], layout.center_distance) {
        notes.set_default("center_distance", distance);
        let meshing = mesh::meshing(&system, [pinion, wheel], distance).map_err(retry(0))?;
        mesh = Some(PairMesh { meshing, flanks: mesh::flanks(&system, [pinion, wheel]) });
        let teeth = [keys[0].teeth, keys[1].teeth];
        if keys[1].is_ring {
            pair_bodies(&parts, internal_joints(teeth), -distance)
        } else {
            pair_bodies(&parts, external_joints(teeth), distance)
        }
    } else {
        motion.steps = 0;
        vec![Body::new(&parts[0].name, 0, Joint::turning(0.0, TAU / keys[0].teeth as f64))]
    };
    let interference =
        retry(keys.len() - 1)(Fault::new(&["shift", "center_distance", "teeth"], "the teeth interfere", ""));
    let assembly = Assembly { parts, bodies, motion, mates: Vec::new(), interference, notes };
    Ok(Train { bare: Bare { assembly, cores }, system, gears, mesh })
}

/// Adds other shifts of the gear `index` to what `fault` tries, and then other tooth counts or centre distances.
fn with_shifts(
    fault: Fault,
    system: &System,
    gears: &[GearKeys],
    shifts: &[f64],
    distance: Option<f64>,
    index: usize,
) -> Fault {
    let listed = |shift: f64| {
        let mut all: Vec<_> = shifts.iter().copied().map(short).collect();
        all[index] = shift;
        // With a centre distance the second shift follows from the first.
        format!(
            "{:?}",
            if distance.is_some() {
                vec![if index == 0 { shift } else { short(shifts[0] + shifts[1] - shift) }]
            } else {
                all
            }
        )
    };
    let towards = match gears[index].is_ring {
        true => -2.0,
        false if shifts[index] > 0.5 => -0.5,
        false => 1.0,
    };
    let fault = fault.trying("shift", steps(shifts[index], towards).into_iter().map(listed));
    let more = |extra: usize| {
        gears.iter().enumerate().map(|(i, gear)| gear.teeth + extra * usize::from(i == index)).collect::<Vec<_>>()
    };
    match distance {
        Some(distance) => {
            fault.trying("center_distance", steps(distance, system.pitch_radius(shifts::total_teeth(gears)).abs()))
        }
        None => fault.trying("teeth", (1..30).map(|extra| format!("{:?}", more(extra)))),
    }
}
