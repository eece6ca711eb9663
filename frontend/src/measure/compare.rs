//! The target, the tolerance, and where the part is off.

use super::placing::{self, FileButton};
use super::{Outcome, Props};
use crate::app::{desk, measuring::Msg};
use crate::view::Shell;
use crate::view::icon::{self, icon};
use crate::view::setup::{Choice, field::Field};
use talas_findings::{CELL_TOLERANCES, Flaw, FlawKind, SHADES};
use talas_machine::Cause;
use talas_messages::{Aim, Compared, limits::CELL};
use talas_texts::tidy;
use yew::prelude::*;

/// In millimetres.
const TOLERANCE: [f64; 2] = [0.005, 5.0];
const FINEST_MILLED: f64 = 0.02;

pub fn view(shell: &Shell, props: &Props) -> Html {
    let Some(aimed) = props.sheet.aim.as_deref() else { return chooser(shell, props) };
    let (unit, (name, aim)) = (props.unit(), aimed);
    let tolerance = props.sheet.tolerance.or(props.sheet.compared().map(|own| own.tolerance));
    html! {
        <>
            <div class="line">
                <span class="caption">{shell.text("compare.target")}</span>
                <strong class="clipped" title={name.clone()}>{name}</strong>
                <button class="button" onclick={shell.on(|_| Msg::Aim(None))}>{shell.text("compare.change")}</button>
            </div>
            if let Aim::Model(model, high) = aim {
                <details>
                    <summary>{shell.text("compare.place")}</summary>
                    {placing::controls(shell, model, *high, shell.on(|(model, high): (talas_messages::Model, _)| {
                        Msg::Aim(Some((model.name.clone(), Aim::Model(model, high))))
                    }))}
                </details>
            }
            <div class="line">
                <label for="tolerance">{shell.text("compare.tolerance")}</label>
                <Field id="tolerance" label={shell.text("compare.tolerance")} value={tolerance.map(|own| own / unit)}
                    range={TOLERANCE[0] / unit..=TOLERANCE[1] / unit} on_change={shell.on(move |own| Msg::Tolerance(own * unit))} />
            </div>
            {match &props.sheet.outcome {
                Outcome::Waiting(share) => html! {
                    <label class="line">{shell.text("compare.waiting")}<progress value={share.to_string()} /></label>
                },
                Outcome::Refused(cause, line) => refusal(shell, props, cause.as_ref(), *line),
                Outcome::Compared(compared) => verdict(shell, props, compared),
            }}
        </>
    }
}

fn chooser(shell: &Shell, props: &Props) -> Html {
    let (ids, names): (Vec<_>, Vec<_>) =
        [(String::new(), shell.text("compare.kept"))].into_iter().chain(props.programs.clone()).unzip();
    html! {
        <>
            <p class="hint">{shell.text("compare.hint")}</p>
            if props.has_task {
                <button class="button" onclick={shell.on(|_| Msg::AimAtTask)}>{icon(icon::PART)}{shell.text("compare.task")}</button>
            }
            <FileButton id="target-file" label={shell.text("compare.file")} stl=false loading={props.loading} on_choose={shell.on(Msg::AimAtFiles)} />
            if !props.programs.is_empty() {
                <Choice id="target-program" label={shell.text("compare.kept")} options={names} chosen=0
                    on_choose={shell.on(move |at: usize| Msg::AimAtKept(ids[at].clone()))} />
            }
        </>
    }
}

fn refusal(shell: &Shell, props: &Props, cause: Option<&Cause>, line: Option<u32>) -> Html {
    let words = cause.map_or_else(
        || shell.text("compare.unreadable"),
        |cause| format!("{} {}", shell.texts.cause(cause), shell.texts.remedy(cause)),
    );
    let finer = match cause {
        Some(&Cause::ToleranceTooFine { tolerance, .. })
            if props.x_scale.is_none() && tolerance >= FINEST_MILLED =>
        {
            Some((CELL_TOLERANCES * tolerance).min(*CELL.end()))
        }
        _ => None,
    };
    html! {
        <>
            <p class="fault" role="alert">{line.map(|line| shell.text_with("compare.alarm", "line", line) + " ")}{words}</p>
            if let Some(cell) = finer {
                <button class="button" onclick={shell.on(move |_| desk::Msg::Setup(Box::new(move |setup| setup.cell = Some(cell))))}>
                    {shell.text_with("compare.finer", "cell", cell)}
                </button>
            }
        </>
    }
}

fn class_of(kind: FlawKind) -> &'static str {
    if kind == FlawKind::Gouge { "gouge" } else { "leftover" }
}

fn verdict(shell: &Shell, props: &Props, compared: &Compared) -> Html {
    if compared.flaws.is_empty() {
        return html! { <p class="verdict good" role="status">{icon(icon::CLEAN)}{shell.text("compare.good")}</p> };
    }
    let counts = [("gouges", compared.counts[0].into()), ("leftovers", compared.counts[1].into())];
    let shades = |kind| {
        html! {
            <tr class={class_of(kind)}>
                <th scope="row">{shell.text(&format!("compare.{}", class_of(kind)))}</th>
                {for SHADES.map(|times| html! { <td><i />{format!("≥ {}", tidy(times * compared.tolerance / props.unit()))}</td> })}
            </tr>
        }
    };
    let flaw = |(at, flaw): (usize, &Flaw)| {
        let key =
            format!("compare.{}{}", class_of(flaw.kind), if flaw.in_thread { "-in-thread" } else { "" });
        html! {
            <li>
                <button class={class_of(flaw.kind)} aria-pressed={(props.sheet.chosen == Some(at)).to_string()} onclick={shell.on(move |_| Msg::Show(at))}>
                    <b>{at + 1}</b><span>{shell.text(&key)}</span><strong>{props.length(flaw.size)}</strong>
                    <span class="place">{props.place(flaw.point)}</span>
                </button>
            </li>
        }
    };
    html! {
        <>
            <p class="verdict" role="status">{icon(icon::WARNING)}{shell.texts.with("compare.bad", &counts)}</p>
            <table class="shades" aria-label={shell.text("compare.legend")}>
                <tbody>{for [FlawKind::Gouge, FlawKind::Leftover].map(shades)}</tbody>
            </table>
            <ol class="flaws" aria-label={shell.text("compare.worst")}>{for compared.flaws.iter().enumerate().map(flaw)}</ol>
            <p class="hint">{shell.text(if props.x_scale.is_some() { "compare.on-radius" } else { "compare.square" })}</p>
        </>
    }
}
