//! The geometry that a model gives to the library's callers. These are views of the inner types, so
//! that those stay free to change.

mod body;
mod mesh;
mod part;
mod section;

pub use body::Body;
pub use mesh::Mesh;
pub use part::Part;
pub use section::{Contour, Segment};
