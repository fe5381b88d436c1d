//! What a gear is made of, and how well.
//! These keys stand in `[rating]` for every gear, or in `[rating.<part>]` for one.

use serde_json::Value;

use crate::design::family::Table;
use crate::design::reader::Reader;
use crate::fault::Fault;
use crate::key::{Key, Unit};

/// The table of the keys for every gear.
pub const RATING: &str = "rating";

const NAMES: &[&str] = &["case-hardened", "through-hardened", "nitrided", "cast-iron", "POM", "PA66", "plastic"];
/// Plastics that users print, and for which no standard has figures.
const PRINTED: [&str; 5] = ["pla", "petg", "abs", "asa", "resin"];
const OF_MATERIAL: &str = "the material's";
const OF_CLASS: &str = "the accuracy class's";

const fn stress(name: &'static str) -> Key {
    Key::number(name, 1.0..=5000.0, Unit::Megapascal).derived(OF_MATERIAL)
}

const fn micrometres(name: &'static str) -> Key {
    Key::number(name, 0.1..=2000.0, Unit::Micrometre)
}

pub const MATERIAL: Key = Key::choice("material", NAMES)
    .derived("case-hardened")
    .example(r#""through-hardened""#)
    .help("case-hardened, through-hardened, nitrided, cast-iron, POM, PA66, or a plastic with limits of your own");
pub const CONTACT_LIMIT: Key = stress("contact_limit").example("1300").help("the endurance limit of the flank, σHlim");
pub const ROOT_LIMIT: Key = stress("root_limit").example("400").help("the endurance limit of the root, σFlim");
pub const YOUNGS_MODULUS: Key = Key::number("youngs_modulus", 100.0..=1e6, Unit::Megapascal)
    .derived(OF_MATERIAL)
    .example("3000")
    .help("of the material");
pub const POISSON_RATIO: Key =
    Key::number("poisson_ratio", 0.0..=0.5, Unit::None).derived(OF_MATERIAL).example("0.33").help("of the material");
pub const HARDNESS: Key = Key::number("hardness", 80.0..=700.0, Unit::None)
    .derived(OF_MATERIAL)
    .example("180")
    .help("Brinell, of a through-hardened gear whose mate is hard");
pub const ACCURACY: Key =
    Key::count("accuracy", 1..=11).derived("7, or 10 for a plastic").example("6").help("the class of ISO 1328-1");
pub const SINGLE_PITCH: Key =
    micrometres("single_pitch").derived(OF_CLASS).example("25").help("the deviation, for the load factors");
pub const PROFILE_FORM: Key =
    micrometres("profile_form").derived(OF_CLASS).example("25").help("the deviation, for the load factors");
pub const FLANK_ROUGHNESS: Key = micrometres("flank_roughness").derived("4.8").example("6").help("Rz");
pub const ROOT_ROUGHNESS: Key = micrometres("root_roughness").derived("20").example("10").help("Rz");
pub const REVERSING: Key =
    Key::flag("reversing").derived("true for a planet only").help("whether both flanks carry load");
pub const CUTTER_TEETH: Key =
    Key::count("cutter_teeth", 6..=500).optional().example("25").help("of the shaper that cuts a ring");
pub const WEAR_COEFFICIENT: Key = Key::number("wear_coefficient", 1e-9..=1e-2, Unit::WearCoefficient)
    .optional()
    .example("0.0000034")
    .help("of a plastic, for its wear");

/// Those that a gear without a mate has a use for, those of a gear under load, and those of a ring.
pub const OF_ANY_GEAR: &[Key] = &[MATERIAL, ACCURACY];
pub const UNDER_LOAD: &[Key] = &[
    CONTACT_LIMIT,
    ROOT_LIMIT,
    YOUNGS_MODULUS,
    POISSON_RATIO,
    HARDNESS,
    SINGLE_PITCH,
    PROFILE_FORM,
    FLANK_ROUGHNESS,
    ROOT_ROUGHNESS,
    REVERSING,
    WEAR_COEFFICIENT,
];
pub const OF_RING: &[Key] = &[CUTTER_TEETH];

/// In the order of their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Material {
    CaseHardened,
    ThroughHardened,
    Nitrided,
    CastIron,
    Pom,
    Pa66,
    /// It has only the figures that the design gives.
    OtherPlastic,
}

impl Material {
    const ALL: [Self; 7] = [
        Self::CaseHardened,
        Self::ThroughHardened,
        Self::Nitrided,
        Self::CastIron,
        Self::Pom,
        Self::Pa66,
        Self::OtherPlastic,
    ];

    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|material| material.name() == name)
    }

    pub fn is_plastic(self) -> bool {
        matches!(self, Self::Pom | Self::Pa66 | Self::OtherPlastic)
    }
}

/// The keys of one gear. What is `None` is left to its material or its class.
#[derive(Clone, Copy, Debug)]
pub struct Make {
    pub material: Material,
    /// These three are in MPa.
    pub contact_limit: Option<f64>,
    pub root_limit: Option<f64>,
    pub youngs_modulus: Option<f64>,
    pub poisson_ratio: Option<f64>,
    pub hardness: Option<f64>,
    pub accuracy: usize,
    /// These four are in µm.
    pub single_pitch: Option<f64>,
    pub profile_form: Option<f64>,
    pub flank_roughness: f64,
    pub root_roughness: f64,
    pub is_reversing: bool,
    pub cutter_teeth: Option<f64>,
    pub wear_coefficient: Option<f64>,
}

impl Make {
    /// Reads the keys of the gear whose own `table` that is.
    pub fn read(reader: &mut Reader, table: Table, is_planet: bool) -> Self {
        let material = read_material(reader, table);
        let is_reversing = value(reader, REVERSING, table).and_then(|flag| flag.as_bool()).unwrap_or(is_planet);
        let mut number = |key: Key| value(reader, key, table)?.as_f64();
        let make = Self {
            material,
            contact_limit: number(CONTACT_LIMIT),
            root_limit: number(ROOT_LIMIT),
            youngs_modulus: number(YOUNGS_MODULUS),
            poisson_ratio: number(POISSON_RATIO),
            hardness: number(HARDNESS),
            accuracy: number(ACCURACY).map_or(if material.is_plastic() { 10 } else { 7 }, |class| class as usize),
            single_pitch: number(SINGLE_PITCH),
            profile_form: number(PROFILE_FORM),
            flank_roughness: number(FLANK_ROUGHNESS).unwrap_or(4.8),
            root_roughness: number(ROOT_ROUGHNESS).unwrap_or(20.0),
            is_reversing,
            cutter_teeth: number(CUTTER_TEETH),
            wear_coefficient: number(WEAR_COEFFICIENT),
        };
        if material == Material::OtherPlastic && make.youngs_modulus.is_none() {
            let is_own_material = table.key(MATERIAL).is_some_and(|key| reader.has(key));
            let own = table.key(YOUNGS_MODULUS).filter(|_| is_own_material);
            reader.require(own.unwrap_or(YOUNGS_MODULUS.within(RATING)));
        }
        make
    }
}

/// That of the gear's own `table`, or else that for every gear.
fn value(reader: &mut Reader, key: Key, table: Table) -> Option<Value> {
    let shared = reader.optional(key.within(RATING));
    table.key(key).and_then(|own| reader.optional(own)).or(shared)
}

fn read_material(reader: &mut Reader, table: Table) -> Material {
    for key in table.key(MATERIAL).into_iter().chain([MATERIAL.within(RATING)]) {
        let written = reader.written(key).and_then(Value::as_str).map(str::to_lowercase);
        if written.is_some_and(|word| PRINTED.contains(&word.trim())) {
            let help = format!(
                "write `{key} = \"plastic\"`, with a `{ROOT_LIMIT}` and a `{YOUNGS_MODULUS}` \
                 from tests of your own prints"
            );
            reader.refuse(Fault::of(&[key], "no standard has figures for printed plastics", help));
        }
    }
    value(reader, MATERIAL, table).and_then(|name| Material::named(name.as_str()?)).unwrap_or(Material::CaseHardened)
}
