//! Chamfers on the ends of the teeth, all round the outline.
//!
//! Each corner of the section moves into the material along its mitre. Arcs move along their
//! normals. Other curves follow their corners by an affine map, which, unlike a true offset,
//! cannot fold an involute near its base circle.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::assembly::{Part, Patch, Sweep, Wall};
use crate::design::keys::common::MIN_LENGTH;
use crate::gearing::limits::NARROWEST;
use crate::geometry::outline::Outline;
use crate::geometry::{Curve, Interval, Vec2, angle_between, bearing};

/// A curve that keeps less than this share of its chord on the face counts as cut off.
const LEAST_CHORD: f64 = 0.05;
/// The least 1 + cos of a corner's angle. It holds the mitre of a sharp corner to about three times the depth.
const MITRE_LIMIT: f64 = 0.2;

/// Chamfers both ends of the first wall of `part` and of those that carry it on. `None` if the
/// teeth are too small for it.
pub fn cut(part: &mut Part, size: f64) -> Option<()> {
    let top = part.span().high;
    let last = part.walls.iter().position(|wall| wall.span.high == top)?;

    let bottom = part.walls[0].span.low;
    let lower = band(&part.walls[0], bottom, bottom + size)?;
    part.walls[0].span.low = lower.span.high;
    let upper = band(&part.walls[last], top, top - size)?;
    part.walls[last].span.high = upper.span.low;
    part.walls.extend([lower, upper]);
    Some(())
}

/// The chamfer that leaves `wall` at the height `start` and ends on its `face`, if it is sound.
fn band(wall: &Wall, face: f64, start: f64) -> Option<Wall> {
    let span = Interval::between(face, start);
    if wall.span.length() <= span.length() + MIN_LENGTH {
        return None;
    }
    let shared = Arc::new(wall.clone());
    let patch = |index: usize| {
        let wall = shared.clone();
        Arc::new(move |z: f64| inset(&wall, index, z, (z - start).abs())) as Patch
    };
    let band = Wall { span, sweep: Sweep::Free((0..wall.patches()).map(patch).collect()), ..wall.clone() };
    if !wall.sector(face).iter().zip(&band.sector(face)).all(|(whole, cut)| survives(whole, cut)) {
        return None;
    }
    let sector = band.sector_arcs(face, NARROWEST).ok()?;
    let crossing = Outline::new(band.ring(&sector)).crossing(sector.len());
    crossing.is_none().then_some(band)
}

/// Whether a curve that was `whole` still runs the same way once it is `cut`.
fn survives(whole: &Curve, cut: &Curve) -> bool {
    let chord = |curve: &Curve| curve.point(1.0) - curve.point(0.0);
    chord(cut).dot(&chord(whole)) > LEAST_CHORD * chord(whole).norm_squared()
}

/// The radius of `curve` once it has moved in by `depth`, if it is an arc about the axis.
fn concentric(curve: &Curve, depth: f64) -> Option<f64> {
    match *curve {
        Curve::Arc { centre, radius, sweep, .. } if centre == Vec2::zeros() => Some(radius - depth * sweep.signum()),
        _ => None,
    }
}

/// Where the corner between two curves moves. One that ends an arc about the axis stays on that arc.
fn corner(before: &Curve, after: &Curve, depth: f64) -> Vec2 {
    let normal_before = before.at(1.0).normal();
    let normal_after = after.at(0.0).normal();
    let mitre = (normal_before + normal_after) / (1.0 + normal_before.dot(&normal_after)).max(MITRE_LIMIT);
    let moved = after.point(0.0) - depth * mitre;
    match concentric(before, depth).or(concentric(after, depth)) {
        Some(radius) => moved.normalize() * radius,
        None => moved,
    }
}

/// Curve `index` of the section of `wall` at `z`, moved into the material by `depth`.
fn inset(wall: &Wall, index: usize, z: f64, depth: f64) -> Curve {
    let count = wall.patches();
    let pitch = TAU / f64::from(wall.repeats);
    let curve = wall.curve(index, z);
    let before = if index == 0 { wall.curve(count - 1, z).turned(-pitch) } else { wall.curve(index - 1, z) };
    let after = if index + 1 == count { wall.curve(0, z).turned(pitch) } else { wall.curve(index + 1, z) };
    let from = corner(&before, &curve, depth);
    let to = corner(&curve, &after, depth);
    match (concentric(&curve, depth), &curve) {
        (Some(radius), &Curve::Arc { sweep, .. }) => {
            let change = angle_between(curve.point(1.0), to) - angle_between(curve.point(0.0), from);
            Curve::concentric(radius, bearing(from), sweep + change)
        }
        (_, Curve::Line { .. }) => Curve::Line { from, to },
        (_, Curve::Arc { .. }) => stretched(move |u| curve.point(u) - depth * curve.at(u).normal(), from, to),
        _ => stretched(move |u| curve.point(u), from, to),
    }
}

/// The curve through these `points`, under the affine map that takes its ends to `from` and `to`.
fn stretched(points: impl Fn(f64) -> Vec2 + Send + Sync + 'static, from: Vec2, to: Vec2) -> Curve {
    let first = points(0.0);
    let last = points(1.0);
    let chord = last - first;
    Curve::through(move |u| {
        let point = points(u);
        let along_chord = (point - first).dot(&chord) / chord.norm_squared();
        point + (from - first).lerp(&(to - last), along_chord)
    })
}
