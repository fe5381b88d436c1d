//! Whether a shell bounds a solid: it is closed, consistently oriented, in one piece, and nowhere pinched.
//!
//! Each edge has two uses, one in each direction. All of it follows from the use that comes next in each one's loop.

use truck_topology::compress::CompressedEdgeIndex;

use super::shell::Shell;

/// What is wrong with the shell.
type Cause = &'static str;

/// One direction of an edge. The other has the neighbouring number.
#[derive(Clone, Copy, PartialEq)]
struct Use(usize);

impl Use {
    fn of(edge: &CompressedEdgeIndex) -> Self {
        Self(2 * edge.index + usize::from(edge.orientation))
    }

    fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    fn first_vertex(self, shell: &Shell) -> usize {
        let (from, to) = shell.edges[self.0 / 2].vertices;
        if self.0 % 2 == 1 { from } else { to }
    }
}

/// Where a use stands.
#[derive(Clone, Copy)]
struct Place {
    face: usize,
    next: Use,
}

pub fn check(shell: &Shell) -> Result<(), Cause> {
    let places = places(shell)?;
    if is_pinched(shell, &places) {
        return Err("it is pinched at a vertex");
    }
    if is_in_one_piece(shell, &places) { Ok(()) } else { Err("it is in pieces") }
}

/// The place of every use, if each has just one, in a loop that closes and meets no vertex of its face twice.
fn places(shell: &Shell) -> Result<Vec<Place>, Cause> {
    let mut places = vec![None; 2 * shell.edges.len()];
    let mut last_face_at = vec![None; shell.vertices.len()];
    for (face, boundaries) in shell.faces.iter().map(|face| &face.boundaries).enumerate() {
        for boundary in boundaries {
            if boundary.len() < 2 {
                return Err("a loop has fewer than two edges");
            }
            let uses = || boundary.iter().map(Use::of);
            for (own, next) in uses().zip(uses().cycle().skip(1)) {
                if own.opposite().first_vertex(shell) != next.first_vertex(shell) {
                    return Err("a loop does not close");
                }
                if last_face_at[own.first_vertex(shell)].replace(face) == Some(face) {
                    return Err("a face touches itself");
                }
                if places[own.0].replace(Place { face, next }).is_some() {
                    return Err("two faces run the same way along an edge");
                }
            }
        }
    }
    places.into_iter().collect::<Option<_>>().ok_or("it is open")
}

/// Whether the faces about some vertex form more than one fan.
fn is_pinched(shell: &Shell, places: &[Place]) -> bool {
    let mut is_in_fan = vec![false; places.len()];
    let mut has_fan = vec![false; shell.vertices.len()];
    for first in (0..places.len()).map(Use) {
        if !is_in_fan[first.0] && std::mem::replace(&mut has_fan[first.first_vertex(shell)], true) {
            return true;
        }
        let mut leaving = first;
        while !std::mem::replace(&mut is_in_fan[leaving.0], true) {
            leaving = places[leaving.opposite().0].next;
        }
    }
    false
}

fn is_in_one_piece(shell: &Shell, places: &[Place]) -> bool {
    let mut is_reached = vec![false; shell.faces.len()];
    let mut waiting: Vec<_> = places.first().map(|place| place.face).into_iter().collect();
    while let Some(face) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[face], true) {
            let uses = shell.faces[face].boundaries.iter().flatten().map(Use::of);
            waiting.extend(uses.map(|own| places[own.opposite().0].face));
        }
    }
    !is_reached.is_empty() && is_reached.into_iter().all(|is_reached| is_reached)
}

#[cfg(test)]
mod tests {
    use truck_topology::compress::CompressedSolid;

    use super::*;
    use crate::assembly::Surfaces;
    use crate::solid::Solid;
    use crate::testing::assembly;

    fn verdicts(shell: &Shell) -> (Result<(), Cause>, bool) {
        let in_truck = truck_topology::Solid::extract(CompressedSolid { boundaries: vec![shell.clone()] });
        (check(shell), in_truck.is_ok())
    }

    /// Two copies of `shell`, of which the second has the vertex that `vertex` gives for each of the first.
    fn doubled(shell: &Shell, vertex: impl Fn(usize) -> usize) -> Shell {
        let mut twin = shell.clone();
        twin.edges.iter_mut().for_each(|edge| edge.vertices = (vertex(edge.vertices.0), vertex(edge.vertices.1)));
        let uses = twin.faces.iter_mut().flat_map(|face| face.boundaries.iter_mut().flatten());
        uses.for_each(|edge| edge.index += shell.edges.len());
        Shell {
            vertices: [shell.vertices.clone(), twin.vertices].concat(),
            edges: [shell.edges.clone(), twin.edges].concat(),
            faces: [shell.faces.clone(), twin.faces].concat(),
        }
    }

    #[test]
    fn it_refuses_what_truck_refuses() {
        let part = &assembly("family=involute module=2 teeth=20 width=10 gear.bore=8").parts[0];
        let sound = Solid::of(part, &Surfaces::of(part).unwrap()).unwrap().shell;
        let changed = |change: fn(&mut Shell)| {
            let mut shell = sound.clone();
            change(&mut shell);
            verdicts(&shell)
        };
        assert_eq!(verdicts(&sound), (Ok(()), true));
        assert_eq!(changed(|shell| drop(shell.faces.pop())), (Err("it is open"), false));
        assert_eq!(changed(|shell| shell.faces[3].boundaries[0].swap(0, 1)), (Err("a loop does not close"), false));
        let turn_over = |shell: &mut Shell| {
            shell.faces[3].boundaries[0].reverse();
            shell.faces[3].boundaries[0].iter_mut().for_each(|edge| edge.orientation = !edge.orientation);
        };
        assert_eq!(changed(turn_over), (Err("two faces run the same way along an edge"), false));

        let count = sound.vertices.len();
        assert_eq!(verdicts(&doubled(&sound, |vertex| vertex + count)), (Err("it is in pieces"), false));
        let joined = doubled(&sound, |vertex| if vertex == 0 { 0 } else { vertex + count });
        assert_eq!(verdicts(&joined), (Err("it is pinched at a vertex"), false));
    }
}
