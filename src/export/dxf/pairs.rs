//! The group codes and values of which a DXF file is made.

use crate::export::numerals::{push_decimal, push_whole};
use crate::geometry::Vec2;

/// A group code and its value.
pub type Pair<'a> = (u16, &'a str);

/// Reals keep twelve decimals.
const ONE: u64 = 1_000_000_000_000;
/// The codes of a point's coordinates lie this far apart.
const NEXT_COORDINATE: u16 = 10;

pub struct Writer {
    pub text: Vec<u8>,
    /// R12 knows no handles, owners or class markers.
    pub r12: bool,
    /// The next that is free.
    pub handle: usize,
}

impl Writer {
    fn code(&mut self, code: u16) {
        // A code is set right in three columns.
        for shortest in [100, 10] {
            if code < shortest {
                self.text.push(b' ');
            }
        }
        push_whole(&mut self.text, code.into());
        self.text.extend_from_slice(b"\r\n");
    }

    pub fn pair(&mut self, code: u16, value: &str) {
        self.code(code);
        self.text.extend_from_slice(value.as_bytes());
        self.text.extend_from_slice(b"\r\n");
    }

    pub fn pairs(&mut self, pairs: &[Pair]) {
        pairs.iter().for_each(|&(code, value)| self.pair(code, value));
    }

    pub fn count(&mut self, code: u16, count: usize) {
        self.pair(code, &count.to_string());
    }

    pub fn real(&mut self, code: u16, value: f64) {
        self.code(code);
        if value.is_sign_negative() {
            self.text.push(b'-');
        }
        let whole = value.abs() as u64;
        let decimals = ((value.abs() - whole as f64) * ONE as f64 + 0.5) as u64;
        push_decimal(&mut self.text, whole + decimals / ONE, decimals % ONE, ONE);
        if decimals.is_multiple_of(ONE) {
            self.text.push(b'0');
        }
        self.text.extend_from_slice(b"\r\n");
    }

    /// `code` is that of its x.
    pub fn planar(&mut self, code: u16, point: Vec2) {
        self.real(code, point.x);
        self.real(code + NEXT_COORDINATE, point.y);
    }

    /// The same with a z of 0.
    pub fn point(&mut self, code: u16, point: Vec2) {
        self.planar(code, point);
        self.real(code + 2 * NEXT_COORDINATE, 0.0);
    }

    pub fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        self.pairs(&[(0, "SECTION"), (2, name)]);
        content(self);
        self.pair(0, "ENDSEC");
    }

    pub fn class(&mut self, name: &str) {
        if !self.r12 {
            self.pair(100, name);
        }
    }

    pub fn new_handle(&mut self) -> String {
        self.handle += 1;
        format!("{:X}", self.handle - 1)
    }

    pub fn identify(&mut self, code: u16, handle: Option<&str>, owner: &str) {
        if !self.r12 {
            let handle = handle.map_or_else(|| self.new_handle(), str::to_owned);
            self.pairs(&[(code, &handle), (330, owner)]);
        }
    }

    pub fn object(&mut self, kind: &str, handle: Option<&str>, owner: &str) {
        self.pair(0, kind);
        self.identify(if kind == "DIMSTYLE" { 105 } else { 5 }, handle, owner);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reals_are_rounded_to_twelve_decimals() {
        let mut out = Writer { text: Vec::new(), r12: false, handle: 0 };
        for value in [2.5, -0.05, 7.0, 1.0 / 3.0, 0.999_999_999_999_9, 12_345_678.25] {
            out.real(40, value);
        }
        let values: Vec<_> = str::from_utf8(&out.text).unwrap().lines().skip(1).step_by(2).collect();
        assert_eq!(values, ["2.5", "-0.05", "7.0", "0.333333333333", "1.0", "12345678.25"]);
    }
}
