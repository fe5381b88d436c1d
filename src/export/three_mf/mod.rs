//! 3MF: named parts in mm, laid out on the bed or assembled as one object.

mod bed;

use std::fmt::{Display, Write as _};
use std::io::{self, Cursor};

use nalgebra::{Isometry3, Translation3};
use quick_xml::events::{BytesStart, Event};
use zip::write::{SimpleFileOptions, ZipWriter};

use super::job::Job;
use super::output::Output;
use super::xml::{self, Element, FileWriter, numbers};
use crate::error::Error;
use crate::mesh::Mesh;

const MODEL_PATH: &str = "3D/3dmodel.model";
/// Deflate's higher levels take far longer, and gain little on lists of numbers.
const COMPRESSION_LEVEL: i64 = 2;

pub fn write(job: &Job, meshes: &[Mesh], output: &dyn Output) -> Result<(), Error> {
    output.put_with("assembly.3mf", &|file| file.write_all(&archive(job, meshes)?))
}

/// The time stamps are fixed, so that the same design gives the same bytes.
fn archive(job: &Job, meshes: &[Mesh]) -> io::Result<Vec<u8>> {
    let options = SimpleFileOptions::default()
        .last_modified_time(zip::DateTime::default())
        .compression_level(Some(COMPRESSION_LEVEL));
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("[Content_Types].xml", options)?;
    content_types().write_document(&mut archive)?;
    archive.start_file("_rels/.rels", options)?;
    relationships().write_document(&mut archive)?;
    archive.start_file(MODEL_PATH, options)?;
    xml::document(&mut archive, 0, |writer| write_model(writer, job, meshes))?;
    Ok(archive.finish()?.into_inner())
}

fn content_types() -> Element {
    let default = |extension, kind| Element::new("Default").with("Extension", extension).with("ContentType", kind);
    Element::new("Types")
        .with("xmlns", "http://schemas.openxmlformats.org/package/2006/content-types")
        .child(default("rels", "application/vnd.openxmlformats-package.relationships+xml"))
        .child(default("model", "application/vnd.ms-package.3dmanufacturing-3dmodel+xml"))
}

fn relationships() -> Element {
    let model = Element::new("Relationship")
        .with("Target", format_args!("/{MODEL_PATH}"))
        .with("Id", "rel0")
        .with("Type", "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel");
    Element::new("Relationships")
        .with("xmlns", "http://schemas.openxmlformats.org/package/2006/relationships")
        .child(model)
}

fn write_model(writer: &mut FileWriter, job: &Job, meshes: &[Mesh]) -> io::Result<()> {
    let model = Element::new("model")
        .with("unit", "millimeter")
        .with("xml:lang", "en-US")
        .with("xmlns", "http://schemas.microsoft.com/3dmanufacturing/core/2015/02")
        .child(Element::text("metadata", job.name).with("name", "Title"));
    model.write_around(writer, |writer| {
        Element::new("resources").write_around(writer, |writer| write_objects(writer, job, meshes))?;
        Element::new("build").children(items(job, meshes)).write(writer)
    })
}

/// An object for each part, and after them perhaps one for the assembly.
fn write_objects(writer: &mut FileWriter, job: &Job, meshes: &[Mesh]) -> io::Result<()> {
    for (index, (part, mesh)) in job.assembly.parts.iter().zip(meshes).enumerate() {
        object(index, &part.name).write_around(writer, |writer| write_mesh(writer, mesh))?;
    }
    if job.options.assembled {
        let bodies = job.assembly.bodies.iter().zip(job.assembly.poses(0.0));
        let components = bodies.map(|(body, pose)| reference("component", body.part, pose.isometry()));
        object(meshes.len(), job.name).child(Element::new("components").children(components)).write(writer)?;
    }
    Ok(())
}

/// What stands on the bed.
fn items(job: &Job, meshes: &[Mesh]) -> Vec<Element> {
    let item = |index, shift| reference("item", index, Translation3::from(shift).into());
    if job.options.assembled {
        return vec![item(meshes.len(), bed::set_down(job.assembly, meshes))];
    }
    bed::lay_out(job.assembly, meshes).into_iter().map(|placement| item(placement.part, placement.shift)).collect()
}

/// Objects are numbered from 1.
fn object(index: usize, name: &str) -> Element {
    Element::new("object").with("id", index + 1).with("name", name).with("type", "model")
}

/// A use of the object of this `index`. Its transform lists the images of the three axes and of the origin.
fn reference(kind: &'static str, index: usize, pose: Isometry3<f64>) -> Element {
    let matrix = pose.to_homogeneous();
    Element::new(kind).with("objectid", index + 1).with("transform", numbers(matrix.rows(0, 3).iter().copied()))
}

fn write_mesh(writer: &mut FileWriter, mesh: &Mesh) -> io::Result<()> {
    let points = mesh.points.iter().map(|point| point.map(|length| length as f32));
    let triangles = mesh.triangles.iter().copied();
    Element::new("mesh").write_around(writer, |writer| {
        Element::new("vertices")
            .write_around(writer, |writer| write_rows(writer, "vertex", ["x", "y", "z"], points))?;
        Element::new("triangles")
            .write_around(writer, |writer| write_rows(writer, "triangle", ["v1", "v2", "v3"], triangles))
    })
}

/// An empty element for each of `rows`. There may be millions, so they all use the same buffers.
fn write_rows<T: Display>(
    writer: &mut FileWriter,
    name: &str,
    attributes: [&str; 3],
    rows: impl Iterator<Item = [T; 3]>,
) -> io::Result<()> {
    let mut tag = BytesStart::new(name);
    let mut digits = String::new();
    for row in rows {
        tag.clear_attributes();
        for (attribute, value) in attributes.into_iter().zip(row) {
            digits.clear();
            let _ = write!(digits, "{value}");
            tag.push_attribute((attribute, digits.as_str()));
        }
        writer.write_event(Event::Empty(tag.borrow()))?;
    }
    Ok(())
}
