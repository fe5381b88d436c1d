//! Builds a helical pair, and takes its geometry without writing a file.

use gearwright::{Design, ExportOptions, Format, Model};

const DESIGN: &str = "
family = 'involute'
module = 2
teeth = [20, 40]
width = 20
helix_angle = 20
wheel.bore = 16
";

fn main() -> Result<(), gearwright::Error> {
    let model = Model::build(&Design::parse("pair.toml", DESIGN)?)?;
    for part in model.parts() {
        println!("{}", part.name());
        let mesh = part.mesh(0.01)?;
        println!("  mesh: {} vertices, {} triangles", mesh.vertices().len(), mesh.triangles().len());
        for contour in part.section(5.0)? {
            let kind = if contour.is_hole() { "a hole" } else { "an outline" };
            println!("  at z = 5: {kind} of {} arcs and lines", contour.segments().len());
        }
        let solid: gearwright::truck_modeling::Solid = part.solid()?;
        println!("  solid: {} faces", solid.face_iter().count());
    }
    for (name, bytes) in model.files(&ExportOptions::default().formats([Format::Step]))? {
        println!("{name}: {} bytes", bytes.len());
    }
    Ok(())
}
