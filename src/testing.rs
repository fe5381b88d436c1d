//! Shared by the unit tests.

use crate::assembly::Assembly;
use crate::design::Design;
use crate::model::Draft;

/// The assembly of a design written as settings with spaces between them.
pub fn assembly(settings: &str) -> Assembly {
    let mut design = Design::new();
    for setting in settings.split_whitespace() {
        design.set(setting).unwrap();
    }
    Draft::of(&design).unwrap().assembly
}
