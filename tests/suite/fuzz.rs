//! Damaged designs and tables, and extreme values: each is built or refused, and nothing panics.
//!
//! `PROPTEST_CASES` sets how many damaged files are tried.

use gearwright::{Design, Error, Model};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use rayon::prelude::*;
use serde_json::Value;

use crate::common::*;
use crate::schema::{SchemaFamily, SchemaKey, as_json, schema_families};

const SCRAPS: [&str; 16] = ["", "\n", "-", ".", ",", ";", "\"", "[", "]", "=", "0", "e9", "nan", "é", "\0", "\t"];
/// Values that no key takes.
const IMPOSSIBLE: [&str; 4] = ["nan", "-inf", "[1e300, 1e300]", "1979-05-27"];
/// Words of the errors which show that a value never reached the geometry.
const NOT_TRIED: [&str; 4] = ["unknown key", "does not use", "cannot have this value", "the design needs"];

fn damaged(text: &str, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (place, length, scrap) in edits {
        let start = place.index(bytes.len());
        bytes.splice(start..(start + length).min(bytes.len()), scrap.bytes());
    }
    bytes
}

fn is_answered(design: Result<Design, Error>) -> Result<(), TestCaseError> {
    let outcome = design.and_then(|design| Model::build(&design));
    prop_assert!(matches!(outcome, Ok(_) | Err(Error::Design(_))), "{outcome:?}");
    Ok(())
}

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..3usize, select(&SCRAPS[..])), 1..5)
}

fn templates() -> impl Strategy<Value = &'static str> {
    select(gearwright::families().filter_map(gearwright::template).collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn damaged_designs(template in templates(), edits in edits()) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, damaged(template, &edits)).unwrap();
        is_answered(Design::read(&file))?;
    }

    #[test]
    fn damaged_tables(edits in edits()) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, damaged(include_str!("../../fixtures/feeder.csv"), &edits)).unwrap();
        let mut design = design("family=noncircular law=table center_distance=80 teeth=36 width=5");
        design.set(&format!("table='{}'", file.path().display())).unwrap();
        is_answered(Ok(design))?;
    }
}

/// Settings that a key needs beside its family's template and the required keys of its table.
struct Companions {
    /// The key, or the start of its name. A `*` stands for the table of a part.
    of: &'static str,
    /// Keys of the template that must go, or the starts of their names.
    without: &'static [&'static str],
    with: &'static [&'static str],
}

const COMPANIONS: &[Companions] = &[
    Companions { of: "diametral_pitch", without: &["module"], with: &[] },
    Companions { of: "tip_relief_length", without: &[], with: &["tip_relief=0.02"] },
    Companions { of: "herringbone", without: &[], with: &["helix_angle=20"] },
    Companions { of: "hand", without: &[], with: &["helix_angle=20"] },
    Companions { of: "groove", without: &[], with: &["herringbone=true", "helix_angle=20"] },
    Companions { of: "gear.", without: &["pinion.", "wheel."], with: &["teeth=40", "gear.bore=10"] },
    Companions { of: "ring.", without: &["wheel."], with: &["internal=true", "teeth=20,60"] },
    Companions { of: "internal", without: &["wheel."], with: &["teeth=20,60"] },
    Companions { of: "*.hex", without: &["*.bore"], with: &[] },
    Companions { of: "load.", without: &[], with: &["load.wheel_torque=10"] },
    Companions { of: "load.pinion_torque", without: &["load.wheel_torque"], with: &[] },
    Companions { of: "amplitude", without: &["eccentricity"], with: &["law=asymmetric"] },
    Companions { of: "irregularity", without: &["eccentricity"], with: &["law=asymmetric"] },
    Companions { of: "formula", without: &["eccentricity"], with: &["law=formula"] },
    Companions { of: "table", without: &["eccentricity"], with: &["law=table"] },
];

/// Simpler designs than the templates, for the families that are slow to roll.
fn economies(family: &str) -> &'static [&'static str] {
    match family {
        "involute" => &["helix_angle=0"],
        "lock" => &["inserts=6,6", "pinion.bore=5", "wheel.bore=5"],
        "cycloidal-drive" => &["discs=1", "output_pins=3"],
        "noncircular" => &["teeth=19,19"],
        _ => &[],
    }
}

/// The settings of a design of `family` in which `key` is read, without the key itself.
fn context(family: &SchemaFamily, key: &SchemaKey) -> Vec<String> {
    let mut settings = Vec::new();
    add_settings("", &as_json(gearwright::template(&family.name).unwrap()), &mut settings);
    settings.extend(economies(&family.name).iter().map(|&setting| setting.to_owned()));
    if let Some(table) = key.table() {
        let required = family.keys.iter().filter(|other| other.is_required && other.table() == Some(table));
        settings.extend(required.map(|other| format!("{}={}", other.name, other.schema["examples"][0])));
    }
    let part = key.name.split('.').next().unwrap();
    let applies = |companions: &&Companions| key.name.starts_with(&companions.of.replace('*', part));
    let suits = |setting: &str, own: &SchemaKey| {
        setting.starts_with(&format!("{}=", own.name)) && (setting.contains(',') || own.schema["type"] != "array")
    };
    let is_of_family = |setting: &&str| family.keys.iter().any(|own| suits(setting, own));
    for companions in COMPANIONS.iter().filter(applies) {
        if companions.with.iter().all(is_of_family) {
            for start in companions.without {
                settings.retain(|setting| !setting.starts_with(&start.replace('*', part)));
            }
            settings.extend(companions.with.iter().map(|&setting| setting.to_owned()));
        }
    }
    settings
}

fn add_settings(prefix: &str, table: &Value, settings: &mut Vec<String>) {
    for (name, value) in table.as_object().unwrap() {
        match value {
            Value::Object(_) => add_settings(&format!("{prefix}{name}."), value, settings),
            _ => settings.push(format!("{prefix}{name}={value}")),
        }
    }
}

/// The values at the edges of what `schema` allows.
fn edges(schema: &Value) -> Vec<Value> {
    if let Some(choices) = schema["anyOf"].as_array() {
        return edges(&choices[0]);
    }
    if let Some(words) = schema["enum"].as_array() {
        return words.clone();
    }
    if let Some(length) = schema["maxItems"].as_u64() {
        return edges(&schema["items"]).into_iter().map(|edge| vec![edge; length as usize].into()).collect();
    }
    match &schema["type"] {
        _ if schema["minimum"].is_number() => vec![schema["minimum"].clone(), schema["maximum"].clone()],
        kind if kind == "boolean" || kind[0] == "boolean" => vec![true.into()],
        _ => ["", "0", "1e300", "1/0", "tan(phi)"].map(Value::from).into(),
    }
}

/// Tries the extremes of one key, and lists what went wrong.
fn complaints(family: &SchemaFamily, key: &SchemaKey) -> Vec<String> {
    let mut base = Design::new();
    for setting in context(family, key) {
        base.set(&setting).unwrap();
    }
    let build = |value: &str| {
        let mut design = base.clone();
        design.set(&format!("{}={value}", key.name)).unwrap();
        std::panic::catch_unwind(|| Model::build(&design).map(drop))
    };
    let mut complaints = Vec::new();
    let mut complain =
        |value: &str, outcome| complaints.push(format!("{}: {}={value}: {outcome:?}", family.name, key.name));
    // Only a key that is read can be blamed for its value.
    for value in IMPOSSIBLE {
        match build(value) {
            Ok(Err(Error::Design(error))) if error.message == format!("`{}` cannot have this value", key.name) => {}
            outcome => complain(value, outcome),
        }
    }
    for value in edges(&key.schema).iter().map(Value::to_string) {
        match build(&value) {
            Ok(Ok(())) => {}
            Ok(Err(Error::Design(error))) if !NOT_TRIED.iter().any(|words| error.message.contains(words)) => {}
            outcome => complain(&value, outcome),
        }
    }
    complaints
}

/// Every key of every family, at both ends of its range and beyond all ranges.
#[test]
fn extreme_values() {
    let mut all = Vec::new();
    for family in schema_families() {
        assert!(family.keys.iter().any(|key| key.table().is_some()), "{} has no tables", family.name);
        all.par_extend(family.keys.par_iter().flat_map(|key| complaints(&family, key)));
    }
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn a_vast_tip_on_a_lone_helical_gear_is_refused() {
    let words = "family=involute module=2 teeth=40 width=20 helix_angle=15 gear.tip_diameter=1e6";
    assert_eq!(refusal(&design(words)).key.as_deref(), Some("gear.tip_diameter"));
}
