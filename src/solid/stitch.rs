//! The faces of the walls, joined to their neighbours along shared edges.
//!
//! Within a ring, each face shares its start with the end of the one before. Between rings, a rim
//! is shared if a wall on the other side of its level has one with the same ends and middle.

use rustc_hash::FxHashMap;
use truck_modeling::Point3;
use truck_topology::compress::{CompressedEdge, CompressedEdgeIndex, CompressedFace};

use super::pattern::{EdgeCurve, Level, Pattern, Side, point};
use super::shell::{Face, PatternEdge, PlainShell, WallEdges};
use super::skirts::Hems;
use crate::assembly::Part;
use crate::geometry::{Turn, Vec3};

/// Corners of two walls that are closer than this, in mm, are one vertex.
const WELD: f64 = 1e-6;

/// The wall faces of a part.
pub struct Walls {
    pub shell: PlainShell,
    /// The rims that only one face uses, in no order, each in the direction in which a cap must run along it.
    pub open_edges: Vec<CompressedEdgeIndex>,
    /// Those that bound the skirts of a crown, at its outer and its inner end.
    pub hems: [Hems; 2],
}

pub fn walls(part: &Part, patterns: &[Pattern]) -> Walls {
    let shell = PlainShell { vertices: Vec::new(), edges: Vec::new(), faces: Vec::new() };
    let mut builder =
        ShellBuilder { patterns, shell, vertices_by_place: FxHashMap::default(), open_rims: FxHashMap::default() };
    let mut rims = Vec::new();
    for (index, wall) in part.walls.iter().enumerate() {
        let first = patterns.partition_point(|pattern| pattern.wall < index);
        let end = patterns.partition_point(|pattern| pattern.wall <= index);
        let mut ring = Vec::new();
        for turn in wall.sector_angles() {
            ring.extend((first..end).map(|pattern| Instance { pattern, turn }));
        }
        rims.push(builder.add_ring(&ring, !part.is_seat(index)));
    }
    let hems = part.crown.as_ref().map_or_else(Default::default, |crown| {
        let [outer, inner, seat] = [crown.bands.start, crown.bands.end - 1, crown.seat].map(|wall| &rims[wall]);
        [
            Hems { teeth: outer.bottom.clone(), seat: seat.bottom.clone() },
            Hems { teeth: inner.top.clone(), seat: seat.top.clone() },
        ]
    });
    let level_rims =
        builder.open_rims.into_values().flatten().filter(|rim| part.walls[patterns[rim.owner.pattern].wall].is_level());
    Walls { shell: builder.shell, open_edges: level_rims.map(|rim| rim.as_a_cap_uses_it()).collect(), hems }
}

/// The edges round one wall.
#[derive(Default)]
struct Rims {
    bottom: Vec<usize>,
    top: Vec<usize>,
}

/// One copy of a pattern, turned about Z.
#[derive(Clone, Copy)]
struct Instance {
    pattern: usize,
    turn: f64,
}

impl Instance {
    fn edge(self, side: Side) -> PatternEdge {
        PatternEdge { pattern: self.pattern, side, turn: self.turn }
    }
}

/// The edge at which a face starts, and the vertices at its ends.
struct Rail {
    /// `None` for a wall without faces.
    edge: Option<usize>,
    bottom: usize,
    top: usize,
}

/// The vertices between which an edge runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ends {
    from: usize,
    to: usize,
}

/// A rim that has one face so far.
struct OpenRim {
    edge: usize,
    /// The face.
    owner: Instance,
    level: Level,
}

impl OpenRim {
    /// A wall runs along its bottom and against its top, and the cap the other way.
    fn as_a_cap_uses_it(&self) -> CompressedEdgeIndex {
        CompressedEdgeIndex { index: self.edge, orientation: self.level == Level::Top }
    }
}

/// Where to look for a vertex: in a strip of one level that is [`WELD`] wide.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Strip {
    z_bits: u64,
    column: i64,
}

struct ShellBuilder<'a> {
    patterns: &'a [Pattern],
    shell: PlainShell,
    vertices_by_place: FxHashMap<Strip, Vec<usize>>,
    open_rims: FxHashMap<Ends, Vec<OpenRim>>,
}

impl ShellBuilder<'_> {
    fn add_ring(&mut self, ring: &[Instance], has_faces: bool) -> Rims {
        let rails: Vec<_> = ring.iter().map(|&face| self.rail(face, has_faces)).collect();
        let mut rims = Rims::default();
        for (index, &face) in ring.iter().enumerate() {
            let start = &rails[index];
            let end = &rails[(index + 1) % ring.len()];
            let bottom = self.rim(face, Level::Bottom, Ends { from: start.bottom, to: end.bottom });
            let top = self.rim(face, Level::Top, Ends { from: start.top, to: end.top });
            rims.bottom.push(bottom);
            rims.top.push(top);
            let Some((start, end)) = start.edge.zip(end.edge) else { continue };
            let edges = WallEdges { bottom, end, top, start };
            let surface = Face::Wall { pattern: face.pattern, turn: face.turn };
            self.shell.faces.push(CompressedFace { boundaries: vec![edges.boundary()], orientation: true, surface });
        }
        rims
    }

    fn rail(&mut self, face: Instance, has_edge: bool) -> Rail {
        let bottom = self.corner(face, Level::Bottom);
        let top = self.corner(face, Level::Top);
        let edge = has_edge.then(|| self.add_edge(Ends { from: bottom, to: top }, face.edge(Side::Start)));
        Rail { edge, bottom, top }
    }

    /// The vertex at which the rim of `face` starts: one that is already there, or else a new one.
    fn corner(&mut self, face: Instance, level: Level) -> usize {
        let place = rim_point(self.patterns, face, level, 0.0);
        let z = self.patterns[face.pattern].height(level);
        // Adding zero turns −0 into 0.
        let strip = Strip { z_bits: (z + 0.0).to_bits(), column: (place.x / WELD).round() as i64 };
        let beside = (strip.column - 1..=strip.column + 1).map(|column| Strip { column, ..strip });
        let mut candidates = beside.filter_map(|strip| self.vertices_by_place.get(&strip)).flatten();
        let is_here = |vertex: Point3| (vertex.y - place.y).abs() < WELD && (vertex.z - place.z).abs() < WELD;
        if let Some(&vertex) = candidates.find(|&&vertex| is_here(self.shell.vertices[vertex])) {
            return vertex;
        }
        let vertex = self.shell.vertices.len();
        self.shell.vertices.push(point(place));
        self.vertices_by_place.entry(strip).or_default().push(vertex);
        vertex
    }

    fn add_edge(&mut self, ends: Ends, curve: PatternEdge) -> usize {
        self.shell.edges.push(CompressedEdge { vertices: (ends.from, ends.to), curve });
        self.shell.edges.len() - 1
    }

    /// The edge that a wall on the other side of this level has left open here, or else a new one.
    fn rim(&mut self, face: Instance, level: Level, ends: Ends) -> usize {
        let patterns = self.patterns;
        let curve = face.edge(Side::Rim(level));
        let is_twin = |other: &OpenRim| {
            let apart = rim_point(patterns, other.owner, other.level, 0.5) - rim_point(patterns, face, level, 0.5);
            other.level != level && apart.norm() < WELD
        };
        let waiting = self.open_rims.entry(ends).or_default();
        let Some(place) = waiting.iter().position(is_twin) else {
            waiting.push(OpenRim { edge: self.shell.edges.len(), owner: face, level });
            return self.add_edge(ends, curve);
        };
        let edge = waiting.swap_remove(place).edge;
        // If either face knows the edge to be a circle, it is written as one.
        if let EdgeCurve::Circle { .. } = patterns[face.pattern].edge(curve.side) {
            self.shell.edges[edge].curve = curve;
        }
        edge
    }
}

/// The point at `u` of the rim of `face`.
fn rim_point(patterns: &[Pattern], face: Instance, level: Level, u: f64) -> Vec3 {
    let pattern = &patterns[face.pattern];
    pattern.chart.lift(Turn::new(face.turn) * pattern.rim(level).point(u), pattern.height(level))
}
