//! Writing plans as JSON.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use crate::plan::{Choice, Field, Plan, Tray};

pub fn write_lines<'a>(
    out: &mut dyn Write,
    plans: impl Iterator<Item = Plan<'a>>,
) -> io::Result<()> {
    let mut writer = Writer::default();
    for plan in plans {
        writer.plan(out, plan)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub fn write_array<'a>(
    out: &mut dyn Write,
    plans: impl Iterator<Item = Plan<'a>>,
) -> io::Result<()> {
    let mut writer = Writer::default();
    out.write_all(b"[")?;
    for (index, plan) in plans.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        writer.plan(out, plan)?;
    }
    out.write_all(b"\n]\n")
}

/// Spells each distinct tray once.
#[derive(Default)]
struct Writer {
    spelled: FxHashMap<Tray, String>,
}

impl Writer {
    fn plan(&mut self, out: &mut dyn Write, plan: Plan<'_>) -> io::Result<()> {
        write!(out, "{{\"id\":{},\"trays\":[", serde_json::Value::from(plan.id))?;
        for (position, tray) in plan.trays().enumerate() {
            let comma = if position == 0 { "" } else { "," };
            write!(out, "{comma}{}", self.spelled.entry(*tray).or_insert_with(|| spell(tray)))?;
        }
        out.write_all(b"]}")
    }
}

fn spell(tray: &Tray) -> String {
    let members = Field::ALL.map(|field| {
        let value = match field {
            Field::Measure(measure) => tray[measure].to_string(),
            Field::Feature(feature) => match tray[feature] {
                truth @ (Choice::Yes | Choice::No) => truth.word().to_owned(),
                other => format!("\"{}\"", other.word()),
            },
        };
        format!("\"{}\":{value}", field.word())
    });
    format!("{{{}}}", members.join(","))
}
