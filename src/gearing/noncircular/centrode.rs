//! The two curves that roll on each other at a given ratio, measured by their length.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::law::Ratio;
use crate::gearing::envelope::Centrode;
use crate::geometry::quadrature::gauss;
use crate::geometry::{Curve, Frame, Turn, Vec2, left_of, lerp, spaced, worst};

/// The relative accuracy of a centrode's curvature.
const ACCURACY: f64 = 1e-7;
/// The most spans in one lobe.
const MAX_SPANS: usize = 16_384;

/// The law and the centre distance, which together give both centrodes.
pub struct Rolling<'a> {
    pub ratio: &'a Ratio,
    pub distance: f64,
}

/// A point of a centrode with its first two derivatives by length.
type Node = [Vec2; 3];

impl Rolling<'_> {
    /// The pinion's radius at the pitch point, and its first two derivatives by the pinion's angle.
    pub fn radius(&self, angle: f64) -> [f64; 3] {
        let [ratio, slope, bend] = self.ratio.at(angle);
        let (sum, a) = (1.0 + ratio, self.distance);
        [a * ratio / sum, a * slope / (sum * sum), a * (bend - 2.0 * slope * slope / sum) / (sum * sum)]
    }

    /// The length rolled off for each radian of the pinion.
    pub fn speed(&self, angle: f64) -> f64 {
        let [radius, slope, _] = self.radius(angle);
        radius.hypot(slope)
    }

    pub fn length(&self, from: f64, to: f64, panels: usize) -> f64 {
        gauss(from, to, panels).map(|(angle, weight)| weight * self.speed(angle)).sum()
    }

    /// The pitch point in each part's frame. The pinion's is mirrored, so that both run anticlockwise.
    fn nodes(&self, angle: f64) -> [Node; 2] {
        let ([r, slope, bend], [ratio, change, _]) = (self.radius(angle), self.ratio.at(angle));
        let node = |[r, dr, ddr]: [f64; 3], [bearing, rate, growth]: [f64; 3]| {
            let turn = Turn::new(bearing);
            let velocity = turn * Vec2::new(dr, r * rate);
            let acceleration = turn * Vec2::new(ddr - r * rate * rate, 2.0 * dr * rate + r * growth);
            let tangent = velocity.normalize();
            [
                turn * Vec2::new(r, 0.0),
                tangent,
                left_of(tangent) * tangent.perp(&acceleration) / velocity.norm_squared(),
            ]
        };
        [
            node([r, slope, bend], [angle, 1.0, 0.0]),
            node([self.distance - r, -slope, -bend], [self.ratio.wheel_angle(angle), ratio, change]),
        ]
    }

    /// The centrodes of the pinion and the wheel, or `None` if they bend too sharply to be traced.
    ///
    /// Both start on +X. The pitch point runs backwards along the pinion's, and forwards along the wheel's.
    pub fn centrodes(&self) -> Option<[Oval; 2]> {
        let length = self.length(0.0, self.ratio.period(), 2 * self.ratio.resolution());
        let mut spans = 64;
        while spans <= MAX_SPANS {
            // Every other node is held back to test the table.
            let (step, mut angle) = (length / (2 * spans) as f64, 0.0);
            let mut nodes = vec![self.nodes(0.0)];
            for _ in 0..2 * spans {
                let mut next = angle + step / self.speed(angle + step / self.speed(angle) / 2.0);
                for _ in 0..2 {
                    next -= (self.length(angle, next, 1) - step) / self.speed(next);
                }
                angle = next;
                nodes.push(self.nodes(angle));
            }
            let oval = |gear: usize| {
                Oval::through(
                    nodes.iter().step_by(2).map(|pair| pair[gear]).collect(),
                    length,
                    self.ratio.lobes[gear],
                    gear == 0,
                )
            };
            let ovals = [0, 1].map(oval);
            // The curvature is the hardest to follow, and where it holds the points are far closer still.
            let miss = |(index, pair): (usize, &[Node; 2])| {
                let found = [ovals[0].curvature(-step * index as f64), ovals[1].curvature(step * index as f64)];
                worst([0, 1].map(|gear| {
                    let exact = pair[gear][1].perp(&pair[gear][2]);
                    (found[gear] - exact).abs() / (exact.abs() + 10.0 / self.distance)
                }))
            };
            let error = worst(nodes.iter().enumerate().map(miss));
            if error < ACCURACY {
                return Some(ovals);
            }
            spans = (spans as f64 * (1.2 * (error / ACCURACY).powf(0.25)).min(8.0)) as usize;
        }
        None
    }
}

/// A closed centrode, as quintic pieces of equal length.
#[derive(Clone)]
pub struct Oval {
    /// The coefficients of each piece of the first lobe, from the constant one.
    pieces: Arc<[[Vec2; 6]]>,
    /// The turn of each lobe.
    turns: Arc<[Turn]>,
    step: f64,
}

impl Oval {
    fn through(mut nodes: Vec<Node>, lobe_length: f64, lobes: usize, mirrored: bool) -> Self {
        if mirrored {
            let flip = |v: Vec2| Turn::new(TAU / lobes as f64) * Vec2::new(v.x, -v.y);
            nodes = nodes.iter().rev().map(|node| [flip(node[0]), -flip(node[1]), flip(node[2])]).collect();
        }
        let step = lobe_length / (nodes.len() - 1) as f64;
        let piece = |ends: &[Node]| {
            let [[p, v, a], [q, w, b]] =
                [ends[0], ends[1]].map(|node| [node[0], node[1] * step, node[2] * step * step / 2.0]);
            let (place, pace, bend) = (q - p - v - a, w - v - 2.0 * a, b - a);
            [
                p,
                v,
                a,
                10.0 * place - 4.0 * pace + bend,
                -15.0 * place + 7.0 * pace - 2.0 * bend,
                6.0 * place - 3.0 * pace + bend,
            ]
        };
        let turns = (0..lobes).map(|lobe| Turn::new(TAU * lobe as f64 / lobes as f64)).collect();
        Self { pieces: nodes.windows(2).map(piece).collect(), turns, step }
    }

    pub fn length(&self) -> f64 {
        self.step * (self.pieces.len() * self.turns.len()) as f64
    }

    pub fn lobes(&self) -> usize {
        self.turns.len()
    }

    /// The greatest convex curvature.
    pub fn sharpest(&self) -> f64 {
        (0..self.pieces.len()).map(|piece| self.curvature(self.step * piece as f64)).fold(0.0, f64::max)
    }

    fn locate(&self, station: f64) -> (&[Vec2; 6], Turn, f64) {
        let place = station / self.step;
        let whole = place as i64 - i64::from(place < 0.0);
        let index = whole.rem_euclid((self.pieces.len() * self.turns.len()) as i64) as usize;
        (&self.pieces[index % self.pieces.len()], self.turns[index / self.pieces.len()], place - whole as f64)
    }

    /// The station nearest to `point`, starting from one that is `near` it, and the height of the point above it.
    pub fn project(&self, point: Vec2, mut near: f64) -> (f64, f64) {
        for round in 0.. {
            let frame = self.frame(near);
            let (ahead, height) =
                ((point - frame.point).dot(&frame.tangent), (point - frame.point).dot(&frame.normal()));
            if ahead.abs() < 1e-11 * self.length() || round == 30 {
                return (near, height);
            }
            near += ahead / (1.0 + self.curvature(near) * height).max(0.3);
        }
        (near, f64::NAN)
    }

    /// The curve between two stations whose `height` above the centrode, and its slope, vary with the station.
    pub fn parallel(&self, [from, to]: [f64; 2], height: impl Fn(f64) -> [f64; 2] + Send + Sync + 'static) -> Curve {
        let oval = self.clone();
        Curve::free(move |u| {
            let station = lerp(from, to, u);
            let (frame, [height, slope]) = (oval.frame(station), height(station));
            let tilt = if slope == 0.0 { 0.0 } else { slope / (1.0 + oval.curvature(station) * height) };
            Frame {
                point: frame.point + height * frame.normal(),
                tangent: (frame.tangent + tilt * frame.normal()).normalize(),
            }
        })
    }

    /// The closed curve at a constant `height` above the centrode.
    pub fn ring(&self, height: f64) -> Vec<Curve> {
        let ends: Vec<_> = spaced(0.0, self.length(), 4 * self.lobes()).collect();
        ends.windows(2).map(|ends| self.parallel([ends[0], ends[1]], move |_| [height, 0.0])).collect()
    }
}

impl Centrode for Oval {
    fn frame(&self, station: f64) -> Frame {
        let (c, turn, t) = self.locate(station);
        let point = c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * c[5]))));
        let velocity = c[1] + t * (2.0 * c[2] + t * (3.0 * c[3] + t * (4.0 * c[4] + t * 5.0 * c[5])));
        Frame { point: turn * point, tangent: turn * velocity.normalize() }
    }

    fn curvature(&self, station: f64) -> f64 {
        let (c, _, t) = self.locate(station);
        let velocity = c[1] + t * (2.0 * c[2] + t * (3.0 * c[3] + t * (4.0 * c[4] + t * 5.0 * c[5])));
        let acceleration = 2.0 * c[2] + t * (6.0 * c[3] + t * (12.0 * c[4] + t * 20.0 * c[5]));
        velocity.perp(&acceleration) / self.step.powi(3)
    }
}
