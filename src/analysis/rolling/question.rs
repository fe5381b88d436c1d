//! Shares a question about the gaps between bodies out into searches, and gathers their findings.

use rayon::prelude::*;

use super::contact::Contact;
use super::encounter::Encounter;
use super::passage::Passage;
use super::scene::Scene;
use super::search::{Finding, Job, Stop};
use crate::error::Failure;

/// A motion is shared out into at least this many searches, however many threads there are.
const FEWEST_SHARES: usize = 4;

/// What is asked of the search.
#[derive(Clone, Copy)]
pub struct Question {
    /// Gaps wider than this are of no interest.
    pub ceiling: f64,
    /// The angle by which each second body is turned out of its place.
    pub turn: f64,
    /// One moment, or `None` for the whole motion.
    pub instant: Option<f64>,
}

pub enum Answer<'a> {
    /// Each of these is confirmed on the exact surfaces. There is at least one.
    Overlaps(Vec<Contact<'a>>),
    /// The narrowest gap. None is narrower by more than the search's slack.
    Nearest(Box<Contact<'a>>),
    /// No gap is below the ceiling by more than that slack.
    Apart,
}

/// The answer to `question` over all `encounters`, and the number of cells of tiles that it took.
///
/// Zones and passages are searched apart from each other, so threads cannot change the answer.
pub fn answer<'a>(
    scene: &Scene,
    encounters: &'a [Encounter],
    question: Question,
) -> Result<(Answer<'a>, usize), Failure> {
    let time = question.instant.unwrap_or(0.0);
    let zones = || encounters.iter().flat_map(|encounter| encounter.zones.iter().map(move |zone| (encounter, zone)));
    let instants: Vec<_> = zones().map(|(encounter, zone)| zone.instant(scene, encounter.bodies, time)).collect();
    let mut jobs = Vec::new();
    for ((encounter, zone), instant) in zones().zip(&instants) {
        let at_instant = Job { encounter, zone, passage: instant, times: instant.time, ceiling: question.ceiling };
        if question.instant.is_some() {
            jobs.push(at_instant);
            continue;
        }
        let shares = shares(&zone.passages, FEWEST_SHARES.div_ceil(encounters.len()));
        jobs.extend(shares.into_iter().map(|passage| Job { passage, times: zone.times, ..at_instant }));
        // Headings rule out only that an overlap is born, so there must be none to begin with.
        if encounter.lift.is_some() && question.turn == 0.0 {
            jobs.push(Job { ceiling: 0.0, ..at_instant });
        }
    }
    let findings: Vec<_> = jobs.par_iter().with_max_len(1).map(|job| job.run(scene, question.turn)).collect();

    let mut overlaps = Vec::new();
    let mut nearest: Option<Box<Contact>> = None;
    let mut cells = 0;
    for Finding { outcome, nearest: found, cells: spent } in findings {
        cells += spent;
        match outcome {
            Err(Stop::Failed(failure)) => return Err(*failure),
            Err(Stop::Overlap) => overlaps.extend(found.map(|contact| *contact)),
            Ok(()) => nearest = nearest.into_iter().chain(found).min_by(|a, b| a.gap.total_cmp(&b.gap)),
        }
    }
    let answer = match nearest {
        _ if !overlaps.is_empty() => Answer::Overlaps(overlaps),
        Some(contact) => Answer::Nearest(contact),
        None => Answer::Apart,
    };
    Ok((answer, cells))
}

/// The `passages`, halved until they are at least the `fewest`.
fn shares(passages: &[Passage], fewest: usize) -> Vec<&Passage> {
    let mut shares: Vec<_> = passages.iter().collect();
    while (1..fewest).contains(&shares.len()) {
        shares = shares.into_iter().flat_map(Passage::halves).collect();
    }
    shares
}
