//! DXF: each part's cutting contours, and a drawing of the assembly.

mod skeleton;

use dxf::entities::{Circle, Entity, EntityType, Line, LwPolyline, Polyline, Vertex};
use dxf::enums::{AcadVersion, DrawingUnits, Units};
use dxf::{Drawing, LwPolylineVertex, Point};

use super::Job;
use super::contours::{self, Contour};
use crate::error::Failure;
use crate::geometry::{Vec2, worst};

pub fn part(section: &[Contour], r12: bool) -> Result<Vec<u8>, Failure> {
    let mut sheet = Sheet::new(r12);
    section.iter().for_each(|contour| sheet.contour(contour, "0"));
    sheet.finish()
}

/// `sections` are those of the parts at their own `section_z`.
pub fn assembly(job: &Job, sections: &[Vec<Contour>], accuracy: f64) -> Result<Vec<u8>, Failure> {
    let mut sheet = Sheet::new(job.options.dxf_r12);
    let bodies = job.assembly.bodies.iter().zip(job.assembly.poses(0.0));
    for ((body, pose), section) in bodies.zip(contours::assembled(job.assembly, sections, accuracy)?) {
        let part = &job.assembly.parts[body.part];
        section.iter().for_each(|contour| sheet.contour(&contour.moved(pose.planar()), &body.name.to_uppercase()));
        if let Some(curve) = contours::pitch_curve(part, accuracy)? {
            let placed = curve.moved(pose.planar());
            if let [line] = placed.0[..] {
                sheet.add(EntityType::Line(Line::new(point(line.start.point), point(line.end.point))), "PITCH");
                continue;
            }
            sheet.contour(&placed, "PITCH");
            let (centre, size) = (pose.position.xy(), worst(curve.0.iter().map(|arc| arc.start.point.norm())) / 8.0);
            for arm in [Vec2::x(), Vec2::y()] {
                sheet.add(
                    EntityType::Line(Line::new(point(centre - size * arm), point(centre + size * arm))),
                    "CENTERS",
                );
            }
        }
    }
    sheet.finish()
}

fn point(planar: Vec2) -> Point {
    Point::new(planar.x, planar.y, 0.0)
}

/// One file in the making.
struct Sheet {
    drawing: Drawing,
    layers: Vec<String>,
    /// The lower left and upper right corner of what is drawn.
    extent: [Vec2; 2],
}

impl Sheet {
    fn new(r12: bool) -> Self {
        let mut drawing = Drawing::new();
        drawing.header.version = if r12 { AcadVersion::R12 } else { AcadVersion::R2000 };
        drawing.header.default_drawing_units = Units::Millimeters;
        drawing.header.drawing_units = DrawingUnits::Metric;
        Self { drawing, layers: vec!["0".to_owned()], extent: [Vec2::repeat(f64::MAX), Vec2::repeat(f64::MIN)] }
    }

    fn add(&mut self, shape: EntityType, layer: &str) {
        if !self.layers.iter().any(|known| known == layer) {
            self.layers.push(layer.to_owned());
        }
        let mut entity = Entity::new(shape);
        entity.common.layer = layer.to_owned();
        self.drawing.add_entity(entity);
    }

    fn contour(&mut self, contour: &Contour, layer: &str) {
        let [low, high] = contours::extent(std::slice::from_ref(contour));
        self.extent = [self.extent[0].inf(&low), self.extent[1].sup(&high)];
        // An arc that is straight to a nanometre has a radius that no controller can hold.
        let corners = contour.0.iter().map(|arc| {
            (arc.start.point, if (arc.sweep() * arc.length).abs() < 1e-8 { 0.0 } else { (arc.sweep() / 4.0).tan() })
        });
        let shape = if let Some((centre, radius)) = contour.circle() {
            EntityType::Circle(Circle::new(point(centre), radius))
        } else if self.drawing.header.version == AcadVersion::R12 {
            let mut polyline = Polyline::default();
            polyline.set_is_closed(true);
            for (corner, bulge) in corners {
                polyline.add_vertex(&mut self.drawing, Vertex { bulge, ..Vertex::new(point(corner)) });
            }
            EntityType::Polyline(polyline)
        } else {
            let vertices =
                corners.map(|(at, bulge)| LwPolylineVertex { x: at.x, y: at.y, bulge, ..Default::default() });
            let mut polyline = LwPolyline { vertices: vertices.collect(), ..Default::default() };
            polyline.set_is_closed(true);
            EntityType::LwPolyline(polyline)
        };
        self.add(shape, layer);
    }

    fn finish(mut self) -> Result<Vec<u8>, Failure> {
        let header = &mut self.drawing.header;
        [header.minimum_drawing_extents, header.maximum_drawing_extents] = self.extent.map(point);
        let r12 = header.version == AcadVersion::R12;
        let mut raw = Vec::new();
        self.drawing.save(&mut raw).map_err(Failure::internal)?;
        Ok(skeleton::rebuild(&String::from_utf8_lossy(&raw), r12, &self.layers, self.extent).into_bytes())
    }
}
