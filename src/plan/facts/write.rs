//! This module writes `plan/2` facts, in ASCII.

use std::io::{self, Write};

use crate::base::{Proceed, quote};
use crate::plan::text_writer::{Spellings, plans};
use crate::plan::{Field, Library, Part, Tray, Value, Vocabulary, Word};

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
        Some(Word::Usual(value)) => Ok(match value {
            Value::Length(_, length) => length.to_string(),
            Value::Choice(_, choice) => quote::atom(choice.word()),
        }),
        None => Err(io::Error::other(format!(
            "the host has no word for `{}: {}`",
            field.word(),
            tray.value(field)
        ))),
    };
    let Some(name) = &vocabulary.tray else {
        let argument = |part| match part {
            Part::Single(field) => word(field),
            Part::Zone(fill, depth) => Ok(format!(
                "zone({}, {})",
                word(Field::Feature(fill))?,
                word(Field::Measure(depth))?
            )),
        };
        let arguments: Vec<String> =
            tray.schema().parts().map(argument).collect::<io::Result<_>>()?;
        return Ok(format!("tray({})", arguments.join(", ")));
    };
    let pair = |&field: &Field| {
        Ok(format!("{}-{}", operand(quote::atom(vocabulary.name(field))), operand(word(field)?)))
    };
    let pairs: Vec<String> = tray.schema().fields.iter().map(pair).collect::<io::Result<_>>()?;
    Ok(format!("{}([{}])", quote::atom(name), pairs.join(", ")))
}

/// Beside `-`, a word that may be an operator needs brackets.
fn operand(word: String) -> String {
    const OPERATORS: &str = "as discontiguous div divmod dynamic initialization is meta_predicate mod \
        module_transparent multifile public rdiv rem table tdiv thread_local tnot volatile xor";
    let is_safe =
        word.starts_with(char::is_alphanumeric) && OPERATORS.split(' ').all(|it| it != word);
    if is_safe { word } else { format!("({word})") }
}
