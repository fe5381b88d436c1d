//! The shared vocabulary: parts made of exact patches, the bodies that use them, and their motion.
//!
//! Families write it. Every solid, mesh, section and check is read from it, so they cannot disagree.

mod flanks;
mod joints;
mod motion;
mod part;
mod wall;

pub use flanks::{Flank, Flanks};
pub use joints::Joint;
pub use motion::{Body, Carrier, Mate, Motion, Pose};
pub use part::Part;
use serde_json::{Map, Value};
pub use wall::{Patch, Sweep, Wall};

use crate::design::Fault;

/// Named figures for the report, in the order in which they are shown.
pub type Figures = Map<String, Value>;

/// Builds [`Figures`] from `"name": value` pairs.
macro_rules! figures {
    ($($name:literal: $value:expr),* $(,)?) => {
        $crate::assembly::Figures::from_iter([$(($name.to_owned(), serde_json::json!($value))),*])
    };
}
pub(crate) use figures;

/// Everything that a family makes of a design.
pub struct Assembly {
    pub parts: Vec<Part>,
    pub bodies: Vec<Body>,
    pub motion: Motion,
    pub mates: Vec<Mate>,
    /// The refusal to give if the bodies turn out to overlap. The rolling check adds the help.
    pub interference: Fault,
    pub notes: Notes,
    /// `None` where the bodies turn at constant ratios.
    pub varying_ratio: Option<RatioLaw>,
    /// `None` unless it is a pair of constant ratio on parallel axes.
    pub flanks: Option<Flanks>,
}

/// The second body's speed over the first's, and its first two derivatives, at an angle of the first.
pub type RatioLaw = std::sync::Arc<dyn Fn(f64) -> [f64; 3] + Send + Sync>;

impl Assembly {
    pub fn new(
        bodies: Vec<Body>,
        parts: Vec<Part>,
        motion: Motion,
        mates: Vec<Mate>,
        interference: Fault,
        notes: Notes,
    ) -> Self {
        Self { parts, bodies, motion, mates, interference, notes, varying_ratio: None, flanks: None }
    }
}

/// What a family has to tell the user beside its parts' figures.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    pub warnings: Vec<String>,
    /// The values that the family chose for dotted keys which the design leaves out.
    pub defaults: Figures,
    /// Further top-level tables of the report.
    pub tables: Figures,
}
