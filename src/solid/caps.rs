//! The flat faces that close what the walls leave open.
//!
//! The open edges are chained into loops. At each level, a loop that lies inside an even number
//! of others is the outline of a face, and the loops directly inside it are that face's holes.

use std::collections::BTreeMap;

use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};

use super::loops::{Cause, Loop, Tracer};
use super::pattern::Pattern;
use super::shell::{Face, PlainShell, first_vertex, last_vertex};

/// Adds the faces that the `open` edges bound.
pub fn close(shell: &mut PlainShell, patterns: &[Pattern], open: Vec<CompressedEdgeIndex>) -> Result<(), Cause> {
    let mut tracer = Tracer::new(shell, patterns);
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

/// The faces that the `loops` of one level bound.
fn faces(loops: &[Loop]) -> Result<Vec<CompressedFace<Face>>, Cause> {
    let crosses_a_later_one = |index: usize| loops[index + 1..].iter().any(|later| loops[index].crosses(later));
    if (0..loops.len()).any(crosses_a_later_one) {
        return Err("two walls cross");
    }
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
