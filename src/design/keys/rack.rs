//! The `rack` family.

use super::common::{self, BACKLASH, WIDTH, length};
use super::cutting::{self, Cutting, MODULE};
use super::gear::{self, GearKeys, Member};
use super::helix::{self, HELIX_ANGLE};
use super::part::{BORE, PINION};
use crate::design::family::{Family, Table};
use crate::design::reader::Reader;
use crate::design::template::Template;
use crate::key::Key;

pub const RACK: &str = "rack";

pub const TEETH: Key = common::TEETH.example("[18, 25]").help("of the pinion and the rack");
pub const SHIFT: Key = gear::SHIFT.list(0..=1).example("0.3").help(r#"of the pinion, or "auto" against undercut"#);
pub const CENTER_DISTANCE: Key =
    common::CENTER_DISTANCE.derived("from the shift").help("from the pinion's axis to the rack's reference line");
pub const HEIGHT: Key =
    length("height").within(RACK).derived("5 modules").example("10").help("from the rack's back to its reference line");

pub const FAMILY: Family = Family {
    name: "rack",
    tables: &[
        Table::top(&[&[TEETH, SHIFT, CENTER_DISTANCE], cutting::KEYS, cutting::RELIEF, helix::KEYS, common::KEYS]),
        Table::named(PINION, gear::EXTERNAL),
        Table::named(RACK, &[&[HEIGHT]]),
    ],
    template: Template {
        title: "A rack and its pinion.",
        set: &[
            MODULE,
            TEETH.example("[20, 25]"),
            WIDTH.example("15"),
            HELIX_ANGLE.example("0"),
            BACKLASH,
            BORE.within(PINION).example("10"),
            HEIGHT,
        ],
        offered: &[SHIFT],
    },
};

#[derive(Clone, Debug)]
pub struct Rack {
    pub cutting: Cutting,
    pub pinion: GearKeys,
    pub teeth: usize,
    /// From the pinion's axis to the rack's reference line.
    pub center_distance: Option<f64>,
    /// From the rack's back to its reference line.
    pub height: Option<f64>,
}

pub fn read(reader: &mut Reader) -> Rack {
    let [pinion_teeth, rack_teeth] = reader.counts(TEETH);
    let pinion = Member { name: PINION, teeth: pinion_teeth };
    Rack {
        cutting: Cutting::read(reader).with_tip_relief(reader),
        pinion: GearKeys::read_all(reader, SHIFT, &[pinion], true).remove(0),
        teeth: rack_teeth,
        center_distance: reader.optional_number(CENTER_DISTANCE),
        height: reader.optional_number(HEIGHT),
    }
}
