//! STEP AP214: one named solid for each part, and an assembly that places them.

mod entities;
mod geometry;

use entities::{Entities, Id, List, Text};
use rayon::prelude::*;

use super::{Job, Output, in_order};
use crate::error::Failure;
use crate::geometry::{Vec3, polar};
use crate::solid::Solid;

/// The entities by which an assembly refers to a product.
#[derive(Clone, Copy)]
struct Product {
    definition: Id,
    shape: Id,
    origin: Id,
}

pub fn write(job: &Job, solids: &[Solid], output: &Output) -> Result<(), Failure> {
    // The parts number their entities in turns, so that the assembly can reuse their text.
    let turns = solids.len();
    let part = |(index, solid): (usize, &Solid)| {
        let mut entities = Entities::new(index, turns);
        let body = geometry::solid(&mut entities, solid);
        let product = product(&mut entities, &solid.name, "ADVANCED_BREP_SHAPE_REPRESENTATION", &[body]);
        let (text, next) = entities.finish()?;
        file(output, &solid.name, &solid.name, &[&text])?;
        Ok((product, text, next))
    };
    let parts = in_order(solids.par_iter().enumerate().map(part))?;
    if job.assembly.bodies.len() > 1 {
        let mut entities = Entities::new(parts.iter().map(|part| part.2).max().unwrap_or(0), 1);
        assembly(&mut entities, job, &parts.iter().map(|part| part.0).collect::<Vec<_>>());
        let (text, _) = entities.finish()?;
        file(
            output,
            "assembly",
            job.name,
            &parts.iter().map(|part| part.1.as_str()).chain([text.as_str()]).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}

/// The time stamp is fixed, so that the same design gives the same bytes.
fn file(output: &Output, stem: &str, title: &str, data: &[&str]) -> Result<(), Failure> {
    let head = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({}),'2;1');\n\
         FILE_NAME('{stem}.step','2000-01-01T00:00:00',(''),(''),'gearwright','gearwright','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n",
        Text(title)
    );
    let pieces = [&[head.as_str()], data, &["ENDSEC;\nEND-ISO-10303-21;\n"]].concat();
    let fill = |file: &mut std::fs::File| {
        pieces.iter().try_for_each(|piece| std::io::Write::write_all(file, piece.as_bytes()))
    };
    Ok(output.put_with(&format!("{stem}.step"), fill)?)
}

/// A product called `name` whose shape, a representation of this `kind`, holds `items`.
fn product(out: &mut Entities, name: &str, kind: &str, items: &[Id]) -> Product {
    let name = Text(name);
    let application = out.add(format_args!("APPLICATION_CONTEXT('automotive design')"));
    out.add(format_args!(
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
    ));
    let discipline = out.add(format_args!("PRODUCT_CONTEXT('',{application},'mechanical')"));
    let product = out.add(format_args!("PRODUCT({name},{name},'',({discipline}))"));
    out.add(format_args!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
    let version = out.add(format_args!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
    let stage = out.add(format_args!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
    let definition = out.add(format_args!("PRODUCT_DEFINITION('design','',{version},{stage})"));

    let length = out.add(format_args!("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"));
    let angle = out.add(format_args!("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"));
    let solid_angle = out.add(format_args!("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"));
    let uncertainty = out.add(format_args!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(5.E-05),{length},'distance_accuracy_value','')"
    ));
    let context = out.add(format_args!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('','3D'))"
    ));
    let origin = out.placement(Vec3::zeros(), Vec3::z(), Vec3::x());
    let shape = out.add(format_args!("{kind}({name},{},{context})", List(&[&[origin], items].concat())));
    let aspect = out.add(format_args!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    out.add(format_args!("SHAPE_DEFINITION_REPRESENTATION({aspect},{shape})"));
    Product { definition, shape, origin }
}

/// The bodies where they stand at the first step of the motion.
fn assembly(out: &mut Entities, job: &Job, parts: &[Product]) {
    let poses = job.assembly.poses(0.0);
    let places: Vec<_> =
        poses.iter().map(|pose| out.placement(pose.position, Vec3::z(), polar(1.0, pose.angle).push(0.0))).collect();
    let whole = product(out, job.name, "SHAPE_REPRESENTATION", &places);
    for (number, (body, place)) in (1..).zip(job.assembly.bodies.iter().zip(places)) {
        let (part, name) = (parts[body.part], Text(&body.name));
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
