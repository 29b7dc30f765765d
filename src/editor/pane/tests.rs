//! The work that a frame takes must not grow with the file or the rule.

use std::rc::Rc;

use iced::keyboard::Modifiers;
use iced::mouse::Button;

use super::*;
use crate::editor::document::{Opened, RulesDocument};
use crate::editor::evaluation::Evaluation;
use crate::editor::piece::Piece;
use crate::editor::store::Original;
use crate::editor::widget::Input;
use crate::picture::{frame, point};
use crate::space::{Origin, Sampling};

fn shown<T>(text: &str, look: impl FnOnce(&mut Panes, Scene<'_>) -> T) -> T {
    let document = RulesDocument::new(Opened::surely(Original::unsaved("a.rules", text)));
    let evaluation = Evaluation::new(Origin::Space(Sampling::default()));
    let scene = Scene { document: &document, evaluation: &evaluation, draft: None };
    let mut panes = Panes::default();
    let placed = Input::Placed(frame(0.0, 0.0, 800.0, 400.0));
    send(&mut panes, scene, Event::Rules(rules::Event::Input(placed)));
    send(&mut panes, scene, Event::Drawing(drawing::Event::Canvas(placed)));
    look(&mut panes, scene)
}

fn send(panes: &mut Panes, scene: Scene<'_>, event: Event) {
    panes.update(event, scene);
    drop(panes.refresh(scene));
}

#[test]
fn a_long_list_draws_no_more_than_a_short_one() {
    let [short, long] = [20, 600].map(|rules| {
        let text: String =
            (0..rules).map(|number| format!("prune \"{number}\" {{ tray() }}")).collect();
        shown(&text, |panes, scene| panes.rules.picture(scene).labels)
    });
    assert_eq!((short.len(), short), (16, long));
}

#[test]
fn a_drag_draws_the_rule_and_its_places_only_once() {
    let text = format!("prune \"a\" {{ all {{ {} }} }}", "tray() ".repeat(999));
    shown(&text, |panes, scene| {
        let modifiers = Modifiers::empty();
        let mut drag = |input| {
            send(panes, scene, Event::Drawing(drawing::Event::Palette(Piece::Tray, input)));
            panes.drawing.layers().into_iter().map(|layer| layer.picture).collect::<Vec<_>>()
        };
        drag(Input::Pressed {
            at: point(-50.0, 500.0),
            button: Button::Left,
            modifiers,
            is_double: false,
        });
        let [before, after] =
            [200.0, 400.0].map(|x| drag(Input::Moved { at: point(x, 200.0), modifiers }));

        let (kept, redrawn): (Vec<_>, Vec<_>) =
            before.iter().zip(&after).partition(|(a, b)| Rc::ptr_eq(a, b));
        let shapes = |layers: &[(&Rc<crate::picture::Picture>, _)]| {
            layers.iter().map(|(picture, _)| picture.shapes.len()).sum::<usize>()
        };
        assert!(shapes(&kept) > 5000 && shapes(&redrawn) == 2 && before != after);
    });
}
