//! The Variables tab: it follows the timeline and the run, and takes over from both while the user steps.

use super::App;
use super::preview::Phase;
use std::rc::Rc;
use talas_machine::Place;
use talas_messages::{Stride, Target, ToPreview, Trace};

pub enum Msg {
    Open(bool),
    Step(Stride),
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Tracing(message)
    }
}

#[derive(Default)]
pub struct Tracing {
    /// Nothing is traced behind a closed tab.
    pub open: bool,
    pub stepping: bool,
    pub trace: Option<Rc<Trace>>,
    /// The edition, point and block last asked for.
    asked: Option<(u32, Target, Option<Place>)>,
    /// The ticket of the last request, until it is answered.
    pub waiting: Option<u32>,
}

impl App {
    pub(super) fn on_tracing(&mut self, message: Msg) {
        match message {
            Msg::Open(open) => (self.tracing.open, self.explaining.open) = (open, false),
            Msg::Step(stride) if self.preview.phase == Phase::Ready => {
                self.ask_for_trace();
                self.look_away();
                self.preview.leads_editor = false;
                let tracing = &mut self.tracing;
                (tracing.stepping, tracing.asked) = (true, None);
                tracing.waiting = Some(self.preview.ask(ToPreview::Step(stride)));
            }
            Msg::Step(_) => {}
        }
    }

    /// On the move, traces are asked for no faster than they come.
    pub(super) fn keep_tracing(&mut self) {
        if self.tracing.open && !(self.run.state().is_moving() && self.tracing.waiting.is_some()) {
            self.ask_for_trace();
        }
    }

    fn ask_for_trace(&mut self) {
        let Some(edition) = self.preview.edition.filter(|_| !self.tracing.stepping) else { return };
        let (target, block) = (
            self.preview.target,
            self.live().filter(|_| !self.run.looking).and_then(|readout| readout.place),
        );
        if self.tracing.asked.replace((edition, target, block)) != Some((edition, target, block)) {
            self.tracing.waiting = Some(self.preview.ask(ToPreview::Trace { target, block }));
        }
    }

    pub(super) fn on_trace(&mut self, ticket: u32, mut trace: Trace) {
        self.tracing.waiting.take_if(|asked| *asked <= ticket);
        if let Some(target) = trace.stepped_to.take_if(|_| self.tracing.stepping) {
            if target != self.preview.target {
                self.preview.show(target);
            }
            let mut problems = self.preview.report.iter().flat_map(|report| &report.problems);
            let alarm = problems.find(|problem| problem.alarm && problem.place.line > 0);
            self.follow(trace.place.or(alarm.map(|problem| problem.place)));
        }
        self.tracing.trace = Some(Rc::new(trace));
    }
}
