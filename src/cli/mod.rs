//! Arguments, messages and exit status. It uses the library's public interface alone.

mod arguments;
mod console;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Command, Files, Input};
use clap::Parser;
use console::Console;
use gearwright::{Design, Error, Model, Report};
use rayon::prelude::*;

pub fn run() -> ExitCode {
    let mut console = Console::default();
    match Arguments::parse().command {
        Command::Export { input, files } => export(&input, &files, &mut console),
        Command::Check { input, json } => check(&input, json, &mut console),
        Command::New { family } => console.result(gearwright::template(&family).unwrap_or_default()),
    }
    console.finish()
}

/// What stands before each warning: the design's name, if there are several.
fn prefix(input: &Input, design: &Design) -> String {
    if input.files.len() > 1 { format!("{}: ", design.name()) } else { String::new() }
}

fn check(input: &Input, json: bool, console: &mut Console) {
    let build =
        |design: Result<Design, Error>| design.and_then(|design| Ok((Model::build(&design)?.report().clone(), design)));
    let mut built = Vec::new();
    for outcome in input.designs().into_par_iter().map(build).collect::<Vec<_>>() {
        match outcome {
            Ok((report, design)) => {
                console.warn(&prefix(input, &design), &report);
                built.push((report, design));
            }
            Err(error) => console.error(&error),
        }
    }
    let named: Vec<_> = built.iter().map(|(report, design)| (design.name(), report)).collect();
    let texts = || named.iter().map(|(_, report)| report.to_json());
    console.result(&match (json, input.files.len() > 1) {
        (true, false) => texts().collect(),
        (true, true) => format!("[{}]\n", texts().collect::<Vec<_>>().join(",")),
        (false, false) => named.iter().map(|(name, report)| format!("{name}\n{report}")).collect(),
        (false, true) => Report::side_by_side(&named),
    });
}

fn export(input: &Input, files: &Files, console: &mut Console) {
    let options = match files.options() {
        Ok(options) => options,
        Err(error) => return console.error(&error),
    };
    let designs = input.designs();
    let mut names = std::collections::HashSet::new();
    if let Some(twin) = designs.iter().flatten().find(|design| !names.insert(design.name().to_lowercase())) {
        let message = format!(
            "two designs are named `{}` and would share a folder; rename one or export them apart",
            twin.name()
        );
        return console.fail(2, &message);
    }
    let folder = |design: &Design| match &files.output {
        Some(folder) if input.files.len() <= 1 => folder.clone(),
        parent => parent.as_deref().unwrap_or(Path::new("out")).join(design.name()),
    };
    let one = |design: Result<Design, Error>| {
        let design = design?;
        let model = Model::build(&design)?;
        let written = model.export(folder(&design), &options)?;
        Ok((design, model.report().clone(), written))
    };
    for outcome in designs.into_par_iter().map(one).collect::<Vec<_>>() {
        match outcome {
            Ok((design, report, written)) => {
                console.warn(&prefix(input, &design), &report);
                console.result(&format!("{}\n{report}\n{}\n", design.name(), listing(&folder(&design), &written)));
            }
            Err(error) => console.error(&error),
        }
    }
}

fn listing(folder: &Path, files: &[PathBuf]) -> String {
    let names: Vec<_> = files.iter().filter_map(|file| file.file_name()?.to_str()).collect();
    format!("wrote to {}: {}", folder.display(), names.join(" "))
}
