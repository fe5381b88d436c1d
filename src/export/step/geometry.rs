//! A solid's vertices, edges and faces as STEP entities.

use rustc_hash::FxHashMap;
use truck_modeling::{KnotVec, Point3};
use truck_topology::compress::CompressedFace;

use super::entities::{Entities, Id, List, Text};
use crate::geometry::{Turn, Vec3, polar};
use crate::solid::{EdgeCurve, Face, Solid, Surface};

pub fn solid(out: &mut Entities, solid: &Solid) -> Id {
    let vertex = |point: &Point3| {
        let point = out.point(vector(point));
        out.add(format_args!("VERTEX_POINT('',{point})"))
    };
    let vertices: Vec<_> = solid.shell.vertices.iter().map(vertex).collect();
    let mut curves = FxHashMap::default();
    let mut edges = Vec::new();
    for edge in &solid.shell.edges {
        let (pattern, side, (from, to)) = (edge.curve.pattern, edge.curve.side, edge.vertices);
        let shape = curves.entry((pattern, side as u8)).or_insert_with(|| solid.patterns[pattern].edge(side));
        let curve = curve(out, shape, edge.curve.turn, [from, to].map(|end| vector(&solid.shell.vertices[end])));
        edges.push(out.add(format_args!("EDGE_CURVE('',{},{},{curve},.T.)", vertices[from], vertices[to])));
    }
    let faces: Vec<_> = solid.shell.faces.iter().map(|it| face(out, solid, it, &edges)).collect();
    let shell = out.add(format_args!("CLOSED_SHELL('',{})", List(&faces)));
    out.add(format_args!("MANIFOLD_SOLID_BREP({},{shell})", Text(&solid.name)))
}

fn vector(point: &Point3) -> Vec3 {
    Vec3::new(point.x, point.y, point.z)
}

fn turned(vector: Vec3, turn: Turn) -> Vec3 {
    (turn * vector.xy()).push(vector.z)
}

fn logical(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// The multiplicities and the distinct knots, as lists.
fn knots(out: &mut Entities, knots: &KnotVec) -> [String; 2] {
    let runs = || knots.chunk_by(|a, b| a == b);
    let values: Vec<_> = runs().map(|run| out.real(run[0])).collect();
    [List(&runs().map(<[f64]>::len).collect::<Vec<_>>()).to_string(), List(&values).to_string()]
}

/// The control points of a curve, or of one rail of a surface. The ends of an edge are vertices.
fn controls(out: &mut Entities, points: &[Point3], turn: Turn, is_edge: bool) -> Vec<Id> {
    let one = |(index, point): (usize, &Point3)| match is_edge && (index == 0 || index + 1 == points.len()) {
        true => out.point(turned(vector(point), turn)),
        false => out.control(turned(vector(point), turn)),
    };
    points.iter().enumerate().map(one).collect()
}

fn curve(out: &mut Entities, curve: &EdgeCurve, angle: f64, [from, to]: [Vec3; 2]) -> Id {
    let turn = Turn::new(angle);
    match *curve {
        EdgeCurve::Line => {
            let (point, direction) = (out.point(from), out.direction((to - from).normalize()));
            let vector = out.add(format_args!("VECTOR('',{direction},1.)"));
            out.add(format_args!("LINE('',{point},{vector})"))
        }
        EdgeCurve::Circle { centre, radius, start, sweep } => {
            let seam = polar(-1.0, angle + start + sweep / 2.0).push(0.0);
            let (place, radius) =
                (out.placement(turned(centre, turn), sweep.signum() * Vec3::z(), seam), out.real(radius));
            out.add(format_args!("CIRCLE('',{place},{radius})"))
        }
        EdgeCurve::Spline(ref spline) => {
            let (points, [counts, knots]) =
                (controls(out, spline.control_points(), turn, true), knots(out, spline.knot_vec()));
            out.add(format_args!(
                "B_SPLINE_CURVE_WITH_KNOTS('',{},{},.UNSPECIFIED.,.F.,.F.,{counts},{knots},.UNSPECIFIED.)",
                spline.degree(),
                List(&points)
            ))
        }
    }
}

fn plane(out: &mut Entities, point: Vec3, normal: Vec3, along: Vec3) -> Id {
    let place = out.placement(point, normal, along);
    out.add(format_args!("PLANE('',{place})"))
}

/// The surface, and whether its own normal points out of the solid.
fn surface(out: &mut Entities, surface: &Surface, angle: f64) -> (Id, bool) {
    let turn = Turn::new(angle);
    match *surface {
        Surface::Plane { point, normal, along } => {
            (plane(out, turned(point, turn), turned(normal, turn), turned(along, turn)), true)
        }
        Surface::Cylinder { centre, radius, seam, convex } => {
            let place = out.placement((turn * centre).push(0.0), Vec3::z(), polar(1.0, angle + seam).push(0.0));
            let radius = out.real(radius);
            (out.add(format_args!("CYLINDRICAL_SURFACE('',{place},{radius})")), convex)
        }
        Surface::Spline(ref spline) => {
            let last = spline.control_points().len() - 1;
            let rail = |(index, rail): (usize, &Vec<Point3>)| controls(out, rail, turn, index == 0 || index == last);
            let rails: Vec<_> = spline.control_points().iter().enumerate().map(rail).collect();
            let rails: Vec<_> = rails.iter().map(|rail| List(rail)).collect();
            let ([u_counts, u_knots], [v_counts, v_knots]) =
                (knots(out, spline.uknot_vec()), knots(out, spline.vknot_vec()));
            let id = out.add(format_args!(
                "B_SPLINE_SURFACE_WITH_KNOTS('',{},{},{},.UNSPECIFIED.,.F.,.F.,.F.,{u_counts},\
                 {v_counts},{u_knots},{v_knots},.UNSPECIFIED.)",
                spline.udegree(),
                spline.vdegree(),
                List(&rails)
            ));
            (id, true)
        }
    }
}

fn face(out: &mut Entities, solid: &Solid, face: &CompressedFace<Face>, edges: &[Id]) -> Id {
    let mut bounds = Vec::new();
    for (index, boundary) in face.boundaries.iter().enumerate() {
        let uses = boundary.iter().map(|edge| {
            out.add(format_args!("ORIENTED_EDGE('',*,*,{},{})", edges[edge.index], logical(edge.orientation)))
        });
        let uses: Vec<_> = uses.collect();
        let ring = out.add(format_args!("EDGE_LOOP('',{})", List(&uses)));
        let kind = if index == 0 { "FACE_OUTER_BOUND" } else { "FACE_BOUND" };
        bounds.push(out.add(format_args!("{kind}('',{ring},.T.)")));
    }
    let (surface, outwards) = match face.surface {
        Face::Wall { pattern, turn } => surface(out, &solid.patterns[pattern].surface, turn),
        Face::Cap { z, up } => (plane(out, z * Vec3::z(), if up { Vec3::z() } else { -Vec3::z() }, Vec3::x()), true),
    };
    out.add(format_args!("ADVANCED_FACE('',{},{surface},{})", List(&bounds), logical(outwards)))
}
