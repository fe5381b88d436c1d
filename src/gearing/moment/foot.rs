//! The foot of a crowned flank: the line along which its fillet takes over.
//!
//! It follows the form circle where it can. But the base circle grows towards one end of the face, and
//! the barrel folds a little above that. So the foot also keeps above a floor. It passes from one
//! limit to the other gently, over a good part of the face, since a sharp turn would take splines of many knots.

use super::barrel::{Barrel, Characteristic};
use crate::geometry::{Vec2, worst};

/// The floor lies where the radius of the crowning has fallen to this share of that on the pitch cylinder.
const SHARPEST_CROWN: f64 = 0.3;
/// The turn is as wide as this share of the most that the room above the floor changes across the face.
const SOFTNESS: f64 = 0.5;

/// Its lengths are roll lengths, and its areas their squares.
#[derive(Clone, Copy)]
pub struct Foot {
    form_radius: f64,
    least_crown_radius: f64,
    softness: f64,
    /// Added to the room above the floor, so that the turn does not lift the foot off the path of contact.
    offset: f64,
}

impl Foot {
    /// That of a `barrel` with this `crown_radius`, whose q strays up to `reach` from its q0 across the face.
    /// It stays the `shortest` roll length above the floor where it touches its helicoid.
    pub fn new(barrel: Barrel, crown_radius: f64, reach: f64, form_radius: f64, shortest: f64) -> Self {
        let sharp = Self { form_radius, least_crown_radius: SHARPEST_CROWN * crown_radius, softness: 0.0, offset: 0.0 };
        let room = sharp.room(&barrel.at(barrel.q0));
        let change = |q: f64| (sharp.room(&barrel.at(q)) - room).abs();
        let softness = SOFTNESS * worst([barrel.q0 - reach, barrel.q0 + reach].map(change));
        let wanted = room.max(shortest.powi(2));
        Self { softness, offset: wanted - softness.powi(2) / (4.0 * wanted) - room, ..sharp }
    }

    fn floor(&self, curve: &Characteristic) -> f64 {
        curve.roll_length_for(self.least_crown_radius)
    }

    /// How far the form circle lies above the floor, as an area.
    fn room(&self, curve: &Characteristic) -> f64 {
        self.form_radius.powi(2) - curve.base_radius().powi(2) - self.floor(curve).powi(2)
    }

    /// Where `curve` crosses it.
    pub fn roll_length(&self, curve: &Characteristic) -> f64 {
        let room = self.room(curve) + self.offset;
        // A hyperbola, which follows the room where there is plenty and 0 where there is none.
        let above_floor = (room + Vec2::new(room, self.softness).norm()) / 2.0;
        (self.floor(curve).powi(2) + above_floor).sqrt()
    }
}
