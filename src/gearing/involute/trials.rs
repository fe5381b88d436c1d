//! The other values that are worth a try when an involute gear is refused.

use super::shifts::total_teeth;
use super::system::System;
use crate::design::GearKeys;
use crate::design::keys::common::{CENTER_DISTANCE, TEETH};
use crate::design::keys::gear::SHIFT;
use crate::fault::{Fault, short, steps};

/// A gear with more shift than this is likelier to be pointed than undercut, so less is tried.
const LARGE_SHIFT: f64 = 0.5;
/// The usual range of an external gear's shift, towards one end of which it is tried.
const LEAST_SHIFT: f64 = -0.5;
const MOST_SHIFT: f64 = 1.0;
/// A ring's shift is tried down to this. It opens its gaps, and draws its tips back from the pinion.
const LEAST_RING_SHIFT: f64 = -2.0;
/// The most teeth that are added to a gear.
const MOST_ADDED_TEETH: usize = 29;

/// Adds other shifts of the gear `index` to what `fault` tries, and then other tooth counts, or
/// other centre distances if the design gives a `distance`.
pub fn with_shifts(
    fault: Fault,
    system: &System,
    gears: &[GearKeys],
    shifts: &[f64],
    distance: Option<f64>,
    index: usize,
) -> Fault {
    let target = if gears[index].is_ring {
        LEAST_RING_SHIFT
    } else if shifts[index] > LARGE_SHIFT {
        LEAST_SHIFT
    } else {
        MOST_SHIFT
    };
    let tried = steps(shifts[index], target).into_iter();
    if let Some(distance) = distance {
        // The second shift follows from the first, so only that is given.
        let first = tried.map(|shift| if index == 0 { shift } else { short(shifts[0] + shifts[1] - shift) });
        let standard = system.pitch_radius(total_teeth(gears)).abs();
        return fault
            .trying(SHIFT, first.map(|shift| format!("[{shift:?}]")))
            .trying(CENTER_DISTANCE, steps(distance, standard));
    }
    let shifts: Vec<_> = shifts.iter().copied().map(short).collect();
    let teeth: Vec<_> = gears.iter().map(|gear| gear.teeth).collect();
    fault
        .trying(SHIFT, tried.map(|shift| list_with(&shifts, index, shift)))
        .trying(TEETH, (1..=MOST_ADDED_TEETH).map(|added| list_with(&teeth, index, teeth[index] + added)))
}

/// `list` as a design writes it, with `item` at `index`.
fn list_with<T: Copy + std::fmt::Debug>(list: &[T], index: usize, item: T) -> String {
    let mut changed = list.to_vec();
    changed[index] = item;
    format!("{changed:?}")
}
