//! Whether triangles close: each edge is run along once in each direction, and never more.

/// `triangles` number their corners from 0 up to `points`.
///
/// The corners are sorted by their point, with a counting sort. Each has an edge that leaves the point and one that
/// arrives. About each point, no two may leave for the same neighbour, and each that arrives must have one that leaves.
pub fn is_closed(triangles: &[[u32; 3]], points: usize) -> bool {
    // The corners of a point start at its own entry, once all have been placed.
    let mut starts = vec![0u32; points + 1];
    triangles.as_flattened().iter().for_each(|&point| starts[point as usize] += 1);
    for point in 0..points {
        starts[point + 1] += starts[point];
    }
    let mut corners = vec![Corner { before: 0, after: 0 }; 3 * triangles.len()];
    for &[a, b, c] in triangles {
        for [before, point, after] in [[c, a, b], [a, b, c], [b, c, a]] {
            starts[point as usize] -= 1;
            corners[starts[point as usize] as usize] = Corner { before, after };
        }
    }

    let mut last_reached_from = vec![u32::MAX; points];
    (0..).zip(starts.windows(2)).all(|(point, range)| {
        let own = &corners[range[0] as usize..range[1] as usize];
        let mut is_new =
            |to: u32| to != point && std::mem::replace(&mut last_reached_from[to as usize], point) != point;
        own.iter().all(|corner| is_new(corner.after))
            && own.iter().all(|corner| last_reached_from[corner.before as usize] == point)
    })
}

/// The two other points of a triangle, as seen from one.
#[derive(Clone, Copy)]
struct Corner {
    before: u32,
    after: u32,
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
