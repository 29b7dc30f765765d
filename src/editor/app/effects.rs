//! This module carries out what has been asked for after each message, and starts the work that is
//! then needed.

use iced::Task;

use super::{Editor, Message, Shown};
use crate::editor::dialog::{self, Chooser, Dialog};
use crate::editor::effect::{Effect, Effects};
use crate::editor::id;
use crate::editor::session::{self, Leave};

/// This says who has asked for an effect.
#[derive(Clone, Copy)]
enum Asker {
    Rules,
    Buildings,
    Other,
}

impl Editor {
    pub(super) fn settle(&mut self) -> Task<Message> {
        let mut tasks = Vec::new();
        self.carry_out_effects(&mut tasks);
        self.refresh_workspaces();
        self.carry_out_effects(&mut tasks);
        tasks.push(self.notices.refresh().map(Message::Notices));
        tasks.push(self.settings_file.refresh(&self.settings).map(Message::SettingsNotWritten));
        Task::batch(tasks)
    }

    fn refresh_workspaces(&mut self) {
        if let Shown::Constraints(constraints) = &mut self.shown {
            constraints.workspace.refresh(&mut self.settings, true);
            if !constraints.store_in(&mut self.buildings.session.document) {
                self.shown = Shown::Buildings;
            }
        }
        self.rules.refresh(&mut self.settings, matches!(self.shown, Shown::Rules));
        self.buildings.refresh(matches!(self.shown, Shown::Buildings));
    }

    /// One effect may lead to others, so this goes on until none is left.
    fn carry_out_effects(&mut self, tasks: &mut Vec<Task<Message>>) {
        loop {
            let [mut of_rules, mut of_buildings] = [Effects::default(), Effects::default()];
            of_rules.take_from(self.rules.effects(), Message::Rules);
            of_buildings.take_from(self.buildings.effects(), Message::Buildings);
            if let Shown::Constraints(constraints) = &mut self.shown {
                self.effects.take_from(constraints.workspace.effects(), Message::Constraints);
            }
            let asked = [
                (Asker::Rules, of_rules.take()),
                (Asker::Buildings, of_buildings.take()),
                (Asker::Other, self.effects.take()),
            ];
            if asked.iter().all(|(_, effects)| effects.is_empty()) {
                return;
            }
            for (asker, effects) in asked {
                effects.into_iter().for_each(|effect| self.carry_out(effect, asker, tasks));
            }
        }
    }

    fn carry_out(&mut self, effect: Effect<Message>, asker: Asker, tasks: &mut Vec<Task<Message>>) {
        match (effect, asker) {
            (Effect::Start(task), _) => tasks.push(task),
            (Effect::Pass(action), _) => self.act(action),
            (Effect::OpenMenu(menu), _) => self.show(Dialog::Menu(menu)),
            (Effect::Ask(question), _) => self.show(Dialog::Question(question)),
            (Effect::ChooseFile(request), _) => {
                let (chooser, listing) = Chooser::new(request);
                self.show(Dialog::Chooser(Box::new(chooser)));
                tasks.push(listing.map(dialog::Event::Chooser).map(Message::of_dialog));
            }
            (Effect::Notify(notice), _) => self.notices.add(notice),
            (Effect::RemoveNotices(outdated), _) => self.notices.remove(&outdated),
            (Effect::Remember(path), _) => self.settings.remember(&path),
            (Effect::ComeForward, Asker::Rules) => self.switch_to(Shown::Rules),
            (Effect::ComeForward, Asker::Buildings) => self.switch_to(Shown::Buildings),
            (Effect::MayQuit, Asker::Buildings) => {
                self.rules.session.update(session::Event::Guard(Leave::Quit))
            }
            (Effect::MayQuit, Asker::Rules) => {
                self.rules.session.close();
                self.buildings.session.close();
                self.settings_file.close(&self.settings);
                tasks.push(iced::exit());
            }
            (Effect::ComeForward | Effect::MayQuit, Asker::Other) => {}
        }
    }

    pub(super) fn show(&mut self, dialog: Dialog<Message>) {
        self.workspace_and_settings().0.interrupt();
        self.dialog = Some(dialog);
        self.focus(id::DIALOG);
    }
}
