//! Offers the work that a window left behind when it was killed.

use iced::Task;

use super::{Editor, Event, Leave};
use crate::base::words::counted;
use crate::editor::dialog::{Notice, Question};
use crate::editor::document::Change;
use crate::editor::message::Message;
use crate::editor::store::Unsaved;

impl Editor {
    /// Of several, work on the open file comes first, then the newest. The rest is offered next time.
    pub(super) fn offer_recovery(&mut self, found: Vec<Unsaved>, was_asked: bool) -> Task<Message> {
        let others = found.len().saturating_sub(1);
        let rank = |unsaved: &Unsaved| {
            unsaved
                .work
                .as_ref()
                .map_or(2, |work| u8::from(work.path.as_deref() != self.document.path()))
        };
        let Some(unsaved) = found.into_iter().min_by_key(rank) else {
            if was_asked {
                self.notify(Notice::done("No unsaved work has been left behind."));
            }
            return Task::none();
        };
        let more = if others > 0 {
            format!(" “Recover unsaved work” offers {others} more.")
        } else {
            String::new()
        };
        self.ask(question(
            &unsaved,
            &more,
            Event::Guard(Leave::Recover(unsaved.clone())),
            Event::Discard(unsaved.clone()),
        ))
    }

    /// The work comes back as one step on top of the file as it was, so Undo shows that.
    pub(super) fn recover(&mut self, unsaved: &Unsaved) {
        let Ok(work) = &unsaved.work else { return };
        self.keeper.rules.adopt(unsaved);
        self.start_on(work.original());
        self.change(&Change::Text(work.text.as_str().into()));
        self.show_any_error();
    }

    pub(super) fn discard(&self, unsaved: &Unsaved) -> Task<Message> {
        unsaved.discard();
        self.keeper.look_for_unsaved(false)
    }
}

pub fn question(
    unsaved: &Unsaved,
    more: &str,
    recover: impl Into<Message>,
    discard: impl Into<Message>,
) -> Question {
    let question = match &unsaved.work {
        Ok(work) => {
            let place =
                work.path.as_ref().map_or("a file that was never saved".to_owned(), |path| {
                    path.display().to_string()
                });
            let detail = format!(
                "Planwright ended without saving your changes to {place}. The last was made {}.{more}",
                age(unsaved)
            );
            Question::new(format!("Recover your work on {}?", work.name), detail)
                .answer("Recover it", recover)
                .or("Not now")
        }
        Err(error) => Question::new("Some unsaved work cannot be recovered", error.brief())
            .or("Leave it there"),
    };
    question.answer("Discard it", discard)
}

fn age(unsaved: &Unsaved) -> String {
    match unsaved.written.elapsed().unwrap_or_default().as_secs() as usize / 60 {
        0 => "just now".to_owned(),
        minutes @ ..120 => counted(minutes, "minute") + " ago",
        minutes @ ..2880 => counted(minutes / 60, "hour") + " ago",
        minutes => counted(minutes / 1440, "day") + " ago",
    }
}
