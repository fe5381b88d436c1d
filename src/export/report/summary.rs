//! A report as short tables for a terminal.

use std::fmt;

use super::groups::{FigureValue, Group};
use super::sheet::{Column, Sheet};
use super::tree::Report;

/// In characters.
const LABEL_WIDTH: usize = 32;
const LEAST_COLUMN_WIDTH: usize = 12;

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tables: Vec<_> = self.sheets().iter().map(table).collect();
        out.write_str(&tables.join("\n"))
    }
}

impl Report {
    /// The summaries of named reports in one table, with a column for each.
    pub fn side_by_side(reports: &[(&str, &Self)]) -> String {
        let mut titles = Vec::new();
        for Group { title, .. } in reports.iter().flat_map(|(_, report)| report.groups()) {
            if !titles.contains(&title) {
                titles.push(title);
            }
        }
        let mut tables = Vec::new();
        for title in &titles {
            let columns = reports.iter().map(|(name, report)| report.column(name, title)).collect();
            tables.extend(Sheet::new(title, columns).as_ref().map(table));
        }
        tables.join("\n")
    }

    /// Its group of this `title` as a column, which is blank if it has no such group.
    fn column(&self, heading: &str, title: &str) -> Column<'_> {
        let group = self.groups().into_iter().find(|group| group.title == title);
        Column { heading: heading.to_owned(), figures: group.map(|group| group.figures) }
    }
}

fn table(sheet: &Sheet) -> String {
    let mut text = line(&sheet.title, &sheet.headings, sheet);
    for row in &sheet.rows {
        let values = row.cells.iter().map(|figure| figure.and_then(FigureValue::of));
        let cells: Vec<_> = values.map(|value| value.map(cell).unwrap_or_default()).collect();
        text += &line(&format!("  {}", row.label), &cells, sheet);
    }
    text
}

fn line(label: &str, cells: &[String], sheet: &Sheet) -> String {
    let mut line = format!("{label:<LABEL_WIDTH$}");
    for (cell, heading) in cells.iter().zip(&sheet.headings) {
        let width = heading.len().max(LEAST_COLUMN_WIDTH);
        line += &format!("  {cell:>width$}");
    }
    format!("{}\n", line.trim_end())
}

/// `value` in few digits.
fn cell(value: FigureValue) -> String {
    match value {
        FigureValue::Number(tiny) if tiny != 0.0 && tiny.abs() < 1e-3 => format!("{tiny:.2e}"),
        FigureValue::Number(large) if large.abs() >= 1e4 => format!("{large:.0}"),
        FigureValue::Number(number) => ((number * 1e4).round() / 1e4).to_string(),
        FigureValue::Count(count) => count.to_string(),
        FigureValue::Flag(flag) => if flag { "yes" } else { "no" }.to_owned(),
        FigureValue::Word(word) => word,
    }
}
