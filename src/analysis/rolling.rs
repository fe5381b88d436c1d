//! The rolling check: every body's sections are moved through the motion and measured against each other.
//!
//! It knows nothing of how the teeth were made, so it catches a wrong flank, phase or hand alike.

use std::collections::HashSet;

use nalgebra::Isometry2;
use rayon::prelude::*;

use super::contact::{Contact, contacts, signed_distance};
use super::sections::{ACCURACY, Ring, Slicer};
use crate::assembly::{self, Assembly, Mate, Pose};
use crate::design::{Fault, short};
use crate::error::Failure;
use crate::geometry::{FitError, lerp, worst};

/// An overlap deeper than this, in mm, is interference. It is the accuracy promised for flanks.
pub const OVERLAP: f64 = 1e-4;
/// Sections are taken this often in each axial pitch,
const LEVELS_PER_PITCH: f64 = 8.0;
/// and at most this often between two ends of walls.
const MAX_LEVELS: usize = 17;
/// A contact whose normal has less than this share of the nominal lever is radial, and does not drive.
const LEAST_LEVER: f64 = 0.3;

/// What the check measured.
pub struct Rolling {
    /// For each mate.
    pub mates: Vec<Measured>,
    pub positions: usize,
    pub sections: usize,
}

/// What the check measured on one mate, in mm.
pub struct Measured {
    pub backlash: f64,
    pub least_clearance: f64,
}

/// The sections of all bodies at one height, each in its body's frame.
type Layer = Vec<Vec<Ring>>;

/// Two bodies at one step and in one layer.
#[derive(Clone, Copy)]
struct Meeting<'a> {
    poses: &'a [Pose],
    layer: &'a Layer,
    bodies: [usize; 2],
}

impl Meeting<'_> {
    /// The contacts once the second body has turned on by `turn`.
    fn contacts(&self, turn: f64, reach: f64) -> Vec<Contact> {
        let [first, second] = self.bodies.map(|body| self.poses[body].planar());
        let second = second * Isometry2::rotation(turn);
        let placed = |body: usize, pose: Isometry2<f64>| {
            self.layer[body].iter().map(|ring| ring.moved(pose)).collect::<Vec<_>>()
        };
        contacts(&placed(self.bodies[0], first), &placed(self.bodies[1], second), reach)
    }

    /// To first order, how far the second body can turn in this `sense` before a contact closes.
    fn play(&self, contacts: &[Contact], mate: &Mate, sense: f64) -> Play {
        let nominal = match mate.play {
            assembly::Play::Turned { lever } => Some(lever),
            _ => None,
        };
        let play = |contact: &Contact| {
            let arm = contact.point - self.poses[self.bodies[1]].position.xy();
            let lever = sense * arm.perp(&contact.normal);
            let drives = lever > LEAST_LEVER * nominal.unwrap_or(0.1 * arm.norm());
            drives.then(|| Play { angle: contact.gap / lever, lever: nominal.unwrap_or(lever) })
        };
        let plays = contacts.iter().filter_map(play);
        plays.min_by(|a, b| a.angle.total_cmp(&b.angle)).unwrap_or(Play { angle: f64::INFINITY, lever: 1.0 })
    }

    /// The same, found by turning the body until it touches.
    fn turned_play(&self, mut play: Play, mate: &Mate, sense: f64, reach: f64) -> Play {
        for _ in 0..6 {
            let more = self.play(&self.contacts(sense * play.angle, reach), mate, sense);
            play.angle += more.angle;
            if !more.angle.is_finite() || more.length().abs() < ACCURACY / 10.0 {
                break;
            }
        }
        play
    }
}

/// An angle through which a body is free to turn.
#[derive(Clone, Copy)]
struct Play {
    angle: f64,
    lever: f64,
}

impl Play {
    fn length(&self) -> f64 {
        self.angle * self.lever
    }
}

/// Rolls `assembly`, whose design asks for `backlash`.
pub fn roll(assembly: &Assembly, backlash: f64) -> Result<Rolling, Failure> {
    let layers = layers(assembly)?;
    let poses: Vec<_> = assembly.motion.times().into_iter().map(|time| assembly.poses(time)).collect();
    let steps = poses.len();
    let reach = 2.0 * backlash + 0.002;
    let refusal =
        |message: &str, help: String| Fault { help, message: message.to_owned(), ..assembly.interference.clone() };
    let names = |bodies: [usize; 2]| {
        format!("the {} and the {}", assembly.bodies[bodies[0]].name, assembly.bodies[bodies[1]].name)
    };
    let radii: Vec<_> = (0..assembly.bodies.len())
        .map(|body| worst(layers.iter().flat_map(|layer| &layer[body]).map(Ring::reach)))
        .collect();
    // The meetings of `pairs` that find a contact, and the least gap among them.
    let meet = |pairs: &[[usize; 2]]| {
        let near = |&(step, [a, b]): &(usize, [usize; 2])| {
            let poses = &poses[step];
            (poses[a].position - poses[b].position).xy().norm() < radii[a] + radii[b] + reach
        };
        let places = pairs.iter().flat_map(|&bodies| (0..steps).map(move |step| (step, bodies))).filter(near);
        let all = places.flat_map(|(step, bodies)| {
            let poses = &poses[step];
            layers.iter().map(move |layer| Meeting { poses, layer, bodies })
        });
        let present: Vec<_> = all.filter(|it| it.bodies.iter().all(|&body| !it.layer[body].is_empty())).collect();
        let meetings: Vec<_> = present
            .into_par_iter()
            .map(|it| (it, it.contacts(0.0, reach)))
            .filter(|(_, found)| !found.is_empty())
            .collect();
        let gaps =
            meetings.iter().flat_map(|(meeting, found)| found.iter().map(|contact| (contact.gap, meeting.bodies)));
        match gaps.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((gap, bodies)) if gap < -OVERLAP => Err(refusal(
                &assembly.interference.message,
                format!("as they roll, {} overlap by {:.4} mm", names(bodies), -gap),
            )),
            least => Ok((meetings, least.map_or(f64::INFINITY, |least| least.0))),
        }
    };
    let mut mates = Vec::new();
    for mate in &assembly.mates {
        let pairs: Vec<_> = mate.bodies.iter().map(|pair| [pair.first, pair.second]).collect();
        let (meetings, clearance) = meet(&pairs)?;
        let turned = || least_play(&meetings, mate, 1.0, reach) + least_play(&meetings, mate, -1.0, reach);
        let backlash = match mate.play {
            assembly::Play::Stated(play) => play,
            assembly::Play::Turned { .. } => turned(),
            assembly::Play::TurnedAtVaryingLever => turned() * base_helix(assembly, pairs[0], reach)?.cos(),
        };
        if !(backlash + clearance).is_finite() {
            let help = format!("as they roll, the flanks of {} stay over {} mm apart", names(pairs[0]), short(reach));
            return Err(refusal("the flanks never touch", help).into());
        }
        mates.push(Measured { backlash, least_clearance: clearance });
    }
    let mated: HashSet<_> = assembly
        .mates
        .iter()
        .flat_map(|mate| &mate.bodies)
        .map(|pair| [pair.first.min(pair.second), pair.first.max(pair.second)])
        .collect();
    let all_pairs = (0..assembly.bodies.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    meet(&all_pairs.filter(|pair| !mated.contains(pair)).collect::<Vec<_>>())?;
    Ok(Rolling { mates, positions: steps, sections: layers.len() })
}

/// The angle of the flanks' normal to the transverse plane, from how their gaps change along the axis.
fn base_helix(assembly: &Assembly, bodies: [usize; 2], reach: f64) -> Result<f64, FitError> {
    const RISE: f64 = 0.02;
    let [ours, theirs] = bodies.map(|body| assembly.part_of(body));
    let z = ours.walls[0].span.middle();
    let (first, second) = (Slicer::new(ours)?.at(z)?, Slicer::new(theirs)?);
    let (second, above) = (second.at(z)?, second.at(z + RISE)?);
    let mut slopes = Vec::new();
    for time in assembly.motion.times() {
        let placed = |rings: &[Ring], body: usize| {
            rings.iter().map(|ring| ring.moved(assembly.pose(body, time).planar())).collect::<Vec<_>>()
        };
        let above = placed(&above, bodies[1]);
        for contact in contacts(&placed(&first, bodies[0]), &placed(&second, bodies[1]), 0.3 * reach) {
            slopes.push((signed_distance(&above, contact.point) - contact.gap).abs() / RISE);
        }
    }
    // Most contacts are on flanks.
    slopes.sort_by(f64::total_cmp);
    Ok(slopes.get(slopes.len() / 2).map_or(0.0, |slope| slope.atan()))
}

/// The least play of the second body of `mate` in this `sense`, as a length.
fn least_play(meetings: &[(Meeting, Vec<Contact>)], mate: &Mate, sense: f64, reach: f64) -> f64 {
    let mut estimates: Vec<_> =
        meetings.iter().map(|(meeting, contacts)| (meeting.play(contacts, mate, sense), meeting)).collect();
    estimates.sort_by(|a, b| a.0.length().total_cmp(&b.0.length()));
    let mut least = f64::INFINITY;
    for (estimate, meeting) in estimates {
        if estimate.length() >= least - ACCURACY {
            break;
        }
        least = least.min(meeting.turned_play(estimate, mate, sense, reach).length());
    }
    least
}

/// The sections of the bodies at heights that cover every band between two ends of walls.
fn layers(assembly: &Assembly) -> Result<Vec<Layer>, Failure> {
    let slicers: Vec<_> = assembly.parts.par_iter().map(Slicer::new).collect::<Result<_, _>>()?;
    let bodies = || assembly.bodies.iter().zip(assembly.poses(0.0)).map(|(body, pose)| (body.part, pose.position.z));
    let walls = || {
        bodies().flat_map(|(part, z)| {
            assembly.parts[part].walls.iter().map(move |wall| (wall, wall.span.shifted(z).ends()))
        })
    };
    let mut ends: Vec<_> = walls().flat_map(|(_, span)| span).collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup_by(|a, b| *a - *b < 1e-6);
    let axial_pitch = assembly.mates.iter().map(|mate| mate.axial_pitch).fold(f64::INFINITY, f64::min);
    let levels = |band: &[f64]| {
        let (low, high) = (band[0], band[1]);
        let straight = walls().all(|(wall, span)| wall.is_straight() || span[1] < low + 1e-6 || span[0] > high - 1e-6);
        // An odd count puts one section in the middle, where crowned teeth touch.
        let count = if straight {
            1
        } else {
            ((LEVELS_PER_PITCH * (high - low) / axial_pitch) as usize | 1).clamp(3, MAX_LEVELS)
        };
        (0..count).map(move |level| lerp(low, high, (level as f64 + 0.5) / count as f64))
    };
    let heights: Vec<_> = ends.windows(2).flat_map(levels).collect();
    let layer =
        |&height: &f64| bodies().map(|(part, z)| slicers[part].at(height - z)).collect::<Result<Layer, FitError>>();
    let layers: Vec<_> = heights.par_iter().map(layer).collect::<Result<_, _>>()?;
    for (body, rings) in layers.iter().flat_map(|layer| assembly.bodies.iter().zip(layer)) {
        if let Some(point) = rings.iter().find_map(|ring| ring.outline.crossing(ring.period)) {
            let help = format!("the {}'s section crosses itself {} mm from its axis", body.name, short(point.norm()));
            return Err(
                Fault { help, message: "a tooth crosses itself".to_owned(), ..assembly.interference.clone() }.into()
            );
        }
    }
    Ok(layers)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assembly::Sweep;
    use crate::testing::assembly;

    const PAIR: &str = "family=involute module=2 teeth=20,40 width=20 helix_angle=20 backlash=0.1";

    fn refusal(assembly: &Assembly) -> String {
        match roll(assembly, 0.1) {
            Err(Failure::Fault(fault)) => fault.message,
            _ => panic!("the pair was not refused"),
        }
    }

    #[test]
    fn a_wrong_hand_is_caught() {
        let mut pair = assembly(PAIR);
        if let Sweep::Screw { twist, .. } = &mut pair.parts[1].walls[0].sweep {
            *twist = -*twist;
        }
        assert_eq!(refusal(&pair), "the teeth interfere");
    }

    #[test]
    fn a_phase_error_just_beyond_the_play_is_caught() {
        let mut pair = assembly(PAIR);
        let assembly::Play::Turned { lever } = pair.mates[0].play else { panic!("the lever is constant") };
        pair.bodies[1] = pair.bodies[1].clone().turned(1.01 * 0.05 / lever);
        assert_eq!(refusal(&pair), "the teeth interfere");
    }

    #[test]
    fn gears_out_of_reach_are_caught() {
        let mut pair = assembly(PAIR);
        pair.bodies[1].mount.translation.x += 3.0;
        assert_eq!(refusal(&pair), "the flanks never touch");
    }

    #[test]
    fn a_wider_centre_distance_adds_the_textbook_backlash() {
        let mut pair = assembly("family=involute module=2 teeth=20,40 width=20 backlash=0.1");
        pair.bodies[1].mount.translation.x += 0.05;
        let measured = roll(&pair, 0.1).ok().unwrap().mates[0].backlash;
        assert!((measured - (0.1 + 2.0 * 0.05 * 20f64.to_radians().sin())).abs() < 2e-4, "{measured}");
    }
}
