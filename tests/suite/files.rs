//! The files, read back with the crates that Rust has for them.

use std::f64::consts::TAU;
use std::fs;

use dxf::entities::EntityType;
use gearwright::{ExportOptions, Format};

use crate::common::*;

#[test]
fn the_stl_is_closed_and_has_the_reported_volume() {
    let (folder, model) = (tempfile::tempdir().unwrap(), model("involute-helical wheel.bore=20 tolerance=0.002"));
    model.export(&folder, &ExportOptions::default().formats([Format::Stl])).unwrap();
    let mesh = stl_io::read_stl(&mut fs::File::open(folder.path().join("wheel.stl")).unwrap()).unwrap();
    mesh.validate().unwrap();
    let cone = |face: &stl_io::IndexedTriangle| {
        let [a, b, c] = face.vertices.map(|index| nalgebra::Vector3::from(mesh.vertices[index].0).cast::<f64>());
        a.dot(&b.cross(&c)) / 6.0
    };
    assert_figures(model.report(), &[("parts.wheel.volume", mesh.faces.iter().map(cone).sum(), 10.0)]);
}

#[test]
fn the_dxf_is_a_bore_and_a_closed_chain_of_tangent_arcs() {
    let folder = tempfile::tempdir().unwrap();
    model("involute-spur wheel.bore=20").export(&folder, &ExportOptions::default().formats([Format::Dxf])).unwrap();
    let drawing = dxf::Drawing::load_file(folder.path().join("wheel.dxf")).unwrap();
    let shapes: Vec<_> = drawing.entities().map(|entity| &entity.specific).collect();
    let [EntityType::Circle(bore), EntityType::LwPolyline(teeth)] = shapes[..] else { panic!("{shapes:?}") };
    assert!(bore.radius == 10.0 && teeth.is_closed());
    let corner = |i: usize| &teeth.vertices[i % teeth.vertices.len()];
    let heading = |i: usize| (corner(i + 1).y - corner(i).y).atan2(corner(i + 1).x - corner(i).x);
    let kink = |i: usize| heading(i + 1) - 2.0 * corner(i + 1).bulge.atan() - heading(i) - 2.0 * corner(i).bulge.atan();
    let kinks = (0..teeth.vertices.len()).filter(|&i| ((kink(i) / TAU).round() * TAU - kink(i)).abs() > 1e-6);
    assert_eq!(kinks.count(), 2 * 40, "only the corners of the tips are sharp");
}

#[test]
fn sections_follow_the_helix() {
    let folder = tempfile::tempdir().unwrap();
    let options = ExportOptions::default().formats([Format::Dxf]).sections([0.0, 7.5]);
    model("involute-helical").export(&folder, &options).unwrap();
    let start = |name: &str| {
        let drawing = dxf::Drawing::load_file(folder.path().join(name)).unwrap();
        let EntityType::LwPolyline(teeth) = &drawing.entities().next().unwrap().specific else { panic!("{name}") };
        teeth.vertices[0].y.atan2(teeth.vertices[0].x)
    };
    let turned = start("pinion-z7.5.dxf") - start("pinion-z0.dxf");
    assert!((turned - 7.5 * 20f64.to_radians().sin() / 20.0).abs() < 1e-9, "a right hand turns anticlockwise");
}

#[test]
fn the_motion_covers_a_pitch_at_the_gear_ratio() {
    let folder = tempfile::tempdir().unwrap();
    model("involute-spur").export(&folder, &ExportOptions::default().formats([])).unwrap();
    let table = fs::read_to_string(folder.path().join("motion.csv")).unwrap();
    let lines: Vec<_> = table.lines().collect();
    assert_eq!(lines[..3], ["step,body,part,x,y,z,angle", "0,pinion,pinion,0,0,0,0", "0,wheel,wheel,60,0,0,175.5"]);
    assert_eq!(lines[49..], ["24,pinion,pinion,0,0,0,18", "24,wheel,wheel,60,0,0,166.5"]);
}

#[test]
fn a_failed_export_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    model("involute-spur").export(&folder, &ExportOptions::default()).unwrap();
    // The last file cannot take its place, so all the others have to be put back.
    fs::remove_file(folder.path().join("wheel.stl")).unwrap();
    fs::create_dir(folder.path().join("wheel.stl")).unwrap();
    let before = contents(folder.path());
    let error = model("involute-helical").export(&folder, &ExportOptions::default().sections([1.0])).unwrap_err();
    assert!(error.to_string().contains("wheel.stl"), "{error}");
    assert!(contents(folder.path()) == before);

    let fresh = folder.path().join("new/deeper");
    assert!(model("involute-spur").export(fresh, &ExportOptions::default().sections([99.0])).is_err());
    assert!(!folder.path().join("new").exists());
}
