//! Walls that enter a body through one of its flat faces, as they can where axes are not parallel.
//!
//! Whatever does so crosses the plane that lies just under that face, inside the section there.
//! So each wall is cut with that plane, cell by cell, and the cut is held against the section.

use super::contact::{Sector, Spot};
use super::cubic::{T, U, V};
use super::enclosure::Enclosure;
use super::encounter::Encounter;
use super::hull::{Content, Node};
use super::intrusion::Intrusion;
use super::limits::{SLACK, TINY};
use super::passage::Passage;
use super::scene::{Scene, Turned};
use super::tile::Tile;
use crate::assembly::{Part, Wall};
use crate::geometry::quadrature::along_curve;
use crate::geometry::{FitError, Vec2, Vec3, left_of};

/// A coordinate follows the plane only if it crosses it at a sine of at least this.
const STEEP: f64 = 0.2;

/// A point of a wall of either body that has passed through a flat face of the other, if there is one.
pub fn pierced(scene: &Scene, encounter: &Encounter) -> Result<Option<Intrusion>, FitError> {
    let reversed: Vec<_> = encounter.passages.iter().map(Passage::reversed).collect();
    for (bodies, passages) in [(encounter.bodies, &*encounter.passages), (encounter.bodies.reversed(), &reversed)] {
        for level in levels_under_faces(scene.assembly.part_of(bodies.second)) {
            for (index, wall) in scene.assembly.part_of(bodies.first).walls.iter().enumerate() {
                let hull = scene.hull(bodies.first, index, wall.span);
                for angle in wall.sector_angles() {
                    let sector = Sector { hull: &hull, body: Turned::own(bodies.first), angle };
                    let cut = Cut { scene, sector, host: bodies.second, level };
                    let search = |passage: &Passage| cut.node(hull.root(), &passage.between_turned(angle, 0.0));
                    if let Some(found) = first_found(passages, search)? {
                        return Ok(Some(found));
                    }
                }
            }
        }
    }
    Ok(None)
}

type Found = Result<Option<Intrusion>, FitError>;

fn first_found<T>(items: impl IntoIterator<Item = T>, search: impl Fn(T) -> Found) -> Found {
    items.into_iter().find_map(|item| search(item).transpose()).transpose()
}

/// The heights just inside `part` at each level where its section changes.
fn levels_under_faces(part: &Part) -> Vec<f64> {
    /// Sections whose areas differ by less than this share are the same.
    const SAME_AREA: f64 = 1e-7;
    let area = |wall: &Wall, z: f64| {
        let swept = |curve| along_curve(curve, |from, to| [from.perp(&to) / 2.0].into())[0];
        wall.sector(z).iter().map(swept).sum::<f64>() * wall.sector_angles().len() as f64
    };
    let mut ends: Vec<_> = part.walls.iter().flat_map(|wall| wall.span.ends()).collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    ends.retain(|&z| {
        let below: f64 = part.walls.iter().filter(|wall| wall.span.high == z).map(|wall| area(wall, z)).sum();
        let above: f64 = part.walls.iter().filter(|wall| wall.span.low == z).map(|wall| area(wall, z)).sum();
        (below - above).abs() > SAME_AREA * below.abs().max(above.abs())
    });
    ends.into_iter().flat_map(|z| [z - SLACK, z + SLACK]).filter(|&z| part.reaches(z)).collect()
}

/// One sector of a wall, and one plane of the `host`.
struct Cut<'a> {
    scene: &'a Scene<'a>,
    sector: Sector<'a>,
    host: usize,
    level: f64,
}

impl Cut<'_> {
    fn node(&self, node: &Node, passage: &Passage) -> Found {
        let range = node.bounds.capsule.carried(&passage.forward);
        if range.heights().clamp(self.level) != self.level || range.radii().low > self.scene.radius(self.host) {
            return Ok(None);
        }
        match node.content {
            Content::Tile(ref tile) => self.tile(tile, passage),
            Content::Halves(halves) => first_found(halves, |half| self.node(&self.sector.hull.nodes[half], passage)),
        }
    }

    fn tile(&self, tile: &Tile, passage: &Passage) -> Found {
        let moving = tile.carried(&passage.forward);
        let origin = self.level * Vec3::z();
        let height = moving.along(Vec3::z(), origin);
        if height.constant().abs() > height.swing() {
            return Ok(None);
        }
        // Sliding every point along a rail of the tile onto the plane leaves the cut itself where it is.
        let slide = slide(&moving);
        let in_plane = |direction: Vec2| moving.along(direction.push(-direction.dot(&slide)), origin);
        let centre = moving.centre().xy() - height.constant() * slide;
        let section = |point: Vec2| {
            self.scene.sections.proximity(self.scene.assembly.bodies[self.host].part, point.push(self.level))
        };
        let nearest = section(centre)?;
        let outwards = in_plane(nearest.normal);
        let sideways = in_plane(left_of(nearest.normal));

        // The cut is clear if it fits into a disc that holds no material. The further out the disc's
        // centre, the better its rim follows a flank.
        let room = nearest.distance + SLACK;
        if room > outwards.swing() {
            let offset = sideways.swing().powi(2) / (room - outwards.swing());
            let empty = section(centre + offset * nearest.normal)?.distance + SLACK;
            if room >= outwards.swing().hypot(sideways.swing())
                || empty >= (offset + outwards.swing()).hypot(sideways.swing())
            {
                return Ok(None);
            }
        }

        let mut sizes = outwards.swings() + sideways.swings() + moving.rest_along(Vec3::repeat(1.0));
        if nearest.distance < -SLACK / 2.0 {
            let middle = Spot::on(self.sector, tile, Vec2::zeros());
            let intrusion = middle.intruding(Turned::own(self.host), passage.time.middle());
            if intrusion.is_real(self.scene)? {
                return Ok(Some(intrusion));
            }
            sizes += height.swings();
        }
        match sizes.argmax() {
            (_, size) if size < TINY || size.is_nan() => Ok(None),
            (T, _) => first_found(passage.halves(), |half| self.tile(tile, half)),
            (along, _) => first_found(tile.halves(along), |half| self.tile(half, passage)),
        }
    }
}

/// How far a point moves in the plane for each mm that it rises along the steeper of the tile's rails.
fn slide(tile: &Enclosure) -> Vec2 {
    let rails = [U, V].map(|coordinate| tile.arm(coordinate));
    let steep = rails.into_iter().filter(|rail| rail.z.abs() > STEEP * rail.norm());
    steep.max_by(|a, b| a.z.abs().total_cmp(&b.z.abs())).map_or(Vec2::zeros(), |rail| rail.xy() / rail.z)
}
