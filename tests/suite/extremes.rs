//! Extreme values of every key: each is built or refused, and nothing panics.

use gearwright::{Error, ExportOptions, Model};
use rayon::prelude::*;
use serde_json::Value;

use crate::common::*;
use crate::contexts::context;
use crate::schema::{SchemaFamily, SchemaKey, schema_families};

/// Values that no key takes.
const IMPOSSIBLE: [&str; 4] = ["nan", "-inf", "[1e300, 1e300]", "1979-05-27"];
/// Words of the errors which show that a value never reached the geometry.
const NOT_TRIED: [&str; 4] = ["unknown key", "does not use", "cannot have this value", "the design needs"];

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
    let base = context(family, key);
    let build = |value: &str| {
        let mut design = base.clone();
        design.set(&format!("{}={value}", key.name)).unwrap();
        std::panic::catch_unwind(|| Model::build(&design)?.check(&ExportOptions::default()))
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
