//! A report as a short table for a terminal.

use std::fmt;

use serde_json::Value;

use super::Report;

/// Tables of the report that the summary leaves out.
const LEFT_OUT: [&str; 4] = ["design", "parts", "meshes", "rolling"];

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tables = vec![table("", self.parts()), table("", self.meshes())];
        tables.extend(self.tables().into_iter().map(|(name, figures)| table(&name, vec![(String::new(), figures)])));
        tables.retain(|table| !table.is_empty());
        out.write_str(&tables.join("\n"))
    }
}

impl Report {
    /// The summaries of named reports in one table, with a column for each.
    pub fn side_by_side(reports: &[(&str, &Self)]) -> String {
        let groups: Vec<_> = reports.iter().map(|(_, report)| report.groups()).collect();
        let mut titles: Vec<&String> = Vec::new();
        for (title, _) in groups.iter().flatten() {
            if !titles.contains(&title) {
                titles.push(title);
            }
        }
        let compared = |title: &String| {
            let column = |((name, _), groups): (&(&str, _), &Vec<(String, &'_ Value)>)| {
                (
                    (*name).to_owned(),
                    groups.iter().find(|group| group.0 == *title).map_or(Value::Null, |group| group.1.clone()),
                )
            };
            let columns: Vec<_> = reports.iter().zip(&groups).map(column).collect();
            table(title, columns.iter().map(|(name, figures)| (name.clone(), figures)).collect())
        };
        titles.into_iter().map(compared).filter(|table| !table.is_empty()).collect::<Vec<_>>().join("\n")
    }

    /// Each part, each mesh and each further table, under its title.
    pub(super) fn groups(&self) -> Vec<(String, &Value)> {
        [self.parts(), self.meshes(), self.tables()].concat()
    }

    pub(super) fn parts(&self) -> Vec<(String, &Value)> {
        self.root["parts"].as_object().into_iter().flatten().map(|(name, part)| (name.clone(), part)).collect()
    }

    pub(super) fn meshes(&self) -> Vec<(String, &Value)> {
        let name = |mesh: &Value| [0, 1].map(|body| mesh["bodies"][body].as_str().unwrap_or_default()).join("/");
        self.root["meshes"].as_array().into_iter().flatten().map(|mesh| (name(mesh), mesh)).collect()
    }

    pub(super) fn tables(&self) -> Vec<(String, &Value)> {
        let all = self.root.as_object().into_iter().flatten();
        all.filter(|(name, table)| table.is_object() && !LEFT_OUT.contains(&name.as_str()))
            .map(|(name, table)| (name.clone(), table))
            .collect()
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
