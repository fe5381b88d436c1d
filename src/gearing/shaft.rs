//! What joins a part to its shaft.

use crate::assembly::{Notes, Part, Wall};
use crate::design::{Fault, PartKeys, short, steps};
use crate::geometry::Vec2;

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
    pub spans: Vec<[f64; 2]>,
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
        part.figures.insert("outer_diameter".to_owned(), diameter.into());
        notes.defaults.insert(key, diameter.into());
        Ok(Self { inner, ..Self::new(index, keys, diameter / 2.0, module) })
    }

    /// Cuts the bore that its keys ask for into `part`.
    pub fn fit(&self, part: &mut Part, notes: &mut Notes) -> Result<(), Fault> {
        let keys = &self.keys;
        if let Some((centre, radius)) = self.mark {
            if centre.norm() < radius + keys.bore / 2.0 + 0.1 * self.module && keys.bore < 2.0 * self.radius {
                let fault = Fault::new(
                    &["timing_mark", &keys.key("bore")],
                    format!("the {}'s timing mark has no room", keys.name),
                    "it lies between the teeth and the bore",
                );
                return Err(fault.trying("timing_mark", steps(2.0 * radius, 0.0).into_iter().step_by(4).chain([0.0])));
            }
            part.walls.push(Wall::hole(centre, radius, part.span()));
        }
        if keys.bore == 0.0 {
            return Ok(());
        }
        let (key, rim) = (keys.key("bore"), self.radius - keys.bore / 2.0);
        let sound_rim = self.module.min(self.radius / 2.0);
        let largest = (200.0 * (self.radius - sound_rim) + 1e-9).floor() / 100.0;
        let leaves =
            if sound_rim == self.module { "one module".to_owned() } else { format!("{} mm", short(sound_rim)) };
        let advice = format!("a bore of up to {largest} mm leaves a rim of {leaves}");
        if rim < 0.02 * sound_rim + 0.01 {
            let help = match self.radius > 0.0 {
                true => format!("the root diameter is {} mm; {advice}", short(2.0 * self.radius)),
                false => "the part does not surround its axis".to_owned(),
            };
            let values = std::iter::once(largest).chain(steps(largest, 0.0)).chain([0.0]);
            return Err(Fault::new(&[&key], "the bore cuts into the teeth", help).trying(&key, values));
        }
        if rim < sound_rim - 1e-9 {
            notes.warnings.push(format!("`{key}` leaves a rim of only {} mm under the teeth; {advice}", short(rim)));
        }
        let spans = if self.spans.is_empty() { vec![part.span()] } else { self.spans.clone() };
        part.walls.extend(spans.into_iter().map(|span| Wall::hole(Vec2::zeros(), keys.bore / 2.0, span)));
        Ok(())
    }
}
