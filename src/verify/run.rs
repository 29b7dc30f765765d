//! This module describes what any Prolog system is given for one run, and what it gives back while
//! it runs.

use std::path::PathBuf;

use crate::base::temporary::Temporary;

/// This is a Prolog at work. Dropping it stops it.
pub trait Running {
    fn has_ended(&mut self) -> bool;
}

/// These are the files through which a run is asked and answers.
pub struct Files {
    pub folder: Temporary,
    /// The program's own place, from which it includes other files.
    pub subject: PathBuf,
    /// What is loaded. Both systems would read patterns and variables into the user's name for it.
    pub copy: PathBuf,
    pub accessor: PathBuf,
    pub driver: PathBuf,
    pub questions: PathBuf,
    pub answers: PathBuf,
    pub log: PathBuf,
}
