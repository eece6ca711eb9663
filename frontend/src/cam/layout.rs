//! Puts the panes together, around the picture.

use super::listing::Listing;
use super::plot::Plot;
use super::project::{Kind, Project};
use super::{CamView, Msg, planning};
use crate::view::Shared;
use crate::view::icon::{self, icon};
use talas_cam_data::Point;
use talas_texts::tidy;
use yew::prelude::*;

impl CamView {
    pub(super) fn layout(&self) -> Html {
        let is_busy = self.planner.is_busy() || self.keeper.copying > 0;
        let open = self.project().zip(self.machine.as_ref()).filter(|_| !self.shows_gallery());
        let script = self.editing.as_ref().and_then(|own| Some((own.kind, self.script_pane(own)?)));
        let kind = script.as_ref().map(|(kind, _)| *kind);
        let layout = if open.is_none() { "gallery" } else { kind.map_or("job", Kind::name) };
        html! {
            <div class="cam" data-layout={layout} data-plan={if is_busy { "waiting" } else { "ready" }}>
                if let Some((project, machine)) = open {
                    // What is typed into one project's fields must not stay for the next.
                    if kind != Some(Kind::Post) { {for [html! { <key={project.id.clone()}>{self.source_pane(project)}</> }]} }
                    if let Some((_, pane)) = script { {pane} }
                    {self.stage(project)}
                    if kind != Some(Kind::Shape) { {for [html! { <key={project.id.clone()}>{self.settings_pane(project, machine)}</> }]} }
                } else {
                    {self.gallery()}
                }
            </div>
        }
    }

    /// While the worker works, or after it was stopped.
    pub(super) fn progress(&self) -> Html {
        let shell = &self.props.shell;
        html! {
            if let Some(key) = self.planner.halt {
                <div class="progress halted" role="alert">
                    {self.text(key)}
                    <button class="button plain" onclick={self.on(|_| planning::Msg::Again)}>{self.text("cam.again")}</button>
                </div>
            } else if self.planner.is_busy() {
                <div class="progress">
                    <progress aria-label={self.text("cam.working")} />
                    <button class="button plain" onclick={self.on(|_| planning::Msg::Cancel)}>{shell.text("progress.cancel")}</button>
                </div>
            }
        }
    }

    fn stage(&self, project: &Project) -> Html {
        let plan = &self.plan;
        let tab = |key, is_program: bool| {
            html! { <button aria-pressed={(self.shows_program == is_program).to_string()} onclick={self.on(move |_| Msg::ShowProgram(is_program))}>{self.text(key)}</button> }
        };
        let has_failed = plan.outcome.failure.is_some();
        let is_old =
            self.planner.halt.is_some() || if self.shows_program { has_failed } else { plan.is_picture_old };
        html! {
            <section class="pane cam-stage" aria-label={self.text("cam.picture")}>
                <header>
                    <div class="segments">{tab("cam.picture", false)}{tab("cam.program", true)}</div>
                    <button class="button main" title={self.text("cam.make-hint")} onclick={self.on(|_| planning::Msg::Make)}
                        disabled={has_failed && !self.planner.is_busy() || self.is_for_another_machine()}>
                        {icon(icon::START)}{self.text("cam.make")}
                    </button>
                </header>
                <div class={classes!("board", is_old.then_some("old"))}>
                    if self.shows_program {
                        {self.program()}
                    } else if let Some((picture, words)) = plan.picture.clone().zip(self.words.clone()) {
                        <Plot {picture} words={Shared(words)} project={project.id.clone()} findings={plan.outcome.findings.clone()} spot={self.spot}
                            field={self.field.clone()} layer={self.chosen_layer().map(|(index, _)| index)} />
                    } else if has_failed {
                        <p class="nothing">{self.text("cam.nothing")}</p>
                    }
                    {self.progress()}
                </div>
                {self.facts()}
                {self.findings()}
            </section>
        }
    }

    fn program(&self) -> Option<Html> {
        let program = self.plan.program.as_ref()?;
        let lines = [("shown", program.lines_shown.into()), ("lines", program.lines.into())];
        Some(html! {
            <>
                <Listing editor={self.props.editor.clone()} label={self.text("cam.program-text")} text={program.shown.clone()} />
                if program.lines_shown < program.lines { <p class="lent">{self.text_with("cam.top-only", &lines)}</p> }
            </>
        })
    }

    fn facts(&self) -> Option<Html> {
        let round = |length: f64| tidy((length * 100.0).round() / 100.0);
        let size = |[width, height]: Point| format!("{} × {} mm", round(width), round(height));
        let metres = |length: f64| format!("{} m", round(length / 1000.0));
        let mut facts = vec![("size", size(self.plan.summary.as_ref()?.size))];
        if let Some(totals) = &self.plan.outcome.totals {
            facts.extend([
                ("job", size(totals.size)),
                ("parts", totals.parts.to_string()),
                ("cuts", totals.cuts.to_string()),
                ("length", metres(totals.cut_length)),
                ("travel", metres(totals.travel_length)),
            ]);
        }
        let findings = self.plan.outcome.findings.len() as u32 + self.plan.outcome.findings_left_out;
        facts.extend((findings > 0).then(|| ("findings", findings.to_string())));
        Some(html! {
            <dl class="facts">
                for (name, value) in facts { <div data-fact={name}><dt>{self.text(&format!("cam-facts.{name}"))}</dt><dd>{value}</dd></div> }
            </dl>
        })
    }
}
