//! Every figure says what it is measured in.

use gearwright::FigureValue;
use serde_json::Value;

use crate::common::*;

#[test]
fn figures_come_with_their_units() {
    let report = report("family=involute module=2 teeth=20,40 width=20 load.wheel_torque=100");
    let figure = |path: &str| report.figures().find(|figure| figure.path == path).unwrap();
    for (path, value, unit) in [
        ("parts.pinion.teeth", FigureValue::Count(20), None),
        ("parts.pinion.tip_diameter", FigureValue::Number(44.0), Some("mm")),
        ("meshes.0.working_pressure_angle", FigureValue::Number(20.0), Some("°")),
        ("meshes.0.overlap_ratio", FigureValue::Number(0.0), Some("1")),
        ("load.wheel_torque", FigureValue::Number(100.0), Some("N·m")),
    ] {
        assert_eq!((figure(path).value, figure(path).unit), (value, unit), "{path}");
    }

    let json: Value = serde_json::from_str(&report.to_json()).unwrap();
    assert_eq!(json["units"]["parts.*.inertia"], "kg·mm²");
    assert_eq!(json["units"]["load.samples.*.contact_stress"], "MPa");

    let summary = report.to_string();
    assert!(summary.contains("tip diameter (mm)"), "{summary}");
    assert!(!summary.contains("units"), "{summary}");
}
