//! Lock gearing against the formulas of Ismailova, Yelisyeyev and Trushkov.

use gearwright::ExportOptions;

use crate::common::*;

#[test]
fn the_report_has_the_papers_quantities() {
    let expected = [
        ("meshes.0.center_distance", 38.63703, 1e-4),
        ("parts.pinion.transmission_angle", 15.0, 1e-9),
        ("parts.pinion.engagement_angle", 29.02, 0.005),
        ("lock.lead_angle", 58.04, 0.01),
        ("lock.pairs_engaged", 1.935, 0.001),
        ("lock.hinge_slip", 0.0, 1e-12),
        ("meshes.0.backlash", 0.1, 1e-4),
    ];
    assert_figures(&report("lock-equal"), &expected);
}

#[test]
fn unequal_wheels_slip_and_still_have_their_backlash() {
    let report = report("lock-two-rows");
    assert_figures(&report, &[("meshes.0.center_distance", 48.11237, 1e-4), ("meshes.0.backlash", 0.1, 1e-3)]);
    assert!(
        report.number("lock.hinge_slip") > Some(0.1) && report.number("lock.max_play") > report.number("lock.min_play")
    );
}

#[test]
fn every_insert_stands_at_its_lean() {
    let folder = tempfile::tempdir().unwrap();
    model("lock-equal").export(&folder, &ExportOptions::default().formats([])).unwrap();
    let table = std::fs::read_to_string(folder.path().join("motion.csv")).unwrap();
    let rows: Vec<Vec<_>> =
        table.lines().filter(|line| line.contains(",pinion-insert,")).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 25 * 12);
    for row in rows {
        let [x, y, angle] = [3, 4, 6].map(|column| row[column].parse::<f64>().unwrap());
        let place = y.atan2(x);
        let lean = if place.abs().to_degrees() < 29.02 {
            ((1.0 - place.cos()) / 15f64.to_radians().sin()).asin().copysign(place)
        } else {
            place
        };
        assert!((angle.to_radians() - lean).sin().abs() < 1e-8, "{row:?}");
    }
}

#[test]
fn inserts_without_room_are_refused() {
    assert_cured("lock-two-rows width=3", "width", "no room");
    assert_cured("lock-equal clearance=2", "clearance", "too little");
}
