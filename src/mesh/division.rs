//! The coarsest grids on the patterns that keep to an error budget and agree along shared edges.
//!
//! All patterns of a wall share their rows, and patterns that stand on each other share their columns.

use rayon::prelude::*;

use super::MAX_TRIANGLES;
use super::cell::{self, PROBES};
use crate::geometry::{Vec3, lerp, spaced, worst};
use crate::solid::{Face, Pattern, Solid};

/// The share of the budget that the chords along a wall may use at first.
const ROW_SHARE: f64 = 0.72;
/// The most that one chord turns, in radians. It keeps small features in shape at coarse tolerances.
const MAX_TURN: f64 = 0.6;
/// The steps at which the bend of a curve is sampled.
const SAMPLES: usize = 24;

/// Points on a pattern, and the diagonal of each cell.
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
    points: Vec<Vec3>,
    /// Row by row; only one row where all are alike.
    rising: Vec<bool>,
    error: f64,
}

impl Grid {
    fn new(pattern: &Pattern, us: &[f64], rows: usize) -> Self {
        let columns = us.len() - 1;
        let probed_rows = if pattern.is_screw { 1 } else { rows };
        let fine_us = us.windows(2).flat_map(|ends| spaced(ends[0], ends[1], PROBES).take(PROBES)).chain([1.0]);
        let fine_vs = spaced(0.0, 1.0, rows * PROBES).take(probed_rows * PROBES + 1);
        let probes = pattern.grid(&fine_us.collect::<Vec<_>>(), &fine_vs.collect::<Vec<_>>());
        let halve = |cell: usize| {
            let (left, low) = (cell % columns * PROBES, cell / columns * PROBES);
            cell::halve(|column, row| probes[(low + row) * (columns * PROBES + 1) + left + column])
        };
        let cells: Vec<_> = (0..columns * probed_rows).map(halve).collect();
        Self {
            columns,
            rows,
            points: pattern.grid(us, &spaced(0.0, 1.0, rows).collect::<Vec<_>>()),
            rising: cells.iter().map(|cell| cell.rising).collect(),
            error: worst(cells.iter().map(|cell| cell.error)),
        }
    }

    pub fn point(&self, column: usize, row: usize) -> Vec3 {
        self.points[row * (self.columns + 1) + column]
    }

    /// The triangles, given the `index` of the point in each column and row.
    pub fn triangles(&self, index: impl Fn(usize, usize) -> u32) -> Vec<[u32; 3]> {
        let halves = |cell: usize| {
            let (column, row) = (cell % self.columns, cell / self.columns);
            let corners =
                [index(column, row), index(column + 1, row), index(column + 1, row + 1), index(column, row + 1)];
            cell::halves(corners, self.rising[cell % self.rising.len()])
        };
        (0..self.columns * self.rows).flat_map(halves).collect()
    }
}

/// How many chords a curve needs along each of its [`SAMPLES`] steps.
#[derive(Clone, Copy)]
struct Density([f64; SAMPLES]);

impl Density {
    /// For chords that sag by `sag`, of the curve through `points`: the ends and middles of the steps.
    fn of(points: &[Vec3], sag: f64) -> Self {
        Self(std::array::from_fn(|step| {
            let [a, b, c] = [0, 1, 2].map(|i| points[2 * step + i]);
            let (first, second) = (b - a, c - b);
            let turn = 2.0 * first.cross(&second).norm().atan2(first.dot(&second));
            let length = first.norm() + second.norm();
            (turn * length / (8.0 * sag)).sqrt().max(turn.min(1.0) / MAX_TURN)
        }))
    }

    fn or(self, other: Self) -> Self {
        Self(std::array::from_fn(|step| self.0[step].max(other.0[step])))
    }

    fn total(&self) -> f64 {
        self.0.iter().sum()
    }

    /// The parameters that divide the curve into `count` chords of about equal sag. The floor on
    /// the density keeps chords short across an inflection, where twist sets the error.
    fn divide(&self, count: usize) -> Vec<f64> {
        let floor = 0.6 * self.total() / SAMPLES as f64 + 1e-3;
        let mut running = vec![0.0];
        for density in self.0 {
            running.push(running[running.len() - 1] + density.max(floor));
        }
        let parameter = |share: f64| {
            let step = running[1..SAMPLES].partition_point(|&end| end < share);
            lerp(step as f64, step as f64 + 1.0, (share - running[step]) / (running[step + 1] - running[step]))
                / SAMPLES as f64
        };
        spaced(0.0, running[SAMPLES], count).map(parameter).collect()
    }
}

/// One grid for each pattern, or the number of triangles if that would pass the limit.
pub fn grids(solid: &Solid, budget: f64) -> Result<Vec<Grid>, usize> {
    let patterns = &solid.patterns;
    let (stacks, copies) = stacks(solid);
    let (fine, few): (Vec<_>, _) = (spaced(0.0, 1.0, 2 * SAMPLES).collect(), [0.0, 0.5, 1.0]);
    let bends = |pattern: &Pattern| {
        let levels = if pattern.is_screw { &few[..1] } else { &few };
        let across =
            pattern.grid(&fine, levels).chunks(fine.len()).map(|row| Density::of(row, budget)).reduce(Density::or);
        let rails = pattern.grid(&few, &fine);
        let rail = |column: usize| rails.iter().skip(column).step_by(few.len()).copied().collect::<Vec<_>>();
        let along = worst((0..few.len()).map(|column| Density::of(&rail(column), ROW_SHARE * budget).total()));
        (across.unwrap_or(Density([0.0; SAMPLES])), along)
    };
    let whole = |count: f64| ((count - 1e-3).ceil() as usize).clamp(1, MAX_TRIANGLES);
    let mut densities = vec![Density([0.0; SAMPLES]); patterns.len()];
    let mut rows = vec![1; patterns.last().map_or(0, |pattern| pattern.wall + 1)];
    for (i, (across, along)) in patterns.par_iter().map(bends).collect::<Vec<_>>().into_iter().enumerate() {
        densities[stacks[i]] = densities[stacks[i]].or(across);
        rows[patterns[i].wall] = rows[patterns[i].wall].max(whole(along));
    }
    let mut columns: Vec<_> = densities.iter().map(|density| whole(density.total())).collect();

    let mut grids: Vec<Option<Grid>> = patterns.iter().map(|_| None).collect();
    for round in 1.. {
        let size = |i: usize| (columns[stacks[i]], rows[patterns[i].wall]);
        let count: f64 =
            (0..patterns.len()).map(|i| 2.0 * copies[i] as f64 * size(i).0 as f64 * (size(i).1 + 1) as f64).sum();
        if count > MAX_TRIANGLES as f64 {
            return Err(count as usize);
        }
        grids.par_iter_mut().enumerate().for_each(|(i, grid)| {
            if grid.as_ref().is_none_or(|grid| (grid.columns, grid.rows) != size(i)) {
                *grid = Some(Grid::new(&patterns[i], &densities[stacks[i]].divide(size(i).0), size(i).1));
            }
        });
        let mut settled = true;
        for (i, grid) in grids.iter().flatten().enumerate().filter(|(_, grid)| grid.error > budget) {
            // More columns cost one stack, and more rows the whole wall, so rows are the last resort.
            let grown = |count: usize| whole(count as f64 * (grid.error / budget).sqrt().min(4.0) - 0.5).max(count + 1);
            columns[stacks[i]] = columns[stacks[i]].max(grown(grid.columns));
            if round > 2 && round % 2 == 1 && (grid.rows > 1 || !pattern_is_straight(&patterns[i])) {
                rows[patterns[i].wall] = rows[patterns[i].wall].max(grown(grid.rows));
            }
            settled = false;
        }
        if settled {
            break;
        }
    }
    Ok(grids.into_iter().flatten().collect())
}

fn pattern_is_straight(pattern: &Pattern) -> bool {
    pattern.is_screw && pattern.sheet.controls[0].len() == 2
}

/// For each pattern, the first pattern of the stack that it shares columns with, and its number of faces.
fn stacks(solid: &Solid) -> (Vec<usize>, Vec<usize>) {
    let mut leaders: Vec<_> = (0..solid.patterns.len()).collect();
    let mut copies = vec![0; leaders.len()];
    let leader = |leaders: &[usize], mut pattern: usize| {
        while leaders[pattern] != pattern {
            pattern = leaders[pattern];
        }
        pattern
    };
    for face in &solid.shell.faces {
        if let Face::Wall { pattern, .. } = face.surface {
            copies[pattern] += 1;
            for level in [0, 2] {
                let owner = solid.shell.edges[face.boundaries[0][level].index].curve.pattern;
                let (a, b) = (leader(&leaders, pattern), leader(&leaders, owner));
                leaders[a.max(b)] = a.min(b);
            }
        }
    }
    ((0..leaders.len()).map(|pattern| leader(&leaders, pattern)).collect(), copies)
}
