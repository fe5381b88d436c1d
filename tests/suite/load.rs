//! The load analysis against Filipenkov's figures, equilibrium and Hertz's closed form.

use std::f64::consts::PI;

use crate::command_line::run;
use crate::common::*;

#[test]
fn the_papers_pair_has_his_stresses() {
    let expected = [
        ("load.max_contact_stress", 2531.0, 25.0),
        ("load.pitch_contact_stress", 2377.0, 24.0),
        ("load.max_line_load", 822.0, 9.0),
        ("load.band_width", 0.406, 0.004),
        ("load.max_band_width", 1.7, 0.02),
        ("load.radial_force", 6024.0, 20.0),
    ];
    assert_figures(&report("load-eccentric"), &expected);
    assert_figures(
        &report("load-herringbone"),
        &[("load.mean_contact_length", 54.3, 0.05), ("load.axial_force", 0.0, 1e-6)],
    );
}

#[test]
fn a_centre_distance_error_unloads_part_of_the_line() {
    let spread = report("load-eccentric-spread");
    assert_figures(&spread, &[("load.max_contact_stress", 2657.0, 15.0), ("load.max_line_load", 937.0, 6.0)]);
    assert!(spread.number("load.mean_contact_length") < report("load-eccentric").number("load.mean_contact_length"));
}

#[test]
fn the_forces_are_in_equilibrium_with_the_torque() {
    let helical = |teeth: f64, helix: f64| teeth / helix.to_radians().cos();
    for (settings, radius, helix) in [
        ("eccentric-4-29", 102.5 * 29.0 / 33.0, 29.14),
        ("involute-helical", helical(40.0, 20.0), 20.0),
        ("set-internal", helical(50.0, 15.0), 15.0),
        ("moment-helical", helical(40.0, 18.0), 18.0),
        ("pin-nominal pin_radius=4", 30.0, 0.0f64),
    ] {
        let force = 50_000.0 / radius;
        let expected =
            [("load.tangential_force", force, 1e-3), ("load.axial_force", force * helix.to_radians().tan(), 1e-2)];
        assert_figures(&report(&format!("{settings} load.wheel_torque=50")), &expected);
    }
}

#[test]
fn a_spur_pair_has_the_closed_form_hertz_stress_and_loss() {
    let report = report("involute-spur load.pinion_torque=40 load.youngs_modulus=210000 load.friction=0.06");
    let angle = 20f64.to_radians();
    let (line_load, radius) = (40_000.0 / (20.0 * angle.cos()) / 20.0, 20.0 * 40.0 / 60.0 * angle.sin());
    let hertz = (line_load * 210_000.0 / (2.0 * 0.91) / (PI * radius)).sqrt();
    // Ohlendorf's loss factor, from the two parts of the contact ratio.
    let [first, second] = [20.0f64, 40.0]
        .map(|r| (((r + 2.0).powi(2) - (r * angle.cos()).powi(2)).sqrt() - r * angle.sin()) / (2.0 * PI * angle.cos()));
    let loss = 0.06 * PI * 1.5 / 20.0 * (1.0 - first - second + first * first + second * second);
    assert_figures(
        &report,
        &[("load.pitch_contact_stress", hertz, 1e-3 * hertz), ("load.mesh_loss", loss, 0.02 * loss)],
    );
}

#[test]
fn a_family_without_a_load_model_refuses_the_table() {
    for name in ["lock-equal", "noncircular-ellipse", "moment-cam"] {
        assert!(
            refusal(&design(&format!("{name} load.wheel_torque=5")))
                .message
                .contains("does not use `load.wheel_torque`")
        );
    }
}

#[test]
fn check_prints_designs_side_by_side() {
    let done = run(root(), "check @load-eccentric @load-herringbone");
    let line = done.out.lines().find(|line| line.contains("pitch contact stress")).unwrap();
    assert!(line.contains(" 2365.") && line.contains(" 1302."), "{line}");
}
