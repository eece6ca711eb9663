//! What the Drawing view and the rest of the page hand each other. The view keeps its own state.

use super::{App, View};
use crate::cam::{Arrival, CamView, Inbox, Workshop};
use crate::work::Job;
use talas_messages::Source;
use wasm_bindgen::JsValue;
use web_sys::File;
use yew::prelude::*;

pub enum Msg {
    /// A program, and the preset that it is for.
    Made(Source, String),
    Saving(Saving),
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Cam(message)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Saving {
    Behind,
    Done,
    Failed,
}

#[derive(Default)]
pub struct Cam {
    /// Once it is, the view lives on behind the others.
    pub is_started: bool,
    pub saving: Option<Saving>,
    inbox: Inbox,
}

impl Cam {
    pub fn is_unsaved(&self) -> bool {
        self.saving.is_some_and(|saving| saving != Saving::Done)
    }

    pub fn has_failed(&self) -> bool {
        self.saving == Some(Saving::Failed)
    }
}

/// The reader tells what to do with a DWG.
pub fn is_drawing(file: &File) -> bool {
    let name = file.name().to_lowercase();
    [".dxf", ".dwg", ".rhai"].iter().any(|ending| name.ends_with(ending))
}

impl App {
    pub(super) fn on_cam(&mut self, message: Msg) {
        match message {
            // A new program, so that no lock is passed by and no exercise gets a text that it was not given.
            Msg::Made(program, preset) => {
                let mut job = Job::new(vec![program]);
                job.setup.preset = Some(preset);
                self.open(job, None);
                self.keep();
                self.view = View::Run;
            }
            Msg::Saving(saving) => self.cam.saving = Some(saving),
        }
    }

    /// Other files that come with them are opened as ever.
    pub(super) fn open_drawings(&mut self, files: Vec<File>) {
        let (drawings, rest) = files.into_iter().partition(is_drawing);
        self.on_desk(super::desk::Msg::OpenFiles(rest));
        self.cam.inbox.add(Arrival::Files(drawings));
        (self.view, self.later.failed) = (View::Cam, false);
    }

    pub(super) fn import_drawings(&mut self, records: Vec<JsValue>) {
        if !records.is_empty() {
            self.cam.inbox.add(Arrival::Records(records));
            self.cam.is_started = true;
        }
    }

    pub(super) fn cam_view(&self) -> Html {
        let workshop = Workshop {
            changes: self.machines.in_use(),
            preset: self.preset().into(),
            is_real: self.real.is_on(),
        };
        html! {
            if self.machines.is_loaded() {
                <CamView shell={self.shell.clone()} editor={self.editor.clone()} inbox={self.cam.inbox.clone()} {workshop}
                    shown={self.view == View::Cam} />
            }
        }
    }
}
