//! Chamfers on the ends of the teeth, all round the outline.
//!
//! Each corner of the section moves into the material along its mitre. Arcs move along their
//! normals. Other curves follow their corners by an affine map, which, unlike a true offset,
//! cannot fold an involute near its base circle.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::assembly::{Part, Patch, Sweep, Wall};
use crate::geometry::outline::Outline;
use crate::geometry::{Curve, Interval, Vec2, angle_between, bearing};

/// Chamfers both ends of the first wall of `part` and of those that carry it on. `None` if the
/// teeth are too small for it.
pub fn cut(part: &mut Part, size: f64) -> Option<()> {
    let (repeats, patches) = (part.walls[0].repeats, part.walls[0].patches());
    let top = part.span().high;
    let last = part.walls.iter().position(|wall| wall.span.high == top)?;
    for (index, is_top) in [(0, false), (last, true)] {
        let wall = Arc::new(part.walls[index].clone());
        let face = if is_top { wall.span.high } else { wall.span.low };
        let start = if is_top { face - size } else { face + size };
        (wall.span.length() > size + 0.01).then_some(())?;
        let patch = |curve: usize| {
            let wall = wall.clone();
            Arc::new(move |z: f64| inset(&wall, curve, z, (z - start).abs())) as Patch
        };
        let band = Wall {
            span: Interval::between(face, start),
            sweep: Sweep::Free((0..patches).map(patch).collect()),
            repeats,
        };
        let advances =
            |(whole, cut): (&Curve, Curve)| chord(&cut).dot(&chord(whole)) > 0.05 * chord(whole).norm_squared();
        wall.sector(face).iter().zip(band.sector(face)).all(advances).then_some(())?;
        let sector = band.sector_arcs(face, 1e-3).ok()?;
        Outline::new(band.ring(&sector)).crossing(sector.len()).is_none().then_some(())?;
        let rest = &mut part.walls[index].span;
        if is_top {
            rest.high = start
        } else {
            rest.low = start
        }
        part.walls.push(band);
    }
    Some(())
}

fn chord(curve: &Curve) -> Vec2 {
    curve.point(1.0) - curve.point(0.0)
}

/// The radius of `curve` once it has moved in by `depth`, if it is an arc about the axis.
fn concentric(curve: &Curve, depth: f64) -> Option<f64> {
    match *curve {
        Curve::Arc { centre, radius, sweep, .. } if centre == Vec2::zeros() => Some(radius - depth * sweep.signum()),
        _ => None,
    }
}

/// Where the corner between two curves moves.
fn corner(before: &Curve, after: &Curve, depth: f64) -> Vec2 {
    let [a, b] = [before.at(1.0).normal(), after.at(0.0).normal()];
    let moved = after.point(0.0) - depth * (a + b) / (1.0 + a.dot(&b)).max(0.2);
    concentric(before, depth).or(concentric(after, depth)).map_or(moved, |radius| moved.normalize() * radius)
}

/// Curve `index` of the section of `wall` at `z`, moved into the material by `depth`.
fn inset(wall: &Wall, index: usize, z: f64, depth: f64) -> Curve {
    let (count, pitch) = (wall.patches(), TAU / f64::from(wall.repeats));
    let curve = wall.curve(index, z);
    let before = if index == 0 { wall.curve(count - 1, z).turned(-pitch) } else { wall.curve(index - 1, z) };
    let after = if index + 1 == count { wall.curve(0, z).turned(pitch) } else { wall.curve(index + 1, z) };
    let ends = [corner(&before, &curve, depth), corner(&curve, &after, depth)];
    match (concentric(&curve, depth), &curve) {
        (Some(radius), &Curve::Arc { sweep, .. }) => {
            let change = angle_between(curve.point(1.0), ends[1]) - angle_between(curve.point(0.0), ends[0]);
            Curve::concentric(radius, bearing(ends[0]), sweep + change)
        }
        (_, Curve::Line { .. }) => Curve::Line { from: ends[0], to: ends[1] },
        _ => {
            let along_normal = if let Curve::Arc { .. } = curve { depth } else { 0.0 };
            let moved = move |u: f64| curve.point(u) - along_normal * curve.at(u).normal();
            let (first, last) = (moved(0.0), moved(1.0));
            Curve::through(move |u| {
                let point = moved(u);
                point
                    + (ends[0] - first)
                        .lerp(&(ends[1] - last), (point - first).dot(&(last - first)) / (last - first).norm_squared())
            })
        }
    }
}
