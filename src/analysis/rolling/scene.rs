//! The assembly as the check sees it, and what is worked out once for all pairs of bodies.

use std::sync::Arc;

use nalgebra::Isometry3;

use super::hull::Hull;
use super::thread::Thread;
use crate::analysis::sections::Sections;
use crate::assembly::{Assembly, Surfaces};
use crate::cache::Cache;
use crate::geometry::{FitError, Interval, Vec3};

/// A frame that is fixed to a body, and turned about its Z by `angle`.
#[derive(Clone, Copy, Debug)]
pub struct Turned {
    pub body: usize,
    pub angle: f64,
    /// Set if it is not fixed, but screws back along this thread as the body turns.
    pub thread: Option<Thread>,
}

impl Turned {
    /// The body's own frame.
    pub fn own(body: usize) -> Self {
        Self { body, angle: 0.0, thread: None }
    }

    /// The frame in which `hull`, one of this body's, stands still.
    pub fn of(body: usize, hull: &Hull) -> Self {
        Self { thread: hull.thread, ..Self::own(body) }
    }

    pub fn by(self, angle: f64) -> Self {
        Self { angle: self.angle + angle, ..self }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Band {
    part: usize,
    wall: usize,
    height_bits: [u64; 2],
}

pub struct Scene<'a> {
    pub assembly: &'a Assembly,
    /// For each part.
    pub surfaces: &'a [Surfaces],
    pub sections: Sections<'a>,
    hulls: Cache<Band, Hull>,
    /// For each body that is a worm.
    threads: Vec<Option<Arc<Hull>>>,
}

impl<'a> Scene<'a> {
    pub fn new(assembly: &'a Assembly, surfaces: &'a [Surfaces]) -> Result<Self, FitError> {
        let mut threads = vec![None; assembly.bodies.len()];
        for (body, hull) in threads.iter_mut().enumerate() {
            let Some(thread) = Thread::of(assembly, surfaces, body) else { continue };
            let wall = &assembly.part_of(body).walls[thread.wall];
            let stretches =
                thread.stretches(wall, assembly.motion.whole(), surfaces[assembly.bodies[body].part].radius)?;
            *hull = Some(Arc::new(Hull::of_thread(wall, thread, &stretches)));
        }
        Ok(Self {
            assembly,
            surfaces,
            sections: Sections::new(&assembly.parts, surfaces),
            hulls: Cache::default(),
            threads,
        })
    }

    /// The way from one frame into another at `time`.
    pub fn between(&self, from: Turned, into: Turned, time: f64) -> Isometry3<f64> {
        let in_world = |frame: Turned| {
            let mut pose = self.assembly.pose(frame.body, time);
            pose.angle += frame.angle;
            if let Some(thread) = frame.thread {
                pose.angle -= thread.angle(time);
                pose.position -= pose.tilt * Vec3::z() * thread.slide(time);
            }
            pose.isometry()
        };
        in_world(into).inv_mul(&in_world(from))
    }

    /// `point` of the frame `from`, as `into` sees it at `time`.
    pub fn carry(&self, point: Vec3, from: Turned, into: Turned, time: f64) -> Vec3 {
        self.between(from, into, time).transform_point(&point.into()).coords
    }

    /// The ends of `times`, and each moment between them at which a joint that moves one of `bodies` jerks.
    pub fn breaks(&self, bodies: &[usize], times: Interval) -> Vec<f64> {
        /// Corners closer than this share of a period are one.
        const APART: f64 = 1e-9;
        let laws = bodies.iter().flat_map(|&body| self.assembly.chain(body)).filter_map(|body| body.joint.law());
        let is_within = |corner: &f64| times.low + APART < *corner && *corner < times.high - APART;
        let mut corners: Vec<_> = laws.flat_map(|law| law.corners()).copied().filter(is_within).collect();
        corners.sort_by(f64::total_cmp);
        corners.dedup_by(|later, earlier| *later - *earlier < APART);
        [&[times.low], &corners[..], &[times.high]].concat()
    }

    /// A distance from its axis that `body` does not pass.
    pub fn radius(&self, body: usize) -> f64 {
        self.surfaces[self.assembly.bodies[body].part].radius
    }

    /// A distance from its origin that `body` does not pass.
    pub fn reach(&self, body: usize) -> f64 {
        let span = self.assembly.part_of(body).span();
        self.radius(body).hypot(span.low.abs().max(span.high.abs()))
    }

    /// Whether `body` has a thread at the height `z`.
    pub fn is_threaded(&self, body: usize, z: f64) -> bool {
        let part = self.assembly.part_of(body);
        self.threads[body].is_some() && part.walls_at(z).any(|wall| !part.walls[wall].is_straight())
    }

    /// All the walls of `body`. One hull stands for those of a thread.
    pub fn whole_hulls(&self, body: usize) -> Vec<Arc<Hull>> {
        let thread = &self.threads[body];
        let walls = self.assembly.part_of(body).walls.iter().enumerate();
        let plain = walls.filter(|(_, wall)| thread.is_none() || wall.is_straight());
        thread.iter().cloned().chain(plain.map(|(index, wall)| self.hull(body, index, wall.span))).collect()
    }

    /// What the wall `wall` of `body` has between `heights`.
    pub fn hull(&self, body: usize, wall: usize, heights: Interval) -> Arc<Hull> {
        let part = self.assembly.bodies[body].part;
        let band = Band { part, wall, height_bits: heights.ends().map(f64::to_bits) };
        let sheets = &self.surfaces[part].walls[wall];
        self.hulls.get(band, || Hull::new(&self.assembly.parts[part].walls[wall], wall, sheets, heights))
    }
}
