//! A report as a short table for a terminal.

use std::fmt;

use serde_json::Value;

use super::Report;

/// Tables of the report that the summary leaves out.
const LEFT_OUT: [&str; 4] = ["design", "parts", "meshes", "rolling"];

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self.root["parts"].as_object().into_iter().flatten();
        let mut tables = vec![table("", parts.map(|(name, part)| (name.clone(), part)).collect())];
        let named = |mesh: &Value| {
            format!("{}/{}", cell(&mesh["bodies"][0]).unwrap_or_default(), cell(&mesh["bodies"][1]).unwrap_or_default())
        };
        tables.push(table(
            "",
            self.root["meshes"].as_array().into_iter().flatten().map(|mesh| (named(mesh), mesh)).collect(),
        ));
        for (name, more) in
            self.root.as_object().into_iter().flatten().filter(|(name, _)| !LEFT_OUT.contains(&name.as_str()))
        {
            tables.push(table(name, vec![(String::new(), more)]));
        }
        tables.retain(|table| !table.is_empty());
        out.write_str(&tables.join("\n"))
    }
}

/// One row for each figure that any column has, or nothing if none has any.
fn table(title: &str, columns: Vec<(String, &Value)>) -> String {
    let mut keys: Vec<&String> = Vec::new();
    for (key, value) in columns.iter().filter_map(|(_, column)| column.as_object()).flatten() {
        if cell(value).is_some() && !keys.contains(&key) {
            keys.push(key);
        }
    }
    if keys.is_empty() {
        return String::new();
    }
    let line = |label: &str, cells: Vec<String>| {
        let padded = cells.iter().zip(&columns).map(|(cell, (name, _))| format!("  {cell:>0$}", name.len().max(12)));
        format!("{}\n", format!("{label:<30}{}", padded.collect::<String>()).trim_end())
    };
    let row = |key: &&String| {
        let cells = columns.iter().map(|(_, column)| cell(&column[key.as_str()]).unwrap_or_default()).collect();
        line(&format!("  {}", key.replace('_', " ")), cells)
    };
    line(title, columns.iter().map(|(name, _)| name.clone()).collect()) + &keys.iter().map(row).collect::<String>()
}

/// A single figure as text; `None` for lists and tables.
fn cell(value: &Value) -> Option<String> {
    match value {
        Value::String(word) => Some(word.clone()),
        Value::Bool(flag) => Some(if *flag { "yes" } else { "no" }.to_owned()),
        Value::Number(number) => Some(match number.as_f64()? {
            tiny if tiny != 0.0 && tiny.abs() < 1e-3 => format!("{tiny:.2e}"),
            large if large.abs() >= 1e4 => format!("{large:.0}"),
            number => ((number * 1e4).round() / 1e4).to_string(),
        }),
        _ => None,
    }
}
