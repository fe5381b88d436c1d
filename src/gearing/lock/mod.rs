//! Lock gearing: two wheels whose rocking inserts hinge shut on each other and interlock their racks.

mod hinge;
mod insert;
mod motion;
mod wheel;

use std::f64::consts::PI;

use hinge::{Hinge, Rim};
use insert::{Insert, PRESSURE_ANGLE, RACK_PITCH};
use wheel::Layers;

use super::Bare;
use super::round::PAIR;
use super::shaft::Core;
use crate::assembly::{Assembly, Figure, Figures, Mate, Notes, Part, Play, figures};
use crate::design::{Common, Fault, Lock, short, steps};
use crate::geometry::roots::least;
use crate::geometry::{Curve, Vec2, spaced, worst};

/// The places at which the play of two racks is sampled over their engagement, before the least is polished.
const PLAY_SAMPLES: usize = 400;

pub fn assemble(design: &Lock, common: &Common) -> Result<Bare, Fault> {
    let radius = design.insert_radius;
    let hinge = Hinge(design.inserts.map(|inserts| Rim { inserts, insert_radius: radius }));
    let clearance = design.clearance.unwrap_or(common.backlash.min(0.04 * radius).max(0.01));
    let layers = Layers::new(design.rows, design.width, radius, clearance);
    let (insert, allowance) = insert(design, &hinge, &layers, clearance, common.backlash)?;

    let (mut parts, mut cores) = (Vec::new(), Vec::new());
    for (gear, (rim, keys)) in hinge.0.iter().zip(&design.parts).enumerate() {
        let (walls, core) = wheel::walls(rim, &layers, clearance);
        let figures = figures! {
            "teeth": rim.inserts,
            "reference_diameter": Figure::length(2.0 * rim.radius()),
            "root_diameter": Figure::length(2.0 * core),
            "transmission_angle": Figure::angle(rim.half_pitch()),
            "engagement_angle": Figure::angle(rim.engagement()),
            "rocking_angle": Figure::angle(-least(|angle| rim.lean(angle) - angle, 0.0, rim.engagement(), 16).1),
        };
        let part = Part::new(keys.name, walls, Curve::circle(Vec2::zeros(), rim.radius()), figures);
        parts.push(Part { section_z: layers.insert_height / 2.0, ..part });
        cores.push(Core::new(gear, keys, core, 0.3 * radius));
    }
    for (name, inserts) in ["pinion-insert", "wheel-insert"].into_iter().zip(design.inserts) {
        let part = Part::new(
            name,
            insert.walls(layers.insert_height, layers.rib),
            Vec::new(),
            figures! { "teeth": 3, "count": inserts * design.rows },
        );
        parts.push(Part { section_z: layers.insert_height / 2.0, ..part });
    }

    let seats = motion::seats(&hinge, design.rows);
    let bodies = motion::bodies(&hinge, &layers, &seats, &parts);
    let motion = motion::motion(&hinge);

    let mut notes = Notes::default();
    notes.set_default("clearance", clearance);
    notes.tables.add("lock", table(&hinge, &insert, design.rows, allowance));
    let figures = figures! {
        "center_distance": Figure::length(hinge.distance()),
        "module": Figure::length(RACK_PITCH * radius / PI),
        "helix_angle": Figure::angle(0.0),
        "working_pressure_angle": Figure::angle(PRESSURE_ANGLE),
        "speed_ratio": Figure::ratio(hinge.partner(1.0)),
    };
    let [ahead, behind] = least_play(&insert, &hinge);
    let mate = Mate {
        bodies: motion::facing_inserts(&seats),
        ..Mate::of_pair(PAIR, Play::Stated(ahead + behind), f64::INFINITY, figures)
    };
    let interference = Fault::new(&["backlash", "inserts"], "the inserts collide", "")
        .trying("backlash", steps(common.backlash, 0.04 * radius).into_iter().step_by(8));
    Ok(Bare { assembly: Assembly { parts, bodies, motion, mates: vec![mate], interference, notes }, cores })
}

/// The insert, and the play that its rack has beyond the backlash, so that the hinge can slip.
fn insert(
    design: &Lock,
    hinge: &Hinge,
    layers: &Layers,
    clearance: f64,
    backlash: f64,
) -> Result<(Insert, f64), Fault> {
    let radius = design.insert_radius;
    for (key, value, share) in [("clearance", clearance, 0.1), ("backlash", backlash, 0.1)] {
        if value > share * radius {
            let help = format!("with this `insert_radius` it may reach {} mm", short(share * radius));
            return Err(Fault::new(&[key], format!("`{key}` leaves too little of the inserts"), help)
                .trying(key, steps(share * radius, 0.0)));
        }
    }
    if layers.insert_height < 0.1 * radius {
        let help = format!("the inserts would be {} mm high", short(layers.insert_height));
        return Err(Fault::new(&["width"], "the width leaves no room for the inserts", help)
            .trying("width", steps(radius, 4.0 * radius)));
    }
    let tight = Insert { radius, clearance, thinning: backlash / 4.0 };
    let [ahead, behind] = least_play(&tight, hinge);
    let allowance = backlash - 2.0 * ahead.min(behind);
    let allowance = if allowance < 1e-9 { 0.0 } else { allowance };
    Ok((Insert { thinning: (backlash + allowance) / 4.0, ..tight }, allowance))
}

/// The least play of two inserts over their engagement, each way, along the flanks' normal.
fn least_play(insert: &Insert, hinge: &Hinge) -> [f64; 2] {
    let reach = hinge.engagement();
    [0, 1].map(|way| {
        let play = |angle: f64| insert.play(hinge.places(angle))[way];
        least(play, -reach, reach, PLAY_SAMPLES).1 * PRESSURE_ANGLE.cos()
    })
}

/// The report's `lock` table.
fn table(hinge: &Hinge, insert: &Insert, rows: usize, allowance: f64) -> Figures {
    let (pitch, reach) = (2.0 * hinge.0[0].half_pitch(), hinge.engagement());
    let lead = |angle: f64| (hinge.0[0].lean(angle) + hinge.0[1].lean(hinge.partner(angle))).abs();
    let engaged = |angle: f64| {
        (-4..=4).map(move |other| angle + pitch / rows as f64 * f64::from(other)).filter(|angle| angle.abs() < reach)
    };
    let play = |angle: f64| {
        let ways = engaged(angle)
            .map(|angle| insert.play(hinge.places(angle)))
            .fold([f64::INFINITY; 2], |a, b| [a[0].min(b[0]), a[1].min(b[1])]);
        (ways[0] + ways[1]) * PRESSURE_ANGLE.cos()
    };
    let angles = || spaced(-pitch / 2.0, pitch / 2.0, 48);
    let sample = |angle: f64| {
        figures! {
            "angle": Figure::angle(angle),
            "pinion_insert_angle": Figure::angle(hinge.0[0].lean(angle).abs()),
            "wheel_insert_angle": Figure::angle(hinge.0[1].lean(hinge.partner(angle)).abs()),
            "lead_angle": Figure::angle(lead(angle)),
            "pairs_engaged": engaged(angle).count(),
            "play": Figure::length(play(angle)),
            "hinge_slip": Figure::length(hinge.slip(angle)),
        }
    };
    figures! {
        "lead_angle": Figure::angle(lead(reach)),
        "pairs_engaged": Figure::ratio(2.0 * reach / pitch * rows as f64),
        "min_play": Figure::length(angles().map(play).fold(f64::INFINITY, f64::min)),
        "max_play": Figure::length(worst(angles().map(play))),
        "hinge_slip": Figure::length(worst(spaced(0.0, reach, 100).map(|angle| hinge.slip(angle)))),
        "slip_allowance": Figure::length(allowance),
        "samples": angles().map(sample).collect::<Figure>(),
    }
}
