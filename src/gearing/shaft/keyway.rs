//! The size of a keyway: the design's own, or a standard's.

use crate::assembly::Notes;
use crate::design::keys::grip::{KEYWAY, KEYWAY_COUNT, KEYWAY_DEPTH, KEYWAY_WIDTH};
use crate::design::{INCH, KeywaySize, PartKeys, Units};
use crate::fault::{Fault, short, steps};

/// The widest keyway, as a share of the bore. At the whole its sides would miss the bore.
const WIDEST_KEYWAY: f64 = 0.9;
/// The bore over the width, and over the depth, of DIN 6885's small keyways.
const BORE_PER_KEYWAY_WIDTH: f64 = 3.0;
const BORE_PER_KEYWAY_DEPTH: f64 = 7.0;
/// A bore that passes the end of a row by less than this many inches does so only by rounding.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy)]
pub struct Keyway {
    pub width: f64,
    /// In the hub, from the circle of the bore.
    pub depth: f64,
}

struct StandardKeyway {
    largest_bore: f64,
    width: f64,
    depth: f64,
}

/// DIN 6885-1 is for bores over this size.
const SMALLEST_KEYED_BORE: f64 = 6.0;
const DIN_6885: [StandardKeyway; 26] = [
    StandardKeyway { largest_bore: 8.0, width: 2.0, depth: 1.0 },
    StandardKeyway { largest_bore: 10.0, width: 3.0, depth: 1.4 },
    StandardKeyway { largest_bore: 12.0, width: 4.0, depth: 1.8 },
    StandardKeyway { largest_bore: 17.0, width: 5.0, depth: 2.3 },
    StandardKeyway { largest_bore: 22.0, width: 6.0, depth: 2.8 },
    StandardKeyway { largest_bore: 30.0, width: 8.0, depth: 3.3 },
    StandardKeyway { largest_bore: 38.0, width: 10.0, depth: 3.3 },
    StandardKeyway { largest_bore: 44.0, width: 12.0, depth: 3.3 },
    StandardKeyway { largest_bore: 50.0, width: 14.0, depth: 3.8 },
    StandardKeyway { largest_bore: 58.0, width: 16.0, depth: 4.3 },
    StandardKeyway { largest_bore: 65.0, width: 18.0, depth: 4.4 },
    StandardKeyway { largest_bore: 75.0, width: 20.0, depth: 4.9 },
    StandardKeyway { largest_bore: 85.0, width: 22.0, depth: 5.4 },
    StandardKeyway { largest_bore: 95.0, width: 25.0, depth: 5.4 },
    StandardKeyway { largest_bore: 110.0, width: 28.0, depth: 6.4 },
    StandardKeyway { largest_bore: 130.0, width: 32.0, depth: 7.4 },
    StandardKeyway { largest_bore: 150.0, width: 36.0, depth: 8.4 },
    StandardKeyway { largest_bore: 170.0, width: 40.0, depth: 9.4 },
    StandardKeyway { largest_bore: 200.0, width: 45.0, depth: 10.4 },
    StandardKeyway { largest_bore: 230.0, width: 50.0, depth: 11.4 },
    StandardKeyway { largest_bore: 260.0, width: 56.0, depth: 12.4 },
    StandardKeyway { largest_bore: 290.0, width: 63.0, depth: 12.4 },
    StandardKeyway { largest_bore: 330.0, width: 70.0, depth: 14.4 },
    StandardKeyway { largest_bore: 380.0, width: 80.0, depth: 15.4 },
    StandardKeyway { largest_bore: 440.0, width: 90.0, depth: 17.4 },
    StandardKeyway { largest_bore: 500.0, width: 100.0, depth: 19.5 },
];

struct SquareKey {
    largest_bore: f64,
    width: f64,
}

/// ANSI B17.1 is for bores over this size. All its lengths are in inches.
const SMALLEST_INCH_BORE: f64 = 0.3125;
/// Between the top of a parallel key and its keyway.
const KEY_CLEARANCE: f64 = 0.005;
const ANSI_B17_1: [SquareKey; 13] = [
    SquareKey { largest_bore: 0.4375, width: 0.09375 },
    SquareKey { largest_bore: 0.5625, width: 0.125 },
    SquareKey { largest_bore: 0.875, width: 0.1875 },
    SquareKey { largest_bore: 1.25, width: 0.25 },
    SquareKey { largest_bore: 1.375, width: 0.3125 },
    SquareKey { largest_bore: 1.75, width: 0.375 },
    SquareKey { largest_bore: 2.25, width: 0.5 },
    SquareKey { largest_bore: 2.75, width: 0.625 },
    SquareKey { largest_bore: 3.25, width: 0.75 },
    SquareKey { largest_bore: 3.75, width: 0.875 },
    SquareKey { largest_bore: 4.5, width: 1.0 },
    SquareKey { largest_bore: 5.5, width: 1.25 },
    SquareKey { largest_bore: 6.5, width: 1.5 },
];

impl Keyway {
    /// The keyway of this `size` in the bore of `keys`.
    pub fn of(keys: &PartKeys, size: KeywaySize, notes: &mut Notes) -> Result<Self, Fault> {
        let keyway = match size {
            KeywaySize::Own { width, depth } => Self { width, depth },
            KeywaySize::Standard(Units::Millimetres) => {
                Self::din(keys.bore).ok_or_else(|| no_standard(keys, "DIN 6885", "over 6 and up to 500 mm"))?
            }
            KeywaySize::Standard(Units::Inches) => {
                let keyway = Self::ansi(keys.bore / INCH)
                    .ok_or_else(|| no_standard(keys, "ANSI B17.1", "over 5/16 and up to 6 1/2 in"))?;
                // The report's design is in mm, where a bare `keyway` would mean DIN's.
                notes.set_default(keys.key(KEYWAY_WIDTH), keyway.width);
                notes.set_default(keys.key(KEYWAY_DEPTH), keyway.depth);
                keyway
            }
        };
        if keyway.width > WIDEST_KEYWAY * keys.bore {
            let key = keys.key(KEYWAY_WIDTH);
            let fault = Fault::of(&[key], "the keyway is too wide for its bore", "a third of the bore is usual");
            return Err(fault.trying(key, steps(keys.bore / BORE_PER_KEYWAY_WIDTH, 0.0)));
        }
        Ok(keyway)
    }

    fn din(bore: f64) -> Option<Self> {
        let row = DIN_6885.iter().find(|row| bore <= row.largest_bore)?;
        (bore > SMALLEST_KEYED_BORE).then_some(Self { width: row.width, depth: row.depth })
    }

    /// Half of the key stands in the hub, measured at its sides. The bore bulges beyond those by the chordal height.
    fn ansi(bore_in_inches: f64) -> Option<Self> {
        let SquareKey { width, .. } = ANSI_B17_1.iter().find(|row| bore_in_inches <= row.largest_bore + ROUNDING)?;
        let chordal_height = (bore_in_inches - (bore_in_inches.powi(2) - width.powi(2)).sqrt()) / 2.0;
        let depth = width / 2.0 - chordal_height + KEY_CLEARANCE;
        (bore_in_inches > SMALLEST_INCH_BORE + ROUNDING).then_some(Self { width: INCH * width, depth: INCH * depth })
    }
}

/// The refusal of a bore that lies outside the `range` of a `standard`.
fn no_standard(keys: &PartKeys, standard: &str, range: &str) -> Fault {
    let width = short(keys.bore / BORE_PER_KEYWAY_WIDTH);
    let depth = short(keys.bore / BORE_PER_KEYWAY_DEPTH);
    let own = format!("{{ width = \"{width} mm\", depth = \"{depth} mm\" }}");
    let message = format!("{standard} has no keyway for this bore");
    let help = format!("the table covers bores {range}; give sizes, such as `{KEYWAY} = {own}`");
    Fault::of(&[keys.key(KEYWAY), keys.key(KEYWAY_COUNT)], message, help).trying(keys.key(KEYWAY), [own])
}
