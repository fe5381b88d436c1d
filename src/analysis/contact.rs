//! The places where two sections come close.

use super::sections::Ring;
use crate::geometry::roots::root;
use crate::geometry::{Frame, Vec2};

/// A local minimum of the distance between two sections.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    /// Negative where they overlap.
    pub gap: f64,
    pub point: Vec2,
    /// Points out of the second section.
    pub normal: Vec2,
}

/// The contacts between the sections `ours` and `theirs` whose gap is below `reach`.
pub fn contacts(ours: &[Ring], theirs: &[Ring], reach: f64) -> Vec<Contact> {
    let mut found = Vec::new();
    for ring in ours {
        let (centre, radius) = ring.bounds();
        for other in
            theirs.iter().filter(|other| (other.bounds().0 - centre).norm() < other.bounds().1 + radius + reach)
        {
            let before = found.len();
            march(ring, other, reach, &mut found);
            // A point is inside a section only if it is on the material's side of the nearest ring.
            let mut index = 0;
            found.retain(|contact: &Contact| {
                index += 1;
                index <= before || contact.gap >= 0.0 || signed_distance(theirs, contact.point) <= contact.gap + 1e-12
            });
        }
    }
    // The march does not see a section that lies wholly within the one that it follows.
    let swallowed = theirs.iter().map(Ring::start).map(|point| (signed_distance(ours, point), point));
    found.extend(swallowed.filter(|(gap, _)| *gap < 0.0).map(|(gap, point)| Contact {
        gap,
        point,
        normal: Vec2::zeros(),
    }));
    found
}

pub fn signed_distance(section: &[Ring], point: Vec2) -> f64 {
    section.iter().map(|ring| ring.distance(point)).min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::INFINITY)
}

/// Walks along `ring`. The distance to `other` changes no faster than the way walked, so a far
/// point lets the walk skip ahead.
fn march(ring: &Ring, other: &Ring, reach: f64, found: &mut Vec<Contact>) {
    let (segments, into_other) = (ring.outline.segments(), other.place.inv_mul(&ring.place));
    let probe = |frame: Frame| other.outline.proximity(into_other.transform_point(&frame.point.into()).coords);
    let slope = |normal: Vec2, frame: Frame| normal.dot(&(into_other * frame.tangent));
    let mut add = |frame: Frame| {
        let near = probe(frame);
        if near.distance < reach {
            let point = ring.place.transform_point(&frame.point.into()).coords;
            found.push(Contact { gap: near.distance, point, normal: other.place * near.normal });
        }
    };
    let (mut index, mut here) = (0, probe(segments[0].start));
    if here.distance < 0.0 {
        add(segments[0].start);
    }
    while index < segments.len() {
        let far = ring.outline.skip(index, here.distance.abs() - reach);
        let next = far.max(index + 1);
        let there = probe(segments[next % segments.len()].start);
        if far == index {
            let (segment, after) = (&segments[index], segments[next % segments.len()].start);
            let slopes = [slope(here.normal, segment.start), slope(there.normal, segment.end)];
            let lowest = (here.distance + slopes[0] * segment.length).max(there.distance - slopes[1] * segment.length);
            if slopes[0] < 0.0 && slopes[1] > 0.0 && lowest < reach {
                let rising = |way: f64| match way {
                    0.0 => slopes[0],
                    _ if way == segment.length => slopes[1],
                    _ => slope(probe(segment.at(way)).normal, segment.at(way)),
                };
                add(segment.at(root(rising, 0.0, segment.length, 1e-5).unwrap_or(0.0)));
            } else if (slopes[1] <= 0.0 && slope(there.normal, after) >= 0.0) || there.distance < -reach {
                add(after);
            }
        }
        (index, here) = (next, there);
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{PI, TAU};

    use nalgebra::Isometry2;

    use super::*;
    use crate::analysis::sections::Slicer;
    use crate::geometry::spaced;
    use crate::testing::assembly;

    /// The wheel's turn at each of the pinion's `angles`, found from the teeth alone: it is moved
    /// on from its last place and set midway between its two contacts.
    fn follow(settings: &str, angles: &[f64]) -> Vec<f64> {
        let pair = assembly(&format!("family=noncircular center_distance=100 width=8 backlash=0.1 {settings}"));
        let [pinion, wheel] = [0, 1].map(|part| Slicer::new(&pair.parts[part]).unwrap().at(5.0).unwrap());
        let placed = |rings: &[Ring], x: f64, angle: f64| {
            rings.iter().map(|ring| ring.moved(Isometry2::new(Vec2::new(x, 0.0), angle))).collect::<Vec<_>>()
        };
        let mut turns = vec![0.0, 0.0];
        for &angle in angles {
            let mut turn = 2.0 * turns[turns.len() - 1] - turns[turns.len() - 2];
            for _ in 0..5 {
                let found = contacts(&placed(&pinion, 0.0, angle), &placed(&wheel, 100.0, PI - turn), 0.45);
                let lever = |contact: &Contact| (contact.point - Vec2::new(100.0, 0.0)).perp(&contact.normal);
                let nearest = |sense: f64| {
                    found.iter().filter(|it| sense * lever(it) > 8.0).min_by(|a, b| a.gap.total_cmp(&b.gap)).unwrap()
                };
                let (ahead, behind) = (nearest(1.0), nearest(-1.0));
                turn -= (ahead.gap - behind.gap) / (lever(ahead) - lever(behind));
            }
            turns.push(turn);
        }
        turns.split_off(2)
    }

    #[test]
    fn ellipsoidal_teeth_turn_the_wheel_as_the_closed_form_says() {
        let angles: Vec<_> = spaced(0.0, PI, 1000).collect();
        let turns = follow("law=ellipsoidal eccentricity=11 lobes=2 ratio=1.5", &angles);
        for (angle, turn) in angles.iter().zip(turns) {
            let exact = 2.0 / 3.0 * (122.0 * angle.sin()).atan2(78.0 * angle.cos());
            assert!((turn - exact).abs() < 2e-6, "{turn} at {angle}");
        }
    }

    #[test]
    fn the_teeth_give_the_ratio_of_a_formula() {
        let angles: Vec<_> = spaced(0.0, TAU, 1500).collect();
        let turns = follow("law=formula formula=1+0.3*cos(phi)-0.1*sin(2*phi) teeth=40", &angles);
        for step in 5..1495 {
            let (angle, ratio) =
                (angles[step], (turns[step + 5] - turns[step - 5]) / (angles[step + 5] - angles[step - 5]));
            assert!((ratio - (1.0 + 0.3 * angle.cos() - 0.1 * (2.0 * angle).sin())).abs() < 2e-4, "{ratio} at {angle}");
        }
    }
}
