//! This module describes what a file is chosen for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A request describes the file that is wanted, and makes the answer `M` from the chosen path.
pub struct FileRequest<M> {
    pub(super) title: String,
    /// This is the word on the button.
    pub(super) verb: &'static str,
    /// The first ending is the usual one.
    pub(super) endings: &'static [&'static str],
    /// The chooser starts in this file's folder. For writing, it also offers this file's name.
    pub(super) like: PathBuf,
    pub(super) access: Access,
    pub(super) answer: Arc<dyn Fn(PathBuf) -> M + Send + Sync>,
}

/// The access says what will be done to the file, and so whether to ask about one that is there.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    /// Replacing a file is asked about, unless it is this one.
    Write(Option<PathBuf>),
    /// Whoever writes the file looks at what it would replace.
    WriteWithOwnCheck,
}

impl<M: 'static> FileRequest<M> {
    pub fn to_read(
        title: impl Into<String>,
        endings: &'static [&'static str],
        like: &Path,
        answer: impl Fn(PathBuf) -> M + Send + Sync + 'static,
    ) -> Self {
        Self {
            title: title.into(),
            verb: "Open",
            endings,
            like: like.to_owned(),
            access: Access::Read,
            answer: Arc::new(answer),
        }
    }

    pub fn to_write(
        title: impl Into<String>,
        endings: &'static [&'static str],
        like: &Path,
        answer: impl Fn(PathBuf) -> M + Send + Sync + 'static,
    ) -> Self {
        Self {
            verb: "Save",
            access: Access::Write(None),
            ..Self::to_read(title, endings, like, answer)
        }
    }

    pub fn verb(self, verb: &'static str) -> Self {
        Self { verb, ..self }
    }

    /// Lets the document's own file be chosen without a question.
    pub fn owning(self, path: Option<&Path>) -> Self {
        Self { access: Access::Write(path.map(Path::to_owned)), ..self }
    }

    pub fn with_own_check(self) -> Self {
        Self { access: Access::WriteWithOwnCheck, ..self }
    }

    pub fn map<N>(self, wrap: fn(M) -> N) -> FileRequest<N>
    where
        N: 'static,
    {
        let Self { title, verb, endings, like, access, answer } = self;
        FileRequest {
            title,
            verb,
            endings,
            like,
            access,
            answer: Arc::new(move |path| wrap(answer(path))),
        }
    }
}
