//! SVG at true size: one unit is one mm.

use std::fmt::Write;

use super::contours::{self, Contour};

/// The data of a path along `section`, with Y up.
pub fn path(section: &[Contour]) -> String {
    let mut data = String::new();
    for contour in section {
        let _ = write!(data, "M{:.5} {:.5}", contour.0[0].start.point.x, contour.0[0].start.point.y);
        // Half circles are split, because rounding their ends would move their centres far.
        for arc in contour.0.iter().flat_map(|arc| arc.pieces(f64::MAX)) {
            let (end, radius) = (arc.end.point, 1.0 / arc.curvature.abs());
            let _ = match radius < 1e6 {
                true => write!(
                    data,
                    "A{radius:.5} {radius:.5} 0 0 {} {:.5} {:.5}",
                    u8::from(arc.curvature > 0.0),
                    end.x,
                    end.y
                ),
                false => write!(data, "L{:.5} {:.5}", end.x, end.y),
            };
        }
        data.push('Z');
    }
    data
}

/// A hairline for each contour, seen from +Z.
pub fn drawing(name: &str, section: &[Contour]) -> String {
    let [low, high] = contours::extent(section);
    let (left, top, width, height) =
        (low.x.floor() - 1.0, -high.y.ceil() - 1.0, (high.x - low.x).ceil() + 3.0, (high.y - low.y).ceil() + 3.0);
    let paths: String = section.chunks(1).map(|contour| format!("<path d=\"{}\"/>\n", path(contour))).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
         viewBox=\"{left} {top} {width} {height}\">\n\
         <title>{}</title>\n<g transform=\"scale(1 -1)\" fill=\"none\" stroke=\"black\" \
         stroke-width=\"0.025\">\n{paths}</g>\n</svg>\n",
        super::xml::escaped(name)
    )
}
