//! The deepest overlap of an assembly, found the slow way.
//!
//! It reads only the exact curves and the poses, and shares no code with the check: no splines,
//! arcs, bounds or shortcuts for screws. It tries a grid of points, levels and times on every
//! patch of every body, and then zooms in on the deepest point of each patch.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use nalgebra::Isometry3;
use rayon::prelude::*;

use crate::assembly::{Assembly, Part, Sweep, Wall};
use crate::geometry::{Curve, Turn, Vec2, Vec3};

/// The grid: chords on a patch, levels on a wall, and times in each step of the motion.
const CHORDS: usize = 10;
const LEVELS: usize = 6;
const TIMES_PER_STEP: usize = 2;
/// Patches that the grid brings this near to another body, in mm, are zoomed in on,
const NEAR: f64 = 0.06;
/// but for each body only so many of the nearest.
const MAX_ZOOMS: usize = 40;

/// A patch of a part, counted round the whole wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Face {
    wall: usize,
    index: i64,
}

fn curve(wall: &Wall, index: i64, z: f64) -> Curve {
    let count = wall.patches() as i64;
    let copy = index.div_euclid(count) as f64;
    wall.curve(index.rem_euclid(count) as usize, z).turned(TAU * copy / f64::from(wall.repeats))
}

struct Polyline {
    face: Face,
    points: Vec<Vec2>,
    radius: f64,
}

fn polylines(part: &Part, wall: usize, z: f64) -> Vec<Polyline> {
    let faces = part.walls[wall].patches() * part.walls[wall].repeats.unsigned_abs() as usize;
    let polyline = |index: i64| {
        let curve = curve(&part.walls[wall], index, z);
        let points: Vec<_> = (0..=CHORDS).map(|i| curve.point(i as f64 / CHORDS as f64)).collect();
        let radius = points.iter().map(|point| (point - points[CHORDS / 2]).norm()).fold(0.0, f64::max);
        Polyline { face: Face { wall, index }, points, radius }
    };
    (0..faces as i64).map(polyline).collect()
}

/// The distance to the nearest of several feet, which is negative behind it. At a corner two feet
/// tie, and the one whose normal points most nearly at the point tells the side.
#[derive(Clone, Copy)]
struct Nearest {
    distance: f64,
    height: f64,
    face: Option<Face>,
}

impl Nearest {
    const NONE: Self = Self { distance: f64::INFINITY, height: 1.0, face: None };

    fn offer(&mut self, away: Vec2, tangent: Vec2, face: Face) {
        let (distance, height) = (away.norm(), away.perp(&tangent));
        let is_tie = (distance - self.distance).abs() < 1e-7;
        if (is_tie && height.abs() > self.height.abs()) || (!is_tie && distance < self.distance) {
            *self = Self { distance, height, face: Some(face) };
        }
    }

    fn depth(&self) -> f64 {
        -self.distance.copysign(self.height)
    }
}

/// Offers the chords of `lines` that can be nearer to `point` than what `nearest` has.
fn offer_chords(nearest: &mut Nearest, lines: &[Polyline], point: Vec2) {
    let to_middle = |line: &Polyline| (point.x - line.points[CHORDS / 2].x).hypot(point.y - line.points[CHORDS / 2].y);
    let bound = lines.iter().map(to_middle).fold(f64::INFINITY, f64::min);
    for line in lines.iter().filter(|line| to_middle(line) - line.radius <= bound) {
        for ends in line.points.windows(2) {
            let chord = ends[1] - ends[0];
            let share = ((point - ends[0]).dot(&chord) / chord.norm_squared()).clamp(0.0, 1.0);
            nearest.offer(point - ends[0] - share * chord, chord.normalize(), line.face);
        }
    }
}

/// The depth of `point` behind the exact curves about `face`.
fn exact_depth(part: &Part, face: Face, point: Vec3) -> f64 {
    let wall = &part.walls[face.wall];
    let z = point.z.clamp(wall.span.low, wall.span.high);
    let mut nearest = Nearest::NONE;
    for index in face.index - 2..=face.index + 2 {
        let curve = curve(wall, index, z);
        let distance = |u: &f64| (curve.point(*u) - point.xy()).norm();
        let start = (0..=24).map(|i| f64::from(i) / 24.0).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();
        if distance(&start) > nearest.distance + (curve.point(0.0) - curve.point(1.0)).norm() / 4.0 + 0.2 {
            continue;
        }
        // Bisection on whether the foot lies ahead.
        let (mut low, mut high) = ((start - 1.0 / 24.0).max(0.0), (start + 1.0 / 24.0).min(1.0));
        for _ in 0..26 {
            let middle = curve.at((low + high) / 2.0);
            let is_ahead = (point.xy() - middle.point).dot(&middle.tangent) > 0.0;
            *(if is_ahead { &mut low } else { &mut high }) = (low + high) / 2.0;
        }
        let foot = curve.at(low);
        nearest.offer(point.xy() - foot.point, foot.tangent, face);
    }
    let span = part.span();
    let beyond_wall = (point.z - z).abs();
    let under_ends = (point.z - span.low).min(span.high - point.z);
    if beyond_wall > 0.0 { nearest.depth().min(0.0) - beyond_wall } else { nearest.depth().min(under_ends) }
}

/// A point of `body` at some time, near a face of `host`.
#[derive(Clone, Copy)]
struct Sample {
    depth: f64,
    face: Face,
    /// Its parameter, its height and the time.
    place: Vec3,
    host_face: Face,
}

struct Bodies<'a> {
    assembly: &'a Assembly,
    body: usize,
    host: usize,
}

impl Bodies<'_> {
    fn placement(&self, time: f64) -> Isometry3<f64> {
        self.assembly.pose(self.host, time).isometry().inverse() * self.assembly.pose(self.body, time).isometry()
    }

    /// The deepest point of the grid on each face of one wall, at one height.
    fn grid(&self, wall: usize, z: f64, found: &mut BTreeMap<Face, Sample>) {
        let (part, host) = (self.assembly.part_of(self.body), self.assembly.part_of(self.host));
        let points = polylines(part, wall, z);
        // A screw is traced at z = 0 and turned. Other walls are only met on parallel axes, at one height.
        let level = (self.placement(0.0) * nalgebra::Point3::new(0.0, 0.0, z)).z;
        let trace = |(index, wall): (usize, &Wall)| match wall.sweep {
            Sweep::Screw { twist, .. } => Some((index, twist, polylines(host, index, 0.0))),
            _ => {
                (wall.span.low <= level && level < wall.span.high).then(|| (index, 0.0, polylines(host, index, level)))
            }
        };
        let sections: Vec<_> = host.walls.iter().enumerate().filter_map(trace).collect();
        let all_points = sections.iter().flat_map(|section| &section.2).flat_map(|line| &line.points);
        let reach = all_points.map(Vec2::norm).fold(0.0, f64::max) + NEAR;

        let motion = self.assembly.motion;
        let times = TIMES_PER_STEP * motion.steps;
        for time in (0..=times * motion.cycle).map(|step| step as f64 / times as f64) {
            let placement = self.placement(time);
            for (line, i) in points.iter().flat_map(|line| (0..=CHORDS).map(move |i| (line, i))) {
                let point = placement.transform_point(&line.points[i].push(z).into()).coords;
                if point.xy().norm() > reach {
                    continue;
                }
                let mut nearest = Nearest::NONE;
                for (index, twist, lines) in &sections {
                    if host.walls[*index].span.low <= point.z && point.z < host.walls[*index].span.high {
                        offer_chords(&mut nearest, lines, Turn::new(-twist * point.z) * point.xy());
                    }
                }
                // The copies of a tooth are one face.
                let kind = Face { index: line.face.index % part.walls[wall].patches() as i64, ..line.face };
                let deepest = found.get(&kind).map_or(-NEAR, |sample| sample.depth);
                if let Some(host_face) = nearest.face.filter(|_| nearest.depth() > deepest) {
                    let place = Vec3::new(i as f64 / CHORDS as f64, z, time);
                    found.insert(kind, Sample { depth: nearest.depth(), face: line.face, place, host_face });
                }
            }
        }
    }

    /// The depth that finer and finer grids about `sample` reach.
    fn zoom(&self, sample: Sample) -> f64 {
        let wall = &self.assembly.part_of(self.body).walls[sample.face.wall];
        let motion = self.assembly.motion;
        let (earliest, latest) = if motion.is_endless { (f64::MIN, f64::MAX) } else { (0.0, 1.0) };
        let allowed = |place: Vec3| {
            place.sup(&Vec3::new(0.0, wall.span.low, earliest)).inf(&Vec3::new(1.0, wall.span.high, latest))
        };
        let depth = |place: Vec3| {
            let point = curve(wall, sample.face.index, place.y).point(place.x).push(place.y);
            let point = self.placement(place.z).transform_point(&point.into()).coords;
            exact_depth(self.assembly.part_of(self.host), sample.host_face, point)
        };
        let mut step =
            Vec3::new(0.5 / CHORDS as f64, wall.span.length() / LEVELS as f64 / 2.0, 0.5 / motion.steps as f64);
        let mut best = (depth(sample.place), sample.place);
        let mut halvings = 0;
        for _ in 0..80 {
            let (before, centre) = best;
            for side in (0..9).map(|i| Vec2::from([i % 3, i / 3].map(|side| f64::from(side - 1)))) {
                let mut offer = |steps_later: f64| {
                    let place = allowed(centre + side.push(steps_later).component_mul(&step));
                    let found = depth(place);
                    if found > best.0 {
                        best = (found, place);
                    }
                    found
                };
                // Each point touches at its own time, which a parabola through three depths tells.
                let [early, middle, late] = [-1.0, 0.0, 1.0].map(&mut offer);
                let bend = 2.0 * middle - early - late;
                if bend > 0.0 {
                    offer(((late - early) / (2.0 * bend)).clamp(-8.0, 8.0));
                }
            }
            if best.0 < before + 2e-6 {
                step /= 2.0;
                halvings += 1;
            }
            // What is still far off after a few halvings will not close.
            if halvings == 10 || (halvings == 4 && best.0 < -NEAR / 4.0) {
                break;
            }
        }
        best.0
    }

    fn deepest(&self) -> f64 {
        let mut found = BTreeMap::new();
        for (index, wall) in self.assembly.part_of(self.body).walls.iter().enumerate() {
            let walls = self.assembly.parts.iter().flat_map(|part| &part.walls);
            let levels = if self.assembly.is_upright() && walls.clone().all(Wall::is_straight) { 2 } else { LEVELS };
            for level in 0..levels {
                self.grid(index, wall.span.at((level as f64 + 0.5) / levels as f64), &mut found);
            }
        }
        let mut samples: Vec<_> = found.into_values().collect();
        samples.sort_by(|a, b| b.depth.total_cmp(&a.depth));
        samples.truncate(MAX_ZOOMS);
        samples.into_par_iter().map(|sample| self.zoom(sample)).reduce(|| -NEAR, f64::max)
    }
}

/// The greatest depth, within a section, of a point of one body in another; negative if they stay apart.
pub fn deepest_overlap(assembly: &Assembly) -> f64 {
    let radius = |part: &Part| {
        let lines = (0..part.walls.len()).flat_map(|wall| polylines(part, wall, part.walls[wall].span.middle()));
        1.2 * lines.flat_map(|line| line.points).map(|point| point.norm()).fold(0.0, f64::max)
    };
    let radii: Vec<_> = assembly.parts.iter().map(radius).collect();
    let can_meet = |&(body, host): &(usize, usize)| {
        let apart = |time: f64| (assembly.pose(body, time).position - assembly.pose(host, time).position).xy().norm();
        let reach = radii[assembly.bodies[body].part] + radii[assembly.bodies[host].part];
        body != host && (!assembly.is_upright() || assembly.motion.times().into_iter().any(|time| apart(time) < reach))
    };
    let count = assembly.bodies.len();
    let pairs: Vec<_> = (0..count).flat_map(|body| (0..count).map(move |host| (body, host))).filter(can_meet).collect();
    pairs.into_par_iter().map(|(body, host)| Bodies { assembly, body, host }.deepest()).reduce(|| -NEAR, f64::max)
}
