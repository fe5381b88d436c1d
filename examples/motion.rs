//! Follows a point on each body of a planetary set through the motion.

use gearwright::nalgebra::Point3;
use gearwright::{Design, Model};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = gearwright::template("planetary").ok_or("there is no such family")?;
    let model = Model::build(&Design::parse("set.toml", text)?)?;
    let mark = Point3::new(10.0, 0.0, 0.0);
    for body in model.bodies() {
        println!("{}, of the part {}", body.name(), body.part().name());
        for share in [0.0, 0.5, 1.0] {
            let place = body.pose(share) * mark;
            println!("  at {share:.1}: {:8.3} {:8.3} {:8.3}", place.x, place.y, place.z);
        }
    }
    Ok(())
}
