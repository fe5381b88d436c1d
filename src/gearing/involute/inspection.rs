//! The span over teeth and the measurement over balls (ISO 21771), backlash included.
//!
//! A ring's gaps are the teeth of an external gear, so its figures follow with the signs reversed.

use std::f64::consts::PI;

use super::gear::Gear;
use super::system::{System, involute};
use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::design::GearKeys;
use crate::design::keys::gear::{BALL_DIAMETER, SPAN_TEETH};
use crate::fault::{Fault, short, steps};
use crate::geometry::Interval;
use crate::geometry::extremes::least;
use crate::geometry::roots::root;

/// The fewest teeth over which a span is taken unasked.
const FEWEST_SPANNED: usize = 2;
/// The steepest pressure angle at a ball's centre that is searched, in radians: nearly a right angle.
const STEEPEST_BALL_ANGLE: f64 = 1.55;
/// The balls among which the one that touches mid-flank is sought, in modules.
const BALLS: Interval = Interval::new(0.5, 4.0);
/// One for each tenth of a module.
const BALL_SAMPLES: usize = 35;
/// The shares of that ball between which a round size is sought. It may have to be much larger to
/// stand above the tips.
const ROUND_BALLS: Interval = Interval::new(0.97, 3.0);

/// The figures for `gear`. Where the design names no count or ball, those that touch nearest the
/// middle of the flank are taken, and a figure that cannot be measured is left out.
pub fn measure(gear: &Gear, system: &System, keys: &GearKeys, notes: &mut Notes) -> Result<Figures, Fault> {
    let gauge = Gauge::new(gear, system);
    let mut figures = gauge.span_figures(keys, notes)?;
    figures.extend(gauge.ball_figures(keys)?);
    Ok(figures)
}

struct Gauge<'a> {
    gear: &'a Gear,
    system: &'a System,
    /// Half the angle, on the base circle, of an external tooth or of a ring's gap.
    half_angle: f64,
}

/// A ball that lies in a gap.
struct Ball {
    /// The distance of its centre from the axis.
    centre: f64,
    /// Where it touches.
    roll_length: f64,
}

impl<'a> Gauge<'a> {
    fn new(gear: &'a Gear, system: &'a System) -> Self {
        let pressure_angle = system.rack.pressure_angle;
        let thinning = system.backlash / 2.0 / (system.module * pressure_angle.cos());
        let thickness = PI / 2.0 + gear.sense() * (2.0 * gear.shift * pressure_angle.tan() - thinning);
        let half_angle = thickness / gear.toothing.teeth as f64 + involute(system.transverse_angle());
        Self { gear, system, half_angle }
    }

    fn teeth(&self) -> f64 {
        self.gear.toothing.teeth as f64
    }

    /// How far from the middle of the flank a `roll_length` lies: 0 in the middle, and 1 at either end.
    fn off_middle(&self, roll_length: f64) -> f64 {
        let form = self.gear.form_roll_length();
        let tip = self.gear.tip_roll_length();
        (2.0 * roll_length - form - tip).abs() / (tip - form).abs()
    }

    /// The span over `count` teeth, or gaps of a ring.
    fn span(&self, count: usize) -> f64 {
        let half_angle = self.half_angle + PI * (count - 1) as f64 / self.teeth();
        2.0 * self.gear.base_radius * half_angle * self.system.base_helix().cos()
    }

    fn anvils_off_middle(&self, count: usize) -> f64 {
        self.off_middle(self.span(count) * self.system.base_helix().cos() / 2.0)
    }

    fn span_figures(&self, keys: &GearKeys, notes: &mut Notes) -> Result<Figures, Fault> {
        let by_place = |a: &usize, b: &usize| self.anvils_off_middle(*a).total_cmp(&self.anvils_off_middle(*b));
        let best = (FEWEST_SPANNED..self.gear.toothing.teeth).min_by(by_place).unwrap_or(FEWEST_SPANNED);
        let count = keys.span_teeth.unwrap_or(best);
        let span = self.span(count);
        let touches_flanks = self.anvils_off_middle(count) < 1.0;
        let fits_face = span * self.system.base_helix().sin() < self.system.helix.run();
        if keys.span_teeth.is_none() && !(touches_flanks && fits_face) {
            return Ok(Figures::new());
        }
        if !touches_flanks {
            let key = keys.part.key(SPAN_TEETH);
            let help = format!("over {best} teeth they touch the middle of the flanks");
            return Err(Fault::of(&[key], "the anvils would miss the flanks", help).trying(key, [best]));
        }
        if !fits_face {
            let message = format!("the {}'s face is too narrow to measure its span over {count} teeth", self.gear.name);
            notes.warn(Concern::Inspection, message);
        }
        Ok(figures! { "span_teeth": count, "span": Figure::length(span) })
    }

    /// The centre of a ball lies in the middle of the gap, on an involute that is one radius off the flank.
    fn ball(&self, diameter: f64) -> Option<Ball> {
        let base_radius = self.gear.base_radius;
        let sense = self.gear.sense();
        let cosine = self.system.base_helix().cos();
        let to_gap = if self.gear.toothing.is_ring() { 0.0 } else { PI / self.teeth() };
        let wanted = self.half_angle + sense * diameter / (2.0 * base_radius * cosine) - to_gap;
        let angle = root(|angle| involute(angle) - wanted, 0.0, STEEPEST_BALL_ANGLE, 1e-15)?;
        let roll_length = base_radius * angle.tan() - sense * diameter / 2.0 * cosine;
        Some(Ball { centre: base_radius / angle.cos(), roll_length })
    }

    /// The measurement, if the balls touch the flanks, stand above the tips and clear the root.
    fn over_balls(&self, diameter: f64) -> Option<f64> {
        let ball = self.ball(diameter)?;
        let toothing = &self.gear.toothing;
        let sense = self.gear.sense();
        let touches_flanks = self.off_middle(ball.roll_length) < 1.0;
        let stands_proud = sense * (ball.centre - toothing.tip_radius()) > -diameter / 2.0;
        let clears_root = sense * (ball.centre - toothing.root_radius()) > diameter / 2.0;
        // With an odd count no gap lies opposite another.
        let across = if toothing.teeth.is_multiple_of(2) { 1.0 } else { (PI / 2.0 / self.teeth()).cos() };
        (touches_flanks && stands_proud && clears_root).then_some(2.0 * ball.centre * across + sense * diameter)
    }

    fn ball_figures(&self, keys: &GearKeys) -> Result<Figures, Fault> {
        let module = self.system.module;
        let off_middle = |size: f64| self.ball(size).map_or(f64::INFINITY, |ball| self.off_middle(ball.roll_length));
        let ideal = least(off_middle, BALLS.low * module, BALLS.high * module, BALL_SAMPLES).place;
        let round_sizes = steps(ROUND_BALLS.low * ideal, ROUND_BALLS.high * ideal);
        let usual = round_sizes.into_iter().find(|&size| self.over_balls(size).is_some());
        let Some(size) = keys.ball_diameter.or(usual) else { return Ok(Figures::new()) };
        let Some(measurement) = self.over_balls(size) else {
            let key = keys.part.key(BALL_DIAMETER);
            let help =
                format!("a ball must touch both flanks and stand above the tips; about {} mm suits", short(ideal));
            return Err(Fault::of(&[key], "the ball does not fit the gap", help).trying(key, usual));
        };
        Ok(figures! {
            "ball_diameter": Figure::length(size),
            "over_balls": Figure::length(measurement),
        })
    }
}
