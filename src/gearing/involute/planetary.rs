//! Planetary sets: a sun, equal planets on a carrier, and a ring that stands still in the motion.

use std::f64::consts::{PI, TAU};

use super::{Gear, System, mesh, shifts};
use crate::assembly::{Assembly, Body, Figure, Joint, Mate, Motion, Notes, Pair, Part, Wall, figures};
use crate::design::{Common, Fault, GearKeys, Grip, Planetary, Shift, short, steps};
use crate::gearing::Bare;
use crate::gearing::shaft::Core;
use crate::geometry::{Interval, Vec2, polar};

/// The indices of the parts.
const SUN: usize = 0;
const PLANET: usize = 1;
const RING: usize = 2;
const CARRIER: usize = 3;

/// The indices of the bodies. Further planets follow the first.
const SUN_BODY: usize = 0;
const RING_BODY: usize = 1;
const CARRIER_BODY: usize = 2;
const PLANET_BODY: usize = 3;

pub fn assemble(design: &Planetary, common: &Common) -> Result<Bare, Fault> {
    let (system, keys, mut notes) = (System::new(&design.cutting, common), &design.gears, Notes::default());
    let ([sun, planet, ring], count) = ([0, 1, 2].map(|gear| keys[gear].teeth), design.planets);
    if ring <= planet || (sun + ring) % count != 0 {
        let help = format!(
            "the ring must be larger than a planet, and the sun's and the ring's teeth together, {}, a \
             multiple of {count}",
            sun + ring
        );
        return Err(with_other_counts(Fault::new(&["teeth"], "the planets cannot be spaced equally", help), design));
    }
    let retry = |fault: Fault| with_other_counts(fault.trying("shift", ["auto"]), design);
    let (shifts, distance, tip_shortening) = solve(design, &system).map_err(retry)?;
    let cut = |gear: usize, notes: &mut Notes| {
        Gear::cut(&system, &keys[gear], shifts[gear], tip_shortening, notes).map_err(retry)
    };
    let mut gears = vec![cut(0, &mut notes)?, cut(1, &mut notes)?];
    gears.push(Gear::ring(&system, &keys[2], shifts[2], &gears[1], distance, &mut notes).map_err(retry)?);
    let between = 2.0 * (distance * (PI / count as f64).sin() - gears[1].toothing.tip_radius());
    if count > 1 && between < 0.05 * system.module {
        let fault = Fault::new(
            &["planets", "teeth"],
            "the planets run into each other",
            format!("their tips overlap by {} mm", short(-between)),
        );
        return Err(with_other_counts(
            fault.trying("planets", (1..count).rev().filter(|count| (sun + ring) % count == 0)),
            design,
        ));
    }

    let (mut parts, mut cores) = (Vec::new(), Vec::new());
    for (index, (gear, keys)) in gears.iter().zip(keys).enumerate() {
        let (part, core) = gear.part(
            &system,
            keys,
            index,
            if index == 0 { system.helix.hand } else { -system.helix.hand },
            &mut notes,
        )?;
        parts.push(part);
        cores.push(core);
    }
    if cores[PLANET].keys.grip != Grip::None {
        let keys = ["planet.keyway", "planet.keyway.width", "planet.flat", "planet.hex"];
        return Err(Fault::new(
            &keys,
            "a planet must turn on its pin",
            "remove it, and give a plain bore such as `bore = 8`",
        ));
    }
    if cores[PLANET].keys.bore == 0.0 {
        cores[PLANET].keys.bore = steps(0.8 * cores[PLANET].radius, cores[PLANET].radius)[0];
    }
    let (carrier, core) = carrier(design, &system, distance, cores[PLANET].keys.bore, &mut notes)?;
    parts.push(carrier);
    notes.set_default("shift", shifts.as_slice());
    notes.set_default("center_distance", distance);
    notes.set_default("planet.bore", cores[PLANET].keys.bore);
    cores.push(core);

    let mut mate = |parts: Pair, with_planet: fn(usize) -> Pair| {
        let pair = [&gears[parts.first], &gears[parts.second]];
        let meshing = mesh::meshing(&system, pair, distance).map_err(retry)?;
        let mate = mesh::mate(&system, pair[1], &meshing, &mut notes);
        Ok(Mate { parts, bodies: (PLANET_BODY..PLANET_BODY + count).map(with_planet).collect(), ..mate })
    };
    let mates = vec![
        mate(Pair::new(SUN, PLANET), |planet| Pair::new(SUN_BODY, planet))?,
        mate(Pair::new(PLANET, RING), |planet| Pair::new(planet, RING_BODY))?,
    ];
    let [sun, ring] = [sun, ring].map(|teeth| teeth as f64);
    let mut set = figures! {
        "ratio_ring_fixed": Figure::ratio(1.0 + ring / sun),
        "ratio_sun_fixed": Figure::ratio(1.0 + sun / ring),
        "ratio_carrier_fixed": Figure::ratio(-ring / sun),
    };
    if count > 1 {
        set.add("neighbor_clearance", Figure::length(between));
    }
    notes.tables.add("set", set);
    let interference = retry(Fault::new(&["shift", "center_distance", "teeth"], "the parts interfere", ""));
    let bodies = bodies(design, distance);
    let motion = Motion::tooth_pitch(SUN_BODY);
    Ok(Bare { assembly: Assembly { parts, bodies, motion, mates, interference, notes }, cores })
}

/// Seen from the carrier, every gear turns by one of its pitches in a period.
fn bodies(design: &Planetary, distance: f64) -> Vec<Body> {
    let [sun, planet, ring] = [SUN, PLANET, RING].map(|gear| design.gears[gear].teeth as f64);
    let carrier_travel = TAU / ring;
    let mut bodies = vec![
        Body::new("sun", SUN, Joint::turning(0.0, carrier_travel + TAU / sun)),
        Body::new("ring", RING, Joint::Fixed).turned(PI * planet / ring),
        Body::new("carrier", CARRIER, Joint::turning(0.0, carrier_travel)),
    ];
    for index in 0..design.planets {
        let place = TAU * index as f64 / design.planets as f64;
        // The first planet has a gap towards the sun. The others stand as if it had rolled round to their place.
        let start = place + PI - (PI - place * sun) / planet;
        let body = Body::new(&format!("planet-{}", index + 1), PLANET, Joint::turning(start, -TAU / planet));
        bodies.push(body.on(CARRIER_BODY).at(polar(distance, place).push(0.0)));
    }
    bodies
}

/// The three shifts, the centre distance, and the tip shortening of the sun and the planets.
fn solve(design: &Planetary, system: &System) -> Result<([f64; 3], f64, f64), Fault> {
    let keys = &design.gears;
    let standard = [&keys[..2], &keys[1..]].map(|pair| system.pitch_radius(shifts::total_teeth(pair)).abs());
    // Of two standard distances the larger gives both meshes the better pressure angle.
    let is_open = keys.iter().all(|gear| gear.shift == Shift::Unset) && standard[1] > standard[0] + 1e-9;
    let outer = shifts::solve(system, &keys[..2], design.center_distance.or(is_open.then_some(standard[1])))?;
    let planet = GearKeys { shift: Shift::Given(outer.shifts[1]), ..keys[1].clone() };
    let inner = shifts::solve(system, &[planet, keys[2].clone()], outer.center_distance).map_err(|fault| {
        let keys = ["center_distance", "shift", "teeth"].map(str::to_owned).into();
        let help = format!(
            "the planets would stand {} mm from the axis; unshifted, the ring needs {} mm",
            short(outer.center_distance.unwrap_or(0.0)),
            short(standard[1])
        );
        let trials = vec![vec![format!("shift=[{}, {}]", short(outer.shifts[0]), short(outer.shifts[1]))]];
        Fault { keys, help, trials, ..fault }.trying(
            "center_distance",
            steps(standard[0].max(standard[1]) - 0.01, standard[1] + system.module).into_iter().step_by(4),
        )
    })?;
    Ok((
        [outer.shifts[0], outer.shifts[1], inner.shifts[1]],
        outer.center_distance.unwrap_or(standard[0]),
        outer.tip_shortening,
    ))
}

/// Adds the nearest tooth counts that assemble to what `fault` tries.
fn with_other_counts(fault: Fault, design: &Planetary) -> Fault {
    let given = [0, 1, 2].map(|gear| design.gears[gear].teeth as i64);
    let near = (-6..=6).flat_map(|sun| {
        (-6..=6).flat_map(move |planet| (-2..=1).map(move |spare| (given[0] + sun, given[1] + planet, spare)))
    });
    let mut counts: Vec<_> = near.map(|(sun, planet, spare)| [sun, planet, sun + 2 * planet + spare]).collect();
    counts.retain(|teeth| {
        *teeth != given && teeth[0].min(teeth[1]) > 5 && (teeth[0] + teeth[2]) % design.planets as i64 == 0
    });
    counts.sort_by_key(|teeth| {
        (0..3).map(|gear| (teeth[gear] - given[gear]).abs()).sum::<i64>()
            + 2 * (teeth[2] - teeth[0] - 2 * teeth[1]).abs()
    });
    fault.trying("teeth", counts.iter().take(30).map(|teeth| format!("{teeth:?}")))
}

/// A plate under the gears, with a pin through each planet.
fn carrier(
    design: &Planetary,
    system: &System,
    distance: f64,
    bore: f64,
    notes: &mut Notes,
) -> Result<(Part, Core), Fault> {
    let clearance = design.clearance.unwrap_or(system.backlash.max(0.05 * system.module).max(0.01).min(0.2 * bore));
    let (pin, thickness) = ((bore - clearance) / 2.0, design.carrier_thickness.unwrap_or(3.0 * system.module));
    if pin < 0.2 * bore {
        let fault = Fault::new(
            &["clearance", "planet.bore"],
            "the clearance leaves no pins",
            format!("the planets' bore is {} mm", short(bore)),
        );
        return Err(fault.trying("clearance", steps(0.1 * bore, 0.0)));
    }
    notes.set_default("clearance", clearance);
    notes.set_default("carrier.thickness", thickness);
    let plate = Interval::new(-clearance - thickness, -clearance);
    let radius = distance + pin + system.module;
    let centres: Vec<_> =
        (0..design.planets).map(|index| polar(distance, TAU * index as f64 / design.planets as f64)).collect();
    let pins = centres.iter().map(|&centre| Wall::post(centre, pin, Interval::new(plate.high, system.helix.width)));
    let walls = [Wall::post(Vec2::zeros(), radius, plate)].into_iter().chain(pins).collect();
    let part = Part::new(
        "carrier",
        walls,
        Vec::new(),
        figures! {
            "pin_diameter": Figure::length(2.0 * pin),
            "outer_diameter": Figure::length(2.0 * radius),
        },
    );
    let core = Core {
        spans: vec![plate],
        hub_below: true,
        ..Core::new(CARRIER, &design.carrier, distance - pin, system.module)
    };
    Ok((Part { section_z: plate.middle(), ..part }, core))
}
