//! The problem list, headed by the facts of the program. The Variables tab shares its pane.

use super::figures::fixed;
use super::icon::{self, icon};
use super::program::{Tab, place_name};
use super::setup::machine_name;
use super::{Shell, use_shell};
use crate::app::{desk, explaining, preview, tracing};
use std::rc::Rc;
use talas_machine::Cause;
use talas_messages::{Crashes, Problem, Report, Setup};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub report: Option<Rc<Report>>,
    pub crashes: Rc<Crashes>,
    pub tabs: Vec<Tab>,
    pub setup: Setup,
    /// The children show in place of the list.
    pub tracing: bool,
    pub explaining: bool,
    pub children: Html,
}

#[component]
pub fn Problems(props: &Props) -> Html {
    let (shell, tracing) = (use_shell(), props.tracing);
    let problems = props.report.as_ref().map_or(&[][..], |report| &report.problems);
    let alarms = problems.iter().filter(|problem| problem.alarm).count();
    let found = &props.crashes.list;
    let crashes = found.iter().filter(|crash| crash.stops_a_run()).count();
    let doubts = found.iter().filter(|crash| !crash.problem.alarm).count();
    let (class, outline) = match (alarms + crashes, problems.len() + doubts) {
        (0, 0) => ("clean", icon::CLEAN),
        (0, _) => ("warning", icon::WARNING),
        _ => ("alarm", icon::ALARM),
    };
    let left_out = props.report.as_ref().map_or(0, |report| report.warnings_left_out as usize);
    let counts = [
        ("crash.count", crashes),
        ("problems.alarms", alarms),
        ("problems.warnings", (problems.len() - alarms + doubts).saturating_add(left_out)),
    ];
    let counts = counts
        .iter()
        .filter(|(_, count)| *count > 0)
        .map(|(key, count)| shell.text_with(key, "count", *count as u32));
    let heading = match props.crashes.unchecked {
        _ if class != "clean" => counts.collect::<Vec<_>>().join(", "),
        Some(_) => shell.text("crash.searching"),
        None => shell.text("problems.none"),
    };
    let others = problems.iter().filter(|problem| found.iter().all(|crash| crash.problem != **problem));
    let (grave, slight): (Vec<_>, Vec<_>) = others.partition(|problem| problem.alarm);
    let rows = |problems: Vec<&Problem>| {
        problems.into_iter().map(|problem| row(&shell, problem, &props.tabs)).collect::<Html>()
    };
    html! {
        <section class="pane problems" aria-label={shell.text("problems")}>
            <header>
                <h2 aria-live="polite">
                    <button class={classes!("tab", class)} aria-pressed={(!tracing && !props.explaining).to_string()} onclick={shell.on(|_| tracing::Msg::Open(false))}>
                        if props.report.is_some() { {icon(outline)}{heading} } else { {shell.text("problems")} }
                    </button>
                </h2>
                <button class="tab" aria-pressed={tracing.to_string()} title={shell.text("variables.hint")}
                    onclick={shell.on(move |_| tracing::Msg::Open(!tracing))}>{icon(icon::VARIABLE)}{shell.text("variables")}</button>
                <button class="tab" aria-pressed={props.explaining.to_string()} aria-keyshortcuts="F2" title={shell.text("explain.hint")}
                    onclick={shell.on(|_| explaining::Msg::Toggle)}>{icon(icon::QUESTION)}{shell.text("explain")}</button>
                if let Some(report) = &props.report {
                    {facts(&shell, report, &props.setup)}
                }
            </header>
            if tracing || props.explaining {
                {props.children.clone()}
            } else {
                <ul>{rows(grave)}{for found.iter().map(|own| crate::crash::row(&shell, own, &props.tabs))}{rows(slight)}</ul>
            }
        </section>
    }
}

fn facts(shell: &Shell, report: &Report, setup: &Setup) -> Html {
    let fact = |key, value: String| html! { <div><dt>{shell.text(key)}</dt><dd>{value}</dd></div> };
    let size = report.stock.map(|[low, high]| {
        let sides = [0, 1, 2].map(|axis| fixed(high[axis] - low[axis], 1));
        let size =
            if report.bar.is_some() { format!("Ø{} × {}", sides[0], sides[2]) } else { sides.join(" × ") };
        format!("{size} {}", shell.text("unit.mm"))
    });
    let is_own = if report.bar.is_some() { setup.bar.is_some() } else { setup.stock.is_some() };
    html! {
        <>
            if setup.preset.as_ref().is_some_and(|preset| *preset != report.guessed) && !report.problems.is_empty() && !setup.sealed {
                <button class="button" onclick={shell.on(|_| desk::Msg::Setup(Box::new(|setup| setup.preset = None)))}>
                    {shell.text_with("machine.switch", "name", machine_name(shell, &report.guessed))}
                </button>
            }
            <dl class="facts">
                {fact("facts.moves", report.moves.to_string())}
                if let Some([parts, _]) = report.parts {
                    {fact("sheet.parts", parts.to_string())}
                    {size.map(|size| fact("sheet", size))}
                } else {
                    {fact("tools", report.listed_tools().count().to_string())}
                    {size.map(|size| fact(if is_own || report.declared { "stock" } else { "facts.fitted-stock" }, size))}
                }
            </dl>
        </>
    }
}

fn row(shell: &Shell, problem: &Problem, tabs: &[Tab]) -> Html {
    let (class, outline, key) = if problem.alarm {
        ("alarm", icon::ALARM, "problems.alarm")
    } else {
        ("warning", icon::WARNING, "problems.warning")
    };
    let (place, cause) = (problem.place, &problem.cause);
    html! {
        <li>
            <button class={classes!("problem", class)} onclick={shell.on(move |_| preview::Msg::GoTo(place))}>
                {icon(outline)}
                <b>{shell.text_with(key, "number", cause.number())}</b>
                <span class="place">
                    if place.line == 0 { {shell.text("views.setup")} } else { {place_name(shell, tabs, place)} }
                </span>
                <span class="words">{shell.texts.cause(cause)}{" "}<span class="remedy">{shell.texts.remedy(cause)}</span></span>
            </button>
            if let Cause::UnitsChanged { code } = cause {
                {restart(shell, code == "G20")}
            }
        </li>
    }
}

fn restart(shell: &Shell, inches: bool) -> Html {
    let value = if inches { "1" } else { "0" };
    html! {
        <button class="button" onclick={shell.on(move |_| desk::Msg::setting("PRM330", Some(value)))}>
            {icon(icon::RESET)}{shell.text(if inches { "problems.restart-inches" } else { "problems.restart-mm" })}
        </button>
    }
}
