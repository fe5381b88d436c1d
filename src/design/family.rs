//! The table of families, and the reading of a whole design.

use serde_json::{Map, Value};

use super::keys::Keys;
use super::syntax::standard;
use super::{Common, Design, Eccentric, Fault, Involute, unknown};

/// The parameters of one family.
#[derive(Clone, Debug)]
pub enum Gearing {
    Involute(Involute),
    Eccentric(Eccentric),
}

/// A design whose keys are all known, of the right type and in range.
#[derive(Clone, Debug)]
pub struct Spec {
    pub family: &'static str,
    pub common: Common,
    pub gearing: Gearing,
    /// The design with the defaults filled in that need no geometry.
    pub filled: Map<String, Value>,
}

pub struct Family {
    pub name: &'static str,
    template: &'static str,
    read: fn(&mut Keys) -> Gearing,
}

const FAMILIES: &[Family] = &[
    Family {
        name: "involute",
        template: include_str!("templates/involute.toml"),
        read: |keys| Gearing::Involute(Involute::read(keys)),
    },
    Family {
        name: "eccentric-cycloidal",
        template: include_str!("templates/eccentric-cycloidal.toml"),
        read: |keys| Gearing::Eccentric(Eccentric::read(keys)),
    },
];

/// The names that the key `family` takes.
pub fn families() -> impl Iterator<Item = &'static str> {
    FAMILIES.iter().map(|family| family.name)
}

/// A commented design of `family` that works as it is, or `None` if there is no such family.
pub fn template(family: &str) -> Option<&'static str> {
    named(family).map(|family| family.template)
}

pub fn named(name: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| standard(family.name) == standard(name))
}

impl Family {
    fn pass<'a>(&self, design: &'a Design) -> (Keys<'a>, Gearing, Common) {
        let mut keys = Keys::new(design);
        keys.choice("family", &[(self.name, ())]);
        let gearing = (self.read)(&mut keys);
        let common = Common::read(&mut keys);
        (keys, gearing, common)
    }
}

impl Spec {
    pub fn read(design: &Design) -> Result<Self, Fault> {
        let family = family_of(design)?;
        let (keys, gearing, common) = family.pass(design);
        if let Some(stray) = design.entries.iter().find(|entry| !keys.asked.contains(&entry.key)) {
            let readers = FAMILIES.iter().filter(|other| other.pass(design).0.asked.contains(&stray.key));
            let readers: Vec<_> = readers.map(|other| other.name).collect();
            return Err(unknown::explain(&stray.key, family.name, &keys.asked, &readers));
        }
        match keys.fault {
            Some(fault) => Err(fault),
            None => Ok(Self { family: family.name, common, gearing, filled: keys.filled }),
        }
    }
}

fn family_of(design: &Design) -> Result<&'static Family, Fault> {
    let given = design.entry("family").map(|entry| entry.value.as_str().unwrap_or_default());
    given.and_then(named).ok_or_else(|| {
        let best = given.and_then(|given| unknown::nearest(given, families())).unwrap_or(FAMILIES[0].name);
        let help = format!("choose from {}, such as `family = \"{best}\"`", families().collect::<Vec<_>>().join(", "));
        let misspelt = unknown::nearest("family", design.entries.iter().map(|entry| entry.key.as_str()));
        let message = if given.is_some() { "there is no such `family`" } else { "the design needs `family`" };
        Fault::new(&["family", misspelt.unwrap_or("family")], message, help)
    })
}
