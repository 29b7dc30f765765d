//! This module reads lengths with their units: `12`, `3,6 m`, `12'-6"`, `12 1/2 ft`.

use super::Notation;
use crate::base::Problem;
use crate::plan::{Length, Number, Unit};

/// Binary fractions, as in a spreadsheet, miss a thousandth by far less than this share of one.
const NOISE: f64 = 1e-6;

/// This is a unit in which people write lengths.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LengthUnit {
    Foot,
    Inch,
    Metre,
    Centimetre,
    Millimetre,
}

impl LengthUnit {
    /// [`Self::key`] is always below this.
    pub const KEYS: usize = Self::Millimetre as usize + 2;

    /// Returns a small number that tells a unit from the others, and from none.
    #[inline]
    pub fn key(unit: Option<Self>) -> usize {
        unit.map_or(0, |unit| unit as usize + 1)
    }

    pub fn named(name: &str) -> Option<Self> {
        Some(match name.trim_end_matches(['.', 's']).replace("meter", "metre").as_str() {
            "'" | "ft" | "foot" | "feet" => Self::Foot,
            "\"" | "''" | "in" | "inch" | "inche" => Self::Inch,
            "m" | "metre" => Self::Metre,
            "cm" | "centimetre" => Self::Centimetre,
            "mm" | "millimetre" => Self::Millimetre,
            _ => return None,
        })
    }

    /// As the whole of a cell or of a key's value: `Metres`, `(mm)`, `metric`.
    pub fn written(text: &str) -> Option<Self> {
        let name = plain(text);
        match name.trim_matches([' ', '(', ')', '[', ']']) {
            "metric" | "metern" | "mètres" | "metros" | "metri" => Some(Self::Metre),
            "imperial" | "ft-in" | "feet and inches" => Some(Self::Foot),
            // These would pass for plurals.
            "ms" | "mms" | "cms" => None,
            name => Self::named(name),
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Foot => "feet",
            Self::Inch => "inches",
            Self::Metre => "metres",
            Self::Centimetre => "centimetres",
            Self::Millimetre => "millimetres",
        }
    }

    pub fn of(unit: Unit) -> Self {
        match unit {
            Unit::Feet => Self::Foot,
            Unit::Metres => Self::Metre,
        }
    }

    pub fn millimetres(self) -> f64 {
        match self {
            Self::Foot => 304.8,
            Self::Inch => 25.4,
            Self::Metre => 1000.0,
            Self::Centimetre => 10.0,
            Self::Millimetre => 1.0,
        }
    }
}

/// With whether it had to be rounded.
pub fn read(cell: &str, notation: Notation) -> Result<(Length, bool), Problem> {
    let (wanted, plain) = (LengthUnit::of(notation.wanted), plain(cell));
    if plain.starts_with('-') && !plain.trim_matches(['-', '0', '.', ',']).is_empty() {
        return Err(Problem::new(format!("`{cell}` is below 0")));
    }
    let unclear = || {
        Problem::new(format!("`{cell}` is not a length"))
            .hint("write it like 12, 3.6, 12'-6\" or 3600 mm")
    };
    let amount = |digits: &str, unit: LengthUnit| {
        let is_small_unit = matches!(unit, LengthUnit::Centimetre | LengthUnit::Millimetre);
        let is_decimal = !is_small_unit && (digits.contains('.') || notation.has_decimal_commas);
        if may_have_thousands(digits) && !is_decimal {
            return Err(Problem::new(format!(
                "in `{cell}`, the sign could mark thousands or decimals"
            ))
            .hint("write it without a sign for thousands, and with a point for decimals"));
        }
        number(digits, unit).ok_or_else(unclear)
    };
    let (digits, name, rest) = part(plain.trim_start_matches('-'));
    let unit =
        if name.is_empty() { notation.stated.or(Some(wanted)) } else { LengthUnit::named(name) };
    let unit = unit.ok_or_else(unclear)?;
    let inches = match part(rest.trim_start_matches([' ', '-'])) {
        _ if rest.is_empty() => 0.0,
        (digits, name, "")
            if unit == LengthUnit::Foot
                && (name.is_empty() || LengthUnit::named(name) == Some(LengthUnit::Inch)) =>
        {
            Some(amount(digits, LengthUnit::Inch)?).filter(|&it| it < 12.0).ok_or_else(unclear)?
        }
        _ => return Err(unclear()),
    };
    let exact =
        (amount(digits, unit)? + inches / 12.0) * (unit.millimetres() / wanted.millimetres());
    let steps = (exact * 1000.0).round();
    let length = Length::from_thousandths(steps as usize)
        .ok_or_else(|| Problem::new(format!("`{cell}` is too long for a length")))?;

    let is_rounded = (exact * 1000.0 - steps).abs() > NOISE;
    if is_rounded && unit == wanted && inches == 0.0 {
        return Err(Problem::new(format!("`{cell}` has more than three decimals"))
            .hint("lengths are compared exactly: round it to three decimals"));
    }
    Ok((length, is_rounded))
}

/// Reads a number without a unit. A sign of money may stand beside it.
pub fn read_number(cell: &str, notation: Notation) -> Result<Number, Problem> {
    let plain = plain(cell);
    let digits = plain.trim_matches([' ', '$', '€', '£', '¥']);
    let is_decimal = digits.contains('.') != notation.has_decimal_commas;
    if may_have_thousands(digits) && !is_decimal {
        return Err(Problem::new(format!(
            "in `{cell}`, the sign could mark thousands or decimals"
        ))
        .hint("write it without a sign for thousands, and with a point for decimals"));
    }
    let exact = number(digits, LengthUnit::Foot).filter(|exact| exact.is_finite());
    let rounded = exact.map(Number::of).filter(|rounded| {
        exact.is_some_and(|exact| (exact - rounded.to_f64()).abs() <= NOISE / 1e3 + exact * 1e-15)
    });
    // The strict reader says what is wrong with the rest.
    rounded.map_or_else(|| digits.parse(), Ok)
}

fn plain(cell: &str) -> String {
    if cell.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'`') {
        return cell.to_ascii_lowercase();
    }

    let letter = |letter: char| match letter {
        '′' | '’' | '‘' | '´' | '`' => "'".to_owned(),
        '″' | '”' | '“' => "\"".to_owned(),
        '–' | '—' | '−' | '‑' => "-".to_owned(),
        '¼' => " 1/4".to_owned(),
        '½' => " 1/2".to_owned(),
        '¾' => " 3/4".to_owned(),
        _ if letter.is_whitespace() => " ".to_owned(),
        _ => letter.to_lowercase().collect(),
    };
    cell.chars().map(letter).collect()
}

/// A number, the name of its unit, and the rest. No unit starts with `e`, which marks a power of ten.
fn part(text: &str) -> (&str, &str, &str) {
    let in_number = |letter: char| letter.is_ascii_digit() || " .,/+-e".contains(letter);
    let (digits, rest) = text.split_at(text.find(|it| !in_number(it)).unwrap_or(text.len()));
    let ends_name = |letter: char| letter.is_ascii_digit() || " -".contains(letter);
    let (name, rest) = rest.split_at(rest.find(ends_name).unwrap_or(rest.len()));
    (digits.trim(), name, rest)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Returns whether it is just digits, with at most one point between them.
fn is_plain_number(text: &[u8]) -> bool {
    let is_digits = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    text.splitn(2, |&byte| byte == b'.').all(is_digits)
}

fn may_have_thousands(digits: &str) -> bool {
    digits.split_once(['.', ',']).is_some_and(|(front, back)| {
        is_digits(front)
            && !front.starts_with('0')
            && front.len() <= 3
            && is_digits(back)
            && back.len() == 3
    })
}

fn number(text: &str, unit: LengthUnit) -> Option<f64> {
    if is_plain_number(text.as_bytes()) {
        return text.parse().ok();
    }

    let whole_number = |text: &str| text.parse::<f64>().ok().filter(|_| is_digits(text));
    if let Some((front, below)) = text.split_once('/') {
        // Alone, `1/2` is more likely what a spreadsheet has made of 1.2.
        let alone = (unit == LengthUnit::Inch).then_some(("0", front));
        let (whole, above) = front.rsplit_once([' ', '-']).or(alone)?;
        let fraction = Some(whole_number(above)? / whole_number(below)?).filter(|&it| it < 1.0)?;
        return Some(whole_number(whole.trim())? + fraction);
    }
    let (front, back) = text.rsplit_once(['.', ',']).unwrap_or((text, ""));
    let point = text[front.len()..].chars().next();
    let mut groups = front.split(|sign| [' ', '.', ','].contains(&sign) && Some(sign) != point);
    let first = groups.next()?.to_owned();
    let front = groups.try_fold(first, |all, group| (group.len() == 3).then(|| all + group))?;
    if point.is_some() { format!("{front}.{back}") } else { front }.parse().ok()
}
