//! One non-circular gear. Its teeth are all one shape in motion: a function of the station.

use std::sync::Arc;

use rayon::prelude::*;

use super::addendum::Addendum;
use super::centrode::Oval;
use super::fillet::Fillet;
use crate::assembly::{Patch, Sweep, Wall};
use crate::design::{Helix, short};
use crate::gearing::NARROWEST;
use crate::gearing::envelope::{Centrode, Cut, Cutter};
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, spaced};

/// The curves from the middle of one gap to the next: root, fillet, flank, tip, flank, fillet.
const CURVES: usize = 6;

#[derive(Clone)]
pub struct Wheel {
    pub oval: Oval,
    pub cutter: Cutter,
    pub addendum: Addendum,
    pub teeth: usize,
    pub module: f64,
    /// The station of the first gap at z = 0, in pitches.
    pub first_gap: f64,
    /// Whether any flank comes close to undercut.
    pub nears_cusp: bool,
}

/// One side of a gap, trimmed.
pub struct Flank {
    cut: Cut<Oval>,
    fillet: Fillet,
    /// The η of the cutter at which it meets the fillet.
    pub bottom: f64,
    /// The η of the cutter at which it meets the tip; NaN if it never does.
    pub top: f64,
    /// The station below its tip corner.
    corner: f64,
}

/// What a survey of all the teeth found.
#[derive(Default)]
pub struct Survey {
    /// What is wrong with them, and where.
    pub defect: Option<(&'static str, String)>,
    pub undercut_flanks: usize,
    pub thinnest_tip: f64,
}

impl Wheel {
    /// Along the centrode.
    pub fn pitch(&self) -> f64 {
        self.oval.length() / self.teeth as f64
    }

    fn cut(&self, station: f64, side: f64) -> Cut<Oval> {
        Cut { centrode: self.oval.clone(), cutter: self.cutter, station, side }
    }

    /// This `side` of the gap whose middle is at `station`.
    pub fn flank(&self, station: f64, side: f64) -> Flank {
        let cut = self.cut(station, side);
        let fillet = Fillet::of(&cut);
        let mut corner = station + side * 0.35 * self.pitch();
        let mut below_tip = |height: f64| {
            let (foot, above) = self.oval.project(cut.flank_at(height).point, corner);
            corner = foot;
            self.addendum.at(foot)[0] - above
        };
        // On a concave stretch the flank has a cusp just above its tip, and sinks again beyond it.
        let highest = first_negative(|height| cut.pace(height), 0.0, 1.1 * self.module, 4).unwrap_or(1.1 * self.module);
        let top = root(&mut below_tip, 0.0, highest, 1e-11 * self.module).unwrap_or(f64::NAN);
        below_tip(top);
        Flank { cut, bottom: fillet.junction.height, fillet, top, corner }
    }

    /// Curve `index` of the tooth that follows the gap at `gap`.
    fn curve(&self, gap: f64, index: usize) -> Curve {
        let (next, depth) = (gap + self.pitch(), self.cutter.tip);
        let fillet = |station: f64, side: f64| Fillet::of(&self.cut(station, side));
        let flank = |Flank { cut, bottom, top, .. }| {
            if self.nears_cusp { cut.flank_by_advance(bottom, top) } else { cut.flank(bottom, top) }
        };
        match index {
            0 => self.oval.parallel([-1.0, 1.0].map(|side| fillet(gap, side).foot), move |_| [depth, 0.0]),
            1 => fillet(gap, 1.0).curve,
            2 => flank(self.flank(gap, 1.0)),
            3 => {
                let addendum = self.addendum.clone();
                self.oval.parallel([self.flank(gap, 1.0).corner, self.flank(next, -1.0).corner], move |station| {
                    addendum.at(station)
                })
            }
            4 => flank(self.flank(next, -1.0)).reversed(),
            _ => fillet(next, -1.0).curve.reversed(),
        }
    }

    fn repeats(&self) -> usize {
        super::common_divisor(self.oval.lobes(), self.teeth)
    }

    fn gaps(&self) -> impl Iterator<Item = f64> {
        (0..self.teeth / self.repeats()).map(|tooth| (tooth as f64 + self.first_gap) * self.pitch())
    }

    /// The toothed walls. Helical teeth slide along the centrode, anticlockwise for a `hand` of 1.
    pub fn walls(&self, helix: &Helix, hand: f64) -> Vec<Wall> {
        let (shared, slide) = (Arc::new(self.clone()), hand * helix.angle.tan());
        let curves = || self.gaps().flat_map(|gap| (0..CURVES).map(move |index| (gap, index)));
        let wall = |run: crate::design::Run| {
            let patch = |(gap, index): (f64, usize)| {
                let wheel = shared.clone();
                Arc::new(move |z| wheel.curve(gap + slide * run.advance(z), index)) as Patch
            };
            let sweep = match slide {
                0.0 => Sweep::Screw {
                    profile: curves().map(|(gap, index)| self.curve(gap, index)).collect(),
                    phase: 0.0,
                    twist: 0.0,
                },
                _ => Sweep::Free(curves().map(patch).collect()),
            };
            Wall { span: run.span.into(), sweep, repeats: self.repeats() as i32 }
        };
        let groove = helix.groove_span().map(|span| Wall::prism(self.oval.ring(self.core_height(helix)), span.into()));
        helix.runs().into_iter().map(wall).chain(groove).collect()
    }

    /// The height above the centrode, which is negative, up to which the part is solid across its whole width.
    pub fn core_height(&self, helix: &Helix) -> f64 {
        self.cutter.tip - if helix.groove > 0.0 { 0.1 * self.module } else { 0.0 }
    }

    /// Looks at every tooth, at each place to which the helix slides it.
    pub fn survey(&self, helix: &Helix, hand: f64) -> Survey {
        let slide = hand * helix.angle.tan() * helix.run();
        let slide = slide.clamp(-self.pitch(), self.pitch());
        // Near a sharp bend a flank may fold for a short stretch only.
        let density = if self.nears_cusp { 40.0 } else { 4.0 };
        let places = (density * slide.abs() / self.pitch()).ceil() as usize;
        let tooth = |gap: f64| {
            let looks: Vec<_> =
                (0..=places).map(|place| self.look(gap + slide * place as f64 / places.max(1) as f64)).collect();
            Survey {
                undercut_flanks: looks.iter().map(|look| look.undercut_flanks).max().unwrap_or(0) * self.repeats(),
                thinnest_tip: looks.iter().map(|look| look.thinnest_tip).fold(f64::INFINITY, f64::min),
                defect: looks.into_iter().find_map(|look| look.defect),
            }
        };
        let teeth: Vec<_> = self.gaps().collect::<Vec<_>>().into_par_iter().map(tooth).collect();
        Survey {
            undercut_flanks: teeth.iter().map(|tooth| tooth.undercut_flanks).sum(),
            thinnest_tip: teeth.iter().map(|tooth| tooth.thinnest_tip).fold(f64::INFINITY, f64::min),
            defect: teeth.into_iter().find_map(|tooth| tooth.defect),
        }
    }

    fn look(&self, gap: f64) -> Survey {
        let flanks = [self.flank(gap, 1.0), self.flank(gap + self.pitch(), -1.0)];
        let corners = flanks.each_ref().map(|flank| flank.cut.flank_at(flank.top).point);
        let land = (corners[1] - corners[0]).norm().copysign(flanks[1].corner - flanks[0].corner);
        let is_whole = |Flank { cut, fillet, bottom, top, .. }: &Flank| {
            let joins = (fillet.curve.point(1.0) - cut.flank_at(*bottom).point).norm() < 5e-6;
            let has_land = cut.side * (fillet.foot - cut.station) > NARROWEST / 4.0;
            joins && has_land && first_negative(|height| cut.pace(height) + 0.01, *top, *bottom, 12).is_none()
        };
        let defect = if !flanks.iter().all(|flank| flank.top > flank.bottom + 0.02 * self.module && is_whole(flank)) {
            Some("flanks fold over")
        } else {
            (land < 2.0 * NARROWEST).then_some("teeth are pointed")
        };
        let place = |defect| {
            let bend = spaced(gap - self.pitch(), gap + 2.0 * self.pitch(), 24)
                .map(|station| self.oval.curvature(station).abs());
            (defect, format!("its centrode bends to a radius of {} mm there", short(1.0 / bend.fold(0.0, f64::max))))
        };
        let undercut_flanks = flanks.iter().filter(|flank| flank.fillet.junction.undercut).count();
        Survey { defect: defect.map(place), undercut_flanks, thinnest_tip: land }
    }
}
