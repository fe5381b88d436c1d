//! The parameters of an entity, in the exchange syntax of ISO 10303-21.
//!
//! They are most of a file, and `core::fmt` would take longer to print them than the geometry takes to build.

use std::fmt::{self, Display, Write};

use crate::export::numerals::{push_decimal, push_whole};

/// Some readers choke on very long lines, so a list is broken after this many items.
const ITEMS_PER_LINE: usize = 24;

pub trait Parameter {
    fn push_to(&self, text: &mut Vec<u8>);

    fn text(&self) -> String {
        let mut text = Vec::new();
        self.push_to(&mut text);
        String::from_utf8_lossy(&text).into_owned()
    }
}

/// The number of an entity.
#[derive(Clone, Copy)]
pub struct Id(pub(super) usize);

impl Parameter for Id {
    #[inline(always)]
    fn push_to(&self, text: &mut Vec<u8>) {
        text.push(b'#');
        self.0.push_to(text);
    }
}

impl Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{}", self.0)
    }
}

impl Parameter for usize {
    #[inline(always)]
    fn push_to(&self, text: &mut Vec<u8>) {
        push_whole(text, *self as u64);
    }
}

impl Parameter for bool {
    fn push_to(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(if *self { b".T." } else { b".F." });
    }
}

/// What stands as it is, such as an enumeration's value.
pub struct Word(pub &'static str);

impl Parameter for Word {
    fn push_to(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self.0.as_bytes());
    }
}

impl<T: Parameter> Parameter for [T] {
    #[inline]
    fn push_to(&self, text: &mut Vec<u8>) {
        text.push(b'(');
        for (index, item) in self.iter().enumerate() {
            if index > 0 {
                text.push(b',');
                if index % ITEMS_PER_LINE == 0 {
                    text.push(b'\n');
                }
            }
            item.push_to(text);
        }
        text.push(b')');
    }
}

impl<T: Parameter, const COUNT: usize> Parameter for [T; COUNT] {
    #[inline]
    fn push_to(&self, text: &mut Vec<u8>) {
        self[..].push_to(text);
    }
}

impl<T: Parameter> Parameter for Vec<T> {
    fn push_to(&self, text: &mut Vec<u8>) {
        self[..].push_to(text);
    }
}

/// A number in units of the last of its `DECIMALS`.
#[derive(Clone, Copy)]
pub struct Real<const DECIMALS: u32>(pub(super) i64);

impl<const DECIMALS: u32> Parameter for Real<DECIMALS> {
    #[inline]
    fn push_to(&self, text: &mut Vec<u8>) {
        let size = self.0.unsigned_abs();
        let one = 10u64.pow(DECIMALS);
        if self.0 < 0 {
            text.push(b'-');
        }
        push_decimal(text, size / one, size % one, one);
    }
}

impl<const DECIMALS: u32> Display for Real<DECIMALS> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text())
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
