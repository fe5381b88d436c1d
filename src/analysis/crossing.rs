//! The check that no tooth's outline crosses itself.

use rayon::prelude::*;

use super::tracing;
use crate::assembly::{Assembly, Part, Surfaces, Sweep, Wall};
use crate::error::Failure;
use crate::fault::{Fault, short};
use crate::geometry::Segment;
use crate::geometry::outline::Outline;
use crate::geometry::spline_fit::Sheet;
use crate::geometry::{FitError, Turn, Vec2, spaced};

/// The chords that stand for each span of a spline in a first look.
const CHORDS: usize = 4;
/// The steps along the axis at which a wall whose shape changes is looked at.
const LEVELS: usize = 4;

/// Refuses an assembly in which a part's section crosses itself. `surfaces` are those of its parts.
pub fn refuse(assembly: &Assembly, surfaces: &[Surfaces]) -> Result<(), Failure> {
    let found: Vec<_> = assembly.parts.par_iter().zip(surfaces).map(|(part, surfaces)| find(part, surfaces)).collect();
    for (part, found) in assembly.parts.iter().zip(found) {
        if let Some(place) = found? {
            let message = "a tooth crosses itself".to_owned();
            let help = format!("the {}'s section crosses itself {} mm from its axis", part.name, short(place.norm()));
            return Err(Fault { message, help, ..assembly.interference.clone() }.into());
        }
    }
    Ok(())
}

/// A place where a section of `part` crosses itself, if one does.
///
/// Chords of the splines are quick to get. Where they cross, the exact section decides.
fn find(part: &Part, surfaces: &Surfaces) -> Result<Option<Vec2>, FitError> {
    for (wall, sheets) in part.walls.iter().zip(&surfaces.walls) {
        let levels = match wall.sweep {
            Sweep::Screw { .. } => vec![0.5],
            Sweep::Free(_) => spaced(0.0, 1.0, LEVELS).collect(),
        };
        let suspects: Vec<_> = levels.into_par_iter().filter(|&level| chords_cross(wall, sheets, level)).collect();
        for level in suspects {
            let outline = tracing::whole(wall, wall.span.at(level))?;
            if let Some(place) = outline.crossing(outline.segments().len() / wall.sector_angles().len()) {
                return Ok(Some(place));
            }
        }
    }
    Ok(None)
}

/// A sector that meets any of its copies meets the next one too, so two are enough.
fn chords_cross(wall: &Wall, sheets: &[Sheet], level: f64) -> bool {
    let mut sector = Vec::new();
    for sheet in sheets {
        let along = sheet.v.evaluator(level);
        let controls: Vec<_> = sheet.controls.iter().map(|rail| along(rail)).collect();
        let places = sheet.u.breaks().windows(2).flat_map(|span| spaced(span[0], span[1], CHORDS).take(CHORDS));
        sector.extend(places.map(|u| wall.chart.flatten(sheet.u.evaluator(u)(&controls)).xy()));
    }
    let turns = wall.sector_angles().take(2).map(Turn::new);
    let corners: Vec<_> = turns.flat_map(|turn| sector.iter().map(move |corner| turn * corner)).collect();
    let chords: Vec<_> = corners.windows(2).map(|ends| Segment::line(ends[0], ends[1])).collect();
    Outline::new(chords).crossing(sector.len() - 1).is_some()
}
