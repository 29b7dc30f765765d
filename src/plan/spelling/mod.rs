//! This module reads fields and values as people type them.

mod length;
mod statement;

use super::{Choice, Dimension, Feature, Field, Length, Schema, Unit, Value};
use crate::base::{Problem, text};
pub use length::{LengthUnit, read_number};
pub use statement::{is_about_all_lengths, names_the_unit, units_stated};

/// Also as spreadsheets in other languages write them.
const YES: &str = "true t yes y 1 1.0 x on ✓ ✔ ☑ wahr ja vrai oui verdadero verdadeiro sí si sì sim vero waar sant";
const NO: &str =
    "false f no n 0 0.0 off ✗ ✘ ☐ falsch nein faux non falso não onwaar nee falskt nej";
/// For a depth that is not there.
const DASHES: [&str; 7] = ["", "-", "–", "—", "n/a", "na", "none"];

/// Stands for a formula that was saved without its value. No cell can hold the first character.
pub const UNCALCULATED: &str = "\0formula";

/// The notation says how the lengths of a column are to be read.
#[derive(Debug, Clone, Copy)]
pub struct Notation {
    pub wanted: Unit,
    /// For a length without a unit of its own.
    pub stated: Option<LengthUnit>,
    pub has_decimal_commas: bool,
}

/// A reading is a value, and whether it had to be rounded.
pub struct Reading {
    pub value: Value,
    /// A length from another unit may need more than the three decimals that are kept.
    pub is_rounded: bool,
}

impl Notation {
    pub fn plain(wanted: Unit) -> Self {
        Self { wanted, stated: None, has_decimal_commas: false }
    }
}

/// Only its letters and digits, in small letters, so that `Great Room` equals `great_room`.
pub fn key(name: &str) -> String {
    name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The field that a heading names, and any unit after it.
pub fn heading(name: &str, schema: &Schema) -> Option<(Field, Option<LengthUnit>)> {
    let feet = ['\'', '′', '’'].iter().any(|&sign| name.contains(sign)).then_some(LengthUnit::Foot);
    let name = key(name);
    // A declared name counts only in full, so `width_left` may stand beside `width`.
    if let Some(&field) = schema.declared().iter().find(|field| key(field.word()) == name) {
        return Some((field, None));
    }
    let after = |field: Field| {
        field.word().split('_').try_fold(&*name, |rest, word| rest.strip_prefix(word))
    };
    schema.item.schema().fields.iter().copied().find_map(|field| match (after(field)?, field) {
        ("", Field::Measure(_)) => Some((field, feet)),
        ("" | "zone", _) => Some((field, None)),
        (unit, Field::Measure(_)) => {
            let unit =
                LengthUnit::named(unit).or_else(|| LengthUnit::named(unit.strip_prefix("in")?))?;
            Some((field, Some(unit)))
        }
        _ => None,
    })
}

/// Whether a column or a key of this name may say how often a tray is repeated.
pub fn names_a_count(name: &str) -> bool {
    const NAMES: &str = "count qty quantity repeat repeats repetitions times copies anzahl menge";
    let name = key(name);
    NAMES.split(' ').any(|it| it == name.trim_start_matches("tray"))
}

/// What a spreadsheet shows for a formula that has failed.
pub fn is_error(cell: &str) -> bool {
    const ERRORS: &str = "N/A NV NULL! DIV/0! VALUE! REF! NAME? NUM! SPILL! CALC! DATA! ERROR! \
        BEZUG! WERT! ZAHL! VALEUR! NOM? N/D";
    let cell = bare(cell);
    let is_named = |name: &str| ERRORS.split(' ').any(|it| it.eq_ignore_ascii_case(name));
    let is_numbered = |number: &str| number.len() == 3 && number.parse::<u16>().is_ok();
    cell == UNCALCULATED
        || cell.strip_prefix('#').is_some_and(is_named)
        || cell.strip_prefix("Err:").is_some_and(is_numbered)
}

/// Fails for a cell in which a formula has left no value.
pub fn check_formula(cell: &str) -> Result<(), Problem> {
    if cell == UNCALCULATED {
        return Err(Problem::new("this formula has no saved value")
            .hint("open the workbook in a spreadsheet, let it calculate, and save it"));
    } else if is_error(cell) {
        return Err(Problem::new(format!("this cell holds the error `{}`", bare(cell)))
            .hint("mend the formula that gave it"));
    }
    Ok(())
}

/// Without what a spreadsheet puts around a value to keep it as text.
pub fn bare(cell: &str) -> &str {
    let cell = text::trimmed(cell);
    let inner = cell.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    inner.map_or(cell, text::trimmed)
}

pub fn is_dash(cell: &str) -> bool {
    DASHES.iter().any(|dash| bare(cell).eq_ignore_ascii_case(dash))
}

pub fn value(field: Field, cell: &str, notation: Notation) -> Result<Reading, Problem> {
    check_formula(cell)?;
    let cell = bare(cell);
    let quoted = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    let cell = quoted('"').or(quoted('\'')).or(cell.strip_prefix('\'')).unwrap_or(cell);
    if cell.is_empty() {
        return Err(Problem::new(format!("`{}` has no value", field.word()))
            .hint("give every tray all its values, also where they repeat"));
    }
    match field {
        Field::Feature(feature) => {
            Ok(Reading { value: Value::Choice(feature, choice(feature, cell)?), is_rounded: false })
        }
        Field::Measure(measure) if measure.0.dimension == Dimension::Number => {
            let number = Length::of_number(length::read_number(cell, notation)?)?;
            Ok(Reading { value: Value::Length(measure, number), is_rounded: false })
        }
        Field::Measure(measure) => {
            let (length, is_rounded) = length::read(cell, notation)?;
            Ok(Reading { value: Value::Length(measure, measure.check(length)?), is_rounded })
        }
    }
}

fn choice(feature: Feature, cell: &str) -> Result<Choice, Problem> {
    let word = cell.to_lowercase();
    let is_among = |words: &str| words.split(' ').any(|it| it == word);
    let (choices, is_truth) = (feature.choices(), feature.is_yes_or_no());
    match choices.iter().find(|choice| choice.word().eq_ignore_ascii_case(cell)) {
        Some(&choice) => Ok(choice),
        None if is_truth && is_among(YES) => Ok(Choice::YES),
        None if is_truth && is_among(NO) => Ok(Choice::NO),
        // A cell may say `Sea view` for `sea_view`.
        None => feature.parse(&word).or_else(|problem| {
            let spaced = word.replace([' ', '-'], "_");
            let is_meant = |choice: &Choice| choice.word().eq_ignore_ascii_case(&spaced);
            choices.iter().copied().find(is_meant).ok_or(problem)
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::Measure;
    use crate::plan::TRAYS;

    fn width(cell: &str, notation: Notation) -> Result<String, String> {
        let reading =
            value(Field::Measure(Measure::WIDTH), cell, notation).map_err(|error| error.message)?;
        Ok(format!("{}{}", if reading.is_rounded { "~" } else { "" }, reading.value))
    }

    #[test]
    fn lengths_are_read_however_they_are_written() {
        let feet = Notation::plain(Unit::Feet);
        let spellings = "12.5|12,5| +12.50 |1.25E+01|12.5'|12.5 ft.|12.5\u{a0}Feet|12'6\"|12'-6\"|12′ 6″|12’ – 6”|\
            12' 6''|12ft 6in|12'6|150\"|150 inches|12 1/2|12-1/2'|12½|'12.5|=\"12.5\"|3.81 m|381cm|3 810 mm|\
            12.499999999999998|\"12.5\"";
        for cell in spellings.split('|') {
            assert_eq!(width(cell, feet).as_deref(), Ok("12.5"), "{cell}");
        }
        for (cell, read) in [
            ("12' 1 1/2\"", "12.125"),
            ("8'-4\"", "~8.333"),
            ("3.6 m", "~11.811"),
            (".5", "0.5"),
            ("1,234.5", "1234.5"),
            ("1.234,5", "1234.5"),
            ("0,125", "0.125"),
        ] {
            assert_eq!(width(cell, feet).as_deref(), Ok(read), "{cell}");
        }
        assert_eq!(width("12'", Notation::plain(Unit::Metres)).as_deref(), Ok("~3.658"));
    }

    #[test]
    fn what_could_mean_two_things_is_refused() {
        let feet = Notation::plain(Unit::Feet);
        for cell in "1,200|12-6|12'13\"|4 8|1.0005|-4|(4)|0|12 yd|4 m 3 in|1/0|1/2|2 3/2|1e99|nan|inf|1.2.3|4%|4..8|ft".split('|') {
            assert!(width(cell, feet).is_err(), "{cell}");
        }
        let continental = Notation { has_decimal_commas: true, ..Notation::plain(Unit::Metres) };
        assert_eq!(width("1,200", continental).as_deref(), Ok("1.2"));
        let millimetres = Notation { stated: LengthUnit::named("mm"), ..continental };
        assert_eq!(width("3600", millimetres).as_deref(), Ok("3.6"));
        assert!(width("3.000", millimetres).is_err() && width("3,000", millimetres).is_err());
    }

    #[test]
    fn headings_may_state_a_unit() {
        let width = Field::Measure(Measure::WIDTH);
        for name in ["Width (mm)", "width_mm", "WIDTH in millimetres", " Width, mm "] {
            assert_eq!(heading(name, &TRAYS), Some((width, Some(LengthUnit::Millimetre))));
        }
        assert_eq!(heading("Width [in]", &TRAYS), Some((width, Some(LengthUnit::Inch))));
        assert_eq!(heading("Room depth", &TRAYS).unwrap().0, Field::Measure(Measure::ROOM_DEPTH));
        assert_eq!([heading("Room name", &TRAYS), heading("Width total", &TRAYS)], [None, None]);
    }
}
