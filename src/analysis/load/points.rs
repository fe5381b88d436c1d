//! The load at points of contact, by Hertz's theory of the elliptical patch.

use std::f64::consts::{FRAC_PI_2, PI};

use nalgebra::{Isometry3, Matrix2};

use super::{Position, Spot};
use crate::analysis::misalignment::{Mesh, Touch};
use crate::assembly::Flank;
use crate::design::Load;
use crate::geometry::roots::root;
use crate::geometry::{Vec2, Vec3, left_of};

const POISSON: f64 = 0.3;

/// The patch between two bodies under a force of 1 N. Its lengths grow with the cube root of the
/// force, and the approach with the square of that.
#[derive(Clone, Copy, Debug)]
struct Ellipse {
    half_length: f64,
    half_width: f64,
    approach: f64,
}

/// The complete elliptic integrals K and E of an ellipse whose axes have this `ratio`.
fn elliptic(ratio: f64) -> (f64, f64) {
    let (mut a, mut b, mut sum, mut weight) = (1.0, ratio, (1.0 - ratio * ratio) / 2.0, 1.0);
    for _ in 0..12 {
        sum += weight * ((a - b) / 2.0f64).powi(2);
        (a, b, weight) = ((a + b) / 2.0, (a * b).sqrt(), 2.0 * weight);
    }
    (FRAC_PI_2 / a, FRAC_PI_2 / a * (1.0 - sum))
}

impl Ellipse {
    /// For the principal relative curvatures, the smaller first (Johnson, Contact Mechanics, 4.2).
    fn new([flat, sharp]: [f64; 2], youngs_modulus: f64) -> Option<Self> {
        let modulus = youngs_modulus / (2.0 * (1.0 - POISSON * POISSON));
        let excess = |log: f64| {
            let (k, e) = elliptic(log.exp());
            ((e * (-2.0 * log).exp() - k) / (k - e) * flat / sharp.max(1.001 * flat)).ln()
        };
        let ratio = root(excess, -20.0, -1e-4, 1e-12)?.exp();
        let (k, e) = elliptic(ratio);
        let half_length = (3.0 * (k - e) / (PI * modulus * (1.0 - ratio * ratio) * flat)).cbrt();
        Some(Self {
            half_length,
            half_width: ratio * half_length,
            approach: 3.0 * k / (2.0 * PI * modulus * half_length),
        })
    }
}

/// The curvature of `flank` at `[u, z]` along the two `axes` of its tangent plane, once it is
/// moved by `place`. It is positive where the flank bends away from `normal`.
fn bending(
    flank: &Flank,
    [u, z]: [f64; 2],
    place: Isometry3<f64>,
    axes: [Vec3; 2],
    normal: Vec3,
) -> Option<Matrix2<f64>> {
    let (du, dz) = (2e-3, 0.05 * (flank.point(1.0, z) - flank.point(0.0, z)).norm());
    let at = |i: f64, j: f64| place.transform_point(&flank.point(u + i * du, z + j * dz).into()).coords;
    let tangents = [(at(1.0, 0.0) - at(-1.0, 0.0)) / 2.0, (at(0.0, 1.0) - at(0.0, -1.0)) / 2.0];
    let second = |i: f64, j: f64| -(at(i, j) + at(-i, -j) - 2.0 * at(0.0, 0.0)).dot(&normal);
    let mixed = (second(1.0, 1.0) - second(1.0, -1.0)) / 4.0;
    let into_parameters = Matrix2::from_fn(|axis, parameter| axes[axis].dot(&tangents[parameter])).try_inverse()?;
    Some(into_parameters.transpose() * Matrix2::new(second(1.0, 0.0), mixed, mixed, second(0.0, 1.0)) * into_parameters)
}

pub struct Points<'a> {
    pub mesh: Mesh<'a>,
    pub load: &'a Load,
    pub driven_axis: Vec2,
    /// On the driven part, in N·mm.
    pub torque: f64,
}

impl Points<'_> {
    /// The point and the normal of a contact in the fixed frame, its curvature across the tooth, and its patch.
    fn contact(&self, touch: &Touch) -> Option<(Vec3, Vec3, f64, Ellipse)> {
        let (pair, [ours, theirs]) = (&self.mesh.pair, touch.places);
        let (turn, driver) = (Isometry3::rotation(touch.angle * Vec3::z()), &pair.flanks.driver);
        let frame = driver.at(ours[0], ours[1]);
        let across = turn * frame.tangent.push(0.0);
        let along = turn * (driver.point(ours[0], ours[1] + 1e-4) - driver.point(ours[0], ours[1] - 1e-4));
        let normal = across.cross(&along).normalize();
        let normal = normal * normal.dot(&(turn * left_of(frame.tangent).push(0.0))).signum();
        let (axes, from_driven) =
            ([across, normal.cross(&across)], turn * pair.placement(touch.angle, touch.lead).inverse());
        let sum = bending(driver, ours, turn, axes, normal)?
            + bending(&pair.flanks.driven, theirs, from_driven, axes, -normal)?;
        let (mean, spread) = (sum.trace() / 2.0, ((sum.m11 - sum.m22) / 2.0).hypot(sum.m12));
        let ellipse = Ellipse::new([mean - spread, mean + spread], self.load.youngs_modulus)?;
        Some((turn * frame.point.push(ours[1]), normal, mean + spread, ellipse))
    }

    /// The state at the driver's `angle`; `None` if no faces touch there.
    pub fn position(&self, angle: f64) -> Option<Position> {
        let touches = self.mesh.leading(angle);
        let contacts: Vec<_> = touches
            .iter()
            .filter(|touch| !self.mesh.pair.is_on_edge(touch))
            .filter_map(|touch| self.contact(touch))
            .collect();
        let &(point, normal, ..) = contacts.first()?;
        // All normals have one moment, and all patches one approach.
        let moment = (point.xy() - self.driven_axis).perp(&normal.xy()).abs();
        let give: f64 = contacts.iter().map(|contact| contact.3.approach.powf(-1.5)).sum();
        let (approach, ratio) = ((self.torque / moment / give).powf(2.0 / 3.0), self.mesh.pair.ratio());
        let pitch_point = self.driven_axis * ratio / (ratio - 1.0);
        let mut position = Position {
            angle,
            turn: approach / moment,
            stiffness: 1.5 * self.torque * moment / approach,
            ..Position::default()
        };
        for (point, normal, curvature, ellipse) in contacts {
            let force = (approach / ellipse.approach).powf(1.5);
            let [length, width] = [ellipse.half_length, ellipse.half_width].map(|half| 2.0 * half * force.cbrt());
            let (stress, sliding) =
                (6.0 * force / (PI * length * width), (1.0 - ratio) * (point.xy() - pitch_point).norm());
            position.force += force * normal;
            position.friction_work += force * sliding;
            position.length += length;
            position.longest_patch = position.longest_patch.max(length);
            position.pitch_stress =
                position.pitch_stress.or(((point.xy() - pitch_point).norm() < 1e-3).then_some(stress));
            let (radius, line_load) = (point.xy().norm(), 1.5 * force / length);
            position.spots.push(Spot {
                z: point.z,
                radius,
                line_load,
                reduced_radius: 1.0 / curvature,
                stress,
                band_width: width,
                sliding,
            });
        }
        Some(position)
    }

    /// The driver's angle at which a contact passes the pitch point.
    pub fn at_pitch_point(&self, pitch: f64) -> Option<f64> {
        let ratio = self.mesh.pair.ratio();
        let radius = (self.driven_axis * ratio / (ratio - 1.0)).norm();
        let beyond = |angle: f64| {
            let radii = self.mesh.leading(angle).into_iter().map(|touch| {
                (
                    touch.angle,
                    self.mesh.pair.flanks.driver.point(touch.places[0][0], touch.places[0][1]).xy().norm() - radius,
                )
            });
            radii.min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
        };
        let (near, _) = (0..8)
            .filter_map(|step| beyond(pitch * f64::from(step) / 8.0))
            .min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        root(|angle| beyond(angle).map_or(f64::NAN, |found| found.1), near - pitch / 8.0, near + pitch / 8.0, 1e-7)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ball_on_a_plane_has_the_textbook_patch() {
        let patch = Ellipse::new([0.1, 0.1], 200_000.0).unwrap();
        let radius = (0.75 * 10.0 * 2.0 * 0.91 / 200_000f64).cbrt();
        assert!(
            (patch.half_length / radius - 1.0).abs() < 1e-3
                && (patch.approach / (radius * radius / 10.0) - 1.0).abs() < 1e-3
        );
    }
}
