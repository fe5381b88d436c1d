//! The nominal load on the flanks, at every position of the mesh cycle.

mod lines;
mod path;
mod points;

use lines::Lines;
use path::Path;
use points::Points;
use rayon::prelude::*;

use super::misalignment::Mesh;
use super::parallel::ParallelPair;
use crate::assembly::{Concern, Figure, Figures, Unit, Warning, figures};
use crate::design::{Fault, Load, Misalignment, Torque, short};
use crate::geometry::{Vec3, extremes, worst};

/// The even positions over a pitch.
const POSITIONS: usize = 48;

/// One place on a contact.
#[derive(Clone, Copy, Debug)]
struct Spot {
    z: f64,
    /// On the driver.
    radius: f64,
    line_load: f64,
    reduced_radius: f64,
    stress: f64,
    band_width: f64,
    /// In mm for each radian of the driver.
    sliding: f64,
}

/// The mesh at one angle of the driver.
#[derive(Clone, Debug, Default)]
struct Position {
    angle: f64,
    /// The angle by which the driven part gives way.
    turn: f64,
    spots: Vec<Spot>,
    /// On the driven part: radial, tangential and axial.
    force: Vec3,
    /// Of all that is loaded.
    length: f64,
    longest_patch: f64,
    /// About the driven axis, in N·mm for each radian.
    stiffness: f64,
    /// The normal forces times their sliding.
    friction_work: f64,
    pitch_stress: Option<f64>,
}

impl Position {
    fn most(&self, of: fn(&Spot) -> f64) -> f64 {
        worst(self.spots.iter().filter(|spot| spot.line_load > 0.0).map(of))
    }
}

/// The report's `load` table.
pub fn analyse(mut pair: ParallelPair, load: &Load, warnings: &mut Vec<Warning>) -> Result<Figures, Fault> {
    let flanks = &mut pair.flanks;
    if let Some(conjugate) = flanks.unrelieved.take() {
        warnings
            .push(Warning::new(Concern::Approximation, "[load] is computed on the flanks without their tip relief"));
        [flanks.driver, flanks.driven] = conjugate;
    }
    let ratio = pair.ratio();
    let torque = match load.torque {
        Torque::Driver(torque) => 1e3 * torque / ratio.abs(),
        Torque::Driven(torque) => 1e3 * torque,
    };
    let positions = positions(&pair, load, torque).ok_or_else(|| {
        let help = "at some positions no flanks are in contact; the total contact ratio must reach 1";
        let fault = Fault::new(&["load.wheel_torque", "load.pinion_torque"], "[load] needs a continuous drive", help);
        fault.trying("helix_angle", [15, 30, 45, 60]).trying("load.center_distance_error", [0])
    })?;
    let (patch, width) = (worst(positions.iter().map(|it| it.longest_patch)), pair.flanks.runs[0].1[1]);
    if patch > width {
        let patch = short(patch);
        let message = format!(
            "the contact patch would be {patch} mm long and runs over the face, so \
            the stress is too low; more `crowning` shortens it"
        );
        warnings.push(Warning::new(Concern::Approximation, message));
    }
    Ok(tabulate(positions, load, torque, ratio))
}

/// The even positions, and then those at which the stress may peak between them.
fn positions(pair: &ParallelPair, load: &Load, torque: f64) -> Option<Vec<Position>> {
    let flanks = &pair.flanks;
    let pitch = flanks.pitch?;
    let axis = pair.driven_origin.xy();
    let ratio = pair.ratio();
    let even = (0..POSITIONS).map(|step| pitch * (step as f64 + 0.01) / POSITIONS as f64);
    if flanks.touch_in_a_point {
        let errors = Misalignment { center_distance: load.center_distance_error, ..Misalignment::default() };
        let driven_axis = axis + errors.center_distance * axis.normalize();
        let points = Points { mesh: Mesh::new(pair, &errors), load, driven_axis, torque };
        let angles: Vec<_> = even.chain(points.at_pitch_point(pitch).map(|angle| angle.rem_euclid(pitch))).collect();
        return angles.into_par_iter().map(|angle| points.position(angle)).collect();
    }
    let path = Path::new(flanks, axis, ratio)?;
    let lines = Lines { flanks, path: &path, load, torque, ratio };
    let (span, angle) = (flanks.runs[0].0.span, |u: f64| path.station(u).angle);
    let corners = path.range.into_iter().flat_map(|u| span.map(|z| angle(u) - flanks.twist * z));
    let special = corners.flat_map(|corner| [corner - 1e-7, corner + 1e-7]).chain(path.at_pitch_point().map(angle));
    let angles: Vec<_> = even.chain(special.map(|angle| angle.rem_euclid(pitch))).collect();
    angles.into_par_iter().map(|angle| lines.position(angle)).collect()
}

fn tabulate(mut positions: Vec<Position>, load: &Load, torque: f64, ratio: f64) -> Figures {
    let mean = |of: fn(&Position) -> f64| positions[..POSITIONS].iter().map(of).sum::<f64>() / POSITIONS as f64;
    let (length, stiffness, work) = (mean(|it| it.length), mean(|it| it.stiffness), mean(|it| it.friction_work));
    let loss = load.friction * work / (torque * ratio.abs());
    positions.sort_by(|a, b| a.angle.total_cmp(&b.angle));
    let range = |of: fn(&Position) -> f64| extremes(positions.iter().map(of));
    let (lengths, stiffnesses, turns) = (range(|it| it.length), range(|it| it.stiffness), range(|it| it.turn));
    let stress = |position: &Position| position.most(|spot| spot.stress);
    let hardest = positions
        .iter()
        .fold(&positions[0], |best, next| if stress(next) > stress(best) * (1.0 + 1e-6) { next } else { best });
    let peak =
        hardest.spots.iter().fold(&hardest.spots[0], |best, next| if next.stress > best.stress { next } else { best });
    let speed = |sliding: f64| sliding * load.speed / 1e3;
    let sample = |spot: &Spot| {
        figures! {
            "z": Figure::length(spot.z),
            "radius": Figure::length(spot.radius),
            "line_load": Figure::new(spot.line_load, Unit::NewtonPerMillimetre),
            "reduced_radius": Figure::length(spot.reduced_radius),
            "contact_stress": Figure::new(spot.stress, Unit::Megapascal),
            "band_width": Figure::length(spot.band_width),
            "sliding_speed": Figure::new(speed(spot.sliding), Unit::MetrePerSecond),
        }
    };
    let step = |it: &Position| {
        figures! {
            "angle": Figure::angle(it.angle),
            "max_contact_stress": Figure::new(stress(it), Unit::Megapascal),
            "max_line_load": Figure::new(it.most(|spot| spot.line_load), Unit::NewtonPerMillimetre),
            "contact_length": Figure::length(it.length),
            "stiffness": Figure::new(it.stiffness / 1e3, Unit::NewtonMetrePerRadian),
            "deflection": Figure::angle(it.turn),
            "tangential_force": Figure::new(it.force.y.abs(), Unit::Newton),
            "radial_force": Figure::new(it.force.x.abs(), Unit::Newton),
        }
    };
    let mut figures = figures! {
        "wheel_torque": Figure::new(torque / 1e3, Unit::NewtonMetre),
        "max_contact_stress": Figure::new(peak.stress, Unit::Megapascal),
    };
    if let Some(stress) = positions.iter().filter_map(|it| it.pitch_stress).reduce(f64::max) {
        figures.add("pitch_contact_stress", Figure::new(stress, Unit::Megapascal));
    }
    figures.extend(figures! {
        "max_line_load": Figure::new(worst(positions.iter().map(|it| it.most(|spot| spot.line_load))), Unit::NewtonPerMillimetre),
        "band_width": Figure::length(peak.band_width),
        "max_band_width": Figure::length(hardest.most(|spot| spot.band_width)),
        "tangential_force": Figure::new(hardest.force.y.abs(), Unit::Newton),
        "radial_force": Figure::new(hardest.force.x.abs(), Unit::Newton),
        "axial_force": Figure::new(hardest.force.z.abs(), Unit::Newton).rounded(6),
        "worst_angle": Figure::angle(hardest.angle),
        "mean_contact_length": Figure::length(length),
        "contact_length_ripple": Figure::ratio((lengths[1] - lengths[0]) / length),
        "mean_stiffness": Figure::new(stiffness / 1e3, Unit::NewtonMetrePerRadian),
        "stiffness_ripple": Figure::ratio((stiffnesses[1] - stiffnesses[0]) / stiffness),
        "deflection_ripple": Figure::angle(turns[1] - turns[0]),
        "max_sliding_speed": Figure::new(speed(worst(positions.iter().map(|it| it.most(|spot| spot.sliding)))), Unit::MetrePerSecond),
        "mesh_loss": Figure::ratio(loss),
        "power_loss": Figure::new(loss * torque * ratio.abs() * load.speed / 1e6, Unit::Kilowatt),
        "samples": hardest.spots.iter().map(sample).collect::<Figure>(),
        "cycle": positions.iter().map(step).collect::<Figure>(),
    });
    figures
}
