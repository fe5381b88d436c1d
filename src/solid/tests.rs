use std::f64::consts::PI;

use truck_modeling::ParametricSurface;

use super::*;
use crate::geometry::{Turn, Vec2, Vec3, bearing, extremes::least, polar, spaced, worst};
use crate::testing::{assembly, solid};

fn solids(settings: &str) -> Vec<Solid> {
    assembly(settings).parts.iter().map(solid).collect()
}

/// Points on the spline face that goes into the STEP file, as truck evaluates it.
fn face_points(pattern: &Pattern) -> Vec<Vec3> {
    let Surface::Spline(spline) = &pattern.surface else { panic!("not a spline face") };
    let points = spaced(0.0, 1.0, 30).flat_map(|u| spaced(0.0, 1.0, 9).map(move |v| spline.subs(u, v)));
    points.map(|point| Vec3::new(point.x, point.y, point.z)).collect()
}

fn untwisted(point: Vec3, twist: f64) -> Vec2 {
    Turn::new(-twist * point.z) * point.xy()
}

#[test]
fn flanks_are_involute_helicoids() {
    for (module, teeth, helix, shift) in [
        (2.0, 20.0, 0.0, 0.0),
        (1.0, 5.0, 0.0, 0.0),
        (2.0, 17.0, 0.0, 0.006),
        (30.0, 11.0, 35.0, 0.4),
        (0.3, 1000.0, 20.0, -0.5f64),
    ] {
        let gear = &solids(&format!(
            "family=involute module={module} teeth={teeth} helix_angle={helix} shift={shift} width=25"
        ))[0];
        let normal = 20f64.to_radians();
        let helix = f64::to_radians(helix);
        let transverse = (normal.tan() / helix.cos()).atan();
        let pitch = module * teeth / helix.cos() / 2.0;
        let base = pitch * transverse.cos();
        let involute = |angle: f64| angle.tan() - angle;
        let error = |point: Vec3| {
            let flat = untwisted(point, helix.tan() / pitch);
            let half = (PI / 2.0 + 2.0 * shift * normal.tan()) / teeth + involute(transverse)
                - involute((base / flat.norm()).min(1.0).acos());
            (bearing(flat) + half).abs() * base
        };
        assert!(worst(face_points(&gear.patterns[1]).into_iter().map(error)) < 5e-5, "{teeth} teeth");
    }
}

#[test]
fn fillets_are_the_envelope_of_the_rack_corner() {
    for teeth in [5.0, 11.0, 40.0] {
        let gear = &solids(&format!("family=involute module=2 teeth={teeth} width=5"))[0];
        let radius = 0.76;
        let angle = 20f64.to_radians();
        let depth = 2.5 - radius;
        let along = PI / 2.0 - depth * angle.tan() - radius / angle.cos();
        let centre = |roll: f64| Turn::new(roll - PI / teeth) * Vec2::new(teeth - depth, along - teeth * roll);
        // The rack's corner touches every point of the fillet once, and never passes it.
        let error =
            |point: Vec3| (least(|roll| (centre(roll) - point.xy()).norm(), -1.6, 1.6, 400).value - radius).abs();
        assert!(worst(face_points(&gear.patterns[0]).into_iter().step_by(10).map(error)) < 5e-5, "{teeth} teeth");
    }
}

#[test]
fn eccentric_wheel_flanks_lie_one_arc_radius_from_the_trochoid() {
    let pair = solids(
        "family=eccentric-cycloidal teeth=4,29 center_distance=102.5 eccentricity=11.257 \
         arc_radius=5.273 helix_angle=29.14 width=47",
    );
    let twist = -29.14f64.to_radians().tan() / (102.5 * 29.0 / 33.0);
    let centre = |angle: f64| Turn::new(-PI / 29.0) * (polar(102.5, angle) - polar(11.257, angle * 33.0 / 4.0));
    let error = |point: Vec3| {
        (least(|angle| (centre(angle) - untwisted(point, twist)).norm(), 0.0, 0.4, 400).value - 5.273).abs()
    };
    assert!(worst(face_points(&pair[1].patterns[0]).into_iter().map(error)) < 5e-5);
}

#[test]
fn tips_roots_and_bores_are_cylinders_with_circles_for_edges() {
    let gear =
        &solids("family=involute module=2 teeth=20 width=20 helix_angle=25 herringbone=true groove=3 gear.bore=8")[0];
    let round = gear.patterns.iter().filter(|pattern| matches!(pattern.surface, Surface::Cylinder { .. }));
    // A tip and a root in each half, and two halves each of the groove and the bore.
    assert_eq!(round.clone().count(), 8);
    assert!(
        round
            .flat_map(|it| [it.edge(Side::Rim(Level::Bottom)), it.edge(Side::Rim(Level::Top))])
            .all(|edge| matches!(edge, EdgeCurve::Circle { .. }))
    );
    assert_eq!(gear.shell.faces.iter().filter(|face| matches!(face.surface, Face::Cap { .. })).count(), 4);
}

#[test]
fn the_normals_of_fitted_constant_moment_faces_have_one_moment() {
    use truck_modeling::ParametricSurface3D;
    let crowned = "family=constant-moment module=2 teeth=20,40 width=20 crowning=0.03 helix_angle=18";
    let cam = "family=constant-moment-cam moments=30,15 center_distance=120 t_range=5,20 z_range=45,70";
    let base = |pitch: f64| pitch * 20f64.to_radians().cos();
    for (settings, flanks, moments) in [(crowned, &[1, 3][..], [base(20.0), base(40.0)]), (cam, &[2], [30.0, 15.0])] {
        for (solid, moment) in solids(settings).iter().zip(moments) {
            for &flank in flanks {
                let Surface::Spline(spline) = &solid.patterns[flank].surface else { panic!("not a spline face") };
                for (u, v) in spaced(0.15, 0.85, 14).flat_map(|u| spaced(0.0, 1.0, 10).map(move |v| (u, v))) {
                    let point = spline.subs(u, v);
                    let normal = spline.normal(u, v);
                    let found = (point.x * normal.y - point.y * normal.x).abs();
                    assert!((found / moment - 1.0).abs() < 1e-4, "{settings}: {found} at {u}, {v}");
                }
            }
        }
    }
}

#[test]
fn the_crowning_is_the_relief_at_the_ends_of_the_face() {
    let gear = &assembly("family=constant-moment module=2 teeth=20 width=20 crowning=0.03").parts[0];
    for (z, relief) in [(0.0, 0.03), (10.0, 0.0), (20.0, 0.03)] {
        let flank = gear.walls[0].sector(z).swap_remove(1);
        let on_pitch_circle = flank.point(least(|u| (flank.point(u).norm() - 20.0).powi(2), 0.0, 1.0, 8).place);
        let found = (bearing(on_pitch_circle) + PI / 40.0) * 20.0 * 20f64.to_radians().cos();
        assert!((found - relief).abs() < 1e-6, "{found} at {z}");
    }
}

#[test]
fn a_hole_that_breaks_through_another_wall_by_a_hair_gives_no_solid() {
    let gear = &assembly("family=involute module=2 teeth=20 width=5 gear.bore=8").parts[0];
    let with_hole = |centre: Vec2| {
        let mut part = gear.clone();
        part.walls.push(crate::assembly::Wall::hole(centre, 1.5, gear.span()));
        Solid::of(&part, &Surfaces::of(&part).unwrap()).err().map(|failure| format!("{failure:?}"))
    };
    // It touches the bore, or the root in the middle of a gap.
    for gap in 0..20 {
        let angle = (f64::from(gap) + 0.5) * PI / 10.0;
        for (touching, outwards) in [(4.0 + 1.5, -1.0), (17.5 - 1.5, 1.0)] {
            assert_eq!(with_hole(polar(touching - 0.01 * outwards, angle)), None);
            assert!(with_hole(polar(touching + 0.01 * outwards, angle)).unwrap().contains("two walls cross"));
        }
    }
}
