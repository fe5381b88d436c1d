//! A flat face that is a turned copy of one below it, and so can have its triangles.
//!
//! The two ends of most gears are such twins, and their triangulations are most of the work of a mesh.

use super::cap;
use crate::geometry::Turn;

/// Two points are copies if they differ by less than this share of their distance from the axis.
const ALIKE: f64 = 1e-6;

/// The indices of two such faces.
pub struct Twins {
    pub lower: usize,
    pub upper: usize,
    pub columns: Columns,
}

/// For each point of a wall's bottom, the one at the top of its column.
pub struct Columns(Vec<Option<u32>>);

impl Columns {
    /// `walls` has the numbers of the bottom and the top points of each wall face, among so many `points`.
    pub fn new(points: usize, walls: impl Iterator<Item = [Vec<u32>; 2]>) -> Self {
        let mut above = vec![None; points];
        for [bottom, top] in walls {
            bottom.into_iter().zip(top).for_each(|(bottom, top)| above[bottom as usize] = Some(top));
        }
        Self(above)
    }

    /// The highest point of the walls that stand on `number`.
    fn top(&self, number: u32) -> u32 {
        std::iter::successors(Some(number), |&below| self.0[below as usize]).last().unwrap_or(number)
    }

    /// Whether the `upper` loops stand on the `lower` ones, all turned alike, and run the other way.
    pub fn are_twins(&self, points: &[[f64; 3]], lower: &[Vec<u32>], upper: &[Vec<u32>]) -> bool {
        let planar = |number: u32| cap::planar(points, number);
        let numbers = || lower.iter().flatten().copied();
        let outermost = numbers().max_by(|&a, &b| planar(a).norm_squared().total_cmp(&planar(b).norm_squared()));
        let Some(outermost) = outermost.filter(|_| numbers().count() == upper.iter().flatten().count()) else {
            return false;
        };
        let turn = Turn::rotation_between(&planar(outermost), &planar(self.top(outermost)));
        let slack = ALIKE * planar(outermost).norm();
        let mut before = vec![None; points.len()];
        upper.iter().flat_map(|ring| sides(ring)).for_each(|[from, to]| before[to as usize] = Some(from));
        lower.iter().flat_map(|ring| sides(ring)).all(|[from, to]| {
            let top = self.top(from);
            before[top as usize] == Some(self.top(to)) && (turn * planar(from) - planar(top)).norm() <= slack
        })
    }

    /// The triangles of the upper twin, from those of the `lower`; `None` if rounding would turn one over.
    pub fn lifted(&self, points: &[[f64; 3]], lower: &[[u32; 3]]) -> Option<Vec<[u32; 3]>> {
        let lift = |&[a, b, c]: &[u32; 3]| {
            let triangle = [a, c, b].map(|number| self.top(number));
            let [a, b, c] = triangle.map(|number| cap::planar(points, number));
            ((b - a).perp(&(c - a)) > 0.0).then_some(triangle)
        };
        lower.iter().map(lift).collect()
    }
}

fn sides(ring: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}
