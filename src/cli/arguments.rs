//! The command line's grammar and help.

use std::path::{Path, PathBuf};

use crate::{Design, Error, ExportOptions, Format};
use clap::{Args, Parser, Subcommand};

use super::identify::Measured;
use super::ranges::{Shard, Vary};
use super::size::Wanted;

const DEFAULT_FOLDER: &str = "out";

/// Exact gear geometry as STEP solids, STL meshes and DXF sections.
#[derive(Parser)]
#[command(
    version,
    after_help = "\
Examples:
  gearwright new involute > pair.toml
  gearwright check pair.toml
  gearwright export pair.toml

Lengths are in mm and angles in degrees.
Exit status: 0 done, 2 the design or the command line is at fault, 1 anything else."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Build designs, roll them, and write their files
    #[command(after_help = "\
Examples:
  gearwright export pair.toml
  gearwright export pair.toml -o prints --format stl --set backlash=0.2
  gearwright export pair.toml --format dxf --sections 0,10,20 --dxf-r12
  gearwright export --set family=involute --set module=2 --set teeth=20,40 --set width=10")]
    Export {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        files: Files,
    },
    /// Print the figures and warnings of a design, or of several side by side; write no files
    #[command(after_help = "\
Examples:
  gearwright check pair.toml
  gearwright check eccentric.toml herringbone.toml
  gearwright check pair.toml --set shift=auto --json")]
    Check {
        #[command(flatten)]
        input: Input,
        /// Print report.json instead of the summary
        #[arg(long)]
        json: bool,
    },
    /// Serve a page on this computer, in which the gears follow a form or a design file
    #[command(after_help = "Examples:\n  gearwright serve\n  gearwright serve pair.toml --port 8080")]
    Serve {
        /// A design file to follow as it is saved; it is never written
        #[arg(value_name = "DESIGN.toml")]
        file: Option<PathBuf>,
        /// On 127.0.0.1 [default: a free one]
        #[arg(long, default_value_t = 0, hide_default_value = true, value_name = "N")]
        port: u16,
    },
    /// Print a commented design that works as it is
    #[command(after_help = "Example:\n  gearwright new eccentric-cycloidal > reducer.toml")]
    New {
        /// The kind of gearing
        #[arg(value_parser = crate::families().collect::<Vec<_>>(), ignore_case = true)]
        family: String,
    },
    /// Print the JSON Schema of a design file, with which an editor checks and completes keys
    #[command(after_help = "\
Example:
  gearwright schema > gearwright.schema.json

Then start a design with the line `#:schema ./gearwright.schema.json`.")]
    Schema,
    /// Vary keys of a design, and write a table of figures; with --format, each design's files too
    #[command(after_help = "\
Examples:
  gearwright sweep pair.toml --vary helix_angle=0:30:5 --vary teeth.1=30:60:1
  gearwright sweep pair.toml --vary backlash=0.1:0.3:0.05 --format stl -o prints
  parallel gearwright sweep pair.toml --vary width=5:50:0.1 --shard {}/4 ::: 1 2 3 4")]
    Sweep {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        files: Files,
        /// A key and its range; several give every combination. teeth.1 is the second item of a list
        #[arg(long, required = true, value_name = "KEY=FROM:TO:STEP")]
        vary: Vec<Vary>,
        /// Take only every Nth design, from the Ith
        #[arg(long, value_name = "I/N")]
        shard: Option<Shard>,
    },
    /// Find the smallest gears that have a ratio and bear a load
    #[command(after_help = "\
Examples:
  gearwright size --ratio 37.5 --torque 12 --speed 3000 -o reducer.toml
  gearwright size --ratio 4 --torque 200 --speed 1450 --set center_distance=100
  gearwright size --ratio 3.14159 --ratio-error 0.00001 --stages 2")]
    Size(Wanted),
    /// Find the module or pitch, the pressure angle and the shift of a gear from caliper readings
    #[command(after_help = "\
Example:
  gearwright identify --teeth 37 --tip-diameter 41.3 --span 14.6 --span-teeth 5 -o spare.toml")]
    Identify(Measured),
    /// Print a script that completes commands in a shell
    #[command(after_help = "Example:\n  source <(gearwright completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Input {
    /// Design files; none is needed if --set gives every key
    #[arg(value_name = "DESIGN.toml", required_unless_present = "settings")]
    pub files: Vec<PathBuf>,
    /// Set or replace a key, such as wheel.bore=10 or teeth=20,40
    #[arg(long = "set", value_name = "KEY=VALUE")]
    pub settings: Vec<String>,
}

impl Input {
    pub fn has_several_files(&self) -> bool {
        self.files.len() > 1
    }

    /// The design of file `index`, or of no file, with the settings applied.
    pub fn design(&self, index: usize) -> Result<Design, Error> {
        let mut design = self.files.get(index).map_or(Ok(Design::new()), Design::read)?;
        for setting in &self.settings {
            design.set(setting)?;
        }
        Ok(design)
    }
}

#[derive(Args)]
pub struct Files {
    /// The folder to write to; several designs each get a folder in it [default: out/<design name>]
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Any of step, stl, obj, glb, dxf, svg, 3mf, html, mjcf, urdf, sdf and rexs [default: step,stl,dxf,html]
    #[arg(long, value_delimiter = ',', value_name = "LIST")]
    format: Vec<String>,
    /// Further sections at these heights, as <part>-z<height>.dxf or .svg
    #[arg(long, value_delimiter = ',', value_name = "HEIGHTS", allow_hyphen_values = true)]
    sections: Vec<f64>,
    /// Write DXF as R12, for old machines
    #[arg(long)]
    dxf_r12: bool,
    /// Write the 3MF as one assembled object, to be printed in place
    #[arg(long)]
    assembled: bool,
    /// Let the teeth drive each other in the MJCF model, instead of coupling the joints
    #[arg(long)]
    contact: bool,
}

impl Files {
    /// The folder in which several designs each get their own.
    pub fn parent_folder(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER))
    }

    /// The folder of a lone `design`.
    pub fn folder_of(&self, design: &Design) -> PathBuf {
        self.output.clone().unwrap_or_else(|| Path::new(DEFAULT_FOLDER).join(design.name()))
    }

    pub fn names_formats(&self) -> bool {
        !self.format.is_empty()
    }

    pub fn options(&self) -> Result<ExportOptions, Error> {
        let options = ExportOptions::default()
            .sections(self.sections.iter().copied())
            .dxf_r12(self.dxf_r12)
            .assembled(self.assembled)
            .contact(self.contact);
        let formats: Vec<Format> = self.format.iter().map(|word| word.parse()).collect::<Result<_, _>>()?;
        Ok(if formats.is_empty() { options } else { options.formats(formats) })
    }
}
