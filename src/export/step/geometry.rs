//! A solid's vertices, edges and faces as STEP entities.

use rustc_hash::FxHashMap;
use truck_modeling::{BSplineCurve, BSplineSurface, KnotVec, Point3};
use truck_topology::compress::{CompressedEdgeIndex, CompressedFace};

use super::entities::{Entities, Length};
use super::parameter::{Id, Text, Word};
use crate::geometry::{FitError, Turn, Vec3, about_z, polar};
use crate::solid::{Edge, EdgeCurve, Face, Level, Revolved, Solid, Surface};

/// A value that a reader works out from others.
const DERIVED: Word = Word("*");
const UNSPECIFIED: Word = Word(".UNSPECIFIED.");
/// What a face of a helical tooth takes, with its edges.
const BYTES_PER_FACE: usize = 4096;
const SHARED_POINTS_PER_FACE: usize = 12;

pub fn solid(out: &mut Entities, solid: &Solid) -> Result<Id, FitError> {
    out.reserve(BYTES_PER_FACE * solid.shell.faces.len(), SHARED_POINTS_PER_FACE * solid.shell.faces.len());
    let vertices: Vec<_> = solid.shell.vertices.iter().map(|point| vertex(out, point)).collect();
    let edges = edges(out, solid, &vertices)?;
    let faces: Vec<_> = solid.shell.faces.iter().map(|one| face(out, solid, one, &edges)).collect();
    let shell = out.item("CLOSED_SHELL", [&faces]);
    Ok(out.add(format_args!("MANIFOLD_SOLID_BREP({},{shell})", Text(&solid.name))))
}

fn vertex(out: &mut Entities, point: &Point3) -> Id {
    let point = out.point(vector(point));
    out.item("VERTEX_POINT", [&point])
}

fn edges(out: &mut Entities, solid: &Solid, vertices: &[Id]) -> Result<Vec<Id>, FitError> {
    // The copies of a pattern have the same curves but for a turn.
    let mut shapes = FxHashMap::default();
    let mut edges = Vec::new();
    for edge in &solid.shell.edges {
        let (from, to) = edge.vertices;
        let ends = [from, to].map(|vertex| vector(&solid.shell.vertices[vertex]));
        let curve = match edge.curve {
            Edge::OfPattern(own) => {
                let shape = || solid.patterns[own.pattern].edge(own.side);
                curve(out, shapes.entry((own.pattern, own.side)).or_insert_with(shape), own.turn, ends)
            }
            Edge::Mouth(mouth) => {
                let rim = solid.patterns[mouth.pattern].rim(Level::Bottom);
                let spline = mouth.spline(|u| rim.point(u))?;
                let shape = if spline.degree() == 1 { EdgeCurve::Line } else { EdgeCurve::Spline(spline) };
                curve(out, &shape, 0.0, ends)
            }
            Edge::Line => curve(out, &EdgeCurve::Line, 0.0, ends),
        };
        edges.push(out.item("EDGE_CURVE", [&vertices[from], &vertices[to], &curve, &true]));
    }
    Ok(edges)
}

/// A curve of this `shape`, turned about Z by `angle`, which runs between two vertices.
fn curve(out: &mut Entities, shape: &EdgeCurve, angle: f64, [from, to]: [Vec3; 2]) -> Id {
    match *shape {
        EdgeCurve::Line => line(out, from, to),
        EdgeCurve::Circle { centre, radius, start, sweep } => {
            // The circle's own zero is put opposite the middle of the edge.
            let seam = polar(-1.0, angle + start + sweep / 2.0).push(0.0);
            let place = out.placement(about_z(Turn::new(angle), centre), sweep.signum() * Vec3::z(), seam);
            let radius = out.real(radius);
            out.item("CIRCLE", [&place, &radius])
        }
        EdgeCurve::Spline(ref spline) => spline_curve(out, spline, Turn::new(angle)),
    }
}

fn face(out: &mut Entities, solid: &Solid, face: &CompressedFace<Face>, edges: &[Id]) -> Id {
    let mut bounds = Vec::new();
    for (index, boundary) in face.boundaries.iter().enumerate() {
        let ring = edge_loop(out, boundary, edges);
        let kind = if index == 0 { "FACE_OUTER_BOUND" } else { "FACE_BOUND" };
        bounds.push(out.item(kind, [&ring, &true]));
    }
    let mut of_pattern = |pattern: usize, turn: f64| wall_surface(out, &solid.patterns[pattern].surface, turn);
    let (surface, normal_points_out) = match face.surface {
        Face::Wall { pattern, turn } => of_pattern(pattern, turn),
        Face::Pierced { pattern } => of_pattern(pattern, 0.0),
        Face::Skirt(cone) => revolved(out, cone, 0.0),
        Face::Cap { z, up } => {
            let normal = if up { Vec3::z() } else { -Vec3::z() };
            (plane(out, z * Vec3::z(), normal, Vec3::x()), true)
        }
        Face::Drilled { hole, half } => {
            let axis = polar(1.0, hole.angle).push(0.0);
            (cylinder(out, hole.z * Vec3::z(), axis, -half.sign() * Vec3::z(), hole.radius), false)
        }
    };
    out.item("ADVANCED_FACE", [&bounds, &surface, &normal_points_out])
}

fn edge_loop(out: &mut Entities, boundary: &[CompressedEdgeIndex], edges: &[Id]) -> Id {
    let mut uses = Vec::new();
    for edge in boundary {
        uses.push(out.item("ORIENTED_EDGE", [&DERIVED, &DERIVED, &edges[edge.index], &edge.orientation]));
    }
    out.item("EDGE_LOOP", [&uses])
}

/// `surface` turned about Z by `angle`, and whether its own normal points out of the material.
fn wall_surface(out: &mut Entities, surface: &Surface, angle: f64) -> (Id, bool) {
    let turn = Turn::new(angle);
    match *surface {
        Surface::Plane { point, normal, along } => {
            (plane(out, about_z(turn, point), about_z(turn, normal), about_z(turn, along)), true)
        }
        Surface::Cylinder { centre, radius, seam, convex } => {
            (cylinder(out, (turn * centre).push(0.0), Vec3::z(), polar(1.0, angle + seam).push(0.0), radius), convex)
        }
        Surface::Revolved(cone) => revolved(out, cone, angle),
        Surface::Spline(ref spline) => (spline_surface(out, spline, turn), true),
    }
}

/// The same for a cone, which is written as a plane or a cylinder if it is one. A cone's own normal leads
/// away from its axis, which points the way in which it widens.
fn revolved(out: &mut Entities, Revolved { from, to, seam }: Revolved, angle: f64) -> (Id, bool) {
    /// Ends that differ by less than this many mm differ only by rounding.
    const ROUNDING: f64 = 1e-8;
    let origin = from.y * Vec3::z();
    let seam = polar(1.0, angle + seam).push(0.0);
    let widening = to.x - from.x;
    let rise = to.y - from.y;
    if rise.abs() < ROUNDING {
        return (plane(out, origin, -widening.signum() * Vec3::z(), seam), true);
    }
    if widening.abs() < ROUNDING {
        return (cylinder(out, origin, Vec3::z(), seam, from.x), rise > 0.0);
    }
    let place = out.placement(origin, (widening * rise).signum() * Vec3::z(), seam);
    let radius = out.real(from.x);
    let half_angle = out.real((widening / rise).abs().atan());
    (out.item("CONICAL_SURFACE", [&place, &radius, &half_angle]), rise > 0.0)
}

fn cylinder(out: &mut Entities, origin: Vec3, axis: Vec3, seam: Vec3, radius: f64) -> Id {
    let place = out.placement(origin, axis, seam);
    let radius = out.real(radius);
    out.item("CYLINDRICAL_SURFACE", [&place, &radius])
}

fn line(out: &mut Entities, from: Vec3, to: Vec3) -> Id {
    let point = out.point(from);
    let direction = out.direction((to - from).normalize());
    let vector = out.item("VECTOR", [&direction, &Word("1.")]);
    out.item("LINE", [&point, &vector])
}

fn plane(out: &mut Entities, point: Vec3, normal: Vec3, along: Vec3) -> Id {
    let place = out.placement(point, normal, along);
    out.item("PLANE", [&place])
}

fn spline_curve(out: &mut Entities, spline: &BSplineCurve<Point3>, turn: Turn) -> Id {
    let points = controls(out, spline.control_points(), turn, true);
    let knots = Knots::of(out, spline.knot_vec());
    let is_open_and_simple = Word(".F.,.F.");
    let Knots { multiplicities, values } = &knots;
    out.item(
        "B_SPLINE_CURVE_WITH_KNOTS",
        [&spline.degree(), &points, &UNSPECIFIED, &is_open_and_simple, multiplicities, values, &UNSPECIFIED],
    )
}

fn spline_surface(out: &mut Entities, spline: &BSplineSurface<Point3>, turn: Turn) -> Id {
    let last = spline.control_points().len() - 1;
    let mut rails = Vec::new();
    for (index, rail) in spline.control_points().iter().enumerate() {
        rails.push(controls(out, rail, turn, index == 0 || index == last));
    }
    let u = Knots::of(out, spline.uknot_vec());
    let v = Knots::of(out, spline.vknot_vec());
    let is_open_and_simple = Word(".F.,.F.,.F.");
    out.item(
        "B_SPLINE_SURFACE_WITH_KNOTS",
        [
            &spline.udegree(),
            &spline.vdegree(),
            &rails,
            &UNSPECIFIED,
            &is_open_and_simple,
            &u.multiplicities,
            &v.multiplicities,
            &u.values,
            &v.values,
            &UNSPECIFIED,
        ],
    )
}

/// A knot vector as STEP's two lists.
struct Knots {
    multiplicities: Vec<usize>,
    values: Vec<Length>,
}

impl Knots {
    fn of(out: &mut Entities, knots: &KnotVec) -> Self {
        let runs = || knots.chunk_by(|a, b| a == b);
        let multiplicities = runs().map(<[f64]>::len).collect();
        Self { multiplicities, values: runs().map(|run| out.real(run[0])).collect() }
    }
}

/// The control points of a curve, or of one rail of a surface. The ends of an edge are vertices,
/// and keep a vertex's digits.
fn controls(out: &mut Entities, points: &[Point3], turn: Turn, is_edge: bool) -> Vec<Id> {
    let mut ids = Vec::with_capacity(points.len());
    for (index, point) in points.iter().enumerate() {
        let point = about_z(turn, vector(point));
        let is_end = index == 0 || index + 1 == points.len();
        ids.push(match (is_edge, is_end) {
            (true, true) => out.point(point),
            (false, false) => out.inner_control(point),
            _ => out.edge_control(point),
        });
    }
    ids
}

fn vector(point: &Point3) -> Vec3 {
    Vec3::new(point.x, point.y, point.z)
}
