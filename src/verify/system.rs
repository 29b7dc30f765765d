//! This module knows the Prolog systems, and where to find them.

use std::env;
use std::path::{self, Path, PathBuf};

use crate::base::{Problem, Result, words};

/// A system is a Prolog that has been found on this machine.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct System {
    pub(super) dialect: Dialect,
    /// None for the SWI-Prolog that is built in.
    pub(super) program: Option<PathBuf>,
}

/// The dialect says which Prolog a system is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Swi,
    Gnu,
}

const BUILT_IN: &str = "built-in";

impl Dialect {
    const ALL: [Self; 2] = [Self::Swi, Self::Gnu];

    /// Its program, and then other names that people use.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Swi => ["swipl", "swi", "swi-prolog"],
            Self::Gnu => ["gprolog", "gnu", "gnu-prolog"],
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Swi => "SWI-Prolog",
            Self::Gnu => "GNU Prolog",
        }
    }

    /// Looks on the path, and then where its installers put it. Those often leave the path alone.
    fn installed(self, name: &str) -> Option<System> {
        let path = env::var_os("PATH").unwrap_or_default();
        let mut folders = env::split_paths(&path).chain(self.usual_folders());
        folders.find_map(|folder| self.at(&folder.join(name)))
    }

    #[cfg(windows)]
    fn usual_folders(self) -> Vec<PathBuf> {
        use windows_registry::{CURRENT_USER, LOCAL_MACHINE};

        let (key, value, parent, folder) = match self {
            Self::Swi => (r"Software\SWI\Prolog", "home", "ProgramFiles", r"\swipl"),
            Self::Gnu => (r"Software\GnuProlog", "RootPath", "SystemDrive", r"\GNU-Prolog"),
        };
        let noted = [CURRENT_USER, LOCAL_MACHINE]
            .into_iter()
            .flat_map(|root| root.open(key)?.get_string(value));
        let usual = env::var(parent).map(|parent| parent + folder);
        noted.chain(usual).map(|home| Path::new(&home).join("bin")).collect()
    }

    #[cfg(not(windows))]
    fn usual_folders(self) -> Vec<PathBuf> {
        const OF_MACOS: [&str; 4] = [
            "/opt/homebrew/bin",
            "/usr/local/bin",
            "/opt/local/bin",
            "/Applications/SWI-Prolog.app/Contents/MacOS",
        ];
        OF_MACOS.iter().filter(|_| cfg!(target_os = "macos")).map(PathBuf::from).collect()
    }

    /// The name may lack the ending that programs have on this system.
    fn at(self, program: &Path) -> Option<System> {
        let program = path::absolute(program).ok()?;
        let names = [program.with_added_extension(env::consts::EXE_EXTENSION), program];
        Some(System {
            dialect: self,
            program: Some(names.into_iter().find(|name| name.is_file())?),
        })
    }
}

impl System {
    /// By its name or the path of its program, or else the first that there is.
    pub fn find(wanted: Option<&str>) -> Result<Self> {
        const INSTALL: &str = if cfg!(target_os = "linux") {
            "install SWI-Prolog or GNU Prolog (on Debian, `swi-prolog-nox` or `gprolog`), or give the path of its program with `--engine`"
        } else {
            "install SWI-Prolog from swi-prolog.org, or give the path of its program with `--engine`"
        };
        if cfg!(feature = "swipl") && wanted.is_none_or(|name| name == BUILT_IN) {
            return Ok(Self { dialect: Dialect::Swi, program: None });
        }
        let Some(wanted) = wanted else {
            let found = Dialect::ALL.into_iter().find_map(|it| it.installed(it.names()[0]));
            let problem =
                || Problem::new("neither `swipl` nor `gprolog` is on the path").hint(INSTALL);
            return Ok(found.ok_or_else(problem)?);
        };
        let path = Path::new(wanted);
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_named = |it: &Dialect| it.names().contains(&&*name) || name.contains(it.names()[0]);
        let dialect = Dialect::ALL.into_iter().find(is_named).ok_or_else(|| unknown(wanted))?;
        let found = match path.components().count() {
            1 if dialect.names().contains(&&*name) => dialect.installed(dialect.names()[0]),
            1 => dialect.installed(wanted),
            _ => dialect.at(path),
        };
        let problem = || Problem::new(format!("cannot find {} as `{wanted}`", dialect.title()));
        Ok(found.ok_or_else(|| problem().hint(INSTALL))?)
    }

    pub fn title(&self) -> &'static str {
        if self.program.is_some() { self.dialect.title() } else { "the built-in SWI-Prolog" }
    }

    /// How many runs go side by side.
    pub(super) fn workers(&self) -> usize {
        if self.program.is_some() { rayon::current_num_threads() } else { 1 }
    }
}

fn unknown(wanted: &str) -> Problem {
    if wanted == BUILT_IN {
        return Problem::new("this copy of Planwright has no Prolog built in")
            .hint("build it with `--features swipl`, or leave out `--engine`");
    }
    let programs = words::either(Dialect::ALL.map(|dialect| dialect.names()[0]));
    Problem::new(format!("`{wanted}` is not a Prolog engine that Planwright knows"))
        .hint(format!("write {programs}, or the path of such a program"))
}
