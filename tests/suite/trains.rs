//! Trains: their keys, their motion, and what keeps their stages apart. `tests/interop` measures their solids.

use gearwright::nalgebra::Vector3;
use gearwright::{Design, ExportOptions, Format, Model};
use proptest::prelude::*;

use crate::common::*;

const TWO: &str = "family=train module=1 width=6 stage.0.teeth=18,40 stage.1.teeth=18,70";

/// The angle of a body about its own axis, since the start, in many short steps.
fn turn(model: &Model, name: &str) -> f64 {
    let body = model.bodies().find(|body| body.name() == name).unwrap();
    let step = |index: u32| body.pose(f64::from(index) / 2000.0).inv_mul(&body.pose(f64::from(index + 1) / 2000.0));
    (0..2000).map(|index| step(index).rotation.scaled_axis().z).sum()
}

#[test]
fn the_stages_stand_and_turn_as_their_keys_say() {
    let model = model(&format!("{TWO} stage.0.angle=30 stage.1.angle=-60 stage.1.gap=2.5"));
    let place = |name: &str| model.bodies().find(|body| body.name() == name).unwrap().pose(0.0).translation.vector;
    let along = |degrees: f64| Vector3::new(degrees.to_radians().cos(), degrees.to_radians().sin(), 0.0);
    assert!((place("s1-wheel") - 29.0 * along(30.0)).norm() < 1e-9);
    assert!((place("s2-pinion") - place("s1-wheel") - Vector3::new(0.0, 0.0, 8.5)).norm() < 1e-9);
    assert!((place("s2-wheel") - place("s2-pinion") - 44.0 * along(-60.0)).norm() < 1e-9);
    let ratio = 40.0 / 18.0 * 70.0 / 18.0;
    assert!((turn(&model, "s1-pinion") / turn(&model, "s2-wheel") - ratio).abs() < 1e-6);
    assert!((turn(&model, "s1-wheel") - turn(&model, "s2-pinion")).abs() < 1e-9);
    assert_figures(model.report(), &[("train.ratio", ratio, 1e-9), ("meshes.1.ratio", 70.0 / 18.0, 1e-9)]);
}

#[test]
fn a_stage_takes_only_the_defaults_that_it_can_use() {
    let report = report(
        "family=train module=2 width=10 helix_angle=20 backlash=0.1 stage.0={teeth=[20,41],diametral_pitch=16} \
         stage.1={family='bevel',teeth=[20,20],gap=30}",
    );
    assert_figures(&report, &[("meshes.0.module", 25.4 / 16.0, 1e-9), ("meshes.0.helix_angle", 20.0, 1e-9)]);
    assert_figures(&report, &[("parts.s2-wheel.reference_diameter", 40.0, 1e-9), ("meshes.1.backlash", 0.1, 3e-3)]);
}

#[test]
fn a_stage_without_keys_counts_and_a_design_survives_as_toml() {
    let text = "family = 'train'\nmodule = 1\nwidth = 5\nteeth = [20, 40]\n[[stage]]\n[[stage]]\nangle = 90\n[[stage]]";
    let design = Design::parse("three.toml", text).unwrap();
    for design in [Design::parse("three.toml", &design.to_toml()).unwrap(), design] {
        assert_eq!(Model::build(&design).unwrap().report().number("train.ratio"), Some(8.0));
    }
}

#[test]
fn a_fault_of_a_stage_points_at_its_line_and_is_cured_there() {
    let text = "family = 'train'\nmodule = 1\nwidth = 6\npinion.bore = 19\n\
                [[stage]]\nteeth = [30, 41]\n[[stage]]\nteeth = [20, 41]";
    let error = refusal(&Design::parse("two.toml", text).unwrap());
    assert!(error.line == Some(4) && error.message.starts_with("stage 2:"), "{error}");
    assert_eq!(error.remedy, ["stage.1.pinion.bore=15.5"]);
    for (keys, key, words) in [
        ("modul=2", "modul", "unknown"),
        ("stage.1.angel=20", "stage.1.angel", "unknown"),
        ("stage.0.cluster=true", "stage.0.cluster", "no use"),
        ("stage.3.teeth=20,40", "stage.3.teeth", "leaves out"),
        ("stage.99.teeth=20,40", "stage.99.teeth", "too many"),
        ("stage.1.family=planetary", "stage.1.family", "makes no stage"),
        ("stage.1.teeth=20", "stage.1.teeth", "two gears"),
        ("stage.1.kerf=0.1", "stage.1.kerf", "its own"),
        ("stage.1.rating.speed=100", "stage.1.rating.speed", "its own"),
        ("wheel.sector=12", "stage.1.teeth", "travel"),
    ] {
        let error = refusal(&design(&format!("{TWO} {keys}")));
        assert!(error.key.as_deref() == Some(key) && error.message.contains(words), "{keys}: {error}");
    }
}

/// The second wheel's tips have a radius of 36 mm, and the shafts stand 29 and 44 mm from the middle one.
#[test]
fn a_wheel_clears_a_shaft_exactly_as_far_as_their_circles_do() {
    let touching = ((38.5f64.powi(2) - 29.0f64.powi(2) - 44.0f64.powi(2)) / (2.0 * 29.0 * 44.0)).acos().to_degrees();
    let at = |angle: f64| format!("{TWO} stage.0.pinion.bore=5 stage.1.angle={angle}");
    assert_quiet(&at(touching - 0.05));
    assert_cured(&at(touching + 0.05), "stage.1.angle", "runs into itself");
    assert_quiet(&format!("{} shafts=short", at(170.0)));
    assert_warns(&format!("{TWO} stage.1.angle=170"), "in the way of the shaft of the s1-pinion");
}

#[test]
fn each_kind_of_clash_is_refused_with_a_layout_that_works() {
    let worm = "stage.0={family='worm',teeth=[2,30],width=5} stage.1.angle=180";
    for (keys, key, what) in [
        ("stage.0.teeth=18,100 stage.1.wheel.bore=8", "stage.1.teeth", "s1-wheel hits the shaft of the s2-wheel"),
        ("shafts=short stage.0.pinion.hub={diameter=14,length=8} stage.1.angle=170", "stage.1.angle", "the s1-pinion"),
        ("stage.1={family='face',teeth=[18,54],width=3}", "stage.1.teeth", "s2-wheel hits the s1-wheel"),
        (worm, "stage.1.angle", "hits the s1-worm"),
    ] {
        let words = format!("{TWO} {keys}");
        assert!(refusal(&design(&words)).help.contains(what), "{keys}: {}", refusal(&design(&words)));
        assert_cured(&words, key, "runs into itself");
    }
}

#[test]
fn a_cluster_is_both_gears_and_their_neck_less_one_bore() {
    let volume = |design: &str, part: &str| report(design).number(&format!("parts.{part}.volume")).unwrap();
    let apart = format!("{TWO} helix_angle=20 stage.1.gap=3 stage.0.wheel.bore=6 stage.1.pinion.bore=6");
    for side in ["above", "below"] {
        let joined = format!("{apart} stage.1.pinion.bore=0 stage.1.cluster=true stage.1.side={side}");
        let neck = report(&joined).number("parts.s2-cluster.neck_diameter").unwrap();
        let expected = volume(&apart, "s1-wheel")
            + volume(&apart, "s2-pinion")
            + 3.0 * std::f64::consts::FRAC_PI_4 * (neck * neck - 36.0);
        assert!((volume(&joined, "s2-cluster") / expected - 1.0).abs() < 1e-7);
    }
    for keys in ["stage.1.pinion.bore=7", "stage.1.pinion.bore=0 stage.0.wheel.bore=20", "stage.1.density=1000"] {
        assert_cured(&format!("{apart} stage.1.cluster=true {keys}"), "stage.1.cluster", "one solid");
    }
}

#[test]
fn each_stage_is_rated_as_that_pair_would_be_alone() {
    let train = report(&format!(
        "{TWO} rating.wheel_torque=7 rating.speed=900 rating.face_factor=1.1,1.3 rating.s2-wheel.material=nitrided"
    ));
    let alone = report(
        "family=involute module=1 width=6 teeth=18,70 rating.wheel_torque=7 rating.speed=405 rating.face_factor=1.3 \
         rating.wheel.material=nitrided",
    );
    for path in ["pinion.root_stress", "wheel.pitting_safety", "dynamic_factor"] {
        let expected = alone.number(&format!("rating.meshes.0.{path}")).unwrap();
        assert_figures(&train, &[(&format!("rating.meshes.1.{path}"), expected, 1e-8)]);
    }
}

#[test]
fn a_worm_is_named_as_not_rated_and_its_losses_load_the_stage_before() {
    let report = report(&format!(
        "{TWO} stage.1={{family='worm',teeth=[2,30],width=5,gap=20}} rating.wheel_torque=9 rating.speed=900"
    ));
    assert!(warns(&report, "stage 2: the worm family cannot be rated"));
    let efficiency = report.number("meshes.1.efficiency").unwrap();
    assert_figures(&report, &[("rating.meshes.0.input_torque", 9.0 / (15.0 * efficiency) * 18.0 / 40.0, 1e-9)]);
}

#[test]
fn the_stages_behind_a_ratio_that_varies_follow_it() {
    let model = model(
        "family=train module=2 width=8 stage.0.teeth=20,40 stage.2.teeth=21,42 stage.1={family='noncircular',\
         law='ellipsoidal',center_distance=80,eccentricity=8,teeth=31,angle=90}",
    );
    assert!((turn(&model, "s1-pinion") / turn(&model, "s3-wheel") + 4.0).abs() < 1e-6);
    let files = model.files(&ExportOptions::default().formats([Format::Urdf])).unwrap();
    let (_, table) = files.iter().find(|(name, _)| name == "assembly-law.csv").unwrap();
    assert!(table.starts_with(b"s1-pinion,s2-wheel,s2-wheel_ratio,s3-pinion,"));
}

#[test]
fn random_trains() {
    let stage = |index: usize| {
        let family = prop_oneof![3 => Just("involute"), 1 => Just("bevel"), 1 => Just("cycloid")];
        (family, 17..25, 25..60, -180..180, any::<[bool; 3]>()).prop_map(
            move |(family, pinion, wheel, angle, flags)| {
                let [is_cluster, is_below, has_bore] = flags;
                let side = if is_below { "below" } else { "above" };
                let joint = if index > 0 { format!(",cluster={is_cluster},side='{side}'") } else { String::new() };
                let bore = if has_bore { 5 } else { 0 };
                let keys = format!("family='{family}',teeth=[{pinion},{wheel}],angle={angle},wheel.bore={bore}{joint}");
                format!("stage.{index}={{{keys}}}")
            },
        )
    };
    let designs = (stage(0), stage(1), stage(2))
        .prop_map(|(a, b, c)| format!("family=train module=1 width=4 backlash=0.05 tolerance=0.02 {a} {b} {c}"));
    crate::random::run(designs, 0.25);
}
