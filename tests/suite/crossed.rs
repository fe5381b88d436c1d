//! Crossed helical gears.

use std::f64::consts::PI;

use proptest::prelude::*;

use crate::common::*;

#[test]
fn shifts_open_the_shaft_angle() {
    assert_figures(
        &report("crossed-shifted"),
        &[
            ("parts.pinion.reference_diameter", 47.888, 1e-3),
            ("parts.pinion.tip_diameter", 56.047689, 1e-5),
            ("parts.pinion.root_diameter", 42.788, 1e-3),
            ("parts.pinion.helix_angle", 20.0, 1e-9),
            ("parts.wheel.reference_diameter", 83.138439, 1e-5),
            ("parts.wheel.tip_diameter", 90.098128, 1e-5),
            ("parts.wheel.root_diameter", 76.838439, 1e-5),
            ("parts.wheel.helix_angle", 30.0, 1e-9),
            ("meshes.0.center_distance", 67.193064, 1e-5),
            ("meshes.0.shaft_angle", 51.091513, 1e-5),
            ("meshes.0.normal_module", 3.0, 1e-9),
            ("meshes.0.transverse_contact_ratio", 1.438907, 1e-5),
            ("meshes.0.overlap_ratio", 0.0, 0.0),
        ],
    );
}

#[test]
fn without_shifts_the_helix_angles_add_up() {
    let distance = 1.5 / 2.0 * (12.0 / 60f64.to_radians().cos() + 30.0 / 30f64.to_radians().cos());
    assert_figures(
        &report("crossed-right-angle"),
        &[
            ("meshes.0.shaft_angle", 90.0, 1e-6),
            ("meshes.0.center_distance", distance, 1e-6),
            ("meshes.0.backlash", 0.08, 1e-3),
        ],
    );
}

#[test]
fn a_narrow_face_cuts_the_path_of_contact_short() {
    let report = report("crossed-right-angle width=3");
    let cosine = 20f64.to_radians().cos();
    let path = 3.0 / (60f64.to_radians().sin() * cosine);
    assert_figures(&report, &[("meshes.0.transverse_contact_ratio", path / (PI * 1.5 * cosine), 1e-6)]);
    assert!(warns(&report, "contact ratio"));
}

#[test]
fn undercut_cuts_the_path_of_contact_short() {
    let pair = "family=crossed-helical module=2 teeth=9,40 helix_angle=0,30 width=20";
    let undercut = report(pair);
    // The pinion is a spur gear, so its involute is the whole path.
    let [base, form, tip] = ["base", "form", "tip"]
        .map(|circle| undercut.number(&format!("parts.pinion.{circle}_diameter")).unwrap() / 2.0);
    let path = (tip * tip - base * base).sqrt() - (form * form - base * base).sqrt();
    assert_figures(&undercut, &[("meshes.0.transverse_contact_ratio", path / (2.0 * PI * base / 9.0), 1e-4)]);
    assert!(warns(&undercut, "undercut"));
    assert!(!warns(&report(&format!("{pair} shift=auto")), "is undercut"));
}

#[test]
fn unsound_pairs_are_cured() {
    assert_cured("crossed-shifted helix_angle=0,0", "helix_angle", "need a helix");
    assert_cured("crossed-shifted shift=-3,-3", "shift", "cannot mesh");
    assert_cured("crossed-shifted wheel.tip_diameter=92", "wheel.tip_diameter", "cut into");
}

#[test]
fn keys_of_parallel_gears_are_refused_by_name() {
    for setting in ["herringbone=true", "center_distance=70", "load.wheel_torque=5", "misalignment.axial=1"] {
        let error = refusal(&design(&format!("crossed-shifted {setting}")));
        assert_eq!(error.key.as_deref(), setting.split('=').next());
    }
}

#[test]
fn random_pairs() {
    let teeth = (6..30, 15..80).prop_map(|(pinion, wheel): (i32, i32)| format!("teeth={pinion},{wheel}"));
    let helix = (5.0..75.0, prop_oneof![Just(0.0), 5.0..50.0], "left|right")
        .prop_map(|(pinion, wheel, hand): (f64, f64, _)| format!("helix_angle={pinion},{wheel} hand={hand}"));
    let shift = prop_oneof![
        Just("auto".to_owned()),
        (0.0..0.6, -0.3..0.5).prop_map(|(pinion, wheel): (f64, f64)| format!("{pinion},{wheel}"))
    ];
    let sizes = (0.5..8.0, 5.0..10.0, 0.0..0.1).prop_map(|(module, width, play): (f64, f64, f64)| {
        format!("module={module} width={} backlash={} tolerance={}", module * width, module * play, module * 0.01)
    });
    let designs = (teeth, helix, shift, sizes).prop_map(|(teeth, helix, shift, sizes)| {
        format!("family=crossed-helical {teeth} {helix} shift={shift} {sizes}")
    });
    crate::random::run(designs, 0.8);
}
