//! This module saves a document, and asks what to do when that fails.

use std::path::{Path, PathBuf};

use super::{Event, Session};
use crate::base::{Result, panic};
use crate::editor::dialog::{FileRequest, Notice, Question};
use crate::editor::document::Content;
use crate::editor::effect::Effect;
use crate::editor::job;
use crate::editor::store::{Original, Saved};

impl<C: Content> Session<C> {
    /// Forgets what was waiting for a save that the user has called off.
    pub fn cancel_saving(&mut self) {
        self.after_save.take_if(|_| !self.is_saving);
    }

    pub(super) fn save(&mut self) {
        match self.document.path().map(Path::to_owned) {
            Some(path) => self.write(move |original, text| original.save(&path, text)),
            None => self.choose_where_to_save(),
        }
    }

    pub(super) fn choose_where_to_save(&mut self) {
        let title = format!("Save the {}", C::NOUN);
        let request = FileRequest::to_write(title, &C::ENDINGS[..1], self.place(), Event::SaveAs);
        self.effects.choose_file(request.owning(self.document.path()));
    }

    pub(super) fn overwrite(&mut self, path: PathBuf) {
        self.write(move |original, text| original.save_as(&path, text).map(Saved::As));
    }

    fn write(&mut self, save: impl FnOnce(&Original, &str) -> Result<Saved> + Send + 'static) {
        self.is_saving = true;
        let text = self.document.lazy_text().clone();
        self.effects.start(job::spawn(move |_| {
            Event::Saved(panic::catch(|| save(&text.original, text.get())))
        }));
    }

    pub(super) fn saved(&mut self, result: Result<Saved>) {
        self.is_saving = false;
        let name = self.document.original().name();
        let (title, detail, words, again) = match result {
            Ok(Saved::As(original)) => return self.saved_as(original),
            Ok(Saved::Overtaken) => (
                format!("Another program has changed {name}"),
                "Saving over it would lose those changes. Nothing has been written.".to_owned(),
                "Save over it",
                Event::Overwrite(self.place().to_owned()),
            ),
            Err(error) => (
                format!("{name} was not saved"),
                format!("{} Your work is still here.", error.brief()),
                "Try again",
                Event::Save,
            ),
        };
        let question =
            Question::new(title, detail).answer("Save elsewhere…", Event::ChooseWhereToSave);
        self.effects.ask(question.answer(words, again).or("Cancel"));
    }

    fn saved_as(&mut self, original: Original) {
        original.path.iter().for_each(|path| self.effects.push(Effect::Remember(path.clone())));
        self.withdraw_offers();
        self.effects.notify(Notice::done(format!("Saved {}.", original.name())));
        self.document.rebase(original);
        if let Some(event) = self.after_save.take() {
            self.update(event);
        }
    }
}
