//! Damaged designs, settings, formulas, tables and requests: each is built or refused, and nothing panics.
//!
//! `PROPTEST_CASES` sets how many of each are tried.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use gearwright::{Design, Error, Model};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::command_line::command;
use crate::common::*;

const SCRAPS: [&str; 26] = [
    "",
    "\n",
    "-",
    ".",
    ",",
    ";",
    "\"",
    "[",
    "]",
    "=",
    "0",
    "e9",
    "nan",
    "é",
    "\0",
    "\t",
    "{",
    "}",
    "(",
    ")",
    "/",
    " ",
    "\\",
    "in",
    "^",
    "99999999999",
];
const SMALL_PAIR: &str = "family=involute module=2 teeth=17,19 width=5";
const SMALL_OVALS: &str = "family=noncircular center_distance=40 teeth=19 width=5 helix_angle=0";
const SETTINGS: [&str; 10] = [
    "width=1 1/4 in",
    "width=0.375in",
    "wheel.bore=\"3/8 in\"",
    "backlash=1.5e-1 mm",
    "teeth.1=23",
    "shift=[0.2, auto]",
    "wheel.hub={ diameter = 12, length = \"1/4 in\" }",
    "units=inch",
    "stage.0.teeth=20,30",
    "rating={ pinion_torque = 2, speed = 100 }",
];

type Edits = Vec<(Index, usize, &'static str)>;

fn damaged(text: &str, edits: &Edits) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (place, length, scrap) in edits {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..(start + length).min(bytes.len()), scrap.bytes());
    }
    bytes
}

fn is_answered(design: Result<Design, Error>) -> Result<(), TestCaseError> {
    let outcome = design.and_then(|design| Model::build(&design));
    prop_assert!(matches!(outcome, Ok(_) | Err(Error::Design(_))), "{outcome:?}");
    Ok(())
}

fn edits() -> impl Strategy<Value = Edits> {
    prop::collection::vec((any::<Index>(), 0..3usize, select(&SCRAPS[..])), 1..5)
}

fn templates() -> impl Strategy<Value = &'static str> {
    select(gearwright::families().filter_map(gearwright::template).collect::<Vec<_>>())
}

fn damaged_text(text: &str, edits: &Edits) -> String {
    String::from_utf8_lossy(&damaged(text, edits)).into_owned()
}

fn with_setting(words: &str, setting: &str) -> Result<Design, Error> {
    design(words).set(setting).cloned()
}

/// Well formed, but with poles, roots of negative numbers and the like.
fn formulas() -> impl Strategy<Value = String> {
    let atoms =
        select(&["phi", "pi", "0", "1", "2", "0.3", "1e308", "cos(phi)", "sin(2*phi)"][..]).prop_map(String::from);
    let functions = select(&["sin", "tan", "acos", "sinh", "exp", "ln", "sqrt", "abs", "-"][..]);
    let term = atoms.prop_recursive(4, 12, 2, move |inner| {
        prop_oneof![
            (functions.clone(), inner.clone()).prop_map(|(function, argument)| format!("{function}({argument})")),
            (inner.clone(), select(&['+', '-', '*', '/', '^'][..]), inner)
                .prop_map(|(a, sign, b)| format!("({a}{sign}{b})")),
        ]
    });
    term.prop_map(|term| format!("1 + 0.1 * {term}"))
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
    fn damaged_settings_and_lengths(setting in select(&SETTINGS[..]), edits in edits()) {
        is_answered(with_setting(SMALL_PAIR, &damaged_text(setting, &edits)))?;
    }

    #[test]
    fn damaged_formulas(edits in edits()) {
        let formula = damaged_text("1 + 0.2*cos(phi)^3 - sin(2*phi)/10", &edits);
        is_answered(with_setting(&format!("{SMALL_OVALS} law=formula"), &format!("formula={formula}")))?;
    }

    #[test]
    fn wild_formulas(formula in formulas()) {
        is_answered(with_setting(&format!("{SMALL_OVALS} law=formula"), &format!("formula={formula}")))?;
    }

    #[test]
    fn damaged_tables(edits in edits()) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, damaged(include_str!("../../fixtures/feeder.csv"), &edits)).unwrap();
        let mut design = design("family=noncircular law=table center_distance=80 teeth=36 width=5");
        design.set(&format!("table='{}'", file.path().display())).unwrap();
        is_answered(Ok(design))?;
    }
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().unwrap();
        self.0.wait().unwrap();
    }
}

/// The status of the answer, and its body.
fn post(host: &str, path: &str, body: &[u8]) -> (String, String) {
    let head =
        format!("POST {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len());
    let mut stream = TcpStream::connect(host).unwrap();
    stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
    let mut answer = Vec::new();
    stream.read_to_end(&mut answer).unwrap();
    let answer = String::from_utf8_lossy(&answer);
    (answer.split(' ').nth(1).unwrap().to_owned(), answer.split_once("\r\n\r\n").unwrap().1.to_owned())
}

#[test]
fn damaged_requests() {
    let mut server = Server(command(root(), "serve").stdout(Stdio::piped()).spawn().unwrap());
    let mut greeting = String::new();
    BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut greeting).unwrap();
    let host = greeting.split('/').nth(2).unwrap();

    let cases = (select(&["/build", "/download"][..]), select(&SETTINGS[..]), edits(), any::<bool>());
    let outcome = TestRunner::new(seeded(100)).run(&cases, |(path, setting, edits, stays_json)| {
        let setting = if stays_json { damaged_text(setting, &edits) } else { setting.to_owned() };
        let settings: Vec<_> = SMALL_PAIR.split(' ').chain([setting.as_str()]).collect();
        let request = json!({ "settings": settings, "format": "dxf", "part": "wheel" }).to_string();
        let (status, body) =
            post(host, path, &if stays_json { request.into_bytes() } else { damaged(&request, &edits) });
        let error = serde_json::from_str::<Value>(&body).unwrap_or_default()["error"].take();
        let is_built_or_refused = status == "200" && (error.is_null() || error["help"].is_string());
        prop_assert!(is_built_or_refused || (status == "400" && !stays_json), "{status}: {error}");
        Ok(())
    });
    outcome.unwrap();
}
