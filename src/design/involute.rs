//! The keys of the `involute` family.

use serde_json::Value;

use super::common::{CENTER_DISTANCE, MAX_TEETH};
use super::keys::{Keys, Number, items};
use super::{Fault, Helix, PartKeys};

/// A basic rack. Its lengths are in modules, and its addendum is 1.
#[derive(Clone, Copy, Debug)]
pub struct BasicRack {
    /// Normal, in radians.
    pub pressure_angle: f64,
    pub dedendum: f64,
    pub root_radius: f64,
}

impl BasicRack {
    pub fn read(keys: &mut Keys) -> Self {
        let pressure_angle = keys.or(&Number::angle("pressure_angle", 10.0..=35.0, 20.0), 20.0).to_radians();
        let iso_53 = [("A", (1.25, 0.38)), ("B", (1.25, 0.3)), ("C", (1.25, 0.25)), ("D", (1.4, 0.39))];
        let (dedendum, root_radius) = keys.choice("basic_rack", &iso_53);
        Self { pressure_angle, dedendum, root_radius }
    }
}

/// One gear's profile shift, as the design gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shift {
    Unset,
    /// Enough to avoid undercut.
    Auto,
    Given(f64),
}

/// One involute gear or a pair. The lists hold one item for each gear.
#[derive(Clone, Debug)]
pub struct Involute {
    /// Normal.
    pub module: f64,
    pub teeth: Vec<usize>,
    pub rack: BasicRack,
    pub helix: Helix,
    pub shifts: Vec<Shift>,
    pub center_distance: Option<f64>,
    pub parts: Vec<PartKeys>,
}

impl Involute {
    pub fn read(keys: &mut Keys) -> Self {
        Self::read_sizes(keys)
    }

    /// The keys that crowned gears have too.
    pub fn read_sizes(keys: &mut Keys) -> Self {
        let module = read_module(keys);
        let help = format!(
            "give whole numbers from 3 to {MAX_TEETH}: `teeth = 20` for one gear, `teeth = [20, 40]` for a pair"
        );
        keys.require("teeth", &help);
        let given = keys.counts("teeth", 3..=MAX_TEETH, 1..=2, &help);
        let teeth = given.clone().unwrap_or(vec![20, 40]);
        let rack = BasicRack::read(keys);
        let helix = Helix::read(keys, 60.0);
        let shifts = read_shifts(keys, teeth.len());
        let center_distance = keys.optional(&CENTER_DISTANCE);
        if center_distance.is_some() && teeth.len() == 1 {
            let help = format!("remove it, or name a mate: `teeth = [{}, 40]`", teeth[0]);
            keys.refuse(Fault::new(&["center_distance"], "one gear has no `center_distance`", help));
        }
        let names: &[&'static str] = match given.map(|teeth| teeth.len()) {
            Some(1) => &["gear"],
            Some(_) => &["pinion", "wheel"],
            // `teeth` is at fault, so no table is to be called unknown.
            None => &["pinion", "wheel", "gear"],
        };
        let parts = names.iter().map(|name| PartKeys::read(keys, name)).collect();
        Self { module, teeth, rack, helix, shifts, center_distance, parts }
    }
}

pub const MODULE: Number = Number::length("module", 0.05..=200.0, 2.0);

fn read_module(keys: &mut Keys) -> f64 {
    let module = keys.optional(&MODULE);
    let pitch = keys.optional(&Number::plain("diametral_pitch", 0.127..=508.0, 12.0));
    match (module, pitch) {
        (Some(module), Some(_)) => {
            let help = format!(
                "both set the tooth size; remove `diametral_pitch` and keep `module = {module}`, or the reverse"
            );
            keys.refuse(Fault::new(&["diametral_pitch"], "`module` and `diametral_pitch` are both given", help));
        }
        (None, None) => {
            keys.require("module", "give the tooth size as `module = 2` (mm) or `diametral_pitch = 12` (per inch)")
        }
        _ => {}
    }
    module.or(pitch.map(|pitch| 25.4 / pitch)).unwrap_or(MODULE.example)
}

fn read_shifts(keys: &mut Keys, gears: usize) -> Vec<Shift> {
    let shift = |value: &Value| match value {
        Value::String(word) => word.trim().eq_ignore_ascii_case("auto").then_some(Shift::Auto),
        _ => value.as_f64().filter(|shift| shift.abs() <= 5.0).map(Shift::Given),
    };
    let all = |value: &Value| match value {
        Value::String(_) => Some(vec![shift(value)?; gears]),
        _ => items(value).iter().map(shift).collect::<Option<Vec<_>>>().filter(|list| list.len() <= gears),
    };
    let example = if gears == 1 { "0.3" } else { "[0.3, -0.3]" };
    let help = format!(
        "give at most one number from -5 to 5 for each gear, such as `shift = {example}`, or `shift = \"auto\"`"
    );
    let mut shifts = keys.parse("shift", &help, all).unwrap_or_default();
    shifts.resize(gears, Shift::Unset);
    shifts
}
