use std::collections::HashMap;

use super::cell::Facet;
use super::*;
use crate::assembly::Part;
use crate::geometry::{lerp, spaced};
use crate::testing::{assembly, solid};

const DESIGNS: [&str; 3] = [
    "family=involute module=2 teeth=9 width=14 helix_angle=40 herringbone=true groove=2 gear.bore=5",
    "family=involute module=0.2 teeth=12 width=1",
    "family=eccentric-cycloidal teeth=1,4 center_distance=25 eccentricity=3 arc_radius=6 helix_angle=60 \
     width=25 backlash=0.1",
];

fn meshes(tolerance: f64) -> impl Iterator<Item = (Part, Mesh)> {
    DESIGNS.into_iter().flat_map(|settings| assembly(settings).parts).map(move |part| {
        let mesh = Mesh::of(&solid(&part), tolerance, Precision::Single).ok().unwrap();
        (part, mesh)
    })
}

#[test]
fn every_side_is_shared_bit_for_bit_by_two_triangles() {
    for (_, mesh) in [1.0, 0.01].into_iter().flat_map(meshes) {
        let mut sides = HashMap::new();
        for triangle in &mesh.triangles {
            let corners = triangle.map(|index| mesh.points[index as usize].map(|length| (length as f32).to_bits()));
            for i in 0..3 {
                assert!(sides.insert((corners[i], corners[(i + 1) % 3]), ()).is_none());
            }
        }
        assert!(sides.keys().all(|&(from, to)| sides.contains_key(&(to, from))));
    }
}

#[test]
fn the_exact_surface_is_within_tolerance_of_the_mesh() {
    for tolerance in [0.05, 0.005] {
        for (part, mesh) in meshes(tolerance) {
            let facets: Vec<_> = mesh.triangles.iter().map(|&triangle| Facet::new(mesh.corners(triangle))).collect();
            for (index, wall) in (0..150).map(|index| (index, &part.walls[index % part.walls.len()])) {
                // Irrational strides spread the samples evenly and off the grid.
                let [u, v, which] =
                    [0.754_877_666, 0.569_840_291, 0.414_213_562].map(|stride| (index as f64 * stride).fract());
                let z = lerp(wall.span.low, wall.span.high, v);
                let sector = wall.sector(z);
                let point = sector[(which * sector.len() as f64) as usize].point(u).push(z);
                assert!(facets.iter().any(|facet| facet.squared_distance(point) <= tolerance * tolerance), "{point}");
            }
        }
    }
}

#[test]
fn a_worm_fillet_of_one_facet_is_within_tolerance_of_the_mesh() {
    let tolerance = 0.0125;
    let worm = assembly("family=worm module=1.25 teeth=2,37 flank=ZI diameter_factor=10 backlash=0").parts.remove(0);
    let mesh = Mesh::of(&solid(&worm), tolerance, Precision::Single).ok().unwrap();
    let wall = &worm.walls[0];
    let middle = wall.span.middle();
    let is_near = |corners: &[Vec3; 3]| (corners[0].z - middle).abs() < 1.0;
    let facets: Vec<_> = mesh.triangles.iter().map(|&it| mesh.corners(it)).filter(is_near).map(Facet::new).collect();
    for z in spaced(middle, middle + 0.2, 20) {
        for point in wall.sector(z).iter().flat_map(|curve| spaced(0.0, 1.0, 20).map(|u| curve.point(u).push(z))) {
            assert!(facets.iter().any(|facet| facet.squared_distance(point) <= tolerance * tolerance), "{point}");
        }
    }
}

#[test]
fn a_cam_flank_that_bends_sideways_is_within_tolerance_of_the_mesh() {
    let tolerance = 0.03;
    let cams = "family=constant-moment-cam moments=44.5,21.6 center_distance=183 t_range=7.5,30 z_range=67.5,105 \
                strip.z=0.2*t backlash=0";
    let wheel = solid(&assembly(cams).parts[1]);
    let mesh = Mesh::of(&wheel, tolerance, Precision::Single).ok().unwrap();
    let [us, vs]: [Vec<_>; 2] = [0.14, 0.05].map(|end| spaced(0.0, end, 40).collect());
    let points = wheel.patterns[0].grid(&us, &vs);
    let top = worst(points.iter().map(|point| point.z));
    let is_near = |corners: &[Vec3; 3]| corners.iter().any(|corner| corner.z <= top);
    let facets: Vec<_> = mesh.triangles.iter().map(|&it| mesh.corners(it)).filter(is_near).map(Facet::new).collect();
    for point in points {
        assert!(facets.iter().any(|facet| facet.squared_distance(point) <= tolerance * tolerance), "{point}");
    }
}

fn triangles_of_last_part(settings: &str, tolerance: f64) -> usize {
    let part = assembly(settings).parts.pop().unwrap();
    Mesh::of(&solid(&part), tolerance, Precision::Single).ok().unwrap().triangles.len()
}

#[test]
fn a_hub_that_grazes_the_roots_makes_only_its_neighbours_finer() {
    let gear = "family=involute module=2 teeth=12 width=40 helix_angle=60 gear.bore=5 gear.set_screw.diameter=2.5";
    let with_hub = |diameter: f64, tolerance: f64| {
        triangles_of_last_part(&format!("{gear} gear.hub.length=6 gear.hub.diameter={diameter}"), tolerance)
    };
    for tolerance in [0.05, 10.0] {
        let [on_roots, clear] = [43.0, 30.0].map(|diameter| with_hub(diameter, tolerance));
        assert!(on_roots < 5 * clear, "{on_roots} triangles against {clear}");
    }
}

#[test]
fn a_long_face_tooth_gets_rows_and_not_columns() {
    assert!(triangles_of_last_part("family=face module=2 teeth=20,400", 0.01) < 400 * 7000);
}
