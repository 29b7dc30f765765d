//! This module reads a `.plans` file. No number in it is believed until it has been checked.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crc32fast::Hasher;

use super::{CHECKSUM_BYTES, HEADER_BYTES, MAGIC, NEWEST_VERSION, header, schema_of, value_bytes};
use crate::base::{Error, Problem, Proceed, Progress, Result, disk, words};
use crate::plan::lanes::WORD_BITS;
use crate::plan::planes::Planes;
use crate::plan::{
    Builder, Code, Dialect, Dimension, Group, Ids, Lanes, Length, Library, MAX_TRAYS, Measure,
    Number, Plan, collector,
};

const AGAIN: &str = "copy the file again, or write it anew with `planwright generate`";
/// Slots are 32 bits wide, and each group may leave a batch of them unused.
const MOST_PLANS: usize = u32::MAX as usize - MAX_TRAYS * Lanes::WIDTH;

/// The reader checks each number against the bytes that are left.
struct Reader<'a> {
    path: &'a Path,
    file: File,
    version: u32,
    checksum: Hasher,
    /// The bytes of the body: those not read yet, and all.
    left: usize,
    total: usize,

    proceed: Proceed<'a>,
}

/// A fault says why reading stopped.
enum Fault {
    /// What the file holds makes no sense, for this reason.
    Content(&'static str),
    Other(Error),
}

pub fn read(path: &Path, dialect: &Dialect, proceed: Proceed<'_>) -> Result<Library> {
    let mut reader = Reader::open(path, proceed)?;
    let library = reader.library();
    // Nonsense is most likely damage, so the checksum has the first word.
    let checked = match library {
        Err(Fault::Other(error)) => return Err(error),
        _ => reader.finish().and(library),
    };
    let library = checked.map_err(|fault| match fault {
        Fault::Content(reason) => refusal(path, &format!("is damaged: {reason}"), AGAIN),
        Fault::Other(error) => error,
    })?;
    if library.schema() == dialect.schema { Ok(library) } else { adopted(&library, path, dialect) }
}

/// Gives the plans the fields of the rules, where those differ from the file's.
fn adopted(library: &Library, path: &Path, dialect: &Dialect) -> Result<Library> {
    let mut remarks = Vec::new();
    for &field in dialect.schema.declared() {
        match library.schema().find(field.word()) {
            Some(_) => {}
            None if dialect.optional.contains(&field) => {
                remarks.push(format!("{} {}.", path.display(), collector::lacks(field)));
            }
            None => {
                let what = format!("lacks `{}`, which a rule reads", field.word());
                return Err(refusal(path, &what, "write it anew with `planwright generate`"));
            }
        }
    }
    let mut builder = Builder::new(dialect.schema);
    for plan in (0..library.len()).map(|index| library.plan(index)) {
        let within =
            |problem: Problem| problem.within(format!("{}, plan {}", path.display(), plan.id));
        let trays = plan.trays.iter().map(|tray| tray.adopted_by(dialect.schema).map_err(within));
        builder.push_plan(&Plan::of_trays(&plan.id, trays.collect::<Result<_, _>>()?));
    }
    let mut library = builder.finish();
    library.remarks = remarks;
    Ok(library)
}

fn refusal(path: &Path, what: &str, hint: &str) -> Error {
    Problem::new(format!("{} {what}", path.display())).hint(hint).into()
}

fn ensure(is_sound: bool, reason: &'static str) -> Result<(), Fault> {
    if is_sound { Ok(()) } else { Err(Fault::Content(reason)) }
}

impl<'a> Reader<'a> {
    fn open(path: &'a Path, proceed: Proceed<'a>) -> Result<Self> {
        let mut start = Vec::new();
        let opened = File::open(path).and_then(|file| {
            (&file).take(HEADER_BYTES as u64).read_to_end(&mut start)?;
            Ok((file.metadata()?.len(), file))
        });
        let (found, file) = opened.map_err(|cause| disk::cannot_read(path, &cause))?;
        let bytes = |count: u64| words::counted(count as usize, "byte");
        let refuse = |what: &str, hint: &str| Err(refusal(path, what, hint));

        if !start.iter().zip(&MAGIC[..5]).all(|(a, b)| a == b) {
            return refuse(
                "is not a `.plans` file",
                "if it holds JSON, give it the ending `.jsonl` or `.json`",
            );
        }
        let Some((version, rest)) = start
            .get(MAGIC.len()..)
            .filter(|_| start.len() == HEADER_BYTES)
            .and_then(<[u8]>::split_first_chunk)
        else {
            return refuse(&format!("is cut off: it has only {}", bytes(found)), AGAIN);
        };
        let (version, size) = (
            u32::from_le_bytes(*version),
            rest.first_chunk().map_or(0, |size| u64::from_le_bytes(*size)),
        );
        let body = usize::try_from(size)
            .ok()
            .and_then(|size| size.checked_sub(HEADER_BYTES + CHECKSUM_BYTES));
        match body.filter(|_| start == header(version, size)) {
            _ if !start.starts_with(MAGIC) => {
                refuse("is damaged: it seems to have been converted as if it were text", AGAIN)
            }
            None => refuse("is damaged: its header does not match its checksum", AGAIN),
            _ if !(1..=NEWEST_VERSION).contains(&version) => refuse(
                &format!(
                    "is of format version {version}, and this program reads up to version {NEWEST_VERSION}"
                ),
                "use a later version of Planwright",
            ),
            _ if found < size => refuse(
                &format!(
                    "is cut off: it has {} of its {}",
                    words::thousands(found as usize),
                    bytes(size)
                ),
                AGAIN,
            ),
            _ if found > size => {
                refuse(&format!("is damaged: it has {} after its end", bytes(found - size)), AGAIN)
            }
            Some(body) => Ok(Self {
                path,
                file,
                version,
                checksum: Hasher::new(),
                left: body,
                total: body,
                proceed,
            }),
        }
    }

    /// Comes before any memory is set aside for what the file promises.
    fn expect(&self, count: usize, each: usize) -> Result<usize, Fault> {
        count
            .checked_mul(each)
            .filter(|&bytes| bytes <= self.left)
            .ok_or(Fault::Content("it promises more than it holds"))
    }

    fn fill(&mut self, bytes: &mut [u8]) -> Result<(), Fault> {
        let progress =
            Progress { doing: "Reading plans", done: self.total - self.left, total: self.total };
        (self.proceed)(progress).map_err(Fault::Other)?;
        self.file
            .read_exact(bytes)
            .map_err(|cause| Fault::Other(disk::cannot_read(self.path, &cause)))?;
        self.checksum.update(bytes);
        self.left -= bytes.len();
        Ok(())
    }

    fn take(&mut self, count: usize, each: usize) -> Result<Vec<u8>, Fault> {
        let mut bytes = vec![0; self.expect(count, each)?];
        self.fill(&mut bytes).map(|()| bytes)
    }

    fn numbers(&mut self, count: usize) -> Result<Vec<usize>, Fault> {
        Ok(self
            .take(count, 4)?
            .as_chunks()
            .0
            .iter()
            .map(|bytes| u32::from_le_bytes(*bytes) as usize)
            .collect())
    }

    fn number(&mut self) -> Result<usize, Fault> {
        Ok(self.numbers(1)?[0])
    }

    fn finish(mut self) -> Result<(), Fault> {
        while self.left > 0 {
            self.take(self.left.min(1 << 20), 1)?;
        }
        let found = self.checksum.clone().finalize();
        self.left = CHECKSUM_BYTES;
        self.total += CHECKSUM_BYTES;
        ensure(self.number()? == found as usize, "its content does not match its checksum")
    }

    fn library(&mut self) -> Result<Library, Fault> {
        let bytes = if self.version == 1 { 0 } else { self.number()? };
        let schema =
            schema_of(&self.take(bytes, 1)?).ok_or(Fault::Content("its fields make no sense"))?;
        let scales =
            schema.measures().map(|measure| self.scale(measure)).collect::<Result<Vec<_>, _>>()?;
        let plans = self.number()?;
        let lengths = self.take(plans, 1)?;
        let (fewest, most) = lengths
            .iter()
            .fold((u8::MAX, 0), |(fewest, most), &trays| (fewest.min(trays), most.max(trays)));
        ensure(
            fewest >= 1 && usize::from(most) <= MAX_TRAYS,
            "a plan has no trays, or more than 64",
        )?;
        ensure(plans <= MOST_PLANS, "it has too many plans")?;
        ensure(
            plans == 0 || scales.iter().all(|scale| !scale.is_empty()),
            "a list of lengths is empty",
        )?;

        let mut library = Library::new(Code::new(schema, scales), self.ids(plans)?, lengths);
        for group in &mut library.groups {
            self.planes(group, &library.code)?;
        }
        ensure(self.left == 0, "it holds more than its plans")?;
        Ok(library)
    }

    fn scale(&mut self, measure: Measure) -> Result<Vec<Length>, Fault> {
        let count = self.number()?;
        let value = |bytes: &[u8]| {
            let steps = bytes.iter().rev().fold(0, |steps, &byte| steps << 8 | u64::from(byte));
            match measure.0.dimension {
                Dimension::Number => {
                    Length::of_number(Number(i128::from(steps) * Number::THOUSANDTH.0)).ok()
                }
                Dimension::Length | Dimension::Area => Length::from_thousandths(steps as usize),
            }
        };
        let each = value_bytes(measure);
        let lengths: Option<Vec<Length>> =
            self.take(count, each)?.chunks(each).map(value).collect();
        let is_sound = |lengths: &Vec<Length>| {
            lengths.is_sorted_by(|a, b| a < b)
                && lengths.first().is_none_or(|&least| measure.check(least).is_ok())
        };
        lengths
            .filter(is_sound)
            .ok_or(Fault::Content("a list of lengths is out of order or out of range"))
    }

    fn ids(&mut self, plans: usize) -> Result<Ids, Fault> {
        let numbered = self.number()?;
        let ends = self.numbers(
            plans.checked_sub(numbered).ok_or(Fault::Content("it has more ids than plans"))?,
        )?;
        let text = String::from_utf8(self.take(ends.last().copied().unwrap_or(0), 1)?).ok();
        let text = text
            .filter(|text| ends.is_sorted() && ends.iter().all(|&end| text.is_char_boundary(end)));
        Ok(Ids { numbered, text: text.ok_or(Fault::Content("its ids are not text"))?, ends })
    }

    fn planes(&mut self, group: &mut Group, code: &Code) -> Result<(), Fault> {
        let (planes, words) = (group.trays * code.bits(), group.plans.div_ceil(WORD_BITS));
        self.expect(planes, words * 8)?;
        group.planes = Planes::zeroed(planes * group.batches.len());
        for plane in group.planes.chunks_mut(group.batches.len()) {
            let words = &mut bytemuck::cast_slice_mut::<Lanes, u64>(plane)[..words];
            self.fill(bytemuck::cast_slice_mut(words))?;
            words.iter_mut().for_each(|word| *word = u64::from_le(*word));
        }
        let mut fields = (0..group.trays)
            .flat_map(|tray| code.with_spare_ranks().map(move |field| (tray, field)));
        let is_sound = fields.all(|(tray, (bits, ranks))| {
            let planes: Vec<&[Lanes]> =
                bits.map(|bit| group.plane(tray * code.bits() + bit)).collect();
            (0..group.batches.len()).all(|batch| ranks_below(&planes, batch, ranks))
        });
        ensure(is_sound, "a tray has a length that is not listed")
    }
}

/// Compares from the least significant bit up, so that each bit overrules those before it.
fn ranks_below(planes: &[&[Lanes]], batch: usize, bound: usize) -> bool {
    let too_large = planes.iter().enumerate().fold(
        Lanes([u64::MAX; Lanes::WORDS]),
        |so_far, (place, plane)| match bound >> place & 1 {
            1 => plane[batch].zip(&so_far, |bit, so_far| bit & so_far),
            _ => plane[batch].zip(&so_far, |bit, so_far| bit | so_far),
        },
    );
    too_large == Lanes::NONE
}
