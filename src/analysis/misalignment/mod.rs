//! Tooth contact analysis of rigid flanks whose axes are out of place.

mod engagement;
mod mesh;
mod play;
mod touch;

pub use engagement::Place;
use mesh::Driving;
pub use mesh::Mesh;
pub use play::{jamming, stays_in_reach};
use rayon::prelude::*;
pub use touch::Touch;

use super::parallel::ParallelPair;
use crate::assembly::{Concern, Figure, Figures, Flank, Flanks, Warning, figures};
use crate::design::Misalignment;
use crate::design::keys::misalignment::{AXIAL, CENTER_DISTANCE, TILT_X, TILT_Y};
use crate::fault::{Fault, short};
use crate::geometry::{Interval, worst};

/// The positions over a pitch,
const POSITIONS: usize = 36;
/// and those at which a tilt is tried.
const TILT_POSITIONS: usize = 8;
/// The decimals of an error that are not the solver's noise.
const RESOLVED_DECIMALS: i32 = 8;
/// The tilts that are tried, in degrees.
const TILTS: Interval = Interval::new(8.0 / 4096.0, 8.0);
/// The largest tilt is found to within this factor,
const TILT_ACCURACY: f64 = 1.01;
/// and rounded down to so many steps in a degree.
const TILT_STEPS: f64 = 1e3;
/// A speed error from this share on is worth its own warning.
const NOTABLE_WAVER: f64 = 1e-3;
/// How often an error is halved in the search for a remedy.
const HALVINGS: i32 = 8;

/// What drives over a pitch, or over a cam's contact.
struct Course {
    /// The leading pairs at each of the even positions.
    positions: Vec<Vec<Driving>>,
    /// The one that drives at each of those, and both at each hand-over, in order.
    driving: Vec<Driving>,
}

/// `None` if the flanks lose contact.
fn course(nominal: &ParallelPair, errors: &Misalignment) -> Option<Course> {
    let flanks = &nominal.flanks;
    let mesh = Mesh::new(nominal, errors);
    let at = |step: usize| mesh.drivers(mesh.position(step as f64 / POSITIONS as f64));
    let mut positions: Vec<_> = (0..=POSITIONS).into_par_iter().map(at).collect();
    // A cam counts only while its faces touch, if they ever do.
    if flanks.pitch.is_none() {
        let on_faces = positions.iter().flatten().any(|pair| !pair.on_edge);
        positions.retain(|pairs| pairs.first().is_some_and(|pair| pair.on_edge != on_faces));
    }
    if positions.is_empty() || positions.iter().any(Vec::is_empty) {
        return None;
    }
    let hand_overs = positions.par_windows(2).flat_map_iter(|pair| mesh.hand_over(&pair[0][0], &pair[1][0]));
    let mut driving: Vec<_> = hand_overs.chain(positions.par_iter().map(|pairs| pairs[0])).collect();
    driving.sort_by(|a, b| a.position.total_cmp(&b.position));
    Some(Course { positions, driving })
}

/// The warning if a relief makes the speed of a pair on true axes waver notably.
pub fn wavering(nominal: &ParallelPair) -> Option<Warning> {
    nominal.flanks.relief.as_ref()?;
    let error = worst(course(nominal, &Misalignment::default())?.driving.iter().map(|pair| pair.speed_error.abs()));
    let message = format!("without load, the relieved flanks make the speed waver by {:.1}%", 100.0 * error);
    (error > NOTABLE_WAVER).then(|| Warning::new(Concern::ContactRatio, message))
}

/// The report's `contact` table.
pub fn analyse(nominal: &ParallelPair, errors: &Misalignment, warnings: &mut Vec<Warning>) -> Result<Figures, Fault> {
    let flanks = &nominal.flanks;
    let Course { positions, driving } = course(nominal, errors).ok_or_else(|| lost_contact(errors))?;
    warnings.extend(jamming(nominal, errors, "the errors of [misalignment]"));
    let mut path: Vec<_> = positions.iter().flatten().collect();
    path.sort_by(|a, b| a.touch.angle.total_cmp(&b.touch.angle));

    let leads = Interval::spanning(driving.iter().map(|pair| pair.touch.lead));
    let speeds = Interval::spanning(driving.iter().map(|pair| pair.speed_error));
    let mut figures = figures! {
        "max_speed_error": speed_error(worst(speeds.ends().map(f64::abs))),
        "slowest": speed_error(speeds.low),
        "fastest": speed_error(speeds.high),
        "transmission_error": transmission_error(leads.length()),
        "edge_contact": driving.iter().any(|pair| pair.on_edge),
    };
    if flanks.touch_in_a_point && flanks.pitch.is_some() {
        figures.extend(tilt_limits(nominal, errors));
    }
    let sample = |pair: &Driving| {
        figures! {
            "angle": Figure::angle(pair.position),
            "transmission_error": transmission_error(pair.touch.lead - leads.middle()),
            "speed_error": speed_error(pair.speed_error),
        }
    };
    figures.extend(figures! {
        "samples": driving.iter().map(sample).collect::<Figure>(),
        "path": path.into_iter().map(|pair| path_row(flanks, pair)).collect::<Figure>(),
    });
    Ok(figures)
}

fn speed_error(value: f64) -> Figure {
    Figure::ratio(value).rounded(RESOLVED_DECIMALS)
}

fn transmission_error(angle: f64) -> Figure {
    Figure::angle(angle).rounded(RESOLVED_DECIMALS)
}

fn path_row(flanks: &Flanks, pair: &Driving) -> Figures {
    let radius = |flank: &Flank, place: Place| Figure::length(flank.at(place.u, place.z).point.norm());
    let Touch { angle, on_driver, on_driven, .. } = pair.touch;
    figures! {
        "angle": Figure::angle(angle),
        "radius": radius(&flanks.driver, on_driver),
        "z": Figure::length(on_driver.z),
        "driven_radius": radius(&flanks.driven, on_driven),
        "driven_z": Figure::length(on_driven.z),
        "on_edge": pair.on_edge,
    }
}

fn lost_contact(errors: &Misalignment) -> Fault {
    let smaller =
        |error: f64| (1..=HALVINGS).filter(move |_| error != 0.0).map(move |times| short(error / 2f64.powi(times)));
    let help = "with these errors the flanks are out of each other's reach for part of the motion";
    Fault::of(&[CENTER_DISTANCE, AXIAL, TILT_X, TILT_Y], "the pair loses contact", help)
        .trying(CENTER_DISTANCE, smaller(errors.center_distance))
        .trying(AXIAL, smaller(errors.axial))
}

/// The largest tilt about each axis alone, either way, that keeps the contact off the edges.
fn tilt_limits(nominal: &ParallelPair, errors: &Misalignment) -> Figures {
    let upright = Misalignment { tilt_x: 0.0, tilt_y: 0.0, ..*errors };
    let either_way = |tilted: &(dyn Fn(f64) -> Misalignment + Sync)| {
        // Each position is searched only if it fails at the limit of those before it, as few do.
        let mut limit = TILTS.high;
        for (step, sense) in (0..TILT_POSITIONS).flat_map(|step| [(step, 1.0), (step, -1.0)]) {
            let share = step as f64 / TILT_POSITIONS as f64;
            let holds =
                |degrees: f64| stays_on_faces(&Mesh::new(nominal, &tilted(sense * degrees.to_radians())), share);
            if limit == TILTS.high || (limit > 0.0 && !holds(limit)) {
                limit = largest_tilt(|degrees| degrees < limit && holds(degrees));
            }
        }
        ((limit * TILT_STEPS).floor() / TILT_STEPS).to_radians()
    };
    let (about_x, about_y) = rayon::join(
        || either_way(&|tilt_x| Misalignment { tilt_x, ..upright }),
        || either_way(&|tilt_y| Misalignment { tilt_y, ..upright }),
    );
    figures! {
        "max_tilt_x": Figure::angle(about_x),
        "max_tilt_y": Figure::angle(about_y),
        "max_tilt": Figure::angle(about_x.min(about_y)),
    }
}

/// At this `share` of a pitch.
fn stays_on_faces(mesh: &Mesh, share: f64) -> bool {
    mesh.leading(mesh.position(share)).iter().any(|touch| !mesh.pair.is_on_edge(touch))
}

/// The largest tilt, in degrees, that `holds`. It is bisected on a logarithmic scale.
fn largest_tilt(holds: impl Fn(f64) -> bool) -> f64 {
    let mut degrees = TILTS;
    if !holds(degrees.low) {
        return 0.0;
    }
    while degrees.high > TILT_ACCURACY * degrees.low {
        let middle = (degrees.low * degrees.high).sqrt();
        if holds(middle) {
            degrees.low = middle;
        } else {
            degrees.high = middle;
        }
    }
    degrees.low
}
