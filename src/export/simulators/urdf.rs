//! URDF, whose joints mimic the driver's. It cannot state a ratio that varies, so such a joint is
//! left free. Nothing collides, because coupled gears must not.

use super::links::{Link, LinkJoint, Mechanism, mesh_scale};
use crate::export::xml::Element;

pub fn robot(mechanism: &Mechanism) -> Element {
    let mut robot = Element::new("robot").with("name", mechanism.name).child(Element::new("link").with("name", "base"));
    for link in &mechanism.links {
        robot = robot.child(body(link)).child(joint(link, mechanism));
    }
    robot
}

fn body(link: &Link) -> Element {
    let mut inertia = Element::new("inertia");
    for moment in link.inertia() {
        inertia = inertia.with(moment.name, moment.value);
    }
    let inertial = Element::new("inertial")
        .child(Element::new("origin").with("xyz", link.centre_of_mass()))
        .child(Element::new("mass").with("value", link.mass()))
        .child(inertia);
    let mesh = Element::new("mesh").with("filename", link.mesh_file).with("scale", mesh_scale());
    let visual = Element::new("visual").child(Element::new("geometry").child(mesh));
    Element::new("link").with("name", link.name).child(inertial).child(visual)
}

fn joint(link: &Link, mechanism: &Mechanism) -> Element {
    let kind = match link.joint {
        LinkJoint::Fixed => "fixed",
        LinkJoint::Revolute(_) => "continuous",
        LinkJoint::Prismatic(_) => "prismatic",
    };
    let axis = link.joint.axis().map(|axis| Element::new("axis").with("xyz", axis));
    let limit = matches!(link.joint, LinkJoint::Prismatic(_)).then(wide_limit);
    let mimic =
        |ratio| Element::new("mimic").with("joint", mechanism.driver).with("multiplier", ratio).with("offset", 0);
    Element::new("joint")
        .with("name", link.name)
        .with("type", kind)
        .child(Element::new("parent").with("link", mechanism.parent_of(link)))
        .child(Element::new("child").with("link", link.name))
        .child(Element::new("origin").with("xyz", link.position()).with("rpy", link.roll_pitch_yaw()))
        .children(axis)
        .children(limit)
        .children(link.joint.ratio().map(mimic))
}

/// URDF demands limits of a prismatic joint. These are never reached.
fn wide_limit() -> Element {
    Element::new("limit").with("lower", -1000).with("upper", 1000).with("effort", "1e9").with("velocity", 1000)
}
