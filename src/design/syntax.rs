//! TOML and `KEY=VALUE` settings to a flat list of dotted keys that remember where they stood.

use serde_json::Value;
use toml_edit::{Document, Item, TableLike, TomlError};

use super::length::{self, Units};
use crate::error::{DesignError, Error};

/// The most characters of a user's text that a message repeats.
const MAX_EXCERPT: usize = 100;
/// The most keys, tables and items of lists in one design. A train of eight stages with every key has fewer.
pub const MAX_KEYS: usize = 5000;
/// Starts the lines round text that was copied from Markdown.
pub const CODE_FENCE: &str = "```";

/// The one list of tables. Its keys are those such as `stage.0.teeth`.
pub const STAGE: &str = "stage";

/// One key and its value.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Dotted, in its standard spelling.
    pub key: String,
    pub value: Value,
    /// `None` for a setting.
    pub line: Option<usize>,
    /// The line or the setting as the user wrote it.
    text: String,
}

impl Entry {
    /// An error that shows where the entry stands and what is written there.
    pub fn error(&self, file: &str, message: String, help: String) -> DesignError {
        let place = match self.line {
            Some(line) => format!("{file}:{line}  {}", self.text),
            None => format!("--set {}", self.text),
        };
        DesignError { key: Some(self.key.clone()), line: self.line, ..DesignError::new(message, place, help) }
    }
}

/// Whether the dotted `key` stands in `table`, at any depth.
pub fn is_inside(key: &str, table: &str) -> bool {
    key.strip_prefix(table).is_some_and(|rest| rest.starts_with('.'))
}

/// The standard spelling of a key or a word: letter case, `centre` and hyphens do not matter.
pub fn standard(word: &str) -> String {
    word.trim().to_lowercase().replace("centre", "center").replace(['-', ' '], "_")
}

/// The entries of a design file.
pub fn parse(file: &str, text: &str) -> Result<Vec<Entry>, Error> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    refuse_excess(file, &text)?;
    let lines = Lines::new(&text);
    let document = Document::parse(text.as_str()).map_err(|error| not_toml(file, &lines, &error))?;
    let mut entries = Vec::new();
    flatten("", document.as_table(), &mut |key, value, offset| {
        let line = lines.at(offset);
        entries.push(Entry { key, value, line: Some(line.number), text: line.text });
    });
    entries.sort_by_key(|entry| entry.line);
    let mut seen = std::collections::HashSet::new();
    if let Some(again) = entries.iter().find(|entry| !seen.insert(&entry.key)) {
        let help = "letter case and `centre` for `center` make no difference; keep one of the two";
        return Err(again.error(file, format!("`{}` is given twice", again.key), help.to_owned()).into());
    }
    Ok(entries)
}

/// Refuses too many keys by their marks alone, since parsing takes hundreds of bytes for each.
fn refuse_excess(place: &str, text: &str) -> Result<(), Error> {
    let code = text.lines().filter_map(|line| line.split('#').next());
    if code.flat_map(|line| line.matches(['=', ',', '['])).count() > MAX_KEYS {
        Err(too_many_keys(place))
    } else {
        Ok(())
    }
}

pub fn too_many_keys(place: &str) -> Error {
    let help =
        format!("it may have {MAX_KEYS} keys, tables and items of lists; a long ratio law goes into a `table` file");
    DesignError::new("the design is too long", place, help).into()
}

fn not_toml(file: &str, lines: &Lines, error: &TomlError) -> DesignError {
    let Line { number, text } = lines.at(error.span().map_or(0, |span| span.start));
    let key = text.split_once('=').map(|(key, _)| standard(key));
    let message = format!("the design is not valid TOML: {}", error.message().trim());
    let place = format!("{file}:{number}  {text}");
    DesignError { key, line: Some(number), ..DesignError::new(message, place, syntax_help(&text)) }
}

/// The entries that `KEY=VALUE` stands for: several if the value is an inline table.
pub fn parse_setting(setting: &str) -> Result<Vec<Entry>, Error> {
    let (key, value) = setting.split_once('=').unwrap_or_default();
    let value = value.trim();
    if key.trim().is_empty() || value.is_empty() {
        let place = format!("--set {}", excerpt(setting));
        let help = "write KEY=VALUE, such as module=2, teeth=20,40 or wheel.bore=10";
        return Err(DesignError::new("a setting needs a key and a value", place, help).into());
    }
    refuse_excess(&format!("--set {}", excerpt(setting)), value)?;
    let key = key.split('.').map(standard).collect::<Vec<_>>().join(".");
    let mut entries = Vec::new();
    let mut add = |key, value, _| entries.push(Entry { key, value, line: None, text: excerpt(setting) });
    match value.parse::<toml_edit::Value>() {
        Ok(value) => add_item(key, &Item::Value(value), 0, &mut add),
        Err(_) => add(key, unquoted(value), 0),
    }
    Ok(entries)
}

/// A value written the short way: a list without brackets, or a word without quotes.
fn unquoted(text: &str) -> Value {
    if let Some(list) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        return list.split(',').map(unquoted_item).collect();
    }
    // A comma inside parentheses belongs to a formula.
    let is_list = text.contains(',') && !text.contains('(');
    if is_list { text.split(',').map(unquoted_item).collect() } else { unquoted_item(text) }
}

/// A TOML value, a number that TOML does not allow (`.5`), or else a word.
fn unquoted_item(text: &str) -> Value {
    let text = text.trim();
    if let Ok(value) = text.parse::<toml_edit::Value>() {
        return plain(&value);
    }
    match text.parse::<f64>() {
        Ok(number) if number.is_finite() => number.into(),
        _ => text.into(),
    }
}

/// Calls `add` with the dotted key, the value and the byte offset of each value in `table`.
fn flatten(prefix: &str, table: &dyn TableLike, add: &mut impl FnMut(String, Value, usize)) {
    for (name, item) in table.iter() {
        let key = format!("{prefix}{}", standard(name));
        let offset = table.key(name).and_then(|key| key.span()).map_or(0, |span| span.start);
        add_item(key, item, offset, add);
    }
}

/// The same for one `item` of this `key`, which may be a table.
fn add_item(key: String, item: &Item, offset: usize, add: &mut impl FnMut(String, Value, usize)) {
    match (item.as_table_like(), stages(item).filter(|_| key == STAGE)) {
        (Some(inner), _) => flatten(&format!("{key}."), inner, add),
        (None, Some(stages)) => {
            for (index, stage) in stages.into_iter().enumerate() {
                flatten(&format!("{key}.{index}."), stage, add);
                // A stage that has only the defaults still counts.
                if stage.is_empty() {
                    add(format!("{key}.{index}"), Value::Null, offset);
                }
            }
        }
        (None, None) => add(key, item.as_value().map_or(Value::Null, plain), offset),
    }
}

/// The tables of `item`, if it is a list of them.
fn stages(item: &Item) -> Option<Vec<&dyn TableLike>> {
    match item.as_array_of_tables() {
        Some(tables) => Some(tables.iter().map(|table| table as &dyn TableLike).collect()),
        None => item.as_array()?.iter().map(|value| Some(value.as_inline_table()? as &dyn TableLike)).collect(),
    }
}

/// NaN, infinity, dates and tables inside lists become null, which no key accepts.
fn plain(value: &toml_edit::Value) -> Value {
    match value {
        toml_edit::Value::String(word) => word.value().as_str().into(),
        toml_edit::Value::Integer(number) => (*number.value()).into(),
        toml_edit::Value::Float(number) => (*number.value()).into(),
        toml_edit::Value::Boolean(flag) => (*flag.value()).into(),
        toml_edit::Value::Array(items) => items.iter().map(plain).collect(),
        _ => Value::Null,
    }
}

/// Advice for a line that is not TOML, naming the usual causes.
fn syntax_help(line: &str) -> String {
    if line.starts_with(CODE_FENCE) {
        return "this is a Markdown code fence; remove it and the one that closes it".to_owned();
    }
    if let Some(space) = line.split('#').next().unwrap_or_default().chars().find(is_foreign_space) {
        return format!("the line holds a special space (U+{:04X}); type a plain one", u32::from(space));
    }
    let (key, value) = line.split_once('=').unwrap_or_default();
    let key = key.trim();
    let value = value.split('#').next().unwrap_or_default().trim();
    let general = "each key stands once, on a line such as `module = 2`, `teeth = [20, 40]` or `hand = \"left\"`";
    decimal_comma_help(key, value)
        .or_else(|| inch_help(key, value))
        .or_else(|| number_help(key, value))
        .or_else(|| word_help(key, value))
        .unwrap_or_else(|| general.to_owned())
}

/// Whether `letter` looks like a space but is none to TOML, as the no-break space of web pages is.
fn is_foreign_space(letter: &char) -> bool {
    letter.is_whitespace() && !letter.is_ascii()
}

fn decimal_comma_help(key: &str, value: &str) -> Option<String> {
    let value = value.replace(' ', "");
    let (whole, fraction) = value.split_once(',')?;
    let decimal = format!("{whole}.{fraction}");
    decimal.parse::<f64>().ok()?;
    let list = format!("[{whole}, {fraction}]");
    Some(format!("a decimal comma is ambiguous: write `{key} = {decimal}` for one number, or `{key} = {list}` for two"))
}

/// For inches or a fraction without quotes.
fn inch_help(key: &str, value: &str) -> Option<String> {
    let in_inches = format!("{} in", value.trim_end_matches(|last: char| !last.is_ascii_digit()));
    let is_inches = length::parse(value).map_or(value.contains('/'), |(_, units)| units == Units::Inches);
    (is_inches && length::parse(&in_inches).is_some())
        .then(|| format!("a unit needs quotes: `{key} = \"{in_inches}\"`"))
}

/// For a number with a unit after it, or with no digit before its point.
fn number_help(key: &str, value: &str) -> Option<String> {
    let digits = value.trim_end_matches(|last: char| !last.is_ascii_digit());
    let number: f64 = digits.parse().ok()?;
    let is_at_fault = digits != value || value.starts_with('.');
    is_at_fault.then(|| format!("write the plain number, in mm or degrees: `{key} = {number}`"))
}

/// For a word without quotes, or with those of a word processor.
fn word_help(key: &str, value: &str) -> Option<String> {
    if !value.starts_with(|first: char| first.is_alphabetic() || "“”„‘’".contains(first)) {
        return None;
    }
    let word = value.trim_matches(|letter: char| !letter.is_alphanumeric());
    Some(match word.to_lowercase().as_str() {
        flag @ ("true" | "false") => format!("write `{key} = {flag}`"),
        _ => format!("words need straight quotes: `{key} = \"{word}\"`"),
    })
}

/// `text` made fit to show on one line of a terminal.
pub fn excerpt(text: &str) -> String {
    text.trim().chars().take(MAX_EXCERPT).map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

struct Line {
    /// Counted from 1.
    number: usize,
    text: String,
}

struct Lines<'a> {
    text: &'a str,
    /// The byte offset of each line.
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { text, starts }
    }

    /// The line that holds the byte `offset`.
    fn at(&self, offset: usize) -> Line {
        let number = self.starts.partition_point(|&start| start <= offset);
        let start = self.starts[number - 1];
        let end = self.starts.get(number).copied().unwrap_or(self.text.len());
        Line { number, text: excerpt(&self.text[start..end]) }
    }
}
