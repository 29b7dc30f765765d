//! This module writes conditions on a number, as tests that succeed at most once.

use crate::prolog::term::{Goal, Term, infix, test};
use crate::rule::{Comparator, Condition};

pub fn passes(condition: &Condition, x: &Term) -> Goal {
    comes_out(true, condition, x)
}

pub fn fails(condition: &Condition, x: &Term) -> Goal {
    comes_out(false, condition, x)
}

fn comes_out(truth: bool, condition: &Condition, x: &Term) -> Goal {
    match condition {
        Condition::Compare { modulus, comparator, number } => {
            let left = modulus.map_or(x.clone(), |modulus| {
                infix(x.clone(), "mod", Term::Integer(modulus.get().into()))
            });
            let (operator, opposite) = match comparator {
                Comparator::AtLeast => (">=", "<"),
                Comparator::AtMost => ("=<", ">"),
                Comparator::MoreThan => (">", "=<"),
                Comparator::FewerThan => ("<", ">="),
                Comparator::Exactly => ("=:=", "=\\="),
                Comparator::OtherThan => ("=\\=", "=:="),
            };
            test(left, if truth { operator } else { opposite }, Term::Decimal(number.to_string()))
        }
        Condition::Not(inner) => comes_out(!truth, inner, x),
        Condition::And(parts) | Condition::Or(parts) => {
            let needs_all = matches!(condition, Condition::And(_)) == truth;
            let parts = parts.iter().map(|part| comes_out(truth, part, x));
            if needs_all { Goal::and(parts) } else { Goal::first(parts) }
        }
    }
}
