//! Tries seeded random designs of every family. Each must end sound, or refused by the name of a key.
//!
//!     cargo run --release --example campaign -- --designs 1000
//!
//! A design depends only on the seed and its number, so a long run can be split, and a failure repeated with `--first`.

mod dice;
mod ordinary;
mod tally;
mod trial;
mod varied;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use clap::Parser;
use dice::Dice;
use tally::Tally;
use trial::{Case, Flags, Outcome};
use varied::KeyTable;

#[derive(Parser)]
struct Arguments {
    /// How many designs to try
    #[arg(long, default_value_t = 1000)]
    designs: u64,
    /// The number of the first
    #[arg(long, default_value_t = 0)]
    first: u64,
    #[arg(long, default_value_t = 1)]
    seed: u32,
    /// A design that takes more seconds than this counts as a hang, and ends the run
    #[arg(long, default_value_t = 60)]
    patience: u64,
    /// Write each design that was exported into this folder, for other programs to judge
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// Print every design and what became of it
    #[arg(long)]
    verbose: bool,
}

/// What a worker says.
enum News {
    Began(Case),
    Ended { number: u64, outcome: Outcome },
}

/// The families take turns. In every second round, the ordinary design gets further keys from the key table, and
/// a further format.
fn case(seed: u32, number: u64, keys: &KeyTable) -> Case {
    let families: Vec<_> = gearwright::families().collect();
    let family = families[number as usize % families.len()];
    let is_ordinary = (number as usize / families.len()).is_multiple_of(2);
    let mut dice = Dice::new(seed, number);
    let module = *dice.pick(&ordinary::MODULES);
    let mut settings = ordinary::design(family, module, &mut dice);
    let mut flags = Flags::default();
    if !is_ordinary {
        keys.vary(family, module, &mut settings, &mut dice);
        flags = Flags::draw(&mut dice);
    }
    Case { number, family, is_ordinary, settings, flags }
}

/// Starts a worker on each core, which takes one design at a time on one thread.
fn start_workers(arguments: &Arguments) -> mpsc::Receiver<News> {
    static TAKEN: AtomicU64 = AtomicU64::new(0);
    let (sender, receiver) = mpsc::channel();
    let Arguments { designs, first, seed, .. } = *arguments;
    for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
        let sender = sender.clone();
        thread::spawn(move || {
            let keys = KeyTable::new();
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread can be started");
            let numbers = std::iter::repeat_with(|| TAKEN.fetch_add(1, Ordering::Relaxed));
            for number in numbers.take_while(|&taken| taken < designs).map(|taken| first + taken) {
                let case = case(seed, number, &keys);
                let _ = sender.send(News::Began(case.clone()));
                let _ = sender.send(News::Ended { number, outcome: pool.install(|| case.run()) });
            }
        });
    }
    receiver
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let arguments = Arguments::parse();
    if let Some(folder) = &arguments.keep {
        std::fs::create_dir_all(folder)?;
    }
    let news = start_workers(&arguments);
    let mut running: Vec<(Case, Instant)> = Vec::new();
    let mut tally = Tally::default();
    loop {
        match news.recv_timeout(Duration::from_secs(1)) {
            Ok(News::Began(case)) => running.push((case, Instant::now())),
            Ok(News::Ended { number, outcome }) => {
                let place = running.iter().position(|(case, _)| case.number == number).ok_or("a design ended twice")?;
                let (case, start) = running.swap_remove(place);
                if let Some((folder, design)) = arguments.keep.as_ref().zip(case.exported(&outcome)) {
                    std::fs::write(folder.join(format!("{}-{number}.toml", case.family)), design.to_toml())?;
                }
                if arguments.verbose || case.is_remarkable(&outcome) {
                    println!("{outcome} ({:.2} s)\n  {case}", start.elapsed().as_secs_f64());
                }
                tally.add(&case, &outcome, start.elapsed());
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if let Some((case, start)) = running.iter().find(|(_, start)| start.elapsed().as_secs() > arguments.patience) {
            let outcome = Outcome::Failed("it does not end".to_owned());
            println!("{outcome}\n  {case}");
            tally.add(case, &outcome, start.elapsed());
            break;
        }
    }
    print!("{tally}");
    Ok(if tally.has_failures() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
