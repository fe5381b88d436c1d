//! One body of a model, and where it stands.

use std::fmt;

use nalgebra::Isometry3;

use super::part::Part;
use crate::assembly::Assembly;
use crate::geometry::Vec3;

/// One use of a part, from [`Model::bodies`](crate::Model::bodies): three planets are three bodies of one part.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Body<'a> {
    assembly: &'a Assembly,
    index: usize,
    part: Part<'a>,
}

impl<'a> Body<'a> {
    pub(crate) fn new(assembly: &'a Assembly, index: usize, part: Part<'a>) -> Self {
        Self { assembly, index, part }
    }

    /// Its name in `motion.csv` and in the assemblies.
    pub fn name(&self) -> &'a str {
        &self.assembly.bodies[self.index].name
    }

    /// Its shape.
    pub fn part(&self) -> Part<'a> {
        self.part
    }

    /// The motion that takes its part from the part's own frame to its place in the assembly.
    ///
    /// `share` is 0 at the first step of `motion.csv` and 1 at the last. Beyond those the joints
    /// move on, though a rack or a cam runs out of mesh. A share that is not finite gives a pose of NaN.
    pub fn pose(&self, share: f64) -> Isometry3<f64> {
        if !share.is_finite() {
            return Isometry3::new(Vec3::repeat(f64::NAN), Vec3::repeat(f64::NAN));
        }
        self.assembly.pose(self.index, share).isometry()
    }
}

impl fmt::Debug for Body<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Body").field("name", &self.name()).field("part", &self.part).finish_non_exhaustive()
    }
}
