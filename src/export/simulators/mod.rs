//! Models for multibody simulators, in metres and kilograms. Each joint is named after its body,
//! and stands at zero at the first step of the motion.

mod contact;
mod mjcf;
mod robot;

use super::xml::numbers;
use super::{Format, Job, Output, stl};
use crate::analysis::mass::Mass;
use crate::assembly::{Assembly, Joint, Law, Pose};
use crate::error::Failure;
use crate::mesh::Mesh;
use crate::solid::Solid;

/// The most faces that MuJoCo reads from one STL file.
const MAX_FACES: usize = 200_000;
/// Metres for each mm.
const METRE: f64 = 1e-3;

/// What moves a link's joint.
#[derive(Clone, Copy, PartialEq)]
enum Drive {
    Motor,
    /// It follows the motor, by this many radians or metres for each radian.
    Coupled(f64),
    /// Its ratio varies, which no format can state: only the contact of its teeth can move it.
    Contact,
}

#[derive(Clone, Copy)]
enum LinkJoint {
    Fixed,
    Revolute(Drive),
    Prismatic(Drive),
}

impl LinkJoint {
    fn of(assembly: &Assembly, body: usize) -> Self {
        let driver = assembly.motion.driver;
        let motor_travel = assembly.bodies[driver].joint.law().and_then(Law::uniform_travel);
        let drive = |law: &Law, scale: f64| match law.uniform_travel().zip(motor_travel) {
            _ if body == driver => Drive::Motor,
            Some((travel, motor_travel)) => Drive::Coupled(scale * travel / motor_travel),
            None => Drive::Contact,
        };
        match &assembly.bodies[body].joint {
            Joint::Fixed => Self::Fixed,
            // A body that others push about would flop if it were left free.
            Joint::Revolute(Law::Pushed { .. }) | Joint::Prismatic(Law::Pushed { .. }) => Self::Fixed,
            Joint::Revolute(law) => Self::Revolute(drive(law, 1.0)),
            Joint::Prismatic(law) => Self::Prismatic(drive(law, METRE)),
        }
    }

    fn axis(self) -> Option<&'static str> {
        match self {
            Self::Fixed => None,
            Self::Revolute(_) => Some("0 0 1"),
            Self::Prismatic(_) => Some("1 0 0"),
        }
    }

    fn drive(self) -> Option<Drive> {
        match self {
            Self::Fixed => None,
            Self::Revolute(drive) | Self::Prismatic(drive) => Some(drive),
        }
    }
}

/// One body, as all three formats describe it.
struct Link<'a> {
    name: &'a str,
    /// The index of the link that carries it.
    parent: Option<usize>,
    /// On its parent.
    pose: Pose,
    joint: LinkJoint,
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

    /// The constant ratio at which it follows the motor, if it does.
    fn ratio(&self) -> Option<String> {
        match self.joint.drive()? {
            Drive::Coupled(ratio) => Some(numbers([ratio])),
            Drive::Motor | Drive::Contact => None,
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
    let link = |index: usize| {
        let body = &job.assembly.bodies[index];
        Link {
            name: &body.name,
            parent: body.parent,
            pose: body.local_pose(0.0),
            joint: LinkJoint::of(job.assembly, index),
            mass: &job.masses[body.part],
            part: body.part,
            mesh: &files[body.part],
        }
    };
    let links: Vec<_> = (0..job.assembly.bodies.len()).map(link).collect();
    let driver = links[job.assembly.motion.driver].name;
    if job.options.wants(Format::Mjcf) {
        output.put("assembly.xml", mjcf::model(job, &links, driver)?.as_bytes())?;
    }
    if job.options.wants(Format::Urdf) {
        output.put("assembly.urdf", robot::urdf(job.name, &links, driver).as_bytes())?;
    }
    if job.options.wants(Format::Sdf) {
        output.put("assembly.sdf", robot::sdf(job.name, &links, driver).as_bytes())?;
    }
    Ok(())
}
