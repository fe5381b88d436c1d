//! MuJoCo's MJCF: gears coupled by joint equalities, or driven by the contact of their teeth.

use std::collections::BTreeMap;

use super::{Drive, Link, LinkJoint, METRE, contact};
use crate::error::Failure;
use crate::export::Job;
use crate::export::xml::{escaped, numbers};

pub fn model(job: &Job, links: &[Link], driver: &str) -> Result<String, Failure> {
    let by_contact = job.options.contact || links.iter().any(|link| link.joint.drive() == Some(Drive::Contact));
    let mut assets = BTreeMap::new();
    let mut geoms = Vec::new();
    for (index, link) in links.iter().enumerate() {
        let part = &job.assembly.parts[link.part].name;
        assets.insert(part.clone(), format!("file=\"{}\" scale=\"{METRE} {METRE} {METRE}\"", link.mesh));
        // The hulls of gears in mesh overlap, so whole parts are only to be seen.
        let mut own = format!("<geom type=\"mesh\" mesh=\"{part}\" contype=\"0\" conaffinity=\"0\"/>\n");
        let prisms = if by_contact { contact::prisms(job.assembly, index, job.common.tolerance)? } else { Vec::new() };
        for (number, (polygon, span)) in prisms.iter().enumerate() {
            let corners = span.iter().flat_map(|z| polygon.iter().flat_map(|corner| [corner.x, corner.y, *z]));
            let (name, corners) =
                (format!("{}-piece-{number}", link.name), numbers(corners.map(|length| (length * 1e5).round() / 1e5)));
            own += &format!("<geom class=\"tooth\" mesh=\"{name}\"/>\n");
            assets.insert(name, format!("vertex=\"{corners}\" scale=\"{METRE} {METRE} {METRE}\" inertia=\"shell\""));
        }
        geoms.push(own);
    }
    let assets: String = assets.iter().map(|(name, source)| format!("<mesh name=\"{name}\" {source}/>\n")).collect();
    // Stiff teeth bounce unless a contact lasts some twenty steps.
    let timestep = if by_contact { 0.00002 } else { 0.0002 };
    let coupling = |link: &Link| {
        let ratio = link.ratio()?;
        Some(format!("<joint joint1=\"{}\" joint2=\"{driver}\" polycoef=\"0 {ratio} 0 0 0\"/>\n", link.name))
    };
    let couplings: String = links.iter().filter(|_| !by_contact).filter_map(coupling).collect();
    Ok(format!(
        "<mujoco model=\"{}\">\n<compiler angle=\"radian\"/>\n<option timestep=\"{timestep}\" \
         integrator=\"implicitfast\"/>\n\
         <default>\n<equality solref=\"0.0004 1\" solimp=\"0.999 0.9999 0.001\"/>\n\
         <default class=\"tooth\"><geom type=\"mesh\" group=\"3\" condim=\"1\" solref=\"0.0004 1\" \
         solimp=\"0.99 0.999 0.00001\"/></default>\n\
         </default>\n<asset>\n{assets}</asset>\n<worldbody>\n<light pos=\"0 0 1\"/>\n{}</worldbody>\n\
         <equality>\n{couplings}</equality>\n<actuator><motor name=\"{driver}\" \
         joint=\"{driver}\"/></actuator>\n</mujoco>\n",
        escaped(job.name),
        children(links, &geoms, None),
    ))
}

fn children(links: &[Link], geoms: &[String], parent: Option<usize>) -> String {
    let body = |(index, link): (usize, &Link)| {
        let kind = if let LinkJoint::Prismatic(_) = link.joint { "slide" } else { "hinge" };
        let joint =
            link.joint.axis().map(|axis| format!("<joint name=\"{}\" type=\"{kind}\" axis=\"{axis}\"/>\n", link.name));
        format!(
            "<body name=\"{}\" pos=\"{}\" euler=\"0 0 {}\">\n<inertial pos=\"{}\" mass=\"{}\" \
             fullinertia=\"{}\"/>\n{}{}{}</body>\n",
            link.name,
            link.position(),
            numbers([link.pose.angle]),
            link.centre(),
            numbers([link.mass.mass]),
            numbers(link.inertia()),
            joint.unwrap_or_default(),
            geoms[index],
            children(links, geoms, Some(index)),
        )
    };
    links.iter().enumerate().filter(|(_, link)| link.parent == parent).map(body).collect()
}
