//! SDFormat, whose joints mimic the driver's. It cannot state a ratio that varies, so such a joint
//! is left free. Nothing collides, because coupled gears must not.

use super::links::{Link, LinkJoint, Mechanism, mesh_scale};
use crate::export::xml::Element;

pub fn model(mechanism: &Mechanism) -> Element {
    let mut model = Element::new("model")
        .with("name", mechanism.name)
        .child(Element::new("link").with("name", link_name("base")))
        .child(bare_joint("base", "fixed", "world"));
    for link in &mechanism.links {
        model = model.child(body(link, mechanism)).child(joint(link, mechanism));
    }
    Element::new("sdf").with("version", "1.10").child(model)
}

/// Links and joints share one set of names here, and the joints have those of the bodies.
fn link_name(body: &str) -> String {
    format!("{body}-link")
}

fn body(link: &Link, mechanism: &Mechanism) -> Element {
    let pose = Element::text("pose", format_args!("{} {}", link.position(), link.roll_pitch_yaw()))
        .with("relative_to", link_name(mechanism.parent_of(link)));
    let moments = link.inertia().map(|moment| Element::text(moment.name, moment.value));
    let inertial = Element::new("inertial")
        .child(Element::text("pose", format_args!("{} 0 0 0", link.centre_of_mass())))
        .child(Element::text("mass", link.mass()))
        .child(Element::new("inertia").children(moments));
    let mesh =
        Element::new("mesh").child(Element::text("uri", link.mesh_file)).child(Element::text("scale", mesh_scale()));
    let visual = Element::new("visual").with("name", "mesh").child(Element::new("geometry").child(mesh));
    Element::new("link").with("name", link_name(link.name)).child(pose).child(inertial).child(visual)
}

fn joint(link: &Link, mechanism: &Mechanism) -> Element {
    let kind = match link.joint {
        LinkJoint::Fixed => "fixed",
        LinkJoint::Revolute(_) => "revolute",
        LinkJoint::Prismatic(_) => "prismatic",
    };
    let mimic = link.joint.ratio().map(|ratio| mimic(mechanism.driver, ratio));
    let axis = link.joint.axis().map(|axis| Element::new("axis").child(Element::text("xyz", axis)).children(mimic));
    bare_joint(link.name, kind, &link_name(mechanism.parent_of(link))).children(axis)
}

fn bare_joint(body: &str, kind: &str, parent: &str) -> Element {
    Element::new("joint")
        .with("name", body)
        .with("type", kind)
        .child(Element::text("parent", parent))
        .child(Element::text("child", link_name(body)))
}

fn mimic(driver: &str, ratio: f64) -> Element {
    Element::new("mimic")
        .with("joint", driver)
        .child(Element::text("multiplier", ratio))
        .child(Element::text("offset", 0))
        .child(Element::text("reference", 0))
}
