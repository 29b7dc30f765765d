//! This module reads shapefiles: a `.shp` with the files of the same name beside it, or all of them
//! in a `.zip`.

use std::fs::{self, File};
use std::io::{Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use serde_json::{Map, Value, json};
use shapefile::dbase::{self, FieldIndex, FieldValue};
use shapefile::{ReadableShape, Shape};
use zip::ZipArchive;

use super::{Layer, is_id};
use crate::base::{Error, Problem, Result, disk, panic, words};

/// The shapes, their index, their attributes, their coordinate system and the attributes' encoding.
const PARTS: [&str; 5] = ["shp", "shx", "dbf", "prj", "cpg"];
const MOST_UNPACKED: u64 = 256_000_000;
const HEADER_BYTES: usize = 100;

/// These are the bytes of each file that makes up a shapefile.
type Parts = [Option<Vec<u8>>; PARTS.len()];
/// A cause says why a shapefile cannot be read.
type Cause = Box<dyn std::error::Error>;

pub fn is_shapefile(path: &Path) -> bool {
    let ending = disk::ending(path);
    ending == "zip" || PARTS.contains(&&*ending)
}

pub fn read_shapefiles(path: &Path, remarks: &mut Vec<String>) -> Result<Vec<Layer>> {
    let damaged = |cause: &dyn std::fmt::Display| -> Error {
        let cause = words::clipped(&cause.to_string());
        Problem::new(format!("{} cannot be read as a shapefile: {cause}", path.display()))
            .hint("export it again, or as GeoJSON")
            .into()
    };
    let file = File::open(path).map_err(|cause| disk::cannot_read(path, &cause))?;
    let is_zipped = disk::ending(path) == "zip";
    let all = if is_zipped {
        unpacked(file).map_err(|error| damaged(&error))?
    } else {
        vec![beside(path)?]
    };
    // The crates panic over some damaged files.
    let read =
        |parts| panic::expected(|| layer(parts, remarks)).unwrap_or_else(|error| Err(error.into()));
    all.into_iter().map(read).collect::<Result<_, _>>().map_err(|cause| damaged(&cause))
}

/// Which part of the shapefile at `shp` a name is, whatever its capitals.
fn part_of(shp: &Path, name: &Path) -> Option<usize> {
    let [own, other] = [shp, name].map(|path| path.with_extension("").into_os_string());
    PARTS.iter().position(|part| own.eq_ignore_ascii_case(&other) && *part == disk::ending(name))
}

fn beside(path: &Path) -> Result<Parts> {
    let (mut parts, folder) = (Parts::default(), disk::folder_of(path));
    let own = Path::new(path.file_name().unwrap_or_default());
    let mut names = Vec::from_iter(
        fs::read_dir(&folder).into_iter().flatten().flatten().map(|name| name.file_name()),
    );
    // Of names that differ only in capitals, the one that was given counts.
    names.sort_by_key(|name| (Path::new(name).file_stem() == own.file_stem(), name == own));
    for name in names {
        if let Some(part) = part_of(own, Path::new(&name)) {
            parts[part] = Some(disk::read_bytes(&folder.join(name))?);
        }
    }
    Ok(parts)
}

fn unpacked(file: File) -> Result<Vec<Parts>, Cause> {
    let mut zip = ZipArchive::new(file)?;
    let names: Vec<String> =
        zip.file_names().map(|name| name.map(String::from)).collect::<Result<_, _>>()?;
    let is_shapes =
        |name: &&String| disk::ending(Path::new(name)) == "shp" && !name.starts_with("__MACOSX");
    let (mut all, mut left) = (Vec::new(), MOST_UNPACKED);
    for shp in names.iter().filter(is_shapes) {
        let mut parts = Parts::default();
        for (index, name) in names.iter().enumerate() {
            let Some(part) = part_of(Path::new(shp), Path::new(name)) else { continue };
            let bytes =
                zip.by_index(index)?.take(left + 1).read_to_end(parts[part].insert(Vec::new()))?;
            left = left.checked_sub(bytes as u64).ok_or("it unpacks to more than 256 MB")?;
        }
        all.push(parts);
    }
    if all.is_empty() { Err("it holds no `.shp` file".into()) } else { Ok(all) }
}

fn layer([shp, shx, dbf, prj, cpg]: Parts, remarks: &mut Vec<String>) -> Result<Layer, Cause> {
    let shp = shp.ok_or("its `.shp` file is missing")?;
    if number(&shp, 0, u32::from_be_bytes)? != 9994 {
        return Err("it does not start as one".into());
    }
    let text = |bytes: Option<Vec<u8>>| Some(disk::decode(Path::new(""), &bytes?).ok()?.text);
    let records = records(&shp, shx.as_deref())?;
    let attributes = match dbf {
        Some(dbf) => attributes(dbf, text(cpg))?,
        None => {
            remarks.push(
                "is a shapefile without its `.dbf`, so its buildings are numbered".to_owned(),
            );
            vec![Some(Map::new()); records.len()]
        }
    };
    if attributes.len() != records.len() {
        return Err(format!(
            "it has {} shapes, and its `.dbf` {} rows",
            records.len(),
            attributes.len()
        )
        .into());
    }
    let kept = records
        .into_iter()
        .zip(attributes)
        .filter_map(|(record, attributes)| Some((record, attributes?)));
    let feature =
        |(record, attributes)| Ok(json!({"attributes": attributes, "geometry": geometry(record)?}));
    let features = kept.map(feature).collect::<Result<_, Cause>>()?;
    Ok(Layer { features, crs: text(prj).filter(|it| !it.trim().is_empty()) })
}

fn number(bytes: &[u8], at: usize, read: fn([u8; 4]) -> u32) -> Result<usize, Cause> {
    Ok(read(*bytes.get(at..).and_then(<[u8]>::first_chunk).ok_or("it is cut off")?) as usize)
}

/// An edited file may have gaps between them, which only its index shows. Sizes count pairs of bytes.
fn records<'a>(shp: &'a [u8], index: Option<&[u8]>) -> Result<Vec<&'a [u8]>, Cause> {
    let size = |bytes, at| number(bytes, at, u32::from_be_bytes).map(|pairs| 2 * pairs);
    let (mut records, mut next, mut left) = (Vec::new(), HEADER_BYTES, shp.len());
    loop {
        let start = match index.map(|index| (index, HEADER_BYTES + 8 * records.len())) {
            Some((index, at)) if at < size(index, 24)? => size(index, at)?,
            None if next < size(shp, 24)? => next,
            _ => return Ok(records),
        };
        next = start + 8 + size(shp, start + 4)?;
        records.push(shp.get(start + 8..next).ok_or("it is cut off")?);
        left = left.checked_sub(next - start).ok_or("its shapes overlap")?;
    }
}

/// As Esri JSON has it.
fn geometry(record: &[u8]) -> Result<Value, Cause> {
    const LINES_AND_POLYGONS: [usize; 6] = [3, 5, 13, 15, 23, 25];
    let count = |at| number(record, at, u32::from_le_bytes);
    if !LINES_AND_POLYGONS.contains(&count(0)?) {
        return Ok(Value::Null);
    }
    // The crate would set memory aside for whatever numbers the record claims.
    let (parts, points, size) = (count(36)?, count(40)?, record.len());
    let starts = (0..parts).map(|part| count(44 + 4 * part).unwrap_or(usize::MAX));
    if 44 + 4 * parts + 16 * points > size || !starts.chain([points]).is_sorted() {
        return Err("a shape is damaged".into());
    }
    macro_rules! corners {
        ($parts:expr) => {
            Vec::from_iter(
                $parts.map(|part| Vec::from_iter(part.iter().map(|corner| [corner.x, corner.y]))),
            )
        };
    }
    Ok(match Shape::read_from(&mut Cursor::new(record), size.try_into()?)? {
        Shape::Polygon(it) => {
            json!({"rings": corners!(it.rings().iter().map(|ring| ring.points()))})
        }
        Shape::PolygonM(it) => {
            json!({"rings": corners!(it.rings().iter().map(|ring| ring.points()))})
        }
        Shape::PolygonZ(it) => {
            json!({"rings": corners!(it.rings().iter().map(|ring| ring.points()))})
        }
        Shape::Polyline(it) => json!({"paths": corners!(it.parts().iter())}),
        Shape::PolylineM(it) => json!({"paths": corners!(it.parts().iter())}),
        Shape::PolylineZ(it) => json!({"paths": corners!(it.parts().iter())}),
        _ => Value::Null,
    })
}

/// Those that may be ids, for each row that has not been deleted.
fn attributes(
    dbf: Vec<u8>,
    page: Option<String>,
) -> Result<Vec<Option<Map<String, Value>>>, Cause> {
    let (rows, size) = (number(&dbf, 4, u32::from_le_bytes)?, number(&dbf, 8, u32::from_le_bytes)?);
    let (header_bytes, row_bytes) = (size & 0xffff, size >> 16);
    let body = dbf
        .get(header_bytes..header_bytes + rows * row_bytes.max(1))
        .ok_or("its `.dbf` is cut off")?;
    let usual = if str::from_utf8(body).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let encoding =
        dbase::encoding::EncodingRs::from(page.and_then(|page| encoding(&page)).unwrap_or(usual));
    let mut table = dbase::File::open_with_encoding(Cursor::new(dbf), encoding)?;
    let names = table.fields().iter().map(|field| field.name().to_owned());
    let ids = Vec::from_iter(names.enumerate().filter(|(_, name)| is_id(name)));
    let row = |index| {
        let mut record = table.record(index).ok_or("its `.dbf` is cut off")?;
        let is_kept = !record.is_deleted()?;
        let value = |(field, name): &(usize, String)| {
            (name.clone(), record.read_field(FieldIndex(*field)).map_or(Value::Null, id))
        };
        Ok(is_kept.then(|| ids.iter().map(value).collect()))
    };
    (0..rows).map(row).collect()
}

/// A `.cpg` file holds a name such as `UTF-8`, `ANSI 1251` or `88591`.
fn encoding(page: &str) -> Option<&'static Encoding> {
    let name = page.split_whitespace().last()?;
    let names =
        [name.to_owned(), format!("cp{name}"), format!("windows-{name}"), format!("iso{name}")];
    names.iter().find_map(|name| Encoding::for_label(name.as_bytes()))
}

fn id(value: FieldValue) -> Value {
    let number = match value {
        FieldValue::Character(text) => return text.into(),
        FieldValue::Numeric(Some(number)) | FieldValue::Double(number) => number,
        FieldValue::Float(Some(number)) => number.into(),
        FieldValue::Integer(number) => number.into(),
        _ => return Value::Null,
    };
    if number.fract() == 0.0 { (number as i64).into() } else { number.into() }
}
