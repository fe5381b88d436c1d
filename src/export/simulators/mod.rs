//! Models for multibody simulators, in metres and kilograms. Each joint is named after its body,
//! and stands at zero at the first step of the motion.

mod contact;
mod mjcf;
mod robot;

use super::xml::numbers;
use super::{Format, Job, Output, stl};
use crate::analysis::mass::Mass;
use crate::assembly::{Joint, Pose};
use crate::error::Failure;
use crate::mesh::Mesh;
use crate::solid::Solid;

/// The most faces that MuJoCo reads from one STL file.
const MAX_FACES: usize = 200_000;
/// Metres for each mm.
const METRE: f64 = 1e-3;

/// One body, as all three formats describe it.
struct Link<'a> {
    name: &'a str,
    /// The index of the link that carries it.
    parent: Option<usize>,
    /// On its parent.
    pose: Pose,
    joint: Joint,
    mass: &'a Mass,
    part: usize,
    mesh: &'a str,
}

impl Link<'_> {
    fn position(&self) -> String {
        numbers(self.pose.position.iter().map(|length| length * METRE))
    }

    fn centre(&self) -> String {
        numbers(self.mass.centre.iter().map(|length| length * METRE))
    }

    /// xx, yy, zz, xy, xz and yz, in kg·m².
    fn inertia(&self) -> [f64; 6] {
        [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]
            .map(|place| super::report::rounded(self.mass.inertia[place] * METRE * METRE))
    }

    /// Its joint's axis, and its speed over the first joint's if that is constant; `None` for a fixed body.
    fn axis(&self) -> Option<(&'static str, Option<f64>)> {
        match self.joint {
            Joint::Fixed => None,
            Joint::Turning(ratio) => Some(("0 0 1", ratio)),
            Joint::Sliding(ratio) => Some(("1 0 0", Some(ratio * METRE))),
        }
    }
}

pub fn write(job: &Job, solids: &[Solid], meshes: &[Mesh], output: &Output) -> Result<(), Failure> {
    let mut files = Vec::new();
    for (solid, mesh) in solids.iter().zip(meshes) {
        let coarser = mesh.at_most(MAX_FACES, solid, job.common.tolerance)?;
        let stem = if coarser.is_some() { format!("{}-coarse", solid.name) } else { solid.name.clone() };
        if coarser.is_some() || !job.options.wants(Format::Stl) {
            stl::write(&stem, coarser.as_ref().unwrap_or(mesh), output)?;
        }
        files.push(format!("{stem}.stl"));
    }
    let link = |(index, body): (usize, &'_ crate::assembly::Body)| {
        // An insert that rocks has no constant ratio to follow, and would flop about if left free.
        let joint =
            Some(job.assembly.joint(index)).filter(|joint| body.carrier.is_none() || *joint != Joint::Turning(None));
        let (pose, part) = (job.assembly.local_pose(index, 0), body.part);
        Link {
            name: &job.assembly.bodies[index].name,
            parent: body.carrier,
            pose,
            joint: joint.unwrap_or(Joint::Fixed),
            mass: &job.masses[part],
            part,
            mesh: &files[part],
        }
    };
    let links: Vec<_> = job.assembly.bodies.iter().enumerate().map(link).collect();
    if job.options.wants(Format::Mjcf) {
        output.put("assembly.xml", mjcf::model(job, &links)?.as_bytes())?;
    }
    if job.options.wants(Format::Urdf) {
        output.put("assembly.urdf", robot::urdf(job.name, &links).as_bytes())?;
    }
    if job.options.wants(Format::Sdf) {
        output.put("assembly.sdf", robot::sdf(job.name, &links).as_bytes())?;
    }
    Ok(())
}
