//! The smallest stage that has given tooth counts and bears a given load.

use super::brief::Brief;
use super::sketch::{Choice, Flaw};
use crate::analysis::rating::{self, Gearset, Shaft};
use crate::design::Helix;
use crate::design::keys::common::{TEETH, WIDTH};
use crate::design::keys::cutting::MODULE;
use crate::design::keys::gear::SHIFT;
use crate::design::keys::helix::{HAND, HELIX_ANGLE, LEFT};
use crate::design::keys::part::TIP_DIAMETER;
use crate::fault::{short, shown};
use crate::geometry::{Interval, worst};
use crate::search::pitches::PREFERRED_MODULES;

/// In degrees.
const HELIX_ANGLES: [f64; 2] = [0.0, 15.0];
const SHIFTS: [f64; 6] = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5];
/// Those of an external pair cancel. With a ring they may add up to so much, in the sense that moves its tips out.
const SHIFT_SUMS: [f64; 4] = [0.0, 0.3, 0.6, 0.9];
/// The limits of a run of teeth: in modules, for metal and for plastic; in pinion diameters; and ISO 1328-1's, in mm.
const LEAST_WIDTH: f64 = 6.0;
const MOST_WIDTH: f64 = 20.0;
const MOST_PLASTIC_WIDTH: f64 = 12.0;
const MOST_SLENDERNESS: f64 = 1.2;
const NARROWEST: f64 = 4.0;
/// Without a load the teeth have this module, unless they must reach further, and this many modules of width.
const USUAL_MODULE: f64 = 1.0;
const USUAL_WIDTH: f64 = 10.0;
/// A face that is safe, but too hot or too soft, is widened by this factor at a time.
const WIDENING: f64 = 1.04;
/// A module whose narrowest face needs this many times the widest is too small with any helix and any shift.
const HOPELESS: f64 = 2.5;

#[derive(Clone)]
pub struct Stage {
    pub set: Gearset,
}

/// Why no stage was found. The later ones come nearer to one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obstacle {
    Shape(Flaw),
    /// What the rating says of the largest stage that may be.
    Load(String),
}

impl Stage {
    /// The stage that has these `teeth` and at least this centre `distance`, and that bears its `input`.
    pub fn smallest(brief: &Brief, teeth: &[usize], input: Option<Shaft>, distance: f64) -> Result<Self, Obstacle> {
        let mut best: Option<Self> = None;
        let mut flaw = Flaw::Distance;
        let mut largest = None;
        for module in modules(brief, input) {
            for choice in choices(brief, teeth, module, input) {
                let set = choice
                    .sketch(brief)
                    .and_then(|set| if set.meshes[0].distance < distance { Err(Flaw::NextShaft) } else { Ok(set) });
                let Ok(set) = set.map_err(|own| flaw = flaw.max(own)) else { continue };
                let mut stage = Self { set };
                let mut widths = stage.widths(brief, input);
                if let Some(best) = &best {
                    widths.high = widths.high.min((best.size() / stage.size_per_width()).next_down());
                }
                let outcome = input.map_or(Ok(widths.low), |input| stage.least_width(brief, input, widths));
                match outcome {
                    Ok(width) if width <= widths.high => best = Some(stage.with_width(brief, width)),
                    Ok(_) => {}
                    Err(needed) => {
                        let is_hopeless = needed > HOPELESS * widths.high;
                        largest = Some(stage);
                        if is_hopeless {
                            break;
                        }
                    }
                }
            }
        }
        let too_weak = || Some(Obstacle::Load(largest?.complaint(brief, input?)));
        best.ok_or_else(|| too_weak().unwrap_or(Obstacle::Shape(flaw)))
    }

    /// Σ b da², in mm³.
    pub fn size(&self) -> f64 {
        self.width() * self.size_per_width()
    }

    fn size_per_width(&self) -> f64 {
        let count = |index: usize| if index == 1 { self.set.planets as f64 } else { 1.0 };
        self.set.gears.iter().enumerate().map(|(index, gear)| count(index) * gear.tip_diameter.powi(2)).sum()
    }

    pub fn width(&self) -> f64 {
        self.set.gears[0].face.length()
    }

    pub fn with_width(mut self, brief: &Brief, width: f64) -> Self {
        self.set_width(brief, width);
        self
    }

    fn set_width(&mut self, brief: &Brief, width: f64) {
        let helix = Helix { width, ..brief.cutting.helix };
        let chamfer = worst(brief.gears.iter().map(|gear| gear.part.chamfer));
        self.set.gears.iter_mut().for_each(|gear| gear.face = Interval::new(0.0, width));
        self.set.meshes.iter_mut().for_each(|mesh| mesh.run = helix.working_run(chamfer));
    }

    /// Those that it may have. It is empty if the teeth are too coarse for their pinion.
    pub fn widths(&self, brief: &Brief, input: Option<Shaft>) -> Interval {
        let gear = &self.set.gears[0];
        let whole = |run: f64| gear.runs() * run + gear.groove.unwrap_or(0.0);
        let usual = input.is_none().then(|| whole(USUAL_WIDTH * gear.module).ceil());
        if let Some(width) = brief.width.or(usual) {
            return Interval::new(width, width);
        }
        let pinion = self.set.gears.iter().map(|gear| gear.reference_diameter().abs()).fold(f64::INFINITY, f64::min);
        let most = gear.module * if brief.is_plastic() { MOST_PLASTIC_WIDTH } else { MOST_WIDTH };
        let least = whole((LEAST_WIDTH * gear.module).max(NARROWEST)).ceil();
        Interval::new(least, (gear.runs() * most).min(gear.runs() * MOST_SLENDERNESS * pinion).floor())
    }

    /// The least whole width among `widths` that holds, or else one that would be needed.
    ///
    /// Stresses fall more slowly than the width grows, so the width that they ask for is approached from below.
    fn least_width(&mut self, brief: &Brief, input: Shaft, widths: Interval) -> Result<f64, f64> {
        let mut width = widths.low;
        let mut failed = f64::NEG_INFINITY;
        loop {
            if width > widths.high {
                return Err(width);
            }
            let Err(growth) = self.holds(brief, input, width) else { break };
            let next = (width * growth).ceil().max(width + 1.0);
            // The widest face gets its chance before a step passes it.
            failed = width;
            width = if width < widths.high && next < WIDENING * widths.high {
                next.min(widths.high.floor()).max(width + 1.0)
            } else {
                next
            };
        }
        while width - 1.0 > failed.max(widths.low) && self.holds(brief, input, width - 1.0).is_ok() {
            width -= 1.0;
        }
        Ok(width)
    }

    /// Whether it holds without a warning at this `width`, or else by what factor that should grow.
    fn holds(&mut self, brief: &Brief, input: Shaft, width: f64) -> Result<(), f64> {
        self.set_width(brief, width);
        let Some(keys) = &brief.rating else { return Ok(()) };
        let cases = self.set.cases(keys, input, brief.density);
        let verdicts = rating::rate(&cases).ok_or(HOPELESS)?;
        let gears = verdicts.iter().flat_map(|verdict| &verdict.gears);
        let growth = worst(gears.flat_map(|gear| [gear.pitting.margin().powi(-2), gear.bending.margin().recip()]));
        if growth > 1.0 {
            return Err(growth);
        }
        let is_quiet = cases.iter().zip(&verdicts).all(|(case, verdict)| rating::doubts(case, verdict).is_empty());
        if is_quiet { Ok(()) } else { Err(WIDENING) }
    }

    /// What is wrong with it at its widest.
    fn complaint(mut self, brief: &Brief, input: Shaft) -> String {
        let widths = self.widths(brief, Some(input));
        self.set_width(brief, widths.high.max(widths.low));
        let cases = brief.rating.iter().flat_map(|keys| self.set.cases(keys, input, brief.density)).collect::<Vec<_>>();
        let verdicts = rating::rate(&cases).unwrap_or_default();
        let doubt = cases.iter().zip(&verdicts).flat_map(|(case, verdict)| rating::doubts(case, verdict)).next();
        let doubt = doubt.unwrap_or_else(|| "the face is too wide for its pinion".to_owned());
        let of_distance = if brief.distance.is_some() { "; the `center_distance` allows no more" } else { "" };
        format!(
            "even with a `module` of {} and a `width` of {} mm, {doubt}{of_distance}",
            short(self.set.gears[0].module),
            self.width()
        )
    }

    /// The keys that `brief` leaves open.
    /// A pinion `is_left` if the wheel on its shaft is, so that their thrusts oppose.
    pub fn settings(&self, brief: &Brief, is_left: bool) -> Vec<String> {
        let gears = &self.set.gears;
        let list = |values: Vec<f64>| values.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
        let mut settings = vec![format!("{TEETH}=[{}]", list(gears.iter().map(|gear| gear.teeth.abs()).collect()))];
        settings.extend(brief.module.is_none().then(|| format!("{MODULE}={}", gears[0].module)));
        settings.extend(brief.width.is_none().then(|| format!("{WIDTH}={}", self.width())));
        let degrees = shown(gears[0].helix_angle.to_degrees());
        settings.extend(brief.helix_angle.is_none().then(|| format!("{HELIX_ANGLE}={degrees}")));
        settings.extend((degrees > 0.0 && is_left && !brief.has_hand).then(|| format!("{HAND}={LEFT}")));
        if brief.shift(0).is_none() {
            // A given centre distance solves the second shift.
            let stated = if brief.distance.is_some() { &gears[..1] } else { &gears[..2] };
            settings.push(format!("{SHIFT}=[{}]", list(stated.iter().map(|gear| shown(gear.shift)).collect())));
        }
        for (gear, keys) in
            gears.iter().zip(&brief.gears).filter(|(gear, keys)| gear.is_ring() && keys.part.tip_diameter.is_none())
        {
            let addendum = keys.form.proportions.over(brief.cutting.rack).addendum + gear.shift;
            let is_shortened = gear.tip_diameter < gear.reference_diameter() + 2.0 * gear.module * addendum;
            settings.extend(is_shortened.then(|| format!("{}={}", keys.part.key(TIP_DIAMETER), -gear.tip_diameter)));
        }
        settings
    }
}

fn modules(brief: &Brief, input: Option<Shaft>) -> Vec<f64> {
    let least = if input.is_none() && brief.distance.is_none() { USUAL_MODULE } else { 0.0 };
    let preferred = || PREFERRED_MODULES.into_iter().filter(|&module| module >= least).collect();
    brief.module.map_or_else(preferred, |module| vec![module])
}

/// Each helix with each shift. Straight teeth will do without a load, unless a centre distance has to be met.
fn choices<'a>(brief: &Brief, teeth: &'a [usize], module: f64, input: Option<Shaft>) -> Vec<Choice<'a>> {
    let helix_angles = match brief.helix_angle {
        Some(angle) => vec![angle],
        None if brief.cutting.helix.herringbone => vec![HELIX_ANGLES[1].to_radians()],
        None if input.is_none() && brief.distance.is_none() => vec![0.0],
        None => HELIX_ANGLES.map(f64::to_radians).into(),
    };
    let shifts = if brief.shift(0).is_some() { &SHIFTS[..1] } else { &SHIFTS };
    let is_sum_free = brief.has_ring() && brief.distance.is_none() && brief.shift(0).is_none();
    let sums = if is_sum_free { &SHIFT_SUMS } else { &SHIFT_SUMS[..1] };
    let mut choices = Vec::new();
    for helix_angle in helix_angles {
        for shift_sum in sums.iter().map(|sum| brief.gears[1].sense() * sum) {
            choices.extend(shifts.iter().map(|&shift| Choice { teeth, module, helix_angle, shift, shift_sum }));
        }
    }
    choices
}

/// Whether any gears with these `teeth` meet the centre distance of `brief`.
pub fn spans_distance(brief: &Brief, teeth: &[usize]) -> bool {
    modules(brief, None)
        .into_iter()
        .flat_map(|module| choices(brief, teeth, module, None))
        .any(|it| it.sketch(brief).is_ok())
}
