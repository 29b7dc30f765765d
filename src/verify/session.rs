//! This module follows one run of Prolog on some plans: it starts it, reads its answers, and says
//! what went wrong.
//!
//! All goes through files, so nothing that the program prints or reads can be taken for an answer.

use std::fs::{self, File};
use std::io::{self, Read};
use std::ops::Range;
use std::path;
use std::thread;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use super::log::Log;
use super::process::Process;
use super::questions::{self, Questions};
use super::run::{Files, Running};
use super::system::Dialect;
use super::{Subject, Trial};
use crate::base::temporary::{self, Temporary};
use crate::base::{Error, Problem, Result, disk, words};
use crate::plan::Library;
use crate::prolog::term::{compound, list};
use crate::rule::Test;

const DRIVER: &str = include_str!("driver.pl");
const POLL: Duration = Duration::from_millis(10);
/// Loading gets a second more for each so many bytes, as GNU Prolog compiles slowly.
const BYTES_A_SECOND: u64 = 10_000;
const LONGEST_CAUSE: usize = 300;

/// These are the answers that Prolog has written so far.
pub struct Answers {
    asked: Vec<usize>,
    lines: Vec<String>,
    pub left_out: Vec<(usize, Test)>,
    pub warnings: Vec<String>,
}

impl Answers {
    /// Each plan, whether it is pruned, and the ids of the rules that match it.
    pub fn each(&self) -> impl Iterator<Item = (usize, bool, FxHashSet<&str>)> {
        self.asked
            .iter()
            .zip(&self.lines)
            .map(|(&plan, line)| (plan, line.starts_with('1'), line.split(' ').skip(1).collect()))
    }
}

/// `advance` is told how many more plans are done, and stops the run by failing.
pub fn ask(
    trial: &Trial<'_>,
    export: Option<&str>,
    library: &Library,
    plans: Range<usize>,
    advance: &dyn Fn(usize) -> Result<()>,
) -> Result<Answers> {
    let broken = |cause: io::Error| -> Error {
        let reason = disk::reason(&cause);
        Problem::new(format!("cannot run {}: {reason}", trial.system.title())).into()
    };
    let program = match trial.subject {
        Subject::Rules => export.unwrap_or_default().into(),
        Subject::Export(path) | Subject::Old(path) => disk::read_bytes(path)?,
    };
    let unusable = |cause: io::Error| temporary::unusable(disk::reason(&cause));
    let files = Files::new(trial, &program, Temporary::folder()?).map_err(unusable)?;
    let Questions { text, asked, left_out, .. } = Questions::new(trial, &files, library, plans);
    fs::write(&files.questions, text).map_err(unusable)?;
    advance(left_out.len())?;

    let mut reader = File::open(&files.answers).map_err(broken)?;
    let mut running = start(trial, &files).map_err(broken)?;
    let log = Log::new(&files, trial.system.dialect);
    let answers = Answers { asked, lines: Vec::new(), left_out, warnings: Vec::new() };
    let mut session = Session { trial, library, log, is_loaded: false, answers };
    let mut deadline = Instant::now()
        + trial.patience
        + Duration::from_secs(program.len() as u64 / BYTES_A_SECOND);
    let mut unread = Vec::new();
    loop {
        // Asked before reading, so that no last answer can come between the two.
        let has_ended = running.has_ended();
        reader.read_to_end(&mut unread).map_err(broken)?;
        let whole = unread.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let before = session.answers.lines.len();
        String::from_utf8_lossy(&unread[..whole])
            .lines()
            .try_for_each(|line| session.read_answer(line))?;
        unread.drain(..whole);
        advance(session.answers.lines.len() - before)?;

        if session.is_loaded && session.answers.lines.len() == session.answers.asked.len() {
            return Ok(session.answers);
        } else if has_ended {
            return Err(session.ended());
        } else if whole > 0 {
            deadline = Instant::now() + trial.patience;
        } else if Instant::now() > deadline {
            return Err(session.stalled());
        }
        session.log.trim();
        thread::sleep(POLL);
    }
}

impl Files {
    fn new(trial: &Trial<'_>, program: &[u8], folder: Temporary) -> io::Result<Self> {
        let written = |name: &str, text: &[u8]| {
            let path = path::absolute(folder.path().join(name))?;
            fs::write(&path, text).map(|()| path)
        };
        let copy = written("program.pl", program)?;
        let accessor = questions::accessor(trial.host, trial.file);
        Ok(Self {
            subject: match trial.subject {
                Subject::Rules => copy.clone(),
                Subject::Export(path) | Subject::Old(path) => path::absolute(path)?,
            },
            copy,
            accessor: written("accessor.pl", accessor.as_bytes())?,
            driver: written("driver.pl", DRIVER.as_bytes())?,
            questions: written("questions", b"")?,
            answers: written("answers", b"")?,
            log: written("log", b"")?,
            folder,
        })
    }
}

fn start(trial: &Trial<'_>, files: &Files) -> io::Result<Box<dyn Running>> {
    let dialect = trial.system.dialect;
    let [driver, questions, answers] =
        [&files.driver, &files.questions, &files.answers].map(|it| questions::path(it, dialect));
    let load = match dialect {
        Dialect::Swi => compound("load_files", [driver, list([], None)]),
        Dialect::Gnu => compound("consult", [driver]),
    };
    let run = compound("pw_verify", [questions, answers]);
    match &trial.system.program {
        Some(program) => {
            Ok(Box::new(Process::start(dialect, program, &format!("{load}, {run}"), files)?))
        }
        #[cfg(feature = "swipl")]
        None => Ok(Box::new(super::embedded::Thread::start(files)?)),
        #[cfg(not(feature = "swipl"))]
        None => Err(io::ErrorKind::Unsupported.into()),
    }
}

/// A session is one run of Prolog on some plans.
struct Session<'a> {
    trial: &'a Trial<'a>,
    library: &'a Library,
    log: Log<'a>,
    is_loaded: bool,
    answers: Answers,
}

impl Session<'_> {
    fn read_answer(&mut self, line: &str) -> Result<()> {
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        match word {
            "0" | "1" => self.answers.lines.push(line.to_owned()),
            "loaded" => {
                let said = self.log.while_loading();
                // An export has to load without a word.
                if said.iter().any(|line| !self.trial.subject.is_old() || self.log.is_error(line)) {
                    return Err(self.unloadable());
                }
                (self.is_loaded, self.answers.warnings) = (true, said);
            }
            "many" => {
                let entry = self.trial.host.entry();
                return Err(self
                    .problem(&format!("has `{entry}/1` succeed more than once"))
                    .into());
            }
            "raised" => return Err(self.raised(rest)),
            _ if self.is_loaded => return Err(self.ended()),
            _ => return Err(self.unloadable()),
        }
        Ok(())
    }

    /// Says what the subject did, and when.
    fn problem(&self, deed: &str) -> Problem {
        let when = match self.answers.asked.get(self.answers.lines.len()) {
            Some(&plan) if self.is_loaded => format!("on plan {}", self.library.ids.get(plan)),
            _ => "while loading".to_owned(),
        };
        let Trial { subject, system, .. } = self.trial;
        Problem::new(format!("in {}, {} {deed} {when}", system.title(), subject.name()))
    }

    fn unloadable(&self) -> Error {
        let Trial { subject, system, .. } = self.trial;
        Problem::new(format!("{} does not load cleanly in {}", subject.name(), system.title()))
            .quoting(self.log.while_loading())
            .into()
    }

    fn raised(&self, cause: &str) -> Error {
        let about = |tag: &str| cause.strip_prefix(tag)?.strip_prefix('(')?.strip_suffix(')');
        let name = self.trial.subject.name();
        let problem = if let Some(predicate) = about("pw_verify_missing") {
            Problem::new(format!("{name} does not define `{predicate}`"))
                .hint("if the entry has another name, give that in a host file")
        } else if let Some(field) = about("pw_verify_field") {
            Problem::new(format!(
                "{name} asks for the field `{field}`, which a {} does not have",
                self.trial.file.item().word()
            ))
            .hint("give the engine's words for the fields in a host file")
        } else {
            let problem = self.problem("raised an exception");
            let problem = problem.quoting([cause.chars().take(LONGEST_CAUSE).collect()]);
            match cause.starts_with("resource_error") {
                true => problem.hint("look for an endless recursion"),
                false => problem,
            }
        };
        problem.into()
    }

    fn ended(&self) -> Error {
        let said = if self.is_loaded { self.log.after_loading() } else { self.log.while_loading() };
        let is_overflow = said.iter().any(|line| line.contains("stack overflow"));
        let cause = if is_overflow { "an endless recursion" } else { "a call of `halt`" };
        self.problem("stopped Prolog").quoting(said).hint(format!("look for {cause}")).into()
    }

    fn stalled(&self) -> Error {
        let time = words::counted(self.trial.patience.as_secs() as usize, "second");
        self.problem(&format!("gave no answer for {time}"))
            .hint("look for an endless loop; if it is only slow, `--timeout` allows more time")
            .into()
    }
}
