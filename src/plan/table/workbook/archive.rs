//! This module reads the zipped XML that `.xlsx` and `.ods` files are made of.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};

use memchr::memmem;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::{Cause, damaged, open};
use crate::base::{Problem, Result};
use crate::plan::collector::PlanCollector;

/// A full sheet of trays unpacks to about 450 MB.
const MOST_UNPACKED: u64 = 1_000_000_000;
/// Of the parts other than sheets, which are held in memory whole.
const MOST_HELD: u64 = 200_000_000;
/// A part without any of these has no formula, merged cell or hidden row.
const SIGNS_OF_MARKS: [&str; 6] = ["<f>", "<f ", ":f>", ":f ", "mergeCell", "hidden="];
const LONGEST_SIGN: usize = 9;

/// An archive gives the XML parts of a workbook by name.
pub struct Archive {
    zip: ZipArchive<BufReader<File>>,
    /// The parts that have no marks. Most sheets are among them, and so are parsed only once.
    plain: Vec<usize>,
}

impl Archive {
    /// The stated sizes refuse a large workbook at once. Unpacking then shows whether they are true.
    pub fn open(collector: &PlanCollector<'_>) -> Result<Self> {
        let path = collector.path;
        let mut zip = ZipArchive::new(open(path)?).map_err(|cause| damaged(path, cause))?;
        let (mut unpacked, mut held) = (0_u64, 0_u64);
        for index in 0..zip.len() {
            let part = zip.by_index_raw(index).map_err(|cause| damaged(path, cause))?;
            let name = part.name_raw();
            let is_sheet = name.starts_with(b"xl/worksheets/") || name == b"content.xml";
            unpacked = unpacked.saturating_add(part.size());
            held = held.saturating_add(if is_sheet { 0 } else { part.size() });
        }
        if unpacked > MOST_UNPACKED || held > MOST_HELD {
            let limit = if held > MOST_HELD { "200 MB beside its sheets" } else { "1 GB" };
            let problem =
                format!("{} unpacks to more than {limit}, which is the limit", path.display());
            return Err(Problem::new(problem).hint("save the plans as `.csv`").into());
        }
        let mut plain = Vec::new();
        for index in 0..zip.len() {
            collector.advance_in(0, 1)?;
            let part = zip.by_index(index).map_err(|cause| damaged(path, cause))?;
            let stated = part.size();
            let (found, has_marks) =
                size_and_marks(part.take(stated + 1)).map_err(|error| damaged(path, error))?;
            if found != stated {
                return Err(damaged(path, "a part is not of its stated size"));
            }
            plain.extend((!has_marks).then_some(index));
        }
        Ok(Self { zip, plain })
    }

    /// Programs differ in the letter case and the slashes of a part's name.
    fn find(&self, name: &str) -> Option<usize> {
        let mut indices = 0..self.zip.len();
        let is_named = |&index: &usize| {
            let own = self.zip.name_for_index(index).and_then(std::result::Result::ok);
            own.is_some_and(|own| own.replace('\\', "/").eq_ignore_ascii_case(name))
        };
        self.zip.index_for_name(name).or_else(|| indices.find(is_named))
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    pub fn is_plain(&self, name: &str) -> bool {
        self.find(name).is_some_and(|index| self.plain.contains(&index))
    }

    /// Shows each step through a part's XML to `visit`.
    pub fn walk(
        &mut self,
        name: &str,
        mut visit: impl FnMut(Step<'_>) -> Result<(), Cause>,
    ) -> Result<(), Cause> {
        let index = self.find(name).ok_or_else(|| format!("it has no part `{name}`"))?;
        let mut reader = Reader::from_reader(BufReader::new(self.zip.by_index(index)?));
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().check_end_names = false;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer)? {
                Event::Start(tag) => visit(Step::Open(tag.local_name().as_ref(), Tag(&tag)))?,
                Event::End(tag) => visit(Step::Close(tag.local_name().as_ref()))?,
                Event::Text(text) => visit(Step::Text(&text.xml10_content()))?,
                Event::GeneralRef(name) => match (name.resolve_char_ref()?, &*name.xml10_content())
                {
                    (Some('"'), _) | (_, "quot") => visit(Step::Text("\""))?,
                    (Some('\''), _) | (_, "apos") => visit(Step::Text("'"))?,
                    (letter, _) => visit(Step::Text(&String::from(letter.unwrap_or('&'))))?,
                },
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}

/// A step is one event of a walk through XML. Names come without their prefixes.
pub enum Step<'a> {
    Open(&'a str, Tag<'a>),
    Close(&'a str),
    Text(&'a str),
}

/// A tag gives the attributes of one element.
pub struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    pub fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let found = attributes
            .with_checks(false)
            .flatten()
            .find(|attribute| attribute.key.local_name().as_ref() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }
}

/// Its size, and whether it may have marks.
fn size_and_marks(part: impl Read) -> std::io::Result<(u64, bool)> {
    let finders = SIGNS_OF_MARKS.map(memmem::Finder::new);
    let mut part = BufReader::with_capacity(1 << 16, part);
    let (mut size, mut has_marks, mut window) = (0, false, Vec::new());
    while let bytes @ [_, ..] = part.fill_buf()? {
        window.drain(..window.len().saturating_sub(LONGEST_SIGN));
        window.extend_from_slice(bytes);
        has_marks = has_marks || finders.iter().any(|finder| finder.find(&window).is_some());
        let read = bytes.len();
        size += read as u64;
        part.consume(read);
    }
    Ok((size, has_marks))
}
