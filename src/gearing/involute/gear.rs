//! One external involute gear, as a basic rack cuts it.

use std::f64::consts::PI;

use crate::assembly::{Figures, Notes, figures};
use crate::design::{BasicRack, Fault, Helix, PartKeys, short, steps};
use crate::gearing::envelope::{Cut, Cutter, PitchCircle};
use crate::gearing::round::Toothing;
use crate::gearing::{Meshing, NARROWEST};
use crate::geometry::bearing;
use crate::geometry::roots::first_negative;

/// A tip thinner than this many modules is likely to chip.
const THIN_TIP: f64 = 0.2;

/// What gears must share in order to mesh.
#[derive(Clone, Copy, Debug)]
pub struct System {
    /// Normal.
    pub module: f64,
    pub rack: BasicRack,
    pub helix: Helix,
    pub backlash: f64,
}

impl System {
    pub fn pitch_radius(&self, teeth: f64) -> f64 {
        self.module * teeth / self.helix.angle.cos() / 2.0
    }

    pub fn transverse_angle(&self) -> f64 {
        (self.rack.pressure_angle.tan() / self.helix.angle.cos()).atan()
    }

    pub fn base_helix(&self) -> f64 {
        (self.helix.angle.sin() * self.rack.pressure_angle.cos()).asin()
    }

    /// In the transverse section.
    pub fn base_pitch(&self) -> f64 {
        2.0 * PI * self.pitch_radius(1.0) * self.transverse_angle().cos()
    }

    pub fn axial_pitch(&self) -> f64 {
        PI * self.module / self.helix.angle.sin()
    }

    /// The report's figures of a mesh.
    pub fn mesh_figures(&self, distance: f64, working_angle: f64, contact_ratio: f64, notes: &mut Notes) -> Figures {
        let overlap_ratio = self.helix.run() / self.axial_pitch();
        let (module, helix_angle) = (self.module, self.helix.angle);
        Meshing { distance, module, helix_angle, working_angle, contact_ratio, overlap_ratio }.figures(notes)
    }

    pub fn cutter(&self, shift: f64) -> Result<Cutter, Fault> {
        Cutter::new(&self.rack, self.module, self.helix.angle, shift, self.backlash)
    }

    /// The least shift at which a gear of `teeth` is free of undercut, rounded up to a thousandth.
    pub fn least_shift(&self, teeth: usize) -> Result<f64, Fault> {
        let cusp = -self.pitch_radius(teeth as f64) * self.transverse_angle().sin().powi(2);
        Ok(((cusp - self.cutter(0.0)?.flank_start()) / self.module * 1e3 + 1e-6).ceil() / 1e3)
    }
}

/// What is settled about a gear before it is cut.
pub struct Blank<'a> {
    pub keys: &'a PartKeys,
    pub teeth: usize,
    pub shift: f64,
    /// In modules, never positive.
    pub tip_shortening: f64,
    /// Whether a thin tip is shortened unasked, because gearwright chose the shift that caused it.
    pub may_blunt: bool,
}

pub struct Gear {
    pub name: &'static str,
    /// Its side is the fillet and then the involute.
    pub toothing: Toothing,
    pub shift: f64,
    pub base_radius: f64,
    /// Where the involute starts.
    pub form_radius: f64,
}

impl Gear {
    pub fn cut(system: &System, blank: &Blank, notes: &mut Notes) -> Result<Self, Fault> {
        let Blank { keys, teeth, shift, .. } = *blank;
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
        let standard_tip = pitch_radius + module * (1.0 + shift + blank.tip_shortening);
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
            Some(thin) if blank.may_blunt && keys.tip_diameter.is_none() && thin > junction.height + 0.1 * module => {
                top = thin;
                let diameter = short(diameter(top));
                notes
                    .warnings
                    .push(format!("the {name}'s tips are shortened to a diameter of {diameter} mm to keep them blunt"));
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
                    notes
                        .warnings
                        .push(format!("the {name}'s tips are only {land} mm thick; a smaller `{tip_key}` blunts them"));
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
            notes.warnings.push(format!(
                "the {name} is undercut up to a diameter of {} mm; a shift of {} avoids that, as does `shift = \"auto\"`",
                short(2.0 * form_radius),
                system.least_shift(teeth)?
            ));
        }
        notes.defaults.insert(tip_key, (2.0 * toothing.tip_radius()).into());
        Ok(Self { name, toothing, shift, base_radius, form_radius })
    }

    /// The lengths unwound from the base circle at the start and the end of the involute.
    pub fn unwound(&self) -> [f64; 2] {
        [self.form_radius, self.toothing.tip_radius()]
            .map(|radius| (radius.powi(2) - self.base_radius.powi(2)).max(0.0).sqrt())
    }

    pub fn figures(&self) -> Figures {
        figures! { "base_diameter": 2.0 * self.base_radius, "form_diameter": 2.0 * self.form_radius, "shift": self.shift }
    }
}
