//! What a family has to tell the user beside its parts' figures.

use super::Figures;

#[derive(Clone, Debug, Default)]
pub struct Notes {
    pub warnings: Vec<String>,
    /// The values that the family chose for dotted keys which the design leaves out.
    pub defaults: Figures,
    /// Further top-level tables of the report.
    pub tables: Figures,
}
