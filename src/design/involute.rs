//! The keys of the `involute` family.

use serde_json::Value;

use super::common::{CENTER_DISTANCE, MAX_LENGTH, MAX_TEETH};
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

/// The relief of the tips, which grows with the square of the way towards them.
#[derive(Clone, Copy, Debug)]
pub struct TipRelief {
    /// At the tip, along the flank normal.
    pub depth: f64,
    /// Radial.
    pub length: f64,
}

/// What all the gears of an involute design share.
#[derive(Clone, Copy, Debug)]
pub struct Cutting {
    /// Normal.
    pub module: f64,
    pub rack: BasicRack,
    pub helix: Helix,
    pub tip_relief: Option<TipRelief>,
}

impl Cutting {
    pub fn read(keys: &mut Keys) -> Self {
        Self {
            module: read_module(keys),
            rack: BasicRack::read(keys),
            helix: Helix::read(keys, 60.0),
            tip_relief: None,
        }
    }

    pub fn with_tip_relief(self, keys: &mut Keys) -> Self {
        let depth = keys.zero_or(&Number::length("tip_relief", 0.0005..=20.0, 0.02));
        if depth == 0.0 {
            keys.forbid("tip_relief_length", "it needs `tip_relief`, such as `tip_relief = 0.02`");
            return self;
        }
        let length = keys.or(&Number::length("tip_relief_length", 0.005..=400.0, 0.8), 0.4 * self.module);
        Self { tip_relief: Some(TipRelief { depth, length }), ..self }
    }
}

/// What is particular to one involute gear.
#[derive(Clone, Debug)]
pub struct GearKeys {
    pub teeth: usize,
    pub shift: Shift,
    pub is_ring: bool,
    pub part: PartKeys,
    pub outer_diameter: Option<f64>,
    /// Whether its report has inspection figures.
    pub is_inspected: bool,
    pub span_teeth: Option<usize>,
    pub ball_diameter: Option<f64>,
}

impl GearKeys {
    /// Reads `shift` and the tables of these gears, each a name and a tooth count.
    pub fn read_all(keys: &mut Keys, gears: &[(&'static str, usize)], is_inspected: bool) -> Vec<Self> {
        let shifts = read_shifts(keys, gears.len());
        let read = |(&(name, teeth), shift): (&(&'static str, usize), Shift)| {
            let is_ring = name == "ring";
            let mut length = |key: &str, applies: bool, example: f64| {
                applies
                    .then(|| {
                        keys.optional(&Number::length(&format!("{name}.{key}"), 0.01..=10.0 * MAX_LENGTH, example))
                    })
                    .flatten()
            };
            let (tip_diameter, outer_diameter) =
                (length("tip_diameter", true, 44.0), length("outer_diameter", is_ring, 120.0));
            let ball_diameter = length("ball_diameter", is_inspected, 3.5);
            let span_teeth =
                is_inspected.then(|| keys.count(&format!("{name}.span_teeth"), 1..=MAX_TEETH, 3)).flatten();
            let part = PartKeys {
                tip_diameter,
                ..if is_ring { PartKeys::of_ring(keys, name) } else { PartKeys::without_tip(keys, name) }
            };
            Self { teeth, shift, is_ring, part, outer_diameter, is_inspected, span_teeth, ball_diameter }
        };
        gears.iter().zip(shifts).map(read).collect()
    }
}

/// One involute gear or a pair.
#[derive(Clone, Debug)]
pub struct Involute {
    pub cutting: Cutting,
    pub gears: Vec<GearKeys>,
    pub center_distance: Option<f64>,
}

impl Involute {
    pub fn read(keys: &mut Keys) -> Self {
        let is_internal = keys.flag("internal");
        let design = Self::read_sizes(keys, if is_internal { "ring" } else { "wheel" }, true);
        if is_internal && !matches!(&design.gears[..], [pinion, ring] if ring.teeth > pinion.teeth) {
            let fault = Fault::new(
                &["teeth"],
                "an internal pair needs a ring with more teeth than its pinion",
                "the pinion's count comes first",
            );
            keys.refuse(
                fault.trying("teeth", [format!("[{}, {}]", design.gears[0].teeth, design.gears[0].teeth + 30)]),
            );
        }
        Self { cutting: design.cutting.with_tip_relief(keys), ..design }
    }

    /// The keys that crowned gears have too. The second gear is called `mate`.
    pub fn read_sizes(keys: &mut Keys, mate: &'static str, is_inspected: bool) -> Self {
        let help = format!(
            "give whole numbers from 3 to {MAX_TEETH}: `teeth = 20` for one gear, `teeth = [20, 40]` for a pair"
        );
        keys.require("teeth", &help);
        let gears = match keys.counts("teeth", 3..=MAX_TEETH, 1..=2, &help).as_deref() {
            Some(&[teeth]) => vec![("gear", teeth)],
            Some(&[pinion, wheel]) => vec![("pinion", pinion), (mate, wheel)],
            // `teeth` is at fault, so no table is to be called unknown.
            _ => vec![("pinion", 20), (mate, 40), ("gear", 20)],
        };
        let (cutting, center_distance) = (Cutting::read(keys), keys.optional(&CENTER_DISTANCE));
        if let [(_, teeth)] = gears[..] {
            keys.forbid("center_distance", &format!("remove it, or name a mate: `teeth = [{teeth}, 40]`"));
        }
        Self { cutting, gears: GearKeys::read_all(keys, &gears, is_inspected), center_distance }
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
