//! The machining time, the slider through it, and the speed of the simulation.

use super::figures::{clock, filled};
use super::{Shell, use_shell};
use crate::app::{panel, preview};
use std::rc::Rc;
use talas_messages::{Crashes, Mark, MarkKind, Report, Target};
use web_sys::HtmlInputElement;
use yew::prelude::*;

const STEPS: f64 = 1000.0;
const SPEEDS: [Option<u32>; 5] = [Some(1), Some(5), Some(20), Some(100), None];
/// The share of the track that a mark's label needs.
const LABEL_GAP: f64 = 0.04;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub report: Option<Rc<Report>>,
    pub crashes: Rc<Crashes>,
    pub seconds: f64,
    pub speed: Option<u32>,
    /// A real machine has only its own speed.
    pub real: bool,
}

#[component]
pub fn Timeline(props: &Props) -> Html {
    let shell = use_shell();
    let total = props.report.as_ref().map_or(0.0, |report| report.seconds);
    let share = if total > 0.0 { props.seconds / total } else { 0.0 };
    let scrub = move |event: InputEvent| {
        let step = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
        preview::Msg::Seek(if step >= STEPS { Target::End } else { Target::Seconds(total * step / STEPS) })
    };
    let marks = use_memo((props.report.clone(), shell.clone()), |(report, shell)| {
        report.as_ref().filter(|report| report.seconds > 0.0).map(|report| marks(shell, report))
    });
    let speeds = SPEEDS.map(|speed| {
        let label = speed.map_or_else(|| shell.text("speed.instant"), |times| format!("{times}×"));
        shell.choice(label, props.speed == speed, move || panel::Msg::Speed(speed))
    });
    html! {
        <section class="pane timeline" aria-label={shell.text("timeline")}>
            <div class="clock" title={shell.text("timeline.hint")}>
                <p class="caption">{shell.text("timeline.time")}</p>
                <p><span class="elapsed">{clock(props.seconds)}</span>{" / "}<span class="total">{clock(total)}</span></p>
            </div>
            <div class="track">
                <input type="range" min="0" max={STEPS.to_string()} value={(share * STEPS).round().to_string()}
                    aria-label={shell.text("timeline")} aria-valuetext={clock(props.seconds)}
                    disabled={total <= 0.0} style={filled(share)} oninput={shell.on(scrub)} />
                <div class="marks">
                    {(*marks).clone()}
                    {for props.crashes.list.iter().filter(|own| own.problem.alarm && total > 0.0).map(|own| crate::crash::mark(&shell, own, total))}
                </div>
            </div>
            if !props.real {
                <div class="speed">
                    <span id="speed" class="caption">{shell.text("speed")}</span>
                    <div class="segments" role="group" aria-labelledby="speed">{for speeds}</div>
                </div>
            }
        </section>
    }
}

/// Tool changes stand above the track and stops below it, because they often come together.
fn marks(shell: &Shell, report: &Report) -> Html {
    let row = |tools: bool| {
        let row: Vec<Mark> = report
            .marks
            .iter()
            .filter(|mark| matches!(mark.kind, MarkKind::Tool(_)) == tools)
            .copied()
            .collect();
        let marks = row.iter().enumerate().map(|(index, &Mark { before, seconds, kind })| {
            let room = row.get(index + 1).map_or(report.seconds * (1.0 + LABEL_GAP / 2.0), |next| next.seconds) - seconds;
            let (class, face, name) = match kind {
                MarkKind::Tool(number) => {
                    let class = if room < LABEL_GAP * report.seconds { "mark narrow" } else { "mark" };
                    (class, format!("T{number}"), shell.text_with("timeline.tool", "number", number))
                }
                MarkKind::Stop => ("stop", String::new(), shell.text("timeline.stop")),
                MarkKind::OptionalStop => ("stop optional", String::new(), shell.text("timeline.optional-stop")),
            };
            let name = format!("{name} · {}", clock(seconds));
            html! {
                <button {class} style={format!("left: {:.2}%", 100.0 * seconds / report.seconds)} title={name.clone()} aria-label={name}
                    onclick={shell.on(move |_| preview::Msg::Seek(Target::Move(before)))}>{face}</button>
            }
        });
        marks.collect::<Html>()
    };
    html! { <>{row(true)}{row(false)}</> }
}
