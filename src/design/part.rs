//! The table named after a part.

use serde_json::Value;

use super::Fault;
use super::common::MAX_LENGTH;
use super::keys::{Keys, Number};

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

fn length(key: &str, example: f64) -> Number<'_> {
    Number::length(key, 0.01..=MAX_LENGTH, example)
}

impl PartKeys {
    /// Reads the table of a round gear.
    pub fn read(keys: &mut Keys, name: &'static str) -> Self {
        let tip_diameter =
            keys.optional(&Number::length(&format!("{name}.tip_diameter"), 0.01..=10.0 * MAX_LENGTH, 44.0));
        Self { tip_diameter, ..Self::without_tip(keys, name) }
    }

    /// Reads the table of a toothed part that has no tip circle.
    pub fn without_tip(keys: &mut Keys, name: &'static str) -> Self {
        Self { chamfer: Self::chamfer_only(keys, name).chamfer, ..Self::plain(keys, name) }
    }

    /// Reads the table of a toothed part that has a rim and no middle.
    pub fn of_ring(keys: &mut Keys, name: &'static str) -> Self {
        Self { holes: read_holes(keys, name), ..Self::chamfer_only(keys, name) }
    }

    /// Reads the table of a toothed part whose family lays out its middle.
    pub fn chamfer_only(keys: &mut Keys, name: &'static str) -> Self {
        Self { name, chamfer: keys.zero_or(&length(&format!("{name}.chamfer"), 0.4)), ..Self::default() }
    }

    /// Reads the table of a part whose ends have no teeth.
    pub fn plain(keys: &mut Keys, name: &'static str) -> Self {
        let key = |key: &str| format!("{name}.{key}");
        let bore = keys.zero_or(&length(&key("bore"), 5.0));
        let hub = keys.table(&key("hub"), |keys| Hub {
            diameter: keys.required(&length(&key("hub.diameter"), 20.0)),
            length: keys.required(&length(&key("hub.length"), 10.0)),
        });
        let sized = keys.table(&key("keyway"), |keys| {
            [("keyway.width", 4.0), ("keyway.depth", 1.8)]
                .map(|(name, example)| keys.required(&length(&key(name), example)))
        });
        let standard = keys.parse(
            &key("keyway"),
            "write `keyway = true`, or `keyway = { width = 4, depth = 1.8 }`",
            Value::as_bool,
        );
        let grips = [
            (
                if sized.is_some() { "keyway.width" } else { "keyway" },
                (sized.is_some() || standard == Some(true)).then_some(Grip::Keyway(sized)),
            ),
            ("flat", keys.optional(&length(&key("flat"), 0.5)).map(Grip::Flat)),
            ("hex", keys.optional(&length(&key("hex"), 8.0)).map(Grip::Hex)),
        ];
        let mut given = grips.into_iter().filter_map(|(name, grip)| Some((key(name), grip?)));
        let (grip_key, grip) = given.next().unwrap_or_default();
        if let Some((other, _)) = given.next() {
            keys.forbid(&other, &format!("a bore has one of `keyway`, `flat` and `hex`, and `{grip_key}` is given"));
        }
        match grip {
            Grip::Hex(_) if bore > 0.0 => keys.forbid(&key("bore"), "`hex` is a bore of its own; keep one of the two"),
            Grip::Keyway(_) | Grip::Flat(_) if bore == 0.0 => {
                let fault = Fault::new(&[&grip_key], format!("`{grip_key}` needs a bore"), "it is cut from one");
                keys.refuse(fault.trying(&key("bore"), [12, 8, 5]));
            }
            _ => {}
        }
        Self { name, bore, grip, hub, holes: read_holes(keys, name), ..Self::default() }
    }

    /// The dotted name of `key` in this table.
    pub fn key(&self, key: &str) -> String {
        format!("{}.{key}", self.name)
    }
}

fn read_holes(keys: &mut Keys, name: &str) -> Option<Holes> {
    keys.table(&format!("{name}.holes"), |keys| Holes {
        count: keys.required_count(&format!("{name}.holes.count"), 1..=200, 5),
        diameter: keys.required(&length(&format!("{name}.holes.diameter"), 5.0)),
        circle: keys.required(&length(&format!("{name}.holes.circle"), 40.0)),
    })
}
