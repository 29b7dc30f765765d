//! This module writes the exported file: its entry points, then each rule, then the helpers.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::helpers::{self, PREFIX};
use super::pieces::Pieces;
use super::print::comment;
use super::term::{Clause, Goal, Term, anything, atom, call, compound, infix, variable};
use super::translate::{self, View};
use super::{Host, checksum, names, tray};
use crate::base::{Problem, Result, quote};
use crate::plan::Item;
use crate::rule::sentence::sentence;
use crate::rule::{Rule, RuleFile, Step, Test};

const HEADER: &str = "Written by Planwright. Change the rules there and export again: the \
checksums tell it when this file has been edited by hand.";
const SPELLING: &str = "In names and comments, \\u{HEX} stands for the character with that code.";

fn plans(item: Item) -> &'static str {
    match item {
        Item::Tray => "A plan is a list of trays.",
        Item::Zone => {
            "A plan is a section: a list of its machine, room and bay zones. The helpers, which serve rows of trays too, call each a tray."
        }
        Item::Room => {
            "A plan is a list of rooms, storey by storey, from the front back and then from left to right. The helpers, which serve rows of trays too, call each a tray."
        }
    }
}

/// An export is the text of a Prolog file, with the place of each rule in it.
#[derive(Debug, Clone)]
pub struct Export {
    pub text: String,
    /// For each rule that was written, its position in the file and its lines, counted from 0.
    pub rules: Vec<(usize, Range<usize>)>,
}

/// A paragraph is a comment and the clauses under it.
struct Paragraph {
    comment: String,
    clauses: Vec<Clause>,
}

impl Paragraph {
    /// A predicate without clauses would be unknown, where it should fail.
    fn predicate(comment: &str, name: &str, arity: usize, mut clauses: Vec<Clause>) -> Self {
        if clauses.is_empty() {
            let head = compound(name, vec![anything(); arity]);
            clauses.push(Clause { head, body: Goal::Call(atom("fail")) });
        }
        Self { comment: format!("{name}{comment}"), clauses }
    }

    fn print(&self) -> String {
        let predicates = self.clauses.chunk_by(|a, b| a.head.name() == b.head.name());
        let predicates: Vec<String> =
            predicates.map(|clauses| clauses.iter().map(Clause::to_string).collect()).collect();
        comment(&quote::ascii(&self.comment)) + &predicates.join("\n")
    }
}

impl Export {
    /// Of the rules that are on, and those that they use.
    pub fn new(file: &RuleFile, host: &Host) -> Result<Self> {
        if file.step != Step::Plans && host.is_foreign() {
            return Err(Problem::new(
                "a host file has words for plans, and these rules are about a later step",
            )
            .hint("export them without one")
            .into());
        } else if file.item() == Item::Room && host.is_foreign() {
            return Err(Problem::new(
                "a host file has words for trays, and these rules are about rooms",
            )
            .hint("export them without one")
            .into());
        }
        let ids = names::ids(file);
        let (positions, rules): (Vec<usize>, Vec<Paragraph>) =
            rules(file, &ids, host)?.into_iter().unzip();
        let entries = entries(file, &ids, host);
        let helpers =
            helpers::needed_by(entries.iter().chain(&rules).flat_map(|rule| &rule.clauses));

        let opening: Vec<String> =
            [comment(&format!("{HEADER}\n\n{} {SPELLING}", plans(file.item())))]
                .into_iter()
                .chain(entries.iter().map(Paragraph::print))
                .collect();
        let mut sections = vec![opening.join("\n")];
        sections.extend(rules.iter().map(Paragraph::print));
        sections.extend((!helpers.is_empty()).then(|| helpers.join("\n")));

        let checksummed = checksum::with_checksums(&sections);
        let lines = checksummed.iter().scan(0, |next, section| {
            let start = *next;
            *next += section.lines().count();
            Some(start..start + section.trim_end().lines().count())
        });
        Ok(Self {
            rules: positions.into_iter().zip(lines.skip(1)).collect(),
            text: checksummed.concat(),
        })
    }
}

/// Users are written before the rules they use, so that it is known what each must provide.
fn rules(file: &RuleFile, ids: &[String], host: &Host) -> Result<Vec<(usize, Paragraph)>> {
    let uses = file.uses();
    let is_needed = uses.needed_by(file.active().map(|(index, _)| index));
    let order: Vec<usize> = uses.order().into_iter().filter(|&rule| is_needed[rule]).collect();
    if let Some(&rule) = order.iter().filter(|&&rule| file.rules[rule].block.holes() > 0).min() {
        return Err(unfinished(&file.rules[rule]).into());
    }
    let pieces = Pieces::cut(file, &order, ids);
    let mut views: FxHashMap<&str, BTreeSet<View>> =
        file.active().map(|(rule, _)| (&*ids[rule], BTreeSet::from([View::Matches]))).collect();

    for (index, rule) in file.preferences() {
        views.entry(&ids[index]).or_default().extend(rule.weight.per.map(View::Amount));
    }

    let mut paragraphs = Vec::new();
    for &index in order.iter().rev() {
        let (rule, mut clauses) = (&file.rules[index], Vec::new());
        for piece in pieces.of(index) {
            let wanted = views.remove(&*piece.id).unwrap_or_default();
            let translation = translate::piece(piece, wanted, &pieces, host, file)
                .map_err(|test| without_word(rule, test))?;
            for (id, view) in translation.calls {
                views.entry(id).or_default().insert(view);
            }
            clauses.extend(translation.clauses);
        }
        paragraphs.push((index, Paragraph { comment: describe(rule, file), clauses }));
    }
    paragraphs.sort_by_key(|&(index, _)| index);
    Ok(paragraphs)
}

fn unfinished(rule: &Rule) -> Problem {
    Problem::new(format!("rule \"{}\" has a block that is not filled in", rule.name))
        .hint("fill it in, or switch off that rule and any that use it")
}

fn without_word(rule: &Rule, test: Test) -> Problem {
    Problem::new(format!(
        "rule \"{}\" asks for `{test}`, and the host has no word for that",
        rule.name
    ))
    .hint(format!("add a word to `{}` under `[values]` in the host file", test.field().word()))
}

fn describe(rule: &Rule, file: &RuleFile) -> String {
    let reading = sentence(rule, file.terms()).to_string();
    let signs = [
        ("′", " ft"),
        ("\u{a0}", " "),
        ("“", "\""),
        ("”", "\""),
        ("≥", ">="),
        ("≤", "<="),
        ("≠", "!="),
        ("²", "2"),
        ("−", "-"),
    ];
    let reading = signs.into_iter().fold(reading, |text, (sign, plain)| text.replace(sign, plain));
    let off = rule.off.then(|| "This rule is off. It is here because others use it.".to_owned());
    let lines = [Some(format!("== {} ==", rule.name)), rule.note.clone(), Some(reading), off];
    lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

/// The predicates that an engine calls.
fn entries(file: &RuleFile, ids: &[String], host: &Host) -> Vec<Paragraph> {
    let item = file.item();
    let trays = || translate::items(item);
    let matches = |rule: usize| call(View::Matches.predicate(&ids[rule]), [trays()]);
    let prunes = |(index, rule): (usize, &Rule)| {
        let verdict =
            if rule.kind.prunes_when()? { matches(index) } else { matches(index).negated() };
        Some(Clause {
            head: compound(host.entry(), [trays()]),
            body: Goal::and([verdict, Goal::cut()]),
        })
    };
    let listed = |(index, rule): (usize, &Rule)| {
        let words: [Term; 3] =
            [atom(&ids[index]), atom(rule.kind.word()), atom(quote::ascii(&rule.name))];
        Clause::fact(compound("plan_rule", words))
    };
    let matching = |(index, _): (usize, &Rule)| Clause {
        head: compound("rule_matches", [atom(&ids[index]), trays()]),
        body: matches(index),
    };
    let mut entries = vec![
        Paragraph::predicate(
            &item.worded("(+{Item}s): succeeds, once, when the plan is pruned."),
            host.entry(),
            1,
            file.active().filter_map(prunes).collect(),
        ),
        Paragraph::predicate(
            "(?Id, ?Kind, ?Name): the rules, in the order of their file.",
            "plan_rule",
            3,
            file.active().map(listed).collect(),
        ),
        Paragraph::predicate(
            &item.worded("(?Id, +{Item}s): succeeds once for each rule that matches."),
            "rule_matches",
            2,
            file.active().map(matching).collect(),
        ),
    ];
    entries.extend(file.has_preferences().then(|| scoring(file, ids)).into_iter().flatten());
    if !host.is_foreign() {
        let (fetch, fields) = tray::accessor(host, file);
        entries.extend([
            Paragraph::predicate(
                &item.worded(
                    "(+{Item}, ?Field, ?Value): the only way that the rules read a {item}.",
                ),
                host.accessor(),
                3,
                vec![fetch],
            ),
            Paragraph::predicate(
                &item.worded("(?Field, +{Item}, ?Value): where a {item} term has each field."),
                &format!("{PREFIX}field"),
                3,
                fields,
            ),
        ]);
    }
    entries
}

/// Returns `plan_score/2`, and the predicate that has a clause for each preference.
fn scoring(file: &RuleFile, ids: &[String]) -> [Paragraph; 2] {
    let (item, gain) = (file.item(), format!("{PREFIX}gain"));
    let [trays, weight, amount, gains, score] =
        [&*item.worded("{Item}s"), "Weight", "Millionths", "Gains", "Score"].map(variable);
    let each = compound(&gain, [trays.clone(), weight.clone(), amount.clone()]);
    let total = Clause {
        head: compound("plan_score", [trays.clone(), score.clone()]),
        body: Goal::and([
            call("findall", [infix(weight, "-", amount.clone()), each, gains.clone()]),
            call(format!("{PREFIX}score"), [gains, score]),
        ]),
    };
    let clause = |(index, rule): (usize, &Rule)| {
        let (amount, body) = match rule.weight.per.map(View::Amount) {
            Some(view) => {
                (amount.clone(), call(view.predicate(&ids[index]), [trays.clone(), amount.clone()]))
            }
            None => (
                Term::Integer(1_000_000),
                call(View::Matches.predicate(&ids[index]), [trays.clone()]),
            ),
        };
        Clause {
            head: compound(
                &gain,
                [trays.clone(), Term::Decimal(rule.points().to_string()), amount],
            ),
            body,
        }
    };
    let about_gains = "(+{Item}s, -Weight, -Millionths): each preference that counts, with how much the plan has of what it weighs.";
    [
        Paragraph::predicate(
            &item.worded("(+{Item}s, -Score): what the preferences give the plan."),
            "plan_score",
            2,
            vec![total],
        ),
        Paragraph::predicate(
            &item.worded(about_gains),
            &gain,
            3,
            file.preferences().map(clause).collect(),
        ),
    ]
}
