//! From a ratio and a load to the smallest designs that have it and hold.

mod brief;
mod counts;
mod request;
mod ring;
mod sketch;
mod stage;
mod trains;

use std::f64::consts::FRAC_PI_4;

use brief::Brief;
use counts::{Counts, PINIONS, Target};
use rayon::prelude::*;
use request::Request;
use stage::{Obstacle, Stage};

use super::with_settings;
use crate::design::Design;
use crate::error::{DesignError, Error};
use crate::export::{ExportOptions, Report};
use crate::gearing::common_divisor;
use crate::model::Model;

/// A stage whose tooth counts have a common factor counts as this much larger, as the same teeth always meet in it.
const NOT_HUNTING: f64 = 1.05;
/// The designs that are listed, and the most that are built to find them.
const PROPOSALS: usize = 8;
const MAX_BUILDS: usize = 64;
/// Trains are sized so many at a time, until there are enough.
const BATCH: usize = 60;
/// The gears that are built differ a little from their sketches, so a face may be widened this often by a mm.
const WIDENINGS: usize = 2;
/// The radius of a shaft whose gears have no bore, in modules of the wheel that must clear it.
const USUAL_SHAFT: f64 = 2.0;

/// A search for gears that have a ratio and bear a load.
///
/// ```
/// let best = &gearwright::Sizing::new(3.5).load(40.0, 1500.0).search(|_, _| {})?[0];
/// assert!(best.ratio_error.abs() <= 0.01);
/// assert!(best.report.number("rating.pitting_safety") >= Some(1.1));
/// # Ok::<(), gearwright::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sizing {
    ratio: f64,
    ratio_error: f64,
    load: Option<(f64, f64)>,
    stages: Option<usize>,
    keys: Design,
}

/// A design that has been built and rolled without a warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proposal {
    /// With its `[rating]`, if there is a load.
    pub design: Design,
    /// That of its model.
    pub report: Report,
    /// The input's turns for one of the output.
    pub ratio: f64,
    /// The share by which that exceeds the ratio that was asked.
    pub ratio_error: f64,
    /// The volume of the gears' blanks, in mm³.
    pub size: f64,
    /// Of all its bodies, in kg.
    pub mass: f64,
    /// For each stage, the teeth of its gears.
    pub teeth: Vec<Vec<usize>>,
    /// For each stage, in mm.
    pub widths: Vec<f64>,
}

impl Sizing {
    /// For this many turns of the input to one of the output, within 1%. Without a load it finds only tooth counts.
    pub fn new(ratio: f64) -> Self {
        Self { ratio, ratio_error: 0.01, load: None, stages: None, keys: Design::new() }
    }

    /// The `torque` at the output, in N·m, and the `speed` of the input, in rpm.
    #[must_use]
    pub fn load(self, torque: f64, speed: f64) -> Self {
        Self { load: Some((torque, speed)), ..self }
    }

    /// The share by which the ratio may be off.
    #[must_use]
    pub fn ratio_error(self, ratio_error: f64) -> Self {
        Self { ratio_error, ..self }
    }

    /// So many stages, instead of the fewest.
    #[must_use]
    pub fn stages(self, stages: usize) -> Self {
        Self { stages: Some(stages), ..self }
    }

    /// Keys that every proposal has, such as `family`, `center_distance` or `rating.material`.
    #[must_use]
    pub fn keys(self, keys: Design) -> Self {
        Self { keys, ..self }
    }

    /// The best designs, the smallest first. `progress` is told how many steps of how many are done.
    ///
    /// # Errors
    /// [`Error::Design`] if a key or a number is at fault, or if nothing fits. It then names the limit in the way.
    pub fn search(&self, progress: impl Fn(usize, usize) + Sync) -> Result<Vec<Proposal>, Error> {
        let request = Request::of(self)?;
        let nothing_fits = |help: String| DesignError::new("no design fits", format!("--ratio {}", self.ratio), help);
        progress(0, PROPOSALS + 1);
        let sketches = sketches(&request).map_err(nothing_fits)?;
        let mut proposals = Vec::new();
        let mut first_objection = None;
        let mut waiting = &sketches[..sketches.len().min(MAX_BUILDS)];
        while proposals.len() < PROPOSALS && !waiting.is_empty() {
            progress(proposals.len() + 1, PROPOSALS + 1);
            let batch;
            (batch, waiting) = waiting.split_at((PROPOSALS - proposals.len()).min(waiting.len()));
            for outcome in batch.par_iter().map(|sketch| build(&request, sketch)).collect::<Vec<_>>() {
                match outcome {
                    Ok(built) => proposals.push(built),
                    Err(objection) => drop(first_objection.get_or_insert(objection)),
                }
            }
        }
        proposals.sort_by(|(a, _), (b, _)| a.order(b));
        match first_objection.filter(|_| proposals.is_empty()) {
            Some(objection) => Err(nothing_fits(objection).into()),
            None => Ok(proposals.into_iter().map(|(_, proposal)| proposal).collect()),
        }
    }
}

/// The least centre distance at which the wheel of the `next` stage keeps its shaft clear of a wheel of this
/// `diameter`.
fn room_for_shaft(diameter: f64, module: f64, next: &Brief) -> f64 {
    diameter / 2.0 + (USUAL_SHAFT * module).max(next.gears[1].part.bore / 2.0 + module)
}

/// The stages of one design, before it is built.
#[derive(Clone)]
struct Sketch {
    stages: Vec<Stage>,
    ratio_error: f64,
}

impl Sketch {
    fn of(request: &Request, counts: &Counts) -> Result<Self, Obstacle> {
        let Request { briefs, target, .. } = request;
        let ratio_of = |teeth: &Vec<usize>| match teeth[..] {
            [sun, _, ring] => 1.0 + ring as f64 / sun as f64,
            _ => teeth[1] as f64 / teeth[0] as f64,
        };
        let ratio: f64 = counts.iter().map(ratio_of).product();
        let target = Target { input: request.input_at(ratio), ..*target };
        let mut stages: Vec<Stage> = Vec::new();
        for (index, (brief, teeth)) in briefs.iter().zip(counts).enumerate() {
            let before = stages.last().filter(|_| target.has_through_shafts).map(|stage| &stage.set.gears[1]);
            let room = before.map_or(0.0, |wheel| room_for_shaft(wheel.tip_diameter.abs(), wheel.module, brief));
            let input = target.shaft(counts[..index].iter().map(ratio_of).product());
            stages.push(Stage::smallest(brief, teeth, input, room)?);
        }
        Ok(Self { stages, ratio_error: ratio / target.ratio - 1.0 })
    }

    fn teeth(&self) -> impl Iterator<Item = Vec<usize>> {
        self.stages.iter().map(|stage| stage.set.gears.iter().map(|gear| gear.teeth.abs() as usize).collect())
    }

    fn order(&self, other: &Self) -> std::cmp::Ordering {
        let score = |sketch: &Self| {
            let of_wear = |teeth: Vec<usize>| if common_divisor(teeth[0], teeth[1]) > 1 { NOT_HUNTING } else { 1.0 };
            sketch.stages.iter().zip(sketch.teeth()).map(|(stage, teeth)| stage.size() * of_wear(teeth)).sum::<f64>()
        };
        score(self).total_cmp(&score(other)).then(self.ratio_error.abs().total_cmp(&other.ratio_error.abs()))
    }
}

/// The best sketches in their order, or the limit that leaves none.
fn sketches(request: &Request) -> Result<Vec<Sketch>, String> {
    let target = &request.target;
    let words = |obstacle: Obstacle| match obstacle {
        Obstacle::Shape(flaw) => flaw.words().to_owned(),
        Obstacle::Load(complaint) => complaint,
    };
    let (all, batch) = match &request.briefs[..] {
        [brief] if brief.is_planetary() => (counts::of_planetary_set(brief, target), usize::MAX),
        [brief] => (counts::of_pair(brief, target), usize::MAX),
        briefs => (trains::counts(briefs, target).map_err(words)?, BATCH),
    };
    let mut sketches = Vec::new();
    let mut obstacle = None;
    for batch in all.chunks(batch) {
        for outcome in batch.par_iter().map(|counts| Sketch::of(request, counts)).collect::<Vec<_>>() {
            match outcome {
                Ok(sketch) => sketches.push(sketch),
                Err(own) => obstacle = obstacle.max(Some(own)),
            }
        }
        if sketches.len() >= 2 * PROPOSALS {
            break;
        }
    }
    sketches.sort_by(Sketch::order);
    let no_counts = || {
        let (fewest, most) = PINIONS.into_inner();
        let of_keys =
            if request.briefs.iter().any(|brief| brief.distance.is_some()) { " and the `center_distance`" } else { "" };
        format!(
            "no pinions of {fewest} to {most} teeth meet the `--ratio-error` of {}{of_keys}; \
             allow more, or more `--stages`",
            target.error
        )
    };
    if sketches.is_empty() { Err(obstacle.map_or_else(no_counts, words)) } else { Ok(sketches) }
}

/// The design of a `sketch`, or why it is dropped.
fn build(request: &Request, sketch: &Sketch) -> Result<(Sketch, Proposal), String> {
    let mut sketch = sketch.clone();
    let mut objection = String::new();
    for _ in 0..=WIDENINGS {
        let stages = sketch.stages.iter().zip(&request.briefs).zip(&request.places).enumerate();
        let settings = stages.flat_map(|(index, ((stage, brief), place))| {
            stage.settings(brief, index % 2 == 1).into_iter().map(|setting| place.key(&setting))
        });
        let design = with_settings(&request.design, settings).map_err(|error| error.to_string())?;
        let model = Model::build_without_remedy(&design)?;
        let warning = model.report().warnings().next().map(str::to_owned);
        if let Some(warning) = warning {
            objection = warning;
            let widened = |(stage, brief): (Stage, &Brief)| {
                let width = (stage.width() + 1.0).min(stage.widths(brief, request.target.input).high);
                stage.with_width(brief, width)
            };
            sketch.stages = sketch.stages.into_iter().zip(&request.briefs).map(widened).collect();
            continue;
        }
        model.check(&ExportOptions::default()).map_err(|error| error.to_string())?;
        let mass = |part: &str| model.report().number(&format!("parts.{part}.mass")).unwrap_or_default();
        let proposal = Proposal {
            design,
            report: model.report().clone(),
            ratio: request.target.ratio * (1.0 + sketch.ratio_error),
            ratio_error: sketch.ratio_error,
            size: FRAC_PI_4 * sketch.stages.iter().map(Stage::size).sum::<f64>(),
            mass: model.bodies().map(|body| mass(body.part().name())).sum(),
            teeth: sketch.teeth().collect(),
            widths: sketch.stages.iter().map(Stage::width).collect(),
        };
        return Ok((sketch, proposal));
    }
    Err(objection)
}
