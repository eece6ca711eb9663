//! The set-up sheet, on the screen as it will be on paper.

mod tools;

use crate::app::sheet::Msg;
use crate::measure::reclamping;
use crate::view::figures::{INCH, clock};
use crate::view::icon::{self, icon};
use crate::view::{Shell, Tab, bar::date, place_name, setup::machine_name, use_shell};
use gloo::utils::{body, window};
use std::rc::Rc;
use talas_machine::Machine;
use talas_messages::{Fixture, Problem, Report, Setup, sheet::Sheet};
use talas_texts::tidy;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

/// Further problems are only counted.
const MOST_PROBLEMS: usize = 6;

#[derive(Clone, PartialEq)]
pub struct Paper {
    pub figures: Rc<Sheet>,
    /// An address, or empty.
    pub picture: AttrValue,
    /// The picture is of the program's end, and not of a run under way.
    pub finished: bool,
    pub report: Rc<Report>,
    /// Crashes too.
    pub problems: Vec<Problem>,
    /// The set-up's, or a guess.
    pub fixture: Option<Fixture>,
    pub setup: Setup,
    pub machine: Rc<Machine>,
    pub preset: String,
    pub tabs: Vec<Tab>,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// None while it is being worked out.
    pub paper: Option<Paper>,
}

#[component]
pub fn SheetView(Props { paper }: &Props) -> Html {
    let (shell, dialog) = (use_shell(), use_node_ref());
    use_effect_with(dialog.clone(), |dialog| {
        _ = dialog.cast::<HtmlDialogElement>().map(|own| own.show_modal())
    });
    // Closing the element itself gives the focus back.
    let close = {
        let dialog = dialog.clone();
        move |_| dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
    };
    let sheet = html! {
        <dialog class="setup-sheet" ref={dialog} aria-label={shell.text("setup-sheet")} onclose={shell.on(|_| Msg::Close)}>
            <div class="sheet-keys">
                <button class="button" onclick={close}>{icon(icon::CLOSE)}{shell.text("dismiss")}</button>
                <button class="button" disabled={paper.is_none()} onclick={|_| _ = window().print()}>
                    {icon(icon::PRINTER)}{shell.text("setup-sheet.print")}
                </button>
            </div>
            if let Some(paper) = paper {
                {paper.view(&shell)}
            } else {
                <p role="status">{shell.text("setup-sheet.waiting")}</p>
            }
        </dialog>
    };
    // Outside the page, which is not printed.
    create_portal(sheet, body().into())
}

impl Paper {
    fn is_lathe(&self) -> bool {
        self.machine.dialect.is_lathe()
    }

    /// In the program's unit, to its least increment.
    fn length(&self, millimetres: f64) -> String {
        tidy(if self.figures.inches { millimetres / INCH } else { (millimetres * 1e3).round() / 1e3 })
    }

    fn unit(&self, shell: &Shell) -> String {
        shell.text(if self.figures.inches { "unit.inch" } else { "unit.mm" })
    }

    /// A lathe has no Y, and its X is a diameter.
    fn axes(&self) -> Vec<(usize, char, f64)> {
        if self.is_lathe() {
            vec![(0, 'X', 2.0), (2, 'Z', 1.0)]
        } else {
            vec![(0, 'X', 1.0), (1, 'Y', 1.0), (2, 'Z', 1.0)]
        }
    }

    fn point(&self, point: &[f64]) -> String {
        let word = |(axis, letter, scale)| format!("{letter}{}", self.length(scale * point[axis]));
        self.axes().into_iter().map(word).collect::<Vec<_>>().join(" ")
    }

    fn span(&self, [low, high]: [[f64; 3]; 2]) -> String {
        format!("{} … {}", self.point(&low), self.point(&high))
    }

    fn view(&self, shell: &Shell) -> Html {
        let (figures, report) = (&self.figures, &self.report);
        let row = |key: &str, value: String, guessed: bool| {
            html! { <div><dt>{shell.text(key)}</dt><dd>{value}{guessed.then(|| guess(shell))}</dd></div> }
        };
        let is_stated = self.setup.stock.is_some() && !self.is_lathe()
            || self.setup.bar.is_some() && self.is_lathe()
            || report.declared;
        let zeros = figures.zeros.iter().map(|(name, zero)| {
            let home: Vec<_> = (0..3).map(|axis| zero[axis] + report.zero[axis]).collect();
            let values = [("home", self.point(&home).into()), ("shift", self.point(zero).into())];
            let key = if zero.iter().all(|own| own.abs() < 1e-6) {
                "setup-sheet.offset"
            } else {
                "setup-sheet.offset-aside"
            };
            html! { <li><b>{name}</b>{" "}{shell.texts.with(key, &values)}</li> }
        });
        let mut count = 0;
        let stops = figures.stops.iter().map(|stop| {
            count += u16::from(!stop.optional);
            let reclamp = self.setup.reclamps.iter().find(|own| own.stop == count && !stop.optional);
            let kind = shell.text(if stop.optional { "timeline.optional-stop" } else { "timeline.stop" });
            html! {
                <li>
                    {format!("{} · {} · {kind}", clock(stop.seconds), place_name(shell, &self.tabs, stop.place))}
                    if let Some(own) = reclamp {
                        {" · "}<b>{shell.texts.with("setup-sheet.reclamp", &[
                            ("way", shell.text(&reclamping::name_of(own, self.is_lathe())).into()),
                            ("degrees", own.turn[2].into()),
                            ("shift", self.point(&own.shift).into()),
                        ])}</b>
                    }
                </li>
            }
        });
        let problems = self.problems.iter().take(MOST_PROBLEMS).map(|problem| {
            let place = (problem.place.line > 0).then(|| place_name(shell, &self.tabs, problem.place) + ": ");
            html! { <li>{place}{shell.texts.cause(&problem.cause)}</li> }
        });
        let more = self.problems.len().saturating_sub(MOST_PROBLEMS) as u32 + figures.left_out;
        let names: Vec<_> = self.tabs.iter().map(|tab| tab.name.as_str()).collect();
        let caption =
            shell.text(if self.finished { "setup-sheet.finished" } else { "setup-sheet.unfinished" });
        html! {
            <article>
                <header>
                    <div><p class="caption">{shell.text("setup-sheet")}</p><h2>{names.first().copied()}</h2></div>
                    <p>{format!("Talaş · {}", date(js_sys::Date::now()))}</p>
                </header>
                if self.problems.iter().any(|problem| problem.alarm) {
                    <p class="sheet-alarm">{shell.text("setup-sheet.alarm")}</p>
                }
                <div class="sheet-top">
                    <dl>
                        {row("machine", machine_name(shell, &self.preset), self.setup.preset.is_none())}
                        if names.len() > 1 { {row("files", names.join(", "), false)} }
                        {row("setup-sheet.unit", self.unit(shell), false)}
                        {self.stock().map(|size| row(if report.parts.is_some() { "sheet" } else { "stock" }, size, !is_stated))}
                        {self.setup.model.as_ref().map(|model| row("setup-sheet.model", model.name.clone(), false))}
                        {self.zero_on_stock(shell).map(|zero| row("setup-sheet.zero", zero, !is_stated))}
                        {self.holding(shell).map(|(holding, guessed)| row("setup-sheet.holding", holding, guessed))}
                        if let Some([parts, pierces]) = report.parts {
                            {row("sheet.parts", parts.to_string(), false)}
                            {row("sheet.pierces", pierces.to_string(), false)}
                        } else {
                            {figures.cuts.map(|cuts| row("setup-sheet.cuts", self.span(cuts), false))}
                        }
                        {row("timeline.time", clock(report.seconds), false)}
                    </dl>
                    if !self.picture.is_empty() {
                        <figure><img src={self.picture.clone()} alt={caption.clone()} /><figcaption aria-hidden="true">{caption}</figcaption></figure>
                    }
                </div>
                if report.parts.is_none() {
                    <h3>{shell.text("tools")}</h3>
                    {self.tools(shell)}
                }
                if figures.zeros.iter().any(|(name, _)| !name.is_empty()) {
                    <h3>{shell.text("setup-sheet.offsets")}</h3>
                    <ul>{for zeros}</ul>
                }
                <h3>{shell.text("setup-sheet.stops")}</h3>
                <ul>{for stops} if figures.stops.is_empty() { <li>{shell.text("setup-sheet.no-stops")}</li> }</ul>
                if !self.problems.is_empty() {
                    <h3>{shell.text("problems")}</h3>
                    <ul>{for problems}</ul>
                }
                if more > 0 { <p>{shell.text_with("setup-sheet.more", "count", more)}</p> }
                <footer>
                    <p>{shell.text("setup-sheet.note")}</p>
                    <p class="sheet-signs"><span>{shell.text("setup-sheet.set-by")}</span><span>{shell.text("setup-sheet.checked-by")}</span></p>
                </footer>
            </article>
        }
    }

    fn stock(&self) -> Option<String> {
        Some(match (self.report.bar, self.report.stock?) {
            (Some(bar), _) if bar.bore > 0.0 => {
                format!(
                    "Ø{} / Ø{} × {}",
                    self.length(bar.diameter),
                    self.length(bar.bore),
                    self.length(bar.length)
                )
            }
            (Some(bar), _) => format!("Ø{} × {}", self.length(bar.diameter), self.length(bar.length)),
            (None, [low, high]) => [0, 1, 2].map(|axis| self.length(high[axis] - low[axis])).join(" × "),
        })
    }

    /// From the edges that an operator touches off.
    fn zero_on_stock(&self, shell: &Shell) -> Option<String> {
        let [low, high] = self.report.stock?;
        let values =
            [("x", low[0]), ("y", low[1]), ("z", high[2])].map(|(name, at)| (name, self.length(at).into()));
        Some(if self.is_lathe() {
            shell.texts.with("setup-sheet.zero-on-bar", &values)
        } else {
            shell.texts.with("setup-sheet.zero-on-block", &values)
        })
    }

    fn holding(&self, shell: &Shell) -> Option<(String, bool)> {
        let fixture = self.fixture?;
        let size = format!("{} {}", self.length(fixture.measure().unwrap_or(0.0)), self.unit(shell));
        let held = shell.text_with(&format!("setup-sheet.{}", fixture.name()), "size", size);
        let centre = (self.is_lathe() && self.setup.tailstock).then(|| shell.text("setup-sheet.tailstock"));
        Some((
            [held].into_iter().chain(centre).collect::<Vec<_>>().join("; "),
            self.setup.fixture != Some(fixture),
        ))
    }
}

fn guess(shell: &Shell) -> Html {
    html! { <>{" "}<em>{shell.text("setup-sheet.guess")}</em></> }
}
