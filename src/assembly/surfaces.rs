//! A part's walls as splines. They are fitted once: the check rolls the very surfaces that the files hold.

use rayon::prelude::*;

use super::{Part, Sweep, Wall};
use crate::geometry::spline_fit::{Sheet, fit_bundle, fit_curve, fit_sheet};
use crate::geometry::{Curve, FitError, Interval, Vec2, polar, worst};

/// How closely a spline follows each section of the exact surface, in mm.
const ACROSS: f64 = 3e-5;
/// How closely it follows the surface between sections. Neighbouring faces meet within twice this.
const ALONG: f64 = 5e-6;

pub struct Surfaces {
    /// `walls[wall][patch]`, for one sector. A sheet's `u` is the patch's own, and its `v` is proportional to Z.
    pub walls: Vec<Vec<Sheet>>,
    /// A distance from the axis that no wall passes.
    pub radius: f64,
}

impl Surfaces {
    /// How far a spline may be from the exact surface, in mm.
    pub const ACCURACY: f64 = ACROSS + ALONG;

    pub fn of(part: &Part) -> Result<Self, FitError> {
        let walls: Vec<_> = part.walls.par_iter().map(sheets).collect::<Result<_, _>>()?;
        let controls = walls.iter().flatten().flat_map(|sheet| sheet.controls.iter().flatten());
        Ok(Self { radius: worst(controls.map(Vec2::norm)), walls })
    }
}

fn sheets(wall: &Wall) -> Result<Vec<Sheet>, FitError> {
    match &wall.sweep {
        Sweep::Free(patches) => {
            patches.par_iter().map(|patch| fit_sheet(|v| patch(wall.span.at(v)), ACROSS, ALONG)).collect()
        }
        Sweep::Screw { profile, phase, twist } => screw_sheets(profile, wall.span, |z| phase + twist * z),
    }
}

/// As complex numbers, a screw surface is the product of its profile and a turn, and so are the
/// control points of the two splines.
fn screw_sheets(profile: &[Curve], span: Interval, angle_at: impl Fn(f64) -> f64) -> Result<Vec<Sheet>, FitError> {
    let fits: Vec<_> = profile.par_iter().map(|curve| fit_curve(curve, ACROSS)).collect::<Result<_, _>>()?;
    let reach = worst(fits.iter().flat_map(|fit| &fit.controls[0]).map(Vec2::norm));
    let turns = fit_bundle(|v| vec![polar(1.0, angle_at(span.at(v)))], ALONG / reach)?;
    let product = |a: &Vec2, b: &Vec2| Vec2::new(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
    let rail = |control: &Vec2| turns.controls[0].iter().map(|turn| product(control, turn)).collect();
    let sheets = fits.into_iter().map(|fit| Sheet {
        controls: fit.controls[0].iter().map(rail).collect(),
        u: fit.basis,
        v: turns.basis.clone(),
    });
    Ok(sheets.collect())
}
