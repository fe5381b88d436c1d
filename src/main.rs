//! The `gearwright` command.

fn main() -> std::process::ExitCode {
    // This thread works too. Handing each step to another thread takes a twentieth of a short export.
    let _ = rayon::ThreadPoolBuilder::new().use_current_thread().build_global();
    gearwright::run_command(std::env::args_os()).into()
}
