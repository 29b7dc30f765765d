//! Writing `plan/2` facts, in ASCII.

use std::io::{self, Write};

use crate::base::{Proceed, quote};
use crate::plan::text_writer::{Spellings, plans};
use crate::plan::{Field, Library, Tray, Vocabulary, Word};

pub fn write(
    out: &mut dyn Write,
    library: &Library,
    vocabulary: &Vocabulary,
    proceed: Proceed<'_>,
) -> io::Result<()> {
    let mut spellings = Spellings::new(|tray| spell(tray, vocabulary));
    for plan in plans(library, proceed) {
        let plan = plan?;
        write!(out, "plan({}, [", quote::atom(&quote::ascii(&plan.id)))?;
        spellings.write(out, &plan.trays, ", ")?;
        writeln!(out, "]).")?;
    }
    Ok(())
}

fn spell(tray: &Tray, vocabulary: &Vocabulary) -> io::Result<String> {
    let word = |field: Field| match vocabulary.word(tray.value(field)) {
        Some(Word::Atom(word)) => Ok(quote::atom(word)),
        Some(Word::Integer(number)) => Ok(number.to_string()),
        Some(Word::Decimal(digits)) => Ok(digits.to_owned()),
        Some(Word::Usual(value)) => Ok(value.to_string()),
        None => Err(io::Error::other(format!(
            "the host has no word for `{}: {}`",
            field.word(),
            tray.value(field)
        ))),
    };
    let words: Vec<String> = Field::OF_TRAYS.into_iter().map(word).collect::<io::Result<_>>()?;
    let Some(name) = &vocabulary.tray else {
        let (plain, zones) = words.split_at(4);
        let zones = zones.chunks(2).map(|zone| format!(", zone({})", zone.join(", ")));
        return Ok(format!("tray({}{})", plain.join(", "), zones.collect::<String>()));
    };
    let pair = |(field, word): (Field, String)| {
        format!("{}-{}", operand(quote::atom(vocabulary.name(field))), operand(word))
    };
    Ok(format!(
        "{}([{}])",
        quote::atom(name),
        Vec::from_iter(Field::OF_TRAYS.into_iter().zip(words).map(pair)).join(", ")
    ))
}

/// Beside `-`, a word that may be an operator needs brackets.
fn operand(word: String) -> String {
    const OPERATORS: &str = "as discontiguous div divmod dynamic initialization is meta_predicate mod \
        module_transparent multifile public rdiv rem table tdiv thread_local tnot volatile xor";
    let is_safe =
        word.starts_with(char::is_alphanumeric) && OPERATORS.split(' ').all(|it| it != word);
    if is_safe { word } else { format!("({word})") }
}
