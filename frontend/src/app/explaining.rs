//! The tab that explains the line at the cursor. It asks again whenever that or the program changes.

use super::{App, View};
use crate::explain::Explained;
use crate::view::{Tab, place_name};
use std::rc::Rc;
use talas_machine::Place;
use talas_messages::{Explanation, ToPreview};
use yew::prelude::*;

pub enum Msg {
    Toggle,
    /// Of a line that runs several times.
    Pass(u32),
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Explaining(message)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Question {
    edition: u32,
    file: u16,
    line: u32,
    pass: u32,
}

#[derive(Default)]
pub struct Explaining {
    pub open: bool,
    /// With its ticket.
    asked: Option<(Question, u32)>,
    /// The last answer stays until the next has come, so that typing does not make it flicker.
    answer: Option<(Question, Rc<Explanation>)>,
}

impl App {
    pub(super) fn on_explaining(&mut self, message: Msg) {
        match (message, self.explaining.asked) {
            (Msg::Toggle, _) if matches!(self.view, View::Run | View::Setup) => {
                self.explaining = Explaining { open: !self.explaining.open, ..Explaining::default() };
                self.tracing.open = false;
            }
            (Msg::Pass(pass), Some((question, _))) => self.ask_to_explain(Question { pass, ..question }),
            _ => {}
        }
    }

    pub(super) fn keep_explaining(&mut self) {
        let Some(edition) = self.preview.edition.filter(|_| self.explaining.open) else { return };
        let (file, line) = (self.desk.file as u16, self.editor.line());
        let is_asked = |(own, _): (Question, u32)| (own.edition, own.file, own.line) == (edition, file, line);
        if !self.explaining.asked.is_some_and(is_asked) {
            self.ask_to_explain(Question { edition, file, line, pass: 1 });
        }
    }

    fn ask_to_explain(&mut self, question: Question) {
        let Question { file, line, pass, .. } = question;
        self.explaining.asked = Some((question, self.preview.ask(ToPreview::Explain { file, line, pass })));
    }

    pub(super) fn on_explained(&mut self, ticket: u32, explanation: Explanation) {
        if let Some((question, _)) = self.explaining.asked.filter(|(_, asked)| *asked == ticket) {
            self.explaining.answer = Some((question, Rc::new(explanation)));
        }
    }

    pub(super) fn explanation(&self, tabs: &[Tab]) -> Html {
        let Explaining { asked, answer, .. } = &self.explaining;
        let Some((question, explanation)) = answer.clone().filter(|_| self.preview.report.is_some()) else {
            return html! { <p class="explained" aria-busy="true">{self.shell.text("explain.waiting")}</p> };
        };
        let place = Place { file: question.file, line: question.line, column: 1 };
        let mut problems = self.all_problems();
        problems.retain(|problem| problem.place.same_line(&place));
        let stale = asked.is_none_or(|(asked, _)| asked != question)
            || self.preview.edition != Some(question.edition);
        html! {
            <Explained {explanation} title={place_name(&self.shell, tabs, place)} pass={question.pass} {problems} {stale}
                editor={self.editor.clone()} />
        }
    }
}
