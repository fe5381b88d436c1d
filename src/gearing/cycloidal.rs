//! Cycloidal drives: discs on an eccentric shaft roll inside a ring of pins and turn an output flange.
//!
//! A disc is the wheel of a one-toothed eccentric-cycloidal pair, with one lobe fewer than there are pins.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::Bare;
use super::round::Toothing;
use super::shaft::Core;
use super::trochoid::Trochoid;
use crate::assembly::{Assembly, Body, Figure, Figures, Joint, Mate, Motion, Notes, Pair, Part, Play, Wall, figures};
use crate::design::{Common, CycloidalDrive, Fault, short, steps};
use crate::geometry::roots::root;
use crate::geometry::{Curve, Interval, Vec2, polar};

/// The indices of the parts, and of the bodies that use them. Further discs follow the first.
const ECCENTRIC: usize = 0;
const RING: usize = 1;
const OUTPUT: usize = 2;
const DISC: usize = 3;
/// The steps in a turn of the shaft. A prime, so that no two of them show the same place of a lobe.
const STEPS: usize = 97;

/// The radii of what passes through a disc.
struct Inside {
    clearance: f64,
    bore: f64,
    shaft: f64,
    output_circle: f64,
    output_pin: f64,
}

pub fn assemble(design: &CycloidalDrive, common: &Common) -> Result<Bare, Fault> {
    let CycloidalDrive { pins, eccentricity, discs, output_pins, helix, .. } = *design;
    let (lobes, mut notes) = (pins - 1, Notes::default());
    let disc = disc(design, common.backlash)?;
    let inside = inside(design, disc.root_radius(), common.backlash, &mut notes)?;
    let gap = inside.clearance;
    let level = |disc: usize| disc as f64 * (helix.width + gap);
    let (top, half_lobe) = (level(discs), PI / lobes as f64);
    let around = |count: usize, radius: f64, phase: f64| {
        (0..count).map(move |index| polar(radius, phase + TAU * index as f64 / count as f64))
    };

    // The second disc stands half a lobe further round. It is the same part if some whole number
    // of lobes more brings its holes over the output pins again.
    let twin = (0..lobes).find(|more| ((2 * more + 1) * output_pins) % (2 * lobes) == 0);
    let disc_part = |name: &str, phase: f64| {
        let mut part = disc.part(name, &helix, 1.0, Figures::new())?;
        let holes = around(output_pins, inside.output_circle, -phase)
            .map(|centre| (centre, inside.output_pin + eccentricity + gap / 2.0));
        part.walls.extend(
            holes
                .chain([(Vec2::zeros(), inside.bore)])
                .map(|(centre, radius)| Wall::hole(centre, radius, Interval::new(0.0, helix.width))),
        );
        Ok::<_, Fault>(part)
    };
    let (ring, ring_core) = ring(design, disc.tip_radius() + eccentricity + gap / 2.0, top - gap, &mut notes)?;
    let cam = inside.bore - gap / 2.0;
    let mut shaft =
        vec![Wall::post(Vec2::zeros(), inside.shaft, Interval::new(-helix.width.max(2.0 * inside.shaft), 0.0))];
    for disc in 0..discs {
        shaft.push(Wall::post(
            polar(eccentricity, PI * disc as f64),
            cam,
            Interval::new(level(disc), level(disc) + helix.width),
        ));
        shaft.extend((disc + 1 < discs).then(|| {
            Wall::post(Vec2::zeros(), inside.shaft, Interval::new(level(disc) + helix.width, level(disc + 1)))
        }));
    }
    let flange = Interval::new(top, top + (helix.width / 2.0).max(inside.output_pin));
    let rim = inside.output_circle + 2.0 * inside.output_pin;
    let output = around(output_pins, inside.output_circle, 0.0)
        .map(|centre| Wall::post(centre, inside.output_pin, Interval::new(0.0, top)));
    let output = output.chain([Wall::post(Vec2::zeros(), rim, flange)]).collect();
    let mut parts = vec![
        Part::new(
            "eccentric",
            shaft,
            Vec::new(),
            figures! {
                "cam_diameter": Figure::length(2.0 * cam),
                "shaft_diameter": Figure::length(2.0 * inside.shaft),
            },
        ),
        ring,
        Part::new(
            "output",
            output,
            Vec::new(),
            figures! {
                "pin_diameter": Figure::length(2.0 * inside.output_pin),
                "outer_diameter": Figure::length(2.0 * rim),
            },
        ),
        disc_part("disc", half_lobe)?,
    ];
    if discs == 2 && twin.is_none() {
        parts.push(disc_part("disc-b", 0.0)?);
    }
    let output_travel = -TAU / lobes as f64;
    let mut bodies = vec![
        Body::new("eccentric", ECCENTRIC, Joint::turning(0.0, TAU)),
        Body::new("ring", RING, Joint::Fixed),
        Body::new("output", OUTPUT, Joint::turning(0.0, output_travel)),
    ];
    let phases = [half_lobe, twin.map_or(0.0, |more| 2.0 * half_lobe * (more + 1) as f64)];
    for (disc, &phase) in phases.iter().enumerate().take(discs) {
        let name = if discs == 1 { "disc".to_owned() } else { format!("disc-{}", disc + 1) };
        let part = (DISC + disc).min(parts.len() - 1);
        // It turns as the output does, while its cam makes a whole turn.
        let joint = Joint::turning(phase, output_travel - TAU);
        let cam_centre = polar(eccentricity, PI * disc as f64).push(level(disc));
        bodies.push(Body::new(&name, part, joint).on(ECCENTRIC).at(cam_centre));
    }
    let motion = Motion { driver: ECCENTRIC, steps: STEPS, cycle: 1, is_endless: true };
    let share = eccentricity * pins as f64 / design.pin_circle_radius;
    let figures = figures! {
        "center_distance": Figure::length(eccentricity),
        "helix_angle": Figure::angle(0.0),
        "working_pressure_angle": Figure::angle(share.acos()),
    };
    let mate = Mate {
        parts: Pair::new(DISC, RING),
        bodies: (0..discs).map(|disc| Pair::new(RING, DISC + disc)).collect(),
        play: Play::Turned { lever: eccentricity * lobes as f64 },
        axial_pitch: f64::INFINITY,
        flanks: None,
        varying_ratio: None,
        figures,
    };
    let set = figures! {
        "ratio_ring_fixed": Figure::ratio(-(lobes as f64)),
        "ratio_output_fixed": Figure::ratio(pins as f64),
    };
    notes.tables.add("set", set);
    let interference =
        Fault::new(&["eccentricity"], "the parts interfere", "").trying("eccentricity", steps(eccentricity, 0.0));
    let size = design.pin_radius / 2.0;
    let mut cores = vec![
        Core { hub_below: true, ..Core::new(ECCENTRIC, &design.eccentric, inside.shaft, inside.shaft / 5.0) },
        ring_core,
        Core {
            spans: vec![flange],
            ..Core::new(OUTPUT, &design.output, inside.output_circle - inside.output_pin, size)
        },
    ];
    cores.extend((DISC..parts.len()).map(|part| Core::new(part, &design.disc, disc.root_radius(), size)));
    Ok(Bare { assembly: Assembly { parts, bodies, motion, mates: vec![mate], interference, notes }, cores })
}

/// The outline of a disc. It keeps half the backlash from every pin.
fn disc(design: &CycloidalDrive, backlash: f64) -> Result<Toothing, Fault> {
    let (distance, pins) = (design.pin_circle_radius, design.pins as f64);
    let trochoid = |eccentricity: f64| Trochoid {
        distance,
        eccentricity,
        arc_radius: design.pin_radius + backlash / 2.0,
        pitch_radii: [distance / pins, distance - distance / pins],
    };
    let spare = |eccentricity: f64| 0.999 * trochoid(eccentricity).largest_arc() - trochoid(eccentricity).arc_radius;
    let limit = 0.999 * distance / pins;
    if design.eccentricity > limit || spare(design.eccentricity) < 0.0 {
        let largest = (1e3 * root(spare, 1e-3 * limit, limit, 1e-9).unwrap_or(limit)).floor() / 1e3;
        let fault = Fault::new(
            &["eccentricity"],
            "the disc's outline folds over itself",
            format!("with these pins the largest eccentricity is {largest} mm"),
        );
        return Err(fault
            .trying("eccentricity", [largest].into_iter().chain(steps(largest, 0.0)))
            .trying("backlash", steps(backlash, 0.0)));
    }
    let side = vec![trochoid(design.eccentricity).wheel().turned(-PI / (pins - 1.0))];
    Ok(Toothing { teeth: design.pins - 1, pitch_radius: design.eccentricity * (pins - 1.0), side })
}

fn inside(design: &CycloidalDrive, root: f64, backlash: f64, notes: &mut Notes) -> Result<Inside, Fault> {
    let eccentricity = design.eccentricity;
    let clearance = design.clearance.unwrap_or(backlash.max(0.002 * root).max(0.01));
    let bore = design.disc_bore.map_or((0.3 * root).max(2.0 * eccentricity + clearance), |diameter| diameter / 2.0);
    let output_circle = design.output_circle_diameter.map_or((bore + root) / 2.0, |diameter| diameter / 2.0);
    let room =
        (root - output_circle).min(output_circle - bore).min(output_circle * (PI / design.output_pins as f64).sin());
    let slack = eccentricity + clearance / 2.0;
    let output_pin = design.output_pin_radius.unwrap_or((0.45 * (room - slack)).max(0.0));
    let shaft = 0.85 * (bore - slack);
    if shaft < 0.02 * root || output_pin < 0.01 * root || output_pin + slack > room - 0.01 * root {
        let keys =
            ["output_pin_radius", "output_circle_diameter", "disc.bore", "clearance", "output_pins", "eccentricity"];
        let help = format!(
            "the cam and the output holes, each larger than its shaft by twice the eccentricity, must \
             fit inside a diameter of {} mm",
            short(2.0 * root)
        );
        let fault = Fault::new(&keys, "the disc has no room for its holes", help)
            .trying("output_pin_radius", steps(output_pin, 0.0).into_iter().step_by(2));
        let fault = fault
            .trying("output_circle_diameter", [short(bore + root)])
            .trying("disc.bore", [short(0.6 * root)])
            .trying("clearance", [0.01]);
        return Err(fault
            .trying("output_pins", (3..design.output_pins).rev())
            .trying("eccentricity", steps(eccentricity, 0.0)));
    }
    notes.set_default("clearance", clearance);
    notes.set_default("disc.bore", 2.0 * bore);
    notes.set_default("output_circle_diameter", 2.0 * output_circle);
    notes.set_default("output_pin_radius", output_pin);
    Ok(Inside { clearance, bore, shaft, output_circle, output_pin })
}

/// The pins, joined to a housing that the discs, which `reach` this far, do not touch.
fn ring(design: &CycloidalDrive, reach: f64, width: f64, notes: &mut Notes) -> Result<(Part, Core), Fault> {
    let (circle, pin) = (design.pin_circle_radius, design.pin_radius);
    let half = Curve::Arc { centre: Vec2::new(circle, 0.0), radius: pin, start: -FRAC_PI_2, sweep: -FRAC_PI_2 };
    let mut side = vec![half];
    if reach > circle.hypot(pin) {
        let foot = ((reach + 0.05 * pin).powi(2) - pin * pin).sqrt();
        side.insert(0, Curve::Line { from: Vec2::new(foot, -pin), to: Vec2::new(circle, -pin) });
    }
    let pins = Toothing { teeth: design.pins, pitch_radius: design.eccentricity * design.pins as f64, side };
    let mut part = pins.part("ring", &crate::design::Helix { width, ..design.helix }, 1.0, Figures::new())?;
    let core = Core::rim(RING, &design.ring, &mut part, pins.root_radius(), design.outer_diameter, 0.8 * pin, notes)?;
    Ok((part, core))
}
