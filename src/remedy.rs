//! From a fault to an error that names a value that works, found by building the design with it.

use crate::design::Design;
use crate::error::{DesignError, Error, Failure};
use crate::fault::Fault;

/// The most keys that one remedy changes.
const MAX_KEYS: usize = 3;
/// The most designs that one search drafts, and the most of those that it checks, which takes far
/// longer. Counts bound the search rather than time, so that it always gives the same answer.
const MAX_DRAFTS: usize = 400;
const MAX_CHECKS: usize = 10;

/// Why a design gave no model, or no files.
pub enum Refusal {
    /// The design is at fault, so other values may cure it.
    Fault(Fault),
    /// No change of the design would help.
    Error(Error),
}

impl Refusal {
    /// A surface that cannot be followed is laid to the keys that `suspects` names.
    pub fn of(failure: Failure, suspects: &Fault) -> Self {
        match failure {
            Failure::Fault(fault) => Self::Fault(fault),
            Failure::Unfit => Self::Fault(Fault {
                message: "a surface has a crease or a fold".to_owned(),
                help: "no smooth face follows it to within 0.1 µm".to_owned(),
                ..suspects.clone()
            }),
            Failure::Other(error) => Self::Error(error),
        }
    }
}

/// What came of drafting a design.
pub enum Trial<'a> {
    Refused(Fault),
    /// Its parts exist. The function checks them, and tells whether the design serves as a remedy.
    Drafted(Box<dyn FnOnce() -> Result<bool, Refusal> + 'a>),
}

/// A function that tries a design.
type Attempt<'a> = &'a dyn Fn(&Design) -> Trial<'_>;

/// The error for the user, with a remedy if `attempt` accepts one of those that the fault suggests.
pub fn explain(design: &Design, refusal: Refusal, attempt: Attempt) -> Error {
    match refusal {
        Refusal::Error(error) => error,
        Refusal::Fault(fault) => {
            let mut search = Search { drafts: MAX_DRAFTS, checks: MAX_CHECKS, attempt };
            let remedy = search.cure(design, &fault, MAX_KEYS).unwrap_or_default();
            DesignError { remedy, ..design.locate(fault) }.into()
        }
    }
}

struct Search<'a> {
    /// What it may still spend.
    drafts: usize,
    checks: usize,
    attempt: Attempt<'a>,
}

/// A setting that cures one fault but uncovers another.
struct Lead {
    setting: String,
    /// The design with that setting.
    design: Design,
    uncovered: Fault,
}

impl Search<'_> {
    /// Settings of at most this many `keys` that cure `fault`.
    ///
    /// It tries each of the fault's runs of values. If no single value works, it follows up the
    /// first lead of each run with one key fewer.
    fn cure(&mut self, design: &Design, fault: &Fault, keys: usize) -> Option<Vec<String>> {
        let mut leads = Vec::new();
        for run in &fault.trials {
            let mut index = 0;
            let mut stride = 1;
            let mut lead = None;
            while let Some(setting) = run.get(index) {
                self.drafts = self.drafts.checked_sub(1)?;
                let mut changed = design.clone();
                changed.set(setting).ok()?;
                let next = match (self.attempt)(&changed) {
                    Trial::Refused(next) => next,
                    Trial::Drafted(check) => {
                        self.checks = self.checks.checked_sub(1)?;
                        // Checks are few, so each one that fails doubles the step along the run.
                        stride *= 2;
                        match check() {
                            Ok(true) => return Some(vec![setting.clone()]),
                            Ok(false) => fault.clone(),
                            Err(Refusal::Fault(next)) => next,
                            Err(Refusal::Error(_)) => break,
                        }
                    }
                };
                if lead.is_none() && next.message != fault.message {
                    lead = Some(Lead { setting: setting.clone(), design: changed, uncovered: next });
                }
                index += stride;
            }
            leads.extend(lead);
        }
        if keys == 1 {
            return None;
        }
        leads.into_iter().find_map(|lead| self.follow(lead, keys - 1))
    }

    /// The lead's setting, and those of at most this many more `keys` that cure what it uncovers.
    fn follow(&mut self, lead: Lead, keys: usize) -> Option<Vec<String>> {
        let mut settings = self.cure(&lead.design, &lead.uncovered, keys)?;
        let is_overruled = settings.iter().any(|later| key_of(later) == key_of(&lead.setting));
        if !is_overruled {
            settings.insert(0, lead.setting);
        }
        Some(settings)
    }
}

fn key_of(setting: &str) -> &str {
    setting.split_once('=').map_or(setting, |(key, _)| key)
}
