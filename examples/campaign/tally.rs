//! What became of the designs, family by family.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use crate::trial::{Case, Outcome};

#[derive(Default)]
pub struct Tally {
    families: BTreeMap<&'static str, Counts>,
    all: Counts,
    slowest: Option<(Duration, Case)>,
}

#[derive(Default)]
struct Counts {
    designs: u64,
    sound: u64,
    cured: u64,
    failed: u64,
    ordinary: u64,
    ordinary_refused: u64,
    time: Duration,
}

impl Tally {
    pub fn add(&mut self, case: &Case, outcome: &Outcome, time: Duration) {
        for counts in [self.families.entry(case.family).or_default(), &mut self.all] {
            counts.designs += 1;
            counts.sound += u64::from(matches!(outcome, Outcome::Sound));
            counts.cured += u64::from(matches!(outcome, Outcome::Refused { cure, .. } if !cure.is_empty()));
            counts.failed += u64::from(matches!(outcome, Outcome::Failed(_)));
            counts.ordinary += u64::from(case.is_ordinary);
            counts.ordinary_refused += u64::from(case.is_ordinary && matches!(outcome, Outcome::Refused { .. }));
            counts.time += time;
        }
        if self.slowest.as_ref().is_none_or(|(longest, _)| time > *longest) {
            self.slowest = Some((time, case.clone()));
        }
    }

    pub fn has_failures(&self) -> bool {
        self.all.failed > 0
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "| Family | Designs | Sound | Refused with a cure | Failed | Ordinary | Of those, refused | Seconds |"
        )?;
        writeln!(out, "|---|---|---|---|---|---|---|---|")?;
        for (family, counts) in self.families.iter().chain([(&"all", &self.all)]) {
            let Counts { designs, sound, cured, failed, ordinary, ordinary_refused, time } = counts;
            let seconds = time.as_secs();
            writeln!(
                out,
                "| {family} | {designs} | {sound} | {cured} | {failed} | {ordinary} | {ordinary_refused} | {seconds} |"
            )?;
        }
        match &self.slowest {
            Some((time, case)) => writeln!(out, "The slowest took {:.1} s, {case}", time.as_secs_f64()),
            None => Ok(()),
        }
    }
}
