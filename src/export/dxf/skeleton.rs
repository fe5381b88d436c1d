//! The header, tables, blocks and objects round a drawing's entities, with the handles and owners that AutoCAD insists
//! on.

use super::entities::Entity;
use super::layers;
use super::pairs::{Pair, Writer};
use crate::export::contours::Extent;

/// Handles that others refer to. The rest are counted on from [`FIRST_FREE`].
pub const MODEL_SPACE: Space = Space { name: "*Model_Space", handle: "1" };
const PAPER_SPACE: Space = Space { name: "*Paper_Space", handle: "2" };
const SPACES: [Space; 2] = [MODEL_SPACE, PAPER_SPACE];
const ROOT: &str = "3";
const GROUPS: &str = "4";
const PLOT_STYLES: &str = "5";
const PLOT_STYLE: &str = "6";
const FIRST_FREE: usize = 0x10;

/// The window is this many times as large as the drawing.
const VIEW_MARGIN: f64 = 1.1;

/// One of the two blocks that every drawing has.
pub struct Space {
    name: &'static str,
    pub handle: &'static str,
}

/// One entry of a table.
struct Record<'a> {
    name: &'a str,
    fields: Vec<Pair<'a>>,
}

impl<'a> Record<'a> {
    fn named(name: &'a str) -> Self {
        Self { name, fields: Vec::new() }
    }
}

/// The file of these `entities`. It opens with `extent` in view.
pub fn file(entities: &[Entity], r12: bool, extent: Extent) -> Vec<u8> {
    let mut layers = vec![layers::DEFAULT];
    for Entity { layer, .. } in entities {
        if !layers.contains(&layer.as_str()) {
            layers.push(layer);
        }
    }
    let mut body = Writer { text: Vec::new(), r12, handle: FIRST_FREE };
    body.section("TABLES", |out| out.tables(&layers, extent));
    body.section("BLOCKS", Writer::blocks);
    body.section("ENTITIES", |out| entities.iter().for_each(|entity| entity.write(out)));
    if !r12 {
        body.section("OBJECTS", Writer::objects);
    }
    body.pair(0, "EOF");

    // The header names the first handle that the body has left free.
    let mut head = Writer { text: Vec::new(), ..body };
    head.section("HEADER", |out| out.variables(extent));
    if !r12 {
        head.section("CLASSES", |_| {});
    }
    body.text.splice(..0, head.text);
    body.text
}

impl Writer {
    fn variables(&mut self, extent: Extent) {
        if self.r12 {
            self.pairs(&[(9, "$ACADVER"), (1, "AC1009")]);
        } else {
            self.pairs(&[(9, "$ACADVER"), (1, "AC1015"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252")]);
        }
        for (name, corner) in [("$EXTMIN", extent.low), ("$EXTMAX", extent.high)] {
            self.pair(9, name);
            self.point(10, corner);
        }
        if !self.r12 {
            let metric = [(9, "$MEASUREMENT"), (70, "1")];
            let millimetres = [(9, "$INSUNITS"), (70, "4")];
            let free_handle = format!("{:X}", self.handle);
            self.pairs(&[metric, millimetres, [(9, "$HANDSEED"), (5, &free_handle)]].concat());
        }
    }

    fn table(&mut self, kind: &str, class: &str, records: &[Record]) {
        let table = self.new_handle();
        self.pairs(&[(0, "TABLE"), (2, kind)]);
        self.identify(5, Some(&table), "0");
        self.class("AcDbSymbolTable");
        self.count(70, records.len());
        if kind == "DIMSTYLE" {
            self.class("AcDbDimStyleTable");
        }
        for Record { name, fields } in records {
            let handle = SPACES.iter().find(|space| space.name == *name).map(|space| space.handle);
            self.object(kind, handle, &table);
            self.class("AcDbSymbolTableRecord");
            self.class(&format!("AcDb{class}TableRecord"));
            self.pair(2, name);
            if kind != "BLOCK_RECORD" {
                self.count(70, 0);
            }
            self.pairs(fields);
        }
        self.pair(0, "ENDTAB");
    }

    /// The window in which the drawing opens.
    fn viewport(&mut self, extent: Extent) {
        let middle = (extent.low + extent.high) / 2.0;
        let x = format!("{:.4}", middle.x);
        let y = format!("{:.4}", middle.y);
        let height = format!("{:.4}", VIEW_MARGIN * extent.size().max());
        let whole_screen = [(10, "0.0"), (20, "0.0"), (11, "1.0"), (21, "1.0")];
        let centre = [(12, x.as_str()), (22, y.as_str())];
        let along_z = [(16, "0.0"), (26, "0.0"), (36, "1.0")];
        let zoom = [(40, height.as_str()), (41, "1.0"), (42, "50.0"), (72, "1000")];
        let fields = [&whole_screen[..], &centre, &along_z, &zoom].concat();
        self.table("VPORT", "Viewport", &[Record { name: "*ACTIVE", fields }]);
    }

    fn line_types(&mut self) {
        let names = if self.r12 { &["CONTINUOUS"][..] } else { &["BYBLOCK", "BYLAYER", "CONTINUOUS"] };
        let no_dashes = vec![(3, ""), (72, "65"), (73, "0"), (40, "0.0")];
        let records: Vec<_> = names.iter().map(|name| Record { name, fields: no_dashes.clone() }).collect();
        self.table("LTYPE", "Linetype", &records);
    }

    fn layers(&mut self, names: &[&str]) {
        let mut records = Vec::new();
        for name in names {
            let mut fields = vec![(62, layers::colour(name)), (6, "CONTINUOUS")];
            if !self.r12 {
                let default_line_weight = (370, "-3");
                fields.extend([default_line_weight, (390, PLOT_STYLE)]);
            }
            records.push(Record { name, fields });
        }
        self.table("LAYER", "Layer", &records);
    }

    fn tables(&mut self, layers: &[&str], extent: Extent) {
        self.viewport(extent);
        self.line_types();
        self.layers(layers);
        let font = vec![(40, "0.0"), (41, "1.0"), (50, "0.0"), (71, "0"), (42, "2.5"), (3, "txt"), (4, "")];
        self.table("STYLE", "TextStyle", &[Record { name: "STANDARD", fields: font }]);
        if !self.r12 {
            self.table("VIEW", "View", &[]);
            self.table("UCS", "UCS", &[]);
            self.table("APPID", "RegApp", &[Record::named("ACAD")]);
            self.table("DIMSTYLE", "DimStyle", &[Record::named("STANDARD")]);
            self.table("BLOCK_RECORD", "Block", &SPACES.map(|space| Record::named(space.name)));
        }
    }

    fn blocks(&mut self) {
        if self.r12 {
            return;
        }
        for Space { name, handle } in SPACES {
            self.object("BLOCK", None, handle);
            self.pairs(&[(100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockBegin"), (2, name), (70, "0")]);
            self.pairs(&[(10, "0.0"), (20, "0.0"), (30, "0.0"), (3, name), (1, "")]);
            self.object("ENDBLK", None, handle);
            self.pairs(&[(100, "AcDbEntity"), (8, "0"), (100, "AcDbBlockEnd")]);
        }
    }

    fn objects(&mut self) {
        let dictionary = [(100, "AcDbDictionary"), (281, "1")];
        self.object("DICTIONARY", Some(ROOT), "0");
        self.pairs(&dictionary);
        self.pairs(&[(3, "ACAD_GROUP"), (350, GROUPS), (3, "ACAD_PLOTSTYLENAME"), (350, PLOT_STYLES)]);
        self.object("DICTIONARY", Some(GROUPS), ROOT);
        self.pairs(&dictionary);
        self.object("ACDBDICTIONARYWDFLT", Some(PLOT_STYLES), ROOT);
        self.pairs(&dictionary);
        self.pairs(&[(3, "Normal"), (350, PLOT_STYLE), (100, "AcDbDictionaryWithDefault"), (340, PLOT_STYLE)]);
        self.object("ACDBPLACEHOLDER", Some(PLOT_STYLE), PLOT_STYLES);
    }
}
