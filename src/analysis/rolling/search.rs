//! The least gap between the walls of two bodies, by branch and bound.
//!
//! The search goes down from runs of teeth to pieces and on to tiles, halving the time as it goes.
//! A cell is dropped once it is proved to hold no gap below the floor, which lies a little under
//! the least gap measured so far. Every other cell is halved.

use super::contact::{Contact, Moment, Sector, Spot};
use super::cubic::T;
use super::encounter::{Encounter, Zone};
use super::heading::Heading;
use super::hull::{Bounds, Content, Copies, Node};
use super::limits::{CORNER_SLACK, NEAR, RESOLUTION, SLACK, SLACK_SHARE, SUSPECT_DEPTH, WIDE_GAP};
use super::outlook::Outlook;
use super::passage::Passage;
use super::scene::{Scene, Turned};
use super::tile::Tile;
use super::trial::{Division, Trial};
use crate::error::Failure;
use crate::geometry::polynomial::within;
use crate::geometry::{Interval, Vec2, Vec3};

/// A point that is further behind a wall than this, in mm, may as well be beyond the far side of a
/// tooth. It counts as outside: where there is a deep overlap, there is a shallow one beside it.
const SHALLOW: f64 = 5e-3;
/// No barrier points to the gap at a tip that is far sharper than the gap is wide, so the floor may stay too high.
/// After this many cells, the middle of a cell is therefore measured too if it lies below the floor.
const MANY_CELLS: usize = 2_000;
/// More cells than one zone needs in one passage by a factor of some hundreds.
const MAX_CELLS: usize = 50_000_000;

/// One zone during one passage.
#[derive(Clone, Copy)]
pub struct Job<'a, 'p> {
    pub encounter: &'a Encounter,
    pub zone: &'a Zone,
    pub passage: &'p Passage,
    /// All the times in question, of which the passage is a part.
    pub times: Interval,
    pub ceiling: f64,
}

/// What one job found.
pub struct Finding<'a> {
    pub outcome: Result<(), Stop>,
    pub nearest: Option<Box<Contact<'a>>>,
    pub cells: usize,
}

impl<'a> Job<'a, '_> {
    /// Searches with the second body turned out of its place by `turn`.
    pub fn run(&self, scene: &Scene, turn: f64) -> Finding<'a> {
        let mut search = Search::new(scene, self, turn);
        let passage = self.passage.between_turned(0.0, turn);
        let outcome = search.runs(self.zone.first.all_copies(), self.zone.second.all_copies(), &passage);
        Finding { outcome, nearest: search.nearest.map(Box::new), cells: search.cells }
    }
}

/// Why a search ends early.
pub enum Stop {
    /// Its nearest contact is one.
    Overlap,
    Failed(Box<Failure>),
}

/// The search of one zone during one passage.
struct Search<'a, 's> {
    scene: &'s Scene<'s>,
    /// The copies at hand.
    first: Sector<'a>,
    second: Sector<'a>,
    times: Interval,
    /// Whether tiles that cannot run against each other are passed over.
    goes_by_headings: bool,
    /// The least gap so far, or the ceiling; never negative.
    least: f64,
    nearest: Option<Contact<'a>>,
    cells: usize,
}

impl<'a, 's> Search<'a, 's> {
    fn new(scene: &'s Scene<'s>, job: &Job<'a, '_>, turn: f64) -> Self {
        let bodies = job.encounter.bodies;
        Self {
            scene,
            first: Sector { hull: &job.zone.first, body: Turned::of(bodies.first, &job.zone.first), angle: 0.0 },
            second: Sector {
                hull: &job.zone.second,
                body: Turned::of(bodies.second, &job.zone.second).by(turn),
                angle: 0.0,
            },
            times: job.times,
            goes_by_headings: job.encounter.lift.is_some() && job.times.length() > 0.0,
            least: job.ceiling,
            nearest: None,
            cells: 0,
        }
    }

    fn can_meet(&self, first: &Heading, second: &Heading, passage: &Passage) -> bool {
        !self.goes_by_headings || first.can_oppose(second, &passage.forward)
    }

    /// The gap below which a cell of these two `tiles` must be shown to hold none.
    ///
    /// A tip's corner may pass a fillet a hair closer than the flanks are. Such cells are few, and get less slack.
    fn floor(&self, tiles: [&Tile; 2]) -> f64 {
        let is_at_corner = tiles.iter().any(|tile| tile.is_corner);
        let is_narrow = SLACK < self.least && self.least < WIDE_GAP;
        if is_at_corner && is_narrow { self.least - CORNER_SLACK } else { (1.0 - SLACK_SHARE) * self.least - SLACK }
    }

    fn outlook(&self, first: &Bounds, second: &Bounds, passage: &Passage) -> Outlook {
        let can_meet = self.can_meet(&first.heading, &second.heading, passage);
        if can_meet { Outlook::of(first, second, passage, self.least.max(NEAR)) } else { Outlook::Apart }
    }

    /// Searches two runs of copies. `passage` is between the bodies.
    fn runs(&mut self, first: Copies, second: Copies, passage: &Passage) -> Result<(), Stop> {
        let first_hull = self.first.hull;
        let second_hull = self.second.hull;
        match self.outlook(&first_hull.bounds_of(first), &second_hull.bounds_of(second), passage) {
            Outlook::Apart => Ok(()),
            _ if first.count == 1 && second.count == 1 => {
                self.first.angle = first_hull.angle_of(first.first);
                self.second.angle = second_hull.angle_of(second.first);
                let passage = passage.between_turned(self.first.angle, self.second.angle);
                self.nodes(first_hull.root(), second_hull.root(), &passage)
            }
            Outlook::Blurred => passage.halves().iter().try_for_each(|half| self.runs(first, second, half)),
            outlook if second.count == 1 || (first.count > 1 && matches!(outlook, Outlook::FirstIsLarger)) => {
                first.halves().into_iter().try_for_each(|half| self.runs(half, second, passage))
            }
            _ => second.halves().into_iter().try_for_each(|half| self.runs(first, half, passage)),
        }
    }

    /// Searches two runs of pieces. From here on `passage` is between the sectors.
    fn nodes(&mut self, first: &'a Node, second: &'a Node, passage: &Passage) -> Result<(), Stop> {
        let first_hull = self.first.hull;
        let second_hull = self.second.hull;
        match (self.outlook(&first.bounds, &second.bounds, passage), &first.content, &second.content) {
            (Outlook::Apart, ..) => Ok(()),
            (_, Content::Tile(ours), Content::Tile(theirs)) => self.tiles(ours, theirs, passage),
            (Outlook::Blurred, ..) => passage.halves().iter().try_for_each(|half| self.nodes(first, second, half)),
            (Outlook::FirstIsLarger, Content::Halves(halves), _) | (_, Content::Halves(halves), Content::Tile(_)) => {
                halves.iter().try_for_each(|&half| self.nodes(&first_hull.nodes[half], second, passage))
            }
            (_, _, Content::Halves(halves)) => {
                halves.iter().try_for_each(|&half| self.nodes(first, &second_hull.nodes[half], passage))
            }
        }
    }

    /// Searches one cell. The cheap proofs come first, and each tile's barrier gets its turn.
    fn tiles(&mut self, first: &'a Tile, second: &'a Tile, passage: &Passage) -> Result<(), Stop> {
        let is_needless_corner = (first.is_corner || second.is_corner) && !self.goes_by_headings;
        if is_needless_corner || !self.can_meet(&first.heading, &second.heading, passage) {
            return Ok(());
        }
        self.cells += 1;
        if self.cells > MAX_CELLS {
            return Err(Stop::Failed(Failure::internal("the rolling check could not decide").into()));
        }
        // Each measurement may lower the floor. Things that are further apart than both it and `NEAR` are clear of each
        // other, whichever side they are on.
        let tiles = [first, second];
        let mut floor = self.floor(tiles);
        let moving_first = first.carried(&passage.forward);
        if second.is_plainly_apart(&moving_first, floor.max(NEAR)) {
            return Ok(());
        }
        if self.cells > MANY_CELLS && (moving_first.centre() - second.shape.centre()).norm() < floor {
            self.measure([(self.first, first), (self.second, second)], Vec3::zeros(), passage)?;
            floor = self.floor(tiles);
        }
        let over_second = Trial::new(second.barrier(), &moving_first, floor);
        if self.is_worth_measuring(&over_second, second, floor) {
            self.measure([(self.first, first), (self.second, second)], over_second.lowest.place, passage)?;
            floor = self.floor(tiles);
        }
        if over_second.is_clear(floor) || over_second.is_clear_once_tilted(second, floor) {
            return Ok(());
        }
        let by_second_barrier = || {
            let [moving, standing] = over_second.blame();
            Division::heaviest(moving, standing)
        };
        if over_second.is_promising(floor) && !over_second.is_limited_by_barrier() {
            return self.divide(first, second, passage, by_second_barrier().or_largest(&moving_first, &second.shape));
        }

        let moving_second = second.carried(&passage.backward);
        if first.is_plainly_apart(&moving_second, floor.max(NEAR)) {
            return Ok(());
        }
        let over_first = Trial::new(first.barrier(), &moving_second, floor);
        if self.is_worth_measuring(&over_first, first, floor) {
            self.measure([(self.second, second), (self.first, first)], over_first.lowest.place, passage)?;
            floor = self.floor(tiles);
        }
        if over_first.is_clear(floor)
            || over_first.is_clear_once_tilted(first, floor)
            || second.has_edges_apart(&moving_first, floor.max(NEAR))
        {
            return Ok(());
        }

        let hope = |trial: &Trial| trial.is_promising(floor).then(|| trial.lowest.value - trial.doubt());
        let likeliest = match (hope(&over_second), hope(&over_first)) {
            (None, None) => {
                let across_valley = over_second.across_valley().zip(over_first.across_valley());
                across_valley.map(|(first, second)| Division::heaviest(first, second))
            }
            (one, other) if one >= other => Some(by_second_barrier()),
            _ => {
                let [moving, standing] = over_first.blame();
                Some(Division::heaviest(standing, moving))
            }
        };
        let division = match likeliest {
            Some(division) => division.or_largest(&moving_first, &second.shape),
            None => Division::largest(&moving_first, &second.shape),
        };
        self.divide(first, second, passage, division)
    }

    /// Searches both halves of a cell. One that is too small for any `division` is settled by its middle.
    fn divide(
        &mut self,
        first: &'a Tile,
        second: &'a Tile,
        passage: &Passage,
        division: Option<Division>,
    ) -> Result<(), Stop> {
        let Some(division) = division else {
            self.measure([(self.first, first), (self.second, second)], Vec3::zeros(), passage)?;
            return self.measure([(self.second, second), (self.first, first)], Vec3::zeros(), passage);
        };
        match division {
            Division::First(along) => first.halves(along).iter().try_for_each(|half| self.tiles(half, second, passage)),
            Division::Second(along) => {
                second.halves(along).iter().try_for_each(|half| self.tiles(first, half, passage))
            }
            Division::Time => passage.halves().iter().try_for_each(|half| self.tiles(first, second, half)),
        }
    }

    /// Whether `trial` points, believably, to a narrower gap than is known.
    fn is_worth_measuring(&self, trial: &Trial, standing: &Tile, floor: f64) -> bool {
        let gain = self.least - trial.lowest.value;
        let is_believable = trial.doubt() < gain.max(self.least - floor);
        gain > RESOLUTION && trial.lowest.value > -SHALLOW && is_believable && standing.is_under(trial.lowest_point())
    }

    /// Measures the gap from `place` of the first of `tiles` to the second.
    fn measure(&mut self, tiles: [(Sector<'a>, &'a Tile); 2], place: Vec3, passage: &Passage) -> Result<(), Stop> {
        let [(probed_sector, probed), (target_sector, target)] = tiles;
        let probe = Spot::on(probed_sector, probed, place.xy());
        let start = Spot::on(target_sector, target, Vec2::zeros());
        let moment =
            Moment { time: within(passage.time, place[T]), leeway: passage.time.length() / 2.0, limits: self.times };
        let mut contact = Contact::measure(self.scene, probe, start, moment);
        if contact.gap < -SUSPECT_DEPTH {
            let is_real = contact.gap > -SHALLOW
                && contact.intrusions()[0].is_real(self.scene).map_err(|error| Stop::Failed(Box::new(error.into())))?;
            if is_real {
                self.nearest = Some(contact);
                return Err(Stop::Overlap);
            }
            // The point is outside the body, beyond a corner or a thin tip.
            contact.gap = if contact.gap > -SLACK { 0.0 } else { -contact.gap };
        }
        if contact.gap < self.nearest.map_or(self.least, |nearest| nearest.gap) {
            self.least = contact.gap.max(0.0);
            self.nearest = Some(contact);
        }
        Ok(())
    }
}
