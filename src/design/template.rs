//! The commented design that `gearwright new` prints.

use crate::key::Key;

/// The column at which comments start, where the line leaves room.
const COMMENT_COLUMN: usize = 26;

/// The keys that a new design shows, each with its example as the value.
#[derive(Clone, Copy)]
pub struct Template {
    /// A sentence that says what the family makes.
    pub title: &'static str,
    /// Together they make a design that works.
    pub set: &'static [Key],
    /// Further keys, which are commented out.
    pub offered: &'static [Key],
}

impl Template {
    /// The design file: the keys at the top, and then each table in the order of its first key.
    pub fn text(&self, family: &str) -> String {
        let mut text = format!("# {}\nfamily = \"{family}\"\n", self.title);
        text += &lines(self.set, None, "");
        let offered = lines(self.offered, None, "# ");
        if !offered.is_empty() {
            text += &format!("\n{offered}");
        }
        for table in self.tables() {
            let set = lines(self.set, Some(table), "");
            let offered = lines(self.offered, Some(table), "# ");
            let mark = if set.is_empty() { "# " } else { "" };
            text += &format!("\n{mark}[{table}]\n{set}{offered}");
        }
        text
    }

    fn tables(&self) -> Vec<&'static str> {
        let mut tables = Vec::new();
        for table in self.set.iter().chain(self.offered).filter_map(|key| key.table) {
            if !tables.contains(&table) {
                tables.push(table);
            }
        }
        tables
    }
}

/// A line for each of `keys` that stands in `table`, starting with `mark`.
fn lines(keys: &[Key], table: Option<&str>, mark: &str) -> String {
    let line = |key: &Key| {
        let setting = format!("{mark}{} = {} ", key.name, key.example);
        format!("{setting:COMMENT_COLUMN$}# {}\n", key.description())
    };
    keys.iter().filter(|key| key.table == table).map(line).collect()
}
