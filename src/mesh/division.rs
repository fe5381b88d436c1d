//! The coarsest grids on the patterns that keep to an error budget and agree along shared edges.
//!
//! All patterns of a wall share their rows. Patterns that stand on each other form a stack, and
//! share their columns. The counts are first estimated from how the patterns bend. Then the grids
//! are measured, and those that miss the budget are made finer until none does.

use rayon::prelude::*;

use super::density::{Density, STEPS};
use super::grid::Grid;
use crate::geometry::{spaced, worst};
use crate::solid::{Edge, Face, Pattern, Solid, WallEdges};

/// The most triangles in one mesh. They make an STL file of 1 GB.
pub const MAX_TRIANGLES: usize = 20_000_000;
/// The share of the budget that the chords along the axis may use at first.
const ROW_SHARE: f64 = 0.72;
/// Beyond this share they leave too little of it to the columns.
const MOST_ROW_SHARE: f64 = 0.9;
/// A count that passes a whole number by less than this is not rounded up.
const COUNT_SLACK: f64 = 1e-3;
/// The most that a count is multiplied by in one round; a very coarse grid's error is a poor guide.
const MAX_GROWTH: f64 = 4.0;
/// More columns cost one stack, and more rows the whole wall. So unless the rails are at fault, rows are
/// added only from this round on, and only in every other one.
const FIRST_ROUND_OF_ROWS: usize = 3;

/// The grids would pass [`MAX_TRIANGLES`].
pub struct Excess {
    pub triangles: usize,
}

/// Fails as [`grids`] would, but makes them only if their estimate comes near the limit.
pub fn check_size(solid: &Solid, budget: f64) -> Result<(), Excess> {
    /// Measuring the grids adds less than this factor to the estimate.
    const MOST_GROWTH: f64 = 8.0;
    if MOST_GROWTH * Division::estimate(solid, budget).triangles() > MAX_TRIANGLES as f64 {
        grids(solid, budget, &[])?;
    }
    Ok(())
}

/// One grid for each pattern, with no fewer than its `least_columns` if those are given.
pub fn grids(solid: &Solid, budget: f64, least_columns: &[usize]) -> Result<Vec<Grid>, Excess> {
    let mut division = Division::estimate(solid, budget);
    for (&stack, &least) in division.stacks.iter().zip(least_columns) {
        division.columns[stack] = division.columns[stack].max(least);
    }
    let mut grids: Vec<Option<Grid>> = solid.patterns.iter().map(|_| None).collect();
    for round in 1.. {
        let triangles = division.triangles();
        if triangles > MAX_TRIANGLES as f64 {
            return Err(Excess { triangles: triangles as usize });
        }
        grids.par_iter_mut().enumerate().for_each(|(pattern, grid)| division.update(pattern, grid, budget));

        let may_add_rows = round >= FIRST_ROUND_OF_ROWS && round % 2 == 1;
        let mut is_settled = true;
        for (pattern, grid) in grids.iter().flatten().enumerate() {
            if grid.error > budget {
                division.refine(pattern, grid, budget, may_add_rows);
                is_settled = false;
            }
        }
        if is_settled {
            break;
        }
    }
    Ok(grids.into_iter().flatten().collect())
}

/// The numbers of columns and rows.
struct Division<'a> {
    patterns: &'a [Pattern],
    /// For each pattern: the number of its faces.
    copies: Vec<usize>,
    /// For each pattern: the first pattern of its stack, which stands for the stack.
    stacks: Vec<usize>,
    /// For each stack.
    densities: Vec<Density>,
    /// For each stack.
    columns: Vec<usize>,
    /// For each wall.
    rows: Vec<usize>,
}

impl<'a> Division<'a> {
    fn estimate(solid: &'a Solid, budget: f64) -> Self {
        let patterns = &solid.patterns[..];
        let stacks = stacks(solid);
        let needs: Vec<_> = patterns.par_iter().map(|pattern| Need::of(pattern, budget)).collect();
        let walls = patterns.last().map_or(0, |pattern| pattern.wall + 1);
        let mut densities = vec![Density::default(); patterns.len()];
        let mut rows = vec![1; walls];
        for (index, need) in needs.into_iter().enumerate() {
            let stack = stacks[index];
            let wall = patterns[index].wall;
            densities[stack] = densities[stack].max(need.columns);
            rows[wall] = rows[wall].max(whole(need.rows));
        }
        let columns = densities.iter().map(|density| whole(density.total())).collect();
        Self { patterns, copies: copies(solid), stacks, densities, columns, rows }
    }

    fn columns_of(&self, pattern: usize) -> usize {
        self.columns[self.stacks[pattern]]
    }

    fn rows_of(&self, pattern: usize) -> usize {
        self.rows[self.patterns[pattern].wall]
    }

    /// About how many triangles the mesh will have. The flat faces count as one more row.
    fn triangles(&self) -> f64 {
        let cells = |pattern: usize| self.columns_of(pattern) as f64 * (self.rows_of(pattern) + 1) as f64;
        (0..self.patterns.len()).map(|pattern| 2.0 * self.copies[pattern] as f64 * cells(pattern)).sum()
    }

    /// Makes the `grid` of `pattern` anew, unless it has the right counts.
    fn update(&self, pattern: usize, grid: &mut Option<Grid>, budget: f64) {
        let columns = self.columns_of(pattern);
        let rows = self.rows_of(pattern);
        if grid.as_ref().is_none_or(|grid| grid.columns != columns || grid.rows != rows) {
            let us = self.densities[self.stacks[pattern]].divide(columns);
            *grid = Some(Grid::new(&self.patterns[pattern], &us, rows, budget));
        }
    }

    /// Raises the counts of `pattern`, whose `grid` misses the `budget`.
    fn refine(&mut self, pattern: usize, grid: &Grid, budget: f64, may_add_rows: bool) {
        // The sag of a chord goes with the square of its length.
        let grown =
            |count: usize, excess: f64| whole(count as f64 * excess.sqrt().min(MAX_GROWTH) - 0.5).max(count + 1);
        let rows = &mut self.rows[self.patterns[pattern].wall];
        let rows_can_help = grid.rows > 1 || !self.patterns[pattern].is_straight();
        if rows_can_help && grid.rail_error > MOST_ROW_SHARE * budget {
            *rows = grown(grid.rows, grid.rail_error / (ROW_SHARE * budget)).max(*rows);
            return;
        }
        let columns = &mut self.columns[self.stacks[pattern]];
        *columns = grown(grid.columns, grid.error / budget).max(*columns);
        if may_add_rows && rows_can_help {
            *rows = grown(grid.rows, grid.error / budget).max(*rows);
        }
    }
}

/// The chords that one pattern needs, judged by a few of its curves each way.
struct Need {
    columns: Density,
    rows: f64,
}

impl Need {
    fn of(pattern: &Pattern, budget: f64) -> Self {
        let samples: Vec<_> = spaced(0.0, 1.0, 2 * STEPS).collect();
        let ends_and_middle = [0.0, 0.5, 1.0];
        let levels = if pattern.is_screw { &[0.0][..] } else { &ends_and_middle };
        let sections = pattern.grid(&samples, levels);
        let columns = sections.chunks(samples.len()).map(|section| Density::of(section, budget)).reduce(Density::max);

        let rail_points = pattern.grid(&ends_and_middle, &samples);
        let rows_along = |rail: usize| {
            let points: Vec<_> = rail_points.iter().skip(rail).step_by(ends_and_middle.len()).copied().collect();
            Density::of(&points, ROW_SHARE * budget).total()
        };
        Self { columns: columns.unwrap_or_default(), rows: worst((0..ends_and_middle.len()).map(rows_along)) }
    }
}

fn whole(count: f64) -> usize {
    ((count - COUNT_SLACK).ceil() as usize).clamp(1, MAX_TRIANGLES)
}

/// For each pattern, the number of its faces.
fn copies(solid: &Solid) -> Vec<usize> {
    let mut copies = vec![0; solid.patterns.len()];
    for face in &solid.shell.faces {
        if let Face::Wall { pattern, .. } = face.surface {
            copies[pattern] += 1;
        }
    }
    copies
}

/// For each pattern, the first pattern of its stack: a union-find over the rims that faces share.
fn stacks(solid: &Solid) -> Vec<usize> {
    let mut links: Vec<_> = (0..solid.patterns.len()).collect();
    for face in &solid.shell.faces {
        let Face::Wall { pattern, .. } = face.surface else { continue };
        let edges = WallEdges::of(face);
        for rim in [edges.bottom, edges.top] {
            let Edge::OfPattern(edge) = solid.shell.edges[rim].curve else { continue };
            let ours = first_of_stack(&links, pattern);
            let theirs = first_of_stack(&links, edge.pattern);
            links[ours.max(theirs)] = ours.min(theirs);
        }
    }
    (0..links.len()).map(|pattern| first_of_stack(&links, pattern)).collect()
}

fn first_of_stack(links: &[usize], mut pattern: usize) -> usize {
    while links[pattern] != pattern {
        pattern = links[pattern];
    }
    pattern
}
