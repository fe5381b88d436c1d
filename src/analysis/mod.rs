//! What is measured on an assembly. Nothing here changes it.

mod contact;
pub mod drive;
pub mod mass;
pub mod rolling;
mod sections;
