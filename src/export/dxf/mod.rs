//! DXF: each part's cutting contours, and a drawing of the assembly.

mod entities;
mod layers;
mod pairs;
mod skeleton;

use entities::{Entity, Shape};
use nalgebra::Isometry2;

use super::contours::{self, Contour, Extent};
use super::drawing;
use super::job::Job;
use crate::error::Failure;
use crate::geometry::{Vec2, worst};

/// The arms of the cross on an axis, as a share of the pitch radius.
const CENTRE_MARK: f64 = 0.125;

pub fn part(section: &[Contour], r12: bool) -> Vec<u8> {
    let mut sheet = Sheet::new(r12);
    for contour in section {
        sheet.contour(contour.clone(), layers::DEFAULT);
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
            sheet.contour(contour.moved(drawn.place), &layer);
        }
        if let Some(curve) = contours::pitch_curve(&job.assembly.parts[body.part], accuracy)? {
            sheet.pitch_curve(&curve, drawn.place);
        }
    }
    Ok(sheet.finish())
}

/// One file in the making.
struct Sheet {
    entities: Vec<Entity>,
    r12: bool,
    extent: Extent,
}

impl Sheet {
    fn new(r12: bool) -> Self {
        Self { entities: Vec::new(), r12, extent: Extent::EMPTY }
    }

    fn line(&mut self, from: Vec2, to: Vec2, layer: &str) {
        self.entities.push(Entity { shape: Shape::Line { from, to }, layer: layer.to_owned() });
    }

    fn contour(&mut self, contour: Contour, layer: &str) {
        self.extent = self.extent.with(&contour);
        self.entities.push(Entity { shape: Shape::Contour(contour), layer: layer.to_owned() });
    }

    /// A pitch line, or a closed pitch curve with a cross on its axis.
    fn pitch_curve(&mut self, curve: &Contour, place: Isometry2<f64>) {
        let placed = curve.moved(place);
        if let [line] = placed.segments[..] {
            return self.line(line.start.point, line.end.point, layers::PITCH);
        }
        self.contour(placed, layers::PITCH);
        let centre = place.translation.vector;
        let arm = CENTRE_MARK * worst(curve.segments.iter().map(|arc| arc.start.point.norm()));
        for direction in [Vec2::x(), Vec2::y()] {
            self.line(centre - arm * direction, centre + arm * direction, layers::CENTERS);
        }
    }

    fn finish(self) -> Vec<u8> {
        skeleton::file(&self.entities, self.r12, self.extent)
    }
}
