//! A ring gear. Its gaps are the teeth of an external gear, so its flank is the same envelope.
//!
//! A ring's shift has the sign of ISO 21771: positive thickens its teeth.

use std::f64::consts::PI;

use super::{Gear, System};
use crate::assembly::{Concern, Notes};
use crate::design::{Fault, GearKeys, short, steps};
use crate::gearing::NARROWEST;
use crate::gearing::envelope::{Cut, PitchCircle};
use crate::gearing::root::fillet;
use crate::gearing::round::Toothing;
use crate::geometry::roots::root;
use crate::geometry::{Curve, bearing, spaced};

/// The most that the tips are shortened unasked, in modules.
const MAX_SHORTENING: f64 = 0.9;

impl Gear {
    /// The ring that meshes with `pinion` at `distance`.
    pub fn ring(
        system: &System,
        keys: &GearKeys,
        shift: f64,
        pinion: &Gear,
        distance: f64,
        notes: &mut Notes,
    ) -> Result<Self, Fault> {
        let (module, teeth, angle, tip_key) =
            (system.module, keys.teeth, system.transverse_angle(), keys.part.key("tip_diameter"));
        let pitch_radius = system.pitch_radius(teeth as f64);
        let (base_radius, root_radius) =
            (pitch_radius * angle.cos(), pitch_radius + module * (system.rack.dedendum - shift));
        let cutter = System { backlash: -system.backlash, ..*system }.cutter(-shift)?;
        let cut = Cut { centrode: PitchCircle(pitch_radius), cutter, station: 0.0, side: -1.0 };
        let height = |radius: f64| {
            ((radius.powi(2) - base_radius.powi(2)).max(0.0).sqrt() - pitch_radius * angle.sin()) * angle.sin()
        };
        let refusal =
            |message: &str, help: String| Fault::new(&[&tip_key, "shift", "center_distance", "teeth"], message, help);

        // The fillet starts beyond the reach of the pinion's tips, and has the rack's radius if there is room.
        let line_of_action = (distance.powi(2) - (base_radius - pinion.base_radius).powi(2)).max(0.0).sqrt();
        let reach = base_radius.hypot(line_of_action + pinion.unwound()[1]);
        let rounded = |radius: f64, root_radius: f64| {
            let foot = cut.flank_at(height(radius));
            let arc = fillet(crate::geometry::Frame { tangent: -foot.tangent, ..foot }, root_radius)?;
            let land = 2.0 * root_radius * (PI / teeth as f64 + bearing(arc.point(0.0)));
            let is_small = matches!(arc, Curve::Arc { radius, .. } if radius <= system.rack.root_radius * module);
            (is_small && land > 0.02 * module).then_some((radius, arc))
        };
        // Where the gaps would close first, they are made shallower, at the cost of clearance.
        let shallowest = (distance + pinion.toothing.tip_radius() + 0.04 * module).min(root_radius);
        let deepest = |root: f64| {
            spaced(reach + 1e-3 * module, root, 60)
                .take(60)
                .find_map(|radius| rounded(radius, root))
                .filter(|_| reach < root)
        };
        let (form_radius, fillet) = spaced(root_radius, shallowest, 16).find_map(deepest).ok_or_else(|| {
            let help = "the gaps close, or end, before the tips of its mate have passed".to_owned();
            let pinion_tip = 2.0 * pinion.toothing.tip_radius();
            refusal("the ring has no room for its root", help)
                .trying(&format!("{}.tip_diameter", pinion.name), steps(pinion_tip, pinion_tip - 2.0 * module))
        })?;

        if fillet.point(0.0).norm() < root_radius - 1e-9 {
            let clearance = short(fillet.point(0.0).norm() - distance - pinion.toothing.tip_radius());
            let message =
                format!("the ring's gaps would close, so they are cut shallower, with {clearance} mm of clearance");
            notes.warn(Concern::Clearance, message);
        }

        let toothing = |tip: f64| Toothing {
            teeth,
            pitch_radius,
            side: vec![fillet.clone(), cut.involute(height(tip), height(form_radius)).reversed()],
        };
        let room = |tip: f64| {
            let (ring, mate) = (toothing(tip), &pinion.toothing);
            let play = |base: f64| system.backlash / 2.0 / (base * system.base_helix().cos());
            // Involute interference; and trochoid and tip interference, on the way out of the gap.
            let at_root = mate.room_for_tips(&mate.side[0], &ring, distance, play(pinion.base_radius));
            let at_tips = ring.room_for_tips(&ring.side[1].between(0.98, 1.0), mate, distance, play(base_radius));
            let unwound = (tip * tip - base_radius * base_radius).max(0.0).sqrt() - line_of_action;
            let radial = tip - distance - mate.root_radius() - 0.05 * module;
            let far_side = tip + distance - mate.tip_radius();
            [
                at_root + 1e-6,
                at_tips + 1e-6,
                unwound - 0.02 * module,
                radial,
                far_side,
                ring.tip_land() - 2.0 * NARROWEST,
            ]
            .into_iter()
            .fold(f64::INFINITY, f64::min)
        };
        let standard = pitch_radius - module * (1.0 + shift);
        let wanted = keys.part.tip_diameter.map_or(standard, |diameter| diameter / 2.0);
        let shortest = (standard + MAX_SHORTENING * module).max(wanted).min(form_radius - 0.05 * module);
        let clear = match room(wanted) >= 0.0 {
            true => Some(wanted),
            false => root(room, wanted, shortest, 1e-6 * module).map(|tip| (200.0 * tip + 0.1).ceil() / 200.0),
        };
        let tip = match clear.filter(|tip| *tip <= shortest + 0.01) {
            Some(tip) if tip == wanted => tip,
            Some(tip) if keys.part.tip_diameter.is_none() => {
                let (tip, by) = (short(2.0 * tip), short((tip - standard) / module));
                let message = format!(
                    "the ring's tips are shortened by {by} modules, to a \
                    diameter of {tip} mm, so that they clear the {}",
                    pinion.name
                );
                notes.warn(Concern::ShortenedTip, message);
                clear.unwrap_or(wanted)
            }
            _ => {
                let help = format!(
                    "with a tip diameter of {} mm they hit the {}'s root or tips",
                    short(2.0 * wanted),
                    pinion.name
                );
                return Err(
                    refusal("the ring's teeth interfere", help).trying(&tip_key, clear.map(|tip| short(2.0 * tip)))
                );
            }
        };
        notes.set_default(&tip_key, 2.0 * tip);
        Self::new(system, keys, toothing(tip), shift)
    }
}
