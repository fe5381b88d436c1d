//! The report's `units` table. It maps the pattern of each quantity's path to its unit's symbol.
//!
//! In a pattern, `*` stands for the name of a part or the index of a row. All items of a vector
//! or a matrix have the pattern of the whole.

use std::collections::HashMap;

use rustc_hash::FxHashSet;

use super::tree::field;
use crate::assembly::{Figure, Figures, Unit};

/// The name of the table.
pub const UNITS: &str = "units";

/// Adds the table to `root`.
pub fn list(root: &mut Figures) {
    let mut table = Figures::new();
    let mut listed = FxHashSet::default();
    visit_root(root, &mut |pattern, unit| {
        if let Some(symbol) = unit.symbol()
            && !listed.contains(pattern)
        {
            listed.insert(pattern.to_owned());
            table.add(pattern, symbol);
        }
    });
    root.add(UNITS, table);
}

/// Gives the quantities in `root` the units that its table names, if it has one.
pub fn restore(root: &mut Figures) {
    let Some(Figure::Table(table)) = field(root, UNITS) else { return };
    let mut units = HashMap::new();
    for (pattern, symbol) in table.iter() {
        if let Figure::Word(symbol) = symbol {
            units.insert(pattern.to_owned(), Unit::from_symbol(symbol));
        }
    }
    visit_root(root, &mut |pattern, unit| *unit = units.get(pattern).copied().unwrap_or(Unit::Unstated));
}

/// It is called with the pattern and the unit of every quantity.
type Visitor<'a> = dyn FnMut(&str, &mut Unit) + 'a;

fn visit_root(root: &mut Figures, visitor: &mut Visitor) {
    root.iter_mut().for_each(|(name, figure)| visit(figure, &mut name.to_owned(), visitor));
}

fn visit_table(table: &mut Figures, pattern: &mut String, visitor: &mut Visitor) {
    for (name, figure) in table.iter_mut() {
        let step = if pattern == "parts" { "*" } else { name };
        one_step_down(pattern, step, |pattern| visit(figure, pattern, visitor));
    }
}

fn visit(figure: &mut Figure, pattern: &mut String, visitor: &mut Visitor) {
    match figure {
        Figure::Quantity { unit, .. } => visitor(pattern, unit),
        Figure::List(items) => items.iter_mut().for_each(|item| visit(item, pattern, visitor)),
        Figure::Rows(rows) => {
            one_step_down(pattern, "*", |pattern| rows.iter_mut().for_each(|row| visit_table(row, pattern, visitor)));
        }
        Figure::Table(table) => visit_table(table, pattern, visitor),
        Figure::Count(_) | Figure::Flag(_) | Figure::Word(_) | Figure::Missing => {}
    }
}

/// Adds a `step` to `pattern` while `work` is done.
fn one_step_down(pattern: &mut String, step: &str, work: impl FnOnce(&mut String)) {
    let length = pattern.len();
    pattern.push('.');
    pattern.push_str(step);
    work(pattern);
    pattern.truncate(length);
}
