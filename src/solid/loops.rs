//! The loops of flat faces, traced closely enough to tell how they lie to each other.

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use truck_topology::compress::CompressedEdgeIndex;

use super::pattern::{Level, Pattern, Side};
use super::shell::{PlainShell, first_vertex};
use crate::geometry::arcs::fit_arcs;
use crate::geometry::outline::Outline;
use crate::geometry::{Disc, Interval, Segment, Turn, Vec2, worst};

/// How closely arcs follow a loop, and chords those arcs, in mm.
const TRACE_ACCURACY: f64 = 1e-3;
/// More than the arcs and chords of two loops stray by together.
const CROSSING_DEPTH: f64 = 5.0 * TRACE_ACCURACY;

/// What is wrong with the walls.
pub type Cause = &'static str;

/// A closed chain of edges at one level.
pub struct Loop {
    pub z: f64,
    pub edges: Vec<CompressedEdgeIndex>,
    sides: Vec<LoopSide>,
    bounds: Disc,
    /// A point of it that is no vertex. Loops may share vertices, but no other points.
    pub probe: Vec2,
    /// How far from the axis it runs.
    radii: Interval,
    chords: OnceCell<Outline>,
}

/// One copy of a rim.
struct LoopSide {
    rim: Rc<Rim>,
    turn: Turn,
    /// −1 if the loop runs against it, and else 1.
    sense: f64,
}

impl LoopSide {
    /// In the direction of its loop.
    fn chords(&self) -> Vec<Segment> {
        let mut corners: Vec<_> = self.rim.corners.iter().map(|corner| self.turn * corner).collect();
        if self.sense < 0.0 {
            corners.reverse();
        }
        corners.windows(2).map(|ends| Segment::line(ends[0], ends[1])).collect()
    }
}

/// The rim of a pattern, as arcs.
struct Rim {
    arcs: Vec<Segment>,
    length: f64,
    /// That which a ray from the axis sweeps along it.
    area: f64,
    /// The ends of its chords, in order.
    corners: Vec<Vec2>,
    /// How far from the axis it runs.
    radii: Interval,
}

impl Rim {
    fn of(arcs: Vec<Segment>) -> Self {
        let longest_chord = |arc: &Segment| (8.0 * TRACE_ACCURACY / arc.curvature.abs()).sqrt();
        let chords = arcs.iter().flat_map(|arc| arc.pieces(longest_chord(arc)));
        let corners: Vec<_> = [arcs[0].start.point].into_iter().chain(chords.map(|chord| chord.end.point)).collect();
        let nearest_to_axis = |ends: &[Vec2]| {
            let chord = ends[1] - ends[0];
            ends[0] + (-ends[0].dot(&chord) / chord.norm_squared()).clamp(0.0, 1.0) * chord
        };
        let extremes = corners.iter().copied().chain(corners.windows(2).map(nearest_to_axis));
        Self {
            length: arcs.iter().map(|arc| arc.length).sum(),
            area: arcs.iter().map(Segment::area).sum(),
            radii: Interval::spanning(extremes.map(|point| point.norm())),
            arcs,
            corners,
        }
    }

    fn middle(&self) -> Vec2 {
        let arc = &self.arcs[self.arcs.len() / 2];
        arc.at(arc.length / 2.0).point
    }
}

impl Loop {
    pub fn is_anticlockwise(&self) -> bool {
        self.sides.iter().map(|side| side.sense * side.rim.area).sum::<f64>() > 0.0
    }

    /// Seen from inside, a loop makes a whole turn, and from outside none.
    pub fn surrounds(&self, point: Vec2) -> bool {
        let angle_seen = |side: &LoopSide| {
            let point = side.turn.inverse() * point;
            side.sense * side.rim.arcs.iter().map(|arc| arc.angle_seen_from(point)).sum::<f64>()
        };
        self.bounds.distance(point) <= 0.0 && self.sides.iter().map(angle_seen).sum::<f64>().abs() > PI
    }

    /// Whether the two pass through each other. Loops that only touch do not.
    pub fn crosses(&self, other: &Self) -> bool {
        let may_meet = self.radii.shared_with(other.radii).length() > 0.0
            && self.bounds.distance(other.bounds.centre) <= other.bounds.radius;
        may_meet && (self.has_corners_on_both_sides_of(other) || other.has_corners_on_both_sides_of(self))
    }

    fn has_corners_on_both_sides_of(&self, other: &Self) -> bool {
        let is_near = |chord: &&Segment| other.bounds.distance(chord.start.point) <= chord.length + CROSSING_DEPTH;
        let near_chords = self.chords().segments().iter().filter(is_near);
        let corners = near_chords.flat_map(|chord| [chord.start.point, chord.end.point]);
        let distances = Interval::spanning(corners.map(|corner| other.chords().proximity(corner).distance));
        distances.low < -CROSSING_DEPTH && distances.high > CROSSING_DEPTH
    }

    fn chords(&self) -> &Outline {
        self.chords.get_or_init(|| Outline::new(self.sides.iter().flat_map(LoopSide::chords).collect()))
    }
}

/// Follows edges with arcs.
pub struct Tracer<'a> {
    shell: &'a PlainShell,
    patterns: &'a [Pattern],
    /// Each is fitted once for all its copies.
    rims: FxHashMap<(usize, Level), Option<Rc<Rim>>>,
}

impl<'a> Tracer<'a> {
    pub fn new(shell: &'a PlainShell, patterns: &'a [Pattern]) -> Self {
        Self { shell, patterns, rims: FxHashMap::default() }
    }

    pub fn trace(&mut self, edges: Vec<CompressedEdgeIndex>) -> Result<Loop, Cause> {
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
        let bounds = Disc { centre: probe, radius: worst(sides.iter().map(reach)) };
        let radii = Interval::spanning(sides.iter().flat_map(|side| side.rim.radii.ends()));
        Ok(Loop { z, edges, sides, bounds, probe, radii, chords: OnceCell::new() })
    }
}
