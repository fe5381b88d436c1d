//! A part as convex prisms, since MuJoCo collides nothing but convex hulls.

use crate::assembly::{Assembly, Mate, Wall};
use crate::error::Failure;
use crate::export::contours::{self, Contour};
use crate::geometry::arcs::Segment;
use crate::geometry::{Interval, Vec2, lerp, spaced};
use crate::mesh::convex;

/// A convex polygon and the heights between which it stands.
pub type Prism = (Vec<Vec2>, [f64; 2]);

/// The prisms of `body`, within `tolerance` of its sections, over the width in which the first mesh works.
///
/// A helix becomes a stair of straight slices. All bodies share their levels, and a gap between
/// slices keeps each to its own mate.
pub fn prisms(assembly: &Assembly, body: usize, tolerance: f64) -> Result<Vec<Prism>, Failure> {
    let part = assembly.part_of(body);
    let poses = assembly.poses(0.0);
    let lift = poses[body].position.z;
    let span = |part: usize| assembly.parts[part].span();
    let shared_span = |mate: &Mate| span(mate.parts.first).shared_with(span(mate.parts.second));
    let Interval { low, high } = assembly.mates.first().map_or(part.span(), shared_span);
    let axial_pitch = assembly.mates.first().map_or(f64::INFINITY, |mate| mate.axial_pitch);
    let straight = assembly.parts.iter().flat_map(|part| &part.walls).all(Wall::is_straight)
        && poses.iter().all(|pose| pose.position.z == 0.0);
    let slices = if straight { 1 } else { ((4.0 * (high - low) / axial_pitch) as usize).clamp(2, 8) };
    let mut prisms = Vec::new();
    for slice in 0..slices {
        let level = |share: f64| lerp(low, high, (slice as f64 + share) / slices as f64) - lift;
        let section = contours::section(part, level(0.5), contours::accuracy(tolerance))?;
        let is_outline = |contour: &&Contour| contour.0.iter().map(Segment::area).sum::<f64>() > 0.0;
        let corners = |contour: &Contour| {
            let chords = |arc: &Segment| {
                (arc.length * (arc.curvature.abs() / (8.0 * tolerance)).sqrt()).ceil().max(1.0) as usize
            };
            let all = contour
                .0
                .iter()
                .flat_map(|arc| spaced(0.0, arc.length, chords(arc)).skip(1).map(|way| arc.at(way).point));
            thinned(&all.collect::<Vec<_>>(), tolerance)
        };
        for outline in section.iter().filter(is_outline) {
            let inside = |hole: &&Contour| {
                outline.0.iter().map(|arc| arc.angle_seen_from(hole.0[0].start.point)).sum::<f64>() > 3.0
            };
            let holes: Vec<_> =
                section.iter().filter(|contour| !is_outline(contour)).filter(inside).map(corners).collect();
            let pieces = convex::pieces(&corners(outline), &holes.iter().map(Vec::as_slice).collect::<Vec<_>>());
            let pieces = pieces.ok_or_else(|| Failure::internal(format!("the {} has no convex pieces", part.name)))?;
            prisms.extend(pieces.into_iter().map(|piece| (piece, [level(0.05), level(0.95)])));
        }
    }
    Ok(prisms)
}

/// `corners` without those that lie within `tolerance` of the chord that replaces them.
fn thinned(corners: &[Vec2], tolerance: f64) -> Vec<Vec2> {
    let mut kept = vec![0];
    for next in 2..=corners.len() {
        let (last, to) = (kept[kept.len() - 1], corners[next % corners.len()]);
        let along = (to - corners[last]).normalize();
        if corners[last + 1..next].iter().any(|corner| along.perp(&(corner - to)).abs() > tolerance) {
            kept.push(next - 1);
        }
    }
    kept.into_iter().map(|index| corners[index]).collect()
}
