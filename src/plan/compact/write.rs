//! This module writes a `.plans` file.

use std::io::{self, Write};

use crc32fast::Hasher;

use super::{CHECKSUM_BYTES, HEADER_BYTES, further_fields, header, value_bytes};
use crate::base::{Proceed, Progress};
use crate::plan::Library;
use crate::plan::lanes::WORD_BITS;

pub fn write(out: &mut dyn Write, library: &Library, proceed: Proceed<'_>) -> io::Result<()> {
    let mut total = 0;
    body(library, &mut |bytes| {
        total += bytes.len();
        Ok(())
    })?;
    let version = if further_fields(library.schema()).is_empty() { 1 } else { 2 };
    out.write_all(&header(version, (HEADER_BYTES + total + CHECKSUM_BYTES) as u64))?;

    let (mut checksum, mut done) = (Hasher::new(), 0);
    body(library, &mut |bytes| {
        done += bytes.len();
        proceed(Progress { doing: "Writing plans", done, total }).map_err(io::Error::other)?;
        checksum.update(bytes);
        out.write_all(bytes)
    })?;
    out.write_all(&checksum.finalize().to_le_bytes())
}

fn body(library: &Library, put: &mut dyn FnMut(&[u8]) -> io::Result<()>) -> io::Result<()> {
    let number = |number: usize| {
        u32::try_from(number)
            .map(u32::to_le_bytes)
            .map_err(|_| io::Error::other("the library is too large for this format"))
    };
    let further = further_fields(library.schema());
    if !further.is_empty() {
        put(&number(further.len())?)?;
        put(further.as_bytes())?;
    }
    for measure in library.schema().measures() {
        let lengths = &library.code.scale(measure).ascending;
        put(&number(lengths.len())?)?;
        lengths.iter().try_for_each(|length| {
            put(&length.thousandths().to_le_bytes()[..value_bytes(measure)])
        })?;
    }
    put(&number(library.len())?)?;
    put(&library.lengths)?;

    put(&number(library.ids.numbered)?)?;
    let ends: Vec<[u8; 4]> =
        library.ids.ends.iter().map(|&end| number(end)).collect::<io::Result<_>>()?;
    put(ends.as_flattened())?;
    put(library.ids.text.as_bytes())?;

    for group in &library.groups {
        for plane in 0..group.trays * library.code.bits() {
            let words = group
                .plane(plane)
                .iter()
                .flat_map(|lanes| lanes.0)
                .take(group.plans.div_ceil(WORD_BITS));
            put(words.map(u64::to_le_bytes).collect::<Vec<_>>().as_flattened())?;
        }
    }
    Ok(())
}
