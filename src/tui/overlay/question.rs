//! A question that takes a yes or a no.

use std::sync::Arc;

use super::reply::Reply;
use crate::format::files::Existing;
use crate::tui::action::Action;
use crate::tui::command::{Command, Question};
use crate::tui::paint::{Canvas, Scroll, plain};

pub(super) fn update(question: &Question, action: Action) -> Reply {
    match action {
        Action::Accept => Reply::CloseAnd(match question {
            Question::Overwrite(path, contents) => Command::Save(path.clone(), Arc::clone(contents), Existing::Replace),
            Question::DropText => Command::CloseEditor,
            Question::QuitAndDropText => Command::Quit,
        }),
        Action::Back => Reply::Close,
        _ => Reply::Stay,
    }
}

pub(super) fn draw(question: &Question, canvas: &mut Canvas) {
    let text = match question {
        Question::Overwrite(path, _) => format!("{} exists. Overwrite it?", path.display()),
        Question::DropText => "The text is not saved. Drop it?".into(),
        Question::QuitAndDropText => "What you typed is not saved. Quit all the same?".into(),
    };
    canvas.text_popup("Are you sure?", 60, &[plain(""), plain(text).muted("  y/n"), plain("")], &Scroll::default());
}
