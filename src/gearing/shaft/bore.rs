//! The outline of a bore: round, with a keyway or a flat on +X, or hexagonal.

use std::f64::consts::{PI, TAU};

use crate::assembly::{Figure, Figures, figures};
use crate::design::{Fault, Grip, PartKeys, short, steps};
use crate::geometry::{Curve, Vec2, polar};

/// DIN 6885-1, for bores over 6 mm: the largest bore, the width, and the depth in the hub.
const KEYWAYS: [[f64; 3]; 16] = [
    [8.0, 2.0, 1.0],
    [10.0, 3.0, 1.4],
    [12.0, 4.0, 1.8],
    [17.0, 5.0, 2.3],
    [22.0, 6.0, 2.8],
    [30.0, 8.0, 3.3],
    [38.0, 10.0, 3.3],
    [44.0, 12.0, 3.3],
    [50.0, 14.0, 3.8],
    [58.0, 16.0, 4.3],
    [65.0, 18.0, 4.4],
    [75.0, 20.0, 4.9],
    [85.0, 22.0, 5.4],
    [95.0, 25.0, 5.4],
    [110.0, 28.0, 6.4],
    [130.0, 32.0, 7.4],
];

pub struct Bore {
    /// Anticlockwise.
    pub outline: Vec<Curve>,
    /// The greatest distance of the outline from the axis.
    pub reach: f64,
    /// The key that sets its size, and that size.
    pub size: (String, f64),
    pub figures: Figures,
}

impl Bore {
    /// The bore that `keys` ask for, larger by `allowance` across every pair of faces.
    pub fn of(keys: &PartKeys, allowance: f64) -> Result<Option<Self>, Fault> {
        let radius = (keys.bore + allowance) / 2.0;
        let round = |corner: f64| [corner, PI].map(|start| Curve::concentric(radius, start, PI - corner));
        let (mut size, mut figures) = ((keys.key("bore"), keys.bore), Figures::new());
        let (outline, reach) = match keys.grip {
            Grip::Hex(flats) => {
                let reach = (flats + allowance) / 3f64.sqrt();
                size = (keys.key("hex"), flats);
                (Curve::polygon(&[0, 1, 2, 3, 4, 5].map(|corner| polar(reach, TAU * f64::from(corner) / 6.0))), reach)
            }
            _ if keys.bore == 0.0 => return Ok(None),
            Grip::None => (Curve::circle(Vec2::zeros(), radius), radius),
            Grip::Flat(depth) if depth > 0.45 * keys.bore => {
                let (key, help) =
                    (keys.key("flat"), "it is how far the flat cuts into the bore, not the size across it");
                return Err(Fault::new(&[&key], "the flat is too deep", help)
                    .trying(&key, [short(keys.bore - depth), short(0.1 * keys.bore)]));
            }
            Grip::Flat(depth) => {
                let corner = (1.0 - depth / radius).acos();
                let flat = Curve::Line { from: polar(radius, -corner), to: polar(radius, corner) };
                (round(corner).into_iter().chain([flat]).collect(), radius)
            }
            Grip::Keyway(given) => {
                let [width, depth] = keyway(keys, given)?;
                figures = figures! {
                    "keyway_width": Figure::length(width),
                    "keyway_depth": Figure::length(depth),
                };
                let (half, corner) = ((width + allowance) / 2.0, ((width + allowance) / 2.0 / radius).asin());
                let slot = [
                    polar(radius, -corner),
                    Vec2::new(radius + depth, -half),
                    Vec2::new(radius + depth, half),
                    polar(radius, corner),
                ];
                (
                    round(corner).into_iter().chain(Curve::polygon(&slot).into_iter().take(3)).collect(),
                    half.hypot(radius + depth),
                )
            }
        };
        Ok(Some(Self { outline, reach, size, figures }))
    }

    /// How far `point` is from it, or less than 0 inside its circle.
    pub fn distance(&self, point: Vec2) -> f64 {
        let samples =
            || self.outline.iter().flat_map(|curve| crate::geometry::spaced(0.0, 1.0, 200).map(|u| curve.point(u)));
        let nearest = samples().map(|on| (on - point).norm()).fold(f64::INFINITY, f64::min);
        if point.norm() < self.size.1 / 2.0 { -nearest } else { nearest }
    }
}

fn keyway(keys: &PartKeys, given: Option<[f64; 2]>) -> Result<[f64; 2], Fault> {
    let standard = KEYWAYS.iter().find(|row| keys.bore > 6.0 && keys.bore <= row[0]).map(|row| [row[1], row[2]]);
    match given.or(standard) {
        Some([width, _]) if width > 0.9 * keys.bore => {
            let key = keys.key("keyway.width");
            Err(Fault::new(&[&key], "the keyway is too wide for its bore", "a third of the bore is usual")
                .trying(&key, steps(keys.bore / 3.0, 0.0)))
        }
        Some(sizes) => Ok(sizes),
        None => {
            let (width, depth) = (short(keys.bore / 3.0), short(keys.bore / 7.0));
            let help = format!(
                "the table covers bores over 6 and up to 130 mm; give sizes, such as `keyway = {{ width \
                 = {width}, depth = {depth} }}`"
            );
            Err(Fault::new(&[&keys.key("keyway")], "DIN 6885 has no keyway for this bore", help))
        }
    }
}
