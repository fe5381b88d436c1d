//! Arguments, messages and exit status. It uses the library's public interface alone.

mod arguments;
mod batch;
mod console;
mod sweep;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use arguments::{Arguments, Command, Files, Input};
use batch::{Batch, Task};
use clap::{CommandFactory, Parser};
use console::Console;
use gearwright::{Design, Error, ExportOptions, Model, Report};
use rayon::prelude::*;
use sweep::{Shard, Vary};

pub fn run() -> ExitCode {
    let mut console = Console::default();
    if let Err(error) = dispatch(Arguments::parse().command, &mut console) {
        console.error(&error);
    }
    console.finish()
}

fn dispatch(command: Command, console: &mut Console) -> Result<(), Error> {
    match command {
        Command::Export { input, files } => export(&input, &files, console)?,
        Command::Check { input, json } => check(&input, json, console),
        Command::New { family } => console.result(gearwright::template(&family).unwrap_or_default()),
        Command::Schema => console.result(&gearwright::schema()),
        Command::Sweep { input, files, vary, shard } => sweep(&input, &files, &vary, shard, console)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gearwright", &mut script);
            console.result(&String::from_utf8_lossy(&script));
        }
    }
    Ok(())
}

/// What stands before each warning: the design's name, if there are several.
fn prefix(input: &Input, design: &Design) -> String {
    if input.files.len() > 1 { format!("{}: ", design.name()) } else { String::new() }
}

fn check(input: &Input, json: bool, console: &mut Console) {
    let build =
        |design: Result<Design, Error>| design.and_then(|design| Ok((Model::build(&design)?.report().clone(), design)));
    let mut built = Vec::new();
    for outcome in
        (0..input.files.len().max(1)).into_par_iter().map(|index| build(input.design(index))).collect::<Vec<_>>()
    {
        match outcome {
            Ok((report, design)) => {
                console.warn(&prefix(input, &design), report.warnings());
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

fn export(input: &Input, files: &Files, console: &mut Console) -> Result<(), Error> {
    let (options, parent) = (files.options()?, files.output.as_deref().unwrap_or(Path::new("out")));
    if input.files.len() > 1 {
        export_many(input, &options, parent, console);
        return Ok(());
    }
    let design = input.design(0)?;
    let (model, folder) = (Model::build(&design)?, files.output.clone().unwrap_or(parent.join(design.name())));
    let written = model.export(&folder, &options)?;
    console.warn("", model.report().warnings());
    console.result(&format!("{}\n{}\n{}\n", design.name(), model.report(), listing(&folder, &written)));
    Ok(())
}

fn export_many(input: &Input, options: &ExportOptions, folder: &Path, console: &mut Console) {
    let name = |file: &PathBuf| {
        Design::parse(&file.to_string_lossy(), "").map_or(String::new(), |design| design.name().to_owned())
    };
    let mut seen = std::collections::HashSet::new();
    if let Some(twin) = input.files.iter().map(name).find(|name| !seen.insert(name.to_lowercase())) {
        return console.fail(
            2,
            &format!("two designs are named `{twin}` and would share a folder; rename one or export them apart"),
        );
    }
    let task = |index: usize| Task { name: name(&input.files[index]), varied: Vec::new(), design: input.design(index) };
    let batch = Batch { folder, table: "designs.csv".to_owned(), options: Some(options) };
    batch.run(0..input.files.len(), task, console, |console, name, outcome| match outcome {
        Ok(warnings) => console.warn(&format!("{name}: "), warnings.iter().map(String::as_str)),
        Err(error) => console.error(&error),
    });
}

fn sweep(
    input: &Input,
    files: &Files,
    ranges: &[Vary],
    shard: Option<Shard>,
    console: &mut Console,
) -> Result<(), Error> {
    let (base, options) = (input.design(0)?, files.options()?);
    let Some(size) = sweep::size(ranges).filter(|_| input.files.len() <= 1) else {
        console
            .fail(2, &format!("a sweep takes one design file and makes at most {} designs of it", sweep::MAX_DESIGNS));
        return Ok(());
    };
    let task = |index: usize| {
        let (varied, mut design) = (sweep::combination(ranges, index), base.clone());
        let set = varied.iter().try_for_each(|(key, value)| design.set(&format!("{key}={value}")).map(drop));
        Task { name: format!("{:01$}", index + 1, size.to_string().len()), varied, design: set.map(|()| design) }
    };
    let folder = files.output.clone().unwrap_or(Path::new("out").join(base.name()));
    let table = shard.map_or("sweep.csv".to_owned(), |Shard { number, of }| format!("sweep-{number}-of-{of}.csv"));
    let batch = Batch { folder: &folder, table, options: files.names_formats().then_some(&options) };
    let (Shard { number, of }, mut first_refusal) = (shard.unwrap_or(Shard { number: 1, of: 1 }), None);
    // Refused designs are what a sweep is there to find, so they count as a fault only if all are.
    let built = batch.run((number - 1..size).step_by(of), task, console, |console, _, outcome| match outcome {
        Err(error @ Error::Design(_)) => first_refusal = first_refusal.take().or(Some(error)),
        Err(error) => console.error(&error),
        Ok(_) => {}
    });
    first_refusal.filter(|_| built == 0).map_or(Ok(()), Err)
}

fn listing(folder: &Path, files: &[PathBuf]) -> String {
    let names: Vec<_> = files.iter().filter_map(|file| file.file_name()?.to_str()).collect();
    format!("wrote to {}: {}", folder.display(), names.join(" "))
}
