//! Non-circular gears against the figures of Ututov and Karpov.

use std::f64::consts::{PI, TAU};

use gearwright::{ExportOptions, Format};

use crate::common::*;

#[test]
fn tooth_counts_and_helix_follow_the_papers_method() {
    let ellipse = [
        ("parts.wheel.teeth", 49.0, 0.0),
        ("parts.pinion.pitch_length", 310.9937, 5e-4),
        ("meshes.0.helix_angle", 8.1197, 5e-4),
    ];
    assert_figures(&report("noncircular-ellipse"), &ellipse);
    assert_figures(
        &report("noncircular-ellipse-spur"),
        &[("meshes.0.helix_angle", 0.0, 0.0), ("meshes.0.module", 3.1933, 1e-4)],
    );
    let lobed = [
        ("parts.wheel.teeth", 60.0, 0.0),
        ("parts.wheel.pitch_length", 567.8896, 1e-3),
        ("meshes.0.backlash", 0.1, 3e-4),
    ];
    assert_figures(&report("noncircular-lobed"), &lobed);
}

#[test]
fn equal_ellipses_have_the_textbook_extremes() {
    let slope = (10.0 / (50f64.powi(2) - 100.0).sqrt()).atan().to_degrees();
    let expected = [
        ("parts.pinion.min_pitch_radius", 40.0, 1e-7),
        ("parts.wheel.max_pitch_radius", 60.0, 1e-7),
        ("law.max_ratio", 1.5, 1e-9),
        ("law.max_pressure_angle", 20.0 + slope, 1e-6),
    ];
    assert_figures(&report("noncircular-ellipse-spur"), &expected);
}

#[test]
fn a_constant_law_gives_the_involute_pair() {
    let round = report("involute-spur");
    let same =
        report("family=noncircular law=formula formula=0.5 teeth=20,40 center_distance=60 width=20 timing_mark=0");
    for path in ["parts.pinion.volume", "parts.wheel.inertia.2.2", "meshes.0.transverse_contact_ratio"] {
        assert_figures(&same, &[(path, round.number(path).unwrap(), 1e-4)]);
    }
}

#[test]
fn karpovs_shaft_has_his_figures() {
    let report = report("noncircular-asymmetric");
    let inertia = report.number("parts.wheel.inertia.2.2").unwrap() * 1e-6;
    let stiffness = 79_400e6 * PI * 0.04f64.powi(4) / 32.0 / 0.04;
    let expected = [
        ("law.mean_radius", 37.496906, 1e-6),
        ("drive.samples.0.wheel_torque", 255.0, 0.1),
        ("drive.samples.0.twist", 0.0005111, 1e-6),
        ("drive.samples.0.frequency", 38.32, 0.05),
        ("drive.natural_frequency", (stiffness / inertia).sqrt() / TAU, 1e-3),
    ];
    assert_figures(&report, &expected);
}

#[test]
fn an_accelerating_pinion_adds_to_the_wheels_acceleration() {
    let report = report("noncircular-asymmetric drive.acceleration=100");
    let (r, b, a) = (report.number("law.mean_radius").unwrap(), 1.5, 150.0);
    for (drive, law) in rows(&report, "drive", "samples").iter().zip(rows(&report, "law", "samples")).step_by(7) {
        // His equations 6, 12 and 13, with the r that closes the pair.
        let (sin, cos) = (2.0 * drive("angle").to_radians()).sin_cos();
        let pinion = r + b * sin / (2.0 + cos);
        let slope = 2.0 * b * a * (1.0 + 2.0 * cos) / ((a - pinion) * (2.0 + cos)).powi(2);
        let acceleration = 100.0 * pinion / (a - pinion) + 2500.0 * slope;
        assert!((law("pinion_radius") - pinion).abs() < 1e-8 && (law("wheel_radius") + pinion - a).abs() < 1e-8);
        assert!((drive("acceleration") - acceleration).abs() < 1e-4);
        assert!((drive("period") / (TAU * (drive("twist") / acceleration.abs()).sqrt()) - 1.0).abs() < 1e-4);
    }
}

#[test]
fn shifts_and_proportions_are_those_of_the_involute_pair() {
    let constant = "family=noncircular law=formula formula=0.5 teeth=20,40 center_distance=60 width=20 timing_mark=0";
    for settings in
        ["shift=0.4,-0.4", "addendum=0.8 dedendum=1.1 root_radius=0.2", "pinion.addendum=1.1 wheel.dedendum=1.4"]
    {
        let [round, same] = ["involute-spur", constant].map(|pair| report(&format!("{pair} {settings}")));
        for path in ["parts.pinion.volume", "parts.wheel.volume", "meshes.0.transverse_contact_ratio"] {
            assert_figures(&same, &[(path, round.number(path).unwrap(), 1e-4)]);
        }
    }
    let thinned = report(&format!("{constant} shift=0.1,-0.2"));
    assert_figures(&thinned, &[("meshes.0.backlash", 0.4 * 20f64.to_radians().sin(), 2e-4)]);
    assert_cured(&format!("{constant} shift=0.3,0"), "shift", "cannot mesh");
    assert_cured(&format!("{constant} addendum=1.5"), "addendum", "");
}

#[test]
fn a_shift_frees_the_pinion_of_undercut() {
    let pair = "family=noncircular law=asymmetric irregularity=0.15 teeth=13,39 center_distance=100 width=8";
    let [plain, shifted] = ["", "shift=auto"].map(|shift| report(&format!("{pair} {shift}")));
    assert!(plain.number("parts.pinion.undercut_flanks") > Some(0.0));
    let opposite = -shifted.number("parts.pinion.shift").unwrap();
    assert_figures(&shifted, &[("parts.pinion.undercut_flanks", 0.0, 0.0), ("parts.wheel.shift", opposite, 0.0)]);
}

/// `test_flanks.py` holds the first of these against the rolling rack.
#[test]
fn flanks_that_fold_at_a_sharp_bend_get_an_edge() {
    for law in [
        "law=formula formula=(1+0.199*cos(3*phi)+0.032*sin(6*phi))/3 ratio=3 width=7.367",
        "law=asymmetric irregularity=1.166 ratio=3 module=2.487 width=5.023",
    ] {
        let report = report(&format!("family=noncircular center_distance=100 backlash=0.1 {law}"));
        // The lever of such a tight flank changes by half a per cent within the play.
        assert_figures(&report, &[("meshes.0.backlash", 0.1, 5e-4)]);
        assert!(report.number("meshes.0.contact_ratio") > Some(1.0) && warns(&report, "leaves an edge"), "{law}");
    }
}

#[test]
fn the_irregularity_is_met_exactly() {
    let report = report("family=noncircular law=asymmetric irregularity=0.2 ratio=2 center_distance=120 width=5");
    assert_figures(&report, &[("law.irregularity", 0.2, 1e-8), ("law.scale", 1.0, 1e-10)]);
}

#[test]
fn a_table_gives_the_law_that_it_was_rounded_from() {
    let report = report("noncircular-table");
    assert_figures(
        &report,
        &[("law.samples.45.ratio", 1.0 + 0.3 * 0.5f64.sqrt() - 0.08, 5e-5), ("law.fit_error", 0.0, 6e-5)],
    );
}

#[test]
fn a_law_that_is_slightly_off_is_scaled() {
    let report = report("noncircular-formula formula=1.02+0.16*cos(2*phi)");
    assert_figures(&report, &[("law.scale", 1.0 / 1.02, 1e-10)]);
    assert!(warns(&report, "scaled by 0.98039"));
}

#[test]
fn concave_centrodes_run_with_lowered_tips() {
    let report = report("noncircular-concave");
    assert!(report.number("parts.wheel.min_addendum") < report.number("meshes.0.module") && warns(&report, "jam"));
}

#[test]
fn a_steep_law_has_its_backlash() {
    let law = "family=noncircular law=asymmetric irregularity=0.77 lobes=2 center_distance=100";
    let pair = report(&format!("{law} module=1.36 width=11.37 pressure_angle=25 basic_rack=B backlash=0.1"));
    assert_figures(&pair, &[("meshes.0.backlash", 0.1, 3e-4)]);
}

#[test]
fn undercut_is_found_flank_by_flank() {
    let flanks =
        report("noncircular-ellipse-spur eccentricity=28 teeth=21").number("parts.pinion.undercut_flanks").unwrap();
    assert!(0.0 < flanks && flanks < 21.0);
}

#[test]
fn the_curves_are_written_as_tables() {
    let folder = tempfile::tempdir().unwrap();
    model("noncircular-asymmetric").export(&folder, &ExportOptions::default().formats([Format::Dxf])).unwrap();
    let drive = std::fs::read_to_string(folder.path().join("drive.csv")).unwrap();
    assert!(
        drive.starts_with("angle,ratio,wheel_torque,twist,acceleration,frequency,period\n0.0,0.333")
            && drive.lines().count() == 361
    );
}

#[test]
fn laws_that_cannot_close_are_refused_with_one_that_does() {
    assert_cured("noncircular-ellipse ratio=1.5", "ratio", "cannot close");
    assert_cured("noncircular-lobed teeth=41", "teeth", "do not close");
    assert_cured("noncircular-ellipse teeth=60 module=2", "teeth", "do not fill");
    assert_cured("noncircular-ellipse eccentricity=60", "eccentricity", "too large");
    assert_cured("noncircular-formula lobes=3", "lobes", "does not repeat");
    assert_cured("noncircular-ellipse-spur pinion.bore=75", "pinion.bore", "cuts into");
    assert_cured(
        "family=noncircular law=formula formula=0.5+0.1*cos(phi) center_distance=90 width=5",
        "formula",
        "cannot close",
    );
    for (setting, words) in
        [("formula=0.5+cos(phi)", "positive"), ("formula=1+phi/50", "periodic"), ("amplitude=1", "no use")]
    {
        assert!(refusal(&design(&format!("noncircular-formula {setting}"))).message.contains(words), "{setting}");
    }
}

#[test]
fn the_timing_mark_keeps_clear_of_a_deep_chamfer() {
    let law = "family=noncircular law=formula formula=1+0.101*cos(2*phi) teeth=31 center_distance=46.5 width=9.39";
    let model = model(&format!("{law} wheel.chamfer=0.8"));
    let wheel = model.part("wheel").unwrap();
    let [mark, outline] = &wheel.section(0.0).unwrap()[..] else { panic!("the face needs its mark and its outline") };
    let gearwright::Segment::Arc { center: centre, radius, .. } = mark.segments()[0] else {
        panic!("the mark is round")
    };
    let from_centre = |[x, y]: [f64; 2]| (x - centre[0]).hypot(y - centre[1]);
    assert!(outline.segments().iter().all(|segment| from_centre(segment.start()) > radius + 0.03));
    assert!(!wheel.mesh(0.01).unwrap().triangles().is_empty());
}
