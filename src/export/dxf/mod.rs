//! DXF: each part's cutting contours, and a drawing of the assembly.

mod layers;
mod skeleton;

use dxf::entities::{Circle, Entity, EntityType, Line, LwPolyline, Polyline, Vertex};
use dxf::enums::{AcadVersion, DrawingUnits, Units};
use dxf::{Drawing, LwPolylineVertex, Point};
use nalgebra::Isometry2;

use super::contours::{self, Contour, Extent};
use super::drawing;
use super::job::Job;
use crate::error::Failure;
use crate::geometry::Segment;
use crate::geometry::{Vec2, worst};

/// The arms of the cross on an axis, as a share of the pitch radius.
const CENTRE_MARK: f64 = 0.125;

pub fn part(section: &[Contour], r12: bool) -> Result<Vec<u8>, Failure> {
    let mut sheet = Sheet::new(r12);
    for contour in section {
        sheet.contour(contour, layers::DEFAULT);
    }
    sheet.finish()
}

/// `sections` are those of the parts at their own `section_z`.
pub fn assembly(job: &Job, sections: &[Vec<Contour>]) -> Result<Vec<u8>, Failure> {
    let accuracy = contours::accuracy(job.common.tolerance);
    let mut sheet = Sheet::new(job.options.dxf_r12);
    for (body, drawn) in job.assembly.bodies.iter().zip(drawing::bodies(job.assembly, sections, accuracy)?) {
        let layer = layers::of_body(&body.name, drawn.is_laid_flat);
        for contour in &drawn.section {
            sheet.contour(&contour.moved(drawn.place), &layer);
        }
        if let Some(curve) = contours::pitch_curve(&job.assembly.parts[body.part], accuracy)? {
            sheet.pitch_curve(&curve, drawn.place);
        }
    }
    sheet.finish()
}

fn point(planar: Vec2) -> Point {
    Point::new(planar.x, planar.y, 0.0)
}

/// DXF's measure of an arc: the tangent of a quarter of its sweep.
fn bulge(segment: &Segment) -> f64 {
    if Contour::is_line(segment) { 0.0 } else { (segment.sweep() / 4.0).tan() }
}

/// One file in the making.
struct Sheet {
    drawing: Drawing,
    r12: bool,
    layers: Vec<String>,
    extent: Extent,
}

impl Sheet {
    fn new(r12: bool) -> Self {
        let mut drawing = Drawing::new();
        drawing.header.version = if r12 { AcadVersion::R12 } else { AcadVersion::R2000 };
        drawing.header.default_drawing_units = Units::Millimeters;
        drawing.header.drawing_units = DrawingUnits::Metric;
        Self { drawing, r12, layers: vec![layers::DEFAULT.to_owned()], extent: Extent::EMPTY }
    }

    fn add(&mut self, shape: EntityType, layer: &str) {
        if !self.layers.iter().any(|known| known == layer) {
            self.layers.push(layer.to_owned());
        }
        let mut entity = Entity::new(shape);
        entity.common.layer = layer.to_owned();
        self.drawing.add_entity(entity);
    }

    fn line(&mut self, from: Vec2, to: Vec2, layer: &str) {
        self.add(EntityType::Line(Line::new(point(from), point(to))), layer);
    }

    fn contour(&mut self, contour: &Contour, layer: &str) {
        self.extent = self.extent.with(contour);
        let shape = match contour.as_circle() {
            Some(circle) => EntityType::Circle(Circle::new(point(circle.centre), circle.radius)),
            None if self.r12 => EntityType::Polyline(self.polyline(contour)),
            None => EntityType::LwPolyline(light_polyline(contour)),
        };
        self.add(shape, layer);
    }

    /// R12's form of a chain, in which each corner is an entity.
    fn polyline(&mut self, contour: &Contour) -> Polyline {
        let mut polyline = Polyline::default();
        polyline.set_is_closed(true);
        for arc in &contour.segments {
            polyline.add_vertex(&mut self.drawing, Vertex { bulge: bulge(arc), ..Vertex::new(point(arc.start.point)) });
        }
        polyline
    }

    /// A pitch line, or a closed pitch curve with a cross on its axis.
    fn pitch_curve(&mut self, curve: &Contour, place: Isometry2<f64>) {
        let placed = curve.moved(place);
        if let [line] = placed.segments[..] {
            return self.line(line.start.point, line.end.point, layers::PITCH);
        }
        self.contour(&placed, layers::PITCH);
        let centre = place.translation.vector;
        let arm = CENTRE_MARK * worst(curve.segments.iter().map(|arc| arc.start.point.norm()));
        for direction in [Vec2::x(), Vec2::y()] {
            self.line(centre - arm * direction, centre + arm * direction, layers::CENTERS);
        }
    }

    fn finish(mut self) -> Result<Vec<u8>, Failure> {
        self.drawing.header.minimum_drawing_extents = point(self.extent.low);
        self.drawing.header.maximum_drawing_extents = point(self.extent.high);
        let mut raw = Vec::new();
        self.drawing.save(&mut raw).map_err(Failure::internal)?;
        Ok(skeleton::rebuild(&String::from_utf8_lossy(&raw), self.r12, &self.layers, self.extent).into_bytes())
    }
}

fn light_polyline(contour: &Contour) -> LwPolyline {
    let vertex = |arc: &Segment| LwPolylineVertex {
        x: arc.start.point.x,
        y: arc.start.point.y,
        bulge: bulge(arc),
        ..Default::default()
    };
    let mut polyline = LwPolyline { vertices: contour.segments.iter().map(vertex).collect(), ..Default::default() };
    polyline.set_is_closed(true);
    polyline
}
