//! The keys of the `lock` family.

use super::PartKeys;
use super::common::WIDTH;
use super::keys::{Keys, Number};

/// Two wheels whose rocking inserts interlock.
#[derive(Clone, Debug)]
pub struct Lock {
    /// In each row.
    pub inserts: [usize; 2],
    pub insert_radius: f64,
    pub rows: usize,
    pub width: f64,
    /// Between an insert and its socket, its groove and its neighbours.
    pub clearance: Option<f64>,
    pub parts: [PartKeys; 2],
}

impl Lock {
    pub fn read(keys: &mut Keys) -> Self {
        let help = "give the pinion's and the wheel's, each from 6 to 120, such as `inserts = [12, 18]`";
        keys.require("inserts", help);
        let inserts = keys.counts("inserts", 6..=120, 2..=2, help).map_or([12, 12], |counts| [counts[0], counts[1]]);
        let rows = keys.count("rows", 1..=2, 2).unwrap_or(1);
        keys.fill("rows", rows);
        Self {
            inserts,
            insert_radius: keys.required(&Number::length("insert_radius", 0.5..=1000.0, 5.0)),
            rows,
            width: keys.required(&WIDTH),
            clearance: keys.optional(&Number::length("clearance", 0.01..=100.0, 0.1)),
            parts: ["pinion", "wheel"].map(|name| PartKeys::plain(keys, name)),
        }
    }
}
