//! From a fault to an error that names a value that works, found by building the design with it.

use crate::design::{Design, Fault};
use crate::error::{DesignError, Error};
use crate::model::{Draft, Model};

/// The most keys that one remedy changes.
const MAX_KEYS: usize = 3;

/// A fault of the design, or else an error that is not its fault.
pub type Refusal = Result<Fault, Error>;

/// A remedy must build, and then give a model that `passes`.
pub fn explain(design: &Design, refusal: Refusal, passes: fn(&Model) -> bool) -> Error {
    match refusal {
        Err(error) => error,
        Ok(fault) => {
            let remedy = Search { drafts: 400, checks: 10, passes }.cure(design, &fault, MAX_KEYS).unwrap_or_default();
            DesignError { remedy, ..design.locate(fault) }.into()
        }
    }
}

/// What the search may still spend. Counts bound it rather than time, so that it always gives
/// the same answer.
struct Search {
    drafts: usize,
    checks: usize,
    passes: fn(&Model) -> bool,
}

impl Search {
    fn cure(&mut self, design: &Design, fault: &Fault, keys: usize) -> Option<Vec<String>> {
        // Settings that cure this fault but uncover another.
        let mut leads = Vec::new();
        for run in &fault.trials {
            let (mut index, mut stride, mut lead) = (0, 1, None);
            while let Some(setting) = run.get(index) {
                self.drafts = self.drafts.checked_sub(1)?;
                let mut trial = design.clone();
                trial.set(setting).ok()?;
                let next = match Draft::of(&trial) {
                    Err(next) => next,
                    Ok(draft) => {
                        self.checks = self.checks.checked_sub(1)?;
                        stride *= 2;
                        match draft.checked() {
                            Ok(model) if (self.passes)(&model) => return Some(vec![setting.clone()]),
                            Ok(_) => fault.clone(),
                            Err(Ok(next)) => next,
                            Err(Err(_)) => break,
                        }
                    }
                };
                if lead.is_none() && next.message != fault.message {
                    lead = Some((setting, trial, next));
                }
                index += stride;
            }
            leads.extend(lead);
        }
        leads.into_iter().filter(|_| keys > 1).find_map(|(setting, trial, next)| {
            let mut more = self.cure(&trial, &next, keys - 1)?;
            let key = |setting: &str| setting.split('=').next().map(str::to_owned);
            if more.iter().all(|later| key(later) != key(setting)) {
                more.insert(0, setting.clone());
            }
            Some(more)
        })
    }
}
