//! A line of the program in plain words.

use crate::app::explaining::Msg;
use crate::editor::Editor;
use crate::view::icon::{self, icon};
use crate::view::{Shell, use_shell};
use std::rc::Rc;
use talas_machine::Value;
use talas_messages::{Explanation, Problem, Sentence};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub explanation: Rc<Explanation>,
    pub title: String,
    pub pass: u32,
    /// Those of this line.
    pub problems: Vec<Problem>,
    /// Another answer is on its way.
    pub stale: bool,
    /// It knows the dialect's help.
    pub editor: Editor,
}

fn words(shell: &Shell, message: &str, Sentence { key, numbers, texts, .. }: &Sentence) -> String {
    let numbers = numbers.iter().map(|(name, number)| (&**name, Value::Number(*number)));
    let values: Vec<_> =
        numbers.chain(texts.iter().map(|(name, text)| (&**name, text.clone().into()))).collect();
    shell.texts.with(&format!("{message}.{key}"), &values)
}

#[component]
pub fn Explained(props: &Props) -> Html {
    let (shell, explanation, pass) = (use_shell(), &props.explanation, props.pass);
    // A sentence that is about no other word goes on from the one before.
    let does = explanation.does.chunk_by(|last, next| next.word.is_empty() || next.word == last.word).map(
        |sentences| {
            let spell = |own: &Sentence| match own.key.is_empty() {
                true => props.editor.help(&own.word).unwrap_or_default(),
                false => words(&shell, "line-does", own),
            };
            let text: Vec<_> = sentences.iter().map(spell).collect();
            html! { <li><code>{&sentences[0].word}</code><span>{text.join(" ")}</span></li> }
        },
    );
    let problems = props.problems.iter().map(|Problem { cause, alarm, .. }| {
        html! {
            <li class={if *alarm { "alarm" } else { "warning" }}>
                {icon(if *alarm { icon::ALARM } else { icon::WARNING })}
                <span>{shell.texts.cause(cause)}{" "}{shell.texts.remedy(cause)}</span>
            </li>
        }
    });
    let modes = explanation.modes.iter().map(|own| {
        html! { <li class="chip">{format!("{} {}", own.word, words(&shell, "line-under", own))}</li> }
    });
    let turn = |key: &str, face: &str, to: u32| {
        let exists = (1..=explanation.passes).contains(&to);
        html! {
            <button class="button plain" aria-label={shell.text(key)} title={shell.text(key)} aria-disabled={(!exists).to_string()}
                onclick={exists.then(|| shell.on(move |_| Msg::Pass(to)))}>{face}</button>
        }
    };
    let count = [("pass", pass.into()), ("passes", explanation.passes.into())];
    html! {
        <div class="explained" aria-busy={props.stale.to_string()}>
            <section aria-label={shell.text("explain")} tabindex="0">
                <header>
                    <h3>{&props.title}</h3>
                    if explanation.passes > 1 {
                        {turn("explain.earlier", "‹", pass - 1)}
                        <span>{shell.texts.with(if explanation.uncounted { "explain.pass-open" } else { "explain.pass" }, &count)}</span>
                        {turn("explain.later", "›", pass + 1)}
                    }
                    <small>{shell.text("explain.follows")}</small>
                </header>
                <ul aria-live="polite">{for problems}{for does}</ul>
            </section>
            if !explanation.modes.is_empty() {
                <section class="in-force" aria-label={shell.text("explain.modes")} tabindex="0">
                    <h3 class="caption">{shell.text("explain.modes")}</h3>
                    <ul>{for modes}</ul>
                </section>
            }
        </div>
    }
}
