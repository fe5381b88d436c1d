//! `motion.csv`: where every body stands at each step.

use std::fmt::Write;

use super::digits::joined;
use crate::assembly::Assembly;

/// Only an assembly with a tilted axis gets the columns of the quaternion.
pub fn table(assembly: &Assembly) -> String {
    let has_tilt = !assembly.is_upright();
    let tilt_columns = if has_tilt { ",qw,qx,qy,qz" } else { "" };
    let mut table = format!("step,body,part,x,y,z,angle{tilt_columns}\n");
    for (step, time) in assembly.motion.times().into_iter().enumerate() {
        for (body, pose) in assembly.bodies.iter().zip(assembly.poses(time)) {
            let mut values = vec![pose.position.x, pose.position.y, pose.position.z, pose.angle.to_degrees()];
            if has_tilt {
                values.extend([pose.tilt.w, pose.tilt.i, pose.tilt.j, pose.tilt.k]);
            }
            let part = &assembly.parts[body.part];
            let _ = writeln!(table, "{step},{},{},{}", body.name, part.name, joined(values, ","));
        }
    }
    table
}
