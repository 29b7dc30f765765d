use super::*;
use crate::base::{ALWAYS, Result};
use crate::oracle::random::Random;
use crate::plan::{Library, Plan, Sizes, from_oracle};

fn bytes_of(library: &Library) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes, library, ALWAYS).unwrap();
    bytes
}

fn plans_in(bytes: &[u8]) -> Result<Vec<Plan>> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let library = read(file.path(), &Default::default(), ALWAYS)?;
    Sizes::of(&library);
    Ok((0..library.len()).map(|index| library.plan(index)).collect())
}

/// A few plans, some of them with ids that have to be stored.
fn small_file() -> Vec<u8> {
    let library = from_oracle(&Random::new(1).plans(6, 1..=2));
    bytes_of(&library.subset(&library.with_trays(2..=2), ALWAYS).unwrap())
}

#[test]
fn libraries_of_any_size_come_back_as_they_were() {
    for (count, trays) in [
        (0, 1..=1),
        (1, 64..=64),
        (63, 2..=2),
        (64, 2..=2),
        (2048, 1..=1),
        (2049, 1..=1),
        (5000, 1..=3),
    ] {
        let library = from_oracle(&Random::new(count as u64).plans(count, trays));
        let plans: Vec<Plan> = (0..count).map(|index| library.plan(index)).collect();
        assert!(plans_in(&bytes_of(&library)).unwrap() == plans, "{count}");
    }
}

#[test]
fn a_file_cut_off_anywhere_says_so() {
    let bytes = small_file();
    for length in 0..bytes.len() {
        assert!(plans_in(&bytes[..length]).unwrap_err().brief().contains("is cut off"), "{length}");
    }
}

#[test]
fn any_changed_byte_is_noticed() {
    let bytes = small_file();
    for at in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[at] ^= 1 << (at % 8);
        let cause = match at {
            0..5 => "is not a `.plans` file",
            5..8 => "as if it were text",
            8..HEADER_BYTES => "its header does not match its checksum",
            _ => "its content does not match its checksum",
        };
        assert!(plans_in(&changed).unwrap_err().brief().contains(cause), "{at}");
    }
    assert!(
        plans_in(&[&bytes[..], b"\n"].concat())
            .unwrap_err()
            .brief()
            .contains("1 byte after its end")
    );
    let later = [&header(3, bytes.len() as u64)[..], &bytes[HEADER_BYTES..]].concat();
    assert!(plans_in(&later).unwrap_err().brief().contains("format version 3"));
}

#[test]
fn nonsense_under_a_right_checksum_is_refused_or_read_but_never_panics() {
    let bytes = small_file();
    let end = bytes.len() - CHECKSUM_BYTES;
    let mut reasons = std::collections::BTreeSet::new();
    for (at, value) in (HEADER_BYTES..end).flat_map(|at| [0, 1, 65, 255].map(|value| (at, value))) {
        let mut changed = bytes.clone();
        changed[at] = value;
        let checksum = crc32fast::hash(&changed[HEADER_BYTES..end]);
        changed[end..].copy_from_slice(&checksum.to_le_bytes());
        reasons.extend(
            plans_in(&changed)
                .err()
                .map(|error| error.brief().split("damaged: ").nth(1).unwrap().to_owned()),
        );
    }
    assert!(reasons.len() >= 6, "{reasons:#?}");
}
