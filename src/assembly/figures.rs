//! Named figures for the report.

/// Named figures for the report, in the order in which they are shown.
pub type Figures = serde_json::Map<String, serde_json::Value>;

/// Builds [`Figures`] from `"name": value` pairs.
macro_rules! figures {
    ($($name:literal: $value:expr),* $(,)?) => {
        $crate::assembly::Figures::from_iter([$(($name.to_owned(), serde_json::json!($value))),*])
    };
}
pub(crate) use figures;
