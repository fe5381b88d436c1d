//! The names and colours of layers.

pub const DEFAULT: &str = "0";
pub const PITCH: &str = "PITCH";
pub const CENTERS: &str = "CENTERS";

/// The numbers of AutoCAD's colour index.
const RED: &str = "1";
const GREEN: &str = "3";
const BLACK_OR_WHITE: &str = "7";

/// The name says if the body is not drawn where it stands.
pub fn of_body(name: &str, is_laid_flat: bool) -> String {
    let note = if is_laid_flat { "-LAID-FLAT" } else { "" };
    name.to_uppercase() + note
}

pub fn colour(layer: &str) -> &'static str {
    match layer {
        PITCH => RED,
        CENTERS => GREEN,
        _ => BLACK_OR_WHITE,
    }
}
