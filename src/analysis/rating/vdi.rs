//! A mesh with a plastic gear, by VDI 2736-2.
//! The teeth are loaded at their tips, and their strength falls as they warm.

use std::f64::consts::{PI, TAU};

use super::case::{Case, Member};
use super::contact::Contact;
use super::fillet::Fillet;
use super::iso::{TEST_GEAR_CORRECTION, product, root_helix_factor};
use super::load_factors::LoadFactors;
use super::verdict::{Check, GearVerdict, Heat, Method, Verdict};
use crate::design::{Lubrication, Material};
use crate::geometry::Interval;

const LEAST_PITTING_SAFETY: f64 = 1.4;
const LEAST_BENDING_SAFETY: f64 = 2.0;
/// In °C. The strengths are known for these temperatures,
const KNOWN_TEMPERATURES: Interval = Interval::new(20.0, 120.0);
/// and from this many cycles on.
const FEWEST_CYCLES: f64 = 1e5;
/// Of a closed housing, in K·m²/W.
const HOUSING_RESISTANCE: f64 = 0.06;

/// `None` if a tooth has no critical section.
pub fn rate(case: &Case) -> Option<Verdict> {
    let contact = Contact::of(case);
    let load = LoadFactors::as_given(case);
    let overload = case.given.application * case.sharing_factor() * load.dynamic * load.face * load.transverse;
    let friction = friction(case);
    let loss_factor = loss_factor(case);

    let rate_gear = |member: &Member| {
        let heat = member.make.material.is_plastic().then(|| heat(case, member, friction, loss_factor));
        let cycles = case.cycles(member).max(FEWEST_CYCLES);
        let pitting = Check {
            stress: contact.nominal_stress * overload.sqrt(),
            strength: heat.and_then(|heat| contact_limit(case, member, heat.flank, cycles)),
            least_safety: case.keys.min_pitting_safety.unwrap_or(LEAST_PITTING_SAFETY),
        };

        let fillet = Fillet::of(member, 1.0)?;
        let mut factors = vec![
            ("form_factor", fillet.form),
            ("stress_correction_factor", fillet.stress_correction),
            ("root_contact_ratio_factor", 0.25 + 0.75 / case.mesh.contact_ratio),
            ("root_helix_factor", root_helix_factor(case)),
        ];
        let nominal_root_stress = case.force * product(&factors) / (case.root_width(member) * member.gear.module);
        let limit = heat.and_then(|heat| root_limit(member, heat.root, cycles));
        let bending = Check {
            stress: nominal_root_stress * overload,
            strength: limit.map(|limit| TEST_GEAR_CORRECTION * limit * member.reversing_factor()),
            least_safety: case.keys.min_bending_safety.unwrap_or(LEAST_BENDING_SAFETY),
        };
        factors.push(("reversing_factor", member.reversing_factor()));
        Some(GearVerdict { pitting, bending, nominal_root_stress, fillet, factors, heat })
    };

    let compliance: f64 = case.members.iter().map(|member| member.youngs_modulus().recip()).sum();
    let deflection = 7.5 * case.force * compliance / (case.width() * case.pinion().helix_angle.cos());
    let gears = [rate_gear(&case.members[0])?, rate_gear(&case.members[1])?];
    Some(Verdict { contact, load, method: Method::Plastic { friction, loss_factor, deflection }, gears })
}

fn has_metal(case: &Case) -> bool {
    case.members.iter().any(|member| !member.make.material.is_plastic())
}

fn friction(case: &Case) -> f64 {
    let cooling = case.keys.cooling;
    cooling.friction.unwrap_or(match (cooling.lubrication, case.members.map(|member| member.make.material)) {
        (Lubrication::Oil, _) => 0.04,
        (Lubrication::Grease, _) => 0.09,
        _ if has_metal(case) => 0.2,
        (_, [Material::Pom, Material::Pom]) => 0.28,
        (_, [Material::Pom, Material::Pa66] | [Material::Pa66, Material::Pom]) => 0.18,
        _ => 0.4,
    })
}

/// HV: the share of the power that is lost, for a coefficient of friction of 1.
fn loss_factor(case: &Case) -> f64 {
    let of_addendum =
        |member: Member| member.gear.teeth * (member.gear.tip_roll() - case.mesh.working_angle.tan()) / TAU;
    let [first, second] = case.members.map(of_addendum);
    let sliding = 1.0 - case.mesh.contact_ratio + first * first + second * second;
    PI * (case.ratio() + 1.0) * sliding / (case.wheel().teeth * case.pinion().base_helix().cos())
}

fn heat(case: &Case, member: &Member, friction: f64, loss_factor: f64) -> Heat {
    let cooling = case.keys.cooling;
    let gear = &member.gear;
    let [of_root, of_flank] = match cooling.lubrication {
        Lubrication::Oil => [0.0, 0.0],
        _ if has_metal(case) => [895.0, 6300.0],
        _ => [2148.0, 9000.0],
    };
    let watts = case.force * case.velocity * friction * loss_factor * cooling.running_share.powf(0.64);
    let fanning = case.width() * gear.teeth.abs() * (case.velocity * gear.module).powf(0.75);
    let of_housing = cooling.housing_area.map_or(0.0, |area| HOUSING_RESISTANCE * case.planets() / area);
    let temperature = |resistance: f64| cooling.ambient + watts * (resistance * member.contacts / fanning + of_housing);

    let lowest_roll = gear.tip_roll() - TAU * case.mesh.contact_ratio / gear.teeth;
    let flank_length = (gear.base_diameter() * (gear.tip_roll().powi(2) - lowest_roll.powi(2))).abs() / 4.0;
    let newton_metres = PI * case.force * gear.reference_diameter().abs() / 1e3 * case.cycles(member) * loss_factor;
    let flank_area = case.width() * gear.teeth.abs() * flank_length;
    let wear = member.make.wear_coefficient.map(|coefficient| coefficient * newton_metres / flank_area);
    Heat { root: temperature(of_root), flank: temperature(of_flank), wear }
}

/// σFlim, if it is known.
fn root_limit(member: &Member, temperature: f64, cycles: f64) -> Option<f64> {
    let t = KNOWN_TEMPERATURES.clamp(temperature);
    member.make.root_limit.or(match member.make.material {
        Material::Pom => Some((26.0 - 0.0025 * t * t + 400.0 * cycles.powf(-0.2)).max(0.0)),
        Material::Pa66 => Some(30.0 - 0.22 * t + (4600.0 - 900.0 * t.powf(0.3)) / cycles.cbrt()),
        _ => None,
    })
}

/// σHlim, if it is known. Dry gears wear out before they pit.
fn contact_limit(case: &Case, member: &Member, temperature: f64, cycles: f64) -> Option<f64> {
    let t = KNOWN_TEMPERATURES.clamp(temperature);
    let is_known = member.make.material == Material::Pa66 && case.keys.cooling.lubrication != Lubrication::Dry;
    let of_material = 36.0 - 0.0012 * t * t + (1000.0 - 0.025 * t * t) * cycles.powf(-0.21);
    member.make.contact_limit.or(is_known.then_some(of_material))
}
