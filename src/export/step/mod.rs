//! STEP AP214: one named solid for each part, and an assembly that places them.

mod entities;
mod geometry;
mod parameter;
mod product;
mod properties;

use entities::{Data, Entities};
use parameter::{Id, Text};
use product::{Product, product};
use properties::Measures;

use super::colours::Colour;
use super::job::Job;
use super::output::Output;
use crate::assembly::Pose;
use crate::error::{Error, Failure};
use crate::geometry::{Vec3, polar};
use crate::solid::Solid;

/// The entities of a part, which its own file and the assembly's both hold.
struct WrittenPart {
    product: Product,
    measures: Measures,
    data: Data,
}

pub fn write(job: &Job, solids: &[Solid], output: &dyn Output) -> Result<(), Failure> {
    let parts = job.each_part(|part| write_part(job, part, &solids[part]))?;
    let own_file = |part: usize| Ok(write_file(&solids[part].name, &solids[part].name, &[&parts[part].data], output)?);
    let (of_assembly, of_parts) = rayon::join(
        || if job.has_several_bodies() { write_assembly(job, &parts, output) } else { Ok(()) },
        || job.each_part(own_file),
    );
    of_parts.and(of_assembly)
}

fn write_part(job: &Job, index: usize, solid: &Solid) -> Result<WrittenPart, Failure> {
    // The parts number their entities in turns, so that the assembly can reuse their text.
    let mut entities = Entities::new(index, job.assembly.parts.len());
    let (body, area) = rayon::join(|| geometry::solid(&mut entities, solid), || solid.area());
    let body = body?;
    let product = product(&mut entities, &solid.name, "ADVANCED_BREP_SHAPE_REPRESENTATION", &[body]);
    let mass = &job.masses[index];
    let measures = Measures { volume: mass.volume, area, centroid: mass.centre };
    properties::paint(&mut entities, &product, body, Colour::of_part(index));
    properties::validation(&mut entities, &product, measures);
    Ok(WrittenPart { product, measures, data: entities.finish()? })
}

fn write_assembly(job: &Job, parts: &[WrittenPart], output: &dyn Output) -> Result<(), Failure> {
    let taken = parts.iter().map(|part| part.data.above_all).max().unwrap_or(0);
    let mut entities = Entities::new(taken, 1);
    assembly(&mut entities, job, parts);
    let own = entities.finish()?;
    let all: Vec<_> = parts.iter().map(|part| &part.data).chain([&own]).collect();
    Ok(write_file("assembly", job.name, &all, output)?)
}

/// The time stamp is fixed, so that the same design gives the same bytes.
fn write_file(stem: &str, title: &str, products: &[&Data], output: &dyn Output) -> Result<(), Error> {
    let head = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({}),'2;1');\n\
         FILE_NAME('{stem}.step','2000-01-01T00:00:00',(''),(''),'gearwright','gearwright','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n",
        Text(title)
    );
    output.put_with(&format!("{stem}.step"), &|file| {
        file.write_all(head.as_bytes())?;
        for data in products {
            file.write_all(&data.text)?;
        }
        file.write_all(b"ENDSEC;\nEND-ISO-10303-21;\n")
    })
}

/// A frame at `pose`, given by its own Z and X axes.
fn placement(out: &mut Entities, pose: &Pose) -> Id {
    let z_axis = pose.tilt * Vec3::z();
    let x_axis = pose.tilt * polar(1.0, pose.angle).push(0.0);
    out.placement(pose.position, z_axis, x_axis)
}

/// The bodies where they stand at the first step of the motion.
fn assembly(out: &mut Entities, job: &Job, parts: &[WrittenPart]) {
    let poses = job.assembly.poses(0.0);
    let places: Vec<_> = poses.iter().map(|pose| placement(out, pose)).collect();
    let whole = product(out, job.name, "SHAPE_REPRESENTATION", &places);
    let placed = job.assembly.bodies.iter().zip(&poses).map(|(body, pose)| parts[body.part].measures.at(pose));
    properties::validation(out, &whole, Measures::of_all(&placed.collect::<Vec<_>>()));
    for (number, (body, place)) in (1..).zip(job.assembly.bodies.iter().zip(places)) {
        let part = parts[body.part].product;
        let name = Text(&body.name);
        let usage = out.add(format_args!(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{name},'',{},{},$)",
            whole.definition, part.definition
        ));
        let aspect = out.add(format_args!("PRODUCT_DEFINITION_SHAPE('','',{usage})"));
        let motion = out.add(format_args!("ITEM_DEFINED_TRANSFORMATION('','',{},{place})", part.origin));
        let relation = out.add(format_args!(
            "(REPRESENTATION_RELATIONSHIP('','',{},{})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion})\
             SHAPE_REPRESENTATION_RELATIONSHIP())",
            part.shape, whole.shape
        ));
        out.add(format_args!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{aspect})"));
    }
}
