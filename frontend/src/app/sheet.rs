//! The set-up sheet: its figures come from the worker, and its picture from the 3D view.

use super::App;
use super::preview::{self, Phase};
use crate::sheet::{Paper, SheetView};
use std::rc::Rc;
use talas_messages::sheet::Sheet;
use talas_messages::{Target, ToPreview};
use yew::prelude::*;

pub enum Msg {
    Open,
    Close,
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Sheet(message)
    }
}

pub struct OpenSheet {
    edition: u32,
    figures: Option<Rc<Sheet>>,
    /// Empty if there is none to be had.
    picture: Option<AttrValue>,
    /// The 3D view has been sent to the program's end. This is the point of the timeline that it showed, if any.
    before: Option<Option<Target>>,
}

impl App {
    pub(super) fn on_sheet(&mut self, message: Msg) {
        self.settle();
        self.show_as_before();
        self.sheet = None;
        let (Msg::Open, Some(edition)) = (message, self.preview.edition) else { return };
        self.preview.ask(ToPreview::Sheet);
        // The timeline would break a run off, so then the part is drawn as it is.
        let is_free = !self.run.status.under_way && !self.run.state().is_moving();
        let before = is_free.then(|| self.run.looking.then_some(self.preview.target));
        if is_free {
            self.on_preview(preview::Msg::Seek(Target::End));
            self.preview.leads_editor = false;
        }
        self.sheet = Some(OpenSheet { edition, figures: None, picture: None, before });
    }

    pub(super) fn on_sheet_figures(&mut self, figures: Sheet) {
        if let Some(sheet) = &mut self.sheet {
            sheet.figures = Some(Rc::new(figures));
        }
    }

    pub(super) fn keep_sheet(&mut self) {
        let Some(sheet) = &mut self.sheet else { return };
        if self.preview.edition != Some(sheet.edition) {
            self.sheet = None;
        } else if sheet.picture.is_none()
            && self.preview.phase == Phase::Ready
            && (self.preview.showing.is_none() || sheet.before.is_none())
        {
            sheet.picture =
                Some(self.scene.as_ref().and_then(|scene| scene.picture()).unwrap_or_default().into());
        }
    }

    fn show_as_before(&mut self) {
        match self.sheet.as_ref().and_then(|sheet| sheet.before) {
            Some(Some(target)) => self.preview.show(target),
            Some(None) => self.look_at_machine(),
            None => {}
        }
    }

    pub(super) fn sheet_view(&self) -> Option<Html> {
        let sheet = self.sheet.as_ref()?;
        let whole = || {
            Some(Paper {
                figures: sheet.figures.clone()?,
                picture: sheet.picture.clone()?,
                finished: sheet.before.is_some(),
                report: self.preview.report.clone().filter(|_| self.is_searched())?,
                problems: self.all_problems(),
                fixture: self.found.crashes.fixture,
                setup: self.setup_in_force(),
                machine: self.machine(),
                preset: self.preset().into(),
                tabs: self.desk.tabs(),
            })
        };
        Some(html! { <SheetView paper={whole()} /> })
    }
}
