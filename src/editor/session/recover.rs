//! This module offers the work that a window left behind when it was killed.

use super::{Event, Leave, Session};
use crate::base::Result;
use crate::base::words::counted;
use crate::editor::dialog::{Notice, Question};
use crate::editor::document::{Content, Document, Opened};
use crate::editor::job;
use crate::editor::store::Unsaved;

impl<C: Content> Session<C> {
    pub(super) fn look_for_unsaved(&mut self, was_asked: bool) {
        let Some(journal) = self.autosave.journal.clone() else { return };
        self.effects.start(job::spawn(move |_| Event::LeftBehind {
            found: journal.left_behind(),
            was_asked,
        }));
    }

    /// Of several, work on the open file comes first, then the newest. The rest is offered next time.
    pub(super) fn offer_recovery(&mut self, found: Vec<Unsaved>, was_asked: bool) {
        let others = found.len().saturating_sub(1);
        let rank = |unsaved: &Unsaved| match &unsaved.work {
            Ok(work) => u8::from(work.path.as_deref() != self.document.path()),
            Err(_) => 2,
        };
        match found.into_iter().min_by_key(rank) {
            Some(unsaved) => self.effects.ask(question(unsaved, others)),
            None if was_asked => {
                self.effects.notify(Notice::done("No unsaved work has been left behind."))
            }
            None => {}
        }
    }

    pub(super) fn recover(&mut self, unsaved: &Unsaved) {
        match recovered(unsaved) {
            Ok(document) => {
                self.autosave.adopt(unsaved);
                self.start_on(document);
            }
            Err(error) => self.update(Event::NotOpened(error)),
        }
    }
}

/// The work comes back as one step on top of the file as it was, so Undo shows that.
fn recovered<C: Content>(unsaved: &Unsaved) -> Result<Document<C>> {
    let work = unsaved.work.clone()?;
    // The file may have been gone, or unreadable, by the time of the last change.
    let opened = Opened::new(work.original())
        .unwrap_or_else(|_| Opened { original: work.original(), content: C::default() });
    let mut document = Document::new(opened);
    document.replace_text(&work.text.into(), None)?;
    Ok(document)
}

fn question<C: Content>(unsaved: Unsaved, others: usize) -> Question<Event<C>> {
    let more = (others > 0).then(|| format!(" “Recover unsaved work” offers {others} more."));
    let more = more.unwrap_or_default();
    let question = match &unsaved.work {
        Ok(work) => {
            let place =
                work.path.as_ref().map_or("a file that was never saved".to_owned(), |path| {
                    path.display().to_string()
                });
            let detail = format!(
                "Planwright ended without saving your changes to {place}. The last was made {}.{more}",
                age(&unsaved)
            );
            Question::new(format!("Recover your work on {}?", work.name), detail)
                .answer("Recover it", Event::Guard(Leave::Recover(unsaved.clone())))
                .or("Not now")
        }
        Err(error) => Question::new("Some unsaved work cannot be recovered", error.brief())
            .or("Leave it there"),
    };
    question.answer("Discard it", Event::Discard(unsaved))
}

fn age(unsaved: &Unsaved) -> String {
    match unsaved.written.elapsed().unwrap_or_default().as_secs() as usize / 60 {
        0 => "just now".to_owned(),
        minutes @ ..120 => counted(minutes, "minute") + " ago",
        minutes @ ..2880 => counted(minutes / 60, "hour") + " ago",
        minutes => counted(minutes / 1440, "day") + " ago",
    }
}
