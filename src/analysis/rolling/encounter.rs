//! Which bodies can meet, and which stretches of their walls.

use std::sync::Arc;

use super::capsule::Capsule;
use super::hull::Hull;
use super::limits::{NEAR, SLACK};
use super::passage::Passage;
use super::scene::{Scene, Turned};
use super::section::WallPair;
use crate::assembly::Pair;
use crate::geometry::{FitError, Interval, Vec3};

/// Where in the width the one section is taken. Off the middle, it seldom falls on a knot of a spline.
const SECTION_LEVEL: f64 = 0.382;

/// A stretch of a wall of each body, and the times over which they have to be searched.
#[derive(Clone)]
pub struct Zone {
    pub first: Arc<Hull>,
    pub second: Arc<Hull>,
    pub times: Interval,
    pub passages: Arc<[Passage]>,
    /// Whether it is one section that stands for the whole width of its walls.
    pub is_section: bool,
}

/// Two bodies that may come near each other.
pub struct Encounter {
    pub bodies: Pair,
    /// They cover the whole motion.
    pub passages: Arc<[Passage]>,
    /// What a height on the first body gains on the second, if their axes are parallel.
    pub lift: Option<f64>,
    pub zones: Vec<Zone>,
}

/// A capsule in the world that holds `body` throughout the motion.
pub fn range_of(scene: &Scene, body: usize) -> Result<Capsule, FitError> {
    let span = scene.assembly.part_of(body).span();
    let standing = Capsule { bottom: span.low * Vec3::z(), top: span.high * Vec3::z(), radius: scene.radius(body) };
    let in_world = |time: f64| scene.assembly.pose(body, time).isometry();
    let breaks = scene.breaks(&[body], scene.assembly.motion.whole());
    let passages = Passage::fit(&in_world, &breaks, scene.reach(body))?;
    let ranges: Vec<_> = passages.iter().map(|passage| standing.carried(&passage.forward)).collect();
    Ok(ranges[0].widened_for(&ranges))
}

/// The motion of one frame as another sees it, over these `times`.
pub fn passages(scene: &Scene, [first, second]: [Turned; 2], times: Interval) -> Result<Arc<[Passage]>, FitError> {
    let exact = |time: f64| scene.between(first, second, time);
    let breaks = scene.breaks(&[first.body, second.body], times);
    let reach = scene.reach(first.body).max(scene.reach(second.body));
    Ok(Passage::fit(&exact, &breaks, reach)?.into())
}

fn own_frames(bodies: Pair) -> [Turned; 2] {
    [bodies.first, bodies.second].map(Turned::own)
}

impl Zone {
    /// The frames in which its hulls stand still, on these `bodies`.
    fn frames(&self, bodies: Pair) -> [Turned; 2] {
        [Turned::of(bodies.first, &self.first), Turned::of(bodies.second, &self.second)]
    }

    /// False if its walls certainly stay further apart than this `gap`. A part may have hundreds that do.
    fn may_come_within(&self, gap: f64) -> bool {
        let [first, second] = [&self.first, &self.second].map(|hull| hull.bounds_of(hull.all_copies()).capsule);
        !self.passages.iter().all(|passage| first.carried(&passage.forward).distance(&second) > gap)
    }

    /// The passage that lasts no longer than the moment `time`.
    pub fn instant(&self, scene: &Scene, bodies: Pair, time: f64) -> Passage {
        let [first, second] = self.frames(bodies);
        let pose = scene.between(first, second, time);
        Passage::through(&|_| pose, Interval::new(time, time))
    }
}

impl Encounter {
    /// Its zones hold every gap of up to `widest_gap` between walls of the two `bodies`.
    pub fn new(scene: &Scene, bodies: Pair, widest_gap: f64) -> Result<Self, FitError> {
        let passages = passages(scene, own_frames(bodies), scene.assembly.motion.whole())?;
        let lift = passages[0].lift().filter(|_| passages.iter().all(|passage| passage.lift().is_some()));
        let mut encounter = Self { bodies, passages, lift, zones: Vec::new() };
        let Some(lift) = lift else { return Ok(Self { zones: encounter.crossed_zones(scene)?, ..encounter }) };
        for first in 0..scene.assembly.part_of(bodies.first).walls.len() {
            for second in 0..scene.assembly.part_of(bodies.second).walls.len() {
                let walls = Pair::new(first, second);
                if !encounter.has_section_for(scene, walls) {
                    let zone = encounter.zone(scene, walls, lift, widest_gap)?;
                    encounter.zones.extend(zone.filter(|zone| zone.may_come_within(widest_gap)));
                }
            }
        }
        Ok(encounter)
    }

    /// The same with only those of its zones that are `wanted`.
    pub fn with_zones(&self, wanted: impl Fn(&Zone) -> bool) -> Self {
        let zones = self.zones.iter().filter(|zone| wanted(zone)).cloned().collect();
        Self { zones, passages: self.passages.clone(), ..*self }
    }

    /// On axes that are not parallel, any wall of the one body may meet any of the other.
    fn crossed_zones(&self, scene: &Scene) -> Result<Vec<Zone>, FitError> {
        let times = scene.assembly.motion.whole();
        let seconds = scene.whole_hulls(self.bodies.second);
        let mut zones = Vec::new();
        for first in scene.whole_hulls(self.bodies.first) {
            for second in seconds.iter().cloned() {
                let mut zone =
                    Zone { first: first.clone(), second, times, passages: self.passages.clone(), is_section: false };
                if zone.first.thread.or(zone.second.thread).is_some() {
                    zone.passages = passages(scene, zone.frames(self.bodies), times)?;
                }
                zones.push(zone);
            }
        }
        Ok(zones)
    }

    /// Whether a section of other bands of the same two screws already passes through every position of these `walls`.
    fn has_section_for(&self, scene: &Scene, walls: Pair) -> bool {
        // Only twisted walls are cut into bands. A part may have hundreds of straight ones.
        if scene.assembly.part_of(self.bodies.first).walls[walls.first].is_straight() {
            return false;
        }
        let is_one_screw = |body: usize, one: usize, other: usize| {
            let walls = &scene.assembly.part_of(body).walls;
            walls[one].shares_screw_with(&walls[other])
        };
        let mut periodic =
            self.zones.iter().filter(|zone| zone.is_section && zone.times == scene.assembly.motion.whole());
        periodic.any(|zone| {
            is_one_screw(self.bodies.first, zone.first.wall, walls.first)
                && is_one_screw(self.bodies.second, zone.second.wall, walls.second)
        })
    }

    /// What has to be searched of two `walls` on parallel axes, if anything.
    fn zone(&self, scene: &Scene, walls: Pair, lift: f64, widest_gap: f64) -> Result<Option<Zone>, FitError> {
        let first = &scene.assembly.part_of(self.bodies.first).walls[walls.first];
        let second = &scene.assembly.part_of(self.bodies.second).walls[walls.second];
        let whole = scene.assembly.motion.whole();
        let zone = |ours: Interval, theirs: Interval, times: Interval, is_section: bool| {
            Ok(Some(Zone {
                first: scene.hull(self.bodies.first, walls.first, ours),
                second: scene.hull(self.bodies.second, walls.second, theirs),
                times,
                is_section,
                passages: if times == whole {
                    self.passages.clone()
                } else {
                    passages(scene, own_frames(self.bodies), times)?
                },
            }))
        };
        let shared = first.span.shared_with(second.span.shifted(-lift));
        if shared.length() < SLACK {
            return Ok(None);
        }

        // The one section is a strip, high enough to hold both ends of a gap along a leaning normal.
        let level = shared.at(SECTION_LEVEL);
        let strip = |height: f64| Interval::about(level, height / 2.0).shared_with(shared);
        let pair = WallPair { scene, bodies: self.bodies, walls };
        let (heights, times) = if first.is_straight() && second.is_straight() {
            (strip(2.0 * NEAR), whole)
        } else if let Some(times) = pair.times_of_one_section(shared.shifted(-level)) {
            (strip(widest_gap.max(2.0 * NEAR)), times)
        } else {
            (shared, whole)
        };
        zone(heights, heights.shifted(lift), times, heights != shared)
    }
}
