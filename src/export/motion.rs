//! `motion.csv`: where every body stands at each step.

use std::fmt::Write;

use crate::assembly::Assembly;

pub fn table(assembly: &Assembly) -> String {
    let mut table = "step,body,part,x,y,z,angle\n".to_owned();
    for (step, time) in assembly.motion.times().into_iter().enumerate() {
        for (body, pose) in assembly.bodies.iter().zip(assembly.poses(time)) {
            let [x, y, z, angle] = [pose.position.x, pose.position.y, pose.position.z, pose.angle.to_degrees()]
                .map(super::report::rounded);
            let _ = writeln!(table, "{step},{},{},{x},{y},{z},{angle}", body.name, assembly.parts[body.part].name);
        }
    }
    table
}
