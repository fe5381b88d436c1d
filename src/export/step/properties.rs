//! What a product carries beside its shape: a colour, and the figures by which a reader checks its import.
//!
//! Both are laid out as in the CAx-IF's recommended practices, for styling and for geometric validation properties.

use std::fmt;

use super::entities::Entities;
use super::parameter::Id;
use super::product::Product;
use crate::assembly::Pose;
use crate::export::colours::Colour;
use crate::geometry::Vec3;

/// In mm.
#[derive(Clone, Copy)]
pub struct Measures {
    pub volume: f64,
    pub area: f64,
    pub centroid: Vec3,
}

impl Measures {
    pub fn at(self, pose: &Pose) -> Self {
        Self { centroid: pose.isometry().transform_point(&self.centroid.into()).coords, ..self }
    }

    pub fn of_all(bodies: &[Self]) -> Self {
        let volume = bodies.iter().map(|body| body.volume).sum();
        let moment: Vec3 = bodies.iter().map(|body| body.volume * body.centroid).sum();
        Self { volume, area: bodies.iter().map(|body| body.area).sum(), centroid: moment / volume }
    }
}

pub fn validation(out: &mut Entities, product: &Product, measures: Measures) {
    let volume = measure(out, product, "volume measure", format_args!("VOLUME_MEASURE({:.8E})", measures.volume), 3);
    let area = measure(out, product, "surface area measure", format_args!("AREA_MEASURE({:.8E})", measures.area), 2);
    let [x, y, z] = [measures.centroid.x, measures.centroid.y, measures.centroid.z].map(|length| out.real(length));
    let centroid = out.add(format_args!("CARTESIAN_POINT('centre point',({x},{y},{z}))"));
    for (name, item) in [("volume", volume), ("surface area", area), ("centroid", centroid)] {
        let property =
            out.add(format_args!("PROPERTY_DEFINITION('geometric validation property','{name}',{})", product.aspect));
        let value = out.add(format_args!("REPRESENTATION('{name}',({item}),{})", product.context));
        out.add(format_args!("PROPERTY_DEFINITION_REPRESENTATION({property},{value})"));
    }
}

/// A `value` in the product's unit of length to this `power`.
fn measure(out: &mut Entities, product: &Product, name: &str, value: fmt::Arguments, power: u8) -> Id {
    let element = out.add(format_args!("DERIVED_UNIT_ELEMENT({},{power}.)", product.length_unit));
    let unit = out.add(format_args!("DERIVED_UNIT(({element}))"));
    out.add(format_args!("MEASURE_REPRESENTATION_ITEM('{name}',{value},{unit})"))
}

/// Gives every face of `solid` this `colour`.
pub fn paint(out: &mut Entities, product: &Product, solid: Id, colour: Colour) {
    let [red, green, blue] = colour.shares().map(|share| out.real(share));
    let colour = out.add(format_args!("COLOUR_RGB('',{red},{green},{blue})"));
    let fill_colour = out.add(format_args!("FILL_AREA_STYLE_COLOUR('',{colour})"));
    let fill = out.add(format_args!("FILL_AREA_STYLE('',({fill_colour}))"));
    let surface_fill = out.add(format_args!("SURFACE_STYLE_FILL_AREA({fill})"));
    let side = out.add(format_args!("SURFACE_SIDE_STYLE('',({surface_fill}))"));
    let usage = out.add(format_args!("SURFACE_STYLE_USAGE(.BOTH.,{side})"));
    let style = out.add(format_args!("PRESENTATION_STYLE_ASSIGNMENT(({usage}))"));
    let styled = out.add(format_args!("STYLED_ITEM('color',({style}),{solid})"));
    out.add(format_args!("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{})", product.context));
}
