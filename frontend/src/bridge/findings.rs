//! The card that says why a program may not start on the real machine, or what must be confirmed first.

use crate::app::{preview, real};
use crate::view::setup::machine_name;
use crate::view::{Shell, Tab, place_name, use_shell};
use talas_messages::{Doubt, Problem, Verdict};
use yew::prelude::*;

pub fn verdict_name(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Waiting => "waiting",
        Verdict::Reading(_) => "reading",
        Verdict::Refused(_) => "refused",
        Verdict::Doubtful(_) => "doubtful",
        Verdict::Clear => "clear",
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub verdict: Verdict,
    pub tabs: Vec<Tab>,
}

#[component]
pub fn Findings(Props { verdict, tabs }: &Props) -> Html {
    let shell = use_shell();
    match verdict.clone() {
        Verdict::Refused(Problem { cause, place, .. }) => html! {
            <section class="card findings refused" aria-label={shell.text("check")}>
                <h2>{shell.text("check.refused")}</h2>
                <p>
                    <b>{shell.text_with("problems.alarm", "number", cause.number())}{": "}</b>
                    {shell.texts.cause(&cause)}{" "}{shell.texts.remedy(&cause)}
                </p>
                if place.line > 0 {
                    <button class="button" onclick={shell.on(move |_| preview::Msg::GoTo(place))}>{place_name(&shell, tabs, place)}</button>
                }
            </section>
        },
        Verdict::Doubtful(doubts) => {
            let list: Html =
                doubts.iter().map(|doubt| html! { <li>{in_words(&shell, doubt)}</li> }).collect();
            html! {
                <section class="card findings" aria-label={shell.text("check")}>
                    <h2>{shell.text("check.doubtful")}</h2>
                    <ul tabindex="0">{list}</ul>
                    <button class="button" title={shell.text("check.confirm-hint")}
                        onclick={shell.on(move |_| real::Msg::Confirm(doubts.clone()))}>{shell.text("check.confirm")}</button>
                </section>
            }
        }
        Verdict::Waiting | Verdict::Reading(_) | Verdict::Clear => Html::default(),
    }
}

fn in_words(shell: &Shell, doubt: &Doubt) -> String {
    let (key, name) = match doubt {
        Doubt::MCode(code) => ("doubt.code", format!("M{code:02}")),
        Doubt::Tool(number) => ("doubt.tool", format!("T{number}")),
        Doubt::Radius(number) => ("doubt.radius", format!("D{number}")),
        Doubt::Redefined(number) => ("doubt.redefined", format!("T{number}")),
        Doubt::Variable(name) => ("doubt.variable", name.clone()),
        Doubt::Crash(Problem { cause, place, .. }) => {
            return shell.texts.with(
                "crash.doubt",
                &[("line", place.line.into()), ("cause", shell.texts.cause(cause).into())],
            );
        }
        Doubt::Unlisted => ("doubt.unlisted", String::new()),
        Doubt::NoZero => ("doubt.no-zero", String::new()),
        Doubt::NoTechnology => ("doubt.no-technology", String::new()),
        Doubt::Uncalibrated => ("doubt.uncalibrated", String::new()),
        Doubt::NoTravel(axes) => ("doubt.no-travel", axes.clone()),
        Doubt::OtherControl(preset) => ("doubt.other-control", machine_name(shell, preset)),
        Doubt::LeftOut(names) => ("doubt.left-out", names.clone()),
        Doubt::Taken(names) => ("doubt.taken", names.clone()),
    };
    shell.text_with(key, "name", name)
}
