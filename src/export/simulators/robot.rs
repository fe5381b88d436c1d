//! URDF and SDFormat, whose joints mimic the driver's. Neither can state a ratio that varies, so
//! such a joint is left free. Nothing collides, because coupled gears must not.

use super::{Link, LinkJoint, METRE};
use crate::export::xml::{escaped, numbers};

const MOMENTS: [&str; 6] = ["ixx", "iyy", "izz", "ixy", "ixz", "iyz"];

fn parent<'a>(link: &Link, links: &'a [Link]) -> &'a str {
    link.parent.map_or("base", |parent| links[parent].name)
}

pub fn urdf(name: &str, links: &[Link], driver: &str) -> String {
    let one = |link: &Link| {
        let moments: String =
            MOMENTS.iter().zip(link.inertia()).map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
        let (kind, limit) = match link.joint {
            LinkJoint::Fixed => ("fixed", ""),
            LinkJoint::Revolute(_) => ("continuous", ""),
            LinkJoint::Prismatic(_) => {
                ("prismatic", "<limit lower=\"-1000\" upper=\"1000\" effort=\"1e9\" velocity=\"1000\"/>")
            }
        };
        let axis = link.joint.axis().map(|axis| format!("<axis xyz=\"{axis}\"/>")).unwrap_or_default();
        let mimic =
            link.ratio().map(|ratio| format!("<mimic joint=\"{driver}\" multiplier=\"{ratio}\" offset=\"0\"/>"));
        format!(
            "<link name=\"{name}\">\n<inertial><origin xyz=\"{}\"/><mass value=\"{}\"/><inertia{moments}/></inertial>\n\
             <visual><geometry><mesh filename=\"{}\" scale=\"{METRE} {METRE} {METRE}\"/></geometry></visual>\n</link>\n\
             <joint name=\"{name}\" type=\"{kind}\">\n<parent link=\"{}\"/><child link=\"{name}\"/>\n\
             <origin xyz=\"{}\" rpy=\"0 0 {}\"/>{axis}{limit}{}\n</joint>\n",
            link.centre(),
            numbers([link.mass.mass]),
            link.mesh,
            parent(link, links),
            link.position(),
            numbers([link.pose.angle]),
            mimic.unwrap_or_default(),
            name = link.name,
        )
    };
    let all: String = links.iter().map(one).collect();
    format!("<?xml version=\"1.0\"?>\n<robot name=\"{}\">\n<link name=\"base\"/>\n{all}</robot>\n", escaped(name))
}

/// Links and joints share one set of names here, so the links are `<body>-link`.
pub fn sdf(name: &str, links: &[Link], driver: &str) -> String {
    let one = |link: &Link| {
        let moments: String =
            MOMENTS.iter().zip(link.inertia()).map(|(name, value)| format!("<{name}>{value}</{name}>")).collect();
        let kind = match link.joint {
            LinkJoint::Fixed => "fixed",
            LinkJoint::Revolute(_) => "revolute",
            LinkJoint::Prismatic(_) => "prismatic",
        };
        let mimic = link.ratio().map(|ratio| {
            let law = format!("<multiplier>{ratio}</multiplier><offset>0</offset><reference>0</reference>");
            format!("<mimic joint=\"{driver}\">{law}</mimic>")
        });
        let axis = link.joint.axis().map(|axis| format!("<axis><xyz>{axis}</xyz>{}</axis>", mimic.unwrap_or_default()));
        format!(
            "<link name=\"{name}-link\">\n<pose relative_to=\"{parent}-link\">{} 0 0 {}</pose>\n\
             <inertial><pose>{} 0 0 0</pose><mass>{}</mass><inertia>{moments}</inertia></inertial>\n\
             <visual name=\"mesh\"><geometry><mesh><uri>{}</uri><scale>{METRE} {METRE} \
             {METRE}</scale></mesh></geometry></visual>\n\
             </link>\n<joint name=\"{name}\" type=\"{kind}\">\n\
             <parent>{parent}-link</parent><child>{name}-link</child>{}\n</joint>\n",
            link.position(),
            numbers([link.pose.angle]),
            link.centre(),
            numbers([link.mass.mass]),
            link.mesh,
            axis.unwrap_or_default(),
            name = link.name,
            parent = parent(link, links),
        )
    };
    format!(
        "<?xml version=\"1.0\"?>\n<sdf version=\"1.10\">\n<model name=\"{}\">\n<link name=\"base-link\"/>\n\
         <joint name=\"base\" type=\"fixed\"><parent>world</parent><child>base-link</child></joint>\n\
         {}</model>\n</sdf>\n",
        escaped(name),
        links.iter().map(one).collect::<String>()
    )
}
