//! Real shafts and bodies, weighed against closed forms.

use std::f64::consts::PI;

use gearwright::{ExportOptions, Segment};

use crate::common::*;

const GEAR: &str = "family=involute module=1 teeth=30 width=8";
const HUB: &str = "gear.hub={diameter=20,length=10}";

fn volume(words: &str) -> f64 {
    report(words).number("parts.gear.volume").unwrap()
}

/// The area of a circle of this `radius` beyond a chord at `distance` from its centre.
fn segment(radius: f64, distance: f64) -> f64 {
    radius * radius * (distance / radius).acos() - distance * (radius * radius - distance * distance).sqrt()
}

#[test]
fn bores_take_out_their_areas() {
    let area = |bore: &str| (volume(GEAR) - volume(&format!("{GEAR} {bore}"))) / 8.0;
    assert!((area("gear.square=8") - 64.0).abs() < 1e-6);
    assert!((area("gear.bore=8 gear.flat={depth=0.5,count=2}") - 16.0 * PI + 2.0 * segment(4.0, 3.5)).abs() < 1e-6);
    let side = 32f64.sqrt();
    let keyway = 4.0 * (7.8 - side) - segment(6.0, side);
    assert!((area("gear.bore=12 gear.keyway={count=2}") - 36.0 * PI - 2.0 * keyway).abs() < 1e-6);
    assert_cured(&format!("{GEAR} gear.bore=8 gear.flat={{depth=1.5,count=4}}"), "gear.flat.depth", "each other");
    assert_cured(
        &format!("{GEAR} gear.bore=8 gear.keyway={{width=6,depth=1,count=4}}"),
        "gear.keyway.count",
        "each other",
    );
}

#[test]
fn a_worm_with_a_set_screw_in_a_hub_on_its_roots_is_exported() {
    let hub = "worm.hub.diameter=21 worm.hub.length=5 worm.bore=4.9 worm.set_screw.diameter=2.5";
    let worm =
        model(&format!("family=worm module=2 teeth=4,53 diameter_factor=13 backlash=0.096 tolerance=0.02 {hub}"));
    let files = worm.files(&gearwright::ExportOptions::default()).unwrap();
    let (_, mesh) = files.iter().find(|(name, _)| name == "worm.stl").unwrap();
    assert!(mesh.len() < 3_000_000, "{} bytes", mesh.len());
}

#[test]
fn large_bores_get_the_keyways_of_din_6885() {
    for (bore, width, depth) in [(130, 32.0, 7.4), (165, 40.0, 9.4), (500, 100.0, 19.5)] {
        let keyed = report(&format!("family=involute module=8 teeth=100 width=80 gear.bore={bore} gear.keyway=true"));
        assert_figures(&keyed, &[("parts.gear.keyway_width", width, 0.0), ("parts.gear.keyway_depth", depth, 0.0)]);
    }
}

#[test]
fn a_bore_in_inches_gets_the_keyway_of_ansi_b17_1() {
    // The standard's table gives 0.560 and 1.114 in from the far side of the bore to the keyway's floor.
    for (bore, width, across) in [(0.5, 0.125, 0.560), (1.0, 0.25, 1.114)] {
        let keyed = report(&format!("family=involute module=2 teeth=30 width=8 gear.bore={bore}in gear.keyway=true"));
        let expected = [
            ("parts.gear.keyway_width", 25.4 * width, 1e-9),
            ("parts.gear.keyway_depth", 25.4 * (across - bore), 0.013),
        ];
        assert_figures(&keyed, &expected);
    }
}

#[test]
fn a_hub_may_have_any_diameter() {
    for teeth in ["", "helix_angle=20 herringbone=true", "gear.chamfer=0.2", "gear.tip_fillet=0.2", "gear.sector=9"] {
        let plain = volume(&format!("{GEAR} {teeth}"));
        for diameter in [27.5, 27.6, 30.0, 31.9, 32.0f64] {
            let built = model(&format!("{GEAR} {teeth} gear.hub={{diameter={diameter},length=5}}"));
            // A hub keeps a micrometre from a fillet that would be tangent to it.
            let expected = plain + 5.0 * PI * diameter.powi(2) / 4.0;
            assert_figures(built.report(), &[("parts.gear.volume", expected, 5.1e-3 * PI * diameter)]);
            built.files(&ExportOptions::default()).unwrap();
        }
    }
}

#[test]
fn a_set_screw_takes_out_its_hole() {
    // From a flat at x = 4 out to the hub, by strips of the hole's width.
    let strip = |y: f64| 2.0 * (2.25 - y * y).sqrt() * ((100.0 - y * y).sqrt() - 4.0);
    let angles = (0..2000).map(|step| PI * (f64::from(step) + 0.5) / 2000.0);
    let hole: f64 = angles.map(|angle| strip(1.5 * angle.cos()) * 1.5 * angle.sin() * PI / 2000.0).sum();
    let plain = format!("{GEAR} {HUB} gear.square=8");
    let drilled = volume(&format!("{plain} gear.set_screw={{diameter=3,count=2}}"));
    assert!((volume(&plain) - drilled - 2.0 * hole).abs() < 1e-5);
}

#[test]
fn set_screws_go_into_any_bore_and_cut_its_section() {
    for bore in [
        "gear.bore=8",
        "gear.hex=8",
        "gear.bore=8 gear.flat=0.2",
        "gear.bore=10 gear.keyway=true",
        "gear.bore=12 gear.keyway=true",
    ] {
        let built = model(&format!("{GEAR} {HUB} {bore} gear.set_screw={{diameter=4,count=2}}"));
        let gear = built.part("gear").unwrap();
        gear.solid().unwrap();
        gear.mesh(0.001).unwrap();
        // One mm above the middle of the holes, they part the hub along y = ±√3.
        let halves = gear.section(14.0).unwrap();
        let nearest = halves.iter().flat_map(|half| half.segments()).map(|piece: &Segment| piece.start()[1].abs());
        assert!((nearest.fold(f64::MAX, f64::min) - 3f64.sqrt()).abs() < 1e-9 || bore.contains("keyway"), "{bore}");
        assert!(halves.len() == 2 && !halves[0].is_hole(), "{bore}");
    }
}

#[test]
fn set_screws_that_cannot_be_drilled_are_refused() {
    let screw = |size: f64| format!("{GEAR} gear.set_screw.diameter={size}");
    for (words, message) in [
        (format!("{} gear.bore=8", screw(3.0)), "needs a hub"),
        (format!("{} {HUB}", screw(3.0)), "needs a bore"),
        (format!("{} {HUB} gear.bore=14", screw(10.0)), "breaks out"),
        (format!("{} {HUB} gear.bore=5", screw(6.0)), "no seat"),
        (format!("{} {HUB} gear.bore=5 gear.set_screw.count=4", screw(4.0)), "no seat"),
    ] {
        assert_cured(&words, "gear.set_screw.diameter", message);
    }
    let holes = "gear.set_screw.count=2 gear.holes={count=3,diameter=2,circle=14}";
    assert_cured(&format!("{} {HUB} gear.bore=8 {holes}", screw(3.0)), "gear.holes.diameter", "a set screw");
}

#[test]
fn a_sector_keeps_its_share_of_the_teeth() {
    let disc = 8.0 * PI * 13.75f64.powi(2);
    for kept in [1, 12, 29] {
        let expected = disc + (volume(GEAR) - disc) * f64::from(kept) / 30.0;
        let sector = report(&format!("{GEAR} gear.sector={kept}"));
        assert_figures(&sector, &[("parts.gear.volume", expected, 1e-4), ("parts.gear.center_of_mass.1", 0.0, 1e-9)]);
    }
    assert_cured(&format!("{GEAR} gear.sector=30"), "gear.sector", "fewer teeth");
    assert_cured("involute-spur pinion.sector=1 wheel.sector=1", "wheel.sector", "never touch");
}

#[test]
fn sectors_of_every_family_mesh_as_their_whole_gears_do() {
    for (name, part) in [
        ("involute-helical", "pinion"),
        ("set-internal", "ring"),
        ("set-rack", "pinion"),
        ("eccentric-4-29", "wheel"),
        ("moment-crowned", "wheel"),
        ("pin-nominal", "wheel"),
        ("crossed-right-angle", "wheel"),
        ("cycloid-clock", "wheel"),
    ] {
        let sector = report(&format!("{name} backlash=0.1 {part}.sector=8"));
        assert_figures(&sector, &[("meshes.0.backlash", 0.1, 2e-4)]);
    }
    let stress = |words: &str| {
        report(&format!("involute-spur load.wheel_torque=99 {words}")).number("load.max_contact_stress").unwrap()
    };
    assert!((stress("pinion.sector=6 wheel.sector=10") - stress("")).abs() < 1e-4);
}
