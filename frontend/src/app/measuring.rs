//! Measuring the part, comparing it with a target, and the set-up's STL stock and re-clamping.

use super::preview::{self, Phase};
use super::{App, Notice, View, desk};
use crate::measure::placing::{lay, put_stock};
use crate::measure::{self, Outcome, Sheet, Tab};
use crate::scene::Scene;
use std::rc::Rc;
use talas_findings::Section;
use talas_machine::{Cause, panel::Mode};
use talas_messages::{
    Aim, Brief, FromGauge, Model, Pointer, Reclamp, Source, State, Target, ToGauge, ToPreview,
};
use web_sys::File;
use yew::prelude::*;

pub enum Msg {
    Open(bool),
    Tab(Tab),
    Inches(bool),
    Section(Option<Section>),
    Point(Pointer),
    Clear,
    /// An STL file, or a program with its subprograms.
    AimAtFiles(Vec<File>),
    /// One of the user's programs, by its id.
    AimAtKept(String),
    /// The open exercise's part, at its tolerance.
    AimAtTask,
    Aim(Option<(String, Aim)>),
    Tolerance(f64),
    /// A place in the list of flaws.
    Show(usize),
    /// The pins have changed, and must be placed.
    Pinned,
    StockFile(Option<File>),
    /// At the stop before this move, where the run stands.
    Reclamp(u32, u16, Option<Reclamp>),
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Measuring(message)
    }
}

#[derive(Default)]
pub struct Measuring {
    pub open: bool,
    sheet: Sheet,
    /// Until the user chooses, the unit is the program's.
    inches: Option<bool>,
    /// Counts the changes of the aim.
    edition: u32,
    /// The ticket of the comparison that matches the part, the aim and the tolerance.
    compared: Option<u32>,
    /// Earlier tickets' points were on another part.
    measured_from: u32,
    /// The ticket of an STL file that is being read, its name, and whether it is for the stock.
    loading: Option<(u32, String, bool)>,
}

impl App {
    pub(super) fn on_measuring(&mut self, message: Msg) {
        let (is_open, sheet) = (self.measuring.open, &mut self.measuring.sheet);
        match message {
            // Only an exercise's flaws are on show.
            Msg::Point(_) if !is_open => {}
            Msg::Open(open) => self.open_measuring(open),
            Msg::Tab(tab) => sheet.tab = tab,
            Msg::Inches(inches) => self.measuring.inches = Some(inches),
            Msg::Section(section) => sheet.section = section,
            Msg::Point(pointer) => {
                let from = sheet.points.last().copied().filter(|_| sheet.points.len() == 1);
                (sheet.tab, sheet.missed) = (Tab::Sizes, false);
                self.ask_gauge(ToGauge::Measure { pointer, from });
            }
            Msg::Clear => (sheet.points, sheet.between, sheet.missed) = Default::default(),
            Msg::AimAtFiles(files) => match &files[..] {
                [] => {}
                [file] if file.name().to_lowercase().ends_with(".stl") => {
                    self.load_model(file.clone(), false)
                }
                [first, ..] => {
                    let sources =
                        files.iter().map(|file| Source { name: file.name(), text: file.clone().into() });
                    self.aim(Some((first.name(), Aim::Program(sources.collect(), None))));
                }
            },
            Msg::AimAtKept(id) => {
                let job = self.desk.kept.iter().find(|job| job.id == id);
                self.aim(job.map(|job| {
                    (job.name().into(), Aim::Program(job.files.clone(), Some(job.setup.clone().into())))
                }));
            }
            Msg::AimAtTask => {
                self.class.brief(&self.desk.job).iter().for_each(|brief| self.aim_at_exercise(brief))
            }
            Msg::Pinned => {}
            Msg::Aim(aim) => self.aim(aim),
            Msg::Tolerance(tolerance) => {
                sheet.tolerance = Some(tolerance);
                self.forget_comparison();
            }
            Msg::Show(flaw) => {
                sheet.chosen = Some(flaw);
                if let (Some(scene), Some(point)) = (&self.scene, sheet.flaw_points().nth(flaw)) {
                    scene.look_at(point);
                }
            }
            Msg::StockFile(file) => file.into_iter().for_each(|file| self.load_model(file, true)),
            Msg::Reclamp(before, stop, reclamp) => {
                self.on_desk(measure::reclamping::choose(stop, reclamp));
                self.on_preview(preview::Msg::Seek(Target::Move(before)));
            }
        }
        self.draw_measuring();
    }

    /// Uncut stock is not what anyone wants to measure, so it gives way to the finished part.
    fn open_measuring(&mut self, open: bool) {
        (self.measuring.open, self.view) = (open, View::Run);
        self.forget_comparison();
        let is_idle =
            !self.run.status.under_way && matches!(self.run.panel.switches.mode, Mode::Auto | Mode::Edit);
        if open && is_idle && self.preview.target == Target::Start && !self.real.is_on() {
            self.on_preview(preview::Msg::Seek(Target::End));
        }
    }

    fn ask_gauge(&mut self, request: ToGauge) -> u32 {
        self.preview.ask(ToPreview::Gauge(Box::new(request)))
    }

    fn load_model(&mut self, file: File, for_stock: bool) {
        let (name, round) = (file.name(), self.machine().dialect.is_lathe());
        let ticket =
            self.ask_gauge(ToGauge::Model { file: Source { name: name.clone(), text: file.into() }, round });
        self.measuring.loading = Some((ticket, name, for_stock));
        self.notices.retain(|notice| notice.key != "notice.unreadable");
    }

    fn aim(&mut self, aim: Option<(String, Aim)>) {
        (self.measuring.sheet.aim, self.measuring.sheet.tab) = (aim.map(Rc::new), Tab::Compare);
        self.measuring.edition += 1;
        self.forget_comparison();
    }

    /// One that is opened like a program is the stock while Set-up is in view, and otherwise a target.
    pub(super) fn open_stl(&mut self, file: File) {
        let for_stock = self.view == View::Setup && !self.desk.job.setup.sealed;
        if !for_stock {
            self.on_measuring(Msg::Open(true));
        }
        self.load_model(file, for_stock);
    }

    fn forget_comparison(&mut self) {
        (self.measuring.sheet.outcome, self.measuring.sheet.chosen) = (Outcome::Waiting(0.0), None);
        if self.measuring.compared.take().is_some() {
            self.ask_gauge(ToGauge::Cancel);
            self.scene.iter().for_each(|scene| scene.set(|stage| stage.set_map(None)));
        }
    }

    /// What was found on the part no longer holds. `ticket` is the picture's.
    pub(super) fn part_has_changed(&mut self, ticket: u32) {
        let own = &mut self.measuring;
        (own.sheet.points, own.sheet.between, own.measured_from) = (Vec::new(), None, ticket);
        // Answers come in order, so that one was lost with its worker.
        own.loading.take_if(|loading| loading.0 < ticket);
        self.forget_comparison();
    }

    /// Another program is open.
    pub(super) fn end_measuring(&mut self) {
        self.measuring = Measuring { edition: self.measuring.edition, ..Measuring::default() };
        self.draw_measuring();
    }

    pub(super) fn on_gauge(&mut self, ticket: u32, reply: FromGauge) {
        if let Some((_, name, for_stock)) = self.measuring.loading.take_if(|loading| loading.0 == ticket) {
            match reply {
                FromGauge::Model(model) => self.on_model(model, for_stock),
                FromGauge::Refused(cause, _) => self.notify(Notice { key: "notice.unreadable", name, cause }),
                _ => {}
            }
            return;
        }
        let Measuring { sheet, compared, measured_from, .. } = &mut self.measuring;
        match reply {
            FromGauge::Measured(feature, between) if ticket > *measured_from => {
                sheet.missed = feature.is_none();
                if let Some(feature) = feature {
                    sheet.points.truncate(between.iter().len());
                    sheet.points.push(feature);
                    sheet.between = between.filter(|_| sheet.points.len() == 2);
                }
            }
            _ if *compared != Some(ticket) => {}
            FromGauge::Comparing(share) => {
                sheet.outcome = Outcome::Waiting(share);
                // The picture is as it was, and drawing it would slow the worker where there is no graphics card.
                return;
            }
            FromGauge::Refused(cause, line) => sheet.outcome = Outcome::Refused(cause, line),
            FromGauge::Compared(compared, map) => {
                sheet.outcome = Outcome::Compared(Rc::new(compared));
                self.scene.iter().for_each(|scene| scene.set(|stage| stage.set_map(Some(&map))));
            }
            FromGauge::Model(_) | FromGauge::Measured(..) => {}
        }
        self.draw_measuring();
    }

    fn on_model(&mut self, model: Model, for_stock: bool) {
        let (name, high) = (model.name.clone(), lay(&model));
        if !for_stock {
            return self.aim(Some((name, Aim::Model(model, high))));
        }
        let mut setup = self.desk.job.setup.clone();
        if put_stock(&mut setup, model, high) {
            self.shell.send(desk::Msg::Setup(Box::new(move |own| *own = setup)));
        } else {
            use talas_messages::limits::{COORDINATE, THINNEST_STOCK};
            let cause = Cause::StlSize { min: THINNEST_STOCK, max: *COORDINATE.end() };
            self.notify(Notice { key: "notice.unreadable", name, cause: Some(cause) });
        }
    }

    /// A real machine at work keeps its operator panel.
    pub(super) fn is_measuring(&self) -> bool {
        self.measuring.open && self.view == View::Run && !self.is_at_work()
    }

    /// The 3D view has the part alone, with its colour map.
    fn is_gauging(&self) -> bool {
        self.is_measuring() || self.shows_flaws()
    }

    pub(super) fn aim_at_exercise(&mut self, brief: &Brief) {
        let aim = (brief.task.title.clone(), Aim::Exercise(brief.packed.clone()));
        if self.measuring.sheet.aim.as_deref() != Some(&aim)
            || self.measuring.sheet.tolerance != Some(brief.task.tolerance)
        {
            self.measuring.sheet.tolerance = Some(brief.task.tolerance);
            self.aim(Some(aim));
        }
        self.measuring.sheet.tab = Tab::Compare;
    }

    /// Compares the part whenever it has come to rest.
    pub(super) fn keep_measuring(&mut self) {
        let (own, is_on) = (&self.measuring, self.is_gauging());
        if self.scene.as_ref().and_then(Scene::is_gauging) == Some(!is_on) {
            self.forget_comparison();
            return self.draw_measuring();
        }
        let is_at_rest = self.preview.phase == Phase::Ready
            && self.preview.showing.is_none()
            && !self.run.state().is_moving();
        if let Some((_, aim)) =
            own.sheet.aim.as_deref().filter(|_| is_on && is_at_rest && own.compared.is_none())
        {
            let (edition, tolerance, machines) = (own.edition, own.sheet.tolerance, self.machines.in_use());
            self.measuring.compared =
                Some(self.ask_gauge(ToGauge::Compare { aim: aim.clone(), edition, tolerance, machines }));
        }
    }

    fn draw_measuring(&self) {
        let (is_on, section) =
            (self.is_gauging(), self.measuring.sheet.section.filter(|_| self.is_measuring()));
        self.scene.iter().for_each(|scene| scene.set(|stage| stage.set_gauging(is_on, section)));
    }

    pub(super) fn is_loading_model(&self) -> bool {
        self.measuring.loading.is_some()
    }

    pub(super) fn measuring_view(&self) -> Html {
        let others =
            self.desk.kept.iter().filter(|job| job.id != self.desk.job.id && !self.hides(job.name()));
        let (machine, inches) =
            (self.machine(), self.measuring.inches.unwrap_or(self.preview.readout.modes.inches));
        html! {
            <measure::Panel sheet={Sheet { inches, ..self.measuring.sheet.clone() }} has_task={self.desk.job.exercise().is_some()} stock={self.preview.stock} loading={self.is_loading_model()}
                x_scale={machine.dialect.is_lathe().then(|| machine.x_scale())} finished={self.preview.target == Target::End}
                programs={others.map(|job| (job.id.clone(), job.name().to_owned())).collect::<Vec<_>>()} />
        }
    }

    pub(super) fn pins(&self) -> Html {
        if self.is_gauging() {
            html! { <measure::Pins sheet={self.measuring.sheet.clone()} /> }
        } else {
            Html::default()
        }
    }

    /// While the run, or the timeline, stands at an M00.
    pub(super) fn reclamping_card(&self) -> Option<Html> {
        let (report, cursor) = (self.preview.report.as_ref()?, self.preview.readout.cursor);
        let stands = self.run.state() == State::Stopped
            || self.run.looking && matches!(self.preview.target, Target::Move(_));
        let next = cursor.index.saturating_add((cursor.share >= 1.0).into());
        let is_here =
            |(_, stop): &(u16, &(u32, u32))| stop.0 == next && next > 0 && cursor.share % 1.0 == 0.0;
        let (stop, _) = (1..).zip(&report.stops).find(is_here)?;
        let is_free = !self.real.is_on() && !self.desk.job.setup.sealed && self.view == View::Run;
        (stands && is_free)
            .then(|| measure::reclamping::card(&self.shell, &self.desk.job.setup, report, stop))
    }
}
