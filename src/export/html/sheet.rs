//! What `sheet.js` shows: the warnings, the data sheet and the curves.

use serde_json::{Value, json};

use crate::export::curves::{self, Curve};
use crate::export::report::{Report, Sheet, label};

pub fn data(report: &Report) -> Value {
    json!({
        "warnings": report.warnings().collect::<Vec<_>>(),
        "sheets": report.sheets().iter().map(sheet).collect::<Value>(),
        "design": report.design(),
        "curves": curves::all(report).iter().map(curve).collect::<Value>(),
    })
}

fn sheet(sheet: &Sheet) -> Value {
    let rows: Value = sheet.rows.iter().map(|row| json!({ "label": row.label, "cells": row.cells })).collect();
    json!({ "title": sheet.title, "headings": sheet.headings, "rows": rows })
}

fn curve(curve: &Curve) -> Value {
    let column = |(name, figure)| json!({ "name": name, "label": label(name, figure) });
    json!({ "name": curve.name, "columns": curve.columns().map(column).collect::<Value>(), "rows": curve.rows })
}
