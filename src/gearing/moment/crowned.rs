//! Whole gears whose flanks are crowned as constant-moment surfaces.
//!
//! Sizes, tips and roots are those of the involute pair. Each flank touches that pair's along one
//! line, which is the path of contact, and falls away from it on both sides.

use std::sync::Arc;

use super::crowned_side::{Helicoid, Side};
use crate::assembly::{Figure, Flank, FlankSurface, Patch, Sweep, figures};
use crate::design::keys::crowned::CROWNING;
use crate::design::{Common, Crowned};
use crate::fault::{Fault, steps};
use crate::gearing::involute::{ParallelGears, System};
use crate::gearing::limits::{POINTED_TIP, SMALLEST_FEATURE};
use crate::gearing::meshing::{Meshing, Shortening};
use crate::gearing::pair::Role;
use crate::gearing::sector::Land;
use crate::gearing::toothed::Toothed;
use crate::geometry::{Curve, Vec2, angle_between, spaced, worst};

/// The crowning from which one that is too deep is tried downwards, in modules.
const DEEPEST_TRIAL: f64 = 0.2;
/// The steps across the width, and up each flank, at which a tooth is checked.
const WIDTH_STEPS: usize = 8;
const FLANK_STEPS: usize = 16;

pub fn assemble(design: &Crowned, common: &Common) -> Result<Toothed, Fault> {
    let mut pair = ParallelGears::new(&design.sizes, common)?;
    let system = pair.system;
    let working_angle = pair.mesh.as_ref().map_or(system.transverse_angle(), |mesh| mesh.meshing.working_angle);
    let mut flanks = Vec::new();
    let mut lost_length = 0.0;
    for (role, gear) in Role::BOTH.into_iter().zip(&pair.gears) {
        let helicoid = Helicoid { gear, system: &system, hand: role.hand(&system.helix), working_angle };
        let Some(tooth) = Tooth::new(helicoid, design.crowning) else {
            let help = "it would fold the flanks or point the teeth at the ends of the face";
            let fault = Fault::of(&[CROWNING], format!("the crowning is too deep for the {}", gear.name), help);
            return Err(fault.trying(CROWNING, steps(design.crowning.min(DEEPEST_TRIAL * system.module), 0.0)));
        };
        let part = &mut pair.toothed.assembly.parts[role.index()];
        let sweep = tooth.sweep();
        for wall in &mut part.walls {
            wall.sweep = sweep.clone();
        }
        let barrel = tooth.falling.barrel;
        part.figures.extend(figures! {
            "moment": Figure::length(barrel.moment),
            "crowning_radius": Figure::length(barrel.radius),
        });
        if let (Some(mesh), Some(mate)) = (&pair.mesh, pair.gears.get(role.mate().index())) {
            let under_mates_tip = mesh.meshing.distance * working_angle.sin() - mate.tip_roll_length();
            lost_length += (tooth.falling.lowest_contact() - under_mates_tip.max(gear.form_roll_length())).max(0.0);
        }
        flanks.push(Flank(tooth.falling));
    }
    if let (Some(mesh), [driver, driven]) = (&mut pair.mesh, &flanks[..]) {
        mesh.flanks.driver = driver.clone();
        mesh.flanks.driven = driven.clone();
        mesh.flanks.touch_in_a_point = true;
        mesh.flanks.are_involute = false;
        // A foot that had to rise above the form circle may cut the path of contact short.
        mesh.meshing.contact_ratio -= lost_length / system.base_pitch();
        mesh.meshing = crowned_meshing(mesh.meshing, &system, worst(pair.gears.iter().map(|gear| gear.idle_end)));
    }
    Ok(pair.finish())
}

/// A point of contact gains from the helix only as it drifts across the face, and ends where it leaves the face.
fn crowned_meshing(uncrowned: Meshing, system: &System, chamfer: f64) -> Meshing {
    let drift = system.base_helix().tan();
    let pitches_across_the_face = system.helix.working_run(chamfer) / drift / system.base_pitch();
    let contact_ratio = uncrowned.contact_ratio.min(pitches_across_the_face);
    Meshing {
        contact_ratio,
        overlap_ratio: contact_ratio * drift * drift,
        shortening: Shortening::Crowning,
        ..uncrowned
    }
}

/// The curves of one pitch, anticlockwise.
#[derive(Clone, Copy)]
enum Piece {
    RisingFillet,
    RisingFlank,
    Tip,
    FallingFlank,
    FallingFillet,
    Root,
}

#[derive(Clone)]
struct Tooth {
    /// The side that faces anticlockwise.
    falling: Arc<Side>,
    /// That side of a tooth of the other hand, which is the mirror image of this one's rising side.
    mirrored_rising: Arc<Side>,
    teeth: usize,
}

impl Tooth {
    /// The tooth with this `crowning`, if it is sound.
    fn new(helicoid: Helicoid, crowning: f64) -> Option<Self> {
        let other_hand = Helicoid { hand: -helicoid.hand, ..helicoid };
        let tooth = Self {
            falling: Arc::new(helicoid.crowned(crowning)?),
            mirrored_rising: Arc::new(other_hand.crowned(crowning)?),
            teeth: helicoid.gear.toothing.teeth,
        };
        let is_sound = spaced(0.0, helicoid.system.helix.width, WIDTH_STEPS).all(|z| tooth.is_sound_at(z));
        is_sound.then_some(tooth)
    }

    /// Whether both flanks rise all the way, and leave a land between them.
    fn is_sound_at(&self, z: f64) -> bool {
        let [rising, falling] = self.corners(z);
        let land = angle_between(rising, falling) * rising.norm();
        let rises = |side: &Side| {
            let radii: Vec<_> = spaced(0.0, 1.0, FLANK_STEPS).map(|u| side.at(u, z).point.norm()).collect();
            radii.is_sorted() && radii[FLANK_STEPS] - radii[0] > SMALLEST_FEATURE
        };
        land > POINTED_TIP && rises(&self.mirrored_rising) && rises(&self.falling)
    }

    /// The tip corners of the rising and the falling side.
    fn corners(&self, z: f64) -> [Vec2; 2] {
        [self.curve(Piece::RisingFlank, z).point(1.0), self.falling.at(1.0, z).point]
    }

    fn root(&self, z: f64) -> Land {
        let rising = self.curve(Piece::RisingFillet, z).point(0.0);
        Land::root(rising, self.falling.fillet(z).point(0.0), self.teeth)
    }

    /// One `piece` of the section at `z`.
    fn curve(&self, piece: Piece, z: f64) -> Curve {
        let flank = |side: Arc<Side>| Curve::free(move |u| side.at(u, z));
        match piece {
            Piece::RisingFillet => self.mirrored_rising.fillet(z).mirrored(),
            Piece::RisingFlank => flank(self.mirrored_rising.clone()).mirrored(),
            Piece::Tip => {
                let [rising, falling] = self.corners(z);
                Land::tip(rising, falling).arc()
            }
            Piece::FallingFlank => flank(self.falling.clone()).reversed(),
            Piece::FallingFillet => self.falling.fillet(z).reversed(),
            Piece::Root => self.root(z).arc(),
        }
    }

    fn sweep(&self) -> Sweep {
        let mut pieces =
            vec![Piece::RisingFillet, Piece::RisingFlank, Piece::Tip, Piece::FallingFlank, Piece::FallingFillet];
        if !self.root(0.0).is_empty() {
            pieces.push(Piece::Root);
        }
        let patch = |piece: Piece| {
            let tooth = self.clone();
            Arc::new(move |z| tooth.curve(piece, z)) as Patch
        };
        Sweep::Free(pieces.into_iter().map(patch).collect())
    }
}

#[cfg(test)]
mod tests {
    use crate::assembly::Concern;
    use crate::testing::assembly;

    #[test]
    fn short_teeth_get_one_warning_of_their_contact_ratio() {
        let tips = "pinion.tip_diameter=42 wheel.tip_diameter=82";
        let pair = assembly(&format!("family=constant-moment module=2 teeth=20,40 width=20 crowning=0.02 {tips}"));
        let kinds: Vec<_> = pair.notes.warnings.iter().map(|warning| warning.kind).collect();
        assert_eq!(kinds, [Concern::ContactRatio]);
    }
}
