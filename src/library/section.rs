//! A part's section, as arcs and lines.

use crate::{export, geometry};

/// A closed chain of arcs and lines, seen from +Z, with material on its left.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contour {
    segments: Vec<Segment>,
    is_hole: bool,
}

/// One piece of a [`Contour`]. Points are x and y in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Segment {
    /// A straight line.
    #[non_exhaustive]
    Line {
        /// Where it starts.
        start: [f64; 2],
        /// Where it ends.
        end: [f64; 2],
    },
    /// An arc of at most half a turn.
    #[non_exhaustive]
    Arc {
        /// Where it starts.
        start: [f64; 2],
        /// Where it ends.
        end: [f64; 2],
        /// The centre of its circle.
        center: [f64; 2],
        /// The radius of its circle.
        radius: f64,
        /// The angle through which it turns, in degrees; positive anticlockwise.
        sweep: f64,
    },
}

impl Contour {
    pub(super) fn new(contour: &export::Contour) -> Self {
        let arcs = &contour.segments;
        let next_arcs = arcs.iter().cycle().skip(1);
        let segments = arcs.iter().zip(next_arcs).map(|(arc, next)| Segment::new(arc, next.start.point)).collect();
        Self { segments, is_hole: !contour.is_outline() }
    }

    /// In order. Each ends exactly where the next starts, and the last where the first does.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// Whether it runs clockwise round a hole, rather than anticlockwise round material.
    pub fn is_hole(&self) -> bool {
        self.is_hole
    }
}

impl Segment {
    fn new(arc: &geometry::Segment, end: geometry::Vec2) -> Self {
        let start = arc.start.point.into();
        let end = end.into();
        if export::Contour::is_line(arc) {
            return Self::Line { start, end };
        }
        let radius = 1.0 / arc.curvature.abs();
        Self::Arc { start, end, center: arc.centre().into(), radius, sweep: arc.sweep().to_degrees() }
    }

    /// Where it starts.
    pub fn start(&self) -> [f64; 2] {
        match *self {
            Self::Line { start, .. } | Self::Arc { start, .. } => start,
        }
    }

    /// Where it ends.
    pub fn end(&self) -> [f64; 2] {
        match *self {
            Self::Line { end, .. } | Self::Arc { end, .. } => end,
        }
    }
}
