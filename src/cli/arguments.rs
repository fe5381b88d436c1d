//! The command line's grammar and help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use gearwright::{Design, Error, ExportOptions, Format};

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
    /// Print a commented design that works as it is
    #[command(after_help = "Example:\n  gearwright new eccentric-cycloidal > reducer.toml")]
    New {
        /// The kind of gearing
        #[arg(value_parser = gearwright::families().collect::<Vec<_>>(), ignore_case = true)]
        family: String,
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
    /// Each design with the settings applied.
    pub fn designs(&self) -> Vec<Result<Design, Error>> {
        let read = self.files.iter().map(Design::read).chain(self.files.is_empty().then(|| Ok(Design::new())));
        let adjusted = |design: Result<Design, Error>| {
            let mut design = design?;
            self.settings.iter().try_for_each(|setting| design.set(setting).map(drop))?;
            Ok(design)
        };
        read.map(adjusted).collect()
    }
}

#[derive(Args)]
pub struct Files {
    /// The folder to write to; several designs each get a folder in it [default: out/<design name>]
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Any of step, stl, dxf, svg, 3mf, html, mjcf, urdf and sdf, with commas between them [default: step,stl,dxf,html]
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
