//! How each body moves on its carrier, as read from the motion.

use super::{Assembly, Pose};
use crate::geometry::{Turn, Vec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Joint {
    Fixed,
    /// About its own Z, at this many times the first body's speed; `None` if the ratio varies.
    Turning(Option<f64>),
    /// Along its own X, by this many mm for each radian of the first body.
    Sliding(f64),
}

impl Assembly {
    /// Where `body` stands on its carrier, or in the world, at `step`.
    pub fn local_pose(&self, body: usize, step: usize) -> Pose {
        let poses = &self.motion.steps[step];
        self.bodies[body].carrier.map_or(poses[body], |carrier| {
            let offset = poses[body].position - poses[carrier].position;
            let position: Vec3 = (Turn::new(-poses[carrier].angle) * offset.xy()).push(offset.z);
            Pose { position, angle: poses[body].angle - poses[carrier].angle }
        })
    }

    pub fn joint(&self, body: usize) -> Joint {
        let (start, last) = (self.local_pose(body, 0), self.motion.steps.len() - 1);
        let driven = |step: usize| self.motion.steps[step][0].angle - self.motion.steps[0][0].angle;
        let turned = |step: usize| self.local_pose(body, step).angle - start.angle;
        let slid = (Turn::new(-start.angle) * (self.local_pose(body, last).position - start.position).xy()).x;
        match (body, turned(last) / driven(last)) {
            (0, _) => Joint::Turning(Some(1.0)),
            _ if slid.abs() > 1e-6 => Joint::Sliding(slid / driven(last)),
            _ if (0..=last).all(|step| turned(step).abs() < 1e-9) => Joint::Fixed,
            (_, ratio) => Joint::Turning(
                (0..=last).all(|step| (turned(step) - ratio * driven(step)).abs() < 1e-9).then_some(ratio),
            ),
        }
    }
}
