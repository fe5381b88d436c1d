//! The exact section of a wall at one level, as arcs.
//!
//! It stays on one thread. A search asks for it from deep in its recursion, and a thread that waited
//! there would stack further searches on top.

use std::sync::OnceLock;

use crate::assembly::{Surfaces, Wall};
use crate::geometry::arcs::fit_arcs;
use crate::geometry::disc_tree::DiscTree;
use crate::geometry::outline::{Outline, Proximity};
use crate::geometry::spline_fit::Sheet;
use crate::geometry::{Disc, FitError, Interval, Segment, Turn, Vec2, Vec3, worst};

/// How closely the arcs follow the exact section, in mm.
const ACCURACY: f64 = 2e-5;

/// A section whose patches are traced only once a point comes near them.
pub struct Tracing {
    wall: Wall,
    level: f64,
    /// Of each copy of the sector.
    turns: Vec<Turn>,
    /// Over the patches of all copies.
    discs: DiscTree,
    /// Those of the first copy.
    patches: Vec<OnceLock<Result<Outline, FitError>>>,
}

impl Tracing {
    /// That of `wall`, which has these `sheets`.
    pub fn new(wall: &Wall, sheets: &[Sheet], level: f64) -> Self {
        let turns: Vec<_> = wall.sector_angles().map(Turn::new).collect();
        let sector: Vec<_> = sheets.iter().map(|sheet| bounds(wall, sheet, level)).collect();
        let discs = DiscTree::new(turns.len() * sector.len(), |index| {
            let Disc { centre, radius } = sector[index % sector.len()];
            Disc { centre: turns[index / sector.len()] * centre, radius }
        });
        Self { wall: wall.clone(), level, turns, discs, patches: sheets.iter().map(|_| OnceLock::new()).collect() }
    }

    pub fn proximity(&self, point: Vec2) -> Result<Proximity, FitError> {
        let mut nearest = Proximity::FAR;
        let mut outcome = Ok(());
        self.discs.visit_nearest(point, f64::INFINITY, |index| {
            let turn = self.turns[index / self.patches.len()];
            match self.patch(index % self.patches.len()) {
                Ok(outline) => {
                    let found = outline.proximity_within(turn.inverse() * point, nearest.distance.abs());
                    nearest = nearest.or_nearer(Proximity { normal: turn * found.normal, ..found });
                }
                Err(error) => outcome = Err(*error),
            }
            nearest.distance.abs()
        });
        outcome.map(|()| nearest)
    }

    fn patch(&self, patch: usize) -> &Result<Outline, FitError> {
        self.patches[patch].get_or_init(|| {
            let arriving = self.wall.curve_before(patch, self.level).at(1.0).normal();
            Ok(Outline::stretch(arriving, arcs(&self.wall, patch, self.level)?))
        })
    }
}

/// The whole section of `wall` at `level`.
pub fn whole(wall: &Wall, level: f64) -> Result<Outline, FitError> {
    let sector: Vec<_> = (0..wall.patches()).map(|patch| arcs(wall, patch, level)).collect::<Result<_, _>>()?;
    Ok(Outline::new(wall.ring(&sector.concat())))
}

fn arcs(wall: &Wall, patch: usize, level: f64) -> Result<Vec<Segment>, FitError> {
    let arcs = fit_arcs(&wall.curve(patch, level), ACCURACY)?;
    Ok(arcs.into_iter().flat_map(|arc| arc.pieces(f64::MAX)).collect())
}

/// A disc that holds the section of `sheet` at `level`, as the chart of its `wall` draws it.
///
/// A spline lies within the hull of its control points. The chart is linear there, but for its bend.
fn bounds(wall: &Wall, sheet: &Sheet, level: f64) -> Disc {
    /// In mm. It covers both fits, however a chart stretches them.
    const MARGIN: f64 = 100.0 * (Surfaces::ACCURACY + ACCURACY);
    let along = sheet.v.evaluator(wall.span.fraction_of(level));
    let controls: Vec<Vec3> = sheet.controls.iter().map(|rail| along(rail)).collect();
    let middle = Vec3::from_fn(|axis, _| Interval::spanning(controls.iter().map(|control| control[axis])).middle());
    let offsets = || controls.iter().map(|control| control - middle);
    let slopes = wall.chart.slopes(middle);
    let bend = wall.chart.bend(middle, |direction| worst(offsets().map(|offset| direction.dot(&offset).abs())));
    let reach = worst(offsets().map(|offset| (slopes.planar * offset).norm()));
    Disc { centre: wall.chart.flatten(middle).xy(), radius: reach + bend.planar + MARGIN }
}
