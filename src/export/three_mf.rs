//! 3MF: named parts in mm, laid out on the bed or assembled as one object.

use std::fmt::Write as _;
use std::io::Write as _;

use nalgebra::Isometry2;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::xml::{escaped, numbers};
use super::{Job, Output};
use crate::error::Failure;
use crate::geometry::Vec3;
use crate::mesh::Mesh;

/// Between parts, and from the edges of the bed, in mm.
const GAP: f64 = 5.0;
const HEAD: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const TYPES: &str = "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">\
    <Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
    <Default Extension=\"model\" ContentType=\"application/vnd.ms-package.3dmanufacturing-3dmodel+xml\"/></Types>";
const RELATIONS: &str = "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">\
    <Relationship Target=\"/3D/3dmodel.model\" Id=\"rel0\" \
    Type=\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/></Relationships>";

pub fn write(job: &Job, meshes: &[Mesh], output: &Output) -> Result<(), Failure> {
    let model = model(job, meshes);
    let fill = |file: &mut std::fs::File| {
        let mut archive = ZipWriter::new(std::io::BufWriter::new(file));
        let options =
            SimpleFileOptions::default().last_modified_time(zip::DateTime::default()).compression_level(Some(2));
        for (name, content) in
            [("[Content_Types].xml", TYPES), ("_rels/.rels", RELATIONS), ("3D/3dmodel.model", &model)]
        {
            archive.start_file(name, options)?;
            archive.write_all(HEAD.as_bytes())?;
            archive.write_all(content.as_bytes())?;
        }
        archive.finish()?.flush()
    };
    Ok(output.put_with("assembly.3mf", fill)?)
}

/// The lowest and the highest corner of `mesh` once it is `placed` and lifted by `z`.
fn bounds(mesh: &Mesh, placed: Isometry2<f64>, z: f64) -> [Vec3; 2] {
    let points = mesh
        .points
        .iter()
        .map(|point| (placed * nalgebra::Point2::new(point[0], point[1]).cast()).coords.push(f64::from(point[2]) + z));
    points.fold([Vec3::repeat(f64::MAX), Vec3::repeat(f64::MIN)], |[low, high], point| {
        [low.inf(&point), high.sup(&point)]
    })
}

fn reference(element: &str, object: usize, angle: f64, shift: Vec3) -> String {
    let (sin, cos) = angle.sin_cos();
    let matrix = numbers([cos, sin, 0.0, -sin, cos, 0.0, 0.0, 0.0, 1.0, shift.x, shift.y, shift.z]);
    format!("<{element} objectid=\"{}\" transform=\"{matrix}\"/>\n", object + 1)
}

fn model(job: &Job, meshes: &[Mesh]) -> String {
    let (bodies, name) = (&job.assembly.bodies, escaped(job.name));
    let mut text = format!(
        "<model unit=\"millimeter\" xml:lang=\"en-US\" \
         xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n\
         <metadata name=\"Title\">{name}</metadata>\n<resources>\n"
    );
    for (id, (part, mesh)) in (1..).zip(job.assembly.parts.iter().zip(meshes)) {
        let _ = writeln!(text, "<object id=\"{id}\" name=\"{}\" type=\"model\"><mesh><vertices>", part.name);
        for [x, y, z] in &mesh.points {
            let _ = writeln!(text, "<vertex x=\"{x}\" y=\"{y}\" z=\"{z}\"/>");
        }
        text.push_str("</vertices><triangles>\n");
        for [a, b, c] in &mesh.triangles {
            let _ = writeln!(text, "<triangle v1=\"{a}\" v2=\"{b}\" v3=\"{c}\"/>");
        }
        text.push_str("</triangles></mesh></object>\n");
    }
    let mut items = String::new();
    if job.options.assembled {
        let placed = || bodies.iter().zip(job.assembly.poses(0.0));
        let low = placed()
            .map(|(body, pose)| bounds(&meshes[body.part], pose.planar(), pose.position.z)[0])
            .fold(Vec3::repeat(f64::MAX), |a, b| a.inf(&b));
        let components: String =
            placed().map(|(body, pose)| reference("component", body.part, pose.angle, pose.position)).collect();
        let _ = writeln!(
            text,
            "<object id=\"{}\" name=\"{name}\" type=\"model\"><components>\n{components}</components></object>",
            meshes.len() + 1
        );
        items = reference("item", meshes.len(), 0.0, Vec3::new(GAP, GAP, 0.0) - low);
    } else {
        // Rows of about a square's width, the deepest parts first.
        let boxes: Vec<_> = meshes.iter().map(|mesh| bounds(mesh, Isometry2::identity(), 0.0)).collect();
        let size = |part: usize| boxes[part][1] - boxes[part][0] + Vec3::repeat(GAP);
        let mut copies: Vec<_> = bodies.iter().map(|body| body.part).collect();
        copies.sort_by(|a, b| size(*b).y.total_cmp(&size(*a).y));
        let row_width = 1.4 * copies.iter().map(|&part| size(part).x * size(part).y).sum::<f64>().sqrt();
        let (mut corner, mut next_row) = (Vec3::new(GAP, GAP, 0.0), GAP);
        for part in copies {
            if corner.x > GAP && corner.x + size(part).x > row_width {
                corner = Vec3::new(GAP, next_row, 0.0);
            }
            items += &reference("item", part, 0.0, corner - boxes[part][0]);
            next_row = next_row.max(corner.y + size(part).y);
            corner.x += size(part).x;
        }
    }
    text + "</resources>\n<build>\n" + &items + "</build>\n</model>\n"
}
