//! Ring gears, racks, planetary sets, cycloidal drives, and the inspection figures.

use std::f64::consts::PI;

use crate::common::*;

/// A KISSsoft report in gfsReboucas/Drivetrain, for the NREL 5 MW gearbox.
#[test]
fn a_planetary_stage_has_its_published_figures() {
    let expected = [
        ("parts.planet.shift", 0.5039, 1e-4),
        ("parts.ring.shift", 0.1171, 1e-4),
        ("parts.sun.tip_diameter", 432.838, 2e-3),
        ("parts.sun.span", 165.869, 1e-3),
        ("parts.planet.span", 296.803, 1e-3),
        ("parts.sun.over_balls", 466.306, 1e-3),
        ("parts.planet.over_balls", 836.492, 1e-3),
        ("parts.ring.over_balls", 1900.511, 1e-3),
        ("meshes.0.working_pressure_angle", 24.169, 1e-3),
        ("meshes.1.working_pressure_angle", 15.63, 1e-3),
        ("set.ratio_ring_fixed", 111.0 / 18.0, 1e-9),
    ];
    assert_figures(&report("set-planetary"), &expected);
}

#[test]
fn backlash_takes_half_its_size_off_a_span_and_widens_a_rings() {
    let [tight, loose] =
        [0.0, 0.2].map(|play| report(&format!("set-internal backlash={play} pinion.span_teeth=3 ring.span_teeth=7")));
    let span = |report: &gearwright::Report, part: &str| report.number(&format!("parts.{part}.span")).unwrap();
    assert!(
        (span(&tight, "pinion") - span(&loose, "pinion") - 0.1).abs() < 1e-9
            && (span(&loose, "ring") - span(&tight, "ring") - 0.1).abs() < 1e-9
    );
    let (normal, transverse) = (20f64.to_radians(), (20f64.to_radians().tan() / 15f64.to_radians().cos()).atan());
    assert!(
        (span(&tight, "pinion") - 2.0 * normal.cos() * (2.5 * PI + 20.0 * (transverse.tan() - transverse))).abs()
            < 1e-9
    );
}

#[test]
fn a_ball_that_touches_on_the_pitch_circle_has_the_closed_form() {
    for teeth in [30.0, 31.0f64] {
        let (angle, quarter) = (20f64.to_radians(), PI / 2.0 / teeth);
        let base = teeth * angle.cos();
        let ball = 2.0 * base * ((angle + quarter).tan() - angle.tan());
        let across = 2.0 * base / (angle + quarter).cos() * if teeth == 31.0 { quarter.cos() } else { 1.0 };
        let report = report(&format!("involute-spur teeth={teeth} gear.ball_diameter={ball}"));
        assert_figures(&report, &[("parts.gear.over_balls", across + ball, 1e-8)]);
    }
}

#[test]
fn the_measured_play_is_the_backlash() {
    let sets = [
        "set-internal",
        "set-internal herringbone=true groove=1 shift=0.2,-0.4",
        "set-rack",
        "set-rack herringbone=true shift=0.3",
        "set-cycloidal-drive",
    ];
    for settings in sets {
        assert_figures(&report(&format!("{settings} backlash=0.15")), &[("meshes.0.backlash", 0.15, 3e-4)]);
    }
    assert_figures(
        &report("set-planetary backlash=0.5 helix_angle=8"),
        &[("meshes.0.backlash", 0.5, 2e-4), ("meshes.1.backlash", 0.5, 2e-4)],
    );
}

#[test]
fn a_rings_tips_are_shortened_where_that_cures_interference() {
    assert!(warns(&report("set-internal"), "ring's tips are shortened"));
    assert!(!warns(&report("set-internal shift=0,-1"), "shortened"));
}

#[test]
fn a_rack_is_a_whole_number_of_pitches_long() {
    let report = report("set-rack rack.height=10 basic_rack=C");
    let length = 25.0 * 2.0 * PI / 20f64.to_radians().cos();
    assert_figures(
        &report,
        &[
            ("parts.rack.pitch_length", length, 1e-8),
            ("parts.rack.volume", length * 15.0 * 9.85, 0.01 * length * 150.0),
        ],
    );
}

#[test]
fn a_disc_has_one_lobe_fewer_than_there_are_pins() {
    let expected = [
        ("parts.disc.teeth", 10.0, 0.0),
        ("parts.disc.tip_diameter", 80.0 + 3.0 - 6.1, 1e-9),
        ("set.ratio_ring_fixed", -10.0, 0.0),
    ];
    assert_figures(&report("set-cycloidal-drive"), &expected);
    assert_eq!(report("set-cycloidal-drive output_pins=4").number("parts.disc-b.teeth"), None);
}

/// Each has the largest eccentricity for its pins, so its lobes are far sharper than the gap is wide.
#[test]
fn a_disc_with_all_but_pointed_lobes_keeps_half_the_backlash_from_its_pins() {
    for (sizes, backlash) in [
        ("pins=11 pin_circle_diameter=33 pin_radius=2.03 eccentricity=1.38", 1.04),
        ("pins=126 pin_circle_diameter=88 pin_radius=0.69 eccentricity=0.304", 0.373),
        ("pins=40 pin_circle_diameter=106 pin_radius=2.411 eccentricity=1.215 loose_pins=true", 0.377),
    ] {
        let report = report(&format!("family=cycloidal-drive width=8 backlash={backlash} {sizes}"));
        assert_figures(&report, &[("meshes.0.least_clearance", backlash / 2.0, 2e-4)]);
    }
}

#[test]
fn sets_that_cannot_run_are_refused_with_one_that_does() {
    let set = "family=planetary module=1 width=5";
    assert_cured(&format!("{set} teeth=17,20,57"), "teeth", "spaced equally");
    assert_cured(&format!("{set} teeth=12,36,84 planets=4"), "planets", "run into each other");
    assert_cured("set-internal teeth=40,42", "teeth", "ring");
    assert_cured("set-internal ring.tip_diameter=98", "ring.tip_diameter", "interfere");
    assert_cured("set-internal ring.outer_diameter=105", "ring.outer_diameter", "rim");
    assert_cured("set-internal pinion.span_teeth=9", "pinion.span_teeth", "miss");
    assert_cured("set-internal ring.ball_diameter=9", "ring.ball_diameter", "does not fit");
    assert_cured("set-rack rack.height=2", "rack.height", "cut through");
    assert_cured("set-cycloidal-drive eccentricity=3.7", "eccentricity", "folds");
    assert_cured("set-cycloidal-drive output_pin_radius=11", "output_pin_radius", "no room");
}
