//! This module notices when it matters whether an engine stores `1.2` as a number or as an atom.

use super::{Report, Trial};
use crate::base::{Problem, Result};
use crate::plan::{Field, Storage};
use crate::prolog::Host;

/// Where the host file does not say, an export has to be right for both.
pub fn both_ways(host: &Host, compare: impl Fn(&Host) -> Result<Report>) -> Result<Report> {
    let mut report = compare(host)?;
    let Some(doubt) = host.doubt().filter(|_| report.differing == 0) else { return Ok(report) };
    report = compare(&host.storing(&host.vocabulary.undecided(), Storage::Number))?;
    report.warnings.push(match report.differing {
        0 => format!("{doubt} Both were tried."),
        _ => "This export agrees if the engine stores its words with decimals as atoms, and \
              differs as follows if it stores them as numbers. Export the rules again."
            .to_owned(),
    });
    Ok(report)
}

/// Hand-written rules that fail only for the way that the words are stored say what to change.
pub fn with_advice(trial: &Trial<'_>, compare: impl Fn(&Host) -> Result<Report>) -> Result<Report> {
    let (host, first) = (trial.host, compare(trial.host));
    let agrees = |report: &Result<Report>| report.as_ref().is_ok_and(|it| it.differing == 0);
    let fields: Vec<Field> = host.vocabulary.fields_with_decimals().collect();
    let Some(field) = fields.first().filter(|_| !agrees(&first)) else { return first };
    let (other, stored) = match host.vocabulary.storage.get(field) {
        Some(Storage::Number) => (Storage::Atom, "atoms"),
        _ => (Storage::Number, "numbers"),
    };
    if !agrees(&compare(&host.storing(&fields, other))) {
        return first;
    }
    let advice = format!(
        "{} agrees if the words with decimals are given to it as {stored}. If the engine stores \
         them so, put {} at the top of the host file",
        trial.subject.name(),
        Host::line(other, &fields)
    );
    let mut report = first.map_err(|error| Problem::from(error).hint(&advice))?;
    report.warnings.push(advice + ".");
    Ok(report)
}
