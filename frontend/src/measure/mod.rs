//! The Measure panel, which takes the operator panel's place, and the parts of Set-up that place the stock.

mod compare;
pub mod placing;
pub mod reclamping;
mod section;
mod sizes;

use crate::app::{measuring::Msg, preview};
use crate::view::figures::{INCH, fixed};
use crate::view::icon::{self, icon};
use crate::view::use_shell;
use std::rc::Rc;
use talas_findings::{Between, Feature, FlawKind, Section};
use talas_machine::Cause;
use talas_messages::{Aim, Bounds, Compared, Target};
use yew::prelude::*;

/// More would hide the part.
const MOST_PINS: usize = 6;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Sizes,
    Compare,
}

#[derive(Clone, PartialEq)]
pub enum Outcome {
    /// With the share that is done.
    Waiting(f64),
    Compared(Rc<Compared>),
    Refused(Option<Cause>, Option<u32>),
}

impl Default for Outcome {
    fn default() -> Self {
        Self::Waiting(0.0)
    }
}

/// All that has been asked and found.
#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    pub tab: Tab,
    pub inches: bool,
    pub section: Option<Section>,
    /// A, and then B.
    pub points: Vec<Feature>,
    pub between: Option<Between>,
    /// The last click was beside the part.
    pub missed: bool,
    /// With its name.
    pub aim: Option<Rc<(String, Aim)>>,
    pub tolerance: Option<f64>,
    pub outcome: Outcome,
    pub chosen: Option<usize>,
}

impl Sheet {
    fn compared(&self) -> Option<&Compared> {
        if let Outcome::Compared(compared) = &self.outcome { Some(compared) } else { None }
    }

    /// As they are drawn.
    pub fn flaw_points(&self) -> impl Iterator<Item = [f64; 3]> {
        self.compared().into_iter().flat_map(|own| {
            own.flaws.iter().map(|flaw| [flaw.point[0] - own.fall, flaw.point[1], flaw.point[2]])
        })
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub sheet: Sheet,
    pub stock: Option<Bounds>,
    /// On a lathe, what a radius is multiplied by in X.
    pub x_scale: Option<f64>,
    /// The picture is of the program's end.
    pub finished: bool,
    pub loading: bool,
    /// The program is an exercise's.
    pub has_task: bool,
    /// The user's other programs, each with its id.
    pub programs: Vec<(String, String)>,
}

impl Props {
    /// Millimetres to the unit shown.
    fn unit(&self) -> f64 {
        if self.sheet.inches { INCH } else { 1.0 }
    }

    fn length(&self, millimetres: f64) -> String {
        fixed(millimetres / self.unit(), if self.sheet.inches { 4 } else { 3 })
    }

    /// As a program would have it.
    fn place(&self, [x, y, z]: [f64; 3]) -> String {
        match self.x_scale {
            Some(scale) => format!("X{} Z{}", self.length(scale * x.hypot(y)), self.length(z)),
            None => format!("X{} Y{} Z{}", self.length(x), self.length(y), self.length(z)),
        }
    }
}

#[component]
pub fn Panel(props: &Props) -> Html {
    let (shell, sheet) = (use_shell(), &props.sheet);
    let tab = |tab, key| shell.choice(shell.text(key), sheet.tab == tab, move || Msg::Tab(tab));
    let unit =
        |inches, key| shell.choice(shell.text(key), sheet.inches == inches, move || Msg::Inches(inches));
    html! {
        <section class="pane panel measure" aria-label={shell.text("measuring.title")}>
            <header>
                <h2>{shell.text("measuring.title")}</h2>
                <div class="segments" role="group" aria-label={shell.text("measuring.unit")}>
                    {unit(false, "measuring.mm")}{unit(true, "measuring.inch")}
                </div>
                <button class="button plain" aria-label={shell.text("measuring.close")} title={shell.text("measuring.close")}
                    onclick={shell.on(|_| Msg::Open(false))}>{icon(icon::CLOSE)}</button>
            </header>
            if let Some(stock) = props.stock {
                if !props.finished {
                    <div class="unfinished">
                        <p class="hint">{shell.text("measuring.unfinished")}</p>
                        <button class="button" onclick={shell.on(|_| preview::Msg::Seek(Target::End))}>{shell.text("measuring.finish")}</button>
                    </div>
                }
                {section::view(&shell, props, stock)}
                <div>
                    <div class="segments" role="group" aria-label={shell.text("measuring.task")}>
                        {tab(Tab::Sizes, "sizes")}{tab(Tab::Compare, "compare")}
                    </div>
                    if sheet.tab == Tab::Sizes { {sizes::view(&shell, props)} } else { {compare::view(&shell, props)} }
                </div>
            } else {
                <div><p class="hint">{shell.texts.cause(&Cause::NoPart)}</p></div>
            }
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct PinsProps {
    pub sheet: Sheet,
}

/// The panel tells all that they do, so screen readers skip them.
#[component]
pub fn Pins(PinsProps { sheet }: &PinsProps) -> Html {
    let shell = use_shell();
    let shown = (sheet.tab, sheet.points.clone(), sheet.flaw_points().collect::<Vec<_>>(), sheet.chosen);
    use_effect_with(shown, move |_| shell.send(Msg::Pinned));
    let pin = |class: &'static str, points: &[[f64; 3]], label: String| {
        let at: Vec<_> = points.as_flattened().iter().map(|own| fixed(*own, 3)).collect();
        html! { <span {class} data-at={at.join(" ")}>if !label.is_empty() { <b>{label}</b> }</span> }
    };
    let mut pins = Vec::new();
    if sheet.tab == Tab::Sizes {
        pins.extend(sheet.between.map(|between| pin("span", &between.ends, String::new())));
        pins.extend(
            sheet.points.iter().zip(["A", "B"]).map(|(own, name)| pin("pin", &[own.point], name.into())),
        );
    } else if let Some(compared) = sheet.compared() {
        for (at, (flaw, point)) in compared.flaws.iter().zip(sheet.flaw_points()).enumerate() {
            let class = if flaw.kind == FlawKind::Gouge { "pin gouge" } else { "pin leftover" };
            let is_shown = sheet.chosen.map_or(at < MOST_PINS, |chosen| chosen == at);
            pins.extend(is_shown.then(|| pin(class, &[point], (at + 1).to_string())));
        }
    }
    // Keyed by its length, so that a line's width and turn never pass to a pin.
    html! { <div class="pins" aria-hidden="true" key={format!("{}{}", pins.len(), sheet.tab as u8)}>{for pins}</div> }
}
