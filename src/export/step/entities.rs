//! The exchange syntax of ISO 10303-21: numbered entities, lists, reals and strings.

use std::fmt::{self, Display, Write};

use rustc_hash::FxHashMap;

use crate::error::Failure;
use crate::geometry::Vec3;

/// Vertices, origins and knots keep this many decimals. OpenCASCADE repairs, with a warning, a
/// vertex that is 1e-7 mm off its line or circle.
const LENGTH_DECIMALS: u32 = 8;
/// Directions keep this many,
const FINE_DECIMALS: u32 = 12;
/// and the inner control points of splines, which are most of a file, this many.
const CONTROL_DECIMALS: u32 = 6;

/// Some readers choke on very long lines, so a list is broken after this many items.
const ITEMS_PER_LINE: usize = 24;
/// Just under the most that an `i64` holds.
const MAX_UNITS: f64 = 9e18;

#[derive(Clone, Copy)]
pub struct Id(usize);

impl Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_char('#')?;
        out.write_str(itoa::Buffer::new().format(self.0))
    }
}

pub struct List<'a, T>(pub &'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_char('(')?;
        for (index, item) in self.0.iter().enumerate() {
            if index > 0 {
                out.write_str(if index % ITEMS_PER_LINE == 0 { ",\n" } else { "," })?;
            }
            item.fmt(out)?;
        }
        out.write_char(')')
    }
}

/// A quoted string. All but plain ASCII is encoded, so that no name can end it.
#[derive(Clone, Copy)]
pub struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_char('\'')?;
        for letter in self.0.chars() {
            match letter {
                ' '..='~' if !"'\\".contains(letter) => out.write_char(letter)?,
                '\0'..='\u{ffff}' => write!(out, "\\X2\\{:04X}\\X0\\", u32::from(letter))?,
                _ => write!(out, "\\X4\\{:08X}\\X0\\", u32::from(letter))?,
            }
        }
        out.write_char('\'')
    }
}

/// A number in units of its last decimal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Real {
    units: i64,
    decimals: u32,
}

impl Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.units.unsigned_abs();
        let one = 10u64.pow(self.decimals);
        let mut digits = itoa::Buffer::new();
        if self.units < 0 {
            out.write_char('-')?;
        }
        out.write_str(digits.format(size / one))?;
        out.write_char('.')?;
        // The added one keeps the leading zeros of the decimals, and is cut off again.
        out.write_str(digits.format(size % one + one)[1..].trim_end_matches('0'))
    }
}

/// The finished entities of one product.
pub struct Data {
    pub text: String,
    /// A number above those of all its entities.
    pub above_all: usize,
}

/// The entities of one product, in the making.
pub struct Entities {
    text: String,
    next: usize,
    stride: usize,
    /// Points and directions, which are written once.
    known: FxHashMap<[Real; 3], Id>,
    all_finite: bool,
}

impl Entities {
    /// Entities whose numbers start above `taken` and rise by `stride`.
    pub fn new(taken: usize, stride: usize) -> Self {
        Self { text: String::new(), next: taken + 1, stride, known: FxHashMap::default(), all_finite: true }
    }

    pub fn add(&mut self, entity: fmt::Arguments) -> Id {
        let id = Id(self.next);
        self.next += self.stride;
        let _ = writeln!(self.text, "{id}={entity};");
        id
    }

    fn fixed(&mut self, value: f64, decimals: u32) -> Real {
        let units = value * 10u64.pow(decimals) as f64;
        self.all_finite &= units.abs() < MAX_UNITS;
        Real { units: (units + 0.5f64.copysign(units)) as i64, decimals }
    }

    pub fn real(&mut self, value: f64) -> Real {
        self.fixed(value, LENGTH_DECIMALS)
    }

    fn triple(&mut self, kind: &str, vector: Vec3, decimals: u32) -> Id {
        let key = [vector.x, vector.y, vector.z].map(|value| self.fixed(value, decimals));
        self.known.get(&key).copied().unwrap_or_else(|| {
            let id = self.add(format_args!("{kind}('',{})", List(&key)));
            self.known.insert(key, id);
            id
        })
    }

    pub fn point(&mut self, point: Vec3) -> Id {
        self.triple("CARTESIAN_POINT", point, LENGTH_DECIMALS)
    }

    pub fn control(&mut self, point: Vec3) -> Id {
        self.triple("CARTESIAN_POINT", point, CONTROL_DECIMALS)
    }

    pub fn direction(&mut self, direction: Vec3) -> Id {
        self.triple("DIRECTION", direction, FINE_DECIMALS)
    }

    pub fn placement(&mut self, origin: Vec3, z: Vec3, x: Vec3) -> Id {
        let origin = self.point(origin);
        let z = self.direction(z);
        let x = self.direction(x);
        self.add(format_args!("AXIS2_PLACEMENT_3D('',{origin},{z},{x})"))
    }

    pub fn finish(self) -> Result<Data, Failure> {
        if self.all_finite {
            Ok(Data { text: self.text, above_all: self.next })
        } else {
            Err(Failure::internal("a STEP file would hold a number that is not finite"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reals_and_strings_follow_the_exchange_syntax() {
        let mut entities = Entities::new(0, 1);
        let printed = [0.0, -1e-20, -0.05, 12.0, 1234.5].map(|value| entities.real(value).to_string());
        assert_eq!(printed, ["0.", "0.", "-0.05", "12.", "1234.5"]);
        assert_eq!(Text("a'é").to_string(), r"'a\X2\0027\X0\\X2\00E9\X0\'");
        entities.point(Vec3::new(f64::NAN, 0.0, 0.0));
        assert!(entities.finish().is_err());
    }
}
