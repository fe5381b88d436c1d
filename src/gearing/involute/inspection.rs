//! The span over teeth and the measurement over balls (ISO 21771), on the flanks as they are made:
//! with their backlash and their tip relief.
//!
//! A ring's gaps are the teeth of an external gear, so its figures follow with the signs reversed.
//!
//! Half a turn about the middle line of what is measured swaps the two flanks. So the gauge touches
//! where a flank's normal meets that line: at a right angle for anvils, and at the centre of a ball.
//! Either is one equation in the place on the flank. On a plain involute it gives the standard's formulas.

use std::f64::consts::PI;

use super::gear::Gear;
use super::system::{System, involute};
use super::thickness::{across_gaps, base_half_angle};
use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::design::keys::gear::{BALL_DIAMETER, SPAN_TEETH};
use crate::design::{GearKeys, ToothSize};
use crate::fault::{Fault, short, steps};
use crate::geometry::Interval;
use crate::geometry::extremes::least;
use crate::geometry::roots::root;

/// The fewest teeth over which a span is taken unasked.
const FEWEST_SPANNED: usize = 2;
/// The balls among which the one that touches mid-flank is sought, in modules.
const BALLS: Interval = Interval::new(0.5, 4.0);
/// One for each tenth of a module.
const BALL_SAMPLES: usize = 35;
/// The shares of that ball between which a round size is sought. It may have to be much larger to
/// stand above the tips.
const ROUND_BALLS: Interval = Interval::new(0.97, 3.0);

/// The figures for `gear`. Where the design names no count or ball, those that touch nearest the
/// middle of the flank are taken, and a figure that cannot be measured is left out.
pub fn measure(gear: &Gear, keys: &GearKeys, notes: &mut Notes) -> Result<Figures, Fault> {
    let gauge = Gauge::new(gear);
    let mut figures =
        gauge.thickness().map_or(Figures::new(), |arc| figures! { "tooth_thickness": Figure::length(arc) });
    figures.extend(gauge.span_figures(keys, notes)?);
    figures.extend(gauge.ball_figures(keys)?);
    Ok(figures)
}

/// What the gauge of this `size` reads on `gear`, if it touches the flanks.
pub fn reading(gear: &Gear, size: ToothSize) -> Option<f64> {
    let gauge = Gauge::new(gear);
    match size {
        ToothSize::Thickness(length) => gauge.thickness().or(Some(length)),
        ToothSize::Span { teeth, .. } => gauge.anvils(teeth).map(|normal| normal.span()),
        ToothSize::OverBalls { ball, .. } => gauge.over_balls(ball),
    }
}

struct Gauge<'a> {
    gear: &'a Gear,
    system: &'a System,
    /// Half the angle, on the base circle, of an external tooth or of a ring's gap.
    half_angle: f64,
    /// The turn of the teeth for each mm along the axis.
    twist: f64,
    /// From the start of the involute to the tip.
    roll_lengths: Interval,
}

/// The normal of the flank at one place.
struct Normal {
    /// The place: 0 at the start of the involute and 1 at the tip, in even steps of roll length.
    share: f64,
    /// In the section: its distance from the axis,
    lever: f64,
    /// the length from the foot of that distance to the flank,
    length: f64,
    /// and the angle of that foot from the middle of the tooth.
    foot_angle: f64,
    /// Its angle to the section.
    tilt: f64,
}

impl Normal {
    /// The distance of anvils that touch here.
    fn span(&self) -> f64 {
        2.0 * self.length / self.tilt.cos()
    }

    /// 0 in the middle of the flank, and 1 at either end.
    fn off_middle(&self) -> f64 {
        (2.0 * self.share - 1.0).abs()
    }
}

impl<'a> Gauge<'a> {
    fn new(gear: &'a Gear) -> Self {
        let system = &gear.system;
        let half_angle = base_half_angle(system, gear.toothing.teeth as f64, gear.sense(), gear.shift);
        let roll_lengths = Interval::new(gear.form_roll_length(), gear.tip_roll_length());
        Self { gear, system, half_angle, twist: gear.toothing.twist(&system.helix, 1.0), roll_lengths }
    }

    fn teeth(&self) -> f64 {
        self.gear.toothing.teeth as f64
    }

    /// The normal thickness on the reference circle, if that crosses the flanks.
    fn thickness(&self) -> Option<f64> {
        let radius = self.gear.toothing.pitch_radius;
        let external = self.half_angle - involute(self.system.transverse_angle());
        let unrelieved = if self.gear.toothing.is_ring() { PI / self.teeth() - external } else { external };
        let flank = Interval::between(self.gear.form_radius, self.gear.involute.point(1.0).norm());
        flank
            .holds(radius, 0.0)
            .then(|| self.system.module * self.teeth() * (unrelieved - self.gear.relief_at(radius).turn))
    }

    fn normal(&self, share: f64) -> Normal {
        let gear = self.gear;
        let roll_length = self.roll_lengths.at(share);
        let radius = roll_length.hypot(gear.base_radius);
        let slope = roll_length / gear.base_radius;
        let relief = gear.relief_at(radius);
        let flank_angle = self.half_angle - (slope - slope.atan()) - gear.sense() * relief.turn;
        let pressure_angle = (slope + radius * relief.growth).atan();
        let lever = radius * pressure_angle.cos();
        let length = radius * pressure_angle.sin();
        Normal { share, lever, length, foot_angle: flank_angle - pressure_angle, tilt: (self.twist * lever).atan() }
    }

    /// The normal at which `miss` is zero, if there is one on the flank.
    fn normal_where(&self, miss: impl Fn(&Normal) -> f64) -> Option<Normal> {
        root(|share| miss(&self.normal(share)), 0.0, 1.0, 1e-15).map(|share| self.normal(share))
    }

    /// Where anvils touch that span `count` teeth, or gaps of a ring.
    fn anvils(&self, count: usize) -> Option<Normal> {
        let to_middle_line = PI * (count - 1) as f64 / self.teeth();
        // The normal climbs on its way to the middle line, and the teeth twist over that height.
        self.normal_where(|normal| normal.foot_angle + to_middle_line - self.twist * normal.length * normal.tilt.tan())
    }

    fn span_figures(&self, keys: &GearKeys, notes: &mut Notes) -> Result<Figures, Fault> {
        let off_middle = |count: usize| self.anvils(count).map_or(f64::INFINITY, |normal| normal.off_middle());
        let most = keys.part.sector.map_or(self.gear.toothing.teeth - 1, |kept| kept - usize::from(keys.is_ring));
        let places = (FEWEST_SPANNED..=most).map(|count| (count, off_middle(count)));
        let best = places.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(FEWEST_SPANNED, |(count, _)| count);
        let count = keys.span_teeth.unwrap_or(best);
        let Some(normal) = self.anvils(count).filter(|_| keys.part.sector.is_none() || count <= most) else {
            let key = keys.part.key(SPAN_TEETH);
            let help = format!("over {best} teeth they come nearest to the middle of the flanks");
            let fault = Fault::of(&[key], "the anvils would miss the flanks", help).trying(key, [best]);
            return if keys.span_teeth.is_some() { Err(fault) } else { Ok(Figures::new()) };
        };
        let span = normal.span();
        if span * normal.tilt.sin() > self.gear.working_run() {
            if keys.span_teeth.is_none() {
                return Ok(Figures::new());
            }
            let message = format!("the {}'s face is too narrow to measure its span over {count} teeth", self.gear.name);
            notes.warn(Concern::Inspection, message);
        }
        Ok(figures! { "span_teeth": count, "span": Figure::length(span) })
    }

    /// The length of `normal`, in the section, from its foot to the centre of a ball of this `diameter`.
    fn length_to_centre(&self, normal: &Normal, diameter: f64) -> f64 {
        normal.length + self.gear.sense() * diameter / 2.0 * normal.tilt.cos()
    }

    /// The angle from the middle of the gap to the centre of a ball that touches at `normal`.
    fn off_gap(&self, normal: &Normal, diameter: f64) -> f64 {
        let to_gap = if self.gear.toothing.is_ring() { 0.0 } else { PI / self.teeth() };
        let rise = self.gear.sense() * diameter / 2.0 * normal.tilt.sin();
        let from_foot = self.length_to_centre(normal, diameter).max(0.0).atan2(normal.lever);
        normal.foot_angle + from_foot + self.twist * rise - to_gap
    }

    /// Where a ball touches whose centre lies in the middle of the gap.
    fn ball(&self, diameter: f64) -> Option<Normal> {
        self.normal_where(|normal| self.off_gap(normal, diameter))
    }

    /// The ball that touches in the middle of the flank, or else nearest to it.
    fn ideal_ball(&self) -> f64 {
        let [smallest, largest] = BALLS.ends().map(|modules| modules * self.system.module);
        let middle = self.normal(0.5);
        let off_middle = |size: f64| self.ball(size).map_or(f64::INFINITY, |normal| normal.off_middle());
        root(|size| self.off_gap(&middle, size), smallest, largest, 1e-12)
            .unwrap_or_else(|| least(off_middle, smallest, largest, BALL_SAMPLES).place)
    }

    /// The measurement, if the balls touch the flanks, stand above the tips and clear the root.
    fn over_balls(&self, diameter: f64) -> Option<f64> {
        let normal = self.ball(diameter)?;
        let centre = normal.lever.hypot(self.length_to_centre(&normal, diameter));
        let toothing = &self.gear.toothing;
        let sense = self.gear.sense();
        let stands_proud = sense * (centre - toothing.tip_radius()) > -diameter / 2.0;
        let clears_root = sense * (centre - toothing.root_radius()) > diameter / 2.0;
        (stands_proud && clears_root).then_some(2.0 * centre * across_gaps(toothing.teeth) + sense * diameter)
    }

    fn ball_figures(&self, keys: &GearKeys) -> Result<Figures, Fault> {
        // A sector may lack the gap opposite. A given ball then stands for the gear from which it is cut.
        if keys.part.sector.is_some() && keys.ball_diameter.is_none() {
            return Ok(Figures::new());
        }
        let ideal = self.ideal_ball();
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
