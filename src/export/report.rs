//! `report.json`: the design as it was built, and its figures.

use serde_json::Value;

use crate::analysis::Findings;
use crate::analysis::mass::Mass;
use crate::assembly::{Assembly, Figures, Mate, Part, figures};
use crate::design::{Spec, insert_dotted};
use crate::error::{DesignError, Error};

/// The version of the report's layout. Fields are only ever added within one version.
const FORMAT: u64 = 1;

/// The dimensions, measurements and warnings of a built design.
///
/// Its `Display` form is a short summary for a terminal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    pub(super) root: Value,
}

impl Report {
    pub(crate) fn new(spec: &Spec, assembly: &Assembly, findings: &Findings) -> Self {
        let mut design = spec.filled.clone();
        for (key, value) in &assembly.notes.defaults {
            insert_dotted(&mut design, key, value.clone());
        }
        let joined = |tables: &[&Figures]| tables.iter().flat_map(|&table| table.clone()).collect::<Figures>();
        let part = |((part, mass), more): ((&Part, &Mass), &Figures)| {
            (
                part.name.clone(),
                joined(&[&part.figures, more, &mass.figures(), &figures! { "section_z": part.section_z }]).into(),
            )
        };
        let mesh = |(mate, measured): (&Mate, &Figures)| {
            joined(&[
                &figures! { "bodies": ([mate.parts.first, mate.parts.second].map(|part| &assembly.parts[part].name)) },
                &mate.figures,
                measured,
            ])
        };
        let head = figures! {
            "format": FORMAT,
            "family": spec.family,
            "design": design,
            "warnings": ([&assembly.notes.warnings[..], &findings.warnings].concat()),
            "parts": assembly.parts.iter().zip(&findings.masses).zip(&findings.parts).map(part).collect::<Figures>(),
            "meshes": assembly.mates.iter().zip(&findings.mates).map(mesh).collect::<Vec<_>>(),
        };
        let mut root = joined(&[&head, &assembly.notes.tables, &findings.tables]).into();
        round_all(&mut root);
        Self { root }
    }

    /// Reads a `report.json` that this or an earlier release wrote.
    ///
    /// # Errors
    /// [`Error::Design`] if `text` is not such a report.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let refusal =
            |help: String| DesignError::new("this is not a report that gearwright can read", "report.json", help);
        let root: Value = serde_json::from_str(text).map_err(|error| refusal(error.to_string()))?;
        match root["format"].as_u64() {
            Some(FORMAT) => Ok(Self { root }),
            _ => Err(refusal(format!("its `format` is {}, and this release reads {FORMAT}", root["format"])).into()),
        }
    }

    /// The text of `report.json`.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.root)
    }

    /// The number at a dotted path, such as `parts.pinion.tip_diameter` or `meshes.0.backlash`.
    pub fn number(&self, path: &str) -> Option<f64> {
        self.root.pointer(&format!("/{}", path.replace('.', "/")))?.as_f64()
    }

    /// What is doubtful about the design, though it can be built.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.root["warnings"].as_array().into_iter().flatten().filter_map(Value::as_str)
    }
}

/// `value` to twelve digits, which hides the noise of arithmetic and nothing else.
pub fn rounded(value: f64) -> f64 {
    if value.abs() < 1e-13 { 0.0 } else { format!("{value:.11e}").parse().unwrap_or(value) }
}

fn round_all(value: &mut Value) {
    match value {
        Value::Number(number) if number.is_f64() => *value = number.as_f64().map(rounded).into(),
        Value::Array(items) => items.iter_mut().for_each(round_all),
        Value::Object(table) => table.values_mut().for_each(round_all),
        _ => {}
    }
}
