//! Shared by the unit tests.

use proptest::test_runner::{Config, RngSeed};

use crate::assembly::{Assembly, Part, Surfaces};
use crate::design::Design;
use crate::model::Draft;
use crate::solid::Solid;

/// The assembly of a design written as settings with spaces between them, unless its family refuses it.
pub fn try_assembly(settings: &str) -> Option<Assembly> {
    let mut design = Design::new();
    for setting in settings.split_whitespace() {
        design.set(setting).unwrap();
    }
    Some(Draft::of(&design).ok()?.assembly)
}

pub fn assembly(settings: &str) -> Assembly {
    try_assembly(settings).unwrap_or_else(|| panic!("{settings} is refused"))
}

pub fn solid(part: &Part) -> Solid {
    Solid::of(part, &Surfaces::of(part).unwrap()).unwrap()
}

/// Property tests that give the same `cases` on every run, or as many as `PROPTEST_CASES` says.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(2), failure_persistence: None, max_shrink_iters: 0, ..Config::default() }
}
