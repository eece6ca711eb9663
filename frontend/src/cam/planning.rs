//! The page's side of the worker: one request at a time, and the program that goes to the machine.

use super::CamView;
use super::project::{Kind, Script};
use crate::app::cam;
use crate::browser;
use crate::link::Link;
use crate::view::Shared;
use gloo::utils::document;
use std::{collections::BTreeMap, rc::Rc};
use talas_cam_data::Form;
use talas_messages::cam::{Failure, FromCam, Order, Outcome, Picture, Program, Subject, Summary, ToCam};
use talas_messages::{CAM, Source};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::html::Scope;

/// Work that nobody wants any more is broken off once it has taken so many milliseconds.
const PATIENCE: f64 = 1500.0;

pub enum Msg {
    /// Nothing when the worker has crashed.
    Reply(Option<FromCam>),
    Cancel,
    Again,
    Make,
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Planning(message)
    }
}

pub struct Planner {
    link: Link<ToCam, FromCam>,
    /// When the request that is not answered yet was sent, and the id of the project that it plans.
    asked: Option<(f64, Option<String>)>,
    /// The worker has started, so a long wait is for the work itself.
    is_warm: bool,
    has_shipped: bool,
    is_outdated: bool,
    /// The key of the reason why nothing is asked until the next change.
    pub halt: Option<&'static str>,
    /// The program is to be opened once it is up to date.
    pub is_making: bool,
    pub thumbnails: BTreeMap<String, String>,
}

/// The last outcome, and what earlier ones had that it lacks: a slip must not empty the view.
#[derive(Default)]
pub struct Plan {
    pub outcome: Outcome,
    pub form: Form,
    pub summary: Option<Summary>,
    pub picture: Option<Shared<Picture>>,
    pub is_picture_old: bool,
    pub program: Option<Shared<Program>>,
}

impl Planner {
    pub fn new(link: &Scope<CamView>) -> Self {
        Self {
            link: Link::new(CAM, link.callback(Msg::Reply)),
            asked: None,
            is_warm: false,
            has_shipped: false,
            is_outdated: false,
            halt: None,
            is_making: false,
            thumbnails: BTreeMap::new(),
        }
    }

    pub fn outdate(&mut self) {
        (self.is_outdated, self.halt) = (true, None);
        if self.is_warm && self.asked.as_ref().is_some_and(|(since, _)| browser::now() - since > PATIENCE) {
            self.stop();
        }
    }

    pub fn is_busy(&self) -> bool {
        self.asked.is_some()
    }

    fn stop(&mut self) {
        self.link.stop();
        (self.asked, self.is_warm, self.is_outdated) = (None, false, true);
    }
}

impl CamView {
    pub(super) fn on_planning(&mut self, message: Msg) {
        let planner = &mut self.planner;
        match message {
            Msg::Reply(Some(reply)) => self.on_reply(reply),
            Msg::Reply(None) | Msg::Cancel => {
                planner.stop();
                planner.halt =
                    Some(if matches!(message, Msg::Cancel) { "cam.cancelled" } else { "cam.crashed" });
                planner.is_making = false;
            }
            Msg::Again => planner.outdate(),
            Msg::Make => {
                // A field that shows a number which was not taken must not be passed over.
                let wrong = document().query_selector(".cam [aria-invalid=true]").ok().flatten();
                match wrong {
                    Some(field) => {
                        field.closest("details").ok().flatten().map(|own| own.set_attribute("open", ""));
                        _ = field.unchecked_into::<HtmlElement>().focus();
                    }
                    None => (planner.is_making, planner.halt) = (true, None),
                }
            }
        }
    }

    fn on_reply(&mut self, reply: FromCam) {
        let planned = self.planner.asked.as_ref().and_then(|(_, id)| id.as_ref());
        let is_for_another = planned != self.project().map(|own| &own.id);
        if !matches!(&reply, FromCam::Planned(outcome) if outcome.failure.is_none()) {
            self.planner.asked = None;
        }
        self.planner.is_warm = true;
        match reply {
            FromCam::Shipped(lists) => {
                let shipped = [Kind::Shape, Kind::Post].into_iter().zip(lists).flat_map(|(kind, list)| {
                    list.into_iter()
                        .map(move |(id, text)| Script { id, ..Script::new(kind, String::new(), text) })
                });
                self.scripts.splice(..0, shipped);
                self.planner.has_shipped = true;
            }
            FromCam::Thumbnail(id, path) => _ = self.planner.thumbnails.insert(id, path),
            _ if is_for_another => {}
            FromCam::Posted(Ok(program)) => {
                (self.plan.program, self.plan.outcome.failure) = (Some(Shared(program.into())), None);
            }
            FromCam::Posted(Err(failure)) => self.plan.outcome.failure = Some(failure),
            FromCam::Planned(mut outcome) => {
                let plan = &mut self.plan;
                plan.is_picture_old = outcome.picture.is_none();
                plan.form = outcome.form.take().unwrap_or_else(|| std::mem::take(&mut plan.form));
                plan.summary = outcome.summary.take().or(plan.summary.take());
                plan.picture = outcome.picture.take().map(|own| Shared(Rc::new(own))).or(plan.picture.take());
                // A post's fault stands until the post has run again, so that it does not flicker.
                let standing = plan.outcome.failure.take().filter(|own| matches!(own, Failure::Post(_)));
                outcome.failure = outcome.failure.or(standing);
                plan.outcome = *outcome;
            }
        }
    }

    pub(super) fn shows_gallery(&self) -> bool {
        self.in_gallery || self.projects.is_empty()
    }

    /// Sends what is wanted next, if the worker is free.
    pub(super) fn ask(&mut self) {
        let planner = &self.planner;
        if planner.is_busy() || planner.halt.is_some() || !self.props.shown {
            return;
        }
        let (request, planned) = if !planner.has_shipped {
            (Some(ToCam::Shipped), None)
        } else if self.shows_gallery() {
            let lacks = |own: &&Script| own.kind == Kind::Shape && !planner.thumbnails.contains_key(&own.id);
            let next = self.scripts.iter().find(lacks);
            (next.map(|own| ToCam::Thumbnail(own.id.clone(), own.text.clone())), None)
        } else if planner.is_outdated {
            self.planner.is_outdated = false;
            (self.order().map(|order| ToCam::Plan(order.into())), self.project().map(|own| own.id.clone()))
        } else {
            return self.make();
        };
        if let Some(request) = request {
            self.planner.asked = Some((browser::now(), planned));
            self.planner.link.send(&request);
        }
    }

    fn order(&self) -> Option<Order> {
        let (project, machine) = self.project().zip(self.machine.as_ref())?;
        // A script that another tab has deleted is empty, which the worker finds fault with.
        let text = |kind, id| self.script(kind, id).map(|own| own.text.clone()).unwrap_or_default();
        let subject = match &project.shape {
            Some(id) => Subject::Shape {
                script: text(Kind::Shape, id),
                values: project.values.clone(),
                selected: self.field.clone(),
            },
            None => Subject::File { id: project.id.clone(), file: project.file.clone().unchecked_into() },
        };
        Some(Order {
            name: self.title(project),
            subject,
            settings: project.cutting.in_force(machine),
            preset: project.cutting.preset.clone(),
            dialect: machine.dialect,
            post: project.cutting.post.as_ref().map(|id| text(Kind::Post, id)),
        })
    }

    /// The program would go to a real machine that it was not made for.
    pub(super) fn is_for_another_machine(&self) -> bool {
        let workshop = &self.props.workshop;
        workshop.is_real && self.project().is_some_and(|own| own.cutting.preset != workshop.preset)
    }

    fn make(&mut self) {
        let outcome = &self.plan.outcome;
        if !std::mem::take(&mut self.planner.is_making)
            || outcome.failure.is_some()
            || self.is_for_another_machine()
        {
            return;
        }
        let (Some(project), Some(program)) = (self.project(), &self.plan.program) else { return };
        let title = self.title(project);
        if outcome.findings.iter().any(|own| own.is_grave()) && !self.confirm("cam.make-question", &title) {
            return;
        }
        let stem =
            title.rsplit_once('.').filter(|_| project.shape.is_none()).map_or(&*title, |(stem, _)| stem);
        let program = Source { name: format!("{stem}.nc"), text: program.text.clone() };
        self.props.shell.send(cam::Msg::Made(program, project.cutting.preset.clone()));
    }
}
