//! Searches that end in designs: for a ratio and a load, and for the readings taken from a gear.
//!
//! They stand on top of the pipeline.
//! Closed forms narrow the choice, and whatever is offered has been built and rolled.

mod identify;
mod pitches;
mod size;

pub use identify::{Gauge, Identity, Readings};
pub use size::{Proposal, Sizing};

use crate::design::Design;
use crate::error::{DesignError, Error};

/// Refuses the `value` of an `option` unless it is within `range`.
fn check_range(option: &str, value: f64, range: std::ops::RangeInclusive<f64>) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    let help = format!("give a number from {} to {}", range.start(), range.end());
    Err(DesignError::new(format!("`{option}` cannot have this value"), format!("{option} {value}"), help).into())
}

/// Adds `KEY=VALUE` settings, whose lengths are in mm, to `design`.
fn with_settings(design: &Design, settings: impl IntoIterator<Item = String>) -> Result<Design, Error> {
    let mut design = design.clone();
    for setting in settings {
        design.set(&design.in_own_units(&setting))?;
    }
    Ok(design)
}
