//! Keeps the control, the editor and the 3D view told of the crashes that the preview finds.

use super::preview::{self, Phase};
use super::{App, View};
use crate::crash::{Card, Occasion};
use crate::view::Tab;
use std::rc::Rc;
use talas_machine::{Cause, Place};
use talas_messages::{Crash, Crashes, Cursor, Problem, State, Target, ToControl};
use yew::prelude::*;

pub enum Msg {
    /// Goes to its moment and its line.
    Show(Cursor, Place),
    DismissHit,
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Crashes(message)
    }
}

#[derive(Default)]
pub struct Found {
    /// They stay on show while an edited text is read, so that the list does not flicker.
    pub crashes: Rc<Crashes>,
    /// The ticket of the reading that they are of.
    edition: Option<u32>,
    /// What the control knows.
    pub(super) told: Option<Rc<Crashes>>,
    /// By jog, handwheel or MDI.
    pub(super) hit: Option<Crash>,
    /// What the 3D view marks.
    pub(super) marked: Option<[f64; 3]>,
}

impl App {
    pub(super) fn on_crashes(&mut self, message: Msg) {
        self.found.hit = None;
        if let Msg::Show(cursor, place) = message {
            if self.view == View::Setup {
                self.view = View::Run;
            }
            // A run that stands at it is left as it is.
            if self.run.looking || self.run.status.crash != Some(cursor) {
                self.on_preview(preview::Msg::Seek(Target::Cursor(cursor)));
                self.preview.leads_editor = false;
            }
            self.on_preview(preview::Msg::GoTo(place));
        }
    }

    pub(super) fn on_found(&mut self, ticket: u32, crashes: Crashes) {
        let is_new = crashes.list != self.found.crashes.list;
        (self.found.crashes, self.found.edition) = (Rc::new(crashes), Some(ticket));
        if is_new {
            self.mark_problems();
        }
    }

    pub(super) fn on_hit(&mut self, (cause, point): (Cause, [f64; 3])) {
        let problem = Problem { cause, place: Place::default(), alarm: true };
        self.found.hit.get_or_insert(Crash {
            problem,
            cursor: Cursor::default(),
            seconds: 0.0,
            point,
            repeats: 0,
        });
    }

    /// Whether the search of the present text has come to its end.
    pub(super) fn is_searched(&self) -> bool {
        self.is_found_fresh() && self.found.crashes.unchecked.is_none()
    }

    fn is_found_fresh(&self) -> bool {
        self.preview.edition.is_some() && self.found.edition == self.preview.edition
    }

    pub(super) fn keep_crashes(&mut self) {
        let known = match self.preview.phase {
            Phase::Cancelled => Rc::default(),
            _ if self.is_found_fresh() => self.found.crashes.clone(),
            _ => Rc::new(Crashes::AWAITED),
        };
        if self.power.on && self.found.told.as_ref() != Some(&known) {
            self.run.order(ToControl::Crashes((*known).clone()));
            self.found.told = Some(known);
        }
        let point = self.crash_on_show().map(|(crash, _)| crash.point);
        if std::mem::replace(&mut self.found.marked, point) != point {
            self.scene.iter().for_each(|scene| scene.mark(point));
        }
    }

    fn crash_on_show(&self) -> Option<(&Crash, Occasion)> {
        let mut all = self.found.crashes.list.iter().filter(|_| self.is_found_fresh());
        if self.run.looking {
            return all
                .find(|crash| self.preview.target == Target::Cursor(crash.cursor))
                .map(|crash| (crash, Occasion::Looked));
        }
        let alarm = self
            .run
            .readout
            .as_ref()
            .filter(|readout| readout.state == State::Alarm)
            .and_then(|readout| readout.alarm.as_ref());
        let met = all.find_map(|crash| match () {
            () if crash.is_overtravel() && alarm == Some(&crash.problem) => Some((crash, Occasion::Refused)),
            () => (crash.stops_a_run() && self.run.status.crash == Some(crash.cursor))
                .then_some((crash, Occasion::Met)),
        });
        met.or(self.found.hit.as_ref().map(|crash| (crash, Occasion::ByHand)))
    }

    pub(super) fn crash_card(&self, tabs: &[Tab]) -> Html {
        let card = |(crash, occasion): (&Crash, _)| html! { <Card crash={crash.clone()} {occasion} tabs={tabs.to_vec()} /> };
        self.crash_on_show().map(card).unwrap_or_default()
    }
}
