//! TOML and `KEY=VALUE` settings to a flat list of dotted keys that remember where they stood.

use serde_json::Value;
use toml_edit::{Document, TableLike};

use crate::error::{DesignError, Error};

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
    let lines = Lines::new(&text);
    let document = Document::parse(text.as_str()).map_err(|error| {
        let (line, content) = lines.at(error.span().map_or(0, |span| span.start));
        let key = content.split_once('=').map(|(key, _)| standard(key));
        let (message, place) = (error.message().trim(), format!("{file}:{line}  {content}"));
        let error = DesignError::new(format!("the design is not valid TOML: {message}"), place, syntax_help(&content));
        DesignError { line: Some(line), key, ..error }
    })?;
    let mut entries = Vec::new();
    flatten("", document.as_table(), &mut |key, value, offset| {
        let (line, text) = lines.at(offset);
        entries.push(Entry { key, value, line: Some(line), text });
    });
    entries.sort_by_key(|entry| entry.line);
    let mut seen = std::collections::HashSet::new();
    if let Some(again) = entries.iter().find(|entry| !seen.insert(&entry.key)) {
        let help = "letter case and `centre` for `center` make no difference; keep one of the two";
        return Err(again.error(file, format!("`{}` is given twice", again.key), help.to_owned()).into());
    }
    Ok(entries)
}

/// The entries that `KEY=VALUE` stands for: several if the value is an inline table.
pub fn parse_setting(setting: &str) -> Result<Vec<Entry>, Error> {
    let halves = setting.split_once('=').map(|(key, value)| (key.trim(), value.trim()));
    let Some((key, value)) = halves.filter(|(key, value)| !key.is_empty() && !value.is_empty()) else {
        let help = "write KEY=VALUE, such as module=2, teeth=20,40 or wheel.bore=10";
        return Err(
            DesignError::new("a setting needs a key and a value", format!("--set {}", excerpt(setting)), help).into()
        );
    };
    let key = key.split('.').map(standard).collect::<Vec<_>>().join(".");
    let mut entries = Vec::new();
    let mut add = |key, value, _| entries.push(Entry { key, value, line: None, text: excerpt(setting) });
    match value.parse::<toml_edit::Value>() {
        Ok(toml_edit::Value::InlineTable(table)) => flatten(&format!("{key}."), &table, &mut add),
        Ok(value) => add(key, plain(&value), 0),
        Err(_) => add(key, unquoted(value), 0),
    }
    Ok(entries)
}

/// A value written the short way: a list without brackets, or a word without quotes.
fn unquoted(text: &str) -> Value {
    let item = |text: &str| match (text.trim().parse::<toml_edit::Value>(), text.trim().parse::<f64>()) {
        (Ok(value), _) => plain(&value),
        (_, Ok(number)) if number.is_finite() => number.into(),
        _ => text.trim().into(),
    };
    let listed = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    // A comma inside parentheses belongs to a formula.
    match listed.is_some() || (text.contains(',') && !text.contains('(')) {
        true => listed.unwrap_or(text).split(',').map(item).collect(),
        false => item(text),
    }
}

fn flatten(prefix: &str, table: &dyn TableLike, add: &mut impl FnMut(String, Value, usize)) {
    for (name, item) in table.iter() {
        let key = format!("{prefix}{}", standard(name));
        let offset = table.key(name).and_then(|key| key.span()).map_or(0, |span| span.start);
        match item.as_table_like() {
            Some(inner) => flatten(&format!("{key}."), inner, add),
            None => add(key, item.as_value().map_or(Value::Null, plain), offset),
        }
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
    let (key, value) = line.split_once('=').map_or(("", ""), |(key, value)| (key.trim(), value));
    let value = value.split('#').next().unwrap_or_default().trim();
    let number = value.trim_end_matches(|c: char| !c.is_ascii_digit());
    if value.contains(',') && value.replacen(',', ".", 1).replace(' ', "").parse::<f64>().is_ok() {
        let (decimal, list) = (value.replace(',', ".").replace(' ', ""), value.replace(' ', "").replace(',', ", "));
        format!("a decimal comma is ambiguous: write `{key} = {decimal}` for one number, or `{key} = [{list}]` for two")
    } else if let (Ok(number), true) = (number.parse::<f64>(), number != value || value.starts_with('.')) {
        format!("write the plain number, in mm or degrees: `{key} = {number}`")
    } else if value.starts_with(|c: char| c.is_alphabetic() || "“”„‘’".contains(c)) {
        let word = value.trim_matches(|c: char| !c.is_alphanumeric());
        match word.to_lowercase().as_str() {
            flag @ ("true" | "false") => format!("write `{key} = {flag}`"),
            _ => format!("words need straight quotes: `{key} = \"{word}\"`"),
        }
    } else {
        "each key stands once, on a line such as `module = 2`, `teeth = [20, 40]` or `hand = \"left\"`".to_owned()
    }
}

/// `text` made fit to show on one line of a terminal.
pub fn excerpt(text: &str) -> String {
    text.trim().chars().take(100).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { text, starts }
    }

    /// The number and the text of the line that holds the byte `offset`.
    fn at(&self, offset: usize) -> (usize, String) {
        let line = self.starts.partition_point(|&start| start <= offset);
        let end = self.starts.get(line).copied().unwrap_or(self.text.len());
        (line, excerpt(&self.text[self.starts[line - 1]..end]))
    }
}
