//! Contours moved away from the material by half the width of the cut.
//!
//! Each arc is replaced by its parallel. At an outside corner the two parallels part, and an arc
//! about the corner joins them. At an inside corner they cross, and both are cut back to that point.

use super::contours::Contour;
use crate::design::keys::common::KERF;
use crate::fault::{Fault, short};
use crate::geometry::Segment;
use crate::geometry::outline::Outline;
use crate::geometry::roots::root;
use crate::geometry::{Frame, angle_between};

/// Arcs that meet at fewer radians than this are tangent.
const LEAST_CORNER: f64 = 1e-4;
/// An arc whose parallel keeps less than this share of its radius has vanished.
const LEAST_STRETCH: f64 = 1e-3;
/// The crossing at an inside corner is sought within this many offsets of it, which reaches it in
/// corners as sharp as 30°.
const CROSSING_REACH: f64 = 4.0;
/// In mm.
const CROSSING_ACCURACY: f64 = 1e-12;
/// The search for a kerf that fits narrows it by this factor, up to so many times.
const NARROWING: f64 = 0.9;
const MAX_NARROWINGS: i32 = 59;

/// The path of the middle of a cut this `kerf` wide round the contours of the part `name`.
pub fn compensated(section: &[Contour], kerf: f64, name: &str) -> Result<Vec<Contour>, Fault> {
    if kerf == 0.0 {
        return Ok(section.to_vec());
    }
    paths(section, kerf).ok_or_else(|| {
        let mut narrower = (1..=MAX_NARROWINGS).map(|step| short(kerf * NARROWING.powi(step)));
        let fits = narrower.find(|&kerf| paths(section, kerf).is_some()).unwrap_or(0.0);
        let message = format!("the kerf is too wide for the {name}'s inside curves");
        Fault::of(&[KERF], message, format!("`{KERF} = {fits}` fits"))
    })
}

fn paths(section: &[Contour], kerf: f64) -> Option<Vec<Contour>> {
    section.iter().map(|contour| offset(contour, kerf / 2.0)).collect()
}

/// Material lies on the left, so moving right is outwards for outlines and inwards for holes.
fn offset(contour: &Contour, by: f64) -> Option<Contour> {
    let mut arcs: Vec<_> = contour.segments.iter().map(|arc| parallel(arc, by)).collect::<Option<_>>()?;
    let mut roundings = vec![None; arcs.len()];
    for index in 0..arcs.len() {
        let next = (index + 1) % arcs.len();
        let before = arcs[index];
        let after = arcs[next];
        let turn = angle_between(before.end.tangent, after.start.tangent);
        if turn > LEAST_CORNER {
            let rounding = Segment { start: before.end, end: after.start, curvature: 1.0 / by, length: turn * by };
            roundings[index] = Some(rounding);
        } else if turn < -LEAST_CORNER {
            arcs[index] = up_to_crossing(before, &after, by)?;
            arcs[next] = from_crossing(after, arcs[index].end, by)?;
        }
    }
    let mut segments = Vec::new();
    for (arc, rounding) in arcs.into_iter().zip(roundings) {
        segments.push(arc);
        segments.extend(rounding);
    }
    let crosses_itself = Outline::new(segments.clone()).crossing(segments.len()).is_some();
    (!crosses_itself).then_some(Contour { segments })
}

fn parallel(arc: &Segment, by: f64) -> Option<Segment> {
    let moved = |frame: Frame| Frame { point: frame.point + by * frame.normal(), ..frame };
    let stretch = 1.0 + arc.curvature * by;
    (stretch > LEAST_STRETCH).then(|| Segment {
        start: moved(arc.start),
        end: moved(arc.end),
        curvature: arc.curvature / stretch,
        length: arc.length * stretch,
    })
}

/// `arc` as far as it crosses the `next` one.
fn up_to_crossing(arc: Segment, next: &Segment, by: f64) -> Option<Segment> {
    let reach = (CROSSING_REACH * by).min(arc.length);
    let beside_next = |distance: f64| next.offset(arc.at(distance).point);
    let kept = root(beside_next, arc.length - reach, arc.length, CROSSING_ACCURACY)?;
    Some(Segment { end: arc.at(kept), length: kept, ..arc })
}

/// `arc` from the `crossing` on.
fn from_crossing(arc: Segment, crossing: Frame, by: f64) -> Option<Segment> {
    let reach = (CROSSING_REACH * by).min(arc.length);
    let past_crossing = |distance: f64| {
        let frame = arc.at(distance);
        (frame.point - crossing.point).dot(&frame.tangent)
    };
    let lost = root(past_crossing, 0.0, reach, CROSSING_ACCURACY)?;
    Some(Segment { start: arc.at(lost), length: arc.length - lost, ..arc })
}
