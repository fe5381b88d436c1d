//! What finishes a part: its bore, hub, holes and chamfers, and the checks that they do not collide.

mod bore;
mod chamfer;

use std::f64::consts::{PI, TAU};

use bore::Bore;

use crate::assembly::{Concern, Figure, Notes, Part, Wall};
use crate::design::{Fault, Grip, Holes, PartKeys, short, steps};
use crate::geometry::{Curve, Interval, Vec2, polar, spaced, worst};

/// The solid middle of a part, which its shaft may use.
#[derive(Clone, Debug)]
pub struct Core {
    /// The index of the part.
    pub part: usize,
    pub keys: PartKeys,
    pub radius: f64,
    /// The size of the teeth, by which the rim is judged.
    pub module: f64,
    /// The stretches of the axis that are solid; empty for the whole part.
    pub spans: Vec<Interval>,
    /// The centre and the radius of a timing mark.
    pub mark: Option<(Vec2, f64)>,
    /// Whether a hub goes on the lower face, because other parts are above it.
    pub hub_below: bool,
    /// For a ring, the radius at which the solid starts; 0 otherwise.
    pub inner: f64,
}

impl Core {
    pub fn new(part: usize, keys: &PartKeys, radius: f64, module: f64) -> Self {
        Self { part, keys: keys.clone(), radius, module, spans: Vec::new(), mark: None, hub_below: false, inner: 0.0 }
    }

    /// Gives the ring `part`, which is solid from `inner` outwards, its outer wall.
    pub fn rim(
        index: usize,
        keys: &PartKeys,
        part: &mut Part,
        inner: f64,
        diameter: Option<f64>,
        module: f64,
        notes: &mut Notes,
    ) -> Result<Self, Fault> {
        let (key, usual) =
            (keys.key("outer_diameter"), steps(2.0 * (inner + 3.0 * module), 2.0 * inner + 40.0 * module)[0]);
        let diameter = diameter.unwrap_or(usual);
        if diameter < 2.0 * inner + 0.1 * module + 0.02 {
            let help = format!("the root diameter is {} mm", short(2.0 * inner));
            return Err(Fault::new(&[&key], "the ring's gaps cut through its rim", help).trying(&key, [usual]));
        }
        part.walls.push(Wall::post(Vec2::zeros(), diameter / 2.0, part.span()));
        part.figures.add("outer_diameter", Figure::length(diameter));
        notes.set_default(&key, diameter);
        Ok(Self { inner, ..Self::new(index, keys, diameter / 2.0, module) })
    }

    /// The least wall that is left between two features.
    fn web(&self) -> f64 {
        0.02 * self.module.min(self.radius / 2.0) + 0.01
    }

    /// Adds what its keys ask for to `part`. Bores and holes are larger by `allowance`.
    pub fn fit(mut self, part: &mut Part, allowance: f64, notes: &mut Notes) -> Result<(), Fault> {
        let (size, key) = (self.keys.chamfer, self.keys.key("chamfer"));
        if size > 0.0 {
            chamfer::cut(part, size).ok_or_else(|| {
                let fault = Fault::new(
                    &[&key],
                    format!("the chamfer is too large for the {}'s teeth", part.name),
                    "it would take off a whole face",
                );
                fault.trying(&key, steps(size.min(self.module), 0.0))
            })?;
            // The section that is cut should be the teeth's own, not that of the chamfer.
            part.section_z = part.section_z.max(size);
            if self.inner > 0.0 { self.inner += size } else { self.radius -= size }
        }
        let bore = Bore::of(&self.keys, allowance)?;
        let solid = if self.spans.is_empty() { vec![part.span()] } else { self.spans.clone() };
        if let Some(bore) = &bore {
            self.check_rim(bore, notes)?;
        }
        let (hub, through_hub) = self.hub(part, bore.as_ref(), &solid)?;
        let mut round: Vec<_> =
            self.mark.iter().map(|&(centre, radius)| ("timing_mark".to_owned(), centre, radius)).collect();
        if let Some(Holes { count, diameter, circle }) = self.keys.holes {
            // They start half a step round, to keep clear of the keyway and the timing mark.
            let centres = (0..count).map(|index| polar(circle / 2.0, (PI + TAU * index as f64) / count as f64));
            round.extend(centres.map(|centre| (self.keys.key("holes.diameter"), centre, (diameter + allowance) / 2.0)));
        }
        for (index, (key, centre, radius)) in round.iter().enumerate() {
            let (near, far, is_mark) =
                (centre.norm() - radius, centre.norm() + radius, index == 0 && self.mark.is_some());
            let gaps = [
                ("the bore", bore.as_ref().map_or(f64::INFINITY, |bore| bore.distance(*centre) - radius)),
                (
                    "the teeth or the rim",
                    if is_mark { f64::INFINITY } else { (self.radius - far).min(near - self.inner) },
                ),
                ("the edge of the hub", hub.map_or(f64::INFINITY, |hub| (hub - far).max(near - hub))),
                (
                    "another hole",
                    round[..index]
                        .iter()
                        .map(|other| (other.1 - centre).norm() - other.2 - radius)
                        .fold(f64::INFINITY, f64::min),
                ),
            ];
            if let Some((what, _)) = gaps.iter().find(|(_, gap)| *gap < self.web()) {
                let low = worst([self.inner, hub.unwrap_or(0.0), bore.as_ref().map_or(0.0, |bore| bore.reach)]);
                let help = format!(
                    "there is room between diameters of {} and {} mm",
                    short(2.0 * low),
                    short(2.0 * self.radius)
                );
                let message = format!(
                    "the {}'s {} into {what}",
                    part.name,
                    if is_mark { "timing mark runs" } else { "holes run" }
                );
                let fault = Fault::new(&[key], message, help);
                let fault = if is_mark {
                    fault.trying(key, [0])
                } else {
                    fault.trying(&self.keys.key("holes.circle"), [short(low + self.radius)])
                };
                return Err(fault.trying(key, steps(2.0 * radius, 0.0).into_iter().step_by(2)));
            }
            let spans = if hub.is_some_and(|hub| far < hub) { &through_hub } else { &solid };
            part.walls.extend(spans.iter().map(|&span| Wall::hole(*centre, *radius, span)));
        }
        if let Some(bore) = bore {
            part.walls.extend(through_hub.iter().map(|&span| Wall::prism(Curve::backwards(&bore.outline), span)));
            part.figures.extend(bore.figures);
        }
        Ok(())
    }

    fn check_rim(&self, bore: &Bore, notes: &mut Notes) -> Result<(), Fault> {
        let ((key, size), rim) = (&bore.size, self.radius - bore.reach);
        let sound_rim = self.module.min(self.radius / 2.0);
        let largest = (100.0 * size * (self.radius - sound_rim) / bore.reach + 1e-9).floor() / 100.0;
        let leaves =
            if sound_rim == self.module { "one module".to_owned() } else { format!("{} mm", short(sound_rim)) };
        let advice = format!("a bore of up to {largest} mm leaves a rim of {leaves}");
        if rim < self.web() {
            let help = match self.radius > 0.0 {
                true => format!("the root diameter is {} mm; {advice}", short(2.0 * self.radius)),
                false => "the part does not surround its axis".to_owned(),
            };
            let has_keyway = matches!(self.keys.grip, Grip::Keyway(_));
            let what = if has_keyway && size / 2.0 <= self.radius { "keyway" } else { "bore" };
            let values = std::iter::once(largest).chain(steps(largest, 0.0)).chain([0.0]);
            return Err(Fault::new(&[key], format!("the {what} cuts into the teeth"), help).trying(key, values));
        }
        if rim < sound_rim - 1e-9 {
            let message = format!("`{key}` leaves a rim of only {} mm under the teeth; {advice}", short(rim));
            notes.warn(Concern::ThinRim, message);
        }
        Ok(())
    }

    /// Adds the hub, if there is one. Gives its radius, and the `solid` spans with the hub's length in them.
    fn hub(
        &self,
        part: &mut Part,
        bore: Option<&Bore>,
        solid: &[Interval],
    ) -> Result<(Option<f64>, Vec<Interval>), Fault> {
        let (mut spans, Some(hub)) = (solid.to_vec(), self.keys.hub) else { return Ok((None, solid.to_vec())) };
        let radius = hub.diameter / 2.0;
        let key = self.keys.key("hub.diameter");
        let face = if self.hub_below { part.span().low } else { part.span().high };
        let curves = part.walls_at(face).flat_map(|wall| part.walls[wall].sector(face)).collect::<Vec<_>>();
        let radii = || curves.iter().flat_map(|curve| spaced(0.0, 1.0, 32).map(|u| curve.point(u).norm()));
        let (inside, outside) = (radii().fold(f64::INFINITY, f64::min), worst(radii()));
        let (least, on_face) = (bore.map_or(0.0, |bore| bore.reach), inside * 0.999 - self.web());
        if radius < least + self.web()
            || (radius > on_face && radius < outside * 1.001 + self.web())
            || self.radius <= 0.0
        {
            let (low, high, beyond) = (short(2.0 * least), short(2.0 * inside), short(2.0 * outside));
            let help = format!("its diameter must lie between {low} and {high} mm, or above {beyond} mm");
            let message = format!(
                "the {}'s hub runs into {}",
                part.name,
                if radius < least + self.web() { "the bore" } else { "the teeth" }
            );
            return Err(Fault::new(&[&key], message, help).trying(&key, steps(2.0 * on_face, 2.0 * least)));
        }
        let far = if self.hub_below { face - hub.length } else { face + hub.length };
        part.walls.push(Wall::post(Vec2::zeros(), radius, Interval::between(face, far)));
        if self.hub_below {
            spans[0].low = far
        } else {
            spans[solid.len() - 1].high = far
        }
        Ok((Some(radius), spans))
    }
}
