//! Whether triangles close: each edge is run along once in each direction, and never more.

/// `triangles` number their corners from 0 up to `points`.
///
/// The edges are sorted by the point that they leave, with a counting sort. Those of each point are
/// then sorted by the point that they reach.
pub fn is_closed(triangles: &[[u32; 3]], points: usize) -> bool {
    let edges = || triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
    // The edges that leave a point start at its own entry, once all have been placed.
    let mut starts = vec![0u32; points + 1];
    edges().for_each(|(from, _)| starts[from as usize] += 1);
    for point in 0..points {
        starts[point + 1] += starts[point];
    }
    let mut ends = vec![0u32; 3 * triangles.len()];
    edges().for_each(|(from, to)| {
        starts[from as usize] -= 1;
        ends[starts[from as usize] as usize] = to;
    });
    let leaving = |point: u32| starts[point as usize] as usize..starts[point as usize + 1] as usize;
    (0..points as u32).for_each(|point| ends[leaving(point)].sort_unstable());

    (0..points as u32).all(|from| {
        let own = &ends[leaving(from)];
        let comes_back = |&to: &u32| to != from && ends[leaving(to)].binary_search(&from).is_ok();
        own.is_sorted_by(|a, b| a < b) && own.iter().all(comes_back)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tetrahedron_closes_unless_a_face_is_missing_doubled_or_turned_over() {
        let faces = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
        assert!(is_closed(&faces, 4));
        assert!(!is_closed(&faces[1..], 4));
        assert!(!is_closed(&[faces, faces].concat(), 4));
        assert!(!is_closed(&[[0, 1, 2], faces[1], faces[2], faces[3]], 4));
        assert!(!is_closed(&[[0, 0, 1]], 2));
    }
}
