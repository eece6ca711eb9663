//! Hands the class's views their share of the state.

use super::Purpose;
use crate::app::{App, View, measuring, preview};
use crate::class::{ClassView, Enlarged, Form, Listed, Register, Slot, TaskPane, shared_link};
use talas_messages::{Cursor, Target};
use talas_task::{Fault, Mark, Sight};
use yew::prelude::*;

impl App {
    /// The moment of the first crash, or else the finished part.
    pub(super) fn show_result(&mut self, mark: &Mark) {
        self.look_at(mark.faults.first().and_then(|fault| fault.sight));
    }

    pub(super) fn show_fault(&mut self, fault: &Fault) {
        self.class.enlarged = false;
        if fault.sight.is_some() {
            self.look_at(fault.sight);
        }
        if let Some(Sight::Flaw { rank, .. }) = fault.sight {
            self.on_measuring(measuring::Msg::Show(rank as usize));
        }
        fault.place.into_iter().for_each(|place| self.on_preview(preview::Msg::GoTo(place)));
    }

    fn look_at(&mut self, sight: Option<Sight>) {
        let target = match sight {
            Some(Sight::Crash { index, share }) => Target::Cursor(Cursor { index, share }),
            _ => Target::End,
        };
        self.class.brief(&self.desk.job).inspect(|brief| self.aim_at_exercise(brief));
        let is_shown = self.run.looking && self.preview.target == target;
        if !self.is_at_work() && !is_shown {
            self.on_preview(preview::Msg::Seek(target));
            self.preview.leads_editor = false;
        }
    }

    /// The finished part is on show, and the last check has found flaws on it.
    pub(in crate::app) fn shows_flaws(&self) -> bool {
        let has_flaws =
            |mark: &Mark| mark.faults.iter().any(|own| matches!(own.sight, Some(Sight::Flaw { .. })));
        let is_finished = self.run.looking && self.preview.target == Target::End;
        self.has_task()
            && is_finished
            && self.mark().is_some_and(|(mark, is_fresh)| is_fresh && has_flaws(&mark))
    }

    fn progress(&self, is_it: fn(&Purpose) -> bool) -> Option<f64> {
        (self.class.waiting(is_it) > 0).then_some(self.class.share)
    }

    pub(in crate::app) fn has_task(&self) -> bool {
        self.view == View::Run && self.desk.job.exercise().is_some()
    }

    /// `slot` has what a lesson adds to it.
    pub(in crate::app) fn task_pane(&self, slot: Option<Slot>) -> Html {
        let (class, job) = (&self.class, &self.desk.job);
        let Some(origin) = job.origin.as_ref().filter(|_| self.has_task()) else { return Html::default() };
        let brief = class.brief(job);
        let pane = TaskPane {
            shell: &self.shell,
            origin,
            brief: brief.clone(),
            unreadable: class.why_unreadable(job),
            slot,
            mark: self.mark(),
            checking: self.progress(|purpose| matches!(purpose, Purpose::Check(..))),
            handed_in: class.handed_in.as_deref(),
            is_taught_here: self.teachers().any(|(_, own)| own.key == origin.key),
            tabs: self.desk.tabs(),
            job: &job.id,
        };
        html! {
            <>
                {pane.view()}
                if let Some(brief) = brief.filter(|_| class.enlarged) { <Enlarged {brief} /> }
            </>
        }
    }

    pub(in crate::app) fn class_view(&self) -> Html {
        let (class, chosen, setup) = (&self.class, self.chosen(), &self.desk.job.setup);
        let listed = self.teachers().map(|(job, origin)| Listed {
            job: job.id.clone(),
            key: origin.key.clone(),
            title: origin.title.clone(),
            made: job.changed,
            is_chosen: chosen.is_some_and(|(own, _)| own.id == job.id),
        });
        let form = Form {
            shell: &self.shell,
            draft: &class.draft,
            program: self.desk.job.name(),
            report: self.preview.report.as_deref(),
            preset: self.preset(),
            is_fitted: setup.stock.is_none()
                && setup.bar.is_none()
                && !self.preview.report.as_ref().is_some_and(|own| own.declared),
            refusal: &class.refusal,
            making: self.progress(|purpose| matches!(purpose, Purpose::Make(_))),
            tabs: self.desk.tabs(),
        };
        let register = Register {
            shell: &self.shell,
            graded: &class.graded,
            order: class.order,
            waiting: class.waiting(|purpose| matches!(purpose, Purpose::Grade(_))),
        };
        let unreadable = chosen.and_then(|(job, _)| class.why_unreadable(job));
        let view = ClassView {
            listed: listed.collect(),
            brief: self.chosen_brief(),
            unreadable,
            copied: class.copied,
            form,
            register,
        };
        view.view(&self.shell)
    }

    pub(in crate::app) fn link_note(&self) -> Option<Html> {
        Some(shared_link(&self.shell, self.class.shared.as_ref()?, self.class.copied))
    }
}
