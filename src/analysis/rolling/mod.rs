//! The rolling check: the least signed gap between any two bodies, over the whole motion.
//!
//! # The guarantee
//!
//! If the check passes, then at no time does a point of any body's walls lie more than 1 µm deep
//! in another body. If it refuses an overlap, it has found a point of one exact surface that lies
//! more than 0.1 µm deep in the other body's exact section. A mesh's least clearance is a gap
//! that was measured on the exact surfaces, and none between its flanks is narrower by more than
//! a tenth of it and 1 µm.
//!
//! Nothing is sampled on the way. The bounds hold for every point of the splines that go into
//! the files, and for every moment of polynomials that follow the joints. What the guarantee takes
//! on trust is those two fits, whose errors are measured at points between their nodes.
//!
//! The check knows nothing of how the teeth were made, so it catches a wrong flank, phase or hand alike.
//!
//! # The method
//!
//! Bodies come to overlap in one of three ways, and each has its search:
//!
//! - A wall passes through a wall. [`search`] cuts both walls into [tiles](tile) and the motion
//!   into [passages](passage). Over such a cell, the height of one tile above a [`barrier`] that
//!   follows the other is a [`cubic`] with a bounded rest, and [`lowest`] bounds that from below.
//!   Cells are halved until the bound clears them or a [`contact`] is found that is truly an overlap.
//!   Both bodies are treated alike.
//! - A wall passes through a flat face, which takes axes that are not parallel ([`flat_faces`]).
//! - A wall lies inside another body from the start ([`intrusion`]).
//!
//! Parallel axes allow two short cuts, neither of which gives up the guarantee: one [`section`]
//! can stand for the width of two screws, and the [`heading`] of two tiles can show that they
//! cannot be the first to touch. A worm's [`thread`] has a short cut of its own. [`limits`] shares out the 1 µm.

mod backlash;
mod barrier;
mod capsule;
mod contact;
mod cubic;
mod enclosure;
mod encounter;
mod flat_faces;
mod heading;
mod hull;
mod intrusion;
mod level;
mod limits;
mod lowest;
mod outlook;
mod passage;
mod piece;
mod product;
mod question;
mod scene;
mod search;
mod section;
#[cfg(test)]
mod tests;
mod thread;
mod tile;
mod trial;

use std::collections::HashSet;

use backlash::Bench;
use capsule::Capsule;
use contact::Contact;
use encounter::Encounter;
use intrusion::Intrusion;
use limits::{MAX_OVERLAP, NEAR, RESOLUTION, SUSPECT_DEPTH};
use question::{Answer, Question};
use rayon::prelude::*;
use scene::Scene;

use crate::assembly::{Assembly, Figure, Figures, Mate, Pair, Surfaces, figures};
use crate::error::Failure;
use crate::fault::{Fault, short};

/// The most overlaps that are followed to their depth for a message.
const MAX_CLIMBS: usize = 12;
/// Flanks that stay this many times the designed gap apart never touch.
const OUT_OF_MESH: f64 = 4.0;

/// What the check measured.
#[derive(Default)]
pub struct Rolling {
    /// For each mate.
    pub mates: Vec<Clearances>,
    /// The pairs of walls that were searched,
    pub zones: usize,
    /// and the cells into which that divided them and the time.
    pub cells: usize,
}

/// Of one mesh, along the flank normal.
#[derive(Clone, Copy, Debug)]
pub struct Clearances {
    pub backlash: f64,
    pub least_clearance: f64,
}

impl Rolling {
    /// Adds that of a further stage.
    pub fn extend(&mut self, more: Self) {
        self.mates.extend(more.mates);
        self.zones += more.zones;
        self.cells += more.cells;
    }

    pub fn figures(&self) -> Figures {
        figures! {
            "positions": self.cells,
            "sections": self.zones,
            "accuracy": Figure::length(RESOLUTION),
            "max_overlap": Figure::length(MAX_OVERLAP),
        }
    }
}

impl Clearances {
    pub fn figures(&self) -> Figures {
        figures! { "backlash": Figure::length(self.backlash), "least_clearance": Figure::length(self.least_clearance) }
    }
}

/// Rolls `assembly`, whose parts have these `surfaces` and whose design asks for `backlash`.
pub fn roll(assembly: &Assembly, surfaces: &[Surfaces], backlash: f64) -> Result<Rolling, Failure> {
    let scene = Scene::new(assembly, surfaces)?;
    let bodies = 0..assembly.bodies.len();
    let ranges =
        bodies.clone().into_par_iter().map(|body| encounter::range_of(&scene, body)).collect::<Result<_, _>>()?;
    let mut check = Check { scene, ranges, backlash, rolling: Rolling::default() };
    for mate in &assembly.mates {
        let clearances = check.mesh(mate)?;
        check.rolling.mates.push(clearances);
    }
    let mated: HashSet<_> = assembly.mates.iter().flat_map(|mate| &mate.bodies).collect();
    let all_pairs = bodies.flat_map(|second| (0..second).map(move |first| Pair::new(first, second)));
    let others = all_pairs.filter(|pair| !mated.contains(pair) && !mated.contains(&pair.reversed()));
    // A dowel fills the hole of the plate that holds it.
    let moving = others.filter(|pair| assembly.holder(pair.first) != assembly.holder(pair.second));
    let encounters = check.encounters(moving, NEAR)?;
    check.nearest(&encounters, 0.0)?;
    check.refuse_hidden_overlaps(&encounters)?;
    Ok(check.rolling)
}

struct Check<'a> {
    scene: Scene<'a>,
    /// For each body.
    ranges: Vec<Capsule>,
    /// As the design asks for it.
    backlash: f64,
    rolling: Rolling,
}

impl Check<'_> {
    /// The encounters of those `pairs` that may come within `widest_gap` of each other.
    fn encounters(&mut self, pairs: impl Iterator<Item = Pair>, widest_gap: f64) -> Result<Vec<Encounter>, Failure> {
        let is_near = |pair: &Pair| self.ranges[pair.first].distance(&self.ranges[pair.second]) <= widest_gap;
        let near: Vec<_> = pairs.filter(is_near).collect();
        let meet = |pair: Pair| Encounter::new(&self.scene, pair, widest_gap);
        let encounters: Vec<_> = near.into_par_iter().map(meet).collect::<Result<_, _>>()?;
        self.rolling.zones += encounters.iter().map(|encounter| encounter.zones.len()).sum::<usize>();
        Ok(encounters)
    }

    fn mesh(&mut self, mate: &Mate) -> Result<Clearances, Failure> {
        let expected = mate.designed_play.unwrap_or(self.backlash) / 2.0;
        let widest_gap = OUT_OF_MESH * expected + 2.0 * NEAR;
        let encounters = self.encounters(mate.bodies.iter().copied(), widest_gap)?;
        let those = |is_section: bool| -> Vec<_> {
            encounters.iter().map(|encounter| encounter.with_zones(|zone| zone.is_section == is_section)).collect()
        };
        let screws = those(true);
        let others = those(false);

        // A low ceiling spares the search the roots and the tips, and the flanks should be below it.
        let ceiling = expected + 2.0 * NEAR;
        let on_screws = self.nearest(&screws, ceiling)?;
        // Where screws mesh, the walls beside them are chamfers and reliefs. They need only be clear.
        let on_others = self.nearest(&others, if on_screws.is_some() { 0.0 } else { ceiling })?;
        let nearest = match on_screws.or(on_others) {
            None => self.nearest(&encounters, widest_gap)?,
            found => found,
        };
        self.refuse_hidden_overlaps(&encounters)?;

        let never_touch = || self.never_touch(mate.bodies[0], widest_gap);
        let nearest = nearest.ok_or_else(never_touch)?;
        let settled = nearest.settled(&self.scene).gap;
        // The search has ruled out an overlap, so a point that seems to lie deep is behind a thin tip.
        let least_clearance = if settled < -2.0 * SUSPECT_DEPTH { nearest.gap } else { settled };
        let tightest = nearest.time();
        let bench = |encounters| Bench { scene: &self.scene, encounters, expected, widest_gap, tightest };
        let of_screws = if on_screws.is_some() { bench(&screws).backlash(mate.play)? } else { None };
        let backlash = match of_screws {
            Some(backlash) => backlash,
            None => bench(&encounters).backlash(mate.play)?.ok_or_else(never_touch)?,
        };
        Ok(Clearances { backlash: resolved(backlash), least_clearance: resolved(least_clearance) })
    }

    /// The narrowest gap between walls, if one is below `ceiling`. Walls that overlap are refused.
    fn nearest<'e>(&mut self, encounters: &'e [Encounter], ceiling: f64) -> Result<Option<Contact<'e>>, Failure> {
        let (answer, cells) =
            question::answer(&self.scene, encounters, Question { ceiling, turn: 0.0, instant: None })?;
        self.rolling.cells += cells;
        match answer {
            Answer::Overlaps(contacts) => Err(self.refusal(contacts.iter().flat_map(Contact::intrusions))),
            Answer::Nearest(contact) => Ok(Some(*contact)),
            Answer::Apart => Ok(None),
        }
    }

    /// Refuses the overlaps in which no wall passes through a wall.
    fn refuse_hidden_overlaps(&self, encounters: &[Encounter]) -> Result<(), Failure> {
        let search = |encounter: &Encounter| match intrusion::enclosed_wall(&self.scene, encounter) {
            Ok(None) if encounter.lift.is_none() => flat_faces::pierced(&self.scene, encounter),
            found => found,
        };
        match encounters.par_iter().find_map_first(|encounter| search(encounter).transpose()) {
            Some(intrusion) => Err(self.refusal([intrusion?].into_iter())),
            None => Ok(()),
        }
    }

    /// The fault that names the deepest overlap near one of `intrusions`.
    fn refusal(&self, intrusions: impl Iterator<Item = Intrusion>) -> Failure {
        let mut depth = RESOLUTION;
        let mut bodies = None;
        for intrusion in intrusions.take(MAX_CLIMBS) {
            let found = intrusion.greatest_depth(&self.scene).unwrap_or(0.0);
            if bodies.is_none() || found > depth {
                depth = depth.max(found);
                let intruder = intrusion.intruder.body;
                let host = intrusion.host.body;
                bodies = Some(Pair::new(intruder.min(host), intruder.max(host)));
            }
        }
        let names = bodies.map_or(String::new(), |bodies| self.names(bodies));
        let help = format!("as they roll, {names} overlap by {depth:.4} mm");
        Fault { help, ..self.scene.assembly.interference.clone() }.into()
    }

    fn never_touch(&self, pair: Pair, gap: f64) -> Fault {
        let help = format!("as they roll, the flanks of {} stay over {} mm apart", self.names(pair), short(gap));
        Fault { message: "the flanks never touch".to_owned(), help, ..self.scene.assembly.interference.clone() }
    }

    fn names(&self, pair: Pair) -> String {
        let bodies = &self.scene.assembly.bodies;
        format!("the {} and the {}", bodies[pair.first].name, bodies[pair.second].name)
    }
}

/// `length` rounded to what the check can tell.
fn resolved(length: f64) -> f64 {
    (length / RESOLUTION).round() / (1.0 / RESOLUTION) + 0.0
}
