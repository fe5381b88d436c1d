//! The load along lines of contact (Filipenkov).
//!
//! Each mm of a line is a spring of the mesh stiffness. The driven part gives way by a small
//! angle, which is solved so that the springs carry its torque.

use super::path::Path;
use super::{Position, Spot};
use crate::assembly::Flanks;
use crate::design::Load;
use crate::geometry::roots::root;
use crate::geometry::{Vec2, spaced};

/// The pieces into which each line is cut.
const PIECES: usize = 60;

/// A short piece of a contact line.
struct Piece {
    u: f64,
    z: f64,
    length: f64,
    /// 1, or −1 where the helix runs the other way.
    sense: f64,
}

pub struct Lines<'a> {
    pub flanks: &'a Flanks,
    pub path: &'a Path<'a>,
    pub load: &'a Load,
    /// On the driven part, in N·mm.
    pub torque: f64,
    /// The driven part's speed over the driver's.
    pub ratio: f64,
}

impl Lines<'_> {
    /// The lines at the driver's `angle`, each as its points. The ends carry half a piece.
    fn pieces(&self, angle: f64) -> Vec<Piece> {
        let (twist, pitch) = (self.flanks.twist, self.flanks.pitch.unwrap_or(f64::INFINITY));
        let [first, last] = self.path.range.map(|u| self.path.station(u).angle);
        let mut pieces = Vec::new();
        for (run, _) in &self.flanks.runs {
            let turns = run.span.map(|z| twist * run.advance(z));
            let (least, most) = (angle + turns[0].min(turns[1]), angle + turns[0].max(turns[1]));
            for tooth in ((first - most) / pitch).ceil() as i64..=((last - least) / pitch).floor() as i64 {
                let offset = pitch * tooth as f64;
                let [from, to] = [least, most].map(|end| self.path.parameter(end + offset));
                let place = |(share, u): (f64, f64)| {
                    let station = self.path.station(u);
                    let along = if twist == 0.0 {
                        share
                    } else {
                        (station.angle - angle - offset - turns[0]) / (turns[1] - turns[0])
                    };
                    (u, station.point.push(crate::geometry::lerp(run.span[0], run.span[1], along)))
                };
                let points: Vec<_> = spaced(0.0, 1.0, PIECES).zip(spaced(from, to, PIECES)).map(place).collect();
                pieces.extend(points.iter().enumerate().map(|(i, &(u, point))| {
                    let neighbours = [points[i.saturating_sub(1)].1, points[(i + 1).min(PIECES)].1];
                    Piece {
                        u,
                        z: point.z,
                        length: neighbours.iter().map(|other| (other - point).norm()).sum::<f64>() / 2.0,
                        sense: run.sense,
                    }
                }));
            }
        }
        pieces
    }

    /// At the parameter `u`: the normal, its lever about the driven axis, and the cosine of the local helix angle.
    fn geometry(&self, u: f64) -> (Vec2, f64, f64) {
        let station = self.path.station(u);
        let arm = station.point - self.path.driven_axis;
        (station.normal, arm.perp(&station.normal).abs(), (arm.norm() * self.flanks.twist * self.ratio).atan().cos())
    }

    /// The line load where the driven part has given way by `turn`.
    fn line_load(&self, (normal, lever, cosine): (Vec2, f64, f64), turn: f64) -> f64 {
        let opening = self.load.center_distance_error * normal.x * self.path.driven_axis.x.signum();
        self.load.mesh_stiffness * (turn * lever - opening).max(0.0) * cosine
    }

    /// The stress and the rest at the parameter `u`, which lies at the height `z`.
    pub fn spot(&self, u: f64, z: f64, turn: f64) -> Spot {
        let (geometry, point) = (self.geometry(u), self.path.station(u).point);
        let (line_load, radius) = (self.line_load(geometry, turn), 1.0 / (self.path.reduced_curvature(u) * geometry.2));
        let (radius, modulus) = (if radius > 0.0 { radius.min(1e6) } else { 1e6 }, self.load.youngs_modulus);
        Spot {
            z,
            radius: point.norm(),
            line_load,
            reduced_radius: radius,
            stress: 0.418 * (line_load * modulus / radius).sqrt(),
            band_width: 2.0 * 1.52 * (line_load * radius / modulus).sqrt(),
            sliding: (1.0 - self.ratio) * (point - self.path.pitch_point).norm(),
        }
    }

    /// The state at the driver's `angle`; `None` if nothing can carry the torque there.
    pub fn position(&self, angle: f64) -> Option<Position> {
        let pieces = self.pieces(angle);
        let geometry: Vec<_> = pieces.iter().map(|piece| self.geometry(piece.u)).collect();
        let all = || pieces.iter().zip(&geometry);
        let excess = |turn: f64| {
            all().map(|(piece, &at)| self.line_load(at, turn) * at.1 * at.2 * piece.length).sum::<f64>() - self.torque
        };
        let turn = root(excess, -1.0, 1.0, 1e-16)?;
        let mut position = Position { angle, turn, ..Position::default() };
        for (piece, &(normal, lever, cosine)) in all() {
            let spot = self.spot(piece.u, piece.z, turn);
            if spot.line_load > 0.0 {
                let force = spot.line_load * piece.length;
                // A screw surface turns each N·mm about its axis into thrust at the rate of its twist.
                let thrust = lever * (self.flanks.twist * self.ratio).abs() * piece.sense;
                position.force += force * cosine * normal.push(thrust);
                position.friction_work += force * spot.sliding;
                position.length += piece.length;
                position.stiffness += self.load.mesh_stiffness * (lever * cosine).powi(2) * piece.length;
            }
            position.spots.push(spot);
        }
        let passes = |u: &f64| {
            pieces.chunks(PIECES + 1).any(|line| {
                (line[0].u - u).min(line[PIECES].u - u) < 1e-9 && (line[0].u - u).max(line[PIECES].u - u) > -1e-9
            })
        };
        position.pitch_stress = self.path.at_pitch_point().filter(passes).map(|u| self.spot(u, 0.0, turn).stress);
        Some(position)
    }
}
