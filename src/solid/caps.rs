//! The flat faces that close what the walls leave open.
//!
//! The open edges are chained into loops. At each level, a loop that lies inside an even number
//! of others is the outline of a face, and the loops directly inside it are that face's holes.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};

use super::pattern::{Level, Pattern, Side};
use super::shell::{Face, PlainShell};
use crate::geometry::Segment;
use crate::geometry::arcs::fit_arcs;
use crate::geometry::{Disc, Turn, Vec2, worst};

/// How closely loops are traced to tell which lies inside which, in mm.
const TRACE_ACCURACY: f64 = 1e-3;

/// What is wrong with the walls.
type Cause = &'static str;

/// Adds the faces that the `open` edges bound.
pub fn close(shell: &mut PlainShell, patterns: &[Pattern], open: Vec<CompressedEdgeIndex>) -> Result<(), Cause> {
    let mut tracer = Tracer { shell, patterns, rims: FxHashMap::default() };
    let mut levels: BTreeMap<u64, Vec<Loop>> = BTreeMap::new();
    for edges in chains(shell, open)? {
        let traced = tracer.trace(edges)?;
        // Adding zero turns −0 into 0.
        levels.entry((traced.z + 0.0).to_bits()).or_default().push(traced);
    }
    for loops in levels.values() {
        shell.faces.extend(faces(loops)?);
    }
    Ok(())
}

/// The `open` edges, joined end to start into closed chains.
///
/// Two edges leave a vertex where the wall above a level meets the wall below, as a hub does that
/// ends among the teeth. A face there lies between the two walls, so its chain changes from one to the other.
fn chains(shell: &PlainShell, open: Vec<CompressedEdgeIndex>) -> Result<Vec<Vec<CompressedEdgeIndex>>, Cause> {
    let count = open.len();
    // A cap runs along the rims of the wall below and against those of the wall above.
    let key = |edge: CompressedEdgeIndex| (first_vertex(shell, edge), edge.orientation);
    let mut leaving: BTreeMap<_, _> = open.into_iter().map(|edge| (key(edge), edge)).collect();
    if leaving.len() < count {
        return Err("two flat faces touch at a corner");
    }
    let mut chains = Vec::new();
    while let Some(((start, _), mut edge)) = leaving.pop_first() {
        let mut chain = vec![edge];
        while last_vertex(shell, edge) != start {
            let reached = last_vertex(shell, edge);
            let of_other_wall = leaving.remove(&(reached, !edge.orientation));
            edge = of_other_wall
                .or_else(|| leaving.remove(&(reached, edge.orientation)))
                .ok_or("a wall does not close")?;
            chain.push(edge);
        }
        chains.push(chain);
    }
    Ok(chains)
}

fn first_vertex(shell: &PlainShell, edge: CompressedEdgeIndex) -> usize {
    let (from, to) = shell.edges[edge.index].vertices;
    if edge.orientation { from } else { to }
}

fn last_vertex(shell: &PlainShell, edge: CompressedEdgeIndex) -> usize {
    first_vertex(shell, CompressedEdgeIndex { orientation: !edge.orientation, ..edge })
}

/// The faces that the `loops` of one level bound.
fn faces(loops: &[Loop]) -> Result<Vec<CompressedFace<Face>>, Cause> {
    let surrounding: Vec<_> = (0..loops.len()).map(|inner| loops_around(loops, inner)).collect();
    let depth = |index: usize| surrounding[index].len();
    let mut faces = Vec::new();
    for outline in (0..loops.len()).filter(|&index| depth(index) % 2 == 0) {
        let up = loops[outline].is_anticlockwise();
        let is_hole = |&inner: &usize| depth(inner) == depth(outline) + 1 && surrounding[inner].contains(&outline);
        let mut boundaries = vec![loops[outline].edges.clone()];
        for hole in (0..loops.len()).filter(is_hole) {
            if loops[hole].is_anticlockwise() == up {
                return Err("two walls overlap");
            }
            boundaries.push(loops[hole].edges.clone());
        }
        faces.push(CompressedFace { boundaries, orientation: true, surface: Face::Cap { z: loops[outline].z, up } });
    }
    Ok(faces)
}

fn loops_around(loops: &[Loop], inner: usize) -> Vec<usize> {
    (0..loops.len()).filter(|&outer| outer != inner && loops[outer].surrounds(loops[inner].probe)).collect()
}

/// A closed chain of edges at one level.
struct Loop {
    z: f64,
    edges: Vec<CompressedEdgeIndex>,
    sides: Vec<LoopSide>,
    bounds: Disc,
    /// A point of it that is no vertex. Loops may share vertices, but no other points.
    probe: Vec2,
}

/// One copy of a rim.
struct LoopSide {
    rim: Rc<Rim>,
    turn: Turn,
    /// −1 if the loop runs against it, and else 1.
    sense: f64,
}

/// The rim of a pattern, as arcs.
struct Rim {
    arcs: Vec<Segment>,
    length: f64,
    /// That which a ray from the axis sweeps along it.
    area: f64,
}

impl Rim {
    fn of(arcs: Vec<Segment>) -> Self {
        Self { length: arcs.iter().map(|arc| arc.length).sum(), area: arcs.iter().map(Segment::area).sum(), arcs }
    }

    fn middle(&self) -> Vec2 {
        let arc = &self.arcs[self.arcs.len() / 2];
        arc.at(arc.length / 2.0).point
    }
}

impl Loop {
    fn is_anticlockwise(&self) -> bool {
        self.sides.iter().map(|side| side.sense * side.rim.area).sum::<f64>() > 0.0
    }

    /// Seen from inside, a loop makes a whole turn, and from outside none.
    fn surrounds(&self, point: Vec2) -> bool {
        let angle_seen = |side: &LoopSide| {
            let point = side.turn.inverse() * point;
            side.sense * side.rim.arcs.iter().map(|arc| arc.angle_seen_from(point)).sum::<f64>()
        };
        self.bounds.distance(point) <= 0.0 && self.sides.iter().map(angle_seen).sum::<f64>().abs() > PI
    }
}

/// Follows edges with arcs.
struct Tracer<'a> {
    shell: &'a PlainShell,
    patterns: &'a [Pattern],
    /// Each is fitted once for all its copies.
    rims: FxHashMap<(usize, Level), Option<Rc<Rim>>>,
}

impl Tracer<'_> {
    fn trace(&mut self, edges: Vec<CompressedEdgeIndex>) -> Result<Loop, Cause> {
        let mut sides = Vec::with_capacity(edges.len());
        for used in &edges {
            let edge = self.shell.edges[used.index].curve;
            let Side::Rim(level) = edge.side else { return Err("a wall is open along the axis") };
            let fit =
                || fit_arcs(self.patterns[edge.pattern].rim(level), TRACE_ACCURACY).ok().map(Rim::of).map(Rc::new);
            let rim = self.rims.entry((edge.pattern, level)).or_insert_with(fit).clone().ok_or("an edge is broken")?;
            sides.push(LoopSide { rim, turn: Turn::new(edge.turn), sense: if used.orientation { 1.0 } else { -1.0 } });
        }
        let z = self.shell.vertices[first_vertex(self.shell, edges[0])].z;
        let longest = sides.iter().max_by(|a, b| a.rim.length.total_cmp(&b.rim.length)).ok_or("a loop is empty")?;
        let probe = longest.turn * longest.rim.middle();
        let reach = |side: &LoopSide| (side.turn * side.rim.arcs[0].start.point - probe).norm() + side.rim.length;
        Ok(Loop { z, edges, bounds: Disc { centre: probe, radius: worst(sides.iter().map(reach)) }, sides, probe })
    }
}
