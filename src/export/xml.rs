//! Text inside XML and HTML.

/// `text`, safe as content and inside quotes. Characters that XML cannot hold become spaces.
pub fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '<' | '>' | '&' | '"' | '\'' => format!("&#{};", u32::from(letter)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => " ".to_owned(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}

/// `values` with spaces between them.
pub fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    values.into_iter().map(|value| super::report::rounded(value).to_string()).collect::<Vec<_>>().join(" ")
}
