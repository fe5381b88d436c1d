//! Tooth contact analysis of rigid flanks whose axes are out of place.

mod touch;

use rayon::prelude::*;
pub use touch::{Pair, Touch};

use super::parallel::{ParallelPair, Swing};
use crate::assembly::{Figure, Figures, figures};
use crate::design::{Fault, Misalignment, short};
use crate::geometry::roots::root;
use crate::geometry::{extremes, lerp, worst};

/// The positions over a pitch.
const POSITIONS: usize = 36;
/// The step of the driver's angle over which a speed is measured, in radians.
const STEP: f64 = 2e-5;
/// Pairs whose leads differ by less than this, in radians, touch together.
const TIE: f64 = 1e-10;
/// The decimals of an error that are not the solver's noise.
const RESOLVED_DECIMALS: i32 = 8;
/// The largest tilt that is tried, in degrees.
const MAX_TILT: f64 = 8.0;

/// The pair that drives at one position.
#[derive(Clone, Copy)]
struct Driving {
    /// The position, as the driver's angle for its first tooth.
    position: f64,
    touch: Touch,
    speed_error: f64,
    on_edge: bool,
}

/// A pair's teeth, each of which repeats the first one's contact a pitch later.
pub struct Mesh<'a> {
    pub pair: Pair<'a>,
    window: [f64; 2],
}

impl<'a> Mesh<'a> {
    pub fn new(nominal: &'a ParallelPair, errors: &Misalignment) -> Self {
        let pair = Pair::new(nominal, errors);
        Self { window: pair.window(), pair }
    }

    /// The contacts that put the driven part furthest ahead: more than one if they tie.
    pub fn leading(&self, position: f64) -> Vec<Touch> {
        let flanks = self.pair.flanks;
        let angles = flanks.pitch.map_or(vec![position], |pitch| {
            let turned = flanks.twist * (flanks.runs[0].0.span[1] - flanks.runs[0].0.span[0]);
            let [first, last] = [self.window[0] - turned.max(0.0), self.window[1] - turned.min(0.0)]
                .map(|end| (end - position) / pitch);
            (first.ceil() as i64..=last.floor() as i64).map(|tooth| position + pitch * tooth as f64).collect()
        });
        let mut touches: Vec<_> = angles.into_iter().filter_map(|angle| self.pair.touch(angle, self.window)).collect();
        let lead = touches.iter().map(|touch| touch.lead).fold(f64::NEG_INFINITY, f64::max);
        touches.retain(|touch| touch.lead > lead - TIE);
        touches
    }

    fn lead(&self, angle: f64) -> f64 {
        self.pair.touch(angle, self.window).map_or(-1.0, |touch| touch.lead)
    }

    fn driving(&self, position: f64, touch: Touch) -> Driving {
        let [before, after] =
            [-STEP, STEP].map(|step| self.pair.touch(touch.angle + step, self.window).unwrap_or(touch));
        let speed_error = (after.lead - before.lead) / (after.angle - before.angle) / self.pair.ratio().abs();
        Driving { position, touch, speed_error, on_edge: self.pair.is_on_edge(&touch) }
    }

    /// Both pairs at the instant at which one takes over from the other, if that happens between two positions.
    fn hand_over(&self, before: &Driving, after: &Driving) -> Vec<Driving> {
        let offsets = [before, after].map(|driving| driving.touch.angle - driving.position);
        if (offsets[0] - offsets[1]).abs() < 1e-6 || (before.speed_error - after.speed_error).abs() < 1e-7 {
            return Vec::new();
        }
        let position =
            root(|at| self.lead(at + offsets[0]) - self.lead(at + offsets[1]), before.position, after.position, 1e-9);
        // A little to each side, where the pair that it names is still in touch.
        let side = |at: f64| self.leading(at).first().map(|&touch| self.driving(at, touch));
        position.into_iter().flat_map(|at| [at - 2.0 * STEP, at + 2.0 * STEP]).filter_map(side).collect()
    }

    /// The first and the last position: a pitch, or a cam's nominal contact and a margin for its shift.
    fn range(&self) -> [f64; 2] {
        let Swing { start, end } = self.pair.nominal.driver;
        if self.pair.flanks.pitch.is_some() { [start, end] } else { [lerp(start, end, -0.3), lerp(start, end, 1.3)] }
    }
}

/// The report's `contact` table.
pub fn analyse(nominal: &ParallelPair, errors: &Misalignment) -> Result<Figures, Fault> {
    let flanks = &nominal.flanks;
    let mesh = Mesh::new(nominal, errors);
    let [start, end] = mesh.range();
    let at = |step: usize| {
        let position = lerp(start, end, step as f64 / POSITIONS as f64);
        let mut pairs: Vec<_> = mesh.leading(position).into_iter().map(|touch| mesh.driving(position, touch)).collect();
        // Of pairs that tie, one may be just leaving by an edge. It is the other that drives on.
        pairs.sort_by(|a, b| a.speed_error.abs().total_cmp(&b.speed_error.abs()));
        pairs.retain(|pair| pair.speed_error.is_finite());
        pairs
    };
    let mut positions: Vec<_> = (0..=POSITIONS).into_par_iter().map(at).collect();
    if flanks.pitch.is_none() {
        let on_faces = positions.iter().flatten().any(|pair| !pair.on_edge);
        positions.retain(|pairs| pairs.first().is_some_and(|pair| pair.on_edge != on_faces));
    }
    if positions.is_empty() || positions.iter().any(Vec::is_empty) {
        let smaller =
            |error: f64| (1..9).filter(move |_| error != 0.0).map(move |halvings| short(error / 2f64.powi(halvings)));
        let help = "with these errors the flanks are out of each other's reach for part of the motion";
        let fault = Fault::new(
            &["misalignment.center_distance", "misalignment.axial", "misalignment.tilt_x", "misalignment.tilt_y"],
            "the pair loses contact",
            help,
        );
        let fault = fault.trying("misalignment.center_distance", smaller(errors.center_distance));
        return Err(fault.trying("misalignment.axial", smaller(errors.axial)));
    }
    let hand_overs = positions.par_windows(2).flat_map_iter(|pair| mesh.hand_over(&pair[0][0], &pair[1][0]));
    let mut driving: Vec<_> = hand_overs.chain(positions.par_iter().map(|pairs| pairs[0])).collect();
    driving.sort_by(|a, b| a.position.total_cmp(&b.position));
    let mut path: Vec<_> = positions.iter().flatten().collect();
    path.sort_by(|a, b| a.touch.angle.total_cmp(&b.touch.angle));

    let leads = extremes(driving.iter().map(|pair| pair.touch.lead));
    let speeds = extremes(driving.iter().map(|pair| pair.speed_error));
    let sample = |pair: &Driving| {
        figures! {
            "angle": Figure::angle(pair.position),
            "transmission_error": Figure::angle(pair.touch.lead - (leads[0] + leads[1]) / 2.0).rounded(RESOLVED_DECIMALS),
            "speed_error": Figure::ratio(pair.speed_error).rounded(RESOLVED_DECIMALS),
        }
    };
    let place = |pair: &&Driving| {
        let [[u, z], [v, driven_z]] = pair.touch.places;
        figures! {
            "angle": Figure::angle(pair.touch.angle),
            "radius": Figure::length(flanks.driver.at(u, z).point.norm()),
            "z": Figure::length(z),
            "driven_radius": Figure::length(flanks.driven.at(v, driven_z).point.norm()),
            "driven_z": Figure::length(driven_z),
            "on_edge": pair.on_edge,
        }
    };
    let mut figures = figures! {
        "max_speed_error": Figure::ratio(worst(speeds.map(f64::abs))).rounded(RESOLVED_DECIMALS),
        "slowest": Figure::ratio(speeds[0]).rounded(RESOLVED_DECIMALS),
        "fastest": Figure::ratio(speeds[1]).rounded(RESOLVED_DECIMALS),
        "transmission_error": Figure::angle(leads[1] - leads[0]).rounded(RESOLVED_DECIMALS),
        "edge_contact": driving.iter().any(|pair| pair.on_edge),
    };
    if flanks.touch_in_a_point && flanks.pitch.is_some() {
        let limits: Vec<_> = (0..4)
            .into_par_iter()
            .map(|way| largest_tilt(nominal, errors, way / 2, if way % 2 == 0 { 1.0 } else { -1.0 }))
            .collect();
        let [x, y] = [0, 2].map(|first| limits[first].min(limits[first + 1]));
        figures.extend(figures! {
            "max_tilt_x": Figure::angle(x),
            "max_tilt_y": Figure::angle(y),
            "max_tilt": Figure::angle(x.min(y)),
        });
    }
    figures.extend(figures! {
        "samples": driving.iter().map(sample).collect::<Figure>(),
        "path": path.iter().map(place).collect::<Figure>(),
    });
    Ok(figures)
}

/// The largest tilt about one `axis` alone, in this `sense`, that keeps the contact off the edges.
/// It is rounded down to a thousandth of a degree, and given in radians.
fn largest_tilt(nominal: &ParallelPair, errors: &Misalignment, axis: usize, sense: f64) -> f64 {
    let holds = |degrees: f64| {
        let mut tilted = Misalignment { tilt: [0.0; 2], ..*errors };
        tilted.tilt[axis] = sense * degrees.to_radians();
        let mesh = Mesh::new(nominal, &tilted);
        let [start, end] = mesh.range();
        (0..8).all(|step| {
            mesh.leading(lerp(start, end, f64::from(step) / 8.0)).iter().any(|touch| !mesh.pair.is_on_edge(touch))
        })
    };
    let (mut low, mut high) = (MAX_TILT / 4096.0, MAX_TILT);
    if !holds(low) {
        return 0.0;
    }
    while high > 1.01 * low {
        let middle = (low * high).sqrt();
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    ((low * 1e3).floor() / 1e3).to_radians()
}
