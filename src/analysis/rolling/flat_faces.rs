//! Walls that enter a body through one of its flat faces or its skirts, as they can where axes are not parallel.
//!
//! Whatever does so crosses the level that lies just under that face, inside the section there.
//! So each wall is cut with that level, cell by cell, and the cut is held against the section.
//! A skirt's chart makes its level a plane. Over a cell the chart is linear, but for a bounded rest.
//!
//! No wall passes through a wall, so each connected piece of a cut stays inside the section or outside it. The cuts
//! are therefore searched in full only at the start. After that it is enough to search where a new piece can be born:
//! where the wall runs along the level, or has an edge.

use std::sync::Arc;

use rayon::prelude::*;

use super::contact::{Sector, Spot};
use super::cubic::{T, U, V};
use super::enclosure::Enclosure;
use super::encounter::{Encounter, passages};
use super::hull::{Content, Node};
use super::intrusion::Intrusion;
use super::level::Level;
use super::limits::{SLACK, TINY};
use super::passage::Passage;
use super::scene::{Scene, Turned};
use super::tile::Tile;
use crate::assembly::Slopes;
use crate::geometry::outline::Proximity;
use crate::geometry::{FitError, Interval, Vec2, Vec3, left_of};

/// In the choice of a division, sizes that do harm only by their square count by this share.
const SIDEWAYS_SHARE: f64 = 0.02;
/// A coordinate follows the plane only if it crosses it at a sine of at least this.
const STEEP: f64 = 0.2;

/// A point of a wall of either body that has passed through a flat face of the other, if there is one.
pub fn pierced(scene: &Scene, encounter: &Encounter) -> Result<Option<Intrusion>, FitError> {
    let mut searches = Vec::new();
    for bodies in [encounter.bodies, encounter.bodies.reversed()] {
        let mut levels = Level::all(scene.assembly.part_of(bodies.second), scene.radius(bodies.second));
        levels.retain(|level| !scene.is_threaded(bodies.second, level.value));
        for hull in scene.whole_hulls(bodies.first) {
            let frames = [Turned::of(bodies.first, &hull), Turned::own(bodies.second)];
            let passages = passages(scene, frames, scene.assembly.motion.whole())?;
            let start = scene.between(frames[0], frames[1], 0.0);
            for passages in [Arc::from([Passage::through(&|_| start, Interval::new(0.0, 0.0))]), passages] {
                searches.extend(levels.iter().map(|&level| (hull.clone(), frames, passages.clone(), level)));
            }
        }
    }
    let found = searches.par_iter().with_max_len(1).find_map_first(|(hull, [body, host], passages, level)| {
        let of_copy = |copy: usize| {
            let angle = hull.angle_of(copy);
            let cut = Cut { scene, sector: Sector { hull, body: *body, angle }, host: host.body, level: *level };
            first_found(passages.iter(), |passage| cut.node(hull.root(), &passage.between_turned(angle, 0.0)))
        };
        first_found(0..hull.all_copies().count, of_copy).transpose()
    });
    found.transpose()
}

type Found = Result<Option<Intrusion>, FitError>;

fn first_found<T>(items: impl IntoIterator<Item = T>, search: impl Fn(T) -> Found) -> Found {
    items.into_iter().find_map(|item| search(item).transpose()).transpose()
}

/// How a tile passes through a level, if it does so at an angle. A piece of the cut is then born only on an edge of
/// its patch.
#[derive(Clone, Copy)]
struct Crossing {
    /// The coordinate that rises or falls steadily,
    coordinate: usize,
    /// and those of its ends that lie on such an edge.
    edges: [Option<f64>; 2],
}

/// What is searched of a tile.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Whole,
    /// It is the sliver along an edge.
    Edge,
}

/// One sector of a wall, and one level of the `host`.
struct Cut<'a> {
    scene: &'a Scene<'a>,
    sector: Sector<'a>,
    host: usize,
    level: Level,
}

impl Cut<'_> {
    /// Where `point` of the chart's plane stands to the section at the level.
    fn proximity(&self, point: Vec2) -> Result<Proximity, FitError> {
        let part = self.scene.assembly.bodies[self.host].part;
        match self.level.band {
            Some(band) => self.scene.sections.proximity_to_wall(part, band, point.push(self.level.value)),
            None => self.scene.sections.proximity(part, point.push(self.level.value)),
        }
    }

    fn node(&self, node: &Node, passage: &Passage) -> Found {
        let range = node.bounds.capsule.carried(&passage.forward);
        let middle = (range.bottom + range.top) / 2.0;
        let misses_plane = self.level.band.is_none() && !range.heights().holds(self.level.value, 0.0);
        if misses_plane
            || range.radii().low > self.scene.radius(self.host)
            || self.level.is_beyond(middle, (range.top - middle).norm() + range.radius)
        {
            return Ok(None);
        }
        match node.content {
            Content::Tile(ref tile) => self.tile(tile, Extent::Whole, passage),
            Content::Halves(halves) => first_found(halves, |half| self.node(&self.sector.hull.nodes[half], passage)),
        }
    }

    /// How `tile` crosses a level whose unit normal stays within `veering` of `normal`, if a rail always does.
    fn crossing(&self, tile: &Tile, passage: &Passage, normal: Vec3, veering: f64) -> Option<Crossing> {
        let course = &passage.forward;
        let normal = course.terms[0].turn.tr_mul(&normal);
        let astray = veering + course.turn_sizes[1..].iter().sum::<f64>();
        let rises = tile.piece.steadily_along(tile.window, normal, astray);
        let edges = tile.piece.ends_at_edges(tile.window, self.sector.hull.heights);
        let steady = [V, U].into_iter().filter(|&coordinate| rises[coordinate]);
        let crossings = steady.map(|coordinate| Crossing { coordinate, edges: edges[coordinate] });
        crossings.min_by_key(|crossing| crossing.edges.iter().flatten().count())
    }

    fn tile(&self, tile: &Tile, extent: Extent, passage: &Passage) -> Found {
        let moving = tile.carried(&passage.forward);
        let chart = self.level.chart;
        let middle = moving.centre();
        let flat = chart.flatten(middle);
        let slopes = chart.slopes(middle);
        let mut height = moving.along(slopes.level, middle);
        height.terms[0] = flat.z - self.level.value;
        let bend = chart.bend(middle, |direction| moving.reach(direction));
        height.rest += bend.level;
        if height.constant().abs() > height.swing() {
            return Ok(None);
        }
        if extent == Extent::Whole
            && passage.time.length() > 0.0
            && let Some(Crossing { coordinate, edges }) = self.crossing(tile, passage, slopes.level, bend.veering)
        {
            let along_edge = |end: f64| self.tile(&tile.edge(coordinate, end), Extent::Edge, passage);
            return first_found(edges.into_iter().flatten(), along_edge);
        }
        // Sliding every point along a rail of the tile onto the level leaves the cut itself where it is.
        let slide = slide(&moving, &slopes);
        let in_plane = |direction: Vec2| {
            let mut way = moving.along(slopes.planar.tr_mul(&direction) - direction.dot(&slide) * slopes.level, middle);
            way.rest += bend.planar + bend.level * direction.dot(&slide).abs();
            way
        };
        let centre = flat.xy() - height.constant() * slide;
        // Under its seat a skirt's level runs on where the skirt does not.
        if self.level.band.is_some()
            && chart.drawn_radius(middle) < self.level.radii.low
            && self.level.is_beyond(middle, moving.tails()[0].sum())
        {
            return Ok(None);
        }
        let nearest = self.proximity(centre)?;
        let outwards = in_plane(nearest.normal);
        let sideways = in_plane(left_of(nearest.normal));

        // The cut is clear if it fits into a disc that holds no material. The further out the disc's
        // centre, the better its rim follows a flank.
        let room = nearest.distance + SLACK;
        if room > outwards.swing() {
            let offset = sideways.swing().powi(2) / (room - outwards.swing());
            let empty = self.proximity(centre + offset * nearest.normal)?.distance + SLACK;
            if room >= outwards.swing().hypot(sideways.swing())
                || empty >= (offset + outwards.swing()).hypot(sideways.swing())
            {
                return Ok(None);
            }
        }

        let is_too_deep = room > 0.0 && room < 2.0 * outwards.swing();
        let sideways_share = if is_too_deep { SIDEWAYS_SHARE } else { 1.0 };
        let mut sizes = outwards.swings() + sideways_share * sideways.swings() + moving.rest_along(Vec3::repeat(1.0));
        if bend.level > 0.0 {
            let arms = Vec3::from_fn(|coordinate, _| moving.arm(coordinate).norm());
            sizes += arms * (2.0 * (bend.level + bend.planar) / arms.sum()).min(1.0);
        }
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
            (T, _) => first_found(passage.halves(), |half| self.tile(tile, extent, half)),
            (along, _) => first_found(tile.halves(along), |half| self.tile(half, extent, passage)),
        }
    }
}

/// How far a point moves in the plane for each mm that it rises along the steeper of the tile's rails.
fn slide(tile: &Enclosure, slopes: &Slopes) -> Vec2 {
    let rails =
        [U, V].map(|coordinate| tile.arm(coordinate)).map(|arm| (slopes.planar * arm).push(slopes.level.dot(&arm)));
    let steep = rails.into_iter().filter(|rail| rail.z.abs() > STEEP * rail.norm());
    steep.max_by(|a, b| a.z.abs().total_cmp(&b.z.abs())).map_or(Vec2::zeros(), |rail| rail.xy() / rail.z)
}
