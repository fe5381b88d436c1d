//! What lies beyond a stated limit is refused before it takes much memory.
#![cfg(target_os = "linux")]

use std::fs;
use std::process::Command;

/// In kB of address space. Stacks and the allocator's reserves take half of it.
const MEMORY_CAP: usize = 400_000;

#[track_caller]
fn assert_refused(file: &str, words: &str, reason: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("design.toml"), file).unwrap();
    let capped = format!("ulimit -v {MEMORY_CAP} && exec \"$0\" \"$@\"");
    let mut command = Command::new("sh");
    command.args(["-c", &capped, env!("CARGO_BIN_EXE_gearwright")]).args(words.split_whitespace());
    let output = command.env("RAYON_NUM_THREADS", "2").current_dir(&folder).output().unwrap();
    let error = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && error.contains(reason), "{reason}: {}, {error}", output.status);
}

#[test]
fn vast_design_files_are_refused() {
    let keys: String = (0..900_000).map(|number| format!("k{number}=1\n")).collect();
    for (file, reason) in [
        ("#".repeat(17 << 20), "larger than 16 MB"),
        (keys, "too long"),
        ("[[stage]]\n".repeat(1_000_000), "too long"),
        (format!("teeth=[{}]", "20,".repeat(3_000_000)), "too long"),
        (format!("teeth={}{}", "[".repeat(4000), "]".repeat(4000)), "not valid TOML"),
        (format!("family='train'\nmodule=1\nwidth=5\n{}", "[[stage]]\nteeth=[20,30]\n".repeat(9)), "it may have 8"),
    ] {
        assert_refused(&file, "check design.toml", reason);
    }
}

#[test]
fn comments_are_no_keys() {
    let remarks = "# teeth = [20, 40]\n".repeat(10_000);
    gearwright::Design::parse("pair.toml", &format!("{remarks}teeth = [20, 40]")).unwrap();
}

#[test]
fn vast_gears_are_refused() {
    for (settings, reason) in [
        ("family=train stage.999999999.teeth=20,30", "it may have 8"),
        ("family=worm module=1 teeth=1,5001", "to 5000"),
        ("family=worm module=1 teeth=5000,40", "up to 20 starts"),
        ("family=worm module=1 teeth=1,40 worm.width=9000", "the limit is 50"),
        ("family=bevel module=1 teeth=20,5001 width=5", "to 5000"),
        ("family=face module=1 teeth=20,5001", "to 5000"),
        ("family=noncircular law=ellipsoidal center_distance=900 eccentricity=9 teeth=1001 width=5", "to 1000"),
        ("family=involute module=1 teeth=400 width=300 helix_angle=45 tolerance=0.0001", "too large"),
    ] {
        let sets: String = settings.split(' ').map(|setting| format!(" --set {setting}")).collect();
        assert_refused("", &format!("export {sets}"), reason);
    }
}

#[test]
fn folded_fillets_are_refused() {
    let lobed = "family='noncircular'\nlaw='asymmetric'\nlobes=18\nteeth=43\ncenter_distance=344\nwidth=27";
    assert_refused(lobed, "check design.toml --set backlash=0.439 --set irregularity=0.02", "a crease or a fold");
}

#[test]
fn vast_searches_are_refused() {
    let spans = "--span 14.6 --span-teeth 5 ".repeat(5000);
    for (words, reason) in [
        ("size --ratio 1e7", "to 1000000"),
        ("size --ratio 50 --stages 9", "from 1 to 8"),
        ("identify --teeth 1000000000 --tip-diameter 41", "to 5000"),
        (&format!("identify --teeth 37 {spans}"), "too many readings"),
        ("sweep design.toml --vary width=1:100:1e-9", "at most 10000000"),
    ] {
        assert_refused("", words, reason);
    }
}
