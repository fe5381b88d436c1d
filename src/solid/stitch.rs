//! The faces of the walls, joined to their neighbours along shared edges.

use std::collections::BTreeMap;

use truck_topology::compress::{CompressedEdge, CompressedEdgeIndex, CompressedFace};

use super::pattern::point;
use super::{Edge, EdgeCurve, Face, Pattern, Shell, Side};
use crate::assembly::Part;
use crate::geometry::{Turn, Vec2};

/// Corners of two walls that are closer than this, in mm, are one vertex.
const WELD: f64 = 1e-6;

/// The wall faces of `part`, and the level edges that only one of them uses, each in the
/// direction in which a cap must run along it.
pub fn walls(part: &Part, patterns: &[Pattern]) -> (Shell, Vec<CompressedEdgeIndex>) {
    let shell = Shell { vertices: Vec::new(), edges: Vec::new(), faces: Vec::new() };
    let mut seamster = Seamster { patterns, shell, corners: BTreeMap::new(), open: BTreeMap::new() };
    for (index, wall) in part.walls.iter().enumerate() {
        let sector = patterns.partition_point(|it| it.wall < index)..patterns.partition_point(|it| it.wall <= index);
        let ring: Vec<_> =
            wall.sector_angles().flat_map(|turn| sector.clone().map(move |pattern| (pattern, turn))).collect();
        seamster.ring(&ring);
    }
    (seamster.shell, seamster.open.into_values().flatten().collect())
}

struct Seamster<'a> {
    patterns: &'a [Pattern],
    shell: Shell,
    /// Vertices by their Z and their X in units of `WELD`.
    corners: BTreeMap<(u64, i64), Vec<usize>>,
    /// Level edges with one face so far, by their vertices.
    open: BTreeMap<(usize, usize), Vec<CompressedEdgeIndex>>,
}

impl Seamster<'_> {
    fn ring(&mut self, ring: &[(usize, f64)]) {
        let mut corners = Vec::new();
        let mut rails = Vec::new();
        for &(pattern, turn) in ring {
            let Pattern { rims, span, .. } = &self.patterns[pattern];
            let [low, high] =
                [0, 1].map(|level| self.vertex(Turn::new(turn) * rims[level].point(0.0), span.ends()[level]));
            corners.push([low, high]);
            rails.push(self.edge((low, high), Edge { pattern, side: Side::Start, turn }));
        }
        for (i, &(pattern, turn)) in ring.iter().enumerate() {
            let next = (i + 1) % ring.len();
            let bottom = self.level_edge((corners[i][0], corners[next][0]), Edge { pattern, side: Side::Bottom, turn });
            let top = self.level_edge((corners[i][1], corners[next][1]), Edge { pattern, side: Side::Top, turn });
            let boundary = [(bottom, true), (rails[next], true), (top, false), (rails[i], false)].map(Into::into);
            let surface = Face::Wall { pattern, turn };
            self.shell.faces.push(CompressedFace { boundaries: vec![boundary.into()], orientation: true, surface });
        }
    }

    fn vertex(&mut self, planar: Vec2, z: f64) -> usize {
        let (level, column) = ((z + 0.0).to_bits(), (planar.x / WELD).round() as i64);
        let mut near = self.corners.range((level, column - 1)..=(level, column + 1)).flat_map(|(_, vertices)| vertices);
        near.find(|&&vertex| (self.shell.vertices[vertex].y - planar.y).abs() < WELD).copied().unwrap_or_else(|| {
            self.corners.entry((level, column)).or_default().push(self.shell.vertices.len());
            self.shell.vertices.push(point(planar, z));
            self.shell.vertices.len() - 1
        })
    }

    fn edge(&mut self, vertices: (usize, usize), curve: Edge) -> usize {
        self.shell.edges.push(CompressedEdge { vertices, curve });
        self.shell.edges.len() - 1
    }

    /// The edge that a wall on the other side of this level has left open here, or else a new one.
    fn level_edge(&mut self, vertices: (usize, usize), edge: Edge) -> usize {
        let patterns = self.patterns;
        let middle = |edge: Edge| {
            Turn::new(edge.turn) * patterns[edge.pattern].rims[usize::from(edge.side == Side::Top)].point(0.5)
        };
        let waiting = self.open.entry(vertices).or_default();
        let twin = |other: &CompressedEdgeIndex| {
            let other = self.shell.edges[other.index].curve;
            other.side != edge.side && (middle(other) - middle(edge)).norm() < WELD
        };
        if let Some(place) = waiting.iter().position(twin) {
            let index = waiting.swap_remove(place).index;
            if let EdgeCurve::Circle { .. } = patterns[edge.pattern].edge(edge.side) {
                self.shell.edges[index].curve = edge;
            }
            return index;
        }
        waiting.push((self.shell.edges.len(), edge.side == Side::Top).into());
        self.edge(vertices, edge)
    }
}
