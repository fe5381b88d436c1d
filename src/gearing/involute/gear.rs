//! One involute gear, as a basic rack cuts it.

use std::f64::consts::PI;

use super::{System, inspection};
use crate::assembly::{Concern, Figure, Notes, Part, figures};
use crate::design::{Fault, GearKeys, Shift, TipRelief, short, steps};
use crate::gearing::NARROWEST;
use crate::gearing::envelope::{Cut, PitchCircle};
use crate::gearing::round::Toothing;
use crate::gearing::shaft::Core;
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Turn, bearing};

/// A tip thinner than this many modules is likely to chip.
const THIN_TIP: f64 = 0.2;

pub struct Gear {
    pub name: &'static str,
    /// Its side is the fillet, the involute, and perhaps the relieved tip.
    pub toothing: Toothing,
    /// From the fillet to the tip, without relief.
    pub involute: Curve,
    pub shift: f64,
    pub base_radius: f64,
    /// Where the involute starts.
    pub form_radius: f64,
}

impl Gear {
    /// An external gear. `tip_shortening` is in modules, and never positive.
    pub fn cut(
        system: &System,
        gear: &GearKeys,
        shift: f64,
        tip_shortening: f64,
        notes: &mut Notes,
    ) -> Result<Self, Fault> {
        let (keys, teeth) = (&gear.part, gear.teeth);
        // A thin tip is shortened unasked if gearwright chose the shift that caused it.
        let may_blunt = !matches!(gear.shift, Shift::Given(_)) && shift > 0.0;
        let (name, module, tip_key) = (keys.name, system.module, keys.key("tip_diameter"));
        let (pitch_radius, angle) = (system.pitch_radius(teeth as f64), system.transverse_angle());
        let base_radius = pitch_radius * angle.cos();
        let cutter = system.cutter(shift)?;
        let refusal = |message: String, help: String| {
            let backlash = if system.backlash > 0.3 * module { "backlash" } else { "teeth" };
            let fault = Fault::new(&[&tip_key, "shift", "center_distance", backlash], message, help);
            fault.trying("backlash", steps(system.backlash, 0.0).into_iter().filter(|_| backlash == "backlash"))
        };
        if pitch_radius + cutter.tip < 0.05 * module {
            let help = format!("its root diameter would be {} mm", short(2.0 * (pitch_radius + cutter.tip)));
            return Err(refusal(format!("the {name}'s tooth gaps reach its axis"), help));
        }

        let station = -PI * pitch_radius / teeth as f64;
        let cut = Cut { centrode: PitchCircle(pitch_radius), cutter, station, side: 1.0 };
        let junction = cut.junction();
        let form_radius = cut.flank_at(junction.height).point.norm();
        let standard_tip = pitch_radius + module * (1.0 + shift + tip_shortening);
        let tip_radius = keys.tip_diameter.map_or(standard_tip, |diameter| diameter / 2.0);
        if tip_radius < form_radius + 0.02 * module {
            let (form, tip) = (2.0 * form_radius, 2.0 * tip_radius);
            let help =
                format!("the involute starts at a diameter of {} mm, and the tip is at {} mm", short(form), short(tip));
            let tips = keys.tip_diameter.map(|_| short(2.0 * standard_tip));
            return Err(refusal(format!("the {name}'s teeth have no flank"), help).trying(&tip_key, tips));
        }

        let mut top = ((tip_radius.powi(2) - base_radius.powi(2)).sqrt() - pitch_radius * angle.sin()) * angle.sin();
        let land = |height: f64| {
            let point = cut.flank_at(height).point;
            -2.0 * bearing(point) * point.norm()
        };
        let thin = first_negative(|height| land(height) - THIN_TIP * module, junction.height, top, 16);
        let pointed = first_negative(|height| land(height) - 2.0 * NARROWEST, junction.height, top, 16);
        let diameter = |height: f64| 2.0 * cut.flank_at(height).point.norm();
        match thin {
            Some(thin) if may_blunt && keys.tip_diameter.is_none() && thin > junction.height + 0.1 * module => {
                top = thin;
                let diameter = short(diameter(top));
                let message =
                    format!("the {name}'s tips are shortened to a diameter of {diameter} mm to keep them blunt");
                notes.warn(Concern::ShortenedTip, message);
            }
            Some(thin) => {
                if let Some(pointed) = pointed {
                    let (pointed, tip) = (short(diameter(pointed)), short(2.0 * tip_radius));
                    let help = format!("the flanks meet at a diameter of {pointed} mm, below the tip at {tip} mm");
                    let tips = steps(diameter(thin), 2.0 * form_radius);
                    return Err(refusal(format!("the {name}'s teeth are pointed"), help).trying(&tip_key, tips));
                }
                if land(top) < 0.999 * THIN_TIP * module {
                    let land = short(land(top));
                    let message =
                        format!("the {name}'s tips are only {land} mm thick; a smaller `{tip_key}` blunts them");
                    notes.warn(Concern::ThinTip, message);
                }
            }
            None => {}
        }

        let toothing =
            Toothing { teeth, pitch_radius, side: vec![cut.fillet(junction), cut.involute(junction.height, top)] };
        if toothing.neck() < 0.02 * module {
            let help = "the fillets of its two sides meet".to_owned();
            return Err(refusal(format!("undercut severs the {name}'s teeth"), help));
        }
        if junction.undercut {
            let message = format!(
                "the {name} is undercut up to a diameter of {} mm; a shift of {} avoids that, as does \
                 `shift = \"auto\"`",
                short(2.0 * form_radius),
                system.least_shift(teeth)?
            );
            notes.warn(Concern::Undercut, message);
        }
        notes.set_default(&tip_key, 2.0 * toothing.tip_radius());
        Self::new(system, gear, toothing, shift)
    }

    /// The gear whose side is a fillet and an involute, once its tips are relieved.
    pub fn new(system: &System, keys: &GearKeys, mut toothing: Toothing, shift: f64) -> Result<Self, Fault> {
        let (name, involute) = (keys.part.name, toothing.side[1].clone());
        let (base_radius, form_radius) =
            (toothing.pitch_radius * system.transverse_angle().cos(), involute.point(0.0).norm());
        if let Some(TipRelief { depth, length }) = system.tip_relief {
            let (tip, flank) = (toothing.tip_radius(), involute.clone());
            let below = move |point: crate::geometry::Vec2| (tip - point.norm()) * (tip - form_radius).signum();
            let start = root(|u| below(flank.point(u)) - length, 0.02, 1.0, 1e-14).ok_or_else(|| {
                let help = format!("the {name}'s flank is {} mm high", short((tip - form_radius).abs()));
                Fault::new(&["tip_relief_length", "tip_relief"], "the tip relief is longer than the flank", help)
                    .trying("tip_relief_length", steps((tip - form_radius).abs() / 2.0, 0.0))
            })?;
            let (top, turn) = (involute.between(start, 1.0), depth / (base_radius * system.base_helix().cos()));
            let relieved =
                Curve::through(move |u| Turn::new(turn * (1.0 - below(top.point(u)) / length).powi(2)) * top.point(u));
            toothing.side.splice(1.., [involute.between(0.0, start), relieved]);
            if toothing.tip_land() < 2.0 * NARROWEST {
                let fault = Fault::new(
                    &["tip_relief"],
                    format!("the tip relief points the {name}'s teeth"),
                    "it is taken off both flanks",
                );
                return Err(fault.trying("tip_relief", steps(depth.min(0.1 * system.module), 0.0)));
            }
        }
        Ok(Self { name, toothing, involute, shift, base_radius, form_radius })
    }

    /// The flank as it is made, from the fillet to the tip.
    pub fn working_flank(&self) -> Curve {
        match self.toothing.side[1..].to_vec()[..] {
            [ref lower, ref upper] => {
                let (lower, upper) = (lower.clone(), upper.clone());
                Curve::free(move |u| if u < 0.75 { lower.at(u / 0.75) } else { upper.at(4.0 * u - 3.0) })
            }
            _ => self.involute.clone(),
        }
    }

    /// The lengths unwound from the base circle at the start and the end of the involute.
    pub fn unwound(&self) -> [f64; 2] {
        [self.form_radius, self.toothing.tip_radius()]
            .map(|radius| (radius.powi(2) - self.base_radius.powi(2)).max(0.0).sqrt())
    }

    /// The part, which has this `index` in its assembly, and its core. `hand` is 1 for right and −1 for left.
    pub fn part(
        &self,
        system: &System,
        keys: &GearKeys,
        index: usize,
        hand: f64,
        notes: &mut Notes,
    ) -> Result<(Part, Core), Fault> {
        let mut figures = figures! {
            "base_diameter": Figure::length(2.0 * self.base_radius),
            "form_diameter": Figure::length(2.0 * self.form_radius),
            "shift": Figure::ratio(self.shift),
        };
        if keys.is_inspected {
            figures.extend(inspection::measure(self, system, keys, notes)?);
        }
        let (mut part, radius) =
            (self.toothing.part(self.name, &system.helix, hand, figures)?, self.toothing.core_radius(&system.helix));
        let core = match keys.is_ring {
            true => Core::rim(index, &keys.part, &mut part, radius, keys.outer_diameter, system.module, notes)?,
            false => Core::new(index, &keys.part, radius, system.module),
        };
        Ok((part, core))
    }
}
