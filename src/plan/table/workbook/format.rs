//! This module finds what a number format shows beside a number: a unit, leading zeros, or words.

use crate::base::Problem;
use crate::plan::spelling::LengthUnit;

/// A format is what a cell shows around its number.
#[derive(Debug, Default, PartialEq)]
pub struct Format {
    before: String,
    /// The fewest that it shows.
    digits: usize,
    after: String,
    /// Whether it shows another number than the cell holds, as a percentage does.
    is_scaled: bool,
}

impl Format {
    /// From a code such as `0.0 "mm"`. `None` if it shows only the number.
    pub fn of_code(code: &str) -> Option<Self> {
        let code = code.replace("General", "#").replace("GENERAL", "#");
        let (mut format, mut letters) = (Self::default(), code.chars().peekable());
        let (mut has_digits, mut is_whole, mut is_closed) = (false, true, false);
        while let Some(letter) = letters.next() {
            let literal: String = match letter {
                ';' => break,
                '"' => letters.by_ref().take_while(|&it| it != '"').collect(),
                '\\' => letters.next().into_iter().collect(),
                // These pad the cell by the next character's width, or fill it with that.
                '_' | '*' => letters.next().map(|_| String::new()).unwrap_or_default(),
                '[' => letters.find(|&it| it == ']').map(|_| String::new()).unwrap_or_default(),
                '0' | '#' | '?' | '@' => {
                    // In `0"'"00`, the words cut one number in two. A fraction has its own digits.
                    is_closed |= !format.after.trim().is_empty();
                    format.is_scaled |= is_closed && !code.contains('/');
                    format.digits += usize::from(letter == '0' && is_whole);
                    has_digits = true;
                    continue;
                }
                '.' | ',' | '%' => {
                    let ends_number = letters.peek().is_none_or(|it| !"0#?".contains(*it));
                    format.is_scaled |= letter == '%' || letter == ',' && has_digits && ends_number;
                    is_whole &= letter != '.';
                    continue;
                }
                '/' => break,
                other => other.into(),
            };
            match (has_digits, is_closed) {
                (false, _) => format.before += &literal,
                (true, false) => format.after += &literal,
                (true, true) => {}
            }
        }
        format.unless_plain()
    }

    /// From the text that a cell with this number shows.
    pub fn of_shown(text: &str, number: f64) -> Option<Self> {
        let start = text.find(|it: char| it.is_ascii_digit())?;
        let (before, rest) = text.split_at(start);
        let in_number = |it: char| it.is_ascii_digit() || ".,\u{a0}\u{202f}".contains(it);
        let (figure, after) = rest.split_at(rest.find(|it| !in_number(it)).unwrap_or(rest.len()));
        let after = &after[..after.find(|it: char| it.is_ascii_digit()).unwrap_or(after.len())];
        let whole = figure.split(|it: char| !it.is_ascii_digit()).next().unwrap_or_default();
        // Whether a point or a comma marks the decimals is not known, so both are tried.
        let shows = |point: char| {
            let kept = figure.chars().filter(|it| it.is_ascii_digit() || *it == point);
            let shown = kept.collect::<String>().replace(',', ".").parse::<f64>();
            shown.is_ok_and(|shown| (shown - number.abs()).abs() < 1.0)
        };
        let format = Self {
            before: before.trim_end_matches(['.', ',', '-']).to_owned()
                + if before.ends_with('-') && number >= 0.0 { "-" } else { "" },
            digits: if whole.starts_with('0') { whole.len() } else { 1 },
            after: after.to_owned(),
            is_scaled: !after.trim().is_empty() && !shows('.') && !shows(','),
        };
        format.unless_plain()
    }

    fn unless_plain(self) -> Option<Self> {
        let has_words = !self.before.trim().is_empty() || !self.after.trim().is_empty();
        (has_words || self.digits > 1 || self.is_scaled).then_some(self)
    }

    /// The unit that it shows with a length.
    pub fn unit(&self) -> Result<Option<LengthUnit>, Problem> {
        if self.is_scaled {
            return Err(Problem::new(
                "this cell's number format shows another number than it holds",
            )
            .hint("give the column a plain format, and put its unit in the heading"));
        }
        let named = |words: &str| {
            let word = words.split_whitespace().next()?;
            LengthUnit::written(word.trim_end_matches('-'))
        };
        Ok(named(&self.after).or_else(|| named(&self.before)))
    }

    /// A whole number as the cell shows it.
    pub fn id(&self, number: f64) -> Option<String> {
        let Self { before, digits, after, is_scaled } = self;
        let is_shown = !is_scaled && number.fract() == 0.0 && number >= 0.0;
        is_shown.then(|| format!("{before}{number:0>digits$}{after}").trim().to_owned())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit(format: Option<Format>) -> &'static str {
        format
            .map_or(Ok(None), |format| format.unit())
            .map_or("scaled", |unit| unit.map_or("", LengthUnit::word))
    }

    #[test]
    fn a_code_and_the_text_that_it_shows_tell_the_same() {
        let cases = [
            (r#"0 "mm""#, "3048 mm", 3048.0, "millimetres"),
            (r#"#,##0.00\ \m;[Red]-0"#, "1.200,50 m", 1200.5, "metres"),
            (r#"General" cm""#, "12.5 cm", 12.5, "centimetres"),
            (r#"0\""#, "120\"", 120.0, "inches"),
            (r#"#"'-"?/12"#, "12'-6/12", 12.5, "feet"),
            (r#"_(* #,##0.00_);_(* \(#,##0.00\)"#, " 12.50 ", 12.5, ""),
            ("# ?/?", "12 1/2", 12.5, ""),
            (r#"0.0" wide""#, "12.5 wide", 12.5, ""),
            (r#"0.000," m""#, "3.048 m", 3_048_000.0, "scaled"),
            (r#"0"'-"00\""#, "12'-06\"", 1206.0, "scaled"),
            ("0%", "1250%", 12.5, "scaled"),
        ];
        for (code, shown, number, wanted) in cases {
            let found = [Format::of_code(code), Format::of_shown(shown, number)].map(unit);
            assert_eq!(found, [wanted; 2], "{code}");
        }
        for (code, shown) in [("000", "007"), (r#""P-"00"#, "P-07"), (r#""Plan "0"#, "Plan 7")] {
            for format in [Format::of_code(code), Format::of_shown(shown, 7.0)] {
                assert_eq!(format.unwrap().id(7.0).unwrap(), shown);
            }
        }
    }
}
