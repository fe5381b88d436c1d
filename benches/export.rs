//! The library's time for whole jobs, from the design to the files.

use criterion::Criterion;
use gearwright::{Design, ExportOptions, Model};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let folder = tempfile::tempdir()?;
    for name in ["involute-spur", "involute-helical", "involute-herringbone", "eccentric-4-29"] {
        let design = Design::read(format!("{}/fixtures/{name}.toml", env!("CARGO_MANIFEST_DIR")))?;
        let job = || Model::build(&design)?.export(&folder, &ExportOptions::default());
        job()?;
        criterion.bench_function(&format!("{name}/check"), |bencher| bencher.iter(|| Model::build(&design)));
        criterion.bench_function(&format!("{name}/export"), |bencher| bencher.iter(job));
    }
    criterion.final_summary();
    Ok(())
}
