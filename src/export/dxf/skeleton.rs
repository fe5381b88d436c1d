//! The tables, blocks and objects round a drawing's entities.
//!
//! The `dxf` crate leaves out the handles, owners and blocks that AutoCAD insists on, and its
//! header holds the time and random identifiers. So its entities and a few of its header variables
//! are kept, and the rest is written here.

use std::fmt::{Display, Write};

use crate::geometry::Vec2;

const KEPT_VARIABLES: [&str; 6] = ["$ACADVER", "$DWGCODEPAGE", "$EXTMIN", "$EXTMAX", "$MEASUREMENT", "$INSUNITS"];

/// Handles that others refer to. The rest are counted on from [`FIRST_FREE`].
const SPACES: [(&str, &str); 2] = [("*Model_Space", "1"), ("*Paper_Space", "2")];
const ROOT: &str = "3";
const GROUPS: &str = "4";
const PLOT_STYLES: &str = "5";
const PLOT_STYLE: &str = "6";
const FIRST_FREE: usize = 0x10;

type Pair<'a> = (&'a str, &'a str);

/// The drawing `raw` with a sound skeleton. It opens with `extent` in view.
pub fn rebuild(raw: &str, r12: bool, layers: &[String], extent: [Vec2; 2]) -> String {
    let mut lines = raw.lines().map(str::trim);
    let pairs: Vec<Pair> = std::iter::from_fn(|| lines.next().zip(lines.next())).collect();
    let section = |name: &'static str| {
        pairs.iter().skip_while(move |pair| **pair != ("2", name)).skip(1).take_while(|pair| **pair != ("0", "ENDSEC"))
    };

    let mut body = Writer { text: String::new(), r12, handles: FIRST_FREE };
    body.section("TABLES", |out| out.tables(layers, extent));
    body.section("BLOCKS", Writer::blocks);
    body.section("ENTITIES", |out| {
        for &(code, value) in section("ENTITIES") {
            match code {
                "0" => out.object(value, None, SPACES[0].1),
                "5" | "330" | "370" => {}
                "100" => out.class(value),
                _ => out.pair(code, value),
            }
        }
    });
    if !r12 {
        body.section("OBJECTS", Writer::objects);
    }
    body.pair(0, "EOF");

    let mut head = Writer { text: String::new(), ..body };
    head.section("HEADER", |out| {
        let mut kept = false;
        for &(code, value) in section("HEADER") {
            kept = if code == "9" { KEPT_VARIABLES.contains(&value) } else { kept };
            if kept {
                out.pair(code, value);
            }
        }
        if !r12 {
            out.pairs(&[("9", "$HANDSEED"), ("5", &format!("{:X}", out.handles))]);
        }
    });
    if !r12 {
        head.section("CLASSES", |_| {});
    }
    head.text + &body.text
}

struct Writer {
    text: String,
    /// R12 knows no handles, owners or class markers.
    r12: bool,
    handles: usize,
}

impl Writer {
    fn pair(&mut self, code: impl Display, value: impl Display) {
        let _ = write!(self.text, "{code:>3}\r\n{value}\r\n");
    }

    fn pairs(&mut self, pairs: &[Pair]) {
        pairs.iter().for_each(|(code, value)| self.pair(code, value));
    }

    fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        self.pairs(&[("0", "SECTION"), ("2", name)]);
        content(self);
        self.pair(0, "ENDSEC");
    }

    fn class(&mut self, name: &str) {
        if !self.r12 {
            self.pair(100, name);
        }
    }

    fn new_handle(&mut self) -> String {
        self.handles += 1;
        format!("{:X}", self.handles - 1)
    }

    fn identify(&mut self, code: u32, handle: Option<&str>, owner: &str) {
        if !self.r12 {
            let handle = handle.map_or_else(|| self.new_handle(), str::to_owned);
            self.pair(code, handle);
            self.pair(330, owner);
        }
    }

    fn object(&mut self, kind: &str, handle: Option<&str>, owner: &str) {
        self.pair(0, kind);
        self.identify(if kind == "DIMSTYLE" { 105 } else { 5 }, handle, owner);
    }

    /// A table of `records`, each a name and its further fields.
    fn table(&mut self, kind: &str, class: &str, records: &[(&str, Vec<Pair>)]) {
        let table = self.new_handle();
        self.pairs(&[("0", "TABLE"), ("2", kind)]);
        self.identify(5, Some(&table), "0");
        self.class("AcDbSymbolTable");
        self.pair(70, records.len());
        if kind == "DIMSTYLE" {
            self.class("AcDbDimStyleTable");
        }
        for (name, fields) in records {
            self.object(kind, SPACES.iter().find(|space| space.0 == *name).map(|space| space.1), &table);
            self.class("AcDbSymbolTableRecord");
            self.class(&format!("AcDb{class}TableRecord"));
            self.pair(2, name);
            if kind != "BLOCK_RECORD" {
                self.pair(70, 0);
            }
            self.pairs(fields);
        }
        self.pair(0, "ENDTAB");
    }

    fn tables(&mut self, layers: &[String], [low, high]: [Vec2; 2]) {
        let [x, y, size] =
            [(low.x + high.x) / 2.0, (low.y + high.y) / 2.0, 1.1 * (high - low).max()].map(|it| format!("{it:.4}"));
        let corners = [("10", "0.0"), ("20", "0.0"), ("11", "1.0"), ("21", "1.0"), ("12", &x), ("22", &y)];
        let view =
            [("16", "0.0"), ("26", "0.0"), ("36", "1.0"), ("40", &size), ("41", "1.0"), ("42", "50.0"), ("72", "1000")];
        self.table("VPORT", "Viewport", &[("*ACTIVE", [&corners[..], &view].concat())]);
        let line = |name| (name, vec![("3", ""), ("72", "65"), ("73", "0"), ("40", "0.0")]);
        self.table(
            "LTYPE",
            "Linetype",
            &["BYBLOCK", "BYLAYER", "CONTINUOUS"].map(line)[if self.r12 { 2 } else { 0 }..],
        );
        let mut records = Vec::new();
        for name in layers {
            let colour = match name.as_str() {
                "PITCH" => "1",
                "CENTERS" => "3",
                _ => "7",
            };
            let fields = [("62", colour), ("6", "CONTINUOUS"), ("370", "-3"), ("390", PLOT_STYLE)];
            records.push((name.as_str(), fields[..if self.r12 { 2 } else { 4 }].to_vec()));
        }
        self.table("LAYER", "Layer", &records);
        let font =
            vec![("40", "0.0"), ("41", "1.0"), ("50", "0.0"), ("71", "0"), ("42", "2.5"), ("3", "txt"), ("4", "")];
        self.table("STYLE", "TextStyle", &[("STANDARD", font)]);
        if !self.r12 {
            self.table("VIEW", "View", &[]);
            self.table("UCS", "UCS", &[]);
            self.table("APPID", "RegApp", &[("ACAD", Vec::new())]);
            self.table("DIMSTYLE", "DimStyle", &[("STANDARD", Vec::new())]);
            self.table("BLOCK_RECORD", "Block", &SPACES.map(|(name, _)| (name, Vec::new())));
        }
    }

    fn blocks(&mut self) {
        for (name, record) in SPACES.into_iter().filter(|_| !self.r12).collect::<Vec<_>>() {
            self.object("BLOCK", None, record);
            self.pairs(&[("100", "AcDbEntity"), ("8", "0"), ("100", "AcDbBlockBegin"), ("2", name), ("70", "0")]);
            self.pairs(&[("10", "0.0"), ("20", "0.0"), ("30", "0.0"), ("3", name), ("1", "")]);
            self.object("ENDBLK", None, record);
            self.pairs(&[("100", "AcDbEntity"), ("8", "0"), ("100", "AcDbBlockEnd")]);
        }
    }

    fn objects(&mut self) {
        let dictionary = [("100", "AcDbDictionary"), ("281", "1")];
        self.object("DICTIONARY", Some(ROOT), "0");
        self.pairs(&dictionary);
        self.pairs(&[("3", "ACAD_GROUP"), ("350", GROUPS), ("3", "ACAD_PLOTSTYLENAME"), ("350", PLOT_STYLES)]);
        self.object("DICTIONARY", Some(GROUPS), ROOT);
        self.pairs(&dictionary);
        self.object("ACDBDICTIONARYWDFLT", Some(PLOT_STYLES), ROOT);
        self.pairs(&dictionary);
        self.pairs(&[("3", "Normal"), ("350", PLOT_STYLE), ("100", "AcDbDictionaryWithDefault"), ("340", PLOT_STYLE)]);
        self.object("ACDBPLACEHOLDER", Some(PLOT_STYLE), PLOT_STYLES);
    }
}
