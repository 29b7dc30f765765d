//! This module has numbers of plans, which outgrow any machine word and may be estimates.

use std::fmt;
use std::iter::Sum;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::base::words;

/// A true count lies within the margin 95 times in 100.
const Z: f64 = 1.96;
/// Longer numbers are shortened to a power of ten.
const MOST_DIGITS: usize = 15;

/// A count is a number of plans, with a margin if it is an estimate.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Count {
    pub plans: BigUint,
    /// Only an estimate has one.
    pub margin: Option<BigUint>,
}

impl Count {
    pub fn exact(plans: impl Into<BigUint>) -> Self {
        Self { plans: plans.into(), margin: None }
    }

    /// From the `hits` among some plans drawn from `all`. The margin covers Wilson's interval,
    /// which is sound when there are few hits or none.
    pub(super) fn sampled(hits: usize, drawn: usize, all: &BigUint) -> Self {
        if *all == drawn.into() {
            return Self::exact(hits);
        }
        let (n, share) = (drawn as f64, hits as f64 / drawn as f64);
        let centre = (share + Z * Z / (2.0 * n)) / (1.0 + Z * Z / n);
        let reach =
            Z * (share * (1.0 - share) / n + Z * Z / (4.0 * n * n)).sqrt() / (1.0 + Z * Z / n);
        let margin = (((centre - share).abs() + reach) * 2_f64.powi(32)).ceil() as u64;
        Self { plans: all * hits / drawn, margin: Some(((all * margin) >> 32) + 1_u8) }
    }

    pub fn is_exact(&self) -> bool {
        self.margin.is_none()
    }

    /// Whether the margin reaches below nothing, so that only a bound can be given.
    fn is_too_rare(&self) -> bool {
        self.margin.as_ref().is_some_and(|margin| self.plans < *margin)
    }

    pub fn is_zero(&self) -> bool {
        self.plans.is_zero()
    }

    /// The rest, once a part is taken away.
    pub fn without(&self, part: &Self) -> Self {
        let plans = &self.plans - (&self.plans).min(&part.plans);
        [Self { plans, ..self.clone() }, Self { plans: BigUint::ZERO, ..part.clone() }]
            .into_iter()
            .sum()
    }

    /// An estimate loses the digits that its margin makes meaningless, and the margin grows to cover that.
    fn rounded(self) -> Self {
        let Some(margin) = &self.margin else { return self };
        let unit = BigUint::from(10_u8).pow(margin.to_string().len().saturating_sub(2) as u32);
        let half = &unit / 2_u8;
        Self {
            plans: (&self.plans + &half) / &unit * &unit,
            margin: Some((margin + &half + &unit - 1_u8) / &unit * &unit),
        }
    }

    /// With long numbers as powers of ten.
    pub fn brief(&self) -> String {
        let short = |number: &BigUint| match number.to_string() {
            digits if digits.len() <= MOST_DIGITS => words::grouped(&digits),
            digits => {
                let power = words::raised(digits.len() - 1);
                format!("{}.{}\u{a0}×\u{a0}10{power}", &digits[..1], &digits[1..3])
            }
        };
        match &self.margin {
            None => short(&self.plans),
            Some(margin) if self.is_too_rare() => {
                format!("at most {} (too rare to estimate)", short(&(&self.plans + margin)))
            }
            Some(margin) => format!("about {} ± {}", short(&self.plans), short(margin)),
        }
    }

    /// As a percentage, which is 0% or 100% only if that is so.
    pub fn share_of(&self, whole: &Self) -> String {
        let of_whole = |part: &BigUint| {
            let shift = whole.plans.bits().saturating_sub(512);
            let [part, whole] =
                [part, &whole.plans].map(|it| (it >> shift).to_f64().unwrap_or_default());
            100.0 * part / whole.max(1.0)
        };
        let share = of_whole(&self.plans);
        if self.is_exact() && self.is_zero() {
            return "0%".to_owned();
        } else if !self.is_exact() || !whole.is_exact() {
            let [own, of_all] =
                [self, whole].map(|count| count.margin.as_ref().map_or(0.0, of_whole));
            let margin = (own + of_all * share / 100.0).clamp(0.001, 100.0);
            let decimals = (1.0 - margin.log10().floor()).max(0.0) as usize;
            if share < margin {
                let steps = 10_f64.powi(decimals as i32);
                let bound = (((share + margin) * steps).ceil() / steps).min(100.0);
                return format!("at most {bound:.decimals$}%");
            }
            return format!("about {share:.decimals$}% ± {margin:.decimals$}");
        }
        match share {
            _ if self.plans == whole.plans => "100%".to_owned(),
            99.9.. => "over 99.9%".to_owned(),
            ..0.001 => format!("1 in {}", Self::exact(&whole.plans / &self.plans).brief()),
            _ => format!("{share:.*}%", (2.0 - share.log10().floor()) as usize),
        }
    }
}

/// Margins are added, which errs on the wide side.
impl Sum for Count {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        let add = |sum: Self, count: Self| Self {
            plans: sum.plans + count.plans,
            margin: sum.margin.into_iter().chain(count.margin).reduce(|a, b| a + b),
        };
        counts.fold(Self::default(), add).rounded()
    }
}

/// An exact count has all its digits.
impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = || words::grouped(&self.plans.to_string());
        out.write_str(&if self.is_exact() { digits() } else { self.brief() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_is_none_or_all_only_when_it_is() {
        let whole = Count::exact(10_u64.pow(18));
        let shares =
            [0, 4, 10_u64.pow(14), 123_456 * 10_u64.pow(12), 10_u64.pow(18) - 1, 10_u64.pow(18)];
        assert_eq!(
            shares.map(|part| Count::exact(part).share_of(&whole).replace('\u{a0}', " ")),
            ["0%", "1 in 2.50 × 10¹⁷", "0.0100%", "12.3%", "over 99.9%", "100%"]
        );
    }

    #[test]
    fn an_estimate_says_so_and_covers_wilsons_interval() {
        let all = BigUint::from(1_000_000_u32);
        let shown = |hits| [Count::sampled(hits, 100, &all)].into_iter().sum::<Count>();
        // The intervals are 0 to 3.70% and 13.3 to 28.9%.
        assert_eq!(
            [0, 20].map(|hits| shown(hits).to_string()),
            ["at most 38,000 (too rare to estimate)", "about 200,000 ± 90,000"]
        );
        assert_eq!(shown(0).share_of(&Count::exact(all.clone())), "at most 3.8%");
        assert_eq!(shown(20).share_of(&Count::exact(all)), "about 20.0% ± 9.0");
        assert_eq!(Count::sampled(3, 7, &7_u8.into()), Count::exact(3_u8));
    }
}
