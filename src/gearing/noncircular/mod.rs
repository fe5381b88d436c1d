//! Non-circular gears: two centrodes from a ratio law, toothed by one basic rack.

mod addendum;
mod centrode;
mod fillet;
mod law;
mod running;
mod sizes;
mod wheel;

use std::f64::consts::PI;
use std::sync::Arc;

use addendum::Addendum;
use centrode::{Oval, Rolling};
use sizes::Sizes;
use wheel::Wheel;

use super::Bare;
use super::envelope::Centrode;
use super::involute::System;
use super::round::{PAIR, pair_bodies};
use super::shaft::Core;
use crate::assembly::{Assembly, Concern, Figure, Joint, Law, Mate, Motion, Notes, Part, Play, Ratio, figures};
use crate::design::{Common, Fault, Noncircular, short};
use crate::geometry::Vec2;

/// The positions of the motion in each tooth pitch.
const STEPS_PER_PITCH: f64 = 5.3;

pub fn assemble(design: &Noncircular, common: &Common) -> Result<Bare, Fault> {
    let mut notes = Notes::default();
    let (ratio, mut law_figures) = law::close(design, &mut notes)?;
    let (law_key, milder) = law::milder(&design.law);
    let rolling = Rolling { ratio: &ratio, distance: design.center_distance };
    let ovals = rolling.centrodes().ok_or_else(|| {
        Fault::new(&[law_key], "the centrodes bend too sharply", "the ratio must change more gently")
            .trying(law_key, &milder)
    })?;
    let sizes = sizes::solve(design, ovals[0].length(), ratio.lobes)?;
    let Sizes { module, teeth, helix } = sizes;
    let refusal = |message: &str, help: &str| {
        let fault = Fault::new(&["module", "teeth", law_key], message, help);
        sizes::with_finer_teeth(fault, design, &sizes).trying(law_key, milder.iter().step_by(2))
    };
    let system = System { module, rack: design.rack, helix, backlash: common.backlash, tip_relief: None };
    let cutter = system.cutter(0.0)?;
    let wheels = [0, 1].map(|gear| {
        let (oval, pitch) = (ovals[gear].clone(), ovals[gear].length() / teeth[gear] as f64);
        let addendum = Addendum::new(&oval, cutter, module, pitch);
        let nears_cusp = oval.sharpest() * module > 0.75 * system.transverse_angle().sin().powi(2);
        Wheel {
            nears_cusp,
            oval,
            cutter,
            addendum,
            teeth: teeth[gear],
            module,
            first_gap: if gear == 0 { -0.5 } else { 0.0 },
        }
    });

    let mark = design.timing_mark.unwrap_or((6.0 * module).ceil() / 10.0);
    let radii = ratio.range_of(|angle| rolling.radius(angle)[0]);
    let (mut parts, mut cores) = (Vec::new(), Vec::new());
    for (gear, (wheel, keys)) in wheels.iter().zip(&design.parts).enumerate() {
        let hand = if gear == 0 { helix.hand } else { -helix.hand };
        let [least, most] =
            if gear == 0 { radii } else { [radii[1], radii[0]].map(|radius| design.center_distance - radius) };
        let depth = wheel.core_height(&helix);
        let undercut_flanks = check(wheel, least + depth, hand, &sizes, keys.name, &mut notes)
            .map_err(|(message, help)| refusal(&message, &help))?;
        let figures = figures! {
            "teeth": wheel.teeth,
            "pitch_length": Figure::length(wheel.oval.length()),
            "min_pitch_radius": Figure::length(least),
            "max_pitch_radius": Figure::length(most),
            "min_addendum": Figure::length(wheel.addendum.lowest()),
            "undercut_flanks": undercut_flanks,
        };
        let part = Part::new(keys.name, wheel.walls(&helix, hand), wheel.oval.ring(0.0), figures);
        let mark = (mark > 0.0).then(|| (mark_centre(&wheel.oval, depth - 0.5 * module - mark / 2.0), mark / 2.0));
        cores.push(Core { mark, ..Core::new(gear, keys, least + depth, module) });
        parts.push(part);
    }

    let (turn, contact_ratio) = running::over_a_turn(&rolling, &wheels, system.transverse_angle(), &mut notes);
    law_figures.extend(turn);
    notes.tables.add("law", law_figures);
    notes.set_default("lobes", ratio.lobes[0]);
    notes.set_default("teeth", teeth.as_slice());
    notes.set_default("timing_mark", mark);
    if design.module.is_some() || design.teeth.is_empty() {
        notes.set_default("module", module);
    }
    let figures = system.meshing(design.center_distance, system.transverse_angle(), contact_ratio).figures(&mut notes);

    let fastest = ratio.range_of(|angle| rolling.speed(angle))[1];
    let steps = (STEPS_PER_PITCH * ratio.period() * fastest / wheels[0].pitch()).ceil().max(24.0) as usize;
    let lobes = ratio.lobes[0];
    let motion = Motion { driver: PAIR.first, steps, cycle: lobes / common_divisor(lobes, teeth[0]), is_endless: true };
    let ratio = Arc::new(ratio);
    let bodies = pair_bodies(&parts, joints(ratio.clone()), design.center_distance);
    let ratio_at = move |angle: f64| {
        let [value, slope, _] = ratio.at(angle);
        Ratio { value, slope }
    };
    let mate = Mate {
        varying_ratio: Some(Arc::new(ratio_at)),
        ..Mate::of_pair(PAIR, Play::TurnedAtVaryingLever, system.axial_pitch(), figures)
    };
    let interference = refusal("the teeth interfere", "");
    Ok(Bare { assembly: Assembly { parts, bodies, motion, mates: vec![mate], interference, notes }, cores })
}

/// The joints of the pinion and the wheel. Each turns by one of its lobes in a period.
fn joints(ratio: Arc<law::Ratio>) -> [Joint; 2] {
    let period = ratio.period();
    let wheel_angle = move |time: f64| PI - ratio.wheel_angle(time * period);
    [Joint::turning(0.0, period), Joint::Revolute(Law::Geared(Arc::new(wheel_angle)))]
}

/// The number of undercut flanks of a wheel whose teeth are sound; or else a message and its help.
fn check(
    wheel: &Wheel,
    core: f64,
    hand: f64,
    sizes: &Sizes,
    name: &str,
    notes: &mut Notes,
) -> Result<usize, (String, String)> {
    let sharpest = wheel.oval.sharpest();
    if core < 0.2 * sizes.module || sharpest * wheel.core_height(&sizes.helix) < -0.9 {
        let help = format!(
            "its centrode bends to a radius of {} mm, too tight for a module of {} mm",
            short(1.0 / sharpest),
            short(sizes.module)
        );
        return Err((format!("the {name}'s tooth gaps run into each other"), help));
    }
    let survey = wheel.survey(&sizes.helix, hand);
    if let Some((defect, help)) = survey.defect {
        return Err((format!("the {name}'s {defect}"), help));
    }
    if survey.undercut_flanks > 0 {
        let message =
            format!("{} of the {name}'s flanks are undercut; a smaller module avoids that", survey.undercut_flanks);
        notes.warn(Concern::Undercut, message);
    }
    if survey.thinnest_tip < 0.2 * sizes.module {
        let message = format!("the {name}'s thinnest tip is only {} mm thick", short(survey.thinnest_tip));
        notes.warn(Concern::ThinTip, message);
    }
    Ok(survey.undercut_flanks)
}

/// The outermost point of +X that lies at least as low as `height` below the centrode, or the axis.
fn mark_centre(oval: &Oval, height: f64) -> Vec2 {
    let points: Vec<_> = crate::geometry::spaced(0.0, oval.length(), 256 * oval.lobes())
        .map(|station| oval.frame(station).point)
        .collect();
    let mut centre = points[0];
    loop {
        let short_of = -height - points.iter().map(|point| (point - centre).norm()).fold(f64::INFINITY, f64::min);
        if short_of < -0.01 * height || centre.x <= 0.0 {
            return Vec2::new(centre.x.max(0.0), 0.0);
        }
        centre.x -= short_of;
    }
}

fn common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
