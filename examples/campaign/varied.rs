//! Further keys for a design, drawn from the key table as `gearwright schema` prints it.

use std::collections::HashMap;

use serde_json::Value;

use crate::dice::{Dice, typed};

const MOST_KEYS: u32 = 3;
/// A number is its key's example times a factor up to the first of these, or in this share of draws up to the second.
const NEAR: f64 = 3.0;
const FAR: f64 = 30.0;
const SHARE_FAR: f64 = 0.2;
/// The lengths of the examples suit teeth of about this size.
const MODULE_OF_EXAMPLES: f64 = 2.0;

/// A train's keys are tried on its second stage, whose family is the first.
const STAGE: &str = "stage.1.";
/// These have one without `internal`.
const FAMILIES_WITH_RINGS: [&str; 2] = ["planetary", "cycloidal-drive"];
/// Keys, and the starts of the ordinary settings that they take the place of.
const RIVALS: [(&[&str], &[&str]); 4] = [
    (&["diametral_pitch", "circular_pitch", "transverse_module", "normal_module"], &["module="]),
    (&["relative_eccentricity"], &["eccentricity="]),
    (&["amplitude"], &["irregularity="]),
    (&["pin_diameter"], &["pin_radius="]),
];

struct Key {
    /// Dotted.
    name: String,
    schema: Value,
    /// The settings without which its table is incomplete.
    companions: Vec<String>,
}

/// The keys of each family.
pub struct KeyTable(HashMap<String, Vec<Key>>);

impl KeyTable {
    pub fn new() -> Self {
        let schema: Value = serde_json::from_str(&gearwright::schema()).expect("the schema is JSON");
        let family = |branch: &Value| {
            let mut keys = Vec::new();
            add_keys("", branch, &mut keys);
            add_keys(STAGE, &branch["properties"]["stage"]["items"]["anyOf"][0], &mut keys);
            (branch["title"].as_str().unwrap_or_default().to_owned(), keys)
        };
        Self(schema["oneOf"].as_array().into_iter().flatten().map(family).collect())
    }

    /// Adds a few keys of this `family` to the `settings` of a design whose teeth have this `module`.
    pub fn vary(&self, family: &str, module: f64, settings: &mut Vec<String>, dice: &mut Dice) {
        for _ in 0..dice.count(1..=MOST_KEYS) {
            let key = dice.pick(&self.0[family]);
            make_room(&key.name, settings);
            settings.extend(key.companions.iter().cloned());
            let scale = if key.schema["x-unit"] == "mm" { module / MODULE_OF_EXAMPLES } else { 1.0 };
            settings.push(format!("{}={}", key.name, value(&key.schema, &key.schema["examples"][0], scale, dice)));
        }
    }
}

/// Changes the `settings` of an ordinary pair so that they can have the key of this `name`.
fn make_room(name: &str, settings: &mut Vec<String>) {
    let (stage, name) = name.strip_prefix(STAGE).map_or(("", name), |own| (STAGE, own));
    let steps: Vec<_> = name.split('.').collect();
    let mut remove = |starts: &[&str]| {
        let is_one = |own: &str| starts.iter().any(|start| own.starts_with(start));
        settings.retain(|setting| !setting.strip_prefix(stage).is_some_and(is_one));
    };
    if let Some((_, rivals)) = RIVALS.iter().find(|(keys, _)| keys.contains(&name)) {
        remove(rivals);
    }
    if let [part, "hex" | "square" | "bearing", ..] = steps[..] {
        remove(&[&format!("{part}.bore"), &format!("{part}.keyway")]);
    }
    if steps.contains(&"gear") {
        remove(&["pinion.", "wheel.", "shift", "internal"]);
        // The pinion alone.
        for teeth in settings.iter_mut().filter(|setting| setting.starts_with(&format!("{stage}teeth="))) {
            teeth.truncate(teeth.find(',').unwrap_or(teeth.len()));
        }
    } else if steps.contains(&"ring") && !FAMILIES_WITH_RINGS.iter().any(|family| settings[0].ends_with(family)) {
        settings.retain(|setting| !setting.starts_with("wheel."));
        settings.push(format!("{stage}internal=true"));
    }
}

fn add_keys(prefix: &str, table: &Value, keys: &mut Vec<Key>) {
    let is_inner = !["", STAGE].contains(&prefix);
    let required = table["required"].as_array().into_iter().flatten().filter_map(Value::as_str).filter(|_| is_inner);
    let setting = |name: &str| format!("{prefix}{name}={}", table["properties"][name]["examples"][0]);
    let companions: Vec<_> = required.map(setting).collect();
    for (name, schema) in table["properties"].as_object().into_iter().flatten() {
        if !["family", "stage"].contains(&name.as_str()) && schema["type"] != "object" {
            keys.push(Key { name: format!("{prefix}{name}"), schema: schema.clone(), companions: companions.clone() });
        }
        add_keys(&format!("{prefix}{name}."), schema, keys);
    }
}

/// A value that `schema` allows, of the size of its `example` times `scale`.
fn value(schema: &Value, example: &Value, scale: f64, dice: &mut Dice) -> Value {
    if let Some(forms) = schema["anyOf"].as_array() {
        let word = forms.iter().map(|form| &form["const"]).find(|word| !word.is_null());
        return word
            .filter(|_| dice.chance(SHARE_FAR))
            .cloned()
            .unwrap_or_else(|| value(&forms[0], example, scale, dice));
    }
    if let Some(words) = schema["enum"].as_array() {
        return dice.pick(words).clone();
    }
    match (example, schema["minimum"].as_f64().zip(schema["maximum"].as_f64())) {
        (Value::Array(items), _) => items.iter().map(|item| value(&schema["items"], item, scale, dice)).collect(),
        (Value::Bool(_), _) => dice.chance(1.0 - SHARE_FAR).into(),
        (Value::Number(size), Some((least, most))) => {
            let spread = if dice.chance(SHARE_FAR) { FAR } else { NEAR };
            let sign = if least < 0.0 && dice.chance(0.5) { -1.0 } else { 1.0 };
            let number = typed(sign * scale * size.as_f64().unwrap_or(1.0) * dice.factor(spread)).clamp(least, most);
            if schema["type"] == "integer" { (number.round() as i64).into() } else { number.into() }
        }
        _ => example.clone(),
    }
}
