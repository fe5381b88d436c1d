//! The span over teeth and the measurement over balls (ISO 21771), backlash included.
//!
//! A ring's gaps are the teeth of an external gear, so its figures follow with the signs reversed.

use std::f64::consts::PI;

use super::shifts::involute;
use super::{Gear, System};
use crate::assembly::{Concern, Figure, Figures, Notes, figures};
use crate::design::{Fault, GearKeys, short, steps};
use crate::geometry::roots::{least, root};

struct Gauge<'a> {
    gear: &'a Gear,
    system: &'a System,
    /// 1, or −1 for a ring.
    sense: f64,
    /// Half the angle, on the base circle, of an external tooth or of a ring's gap.
    half: f64,
}

impl Gauge<'_> {
    fn teeth(&self) -> f64 {
        self.gear.toothing.teeth as f64
    }

    /// How far from the middle of the flank an unwound `length` lies: below 1 on the flank.
    fn eccentricity(&self, length: f64) -> f64 {
        let [a, b] = self.gear.unwound();
        (2.0 * length - a - b).abs() / (b - a).abs()
    }

    /// The span over `count` teeth, or gaps of a ring, and the unwound length at which the anvils touch.
    fn span(&self, count: usize) -> (f64, f64) {
        let cosine = self.system.base_helix().cos();
        let span = 2.0 * self.gear.base_radius * (self.half + PI * (count - 1) as f64 / self.teeth()) * cosine;
        (span, span * cosine / 2.0)
    }

    /// The radius of the centre of a ball that lies in a gap, and the unwound length at which it touches.
    fn ball(&self, diameter: f64) -> Option<(f64, f64)> {
        let (base, cosine) = (self.gear.base_radius, self.system.base_helix().cos());
        let wanted = self.half + self.sense * diameter / (2.0 * base * cosine)
            - if self.sense > 0.0 { PI / self.teeth() } else { 0.0 };
        let angle = root(|angle| involute(angle) - wanted, 0.0, 1.55, 1e-15)?;
        Some((base / angle.cos(), base * angle.tan() - self.sense * diameter / 2.0 * cosine))
    }

    /// The measurement, if the balls touch the flanks, stand above the tips and clear the root.
    fn over_balls(&self, diameter: f64) -> Option<f64> {
        let ((centre, length), toothing) = (self.ball(diameter)?, &self.gear.toothing);
        let [proud, clear] =
            [toothing.tip_radius(), toothing.root_radius()].map(|radius| self.sense * (centre - radius));
        let across = if toothing.teeth % 2 == 0 { 1.0 } else { (PI / 2.0 / self.teeth()).cos() };
        (self.eccentricity(length) < 1.0 && proud > -diameter / 2.0 && clear > diameter / 2.0)
            .then_some(2.0 * centre * across + self.sense * diameter)
    }
}

/// The figures for `gear`. Where the design names no count or ball, those that touch nearest the
/// middle of the flank are taken, and a figure that cannot be measured is left out.
pub fn measure(gear: &Gear, system: &System, keys: &GearKeys, notes: &mut Notes) -> Result<Figures, Fault> {
    let (teeth, module, pressure_angle) = (gear.toothing.teeth, system.module, system.rack.pressure_angle);
    let sense = if gear.toothing.is_ring() { -1.0 } else { 1.0 };
    let extra =
        sense * (2.0 * gear.shift * pressure_angle.tan() - system.backlash / 2.0 / (module * pressure_angle.cos()));
    let gauge =
        Gauge { gear, system, sense, half: (PI / 2.0 + extra) / teeth as f64 + involute(system.transverse_angle()) };
    let mut figures = Figures::new();

    let off_middle = |count: usize| gauge.eccentricity(gauge.span(count).1);
    let best = (2..teeth).min_by(|a, b| off_middle(*a).total_cmp(&off_middle(*b))).unwrap_or(2);
    let (count, key) = (keys.span_teeth.unwrap_or(best), keys.part.key("span_teeth"));
    let (span, fits_face) = (gauge.span(count).0, gauge.span(count).0 * system.base_helix().sin() < system.helix.run());
    if keys.span_teeth.is_some() && off_middle(count) >= 1.0 {
        let help = format!("over {best} teeth they touch the middle of the flanks");
        return Err(Fault::new(&[&key], "the anvils would miss the flanks", help).trying(&key, [best]));
    } else if keys.span_teeth.is_some() && !fits_face {
        let message = format!("the {}'s face is too narrow to measure its span over {count} teeth", gear.name);
        notes.warn(Concern::Inspection, message);
    }
    if keys.span_teeth.is_some() || (off_middle(count) < 1.0 && fits_face) {
        figures.extend(figures! { "span_teeth": count, "span": Figure::length(span) });
    }

    let middle = least(
        |size| gauge.ball(size).map_or(f64::INFINITY, |ball| gauge.eccentricity(ball.1)),
        0.5 * module,
        4.0 * module,
        35,
    )
    .0;
    let usual = steps(0.97 * middle, 3.0 * middle).into_iter().find(|size| gauge.over_balls(*size).is_some());
    let key = keys.part.key("ball_diameter");
    match keys.ball_diameter.or(usual).map(|size| (size, gauge.over_balls(size))) {
        Some((size, Some(measurement))) => figures.extend(figures! {
            "ball_diameter": Figure::length(size),
            "over_balls": Figure::length(measurement),
        }),
        Some((_, None)) => {
            let help =
                format!("a ball must touch both flanks and stand above the tips; about {} mm suits", short(middle));
            return Err(Fault::new(&[&key], "the ball does not fit the gap", help).trying(&key, usual));
        }
        None => {}
    }
    Ok(figures)
}
