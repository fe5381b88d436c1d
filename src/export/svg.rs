//! SVG at true size: one unit is one mm.

use std::fmt::Write;

use super::contours::{Contour, Extent};
use super::xml::Element;

/// An arc of a larger radius than this, in mm, is drawn as a line.
const LARGEST_RADIUS: f64 = 1e6;
/// The least blank border, in mm.
const MARGIN: f64 = 1.0;
/// The width of line, in mm, that laser cutters take for a cut: a thousandth of an inch.
const HAIRLINE: f64 = 0.025;

/// The data of a path along `section`, with Y up.
pub fn path(section: &[Contour]) -> String {
    let mut data = String::new();
    for contour in section {
        let start = contour.start();
        let _ = write!(data, "M{:.5} {:.5}", start.x, start.y);
        // Half circles are split, because rounding their ends would move their centres far.
        for arc in contour.segments.iter().flat_map(|arc| arc.pieces(f64::MAX)) {
            let radius = 1.0 / arc.curvature.abs();
            if radius < LARGEST_RADIUS {
                let sweep_flag = u8::from(arc.curvature > 0.0);
                let _ = write!(data, "A{radius:.5} {radius:.5} 0 0 {sweep_flag} ");
            } else {
                data.push('L');
            }
            let _ = write!(data, "{:.5} {:.5}", arc.end.point.x, arc.end.point.y);
        }
        data.push('Z');
    }
    data
}

/// A hairline for each contour, seen from +Z.
pub fn drawing(name: &str, section: &[Contour]) -> Element {
    let extent = Extent::of(section);
    let left = extent.low.x.floor() - MARGIN;
    let top = -extent.high.y.ceil() - MARGIN;
    // Moving the corner to a whole number takes up to one more mm.
    let size = extent.size().map(|length| length.ceil() + 2.0 * MARGIN + 1.0);
    let lines = Element::new("g")
        .with("transform", "scale(1 -1)")
        .with("fill", "none")
        .with("stroke", "black")
        .with("stroke-width", HAIRLINE)
        .children(section.chunks(1).map(|contour| Element::new("path").with("d", path(contour))));
    Element::new("svg")
        .with("xmlns", "http://www.w3.org/2000/svg")
        .with("width", format_args!("{}mm", size.x))
        .with("height", format_args!("{}mm", size.y))
        .with("viewBox", format_args!("{left} {top} {} {}", size.x, size.y))
        .child(Element::text("title", name))
        .child(lines)
}
