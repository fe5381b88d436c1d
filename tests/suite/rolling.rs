//! The rolling check as a user meets it. Its own tests against brute force stand beside it.

use crate::common::*;

const RACK: &str = "family=rack module=10 teeth=60,25 width=50";

#[test]
fn tips_that_cut_into_root_fillets_are_refused() {
    for tip in ["623.5", "624.2", "624.2 rack.height=1000"] {
        assert_cured(&format!("{RACK} pinion.tip_diameter={tip}"), "pinion.tip_diameter", "interfere");
    }
    let help = refusal(&design(&format!("{RACK} pinion.tip_diameter=623.5"))).help;
    let depth: f64 = help.split(' ').rev().nth(1).unwrap().parse().unwrap();
    assert!((depth - 0.19).abs() < 0.005, "{help}");
}

#[test]
fn the_least_clearance_of_involute_flanks_is_half_the_backlash() {
    for helix_angle in [0, 20, 45] {
        let pair =
            report(&format!("family=involute module=2 teeth=20,40 width=20 backlash=0.2 helix_angle={helix_angle}"));
        assert_figures(&pair, &[("meshes.0.backlash", 0.2, 1e-4), ("meshes.0.least_clearance", 0.1, 1e-4)]);
    }
}

/// At the tightest instant only a tip is near, and the flanks touch after twice the play.
#[test]
fn a_vast_backlash_is_measured() {
    let pair = report(
        "family=eccentric-cycloidal teeth=6,47 center_distance=2650 eccentricity=226.518 arc_radius=112.333 \
         width=505.85 helix_angle=34.29 backlash=30",
    );
    assert_figures(&pair, &[("meshes.0.backlash", 30.0, 1e-4)]);
}

#[test]
fn the_report_states_the_bound() {
    assert_eq!(report("involute-spur").number("rolling.max_overlap"), Some(0.001));
}
