//! The table of families, and the reading of a whole design.

use serde_json::{Map, Value};

use super::analyses::Analysis;
use super::keys::Keys;
use super::syntax::standard;
use super::{
    Analyses, Cam, Common, Crowned, CycloidalDrive, Design, Eccentric, Fault, Involute, Lock, Noncircular, Pin,
    Planetary, Rack, unknown,
};

/// The parameters of one family.
#[derive(Clone, Debug)]
pub enum Gearing {
    Involute(Involute),
    Eccentric(Eccentric),
    Noncircular(Noncircular),
    Crowned(Crowned),
    Cam(Cam),
    Pin(Pin),
    Lock(Lock),
    Rack(Rack),
    Planetary(Planetary),
    CycloidalDrive(Box<CycloidalDrive>),
}

/// A design whose keys are all known, of the right type and in range.
#[derive(Clone, Debug)]
pub struct Spec {
    pub family: &'static str,
    pub common: Common,
    pub gearing: Gearing,
    pub analyses: Analyses,
    /// The design with the defaults filled in that need no geometry.
    pub filled: Map<String, Value>,
}

pub struct Family {
    pub name: &'static str,
    template: &'static str,
    read: fn(&mut Keys) -> Gearing,
    analyses: &'static [Analysis],
}

const FAMILIES: &[Family] = &[
    Family {
        name: "involute",
        template: include_str!("templates/involute.toml"),
        read: |keys| Gearing::Involute(Involute::read(keys)),
        analyses: &[Analysis::Load, Analysis::Misalignment],
    },
    Family {
        name: "eccentric-cycloidal",
        template: include_str!("templates/eccentric-cycloidal.toml"),
        read: |keys| Gearing::Eccentric(Eccentric::read(keys)),
        analyses: &[Analysis::Load, Analysis::Misalignment],
    },
    Family {
        name: "noncircular",
        template: include_str!("templates/noncircular.toml"),
        read: |keys| Gearing::Noncircular(Noncircular::read(keys)),
        analyses: &[Analysis::Drive],
    },
    Family {
        name: "constant-moment",
        template: include_str!("templates/constant-moment.toml"),
        read: |keys| Gearing::Crowned(Crowned::read(keys)),
        analyses: &[Analysis::Load, Analysis::Misalignment],
    },
    Family {
        name: "constant-moment-cam",
        template: include_str!("templates/constant-moment-cam.toml"),
        read: |keys| Gearing::Cam(Cam::read(keys)),
        analyses: &[Analysis::Misalignment],
    },
    Family {
        name: "pin",
        template: include_str!("templates/pin.toml"),
        read: |keys| Gearing::Pin(Pin::read(keys)),
        analyses: &[Analysis::Load, Analysis::Misalignment],
    },
    Family {
        name: "lock",
        template: include_str!("templates/lock.toml"),
        read: |keys| Gearing::Lock(Lock::read(keys)),
        analyses: &[],
    },
    Family {
        name: "rack",
        template: include_str!("templates/rack.toml"),
        read: |keys| Gearing::Rack(Rack::read(keys)),
        analyses: &[],
    },
    Family {
        name: "planetary",
        template: include_str!("templates/planetary.toml"),
        read: |keys| Gearing::Planetary(Planetary::read(keys)),
        analyses: &[],
    },
    Family {
        name: "cycloidal-drive",
        template: include_str!("templates/cycloidal-drive.toml"),
        read: |keys| Gearing::CycloidalDrive(CycloidalDrive::read(keys).into()),
        analyses: &[],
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
    /// Reads every key that the family knows. The spec is sound only if the keys note no fault.
    fn pass<'a>(&self, design: &'a Design) -> (Keys<'a>, Spec) {
        let mut keys = Keys::new(design);
        keys.choice("family", &[(self.name, ())]);
        let gearing = (self.read)(&mut keys);
        let (common, analyses) = (Common::read(&mut keys), Analyses::read(&mut keys, self.analyses));
        let filled = std::mem::take(&mut keys.filled);
        (keys, Spec { family: self.name, common, gearing, analyses, filled })
    }
}

impl Spec {
    pub fn read(design: &Design) -> Result<Self, Fault> {
        let family = family_of(design)?;
        let (keys, spec) = family.pass(design);
        if let Some(stray) = design.entries.iter().find(|entry| !keys.asked.contains(&entry.key)) {
            let readers = FAMILIES.iter().filter(|other| other.pass(design).0.asked.contains(&stray.key));
            let readers: Vec<_> = readers.map(|other| other.name).collect();
            return Err(unknown::explain(&stray.key, family.name, &keys.asked, &readers));
        }
        keys.fault.map_or(Ok(spec), Err)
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
