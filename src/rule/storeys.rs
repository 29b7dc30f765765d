//! This module says which storeys a room may be on.

use std::fmt;

use crate::base::Problem;

/// These are the storeys from one to another. An end that is missing is open. The ground floor is 0.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Storeys {
    pub low: Option<i16>,
    pub high: Option<i16>,
}

impl Storeys {
    pub const ANY: Self = Self { low: None, high: None };

    pub const fn only(storey: i16) -> Self {
        Self { low: Some(storey), high: Some(storey) }
    }

    /// Reads `1`, `1..`, `..-1` or `0..2`. Nothing at all is any storey.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let end = |typed: &str| {
            let number = Some(typed.trim()).filter(|typed| !typed.is_empty()).map(str::parse);
            number.transpose().map_err(|_| {
                Problem::new(format!("`{}` is not a storey", typed.trim())).hint(
                    "write a whole number or a range: the ground floor is 0, and a basement -1",
                )
            })
        };
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        match (end(low)?, end(high)?) {
            (Some(low), Some(high)) if low > high => {
                Err(Problem::new("this range runs backwards")
                    .hint(format!("write `{high}..{low}`")))
            }
            (low, high) => Ok(Self { low, high }),
        }
    }

    pub fn contains(self, storey: i16) -> bool {
        self.low.is_none_or(|low| low <= storey) && self.high.is_none_or(|high| storey <= high)
    }

    /// Returns where such a room is, as in "on the ground floor", unless it may be anywhere.
    pub fn in_words(self) -> Option<String> {
        Some(match (self.low, self.high) {
            (None, None) => return None,
            (Some(0), Some(0)) => "on the ground floor".to_owned(),
            (Some(1), None) => "upstairs".to_owned(),
            (None, Some(-1)) => "below ground".to_owned(),
            (Some(low), Some(high)) if low == high => format!("on storey {low}"),
            (Some(low), Some(high)) => format!("on storeys {low} to {high}"),
            (Some(low), None) => format!("on storey {low} or above"),
            (None, Some(high)) => format!("on storey {high} or below"),
        })
    }
}

impl fmt::Display for Storeys {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [low, high] =
            [self.low, self.high].map(|end| end.map(|end| end.to_string()).unwrap_or_default());
        if low == high { out.write_str(&low) } else { write!(out, "{low}..{high}") }
    }
}
