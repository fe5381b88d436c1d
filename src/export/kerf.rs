//! Contours moved away from the material by half the width of the cut.

use super::contours::Contour;
use crate::design::{Fault, short};
use crate::geometry::arcs::Segment;
use crate::geometry::outline::Outline;
use crate::geometry::roots::root;
use crate::geometry::{Frame, angle_between};

/// The path of the middle of a cut this `kerf` wide round the contours of the part `name`.
pub fn compensated(section: &[Contour], kerf: f64, name: &str) -> Result<Vec<Contour>, Fault> {
    let all = |kerf: f64| section.iter().map(|contour| offset(contour, kerf / 2.0)).collect::<Option<Vec<_>>>();
    if kerf == 0.0 {
        return Ok(section.to_vec());
    }
    all(kerf).ok_or_else(|| {
        let fits = (1..60).map(|step| short(kerf * 0.9f64.powi(step))).find(|kerf| all(*kerf).is_some()).unwrap_or(0.0);
        Fault::new(
            &["kerf"],
            format!("the kerf is too wide for the {name}'s inside curves"),
            format!("`kerf = {fits}` fits"),
        )
    })
}

/// Material lies on the left, so moving right is outwards for outlines and inwards for holes.
fn offset(contour: &Contour, by: f64) -> Option<Contour> {
    let moved = |frame: Frame| Frame { point: frame.point + by * frame.normal(), ..frame };
    let parallel = |arc: &Segment| {
        let stretch = 1.0 + arc.curvature * by;
        (stretch > 1e-3).then(|| Segment {
            start: moved(arc.start),
            end: moved(arc.end),
            curvature: arc.curvature / stretch,
            length: arc.length * stretch,
        })
    };
    let mut arcs: Vec<_> = contour.0.iter().map(parallel).collect::<Option<_>>()?;
    let (count, mut rounds) = (arcs.len(), Vec::new());
    for index in 0..count {
        let (before, after) = (arcs[index], arcs[(index + 1) % count]);
        let turn = angle_between(before.end.tangent, after.start.tangent);
        rounds.push((turn > 1e-4).then(|| Segment {
            start: before.end,
            end: after.start,
            curvature: 1.0 / by,
            length: turn * by,
        }));
        if turn < -1e-4 {
            // At an inside corner the two paths cross, and the cutter turns there.
            let back = (4.0 * by).min(before.length);
            let kept = root(|way| after.offset(before.at(way).point).0, before.length - back, before.length, 1e-12)?;
            let corner = before.at(kept);
            let ahead = |way: f64| (after.at(way).point - corner.point).dot(&after.at(way).tangent);
            let lost = root(ahead, 0.0, (4.0 * by).min(after.length), 1e-12)?;
            arcs[index] = Segment { end: corner, length: kept, ..before };
            arcs[(index + 1) % count] = Segment { start: after.at(lost), length: after.length - lost, ..after };
        }
    }
    let path: Vec<_> = arcs.into_iter().zip(rounds).flat_map(|(arc, round)| [Some(arc), round]).flatten().collect();
    Outline::new(path.clone()).crossing(path.len()).is_none().then_some(Contour(path))
}
