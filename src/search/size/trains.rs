//! The tooth counts of trains that give a ratio, the likeliest to be small first.
//!
//! Each stage is sized once for every pinion, at an even split of the ratio. That size is scaled to other wheels and
//! torques. The stages are then combined one by one: all their combinations up to three stages, and beyond that the
//! smallest of those that have much the same ratio so far.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::brief::Brief;
use super::counts::{Counts, Target, ratio_of};
use super::stage::{Obstacle, Stage, spans_distance};
use super::{NOT_HUNTING, room_for_shaft};
use crate::gearing::common_divisor;
use crate::geometry::Interval;

/// The most combinations that are handed on.
const MAX_TRAINS: usize = 600;
/// Unfinished trains are alike if the logarithms of their ratios differ by less than this. So many of those are kept.
const ALIKE: f64 = 0.02;
const KEPT_OF_ALIKE: usize = 12;

/// A pair as one stage, with estimates.
#[derive(Clone, Copy)]
struct Pair {
    teeth: [usize; 2],
    ratio: f64,
    /// For each turn that the input makes for one of its pinion, if there is a load.
    size: f64,
    distance: f64,
    /// The least centre distance of the next stage.
    room: f64,
}

/// The first stages of a train.
#[derive(Clone)]
struct Train {
    pairs: Vec<Pair>,
    ratio: f64,
    size: f64,
}

/// Those whose wheels clear the next shafts at the estimated modules.
/// If there are none, larger modules must see to that.
pub fn counts(briefs: &[Brief], target: &Target) -> Result<Vec<Counts>, Obstacle> {
    let clear = combined(briefs, target)?;
    if clear.is_empty() { combined(briefs, &Target { has_through_shafts: false, ..*target }) } else { Ok(clear) }
}

fn combined(briefs: &[Brief], target: &Target) -> Result<Vec<Counts>, Obstacle> {
    let stages = (0..briefs.len()).map(|index| estimates(briefs, index, target)).collect::<Result<Vec<_>, _>>()?;
    let [early @ .., last_but_one, last] = &stages[..] else { return Ok(Vec::new()) };
    let search = Search { target, stages: briefs.len(), is_ordered: briefs.iter().all(|brief| brief.teeth.len() < 2) };
    let mut trains = vec![Train { pairs: Vec::new(), ratio: 1.0, size: 0.0 }];
    for (index, pairs) in early.iter().enumerate() {
        trains = search.extended(&trains, pairs, if index == 0 { usize::MAX } else { KEPT_OF_ALIKE });
    }
    let trains = search.finished(trains, last_but_one, last);
    Ok(trains.iter().map(|train| train.pairs.iter().map(|pair| pair.teeth.to_vec()).collect()).collect())
}

/// The pairs that the stage of this `index` may be, by their ratios.
fn estimates(briefs: &[Brief], index: usize, target: &Target) -> Result<Vec<Pair>, Obstacle> {
    let brief = &briefs[index];
    let even = target.ratio.powf((briefs.len() as f64).recip());
    let before = even.powi(index as i32);
    let pairs = target.pairs(brief);
    let mut smalls: Vec<_> = pairs.iter().map(|teeth| teeth[0].min(teeth[1])).collect();
    smalls.dedup();
    let free = Brief { distance: None, ..brief.clone() };
    let sample = |&small: &usize| {
        let teeth = target.ordered(small, (small as f64 * even.max(even.recip())).round() as usize);
        (small, Stage::smallest(&free, &teeth, target.shaft(before), 0.0))
    };
    let samples: BTreeMap<_, _> = smalls.par_iter().map(sample).collect();
    if let Some(obstacle) = samples.values().map(|sample| sample.as_ref().err()).collect::<Option<Vec<_>>>() {
        return obstacle.into_iter().max().map_or(Ok(Vec::new()), |obstacle| Err(obstacle.clone()));
    }

    let estimate = |&teeth: &[usize; 2]| {
        let sample = samples[&teeth[0].min(teeth[1])].as_ref().ok()?;
        let gears = &sample.set.gears;
        let squares = |first: f64, second: f64| (first + 2.0).powi(2) + (second + 2.0).powi(2);
        let growth = squares(teeth[0] as f64, teeth[1] as f64) / squares(gears[0].teeth, gears[1].teeth.abs());
        let of_wear = if common_divisor(teeth[0], teeth[1]) > 1 { NOT_HUNTING } else { 1.0 };
        let size = sample.size() * growth * of_wear / if target.input.is_some() { before } else { 1.0 };
        let sum = (teeth[0] + teeth[1]) as f64;
        let module =
            brief.distance.map_or(gears[0].reference_diameter() / gears[0].teeth, |distance| 2.0 * distance / sum);
        let next = briefs.get(index + 1).filter(|_| target.has_through_shafts);
        let room = next.map_or(0.0, |next| room_for_shaft(module * (teeth[1] as f64 + 2.0), module, next));
        let pair = Pair { teeth, ratio: ratio_of(teeth), size, distance: module * sum / 2.0, room };
        (brief.distance.is_none() || spans_distance(brief, &teeth)).then_some(pair)
    };
    let mut pairs: Vec<_> = pairs.par_iter().filter_map(estimate).collect();
    pairs.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
    Ok(pairs)
}

struct Search<'a> {
    target: &'a Target,
    stages: usize,
    /// Whether the fastest stage must have the largest step, and so on down.
    is_ordered: bool,
}

impl Search<'_> {
    /// The size that `pair` has behind stages of this `ratio`.
    fn size(&self, pair: &Pair, ratio: f64) -> f64 {
        pair.size * if self.target.input.is_some() { ratio } else { 1.0 }
    }

    fn follows(&self, before: Option<&Pair>, pair: &Pair) -> bool {
        before.is_none_or(|before| pair.distance >= before.room && (!self.is_ordered || pair.ratio <= before.ratio))
    }

    /// Those of `pairs` that may follow `train`, and leave the rest of the stages a ratio that they can make.
    fn next<'p>(&self, train: &'p Train, pairs: &'p [Pair]) -> impl Iterator<Item = &'p Pair> {
        let left = (self.stages - train.pairs.len() - 1) as i32;
        let steps = if self.target.ratio < 1.0 { [self.target.step.recip(), 1.0] } else { [1.0, self.target.step] };
        let wanted = self.target.ratios();
        let least = wanted.low / train.ratio / steps[1].powi(left);
        let least = if self.is_ordered {
            least.max((wanted.low / train.ratio).powf(f64::from(left + 1).recip()))
        } else {
            least
        };
        let within = Interval::new(least, wanted.high / train.ratio / steps[0].powi(left));
        between(pairs, within).iter().filter(|pair| self.follows(train.pairs.last(), pair))
    }

    fn with(&self, train: &Train, pair: &Pair) -> Train {
        let pairs = [&train.pairs[..], &[*pair]].concat();
        Train { pairs, ratio: train.ratio * pair.ratio, size: train.size + self.size(pair, train.ratio) }
    }

    /// The `trains` with one more stage. Of those that are alike, so many are `kept`.
    fn extended(&self, trains: &[Train], pairs: &[Pair], kept: usize) -> Vec<Train> {
        let mut alike: BTreeMap<i64, Smallest> = BTreeMap::new();
        for train in trains {
            for pair in self.next(train, pairs) {
                let kind = alike
                    .entry(((train.ratio * pair.ratio).ln() / ALIKE) as i64)
                    .or_insert_with(|| Smallest::new(kept));
                if kind.takes(train.size + self.size(pair, train.ratio)) {
                    kind.add(self.with(train, pair));
                }
            }
        }
        alike.into_values().flat_map(Smallest::finish).collect()
    }

    /// The smallest of the `trains` with two more stages that have the ratio.
    fn finished(&self, mut trains: Vec<Train>, last_but_one: &[Pair], last: &[Pair]) -> Vec<Train> {
        trains.sort_by(|a, b| a.size.total_cmp(&b.size));
        // No pair from each place on is smaller than this.
        let mut least_from: Vec<_> = last.iter().map(|pair| pair.size).chain([f64::INFINITY]).collect();
        for index in (0..last.len()).rev() {
            least_from[index] = least_from[index].min(least_from[index + 1]);
        }
        let mut found = Smallest::new(MAX_TRAINS);
        for train in &trains {
            for pair in self.next(train, last_but_one) {
                let ratio = train.ratio * pair.ratio;
                let size = train.size + self.size(pair, train.ratio);
                let wanted = Interval::new(self.target.ratios().low / ratio, self.target.ratios().high / ratio);
                let least = least_from[last.partition_point(|end| end.ratio < wanted.low)];
                if !found.takes(size + self.size(&Pair { size: least, ..*pair }, ratio)) {
                    continue;
                }
                for end in between(last, wanted).iter().filter(|end| self.follows(Some(pair), end)) {
                    if found.takes(size + self.size(end, ratio)) {
                        found.add(self.with(&self.with(train, pair), end));
                    }
                }
            }
        }
        found.finish()
    }
}

/// Those of `pairs`, which are in the order of their ratios, that have one of these `ratios`.
fn between(pairs: &[Pair], ratios: Interval) -> &[Pair] {
    let first = pairs.partition_point(|pair| pair.ratio < ratios.low);
    &pairs[first..pairs.partition_point(|pair| pair.ratio <= ratios.high).max(first)]
}

/// The smallest so many of the trains that it is given.
struct Smallest {
    count: usize,
    trains: Vec<Train>,
    /// No train of this size or more is among them.
    limit: f64,
}

impl Smallest {
    fn new(count: usize) -> Self {
        Self { count, trains: Vec::new(), limit: f64::INFINITY }
    }

    fn takes(&self, size: f64) -> bool {
        size < self.limit
    }

    fn add(&mut self, train: Train) {
        self.trains.push(train);
        if self.trains.len() / 2 >= self.count {
            self.trim();
            self.limit = self.trains[self.count - 1].size;
        }
    }

    fn trim(&mut self) {
        self.trains.sort_by(|a, b| a.size.total_cmp(&b.size));
        self.trains.truncate(self.count);
    }

    fn finish(mut self) -> Vec<Train> {
        self.trim();
        self.trains
    }
}
