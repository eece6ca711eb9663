//! Crashes as the page shows them: a card over the 3D view, rows of the problem list, and marks on the timeline.

use crate::app::crashes::Msg;
use crate::app::panel::{self, Start};
use crate::app::preview;
use crate::view::figures::clock;
use crate::view::icon::{self, icon};
use crate::view::{Shell, Tab, place_name, use_shell};
use talas_messages::{Crash, Problem};
use yew::prelude::*;

pub const BURST: &str =
    "M12 2l2.4 5.8L20.5 5l-2.7 5.9L22 14l-5.8 1.2L17 22l-5-4-5 4 .8-6.8L2 14l4.2-3.1L3.5 5l6.1 2.8z";

/// Why a crash is on show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    /// The timeline stands at it.
    Looked,
    /// The run does.
    Met,
    /// The control has stopped before an overtravel.
    Refused,
    ByHand,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub crash: Crash,
    pub occasion: Occasion,
    pub tabs: Vec<Tab>,
}

fn name(shell: &Shell, crash: &Crash) -> String {
    let key = match () {
        () if !crash.problem.alarm => "problems.warning",
        () if crash.is_overtravel() => "problems.alarm",
        () => "crash.number",
    };
    shell.text_with(key, "number", crash.problem.cause.number())
}

fn repeats(shell: &Shell, crash: &Crash) -> Option<String> {
    (crash.repeats > 0).then(|| shell.text_with("crash.repeats", "count", crash.repeats))
}

fn show(shell: &Shell, crash: &Crash) -> Callback<MouseEvent> {
    let (cursor, place) = (crash.cursor, crash.problem.place);
    shell.on(move |_| Msg::Show(cursor, place))
}

#[component]
pub fn Card(Props { crash, occasion, tabs }: &Props) -> Html {
    let (shell, Problem { cause, place, alarm }) = (use_shell(), &crash.problem);
    let kind = if crash.is_overtravel() { "Overtravel" } else { cause.name() };
    let (place, title) = (*place, shell.text(&format!("crash-{kind}")));
    html! {
        <section class={classes!("card", "crash", (!alarm).then_some("doubtful"))} aria-label={shell.text("crash")}>
            <h2>{icon(BURST)}{title}</h2>
            if *occasion == Occasion::ByHand {
                <button class="button plain" aria-label={shell.text("dismiss")} onclick={shell.on(|_| Msg::DismissHit)}>{icon(icon::CLOSE)}</button>
            } else {
                <button class="button" title={shell.text("crash.line")} onclick={shell.on(move |_| preview::Msg::GoTo(place))}>
                    {icon(icon::PEN)}{place_name(&shell, tabs, place)}
                </button>
            }
            <p>{shell.texts.cause(cause)}{" "}{shell.text(&format!("crash-{kind}.why"))}{" "}{repeats(&shell, crash)}</p>
            <p><b>{shell.text("crash.remedy")}</b>{" "}{shell.texts.remedy(cause)}</p>
            if *occasion == Occasion::Met {
                <div class="choices">
                    <button class="button" title={shell.text("fresh-stock.hint")} onclick={shell.on(|_| panel::Msg::FreshStock)}>
                        {icon(icon::RESET)}{shell.text("crash.again")}
                    </button>
                    <button class="button plain" title={shell.text("crash.go-on-hint")} onclick={shell.on(|_| panel::Msg::Start(Start::Cycle))}>
                        {icon(icon::START)}{shell.text("crash.go-on")}
                    </button>
                </div>
            }
        </section>
    }
}

/// Of the problem list.
pub fn row(shell: &Shell, crash: &Crash, tabs: &[Tab]) -> Html {
    let Problem { cause, place, alarm } = &crash.problem;
    html! {
        <li>
            <button class={classes!("problem", "crash", if *alarm { "alarm" } else { "warning" })} title={shell.text("crash.show")} onclick={show(shell, crash)}>
                {icon(if *alarm { BURST } else { icon::WARNING })}
                <b>{name(shell, crash)}</b>
                <span class="place">{place_name(shell, tabs, *place)}</span>
                <span class="words">
                    {shell.texts.cause(cause)}{" "}{repeats(shell, crash).map(|text| text + " ")}
                    <span class="remedy">{shell.texts.remedy(cause)}</span>
                </span>
            </button>
        </li>
    }
}

/// On a timeline of so many seconds.
pub fn mark(shell: &Shell, crash: &Crash, total: f64) -> Html {
    let name = format!("{} · {}", name(shell, crash), clock(crash.seconds));
    html! {
        <button class="crash-mark" style={format!("left: {:.2}%", (100.0 * crash.seconds / total).min(100.0))}
            title={name.clone()} aria-label={name} onclick={show(shell, crash)}>{icon(BURST)}</button>
    }
}
