//! The oracle's rules and plans as the text of files.

use super::random::Random;
use super::{Block, Condition, Plan, Rule, Tray, Value, Want};

/// Stands between two tokens, where a space, a line break or a comment may go.
const GAP: char = ' ';
/// Stands for a space inside a name.
const GLUE: char = '~';

/// This starts a file whose trays have the oracle's own fields.
pub const FIELD_LINES: &str = "field view: sea, garden, none\nfield cost: number\n";

/// The start of a file that is about this tray.
pub fn preamble(tray: Option<&Tray>) -> &'static str {
    if tray.is_some_and(|tray| tray.contains_key("view")) { FIELD_LINES } else { "" }
}

pub fn rules(rules: &[Rule]) -> String {
    tokens(rules).replace(GLUE, " ")
}

/// The same rules with erratic spacing, and with comments `# c1.`, `# c2.`, ... in any gap.
pub fn untidy_rules(rules: &[Rule], random: &mut Random) -> String {
    let space = "unit metres space { trays : 2 .. 5 , width : 4 , 8.0 , 3.6 height : single bay_depth : 0 , 4 } ";
    let mut comments = 0;
    let mut gap = |token: &str| {
        let filler = if random.one_in(6) {
            comments += 1;
            format!(
                "{}# c{comments}. \"{{\n{}",
                random.pick(&[" ", "\n", "\n\n"]),
                random.pick(&["", "\n"])
            )
        } else {
            random.pick(&[" ", " ", "\t", "\r\n", "\n\n  "]).to_owned()
        };
        filler + token
    };
    (space.to_owned() + &tokens(rules))
        .split(GAP)
        .map(&mut gap)
        .collect::<String>()
        .replace(GLUE, " ")
}

fn tokens(rules: &[Rule]) -> String {
    let rule = |(index, rule): (usize, &Rule)| {
        let off = if rule.off { "off " } else { "" };
        let note = if index % 3 == 0 { r#"note "a~\"note\"~#~\\\n}" "# } else { "" };
        let weight = match rule.weight {
            None => String::new(),
            Some((weight, None)) => format!(" {weight}"),
            Some((weight, Some(measure))) => format!(" {weight} per {measure}"),
        };
        format!(
            "{off}{}{weight} {} {{ {note}{} }} \n",
            rule.kind,
            name(&rule.name),
            block(&rule.block)
        )
    };
    rules.iter().enumerate().map(rule).collect()
}

fn name(name: &str) -> String {
    format!("\"{}\"", name.replace(GAP, &GLUE.to_string()))
}

fn block(it: &Block) -> String {
    let group = |word: &str, parts: &[Block]| {
        let separator = if parts.len() == 3 { " , " } else { " " };
        format!("{word} {{ {} }}", parts.iter().map(block).collect::<Vec<_>>().join(separator))
    };
    let quantifier = |every: bool| if every { "every" } else { "some" };
    match it {
        Block::Along(words, label, part) => {
            format!("along {words} {} {{ {} }}", label.unwrap_or_default(), block(part))
        }
        Block::Tray(wants) | Block::Room(wants) => {
            let word = if matches!(it, Block::Room(_)) { "room" } else { "tray" };
            let bound =
                |length: Option<f64>| length.map(|length| length.to_string()).unwrap_or_default();
            let fields = wants.iter().map(|(field, want)| match want {
                Want::Is(wanted) => format!("{field} : {}", value(*wanted)),
                Want::Range(low, high) => format!("{field} : {}..{}", bound(*low), bound(*high)),
            });
            format!("{word} ( {} )", fields.collect::<Vec<_>>().join(" , "))
        }
        Block::Beginning => "beginning".to_owned(),
        Block::End => "end".to_owned(),
        Block::Use(used, _) => format!("use {}", name(used)),
        Block::Neighbours(parts) => group("neighbours", parts),
        Block::Symmetric(parts) => group("symmetric", parts),
        Block::Any(parts) => group("any", parts),
        Block::All(parts) => group("all", parts),
        Block::Not(part) => format!("not {{ {} }}", block(part)),
        Block::Count(wanted, part) => {
            format!("count {} {{ {} }}", condition(wanted, 0), block(part))
        }
        Block::Total(measure, wanted, part) => {
            format!("total {measure} {} {{ {} }}", condition(wanted, 0), block(part))
        }
        Block::Share(measure, wanted, part, of) => {
            let of = of.as_deref().map(|whole| format!(" of {{ {} }}", block(whole)));
            format!(
                "share {measure} {} {{ {} }}{}",
                condition(wanted, 0),
                block(part),
                of.unwrap_or_default()
            )
        }
        Block::Distance { from_every, to_every, measure, between, parts } => format!(
            "distance {{ from {} {{ {} }} to {} {{ {} }} between {}{} {{ {} }} }}",
            quantifier(*from_every),
            block(&parts[0]),
            quantifier(*to_every),
            block(&parts[1]),
            measure.map(|measure| format!("{measure} ")).unwrap_or_default(),
            condition(between, 0),
            block(&parts[2]),
        ),
    }
}

/// With no more parentheses than precedence demands, so that precedence is tested.
fn condition(it: &Condition, tightness: u8) -> String {
    let (own, text) = match it {
        Condition::Compare(None, sign, number) => (3, format!("x {sign} {number}")),
        Condition::Compare(Some(modulus), sign, number) => {
            (3, format!("x mod {modulus} {sign} {number}"))
        }
        Condition::Measured(sign, number) => (3, format!("x {sign} {number}")),
        Condition::Not(inner) => (2, format!("not {}", condition(inner, 2))),
        Condition::And(a, b) => (1, format!("{} and {}", condition(a, 1), condition(b, 2))),
        Condition::Or(a, b) => (0, format!("{} or {}", condition(a, 0), condition(b, 1))),
    };
    if own < tightness { format!("( {text} )") } else { text }
}

pub fn value(value: Value) -> String {
    match value {
        Value::Length(length) => length.to_string(),
        Value::Word(word) => word.to_owned(),
    }
}

/// The plans as JSON lines, with the ids `p1`, `p2`, ...
pub fn plans(plans: &[Plan]) -> String {
    let member = |(field, it): (&&str, &Value)| match it {
        Value::Length(length) if field.len() % 2 == 1 => format!("\"{field}\":{length:?}"),
        Value::Length(_) | Value::Word("true" | "false") => format!("\"{field}\":{}", value(*it)),
        Value::Word(word) => format!("\"{field}\":\"{word}\""),
    };
    let line = |(index, plan): (usize, &Plan)| {
        let trays = plan
            .iter()
            .map(|tray| format!("{{{}}}", tray.iter().map(member).collect::<Vec<_>>().join(",")));
        format!(
            "{{\"id\":\"p{}\",\"trays\":[{}]}}\n",
            index + 1,
            trays.collect::<Vec<_>>().join(",")
        )
    };
    plans.iter().enumerate().map(line).collect()
}
