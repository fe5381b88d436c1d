//! The keys of the `noncircular` family.

use serde_json::Value;

use super::common::{CENTER_DISTANCE, MAX_LENGTH};
use super::formula::Formula;
use super::involute::MODULE;
use super::keys::{Keys, Number};
use super::table::{self, Row};
use super::{BasicRack, Fault, Helix, PartKeys, text};

/// The most teeth on a part whose teeth all differ.
pub const MAX_UNLIKE_TEETH: usize = 1000;
/// The most lobes on a pinion.
pub const MAX_LOBES: usize = 32;

/// The speed ratio of the wheel to the pinion, as the pinion turns.
#[derive(Clone, Debug)]
pub enum Law {
    Ellipsoidal { eccentricity: f64 },
    Asymmetric(Asymmetry),
    Formula(Formula),
    Table(Vec<Row>),
}

#[derive(Clone, Copy, Debug)]
pub enum Asymmetry {
    /// Karpov's B, in mm.
    Amplitude(f64),
    /// The range of the ratio over its mean.
    Irregularity(f64),
}

#[derive(Clone, Debug)]
pub struct Noncircular {
    pub law: Law,
    pub center_distance: f64,
    /// The pinion's turns for one of the wheel.
    pub ratio: f64,
    /// The periods of the law in one turn of the pinion.
    pub lobes: Option<usize>,
    pub module: Option<f64>,
    /// The pinion's and perhaps the wheel's; empty if they follow from the module.
    pub teeth: Vec<usize>,
    pub rack: BasicRack,
    /// Its angle counts only where `teeth` is given without `module`.
    pub helix: Helix,
    /// The diameter of the holes that show how the pair is assembled.
    pub timing_mark: Option<f64>,
    pub parts: [PartKeys; 2],
}

impl Noncircular {
    pub fn read(keys: &mut Keys) -> Self {
        let law = read_law(keys);
        let center_distance = keys.required(&CENTER_DISTANCE);
        let help = format!("give the pinion's count or both, from 5 to {MAX_UNLIKE_TEETH}, such as `teeth = [31, 31]`");
        let teeth = keys.counts("teeth", 5..=MAX_UNLIKE_TEETH, 1..=2, &help).unwrap_or_default();
        let implied = if let [pinion, wheel] = teeth[..] { wheel as f64 / pinion as f64 } else { 1.0 };
        let ratio = keys.or(&Number::plain("ratio", 0.02..=50.0, 1.0), implied);
        let lobes = keys.count("lobes", 1..=MAX_LOBES, 2);
        let module = keys.optional(&MODULE);
        let rack = BasicRack::read(keys);
        let is_derived = module.is_some() || teeth.is_empty();
        if is_derived {
            let help = "it follows from the module; to choose it, give `teeth` and no `module`, such as `teeth = 40`";
            keys.forbid("helix_angle", help);
        }
        let helix = if is_derived { Helix::read_but_for_angle(keys) } else { Helix::read(keys, 45.0) };
        let mark = Number::length("timing_mark", 0.01..=MAX_LENGTH, 1.5);
        let timing_mark = keys.has(mark.key).then_some(keys.zero_or(&mark));
        let parts = ["pinion", "wheel"].map(|name| PartKeys::without_tip(keys, name));
        Self { law, center_distance, ratio, lobes, module, teeth, rack, helix, timing_mark, parts }
    }
}

fn read_law(keys: &mut Keys) -> Law {
    type Reader = fn(&mut Keys) -> Option<Law>;
    let laws: [(&str, (Reader, &[&str])); 4] = [
        ("ellipsoidal", (ellipsoidal, &["eccentricity"])),
        ("asymmetric", (asymmetric, &["amplitude", "irregularity"])),
        ("formula", (formula, &["formula"])),
        ("table", (table, &["table"])),
    ];
    keys.require(
        "law",
        "choose from \"ellipsoidal\", \"asymmetric\", \"formula\", \"table\", such as `law = \"ellipsoidal\"`",
    );
    let (read, own) = keys.choice("law", &laws);
    for (name, (_, theirs)) in laws.iter().filter(|(_, (_, theirs))| *theirs != own) {
        for key in *theirs {
            keys.forbid(key, &format!("it belongs to `law = \"{name}\"`; this law takes `{}`", own.join("` or `")));
        }
    }
    read(keys).unwrap_or(Law::Ellipsoidal { eccentricity: 0.0 })
}

fn ellipsoidal(keys: &mut Keys) -> Option<Law> {
    Some(Law::Ellipsoidal { eccentricity: keys.required(&Number::length("eccentricity", 0.0..=MAX_LENGTH, 10.0)) })
}

fn asymmetric(keys: &mut Keys) -> Option<Law> {
    let amplitude = keys.optional(&Number::length("amplitude", 0.0..=MAX_LENGTH, 1.5)).map(Asymmetry::Amplitude);
    if amplitude.is_some() {
        keys.forbid("irregularity", "`amplitude` sets it already; keep one of the two");
    }
    let irregularity = keys.optional(&Number::plain("irregularity", 0.0..=10.0, 0.1)).map(Asymmetry::Irregularity);
    if irregularity.is_none() {
        keys.require("amplitude", "give `amplitude = 1.5` (mm) or `irregularity = 0.1`");
    }
    amplitude.or(irregularity).map(Law::Asymmetric)
}

fn formula(keys: &mut Keys) -> Option<Law> {
    let example = "such as `formula = \"1 + 0.16*cos(2*phi)\"`";
    let help = format!("give the speed ratio in `phi`, in radians, {example}");
    keys.require("formula", &help);
    let text = keys.parse("formula", &help, |value| {
        value.as_str().map(str::to_owned).or(value.as_f64().map(|it| it.to_string()))
    })?;
    let refusal =
        |reason| Fault::new(&["formula"], "the formula cannot be read", format!("{reason}; write one {example}"));
    Formula::parse(&text).map_err(|reason| keys.refuse(refusal(reason))).ok().map(Law::Formula)
}

fn table(keys: &mut Keys) -> Option<Law> {
    let help = "name a CSV file of angle in degrees and speed ratio, such as `table = \"ratio.csv\"`";
    keys.require("table", help);
    let name = keys.parse("table", help, |value: &Value| value.as_str().map(str::to_owned))?;
    let path = keys.path("table", &name);
    let refusal = |reason| Fault::new(&["table"], "the table cannot be read", format!("{}: {reason}", path.display()));
    text::read(&path)
        .and_then(|text| table::parse(&text))
        .map_err(|reason| keys.refuse(refusal(reason)))
        .ok()
        .map(Law::Table)
}
