//! The flat faces that close what the walls leave open.

use std::collections::{BTreeMap, HashMap};

use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};

use super::{Face, Pattern, Shell, Side};
use crate::geometry::arcs::{Segment, fit_arcs};
use crate::geometry::{Turn, Vec2};

/// How closely loops are traced to tell which lies inside which, in mm.
const TRACE: f64 = 1e-3;

struct Loop {
    edges: Vec<CompressedEdgeIndex>,
    /// Its arcs, each with −1 if the loop runs against it.
    arcs: Vec<(Segment, f64)>,
}

impl Loop {
    fn is_anticlockwise(&self) -> bool {
        self.arcs.iter().map(|(arc, sense)| sense * arc.area()).sum::<f64>() > 0.0
    }

    fn surrounds(&self, point: Vec2) -> bool {
        self.arcs.iter().map(|(arc, sense)| sense * arc.angle_seen_from(point)).sum::<f64>().abs() > 3.0
    }
}

/// Adds the faces that the `open` edges bound.
pub fn close(shell: &mut Shell, patterns: &[Pattern], open: Vec<CompressedEdgeIndex>) -> Result<(), &'static str> {
    for (z, loops) in chain(shell, patterns, open)?.into_values() {
        let around = |inner: usize| {
            let point = loops[inner].arcs[0].0.start.point;
            (0..loops.len()).filter(|&outer| outer != inner && loops[outer].surrounds(point)).collect::<Vec<_>>()
        };
        let nesting: Vec<_> = (0..loops.len()).map(around).collect();
        for outer in (0..loops.len()).filter(|&outer| nesting[outer].len() % 2 == 0) {
            let is_hole =
                |inner: &usize| nesting[*inner].len() == nesting[outer].len() + 1 && nesting[*inner].contains(&outer);
            let members = std::iter::once(outer).chain((0..loops.len()).filter(is_hole));
            let up = loops[outer].is_anticlockwise();
            if members.clone().skip(1).any(|hole| loops[hole].is_anticlockwise() == up) {
                return Err("two walls overlap");
            }
            let boundaries = members.map(|member| loops[member].edges.clone()).collect();
            shell.faces.push(CompressedFace { boundaries, orientation: true, surface: Face::Cap { z, up } });
        }
    }
    Ok(())
}

/// The height and the loops of each level.
type Levels = BTreeMap<u64, (f64, Vec<Loop>)>;

fn chain(shell: &Shell, patterns: &[Pattern], open: Vec<CompressedEdgeIndex>) -> Result<Levels, &'static str> {
    let ends = |edge: CompressedEdgeIndex| {
        let (first, second) = shell.edges[edge.index].vertices;
        if edge.orientation { (first, second) } else { (second, first) }
    };
    let count = open.len();
    let mut leaving: BTreeMap<_, _> = open.into_iter().map(|edge| (ends(edge).0, edge)).collect();
    if leaving.len() < count {
        return Err("two flat faces touch at a corner");
    }
    let mut traced = HashMap::new();
    let mut levels = Levels::new();
    while let Some((start, first)) = leaving.pop_first() {
        let mut edges = vec![first];
        let mut reached = ends(first).1;
        while reached != start {
            edges.push(leaving.remove(&reached).ok_or("a wall does not close")?);
            reached = ends(edges[edges.len() - 1]).1;
        }
        let mut arcs = Vec::new();
        for used in &edges {
            let edge = shell.edges[used.index].curve;
            let level = usize::from(edge.side == Side::Top);
            let chain = traced
                .entry((edge.pattern, level))
                .or_insert_with(|| fit_arcs(&patterns[edge.pattern].rims[level], TRACE));
            let (turn, sense) = (Turn::new(edge.turn), if used.orientation { 1.0 } else { -1.0 });
            arcs.extend(chain.as_ref().map_err(|_| "an edge is broken")?.iter().map(|arc| (arc.turned(turn), sense)));
        }
        let z = shell.vertices[start].z;
        levels.entry((z + 0.0).to_bits()).or_insert((z, Vec::new())).1.push(Loop { edges, arcs });
    }
    Ok(levels)
}
