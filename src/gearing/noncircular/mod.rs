//! Non-circular gears: two centrodes from a ratio law, toothed by one basic rack.

mod addendum;
mod back;
mod blank;
mod centrode;
mod fillet;
mod karpov;
mod law;
mod lobes;
mod mark;
mod open_law;
mod oval;
mod paper_laws;
mod ratio;
mod refusals;
mod running;
mod shifts;
mod sizes;
mod survey;
mod variation;
mod wheel;

use std::f64::consts::PI;
use std::sync::Arc;

use centrode::Rolling;
use ratio::SpeedRatio;
use refusals::{check_room_behind, refusal, too_sharp};
use running::Running;
use sizes::Sizes;
use survey::Survey;
use wheel::Wheel;

use super::divisor::common_divisor;
use super::envelope::Centrode;
use super::involute::System;
use super::pair::{PAIR, PinionAndWheel, Role, pair_bodies};
use super::shaft::Core;
use super::toothed::Toothed;
use crate::assembly::{
    Assembly, Figure, Figures, Joint, Law, Mate, Motion, Notes, Part, Play, Ratio, RatioLaw, figures,
};
use crate::design::keys::noncircular::{LOBES, MODULE, RATIO, SHIFT, TEETH, TIMING_MARK};
use crate::design::{Common, Noncircular};
use crate::fault::Fault;
use crate::geometry::fourier::Varying;
use crate::geometry::{Curve, Interval, Vec2, worst};

/// The positions of the motion in each tooth pitch. It is no whole number, so that each tooth is seen at other places.
const STEPS_PER_PITCH: f64 = 5.3;
/// A solved centre distance has settled when it changes by less than this share, which takes fewer than so many steps.
const SETTLED_DISTANCE: f64 = 1e-12;
const MAX_DISTANCE_STEPS: usize = 60;

pub fn assemble(design: &Noncircular, common: &Common) -> Result<Toothed, Fault> {
    let design = &at_solved_distance(design)?;
    let mut notes = Notes::default();
    let (ratio, mut law_figures) = match design.turn {
        Some(turn) => open_law::over(design, turn, &mut notes)?,
        None => law::close(design, &mut notes)?,
    };
    let ratio = Arc::new(ratio);
    let rolling = Rolling { ratio: &ratio, distance: design.center_distance };
    let ovals = rolling.centrodes().ok_or_else(|| too_sharp(design))?;
    let sizes = Sizes::solve(design, ovals.pinion.length(), ratio.lobes())?;
    let Sizes { module, helix, .. } = sizes;
    let system = System { module, rack: design.rack, helix, backlash: common.backlash, tip_relief: None };
    let blanks = shifts::blanks(design, &system, &ovals)?;
    let designed_play = shifts::play(&blanks)?;
    let pitch_radii = pitch_radii(&rolling);
    let wheels = PinionAndWheel::from_fn(|role| Wheel::new(&blanks[role], role));
    let mark_diameter = design.timing_mark.unwrap_or(mark::usual_diameter(module));

    let mut parts = Vec::new();
    let mut cores = Vec::new();
    for (role, keys) in Role::BOTH.into_iter().zip(&design.parts) {
        let wheel = &wheels[role];
        check_room_behind(design, &sizes, keys.name, wheel)?;
        let core_radius = wheel.core_radius(pitch_radii[role].low);
        let survey = Survey::of(wheel, core_radius)
            .map_err(|defect| refusal(design, &sizes, &format!("the {}'s {}", keys.name, defect.what), &defect.help))?;
        survey.warn(keys.name, &blanks[role], &blanks[role.mate()], &mut notes);
        parts.push(part(keys.name, wheel, pitch_radii[role], &survey));
        let mark = (mark_diameter > 0.0).then(|| mark::place(wheel, mark_diameter, keys.chamfer));
        cores.push(Core { mark, ..Core::new(role.index(), keys, core_radius, module) });
    }

    let rack_angle = system.transverse_angle();
    let turn = Running { rolling: &rolling, wheels: &wheels, rack_angle }.whole_turn(&mut notes);
    law_figures.extend(turn.figures);
    notes.tables.add("law", law_figures);
    note_defaults(design, &ratio, &sizes, &mut notes);
    notes.set_default(SHIFT, blanks.map(|blank| blank.shift).into_array().as_slice());
    notes.set_default(TIMING_MARK, mark_diameter);

    let chamfer = worst(design.parts.iter().map(|keys| keys.chamfer));
    let figures = system
        .meshing(design.center_distance, rack_angle, helix.working_run(chamfer), |_| turn.least_contact_ratio)
        .figures(&mut notes);
    let interference = refusal(design, &sizes, "the teeth interfere", "");
    notes.cure_stall(|fault| fault.trying_those_of(interference.clone()));
    let mates = vec![Mate { designed_play, ..mate(ratio.clone(), system.axial_pitch(), figures) }];
    let bodies = pair_bodies(&parts, joints(ratio.clone()), design.center_distance);
    let motion = motion(&rolling, &wheels.pinion);
    Ok(Toothed { assembly: Assembly { parts, bodies, motion, mates, interference, notes, stages: Vec::new() }, cores })
}

/// Records the sizes that `design` leaves open.
fn note_defaults(design: &Noncircular, ratio: &SpeedRatio, sizes: &Sizes, notes: &mut Notes) {
    if let Some((lobes, teeth)) = ratio.lobes().zip(sizes.teeth) {
        notes.set_default(RATIO, 1.0 / ratio.mean());
        notes.set_default(LOBES, lobes.pinion);
        notes.set_default(TEETH, teeth.into_array().as_slice());
    }
    if design.module.is_some() || design.teeth.is_empty() {
        notes.set_default(MODULE, sizes.module);
    }
}

/// `design` at the centre distance that its module and its teeth fill, if it leaves that to be solved.
///
/// A centrode grows in proportion to the distance, so one step is exact for a law that has no length in
/// it. One that gives an offset in mm changes its shape a little with each step, and takes a few more.
fn at_solved_distance(design: &Noncircular) -> Result<Noncircular, Fault> {
    let mut solved = design.clone();
    let (true, Some(module), Some(&teeth)) = (design.solves_distance, design.module, design.teeth.first()) else {
        return Ok(solved);
    };
    let wanted = PI * module * teeth as f64 / design.helix.angle.cos();
    for _ in 0..MAX_DISTANCE_STEPS {
        let (ratio, _) = law::close(&solved, &mut Notes::default())?;
        let ovals = Rolling { ratio: &Arc::new(ratio), distance: solved.center_distance }.centrodes();
        let growth = wanted / ovals.ok_or_else(|| too_sharp(design))?.pinion.length();
        if (growth - 1.0).abs() < SETTLED_DISTANCE {
            break;
        }
        solved.center_distance *= growth;
    }
    Ok(solved)
}

/// The least and the greatest radius of each centrode.
fn pitch_radii(rolling: &Rolling) -> PinionAndWheel<Interval> {
    let pinion = rolling.ratio.range_of(|angle| rolling.radius(angle).value);
    PinionAndWheel { pinion, wheel: Interval::new(rolling.distance - pinion.high, rolling.distance - pinion.low) }
}

fn part(name: &str, wheel: &Wheel, pitch_radii: Interval, survey: &Survey) -> Part {
    let oval = &wheel.blank.oval;
    let figures = figures! {
        "teeth": wheel.teeth,
        "shift": Figure::ratio(wheel.blank.shift),
        "pitch_length": Figure::length(oval.length()),
        "min_pitch_radius": Figure::length(pitch_radii.low),
        "max_pitch_radius": Figure::length(pitch_radii.high),
        "min_addendum": Figure::length(wheel.addendum.lowest()),
        "min_dedendum": Figure::length(survey.least_dedendum),
        "undercut_flanks": survey.undercut_flanks,
    };
    let mut pitch_curve = oval.ring(0.0);
    if let Some(travel) = oval.travel() {
        // The radii at both ends of the travel close it.
        let [start, end] = travel.ends().map(|station| oval.frame(station).point);
        pitch_curve
            .extend([Curve::Line { from: end, to: Vec2::zeros() }, Curve::Line { from: Vec2::zeros(), to: start }]);
    }
    Part::new(name, wheel.walls(), pitch_curve, figures)
}

fn mate(ratio: Arc<SpeedRatio>, axial_pitch: f64, figures: Figures) -> Mate {
    let angles = ratio.sample_angles();
    let ratio_at = move |angle: f64| {
        let Varying { value, slope, .. } = ratio.at(angle);
        Ratio { value, slope }
    };
    Mate {
        varying_ratio: Some(RatioLaw { at: Arc::new(ratio_at), angles }),
        ..Mate::of_pair(PAIR, Play::TurnedAtVaryingLever, axial_pitch, figures)
    }
}

/// The joints of the pinion and the wheel. Each turns by one of its lobes in a period, or through its travel.
fn joints(ratio: Arc<SpeedRatio>) -> [Joint; 2] {
    let period = ratio.period();
    let wheel_angle = move |time: f64| PI - ratio.wheel_angle(time * period);
    [Joint::turning(0.0, period), Joint::Revolute(Law::Geared(Arc::new(wheel_angle)))]
}

/// One lobe or the travel, in steps that are short enough where the teeth pass fastest.
fn motion(rolling: &Rolling, pinion: &Wheel) -> Motion {
    let ratio = rolling.ratio;
    let round = Motion::tooth_pitch(PAIR.first);
    let fastest = ratio.range_of(|angle| rolling.speed(angle)).high;
    let steps = (STEPS_PER_PITCH * ratio.period() * fastest / pinion.blank.pitch).ceil() as usize;
    let cycle = ratio.lobes().map(|lobes| lobes.pinion / common_divisor(lobes.pinion, pinion.teeth));
    Motion { steps: steps.max(round.steps), cycle: cycle.unwrap_or(1), is_endless: cycle.is_some(), ..round }
}
