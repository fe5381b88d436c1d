//! `report.json`: the design as it was built, and its figures.

use serde_json::{Value, json};

use crate::assembly::{Assembly, Figures};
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
    /// `parts` and `mates` hold what was measured on each, and `more` the further top-level tables.
    pub(crate) fn new(
        spec: &Spec,
        assembly: &Assembly,
        parts: Vec<Figures>,
        mates: Vec<Figures>,
        more: Figures,
    ) -> Self {
        let mut design = spec.filled.clone();
        for (key, value) in &assembly.notes.defaults {
            insert_dotted(&mut design, key, value.clone());
        }
        let joined = |first: &Figures, second: Figures| first.clone().into_iter().chain(second).collect::<Figures>();
        let part =
            |(part, measured): (&crate::assembly::Part, _)| (part.name.clone(), joined(&part.figures, measured).into());
        let mut meshes = Vec::new();
        for (mate, measured) in assembly.mates.iter().zip(mates) {
            let names = mate.bodies.map(|body| &assembly.parts[assembly.bodies[body].part].name);
            let mut mesh = Figures::from_iter([("bodies".to_owned(), json!(names))]);
            mesh.extend(joined(&mate.figures, measured));
            meshes.push(mesh);
        }
        let head = crate::assembly::figures! {
            "format": FORMAT,
            "family": spec.family,
            "design": design,
            "warnings": assembly.notes.warnings,
            "parts": assembly.parts.iter().zip(parts).map(part).collect::<Figures>(),
            "meshes": meshes,
        };
        let mut root = joined(&head, more).into();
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
