//! XML documents as trees of elements, which quick-xml writes and escapes.

use std::fmt::Display;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

use super::digits::joined;
use super::output::Output;
use crate::error::Error;

/// The spaces for each level.
const INDENT: usize = 2;

#[must_use]
pub struct Element {
    tag: BytesStart<'static>,
    text: Option<String>,
    children: Vec<Element>,
}

impl Element {
    pub fn new(name: &'static str) -> Self {
        Self { tag: BytesStart::new(name), text: None, children: Vec::new() }
    }

    /// An element that holds only `text`.
    pub fn text(name: &'static str, text: impl Display) -> Self {
        Self { text: Some(printable(&text.to_string())), ..Self::new(name) }
    }

    /// The same with one more attribute.
    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        self.tag.push_attribute((name, printable(&value.to_string()).as_str()));
        self
    }

    pub fn child(self, child: Self) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// Adds the file `name`, whose root it is.
    pub fn save(&self, name: &str, output: &dyn Output) -> Result<(), Error> {
        output.put_with(name, &|file| self.write_document(file))
    }

    pub fn write_document(&self, file: &mut dyn Write) -> io::Result<()> {
        document(file, INDENT, |writer| self.write(writer))
    }

    pub fn write<W: Write>(&self, writer: &mut Writer<W>) -> io::Result<()> {
        if self.text.is_none() && self.children.is_empty() {
            return writer.write_event(Event::Empty(self.tag.borrow()));
        }
        self.write_around(writer, |_| Ok(()))
    }

    /// Writes it with `more` content after its own, for lists that are too long to hold as a tree.
    pub fn write_around<W: Write>(
        &self,
        writer: &mut Writer<W>,
        more: impl FnOnce(&mut Writer<W>) -> io::Result<()>,
    ) -> io::Result<()> {
        writer.write_event(Event::Start(self.tag.borrow()))?;
        if let Some(text) = &self.text {
            writer.write_event(Event::Text(BytesText::new(text)))?;
        }
        for child in &self.children {
            child.write(writer)?;
        }
        more(writer)?;
        writer.write_event(Event::End(self.tag.to_end()))
    }
}

/// A writer into a file, through a buffer.
pub type FileWriter<'a> = Writer<io::BufWriter<&'a mut dyn Write>>;

/// Writes the declaration and then the `root`, with one element on each line.
pub fn document<'a>(
    file: &'a mut dyn Write,
    indent: usize,
    root: impl FnOnce(&mut FileWriter<'a>) -> io::Result<()>,
) -> io::Result<()> {
    let mut writer = Writer::new_with_indent(io::BufWriter::new(file), b' ', indent);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    root(&mut writer)?;
    let mut file = writer.into_inner();
    file.write_all(b"\n")?;
    file.flush()
}

/// `text` with spaces for the characters that XML cannot hold, even escaped.
fn printable(text: &str) -> String {
    text.replace(|letter| matches!(letter, '\0'..' ' | '\u{fffe}' | '\u{ffff}'), " ")
}

/// `text`, safe as the content of an element in a page.
pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}

/// `values` with spaces between them.
pub fn numbers(values: impl IntoIterator<Item = f64>) -> String {
    joined(values, " ")
}
