//! The surface and the four edges of one patch, fitted once for all its copies.

use rayon::prelude::*;
use truck_modeling::{BSplineCurve, BSplineSurface, KnotVec, Point3};

use crate::assembly::{Part, Surfaces, Sweep, Wall};
use crate::geometry::spline::Basis;
use crate::geometry::spline_fit::Sheet;
use crate::geometry::{Curve, Interval, Vec2, Vec3, lerp, spaced};

/// The sides that give a pattern its edges. Its fourth edge is the next pattern's start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Bottom,
    Top,
    Start,
}

pub enum Surface {
    /// Through `point`, with the unit vector `along` in it.
    Plane {
        point: Vec3,
        normal: Vec3,
        along: Vec3,
    },
    /// About an axis parallel to Z. The face stays clear of the angle `seam`.
    Cylinder {
        centre: Vec2,
        radius: f64,
        seam: f64,
        convex: bool,
    },
    Spline(BSplineSurface<Point3>),
}

pub enum EdgeCurve {
    Line,
    Circle { centre: Vec3, radius: f64, start: f64, sweep: f64 },
    Spline(BSplineCurve<Point3>),
}

pub struct Pattern {
    /// The index of its wall in the part.
    pub wall: usize,
    pub span: Interval,
    /// Whether all its sections are congruent and evenly turned.
    pub is_screw: bool,
    /// The exact curves at its bottom and its top.
    pub rims: [Curve; 2],
    /// The patch as a spline whose `v` is proportional to Z, whatever its surface is.
    pub sheet: Sheet,
    pub surface: Surface,
}

impl Pattern {
    /// The patterns of every wall of `part`, in order.
    pub fn all(part: &Part, surfaces: &Surfaces) -> Vec<Self> {
        let of_wall = |(index, wall): (usize, &Wall)| {
            let sections: Vec<_> = spaced(wall.span.low, wall.span.high, 2).map(|z| wall.sector(z)).collect();
            let pattern = |(i, sheet): (usize, Sheet)| {
                let sections = [0, 1, 2].map(|level| &sections[level][i]);
                Self {
                    wall: index,
                    span: wall.span,
                    is_screw: matches!(wall.sweep, Sweep::Screw { .. }),
                    rims: [sections[0].clone(), sections[2].clone()],
                    surface: surface(&sheet, wall.span, sections),
                    sheet,
                }
            };
            surfaces.walls[index].iter().cloned().enumerate().map(pattern).collect::<Vec<_>>()
        };
        part.walls.par_iter().enumerate().flat_map_iter(of_wall).collect()
    }

    /// The curve along `side`.
    pub fn edge(&self, side: Side) -> EdgeCurve {
        let Sheet { u, v, controls } = &self.sheet;
        let spline = |basis: &Basis, points: Vec<Point3>| match points.len() {
            2 => EdgeCurve::Line,
            _ => EdgeCurve::Spline(BSplineCurve::new_unchecked(knots(basis), points)),
        };
        let rail = |rail: &[Vec2]| spline(v, lifted(rail, v, self.span));
        let rim = |level: usize, row: usize| match self.rims[level] {
            Curve::Arc { centre, radius, start, sweep }
                if centre == Vec2::zeros() || matches!(self.surface, Surface::Cylinder { .. }) =>
            {
                EdgeCurve::Circle { centre: centre.push(self.span.ends()[level]), radius, start, sweep }
            }
            _ => spline(u, controls.iter().map(|rail| point(rail[row], self.span.ends()[level])).collect()),
        };
        match side {
            Side::Bottom => rim(0, 0),
            Side::Top => rim(1, controls[0].len() - 1),
            Side::Start => rail(&controls[0]),
        }
    }

    /// The points at each of `us` and `vs`, row by row from the bottom.
    pub fn grid(&self, us: &[f64], vs: &[f64]) -> Vec<Vec3> {
        let across: Vec<_> = us.iter().map(|&u| self.sheet.u.evaluator(u)).collect();
        let mut points = Vec::with_capacity(us.len() * vs.len());
        for &v in vs {
            let along = self.sheet.v.evaluator(v);
            let row: Vec<_> = self.sheet.controls.iter().map(|rail| along(rail)).collect();
            points.extend(across.iter().map(|at| at(&row).push(lerp(self.span.low, self.span.high, v))));
        }
        points
    }

    /// The patch as one of truck's surfaces.
    pub fn spline(sheet: &Sheet, span: Interval) -> BSplineSurface<Point3> {
        let rails = sheet.controls.iter().map(|rail| lifted(rail, &sheet.v, span)).collect();
        BSplineSurface::new_unchecked((knots(&sheet.u), knots(&sheet.v)), rails)
    }
}

pub fn point(planar: Vec2, z: f64) -> Point3 {
    Point3::new(planar.x, planar.y, z)
}

fn knots(basis: &Basis) -> KnotVec {
    KnotVec::from(basis.knots().to_vec())
}

/// The control points of `rail` at the heights that make Z proportional to the parameter.
fn lifted(rail: &[Vec2], basis: &Basis, Interval { low, high }: Interval) -> Vec<Point3> {
    let height = |node: f64| if node == 1.0 { high } else { lerp(low, high, node) };
    rail.iter().zip(basis.nodes()).map(|(&control, node)| point(control, height(node))).collect()
}

/// The simplest surface that holds a patch, given its bottom, middle and top sections.
fn surface(sheet: &Sheet, span: Interval, sections: [&Curve; 3]) -> Surface {
    if let Curve::Arc { centre, radius, start, sweep } = *sections[1] {
        let on_circle = |curve: &&Curve| match **curve {
            Curve::Arc { centre: other, radius: size, .. } => (other - centre).norm() + (size - radius).abs() < 1e-9,
            _ => false,
        };
        if sections.iter().all(on_circle) {
            return Surface::Cylinder {
                centre,
                radius,
                seam: start + sweep / 2.0 + std::f64::consts::PI,
                convex: sweep > 0.0,
            };
        }
    }
    if let ([first, second], 2) = (&sheet.controls[..], sheet.controls[0].len()) {
        let corner = first[0].push(span.low);
        let along = (second[0].push(span.low) - corner).normalize();
        let normal = along.cross(&(first[1].push(span.high) - corner)).normalize();
        if (second[1].push(span.high) - corner).dot(&normal).abs() < 1e-9 {
            return Surface::Plane { point: corner, normal, along };
        }
    }
    Surface::Spline(Pattern::spline(sheet, span))
}
