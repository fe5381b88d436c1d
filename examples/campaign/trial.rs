//! One design, built, checked and exported.

use std::fmt;
use std::panic::catch_unwind;

use gearwright::{Design, DesignError, Error, ExportOptions, Format, Model};

use crate::dice::Dice;

const USUAL_FORMATS: [Format; 4] = [Format::Step, Format::Stl, Format::Dxf, Format::Html];
const FURTHER_FORMATS: [Format; 8] =
    [Format::Obj, Format::Glb, Format::Svg, Format::ThreeMf, Format::Mjcf, Format::Urdf, Format::Sdf, Format::Rexs];
const SWITCHES: [&str; 3] = ["--dxf-r12", "--assembled", "--contact"];
/// The share of designs that get the flags of their formats.
const SHARE_FLAGGED: f64 = 0.2;

#[derive(Clone)]
pub struct Case {
    pub number: u64,
    pub family: &'static str,
    pub is_ordinary: bool,
    pub settings: Vec<String>,
    pub flags: Flags,
}

/// What is asked of the export beyond its defaults.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    further_format: Option<Format>,
    are_all_set: bool,
}

pub enum Outcome {
    Sound,
    /// By the name of a key. If it offers a cure, the design has been exported with that.
    Refused {
        message: String,
        cure: Vec<String>,
    },
    /// The fault is gearwright's.
    Failed(String),
}

impl Flags {
    pub fn draw(dice: &mut Dice) -> Self {
        Self { further_format: Some(*dice.pick(&FURTHER_FORMATS)), are_all_set: dice.chance(SHARE_FLAGGED) }
    }

    fn formats(self) -> impl Iterator<Item = Format> {
        USUAL_FORMATS.into_iter().chain(self.further_format)
    }

    /// Whether the place of `error` is a flag that was drawn.
    fn is_named_by(self, error: &DesignError) -> bool {
        let format = self.further_format.map(|format| format!("--format {format}"));
        let switches = SWITCHES.iter().filter(|_| self.are_all_set).map(|switch| switch.to_string());
        format.into_iter().chain(switches).any(|flag| error.to_string().contains(&format!("┌ {flag}\n")))
    }

    fn options(self) -> ExportOptions {
        let is_set = self.are_all_set;
        ExportOptions::default().formats(self.formats()).dxf_r12(is_set).assembled(is_set).contact(is_set)
    }
}

impl Case {
    /// The design that was exported with this `outcome`, if one was.
    pub fn exported(&self, outcome: &Outcome) -> Option<Design> {
        match outcome {
            Outcome::Sound => design(&self.settings).ok(),
            Outcome::Refused { cure, .. } if !cure.is_empty() => design(&[&self.settings[..], cure].concat()).ok(),
            _ => None,
        }
    }

    pub fn run(&self) -> Outcome {
        let outcome = catch_unwind(|| self.outcome()).unwrap_or_else(|_| Err("it panics".to_owned()));
        outcome.unwrap_or_else(Outcome::Failed)
    }

    pub fn is_remarkable(&self, outcome: &Outcome) -> bool {
        match outcome {
            Outcome::Sound => false,
            Outcome::Refused { .. } => self.is_ordinary,
            Outcome::Failed(_) => true,
        }
    }

    fn outcome(&self) -> Result<Outcome, String> {
        let mut refusal = check_and_export(&self.settings, self.flags)?;
        // REXS and contact suit few families. Where such a flag is refused, the design is tried without.
        if refusal.as_ref().is_some_and(|refusal| refusal.key.is_none()) {
            refusal = check_and_export(&self.settings, Flags::default())?;
        }
        let Some(refusal) = refusal else { return Ok(Outcome::Sound) };
        if !refusal.remedy.is_empty() {
            let with_cure = |problem: String| format!("with its cure {:?}, {problem}", refusal.remedy);
            let cured = [&self.settings[..], &refusal.remedy].concat();
            if let Some(again) = check_and_export(&cured, Flags::default()).map_err(with_cure)? {
                return Err(with_cure(again.message));
            }
        }
        Ok(Outcome::Refused { message: refusal.message, cure: refusal.remedy })
    }
}

fn design(settings: &[String]) -> Result<Design, Error> {
    let mut design = Design::new();
    for setting in settings {
        design.set(setting)?;
    }
    Ok(design)
}

/// The refusal of these `settings`, if they are refused. The error is a fault of gearwright's.
fn check_and_export(settings: &[String], flags: Flags) -> Result<Option<DesignError>, String> {
    let options = flags.options();
    let built = design(settings).and_then(|design| Model::build(&design));
    match built.and_then(|model| model.check(&options).map(|()| model)) {
        Ok(model) => match model.files(&options) {
            Ok(_) => Ok(None),
            Err(error) => Err(format!("`check` passes it, and `export` does not: {error}")),
        },
        Err(Error::Design(error)) if error.key.is_some() || flags.is_named_by(&error) => Ok(Some(*error)),
        Err(error) => Err(error.to_string()),
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sound => write!(out, "sound"),
            Self::Refused { message, cure } if cure.is_empty() => write!(out, "refused, {message}"),
            Self::Refused { message, .. } => write!(out, "refused with a cure, {message}"),
            Self::Failed(reason) => write!(out, "FAILED, {reason}"),
        }
    }
}

/// Its number, and the arguments that give it to `gearwright export`.
impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let formats: Vec<_> = self.flags.formats().map(|format| format.to_string()).collect();
        write!(out, "design {}: --format {}", self.number, formats.join(","))?;
        if self.flags.are_all_set {
            write!(out, " {}", SWITCHES.join(" "))?;
        }
        self.settings.iter().try_for_each(|setting| write!(out, " --set '{setting}'"))
    }
}
