//! Tray patterns and conditions as Prolog goals.

use super::Host;
use super::term::{Goal, Term, atom, call, infix, test, variable};
use crate::base::words;
use crate::rule::{Bounds, Comparator, Condition, Pattern, Test};

/// Succeeds when `tray` fits the pattern. Fails to be built on a test that the host cannot express.
pub fn pattern(pattern: &Pattern, tray: &Term, host: &Host) -> Result<Goal, Test> {
    let goal = |&wanted: &Test| {
        let fetch =
            |value: Term| call(&host.accessor, [tray.clone(), host.field(wanted.field()), value]);
        Ok(match (host.words(wanted), wanted) {
            (Some(words), _) if words.is_empty() => return Err(wanted),
            (Some(words), _) => Goal::or(words.into_iter().map(fetch)),
            (None, Test::Is(_, choice)) => fetch(atom(choice.word())),
            (None, Test::Within(_, bounds)) => {
                let found = variable(
                    wanted.field().word().split('_').map(words::capitalised).collect::<String>(),
                );
                // Arithmetic, not unification, so that 12 equals 12.0.
                let is = |operator, length| test(found.clone(), operator, Term::Length(length));
                let within = match bounds {
                    Bounds::Exactly(only) => is("=:=", only),
                    Bounds::AtLeast(low) => is(">=", low),
                    Bounds::AtMost(high) => is("=<", high),
                    Bounds::Between(low, high) => Goal::and([is(">=", low), is("=<", high)]),
                };
                Goal::and([fetch(found), within])
            }
        })
    };
    pattern.tests().iter().map(goal).collect::<Result<Vec<_>, _>>().map(Goal::and)
}

/// Succeeds when the number `x` satisfies the condition.
pub fn condition(wanted: &Condition, x: &Term) -> Goal {
    match wanted {
        Condition::Compare { modulus, comparator, number } => {
            let left = modulus.map_or(x.clone(), |modulus| {
                infix(x.clone(), "mod", Term::Integer(modulus.get().into()))
            });
            let operator = match comparator {
                Comparator::AtLeast => ">=",
                Comparator::AtMost => "=<",
                Comparator::MoreThan => ">",
                Comparator::FewerThan => "<",
                Comparator::Exactly => "=:=",
                Comparator::OtherThan => "=\\=",
            };
            test(left, operator, Term::Integer((*number).into()))
        }
        Condition::Not(inner) => condition(inner, x).negated(),
        Condition::And(parts) => Goal::and(parts.iter().map(|part| condition(part, x))),
        Condition::Or(parts) => Goal::or(parts.iter().map(|part| condition(part, x))),
    }
}
