//! Models for multibody simulators, in metres and kilograms. Each joint is named after its body,
//! and stands at zero at the first step of the motion.

mod chords;
mod contact;
mod inertial;
mod law;
mod links;
mod mjcf;
mod sdf;
mod urdf;
mod warnings;

use links::Mechanism;
use urdf::Reader;
pub use warnings::all as warnings;

use super::job::Job;
use super::options::Format;
use super::output::Output;
use super::{obj, stl};
use crate::error::Failure;
use crate::mesh::Mesh;
use crate::solid::Solid;

/// The most faces that MuJoCo reads from one STL file.
const MAX_FACES: usize = 200_000;

pub fn write(job: &Job, solids: &[Solid], meshes: &[Mesh], output: &dyn Output) -> Result<(), Failure> {
    let files = job.each_part(|part| MeshFiles::write(job, &solids[part], &meshes[part], output))?;
    let (stls, objs): (Vec<_>, Vec<_>) = files.into_iter().map(|files| (files.stl, files.obj)).unzip();
    let mechanism = Mechanism::of(job);
    if job.options.wants(Format::Mjcf) {
        mjcf::model(job, &mechanism, &stls)?.save("assembly.xml", output)?;
    }
    if job.options.wants(Format::Urdf) {
        urdf::robot(&mechanism, &objs, Reader::Any).save("assembly.urdf", output)?;
        urdf::robot(&mechanism, &objs, Reader::Gazebo).save("assembly-gazebo.urdf", output)?;
    }
    if job.options.wants(Format::Sdf) {
        sdf::model(&mechanism, &objs).save("assembly.sdf", output)?;
    }
    if let Some(table) = law::table(job) {
        output.put(law::FILE, table.as_bytes())?;
    }
    Ok(())
}

/// Refuses the options that [`write`] would.
pub fn check_options(job: &Job) -> Result<(), Failure> {
    if job.options.wants(Format::Mjcf) && mjcf::drives_by_contact(job, &Mechanism::of(job)) {
        contact::check_axes(job.assembly)?;
    }
    Ok(())
}

/// The names of the meshes of one part that simulators can read.
struct MeshFiles {
    stl: String,
    /// For URDF and SDFormat, since Drake's geometry takes no STL.
    obj: String,
}

impl MeshFiles {
    /// Writes those that the export does not have already.
    fn write(job: &Job, solid: &Solid, mesh: &Mesh, output: &dyn Output) -> Result<Self, Failure> {
        let coarser = mesh.at_most(MAX_FACES, solid)?;
        let mesh = coarser.as_ref().unwrap_or(mesh);
        let stem = if coarser.is_some() { format!("{}-coarse", solid.name) } else { solid.name.clone() };
        if coarser.is_some() || !job.options.wants(Format::Stl) {
            stl::write(&stem, mesh, output)?;
        }
        let visual = format!("{}-visual", solid.name);
        if job.options.wants_any(&[Format::Urdf, Format::Sdf]) {
            obj::write_shaded(&visual, mesh, output)?;
        }
        Ok(Self { stl: stem + ".stl", obj: visual + ".obj" })
    }
}
