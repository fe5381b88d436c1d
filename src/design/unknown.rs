//! Explanations for keys that a family does not read.

use super::Fault;
use super::syntax::excerpt;

/// The last part of a dotted key.
fn leaf(key: &str) -> &str {
    key.rsplit('.').next().unwrap_or(key)
}

/// The most similar of `options`, if any is close enough to be a slip of the hand.
pub fn nearest<'a>(word: &str, options: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = excerpt(word);
    let likeness = |option: &str| {
        let part_of = word.len() >= 3 && (option.contains(&word) || word.contains(option));
        strsim::normalized_damerau_levenshtein(&word, option) + if part_of { 0.4 } else { 0.0 }
    };
    let scored = options.into_iter().map(|option| (likeness(option), option));
    scored.filter(|(score, _)| *score >= 0.55).min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, option)| option)
}

/// Why `key` is not among the `valid` keys of `family`. `others` are the families that read it.
pub fn explain(key: &str, family: &str, valid: &[String], others: &[&str]) -> Fault {
    let shown = excerpt(key);
    let listed = || format!("the keys here are {}", valid.join(", "));
    let namesakes: Vec<_> = valid.iter().map(String::as_str).filter(|valid| leaf(valid) == leaf(key)).collect();
    let message = format!("unknown key `{shown}`");
    match namesakes[..] {
        [only] if !only.contains('.') => {
            Fault::new(&[key], message, format!("`{only}` belongs at the top of the file, above the first [table]"))
        }
        [first, ..] => {
            let tables: Vec<_> = namesakes
                .iter()
                .filter_map(|key| key.rsplit_once('.'))
                .map(|(table, _)| format!("[{table}]"))
                .collect();
            let best = nearest(key, namesakes.iter().copied()).unwrap_or(first);
            let help =
                format!("in this design `{}` belongs in {}; did you mean `{best}`?", leaf(key), tables.join(" or "));
            Fault::new(&[key], message, help)
        }
        [] if !others.is_empty() => {
            let help = format!("it belongs to {}, so remove it; {}", others.join(" and "), listed());
            Fault::new(&[key], format!("the {family} family does not use `{shown}`"), help)
        }
        [] => {
            let best_leaf = nearest(leaf(key), valid.iter().map(|valid| leaf(valid)));
            let candidates = || valid.iter().map(String::as_str).filter(|valid| Some(leaf(valid)) == best_leaf);
            let best = nearest(key, candidates()).or_else(|| candidates().next());
            Fault::new(&[key], message, best.map_or_else(listed, |best| format!("did you mean `{best}`?")))
        }
    }
}
