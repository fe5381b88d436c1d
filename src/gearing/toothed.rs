//! What a family hands back.

use super::shaft::Core;
use crate::assembly::Assembly;

/// An assembly whose parts have their teeth, but no bores, hubs, holes or chamfers yet.
pub struct Toothed {
    pub assembly: Assembly,
    /// Where those may go.
    pub cores: Vec<Core>,
}
