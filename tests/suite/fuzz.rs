//! Damaged designs and tables, and extreme values: each is built or refused, and nothing panics.
//!
//! `PROPTEST_CASES` sets how many are tried.

use gearwright::{Design, Error, Model};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::common::*;

const SCRAPS: [&str; 16] = ["", "\n", "-", ".", ",", ";", "\"", "[", "]", "=", "0", "e9", "nan", "é", "\0", "\t"];
const EXTREMES: [&str; 12] = ["0", "-1", "1e-300", "0.001", "0.011", "0.1", "1", "3", "44.9", "89", "999", "1e300"];

fn damaged(text: &str, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (place, length, scrap) in edits {
        let start = place.index(bytes.len());
        bytes.splice(start..(start + length).min(bytes.len()), scrap.bytes());
    }
    bytes
}

fn is_answered(design: Result<Design, Error>) -> Result<(), TestCaseError> {
    let outcome = design.and_then(|design| Model::build(&design));
    prop_assert!(matches!(outcome, Ok(_) | Err(Error::Design(_))), "{outcome:?}");
    Ok(())
}

fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..3usize, select(&SCRAPS[..])), 1..5)
}

fn templates() -> impl Strategy<Value = &'static str> {
    select(gearwright::families().filter_map(gearwright::template).collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn damaged_designs(template in templates(), edits in edits()) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, damaged(template, &edits)).unwrap();
        is_answered(Design::read(&file))?;
    }

    #[test]
    fn damaged_tables(edits in edits()) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, damaged(include_str!("../../fixtures/feeder.csv"), &edits)).unwrap();
        let mut design = design("family=noncircular law=table center_distance=80 teeth=36 width=5");
        design.set(&format!("table='{}'", file.path().display())).unwrap();
        is_answered(Ok(design))?;
    }

    #[test]
    fn extreme_values(template in templates(), line in any::<Index>(), value in select(&EXTREMES[..])) {
        let settings = template.lines().filter_map(|line| line.trim_start_matches("# ").split_once(" = "));
        let keys: Vec<_> = settings.map(|(key, _)| key).collect();
        let mut design = Design::parse("extreme", template).unwrap();
        design.set(&format!("{}={value}", line.get(&keys))).unwrap();
        is_answered(Ok(design))?;
    }
}
