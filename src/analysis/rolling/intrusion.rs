//! A point of one body's exact surface that may lie inside another body. Only such a point refuses a design.

use std::f64::consts::TAU;

use nalgebra::Point3;

use super::encounter::Encounter;
use super::limits::{MAX_OVERLAP, RESOLUTION, SLACK};
use super::scene::{Scene, Turned};
use crate::assembly::{Pair, Sweep, Wall, keeps_z};
use crate::geometry::spline_fit::Sheet;
use crate::geometry::{FitError, Interval, Vec3};

#[derive(Clone, Copy, Debug)]
pub struct Intrusion {
    /// The frame of one copy of a wall's sector.
    pub intruder: Turned,
    pub wall: usize,
    /// The index of a patch, plus the parameter on it. Beyond the sector it runs on into the next.
    pub along: f64,
    pub z: f64,
    pub host: Turned,
    pub time: f64,
}

impl Intrusion {
    fn wall<'a>(&self, scene: &Scene<'a>) -> &'a Wall {
        &scene.assembly.part_of(self.intruder.body).walls[self.wall]
    }

    /// The point, moved into its own body by `inset`, in the host's frame.
    pub fn point(&self, scene: &Scene, inset: f64) -> Vec3 {
        let wall = self.wall(scene);
        let patches = wall.patches() as f64;
        let copy = self.along.div_euclid(patches) * TAU / f64::from(wall.repeats);
        let along = self.along.rem_euclid(patches);
        let patch = (along as usize).min(wall.patches() - 1);
        let frame = wall.curve(patch, self.z).at(along - patch as f64);
        let point = wall.chart.lift(frame.point - inset * frame.normal(), self.z);
        scene.carry(point, self.intruder.by(copy), self.host, self.time)
    }

    /// How deep `point` lies in the host's section; negative outside it.
    fn depth_of(&self, scene: &Scene, point: Vec3) -> Result<f64, FitError> {
        scene.sections.depth(scene.assembly.bodies[self.host.body].part, point)
    }

    pub fn depth(&self, scene: &Scene) -> Result<f64, FitError> {
        self.depth_of(scene, self.point(scene, 0.0))
    }

    /// Whether `point` lies well inside the host: clear of its walls, and of its flat faces.
    fn is_inside(&self, scene: &Scene, point: Vec3) -> Result<bool, FitError> {
        if is_beyond(scene, self.host.body, point, 0.0) || self.depth_of(scene, point)? <= RESOLUTION {
            return Ok(false);
        }
        let mut levels = scene.assembly.part_of(self.host.body).walls.iter().flat_map(|wall| wall.span.ends());
        if levels.all(|level| (level - point.z).abs() > RESOLUTION) {
            return Ok(true);
        }
        let [below, above] = [-RESOLUTION, RESOLUTION].map(|step| self.depth_of(scene, point + step * Vec3::z()));
        Ok(below? > 0.0 && above? > 0.0)
    }

    /// Whether the two bodies truly overlap here.
    pub fn is_real(&self, scene: &Scene) -> Result<bool, FitError> {
        self.is_inside(scene, self.point(scene, 0.0))
    }

    /// The greatest depth that is reached by climbing from here over the wall and in time.
    ///
    /// It is a compass search, which needs no derivatives and so passes over corners.
    pub fn greatest_depth(mut self, scene: &Scene) -> Result<f64, FitError> {
        const ROUNDS: usize = 150;
        /// On crossed axes every step changes the level, and so has to trace a free wall.
        const TRACING_ROUNDS: usize = 3;
        const FINEST_STEP: f64 = 1e-5;
        const LEAST_GAIN: f64 = RESOLUTION / 100.0;
        /// Along the section, in time, and along the axis. A contact travels over the flank as time goes on.
        const DIRECTIONS: [[f64; 3]; 5] =
            [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [1.0, 1.0, 0.0], [1.0, -1.0, 0.0], [0.0, 0.0, 1.0]];
        let motion = scene.assembly.motion;
        // A point of a thread may lie on another band than the one that it names.
        let span = Interval::spanning(self.wall(scene).span.ends().into_iter().chain([self.z]));
        // At each new level a free wall has to be traced anew, which a message is not worth.
        let is_screw = |wall: &Wall| matches!(wall.sweep, Sweep::Screw { .. });
        let may_change_level = scene.assembly.part_of(self.host.body).walls.iter().all(is_screw);
        let rise = if may_change_level { span.length() / 16.0 } else { 0.0 };
        let mut step = Vec3::new(0.25, 1.0 / motion.steps.max(1) as f64, rise);
        let times = Interval::new(motion.whole().low.min(self.time), motion.whole().high.max(self.time));
        let mut depth = self.depth(scene)?;
        let keeps_level = keeps_z(&scene.between(self.intruder, self.host, self.time).rotation);
        for _ in 0..if may_change_level || keeps_level { ROUNDS } else { TRACING_ROUNDS } {
            let start = self;
            let depth_at_start = depth;
            for direction in DIRECTIONS.map(Vec3::from).into_iter().flat_map(|direction| [direction, -direction]) {
                let stride = direction.component_mul(&step);
                let time = if motion.is_endless { start.time + stride.y } else { times.clamp(start.time + stride.y) };
                let next = Self { along: start.along + stride.x, time, z: span.clamp(start.z + stride.z), ..start };
                let found = next.depth(scene)?;
                if found > depth + LEAST_GAIN {
                    self = next;
                    depth = found;
                }
            }
            if depth == depth_at_start {
                step /= 2.0;
            }
            if step.x < FINEST_STEP {
                break;
            }
        }
        Ok(depth)
    }
}

/// A point of a wall that lies wholly inside the other body at the start, if one does.
///
/// The search of the walls shows that none passes through another. So one point tells for a whole
/// wall, as long as it meets no flat face. On parallel axes no hole need be probed: within a level, the
/// outer rim of an overlap is an outer wall of one of the bodies.
pub fn enclosed_wall(scene: &Scene, encounter: &Encounter) -> Result<Option<Intrusion>, FitError> {
    for (bodies, sense) in [(encounter.bodies, 1.0), (encounter.bodies.reversed(), -1.0)] {
        let placement = scene.between(Turned::own(bodies.first), Turned::own(bodies.second), 0.0);
        for (index, wall) in scene.assembly.part_of(bodies.first).walls.iter().enumerate() {
            let sheets = &scene.surfaces[scene.assembly.bodies[bodies.first].part].walls[index];
            // The first control point lies on the wall, and costs nothing to find.
            let start = (placement * Point3::from(sheets[0].controls[0][0])).coords;
            let sticks_out = wall.is_straight() && is_beyond(scene, bodies.second, start, MAX_OVERLAP);
            if encounter.lift.is_some() && wall.is_level() && (sticks_out || is_hole(sheets)) {
                continue;
            }
            for z in probe_levels(scene, wall, bodies, encounter.lift.map(|lift| sense * lift)) {
                let probe = outermost_probe(scene, bodies, index, z);
                // A wall that coincides with one of the host's, and faces the same way, shows only from within.
                for inset in [0.0, MAX_OVERLAP] {
                    if probe.is_inside(scene, probe.point(scene, inset))? {
                        return Ok(Some(probe));
                    }
                }
            }
        }
    }
    Ok(None)
}

/// Whether `point`, in the frame of `body`, lies further from its axis than it reaches, by more than `margin`.
fn is_beyond(scene: &Scene, body: usize, point: Vec3, margin: f64) -> bool {
    point.xy().norm() > scene.radius(body) + margin
}

/// Whether the wall of these `sheets` runs clockwise, as its lowest control points do.
fn is_hole(sheets: &[Sheet]) -> bool {
    let swept = |rails: &[Vec<Vec3>]| rails[0][0].xy().perp(&rails[1][0].xy());
    sheets.iter().flat_map(|sheet| sheet.controls.windows(2)).map(swept).sum::<f64>() < 0.0
}

/// The heights at which `wall` of the first body is probed. On parallel axes a flat face may cut
/// it all round, so there is one beside each wall of the second.
fn probe_levels(scene: &Scene, wall: &Wall, bodies: Pair, lift: Option<f64>) -> Vec<f64> {
    let Some(lift) = lift else { return vec![wall.span.middle()] };
    let shared = |other: &Wall| wall.span.shared_with(other.span.shifted(-lift));
    let spans = scene.assembly.part_of(bodies.second).walls.iter().map(shared);
    let mut levels: Vec<_> = spans.filter(|span| span.length() >= SLACK).map(|span| span.middle()).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels
}

/// One of a few points round a wall of the first body. One that is beyond the second's reach is
/// preferred, because it needs no section.
fn outermost_probe(scene: &Scene, bodies: Pair, wall: usize, z: f64) -> Intrusion {
    const PROBES: usize = 3;
    let first = Intrusion {
        intruder: Turned::own(bodies.first),
        wall,
        along: 0.5,
        z,
        host: Turned::own(bodies.second),
        time: 0.0,
    };
    let patches = first.wall(scene).patches() * first.wall(scene).sector_angles().len();
    let mut probes = (0..PROBES).map(|probe| Intrusion { along: (patches * probe / PROBES) as f64 + 0.5, ..first });
    probes.find(|probe| is_beyond(scene, bodies.second, probe.point(scene, 0.0), 0.0)).unwrap_or(first)
}
