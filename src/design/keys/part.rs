//! The table named after a part. Its keys stand in no table until they are mounted under that name.

use super::common::{MAX_DIAMETER, MAX_LENGTH, MIN_LENGTH, length};
use crate::design::reader::Reader;
use crate::fault::Fault;
use crate::key::Key;

/// The parts of a pair.
pub const PINION: &str = "pinion";
pub const WHEEL: &str = "wheel";
/// A part with teeth on its inside.
pub const RING: &str = "ring";

/// Common shafts, in mm, to try where a bore is missing.
const USUAL_BORES: [f64; 3] = [12.0, 8.0, 5.0];

pub const BORE: Key =
    Key::length_or_zero("bore", MIN_LENGTH..=MAX_LENGTH).example("5").help("the diameter of the shaft hole");
pub const KEYWAY: Key = Key::flag("keyway").optional().help("to DIN 6885; or { width = 4, depth = 1.8 }");
pub const KEYWAY_WIDTH: Key = length("keyway.width").example("4").help("of a keyway of your own size");
pub const KEYWAY_DEPTH: Key = length("keyway.depth").example("1.8").help("of the keyway in the hub");
pub const FLAT: Key = length("flat").optional().example("0.5").help("how far a D-flat cuts into the bore");
pub const HEX: Key = length("hex").optional().example("8").help("a hexagonal bore, across flats, instead of bore");
pub const HUB_DIAMETER: Key = length("hub.diameter").example("20").help("of a hub on one face");
pub const HUB_LENGTH: Key = length("hub.length").example("10").help("of the hub, from that face");
pub const HOLES_COUNT: Key = Key::count("holes.count", 1..=200).example("5").help("of holes through the part");
pub const HOLES_DIAMETER: Key = length("holes.diameter").example("5").help("of each hole");
pub const HOLES_CIRCLE: Key = length("holes.circle").example("40").help("the diameter through the holes' centres");
pub const CHAMFER: Key =
    Key::length_or_zero("chamfer", MIN_LENGTH..=MAX_LENGTH).example("0.4").help("on both ends of the teeth");
pub const TIP_DIAMETER: Key = Key::length("tip_diameter", MIN_LENGTH..=MAX_DIAMETER)
    .derived("from the tooth size and the mate")
    .example("44")
    .help("of the teeth");
pub const OUTER_DIAMETER: Key = Key::length("outer_diameter", MIN_LENGTH..=MAX_DIAMETER)
    .derived("a rim of three modules")
    .example("120")
    .help("of the ring");

/// What joins a part to its shaft.
pub const SHAFT: &[Key] = &[BORE, KEYWAY, KEYWAY_WIDTH, KEYWAY_DEPTH, FLAT, HEX, HUB_DIAMETER, HUB_LENGTH];
pub const HOLES: &[Key] = &[HOLES_COUNT, HOLES_DIAMETER, HOLES_CIRCLE];

/// What [`PartKeys::round`] reads.
pub const ROUND: &[&[Key]] = &[&[TIP_DIAMETER, CHAMFER], SHAFT, HOLES];
/// What [`PartKeys::without_tip`] reads.
pub const WITHOUT_TIP: &[&[Key]] = &[&[CHAMFER], SHAFT, HOLES];
/// What [`PartKeys::plain`] reads.
pub const PLAIN: &[&[Key]] = &[SHAFT, HOLES];

/// What keeps a part from turning on its shaft.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Grip {
    #[default]
    None,
    /// Its width and its depth in the hub; `None` takes them from DIN 6885.
    Keyway(Option<[f64; 2]>),
    /// How far the flat cuts into the bore.
    Flat(f64),
    /// The width across flats of a hexagonal bore.
    Hex(f64),
}

#[derive(Clone, Copy, Debug)]
pub struct Hub {
    pub diameter: f64,
    pub length: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Holes {
    pub count: usize,
    pub diameter: f64,
    /// The diameter of the circle through their centres.
    pub circle: f64,
}

#[derive(Clone, Debug, Default)]
pub struct PartKeys {
    pub name: &'static str,
    /// The diameter; 0 for none.
    pub bore: f64,
    pub grip: Grip,
    pub hub: Option<Hub>,
    pub holes: Option<Holes>,
    /// Of the tooth ends; 0 for none.
    pub chamfer: f64,
    pub tip_diameter: Option<f64>,
}

impl PartKeys {
    /// Reads the table of a round gear.
    pub fn round(reader: &mut Reader, name: &'static str) -> Self {
        let tip_diameter = reader.optional_number(TIP_DIAMETER.within(name));
        Self { tip_diameter, ..Self::without_tip(reader, name) }
    }

    /// Reads the table of a toothed part that has no tip circle.
    pub fn without_tip(reader: &mut Reader, name: &'static str) -> Self {
        let chamfer = reader.number(CHAMFER.within(name));
        Self { chamfer, ..Self::plain(reader, name) }
    }

    /// Reads the table of a toothed part that has a rim and no middle.
    pub fn of_ring(reader: &mut Reader, name: &'static str) -> Self {
        let holes = read_holes(reader, name);
        Self { holes, ..Self::chamfer_only(reader, name) }
    }

    /// Reads the table of a toothed part whose family lays out its middle.
    pub fn chamfer_only(reader: &mut Reader, name: &'static str) -> Self {
        Self { name, chamfer: reader.number(CHAMFER.within(name)), ..Self::default() }
    }

    /// Reads the table of a part whose ends have no teeth.
    pub fn plain(reader: &mut Reader, name: &'static str) -> Self {
        let bore = reader.number(BORE.within(name));
        let hub = read_hub(reader, name);
        let grip = read_grip(reader, name, bore);
        let holes = read_holes(reader, name);
        Self { name, bore, grip, hub, holes, ..Self::default() }
    }

    /// `key` in this part's table.
    pub fn key(&self, key: Key) -> Key {
        key.within(self.name)
    }
}

fn read_hub(reader: &mut Reader, part: &'static str) -> Option<Hub> {
    reader.table_of(HUB_DIAMETER.within(part), |reader| Hub {
        diameter: reader.number(HUB_DIAMETER.within(part)),
        length: reader.number(HUB_LENGTH.within(part)),
    })
}

fn read_holes(reader: &mut Reader, part: &'static str) -> Option<Holes> {
    reader.table_of(HOLES_COUNT.within(part), |reader| Holes {
        count: reader.count(HOLES_COUNT.within(part)),
        diameter: reader.number(HOLES_DIAMETER.within(part)),
        circle: reader.number(HOLES_CIRCLE.within(part)),
    })
}

impl Grip {
    /// The key that asks for it.
    fn key(self) -> Key {
        match self {
            Self::None => BORE,
            Self::Keyway(None) => KEYWAY,
            Self::Keyway(Some(_)) => KEYWAY_WIDTH,
            Self::Flat(_) => FLAT,
            Self::Hex(_) => HEX,
        }
    }
}

/// Reads the one grip that a part may have, and checks that it suits the `bore`.
fn read_grip(reader: &mut Reader, part: &'static str, bore: f64) -> Grip {
    let keyway = read_keyway(reader, part);
    let flat = reader.optional_number(FLAT.within(part)).map(Grip::Flat);
    let hex = reader.optional_number(HEX.within(part)).map(Grip::Hex);

    let mut given = [keyway, flat, hex].into_iter().flatten();
    let grip = given.next().unwrap_or_default();
    let key = grip.key().within(part);
    if let Some(second) = given.next() {
        let help = format!("a bore has one of `{KEYWAY}`, `{FLAT}` and `{HEX}`, and `{key}` is given");
        reader.forbid(second.key().within(part), &help);
    }
    match grip {
        Grip::Hex(_) if bore > 0.0 => {
            reader.forbid(BORE.within(part), "`hex` is a bore of its own; keep one of the two")
        }
        Grip::Keyway(_) | Grip::Flat(_) if bore == 0.0 => {
            let fault = Fault::of(&[key], format!("`{key}` needs a bore"), "it is cut from one");
            reader.refuse(fault.trying(BORE.within(part), USUAL_BORES));
        }
        _ => {}
    }
    grip
}

fn read_keyway(reader: &mut Reader, part: &'static str) -> Option<Grip> {
    let size_keys = [KEYWAY_WIDTH.within(part), KEYWAY_DEPTH.within(part)];
    let size = reader.table_of(KEYWAY_WIDTH.within(part), |reader| size_keys.map(|key| reader.number(key)));
    let is_standard = reader.optional(KEYWAY.within(part)).is_some_and(|flag| flag == true);
    (size.is_some() || is_standard).then_some(Grip::Keyway(size))
}
