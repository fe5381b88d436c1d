//! Named figures for the report, each with its unit.
//!
//! They are only for showing, so none can be looked up by its name. A dimension that is needed
//! again belongs in a struct.

use std::borrow::Cow;

use super::Unit;

/// One value of the report. A bare `f64` does not convert into one: it needs its unit.
#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    /// Made by [`Figure::new`] and its shorthands.
    Quantity {
        value: f64,
        unit: Unit,
    },
    /// Wide enough for any whole number of a stored report.
    Count(i128),
    Flag(bool),
    Word(String),
    /// A vector, or a matrix as the list of its rows.
    List(Vec<Figure>),
    /// Tables of one layout, such as the samples of a curve.
    Rows(Vec<Figures>),
    Table(Figures),
    /// It has no value here.
    Missing,
}

impl Figure {
    /// A quantity that is shown in `unit`. Angles are always given in radians; all else is given in `unit`.
    pub fn new(value: f64, unit: Unit) -> Self {
        let value = if unit == Unit::Degree { value.to_degrees() } else { value };
        Self::Quantity { value, unit }
    }

    pub fn length(mm: f64) -> Self {
        Self::new(mm, Unit::Millimetre)
    }

    /// An angle that is shown in degrees.
    pub fn angle(radians: f64) -> Self {
        Self::new(radians, Unit::Degree)
    }

    pub fn ratio(value: f64) -> Self {
        Self::new(value, Unit::Ratio)
    }

    /// Several quantities of one `unit`.
    pub fn vector(values: impl IntoIterator<Item = f64>, unit: Unit) -> Self {
        Self::List(values.into_iter().map(|value| Self::new(value, unit)).collect())
    }

    /// The same with only this many `decimals` of its unit, where more would be a solver's noise.
    pub fn rounded(mut self, decimals: i32) -> Self {
        if let Self::Quantity { value, .. } = &mut self {
            let scale = 10f64.powi(decimals);
            *value = (*value * scale).round() / scale;
        }
        self
    }
}

impl From<usize> for Figure {
    fn from(count: usize) -> Self {
        Self::Count(count as i128)
    }
}

impl From<bool> for Figure {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<&str> for Figure {
    fn from(word: &str) -> Self {
        Self::Word(word.to_owned())
    }
}

impl From<Figures> for Figure {
    fn from(table: Figures) -> Self {
        Self::Table(table)
    }
}

impl FromIterator<Figures> for Figure {
    fn from_iter<I: IntoIterator<Item = Figures>>(rows: I) -> Self {
        Self::Rows(rows.into_iter().collect())
    }
}

/// Figures under different names, in the order in which they are shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figures(Vec<(Cow<'static, str>, Figure)>);

impl Figures {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: &str, figure: impl Into<Figure>) {
        self.0.push((name.to_owned().into(), figure.into()));
    }

    pub fn extend(&mut self, more: Self) {
        self.0.extend(more.0);
    }

    /// The same figures under other names.
    pub fn renamed(&self, name: impl Fn(&str) -> String) -> Self {
        self.iter().map(|(own, figure)| (name(own), figure.clone())).collect()
    }

    /// The same as those of one `gear` among others, such as `wheel_teeth`.
    pub fn prefixed(&self, gear: &str) -> Self {
        self.renamed(|name| format!("{gear}_{name}"))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &Figure)> {
        self.0.iter().map(|(name, figure)| (&**name, figure))
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (&str, &mut Figure)> {
        self.0.iter_mut().map(|(name, figure)| (&**name, figure))
    }
}

impl<Name: Into<Cow<'static, str>>> FromIterator<(Name, Figure)> for Figures {
    fn from_iter<I: IntoIterator<Item = (Name, Figure)>>(named: I) -> Self {
        Self(named.into_iter().map(|(name, figure)| (name.into(), figure)).collect())
    }
}

/// Builds [`Figures`] from `"name": figure` pairs.
macro_rules! figures {
    ($($name:literal: $figure:expr),* $(,)?) => {
        $crate::assembly::Figures::from_iter([$(($name, $crate::assembly::Figure::from($figure))),*])
    };
}
pub(crate) use figures;
