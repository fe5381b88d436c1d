//! The numbered entities of ISO 10303-21.

use std::fmt;
use std::io::Write;

use rustc_hash::FxHashMap;

use super::parameter::{Id, Parameter, Real};
use crate::error::Failure;
use crate::geometry::Vec3;

/// Vertices, origins and knots keep this many decimals. OpenCASCADE repairs, with a warning, a
/// vertex that is 1e-7 mm off its line or circle.
const LENGTH_DECIMALS: u32 = 8;
/// Directions keep this many,
const FINE_DECIMALS: u32 = 12;
/// and the inner control points of splines, which are most of a file, this many.
const CONTROL_DECIMALS: u32 = 6;

/// Just under the most that an `i64` holds.
const MAX_UNITS: f64 = 9e18;

pub type Length = Real<LENGTH_DECIMALS>;

/// The finished entities of one product.
pub struct Data {
    pub text: Vec<u8>,
    /// A number above those of all its entities.
    pub above_all: usize,
}

/// The entities of one product, in the making.
pub struct Entities {
    text: Vec<u8>,
    next: usize,
    stride: usize,
    /// Points and directions that others may share, by the units of their decimals. They are written once.
    known: FxHashMap<(u32, [i64; 3]), Id>,
    all_finite: bool,
}

impl Entities {
    /// Entities whose numbers start above `taken` and rise by `stride`.
    pub fn new(taken: usize, stride: usize) -> Self {
        Self { text: Vec::new(), next: taken + 1, stride, known: FxHashMap::default(), all_finite: true }
    }

    /// Makes room for about so many `bytes` of entities, and so many `shared` points.
    pub fn reserve(&mut self, bytes: usize, shared: usize) {
        self.text.reserve(bytes);
        self.known.reserve(shared);
    }

    /// Starts the line of the next entity.
    fn start(&mut self) -> Id {
        let id = Id(self.next);
        self.next += self.stride;
        id.push_to(&mut self.text);
        self.text.push(b'=');
        id
    }

    /// Adds an `entity` of which there are few.
    pub fn add(&mut self, entity: fmt::Arguments) -> Id {
        let id = self.start();
        let _ = writeln!(self.text, "{entity};");
        id
    }

    /// Adds an item of geometry or topology, with an empty name before its `parameters`.
    #[inline(always)]
    pub fn item<const COUNT: usize>(&mut self, kind: &str, parameters: [&dyn Parameter; COUNT]) -> Id {
        let id = self.start();
        self.text.extend_from_slice(kind.as_bytes());
        self.text.extend_from_slice(b"(''");
        for parameter in parameters {
            self.text.push(b',');
            parameter.push_to(&mut self.text);
        }
        self.text.extend_from_slice(b");\n");
        id
    }

    fn fixed<const DECIMALS: u32>(&mut self, value: f64) -> Real<DECIMALS> {
        let units = value * 10u64.pow(DECIMALS) as f64;
        self.all_finite &= units.abs() < MAX_UNITS;
        Real((units + 0.5f64.copysign(units)) as i64)
    }

    pub fn real(&mut self, value: f64) -> Length {
        self.fixed(value)
    }

    fn triple<const DECIMALS: u32>(&mut self, vector: Vec3) -> [Real<DECIMALS>; 3] {
        [self.fixed(vector.x), self.fixed(vector.y), self.fixed(vector.z)]
    }

    fn shared<const DECIMALS: u32>(&mut self, kind: &str, vector: Vec3) -> Id {
        let triple = self.triple::<DECIMALS>(vector);
        let id = *self.known.entry((DECIMALS, triple.map(|real| real.0))).or_insert(Id(self.next));
        if id.0 == self.next { self.item(kind, [&triple]) } else { id }
    }

    pub fn point(&mut self, point: Vec3) -> Id {
        self.shared::<LENGTH_DECIMALS>("CARTESIAN_POINT", point)
    }

    /// A control point of an edge, which the surfaces on both sides of it have too.
    pub fn edge_control(&mut self, point: Vec3) -> Id {
        self.shared::<CONTROL_DECIMALS>("CARTESIAN_POINT", point)
    }

    /// A control point within a surface.
    pub fn inner_control(&mut self, point: Vec3) -> Id {
        let triple = self.triple::<CONTROL_DECIMALS>(point);
        self.item("CARTESIAN_POINT", [&triple])
    }

    pub fn direction(&mut self, direction: Vec3) -> Id {
        self.shared::<FINE_DECIMALS>("DIRECTION", direction)
    }

    pub fn placement(&mut self, origin: Vec3, z: Vec3, x: Vec3) -> Id {
        let origin = self.point(origin);
        let z = self.direction(z);
        let x = self.direction(x);
        self.item("AXIS2_PLACEMENT_3D", [&origin, &z, &x])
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
    use crate::export::step::parameter::Text;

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
