//! Points on a pattern in columns and rows, and the triangles between them.

use super::cell::{self, CLOSE_PROBES, Diagonal, Halving, PROBES};
use crate::geometry::{Vec3, spaced, worst};
use crate::solid::Pattern;

/// A cell is probed closely if its unevenness passes this share of the budget, as on one facet across a worm's fillet.
const MOST_UNEVENNESS: f64 = 0.25;

pub struct Grid {
    /// The number of cells along the ring.
    pub columns: usize,
    /// The number of cells along the axis.
    pub rows: usize,
    /// How far the surface is from the triangles at the worst probe.
    pub error: f64,
    /// The same on the rails between the columns.
    pub rail_error: f64,
    points: Vec<Vec3>,
    /// Of each cell, row by row; only one row where all are alike.
    diagonals: Vec<Diagonal>,
}

impl Grid {
    /// The grid whose columns end at `us`, and whose `rows` are of equal height. Its error is meant for this `budget`.
    pub fn new(pattern: &Pattern, us: &[f64], rows: usize, budget: f64) -> Self {
        let columns = us.len() - 1;
        let probed_rows = if pattern.is_screw { 1 } else { rows };
        let inner_us = us.windows(2).flat_map(|ends| spaced(ends[0], ends[1], PROBES).take(PROBES));
        let probed_us: Vec<_> = inner_us.chain([1.0]).collect();
        let probed_vs: Vec<_> = spaced(0.0, 1.0, rows * PROBES).take(probed_rows * PROBES + 1).collect();
        let probes = pattern.grid(&probed_us, &probed_vs);

        let vs: Vec<_> = spaced(0.0, 1.0, rows).collect();
        let mut cells = Vec::with_capacity(columns * probed_rows);
        for row in 0..probed_rows {
            for column in 0..columns {
                let corner = PROBES * (row * probed_us.len() + column);
                let at = |across: usize, up: usize| probes[corner + up * probed_us.len() + across];
                let halving = cell::halve(PROBES, at);
                let may_peak = halving.error + halving.sway > budget || cell::unevenness(at) > MOST_UNEVENNESS * budget;
                let is_doubtful = halving.error <= budget && may_peak;
                cells.push(if is_doubtful { halve_closely(pattern, &us[column..], &vs[row..]) } else { halving });
            }
        }
        Self {
            columns,
            rows,
            error: worst(cells.iter().map(|cell| cell.error)),
            rail_error: worst(cells.iter().map(|cell| cell.rail_error)),
            points: pattern.grid(us, &vs),
            diagonals: cells.iter().map(|cell| cell.diagonal).collect(),
        }
    }

    pub fn point(&self, column: usize, row: usize) -> Vec3 {
        self.points[row * (self.columns + 1) + column]
    }

    /// The triangles, given the `number` of the point in each column and row.
    pub fn triangles(&self, number: impl Fn(usize, usize) -> u32) -> Vec<[u32; 3]> {
        let mut triangles = Vec::with_capacity(2 * self.columns * self.rows);
        for row in 0..self.rows {
            for column in 0..self.columns {
                let corners = [
                    number(column, row),
                    number(column + 1, row),
                    number(column + 1, row + 1),
                    number(column, row + 1),
                ];
                let diagonal = self.diagonals[(row * self.columns + column) % self.diagonals.len()];
                triangles.extend(diagonal.halves(corners));
            }
        }
        triangles
    }
}

/// Halves the cell of `pattern` between the first two of `us` and of `vs`, with many probes.
fn halve_closely(pattern: &Pattern, us: &[f64], vs: &[f64]) -> Halving {
    let [us, vs]: [Vec<_>; 2] = [us, vs].map(|ends| spaced(ends[0], ends[1], CLOSE_PROBES).collect());
    let probes = pattern.grid(&us, &vs);
    cell::halve(CLOSE_PROBES, |across, up| probes[up * us.len() + across])
}
