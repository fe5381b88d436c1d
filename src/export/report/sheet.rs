//! Groups of figures laid out side by side, for the terminal and for the page.

use super::groups::{FigureValue, Group};
use super::tree::{Report, field};
use crate::assembly::{Figure, Figures, Unit};

/// A table with a row for each single figure that any of its columns has.
pub struct Sheet<'a> {
    pub title: String,
    pub headings: Vec<String>,
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    name: &'a str,
    pub label: String,
    /// For each column.
    pub cells: Vec<Option<&'a Figure>>,
}

pub struct Column<'a> {
    pub heading: String,
    /// `None` leaves it blank.
    pub figures: Option<&'a Figures>,
}

impl<'a> Sheet<'a> {
    /// `None` if it would have no rows.
    pub(super) fn new(title: &str, columns: Vec<Column<'a>>) -> Option<Self> {
        let mut rows: Vec<Row> = Vec::new();
        for (name, figure) in columns.iter().filter_map(|column| column.figures).flat_map(Figures::iter) {
            let is_single = FigureValue::of(figure).is_some();
            if is_single && rows.iter().all(|row| row.name != name) {
                let cells = columns.iter().map(|column| field(column.figures?, name)).collect();
                rows.push(Row { name, label: label(name, figure), cells });
            }
        }
        let headings = columns.into_iter().map(|column| column.heading).collect();
        (!rows.is_empty()).then(|| Self { title: title.to_owned(), headings, rows })
    }

    fn of_groups(title: &str, groups: Vec<Group<'a>>) -> Option<Self> {
        let column = |group: Group<'a>| Column { heading: group.title, figures: Some(group.figures) };
        Self::new(title, groups.into_iter().map(column).collect())
    }
}

impl Report {
    /// One sheet of the parts, one of the meshes, and one for each further table.
    pub(in crate::export) fn sheets(&self) -> Vec<Sheet<'_>> {
        let mut sheets = vec![Sheet::of_groups("parts", self.parts()), Sheet::of_groups("meshes", self.meshes())];
        for table in self.tables() {
            let column = Column { heading: String::new(), figures: Some(table.figures) };
            sheets.push(Sheet::new(&table.title, vec![column]));
        }
        sheets.into_iter().flatten().collect()
    }
}

/// A figure's `name` in words, with its unit: `tip diameter (mm)`.
pub fn label(name: &str, figure: &Figure) -> String {
    let words = name.replace('_', " ");
    let symbol = match figure {
        Figure::Quantity { unit, .. } if *unit != Unit::Ratio => unit.symbol(),
        _ => None,
    };
    symbol.map(|symbol| format!("{words} ({symbol})")).unwrap_or(words)
}
