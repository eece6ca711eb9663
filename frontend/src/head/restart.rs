//! Taking a sheet up again at a contour or a part.

use crate::app::panel::{Msg, Start};
use crate::machine::view::entry::{number, submit, typed};
use crate::machine::view::use_answer;
use crate::view::use_shell;
use yew::prelude::*;

/// An N number has at most eight digits.
const HIGHEST: f64 = 99_999_999.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The one that the operator has last pointed at, from 0.
    pub contour: Option<u32>,
    pub enabled: bool,
}

#[component]
pub fn Restart(Props { contour: pointed, enabled }: &Props) -> Html {
    let (shell, answer) = (use_shell(), use_answer());
    let (contour, part) = (use_state(|| "1".to_owned()), use_state(|| "1".to_owned()));
    let fill = contour.setter();
    use_effect_with(*pointed, move |pointed| pointed.iter().for_each(|own| fill.set((own + 1).to_string())));
    let form = |key: &str, text: &UseStateHandle<String>, lowest: f64, start: fn(u32) -> Start| {
        let (own, given, enabled) = (shell.clone(), String::clone(text), *enabled);
        let go = answer.to(move || {
            let number = number(&own, &given, lowest..=HIGHEST, 0)? as u32;
            enabled.then(|| own.send(Msg::Start(start(number))));
            Ok(None)
        });
        html! {
            <form class="asking" onsubmit={submit(go)}>
                {typed(shell.text(key), text, String::new())}
                <button class="button" aria-disabled={(!enabled).to_string()} aria-label={shell.text(&format!("{key}-go"))}>
                    {shell.text("head-restart.go")}
                </button>
            </form>
        }
    };
    html! {
        <>
            <p class="hint">{shell.text("head-restart.hint")}</p>
            {form("head-restart.contour", &contour, 1.0, |number| Start::Contour(number - 1))}
            {form("head-restart.part", &part, 0.0, Start::Part)}
            {answer.view()}
        </>
    }
}
