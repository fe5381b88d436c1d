//! The nominal load on the flanks, at every position of the mesh cycle.

mod hertz;
mod lines;
mod path;
mod points;
mod position;
mod table;

use lines::Lines;
use path::Path;
use points::Points;
use position::Position;
use rayon::prelude::*;
use table::{Cycle, MM_PER_METRE};

use super::misalignment::Mesh;
use super::parallel::ParallelPair;
use crate::assembly::{Concern, Figures, Warning};
use crate::design::keys::helix::HELIX_ANGLE;
use crate::design::keys::load::{CENTER_DISTANCE_ERROR, PINION_TORQUE, WHEEL_TORQUE};
use crate::design::{Load, Misalignment, Torque};
use crate::fault::{Fault, short};
use crate::geometry::worst;

/// The even positions over a pitch.
const POSITIONS: usize = 48;
/// They start this share of a step late, because teeth often enter at exactly zero.
const LATE_START: f64 = 0.01;
/// The mesh is solved this many radians before and after a line of contact enters or leaves.
const MOMENT: f64 = 1e-7;

/// The report's `load` table.
pub fn analyse(mut pair: ParallelPair, load: &Load, warnings: &mut Vec<Warning>) -> Result<Figures, Fault> {
    if let Some(conjugate) = pair.flanks.unrelieved.take() {
        let message = "[load] is computed on the flanks without their tip relief";
        warnings.push(Warning::new(Concern::Approximation, message));
        pair.flanks = *conjugate;
    }
    let torque = match load.torque {
        Torque::Driver(torque) => MM_PER_METRE * torque / pair.ratio().abs(),
        Torque::Driven(torque) => MM_PER_METRE * torque,
    };
    let cycle = solve(&pair, load, torque).ok_or_else(|| {
        let help = "at some positions no flanks are in contact; the total contact ratio must reach 1";
        let fault = Fault::of(&[WHEEL_TORQUE, PINION_TORQUE], "[load] needs a continuous drive", help);
        fault.trying(HELIX_ANGLE, [15, 30, 45, 60]).trying(CENTER_DISTANCE_ERROR, [0])
    })?;
    let patch = worst(cycle.positions().map(|position| position.longest_patch));
    if patch > pair.flanks.runs[0].span.length() {
        let patch = short(patch);
        let message = format!(
            "the contact patch would be {patch} mm long and runs over the face, so \
            the stress is too low; more `crowning` shortens it"
        );
        warnings.push(Warning::new(Concern::Approximation, message));
    }
    Ok(cycle.figures(load))
}

/// The mesh over one pitch under this `torque` on the driven part; `None` if the contact breaks off.
fn solve(pair: &ParallelPair, load: &Load, torque: f64) -> Option<Cycle> {
    let flanks = &pair.flanks;
    let pitch = flanks.pitch?;
    let axis = pair.driven_origin.xy();
    let ratio = pair.ratio();
    let cycle = |position: &(dyn Fn(f64) -> Option<Position> + Sync), special: Vec<f64>| {
        let even = (0..POSITIONS).into_par_iter().map(|step| pitch * (step as f64 + LATE_START) / POSITIONS as f64);
        let special = special.into_par_iter().map(|angle| angle.rem_euclid(pitch));
        Some(Cycle {
            even: even.map(position).collect::<Option<_>>()?,
            special: special.map(position).collect::<Option<_>>()?,
            torque,
            ratio,
        })
    };
    if flanks.touch_in_a_point {
        let errors = Misalignment { center_distance: load.center_distance_error, ..Misalignment::default() };
        let driven_axis = axis + errors.center_distance * axis.normalize();
        let points = Points { mesh: Mesh::new(pair, &errors), load, driven_axis, torque };
        return cycle(&|angle| points.position(angle), points.at_pitch_point(pitch).into_iter().collect());
    }
    let path = Path::new(flanks, axis, ratio)?;
    let lines = Lines { flanks, path: &path, load, torque, ratio };
    let angle_at = |u: f64| path.station(u).angle;
    let on_both_faces = |u: f64| flanks.runs[0].span.ends().map(|z| angle_at(u) - flanks.twist * z);
    let corners = path.range.ends().into_iter().flat_map(on_both_faces);
    let special = corners.flat_map(|corner| [corner - MOMENT, corner + MOMENT]);
    cycle(&|angle| lines.position(angle), special.chain(path.at_pitch_point().map(angle_at)).collect())
}
