//! Exact gear geometry as STEP solids, STL meshes and DXF sections, and in further [`Format`]s.
//!
//! A [`Design`] holds the keys that a user writes. [`Model::build`] turns it into exact parts and
//! rolls them against each other, so a model that exists is one that meshes. The model gives a
//! [`Report`], the geometry of each [`Part`], the pose of each [`Body`], and the files.
//!
//! ```
//! use gearwright::{Design, ExportOptions, Format, Model};
//!
//! let text = "family = 'involute'\nmodule = 2\nteeth = [20, 40]\nwidth = 20\nbacklash = 0.1";
//! let model = Model::build(&Design::parse("pair.toml", text)?)?;
//! assert_eq!(model.report().number("meshes.0.center_distance"), Some(60.0));
//!
//! let wheel = model.part("wheel").unwrap();
//! assert!(wheel.mesh(0.01)?.triangles().len() > 1000);
//! assert_eq!(wheel.section(5.0)?.len(), 1);
//!
//! # let folder = tempfile::tempdir()?;
//! let files = model.export(&folder, &ExportOptions::default().formats([Format::Step]))?;
//! assert!(files.iter().any(|file| file.ends_with("wheel.step")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Lengths are in mm and angles in degrees, but for those of nalgebra's and truck's own types.
//! Work runs on rayon's global pool, and gives the same bytes on any number of threads.

mod analysis;
mod assembly;
mod cache;
mod cli;
mod design;
mod error;
mod export;
mod fault;
mod gearing;
mod geometry;
mod key;
mod library;
mod mesh;
mod model;
mod remedy;
mod search;
mod serve;
mod solid;
#[cfg(test)]
mod testing;

pub use cli::run_command;
pub use design::{Design, families, schema, template};
pub use error::{DesignError, Error};
pub use export::{ExportOptions, FigureValue, Format, NamedFigure, Report};
pub use gearing::{StripPoint, StripSurface, SurfacePoint};
pub use library::{Body, Contour, Mesh, Part, Segment};
pub use model::Model;
pub use search::{Gauge, Identity, Proposal, Readings, Sizing};
pub use {nalgebra, truck_modeling};
