//! A rack and its pinion.
//!
//! In the rack's frame the reference line runs along +X from the origin and the teeth point to +Y.
//! Every section is a whole number of pitches long and ends in the middle of a gap. So the ends
//! of a helical rack follow its teeth, and lengths butt together.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;

use super::{Gear, System, with_shifts};
use crate::assembly::{Assembly, Body, Figure, Joint, Law, Mate, Motion, Notes, Part, Patch, Sweep, Wall, figures};
use crate::design::{Common, Fault, Rack, Run, Shift, short, steps};
use crate::gearing::Bare;
use crate::gearing::round::PAIR;
use crate::geometry::{Curve, Vec2, Vec3};

pub fn assemble(design: &Rack, common: &Common) -> Result<Bare, Fault> {
    let (system, keys, mut notes) = (System::new(&design.cutting, common), &design.pinion, Notes::default());
    let (module, helix, radius) = (system.module, system.helix, system.pitch_radius(keys.teeth as f64));
    let named = system.shift_of(keys)?;
    let shift = design.center_distance.map_or(named, |distance| (distance - radius) / module);
    if shift.abs() > 5.0 || (matches!(keys.shift, Shift::Given(_)) && (shift - named).abs() > 2e-3) {
        let help = "it is the pitch radius plus the shift, from the pinion's axis to the rack's reference line";
        let fault = Fault::new(&["center_distance"], "the pinion cannot mesh at this centre distance", help);
        return Err(fault.trying("center_distance", [short(radius + named * module)]));
    }
    let distance = radius + shift * module;
    let retry = |fault: Fault| match design.center_distance {
        Some(distance) => fault.trying("center_distance", steps(distance, radius)),
        None => with_shifts(fault, &system, std::slice::from_ref(keys), &[shift], None, 0),
    };
    let pinion = Gear::cut(&system, keys, shift, 0.0, &mut notes).map_err(retry)?;
    let (pinion_part, core) = pinion.part(&system, keys, 0, helix.hand, &mut notes)?;

    let (depth, height) = (system.rack.dedendum * module, design.height.unwrap_or(5.0 * module));
    if height < depth + 0.2 * module {
        let help = format!("it runs from the back to the reference line, and the gaps take {} mm of it", short(depth));
        return Err(Fault::new(&["rack.height"], "the rack's gaps cut through it", help)
            .trying("rack.height", [short(depth + module)]));
    }
    let pitch = TAU * system.pitch_radius(1.0);
    let (length, slide) = (pitch * design.teeth as f64, helix.hand * helix.angle.tan());
    let outline = outline(&system, design.teeth, height)?;
    let wall = |run: Run| {
        let patch = |curve: &Curve| {
            let curve = curve.clone();
            Arc::new(move |z| curve.shifted(Vec2::x() * slide * run.advance(z))) as Patch
        };
        if slide == 0.0 {
            Wall::prism(outline.clone(), run.span.into())
        } else {
            Wall { span: run.span.into(), sweep: Sweep::Free(outline.iter().map(patch).collect()), repeats: 1 }
        }
    };
    let groove = helix.groove_span().map(|span| {
        let (start, end, top) = (slide * helix.run(), slide * helix.run() + length, -depth - 0.1 * module);
        // It stops short of the ends and the back, so that its faces stay apart from theirs.
        let inset = 0.02 * module;
        Wall::prism(
            Curve::polygon(
                &[
                    [start + inset, inset - height],
                    [end - inset, inset - height],
                    [end - inset, top],
                    [start + inset, top],
                ]
                .map(Vec2::from),
            ),
            span.into(),
        )
    });
    let figures = figures! {
        "teeth": design.teeth,
        "pitch": Figure::length(pitch),
        "pitch_length": Figure::length(length),
        "height": Figure::length(height),
    };
    let pitch_line = vec![Curve::Line { from: Vec2::new(0.0, shift * module), to: Vec2::new(length, shift * module) }];
    let parts = vec![
        pinion_part,
        Part::new("rack", helix.runs().into_iter().map(wall).chain(groove).collect(), pitch_line, figures),
    ];
    notes.set_default("shift", shift);
    notes.set_default("center_distance", distance);
    notes.set_default("rack.height", height);

    let angle = system.transverse_angle();
    let [form, tip] = pinion.unwound();
    let path = tip - form.max(radius * angle.sin() - module * (1.0 - shift) / angle.sin());
    let mut figures = system.meshing(distance, angle, path / system.base_pitch()).figures(&mut notes);
    figures.extend(figures! { "travel_per_turn": Figure::length(TAU * radius) });
    let mate = Mate {
        // The play is found by turning the pinion.
        bodies: vec![PAIR.reversed()],
        ..Mate::of_pair(PAIR, system.play(pinion.base_radius), system.axial_pitch(), figures)
    };
    // The rack runs along +Y, and starts with its middle gap at the pinion.
    let rack_origin = Vec3::new(distance, -pitch * design.teeth.div_ceil(2) as f64, 0.0);
    let sliding = Joint::Prismatic(Law::Uniform { start: 0.0, travel: pitch });
    let bodies = vec![
        Body::new(pinion.name, PAIR.first, Joint::turning(0.0, pitch / radius)),
        Body::new("rack", PAIR.second, sliding).at(rack_origin).turned(FRAC_PI_2),
    ];
    let motion = Motion { is_endless: false, ..Motion::tooth_pitch(PAIR.first) };
    let tip = 2.0 * pinion.toothing.tip_radius();
    let interference = Fault::new(&["pinion.tip_diameter", "shift", "teeth"], "the teeth interfere", "");
    let interference =
        interference.trying("pinion.tip_diameter", steps(tip.min(2.0 * (distance + 1.1 * module)), 2.0 * distance));
    Ok(Bare { assembly: Assembly { parts, bodies, motion, mates: vec![mate], interference, notes }, cores: vec![core] })
}

/// The transverse section, anticlockwise. Its gaps are the teeth of the cutter that makes the pinion.
fn outline(system: &System, teeth: usize, height: f64) -> Result<Vec<Curve>, Fault> {
    let (cutter, pitch, angle) = (system.cutter(0.0)?, TAU * system.pitch_radius(1.0), system.transverse_angle());
    let (foot, corner) = (cutter.flank(cutter.flank_start()).point, cutter.flank(system.module).point);
    if corner.x > pitch / 2.0 - 1e-3 {
        let fault = Fault::new(
            &["backlash", "pressure_angle"],
            "the rack's teeth are pointed",
            "their flanks meet below the tip",
        );
        return Err(fault.trying("backlash", steps(system.backlash, 0.0)));
    }
    let radius = (foot.y - cutter.tip) / (1.0 - angle.sin());
    let centre = Vec2::new(foot.x - radius * angle.cos(), cutter.tip + radius);
    let rising = [
        Curve::Arc { centre, radius, start: -FRAC_PI_2, sweep: FRAC_PI_2 - angle },
        Curve::Line { from: foot, to: corner },
    ];
    let falling = rising.iter().rev().map(|curve| curve.mirrored().turned(PI).shifted(Vec2::x() * pitch).reversed());
    let tooth: Vec<_> = rising
        .iter()
        .cloned()
        .chain([Curve::Line { from: corner, to: Vec2::new(pitch - corner.x, corner.y) }])
        .chain(falling)
        .collect();
    let (length, level) = (pitch * teeth as f64, |x: f64| Vec2::new(x, cutter.tip));
    let mut clockwise = Vec::new();
    for start in (0..teeth).map(|index| pitch * index as f64) {
        clockwise.push(Curve::Line { from: level((start - centre.x).max(0.0)), to: level(start + centre.x) });
        clockwise.extend(tooth.iter().map(|curve| curve.shifted(Vec2::x() * start)));
    }
    let rest =
        [level(length - centre.x), level(length), Vec2::new(length, -height), Vec2::new(0.0, -height), level(0.0)];
    clockwise.extend(Curve::polygon(&rest).into_iter().take(4));
    Ok(Curve::backwards(&clockwise))
}
