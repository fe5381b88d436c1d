//! Pin gearing: an epicycloidal wheel that drives a lantern.
//!
//! It is the eccentric-cycloidal pair whose arcs are centred on their pitch circle. The trochoid
//! then has a cusp, and its offset loops there, so the flank starts above the loop.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::round::{PAIR, Toothing, external_joints, pair_bodies};
use super::shaft::Core;
use super::trochoid::Trochoid;
use super::{Bare, Meshing, NARROWEST};
use crate::assembly::{
    Assembly, Concern, Figure, Figures, Flank, Flanks, Mate, Motion, Notes, Part, Play, Wall, figures,
};
use crate::design::{Common, Fault, Pin, short, steps};
use crate::geometry::roots::first_negative;
use crate::geometry::{Curve, Interval, Vec2, polar};

pub fn assemble(design: &Pin, common: &Common) -> Result<Bare, Fault> {
    let Pin { teeth, pins, center_distance: distance, pin_radius, helix, .. } = *design;
    let module = 2.0 * distance / (teeth + pins) as f64;
    let [lantern_radius, wheel_radius] = [pins, teeth].map(|count| module * count as f64 / 2.0);
    let trochoid = Trochoid {
        distance,
        eccentricity: lantern_radius,
        arc_radius: pin_radius,
        pitch_radii: [lantern_radius, wheel_radius],
    };
    let mut notes = Notes::default();
    let (wheel, rolls) = wheel(design, &trochoid, module, common.backlash, &mut notes)?;

    let (gap, plate) = (design.clearance.unwrap_or(0.1 * module), design.plate.unwrap_or(pin_radius.max(0.4 * module)));
    notes.set_default("clearance", gap);
    notes.set_default("lantern.plate", plate);
    notes.set_default("wheel.tip_diameter", 2.0 * wheel.tip_radius());
    let rim = lantern_radius + 1.5 * pin_radius;
    let between = Interval::new(-gap, helix.width + gap);
    let plates = [Interval::new(between.low - plate, between.low), Interval::new(between.high, between.high + plate)];
    let posts =
        (0..pins).map(|pin| Wall::post(polar(lantern_radius, TAU * pin as f64 / pins as f64), pin_radius, between));
    let walls = plates.map(|span| Wall::post(Vec2::zeros(), rim, span)).into_iter().chain(posts).collect();
    let figures = figures! {
        "teeth": pins,
        "reference_diameter": Figure::length(2.0 * lantern_radius),
        "plate_diameter": Figure::length(2.0 * rim),
    };
    let lantern = Part::new("lantern", walls, Curve::circle(Vec2::zeros(), lantern_radius), figures);
    let parts = vec![wheel.part("wheel", &helix, 1.0, Figures::new())?, lantern];

    let contact_ratio = (rolls[1] - rolls[0]) * pins as f64 / TAU;
    // The pressure angle grows from 0 on the line of centres. The report has its mean.
    let meshing = Meshing {
        distance,
        module,
        helix_angle: 0.0,
        working_angle: (rolls[0] + rolls[1]) / 4.0,
        contact_ratio,
        overlap_ratio: 0.0,
        is_crowned: false,
    };
    let sides = [wheel.side[wheel.side.len() - 1].clone(), trochoid.pinion()];
    let flanks = sides.map(|side| Flank::screw(side.mirrored(), 0.0, &helix));
    let play = Play::Turned { lever: lantern_radius };
    let mate = Mate {
        flanks: Some(Flanks::of_gears(flanks, teeth, 0.0, &helix)),
        ..Mate::of_pair(PAIR, play, f64::INFINITY, meshing.figures(&mut notes))
    };
    let interference = Fault::new(&["wheel.tip_diameter", "pin_radius"], "the teeth hit the pins", "")
        .trying("pin_radius", steps(pin_radius, 0.0));
    let bodies = pair_bodies(&parts, external_joints([teeth, pins]), distance);
    let motion = Motion::tooth_pitch(PAIR.first);
    let assembly = Assembly { parts, bodies, motion, mates: vec![mate], interference, notes };
    // A shaft through the lantern has to pass the wheel's tips.
    let free = (lantern_radius - pin_radius).min(distance - wheel.tip_radius());
    let lantern_core = Core { spans: plates.into(), ..Core::new(1, &design.parts[1], free, 0.2 * module) };
    Ok(Bare { assembly, cores: vec![Core::new(0, &design.parts[0], wheel.root_radius(), module / 2.0), lantern_core] })
}

/// The wheel's section, and the lantern's rolls from the line of centres at which contact starts and ends.
fn wheel(
    design: &Pin,
    trochoid: &Trochoid,
    module: f64,
    backlash: f64,
    notes: &mut Notes,
) -> Result<(Toothing, [f64; 2]), Fault> {
    let (pitch_radius, pin_radius) = (trochoid.pitch_radii[1], design.pin_radius);
    let too_thick = || {
        let help = format!("the pitch is {} mm, and pins usually take half of it", short(PI * module));
        let fault = Fault::new(&["pin_radius"], "the pins leave no room for teeth", help);
        fault.trying("pin_radius", steps(pin_radius.min(module), 0.0)).trying("backlash", steps(backlash, 0.0))
    };
    // Only the wheel's flanks can turn without spoiling the contact, so they take all the backlash.
    let turn = backlash / 2.0 / pitch_radius - PI / design.teeth as f64;
    let flank = trochoid.wheel();
    // The gap has parallel sides one pin wide, which cut the loop off.
    let start =
        first_negative(|root| pin_radius - flank.point(root * root).y, 0.02, 1.0, 200).ok_or_else(too_thick)?.powi(2);
    let thickness = |u: f64| -2.0 * (trochoid.wheel_angle(u) + turn) * flank.point(u).norm();
    let top = |land: f64| first_negative(|u| thickness(u) - land, start, 1.0, 100).unwrap_or(1.0);
    let (pointed, blunt) = (top((0.02 * module).max(2.0 * NARROWEST)), top(0.15 * module));
    let seat = pitch_radius - design.clearance.unwrap_or(0.1 * module);
    if blunt < start + 1e-3
        || seat < 1.2 * pin_radius
        || pin_radius > 0.98 * trochoid.pitch_radii[0] * (PI / design.pins as f64).sin()
    {
        return Err(too_thick());
    }
    let radius = |u: f64| flank.point(u).norm();
    let end = match design.parts[0].tip_diameter {
        None => blunt,
        Some(tip) => first_negative(|u| tip / 2.0 - radius(u), start, pointed, 1).unwrap_or_else(|| {
            // Lantern wheels are often drawn with ogival teeth, so a blank that is too large is no fault.
            if tip > 2.0 * radius(pointed) + 1e-6 {
                let diameter = short(2.0 * radius(pointed));
                let message =
                    format!("the wheel's flanks meet below `wheel.tip_diameter`, so its teeth end at {diameter} mm");
                notes.warn(Concern::ShortenedTip, message);
            }
            pointed
        }),
    };
    if end < start + 1e-3 {
        let help = format!("the flank starts at a diameter of {} mm", short(2.0 * radius(start)));
        let fault = Fault::new(&["wheel.tip_diameter"], "the wheel's teeth have no flank", help);
        return Err(fault.trying("wheel.tip_diameter", steps(2.0 * radius(blunt), 2.0 * radius(start))));
    }
    let foot = flank.point(start);
    let seat = seat.min(foot.x - 10.0 * NARROWEST);
    let side = [
        Curve::Arc { centre: Vec2::new(seat, 0.0), radius: pin_radius, start: PI, sweep: -FRAC_PI_2 },
        Curve::Line { from: Vec2::new(seat, pin_radius), to: foot },
        flank.between(start, end),
    ];
    let wheel =
        Toothing { teeth: design.teeth, pitch_radius, side: side.iter().map(|curve| curve.turned(turn)).collect() };
    if side[1].turned(turn).point(0.0).y > -0.05 * module {
        return Err(too_thick());
    }
    Ok((wheel, [PI * start, PI * end]))
}
