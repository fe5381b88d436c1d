//! Lock gearing: two wheels whose rocking inserts hinge shut on each other and interlock their racks.

mod hinge;
mod insert;
mod wheel;

use std::f64::consts::PI;

use hinge::{Hinge, Rim};
use insert::{Insert, PRESSURE_ANGLE, RACK_PITCH};
use wheel::Layers;

use super::Bare;
use super::shaft::Core;
use crate::assembly::{Assembly, Body, Carrier, Figures, Mate, Motion, Notes, Part, Pose, figures};
use crate::design::{Common, Fault, Lock, short, steps};
use crate::geometry::roots::least;
use crate::geometry::{Curve, Vec2, spaced, worst};

/// One insert: its wheel, its row and its place in the row.
type Seat = [usize; 3];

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
            "reference_diameter": 2.0 * rim.radius(),
            "root_diameter": 2.0 * core,
            "transmission_angle": rim.half_pitch().to_degrees(),
            "engagement_angle": rim.engagement().to_degrees(),
            "rocking_angle": -least(|angle| rim.lean(angle) - angle, 0.0, rim.engagement(), 16).1.to_degrees(),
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

    let seats_of = |gear: usize| {
        (0..design.rows).flat_map(move |row| (0..design.inserts[gear]).map(move |index| [gear, row, index]))
    };
    let seats: Vec<Seat> = seats_of(0).chain(seats_of(1)).collect();
    let mut bodies = super::round::bodies(&parts[..2]);
    bodies.extend(seats.iter().map(|&[gear, row, index]| Body {
        carrier: Some(gear),
        ..Body::new(format!("{}-{}", parts[2 + gear].name, row * design.inserts[gear] + index + 1), 2 + gear)
    }));
    // Unequal racks are tightest for a short stretch, which the motion must not step over.
    let motion = Motion::sampled(if design.inserts[0] == design.inserts[1] { 24 } else { 72 }, |rolled| {
        poses(&hinge, &layers, &seats, rolled)
    });
    let facing = |(a, b): &(usize, usize)| seats[*a][0] == 0 && seats[*b][0] == 1 && seats[*a][1] == seats[*b][1];
    let pairs = (0..seats.len())
        .flat_map(|a| (0..seats.len()).map(move |b| (a, b)))
        .filter(facing)
        .map(|(a, b)| [a + 2, b + 2])
        .collect();

    let mut notes = Notes { defaults: figures! { "clearance": clearance }, ..Notes::default() };
    notes.tables.insert("lock".to_owned(), table(&hinge, &insert, design.rows, allowance).into());
    let figures = figures! {
        "center_distance": hinge.distance(),
        "module": RACK_PITCH * radius / PI,
        "helix_angle": 0.0,
        "working_pressure_angle": PRESSURE_ANGLE.to_degrees(),
        "speed_ratio": hinge.partner(1.0),
    };
    let mate = Mate {
        pairs,
        carrier: Some(Carrier {
            body: 1,
            pitch_point: Vec2::x() * hinge.0[0].radius(),
            reach: 1.8 * RACK_PITCH * radius,
        }),
        ..Mate::pair(Some(hinge.0[1].radius() * PRESSURE_ANGLE.cos()), 0.0, f64::INFINITY, figures)
    };
    let interference = Fault::new(&["backlash", "inserts"], "the inserts collide", "")
        .trying("backlash", steps(common.backlash, 0.04 * radius).into_iter().step_by(8));
    Ok(Bare { assembly: Assembly::new(bodies, parts, motion, vec![mate], interference, notes), cores })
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
    let pinch = |sense: usize| {
        least(|angle| tight.play(hinge.places(angle))[sense], -hinge.engagement(), hinge.engagement(), 400).1
    };
    let allowance = backlash - 2.0 * pinch(0).min(pinch(1)) * PRESSURE_ANGLE.cos();
    let allowance = if allowance < 1e-9 { 0.0 } else { allowance };
    Ok((Insert { thinning: (backlash + allowance) / 4.0, ..tight }, allowance))
}

/// The wheels and then the inserts, once the pair has `rolled` through this share of a pitch.
fn poses(hinge: &Hinge, layers: &Layers, seats: &[Seat], rolled: f64) -> Vec<Pose> {
    let turn = |gear: usize| 2.0 * hinge.0[gear].half_pitch() * if gear == 0 { rolled } else { -rolled };
    let insert = |&[gear, row, index]: &Seat| {
        let rim = hinge.0[gear];
        let angle = turn(gear) + rim.half_pitch() * (2 * index + row) as f64;
        let place = if gear == 0 { rim.place(angle) } else { hinge.across() * rim.place(angle) };
        Pose { position: place.translation.vector.push(layers.rows[row]), angle: rim.lean(angle) + PI * gear as f64 }
    };
    [Pose::on_x(0.0, turn(0)), Pose::on_x(hinge.distance(), PI + turn(1))]
        .into_iter()
        .chain(seats.iter().map(insert))
        .collect()
}

/// The report's `lock` table.
fn table(hinge: &Hinge, insert: &Insert, rows: usize, allowance: f64) -> Figures {
    let (pitch, reach) = (2.0 * hinge.0[0].half_pitch(), hinge.engagement());
    let lead = |angle: f64| (hinge.0[0].lean(angle) + hinge.0[1].lean(hinge.partner(angle))).abs().to_degrees();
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
            "angle": angle.to_degrees(),
            "pinion_insert_angle": hinge.0[0].lean(angle).abs().to_degrees(),
            "wheel_insert_angle": hinge.0[1].lean(hinge.partner(angle)).abs().to_degrees(),
            "lead_angle": lead(angle),
            "pairs_engaged": engaged(angle).count(),
            "play": play(angle),
            "hinge_slip": hinge.slip(angle),
        }
    };
    figures! {
        "lead_angle": lead(reach),
        "pairs_engaged": 2.0 * reach / pitch * rows as f64,
        "min_play": angles().map(play).fold(f64::INFINITY, f64::min),
        "max_play": worst(angles().map(play)),
        "hinge_slip": worst(spaced(0.0, reach, 100).map(|angle| hinge.slip(angle))),
        "slip_allowance": allowance,
        "samples": angles().map(sample).collect::<Vec<_>>(),
    }
}
