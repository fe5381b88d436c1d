//! The curves of a report as CSV: `<table>.csv` for a table's `samples`, and `<table>-<list>.csv`
//! for its other lists of rows.

use serde_json::{Map, Value};

use super::Report;

/// The name and the rows of each curve.
pub fn all(report: &Report) -> Vec<(String, Vec<&Map<String, Value>>)> {
    let mut curves = Vec::new();
    for (name, table) in report.root.as_object().into_iter().flatten() {
        for (list, rows) in table.as_object().into_iter().flatten() {
            let rows: Vec<_> = rows.as_array().into_iter().flatten().filter_map(Value::as_object).collect();
            if !rows.is_empty() {
                curves.push((
                    if list == "samples" { name.clone() } else { format!("{name}-{}", list.replace('_', "-")) },
                    rows,
                ));
            }
        }
    }
    curves
}

pub fn table(rows: &[&Map<String, Value>]) -> String {
    let head = rows[0].keys().cloned().collect::<Vec<_>>();
    let cells = rows
        .iter()
        .map(|row| row.values().map(|value| if value.is_null() { String::new() } else { value.to_string() }).collect());
    std::iter::once(head).chain(cells).map(|line: Vec<String>| line.join(",") + "\n").collect()
}
