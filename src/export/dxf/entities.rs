//! What is drawn: lines, circles, and closed chains of arcs.

use super::layers;
use super::pairs::Writer;
use super::skeleton::MODEL_SPACE;
use crate::export::contours::Contour;
use crate::geometry::{Segment, Vec2};

/// The flag of a polyline that returns to its start.
const CLOSED: &str = "1";

pub enum Shape {
    Line { from: Vec2, to: Vec2 },
    Contour(Contour),
}

pub struct Entity {
    pub shape: Shape,
    pub layer: String,
}

impl Entity {
    pub fn write(&self, out: &mut Writer) {
        match &self.shape {
            Shape::Line { from, to } => {
                self.start(out, "LINE", "AcDbLine");
                out.point(10, *from);
                out.point(11, *to);
            }
            Shape::Contour(contour) => match contour.as_circle() {
                Some(circle) => {
                    self.start(out, "CIRCLE", "AcDbCircle");
                    out.point(10, circle.centre);
                    out.real(40, circle.radius);
                }
                None if out.r12 => self.polyline(out, contour),
                None => self.light_polyline(out, contour),
            },
        }
    }

    fn start(&self, out: &mut Writer, kind: &str, class: &str) {
        out.object(kind, None, MODEL_SPACE.handle);
        out.class("AcDbEntity");
        out.pair(8, &self.layer);
        out.class(class);
    }

    fn light_polyline(&self, out: &mut Writer, contour: &Contour) {
        self.start(out, "LWPOLYLINE", "AcDbPolyline");
        out.count(90, contour.segments.len());
        out.pair(70, CLOSED);
        for arc in &contour.segments {
            out.planar(10, arc.start.point);
            bulge(out, arc);
        }
    }

    /// R12's form of a chain, in which each corner is an entity.
    fn polyline(&self, out: &mut Writer, contour: &Contour) {
        let vertices_follow = (66, "1");
        out.pairs(&[(0, "POLYLINE"), (8, &self.layer), vertices_follow]);
        out.point(10, Vec2::zeros());
        out.pair(70, CLOSED);
        for arc in &contour.segments {
            out.pairs(&[(0, "VERTEX"), (8, layers::DEFAULT)]);
            out.point(10, arc.start.point);
            bulge(out, arc);
            let no_curve_fit = [(70, "0"), (50, "0.0")];
            out.pairs(&no_curve_fit);
        }
        out.pair(0, "SEQEND");
    }
}

/// DXF's measure of an arc: the tangent of a quarter of its sweep. A line has none.
fn bulge(out: &mut Writer, segment: &Segment) {
    if !Contour::is_line(segment) {
        out.real(42, (segment.sweep() / 4.0).tan());
    }
}
