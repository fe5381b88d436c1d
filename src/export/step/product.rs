//! A named product, with its units and its shape.

use super::entities::Entities;
use super::parameter::{Id, Parameter, Text};
use crate::geometry::Vec3;

/// The entities by which an assembly or a property refers to a product.
#[derive(Clone, Copy)]
pub struct Product {
    pub definition: Id,
    /// The property of having a shape.
    pub aspect: Id,
    pub shape: Id,
    pub origin: Id,
    pub context: Id,
    pub length_unit: Id,
}

/// A product called `name` whose shape, a representation of this `kind`, holds `items`.
pub fn product(out: &mut Entities, name: &str, kind: &str, items: &[Id]) -> Product {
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
    let shape = out.add(format_args!("{kind}({name},{},{context})", [&[origin], items].concat().text()));
    let aspect = out.add(format_args!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    out.add(format_args!("SHAPE_DEFINITION_REPRESENTATION({aspect},{shape})"));
    Product { definition, aspect, shape, origin, context, length_unit: length }
}
