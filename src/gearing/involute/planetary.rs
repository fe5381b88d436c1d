//! Planetary sets: a sun, equal planets on a carrier, and a ring that stands still in the motion.

use std::f64::consts::{PI, TAU};

use super::{Gear, System, mesh, shifts};
use crate::assembly::{Assembly, Body, Mate, Motion, Notes, Part, Pose, Wall, figures};
use crate::design::{Common, Fault, GearKeys, Grip, Planetary, Shift, short, steps};
use crate::gearing::Bare;
use crate::gearing::shaft::Core;
use crate::geometry::{Vec2, polar};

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
    if cores[1].keys.grip != Grip::None {
        let keys = ["planet.keyway", "planet.keyway.width", "planet.flat", "planet.hex"];
        return Err(Fault::new(
            &keys,
            "a planet must turn on its pin",
            "remove it, and give a plain bore such as `bore = 8`",
        ));
    }
    if cores[1].keys.bore == 0.0 {
        cores[1].keys.bore = steps(0.8 * cores[1].radius, cores[1].radius)[0];
    }
    let (carrier, core) = carrier(design, &system, distance, cores[1].keys.bore, &mut notes)?;
    parts.push(carrier);
    notes.defaults.extend(figures! { "shift": shifts, "center_distance": distance, "planet.bore": cores[1].keys.bore });
    cores.push(core);

    let mut bodies =
        vec![Body::new("sun".to_owned(), 0), Body::new("ring".to_owned(), 2), Body::new("carrier".to_owned(), 3)];
    bodies.extend((1..=count).map(|number| Body { carrier: Some(2), ..Body::new(format!("planet-{number}"), 1) }));
    let mut mate = |parts: [usize; 2], pair: fn(usize) -> [usize; 2]| {
        let mate = mesh::mate(&system, parts.map(|part| &gears[part]), distance, &mut notes).map_err(retry)?;
        Ok(Mate { parts, pairs: (3..3 + count).map(pair).collect(), ..mate })
    };
    let mates = vec![mate([0, 1], |planet| [0, planet])?, mate([1, 2], |planet| [planet, 1])?];
    let [sun, planet, ring] = [sun, planet, ring].map(|teeth| teeth as f64);
    let motion = Motion::sampled(24, |rolled| {
        let (carried, turned) = (TAU * rolled / ring, TAU * rolled * (1.0 / sun + 1.0 / ring));
        let planets = (0..count).map(|index| carried + TAU * index as f64 / count as f64).map(|place| Pose {
            position: polar(distance, place).push(0.0),
            angle: place + PI - (PI + (turned - place) * sun) / planet,
        });
        [turned, PI * planet / ring, carried].map(|angle| Pose::on_x(0.0, angle)).into_iter().chain(planets).collect()
    });
    let mut set = figures! {
        "ratio_ring_fixed": 1.0 + ring / sun,
        "ratio_sun_fixed": 1.0 + sun / ring,
        "ratio_carrier_fixed": -ring / sun,
    };
    set.extend(figures! { "neighbor_clearance": between }.into_iter().filter(|_| count > 1));
    notes.tables.insert("set".to_owned(), set.into());
    let interference = retry(Fault::new(&["shift", "center_distance", "teeth"], "the parts interfere", ""));
    Ok(Bare { assembly: Assembly::new(bodies, parts, motion, mates, interference, notes), cores })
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
    notes.defaults.extend(figures! { "clearance": clearance, "carrier.thickness": thickness });
    let (plate, radius) = ([-clearance - thickness, -clearance], distance + pin + system.module);
    let centres: Vec<_> =
        (0..design.planets).map(|index| polar(distance, TAU * index as f64 / design.planets as f64)).collect();
    let pins = centres.iter().map(|&centre| Wall::post(centre, pin, [plate[1], system.helix.width]));
    let walls = [Wall::post(Vec2::zeros(), radius, plate)].into_iter().chain(pins).collect();
    let part =
        Part::new("carrier", walls, Vec::new(), figures! { "pin_diameter": 2.0 * pin, "outer_diameter": 2.0 * radius });
    let core =
        Core { spans: vec![plate], hub_below: true, ..Core::new(3, &design.carrier, distance - pin, system.module) };
    Ok((Part { section_z: plate[0] + thickness / 2.0, ..part }, core))
}
