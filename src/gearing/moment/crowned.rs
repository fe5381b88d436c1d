//! Whole gears whose flanks are crowned as constant-moment surfaces.
//!
//! Sizes, tips and roots are those of the involute pair. Each flank touches that pair's along one
//! line, which is the path of contact, and falls away from it on both sides.

use std::sync::Arc;

use super::Barrel;
use crate::assembly::{Figure, Flank, Patch, Sweep, figures};
use crate::design::{Common, Crowned, Fault, steps};
use crate::gearing::involute::{self, Gear, System};
use crate::gearing::round::{Toothing, sector};
use crate::gearing::{Bare, Meshing, NARROWEST};
use crate::geometry::roots::{first_negative, root};
use crate::geometry::{Curve, Frame, Turn, angle_between, bearing, left_of, lerp, spaced};

pub fn assemble(design: &Crowned, common: &Common) -> Result<Bare, Fault> {
    let mut train = involute::train(&design.sizes, common)?;
    let system = train.system;
    let helix = system.helix;
    let working_angle = train.mesh.as_ref().map_or(system.transverse_angle(), |mesh| mesh.meshing.working_angle);
    let mut flanks = Vec::new();
    for (index, gear) in train.gears.iter().enumerate() {
        let hand = if index == 0 { helix.hand } else { -helix.hand };
        let side = |hand: f64| Side::new(gear, &system, hand, working_angle, design.crowning).map(Arc::new);
        let tooth = side(hand)
            .zip(side(-hand))
            .map(|sides| Arc::new(Tooth { sides: sides.into(), teeth: gear.toothing.teeth }));
        let tooth = tooth.filter(|tooth| tooth.is_sound(helix.width)).ok_or_else(|| {
            let help = "it would fold the flanks or point the teeth at the ends of the face";
            let fault = Fault::new(&["crowning"], format!("the crowning is too deep for the {}", gear.name), help);
            fault.trying("crowning", steps(design.crowning.min(0.2 * system.module), 0.0))
        })?;
        let part = &mut train.bare.assembly.parts[index];
        let patch = |index: usize| {
            let tooth = tooth.clone();
            Arc::new(move |z| tooth.section(z).swap_remove(index)) as Patch
        };
        let patches: Vec<_> = (0..tooth.section(0.0).len()).map(patch).collect();
        part.walls.iter_mut().for_each(|wall| wall.sweep = Sweep::Free(patches.clone()));
        let barrel = tooth.sides[0].barrel;
        part.figures.extend(figures! {
            "moment": Figure::length(barrel.moment),
            "crowning_radius": Figure::length(barrel.radius),
        });
        flanks.push(Flank(Arc::new(move |u, z| tooth.sides[0].at(u, z))));
    }
    if let (Some(mesh), [driver, driven]) = (&mut train.mesh, &flanks[..]) {
        mesh.flanks.driver = driver.clone();
        mesh.flanks.driven = driven.clone();
        mesh.flanks.touch_in_a_point = true;
        mesh.meshing = crowned_meshing(mesh.meshing, &system);
    }
    Ok(train.finish())
}

/// A point of contact gains from the helix only as it drifts across the face, and ends where it leaves the face.
fn crowned_meshing(uncrowned: Meshing, system: &System) -> Meshing {
    let drift = system.base_helix().tan();
    let pitches_across_the_face = system.helix.width / drift / system.base_pitch();
    let contact_ratio = uncrowned.contact_ratio.min(pitches_across_the_face);
    Meshing { contact_ratio, overlap_ratio: contact_ratio * drift * drift, is_crowned: true, ..uncrowned }
}

/// The side of a tooth that faces anticlockwise.
#[derive(Clone)]
struct Side {
    barrel: Barrel,
    /// The barrel's height at z = 0.
    lift: f64,
    /// The barrel's turn about the axis.
    phase: f64,
    /// The radii at which it starts and ends.
    radii: [f64; 2],
    /// The least length unwound, which keeps it clear of the barrel's fold.
    least_length: f64,
    /// The involute gear's fillet on this side, from the root.
    fillet: Curve,
}

impl Side {
    /// `None` if no barrel has this much `crowning`.
    fn new(gear: &Gear, system: &System, hand: f64, working_angle: f64, crowning: f64) -> Option<Self> {
        let (base, width, helix) = (gear.base_radius, system.helix.width, hand * system.base_helix());
        let Toothing { side, .. } = &gear.toothing;
        let (moment, lean, at_pitch) = (base * helix.cos(), -helix.sin(), base * working_angle.tan());
        let with_radius = |radius: f64| {
            let barrel = Barrel { moment, radius, lean };
            let lift = barrel.height(lean, at_pitch) - width / 2.0;
            // Where it touches the involute helicoid, the two have the same angle.
            let l = gear.unwound()[1];
            let on_helicoid = bearing(side[side.len() - 1].mirrored().point(1.0))
                + (barrel.height(lean, l) - lift) * helix.tan() / base;
            let fold = moment.powi(2) * (lean.abs() + width / radius).powi(2) / (radius * helix.cos().powi(5));
            let radii = [gear.form_radius, gear.toothing.tip_radius()];
            let least_length = (0.1 * system.module).max(3.0 * fold.min(base * (lean.abs() + width / radius)));
            Self {
                barrel,
                lift,
                phase: on_helicoid - bearing(barrel.at(lean, l).0),
                radii,
                least_length,
                fillet: side[0].mirrored(),
            }
        };
        // The mean relief at the two ends of the face, on the working pitch cylinder.
        let relief = |radius: f64| {
            let side = with_radius(radius);
            let length = |q: f64| (base.hypot(at_pitch).powi(2) - side.barrel.base_radius(q).powi(2)).max(0.0).sqrt();
            let [low, middle, high] = [0.0, width / 2.0, width].map(|z| side.frame(z, length).point);
            let half_twist = width / 2.0 * helix.tan() / base;
            let behind = |end, twist: f64| angle_between(end, Turn::new(twist) * middle);
            (behind(low, -half_twist) + behind(high, half_twist)) / 2.0 * moment
        };
        let rough = width * width / 8.0 / crowning;
        let spare = |log: f64| crowning - relief(log.exp());
        let radius = first_negative(spare, (4.0 * rough).ln(), (0.02 * rough).ln(), 40)?.exp();
        Some(with_radius(radius))
    }

    /// The point at height `z` whose unwound `length` is this function of q.
    fn frame(&self, z: f64, length: impl Fn(f64) -> f64) -> Frame {
        let Barrel { lean, radius, .. } = self.barrel;
        let excess = |q: f64| self.barrel.height(q, length(q)) - self.lift - z;
        let reach = (lean - 4.0 * excess(lean) / radius).clamp(-0.95, 0.95);
        let q = root(excess, lean, reach, 1e-15).unwrap_or(if (reach - lean).abs() < 1e-12 { lean } else { f64::NAN });
        let (point, normal) = self.barrel.at(q, length(q));
        Frame { point, tangent: -left_of(normal) }.turned(Turn::new(self.phase))
    }

    /// The flank, from its foot to its tip.
    fn at(&self, u: f64, z: f64) -> Frame {
        self.frame(z, |q| {
            let [foot, tip] = self.radii.map(|radius| radius * radius - self.barrel.base_radius(q).powi(2));
            // The base circle grows towards one end of the face, and lifts the foot smoothly there.
            lerp(((foot + foot.hypot(2.0 * self.least_length.powi(2))) / 2.0).sqrt(), tip.sqrt(), u)
        })
    }

    /// The fillet and the flank at `z`. The fillet turns with the flank's foot and stretches to reach it.
    fn curves(self: &Arc<Self>, z: f64) -> [Curve; 2] {
        let (foot, end, side) = (self.at(0.0, z).point, self.fillet.point(1.0), self.clone());
        let (turn, fillet) = (Turn::new(angle_between(end, foot)), self.fillet.clone());
        let stretch = foot - turn * end;
        [Curve::through(move |u| turn * fillet.point(u) + u.powi(3) * stretch), Curve::free(move |u| side.at(u, z))]
    }
}

struct Tooth {
    /// Its side that faces anticlockwise, and that of a tooth of the other hand, which is the
    /// mirror image of its other side.
    sides: [Arc<Side>; 2],
    teeth: usize,
}

impl Tooth {
    fn halves(&self, z: f64) -> [Vec<Curve>; 2] {
        [self.sides[1].curves(z).iter().map(Curve::mirrored).collect(), self.sides[0].curves(z).into()]
    }

    fn section(&self, z: f64) -> Vec<Curve> {
        let [rising, falling] = self.halves(z);
        sector(&rising, &falling, self.teeth)
    }

    fn is_sound(&self, width: f64) -> bool {
        spaced(0.0, width, 8).all(|z| {
            let halves = self.halves(z);
            let [first, second] = halves.each_ref().map(|half| half[1].point(1.0));
            let rises = |half: &Vec<Curve>| {
                let radii: Vec<_> = spaced(0.0, 1.0, 16).map(|u| half[1].point(u).norm()).collect();
                radii.is_sorted() && radii[16] - radii[0] > 10.0 * NARROWEST
            };
            angle_between(first, second) * first.norm() > 2.0 * NARROWEST && halves.iter().all(rises)
        })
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
