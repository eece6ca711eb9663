//! What a Klartext program has beside its text: help for the editor, and the cycle dialogue.

mod dialogue;
mod fields;
mod figure;

use crate::app::{Msg, Notice};
use crate::browser;
use crate::editor::Editor;
use crate::view::icon::{CYCLE, icon};
use crate::view::{Shared, use_shell};
use dialogue::Dialogue;
use std::{cell::Cell, rc::Rc};
use talas_dialogue::Words;
use talas_klartext::writing::Site;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub editor: Editor,
    pub locked: bool,
    /// The machine allows a positive depth.
    pub rises: bool,
}

fn teach(editor: &Editor, words: &Shared<Words>) {
    let (texts, parameters) = (words.clone(), words.clone());
    let text = move |key: String| texts.find(&key);
    let parameter =
        move |definition: String, part: String| parameters.explain(&definition, &part).map(Vec::from);
    editor.teach(
        Closure::<dyn Fn(String) -> Option<String>>::new(text).into_js_value(),
        Closure::<dyn Fn(String, String) -> Option<Vec<String>>>::new(parameter).into_js_value(),
    );
}

#[component]
pub fn Cycles(props: &Props) -> Html {
    let shell = use_shell();
    let (words, site) = (use_state(|| None::<Shared<Words>>), use_state(|| None::<Shared<Site>>));
    let (editor, set_words) = (props.editor.clone(), words.setter());
    use_effect_with(shell, move |shell| {
        let (shell, is_wanted) = (shell.clone(), Rc::new(Cell::new(true)));
        let wanted = is_wanted.clone();
        wasm_bindgen_futures::spawn_local(async move {
            match browser::fetch_more_texts(shell.texts.language(), "-klartext").await {
                _ if !wanted.get() => {}
                Ok(texts) => {
                    let words = Shared(Rc::new(Words { texts }));
                    teach(&editor, &words);
                    set_words.set(Some(words));
                }
                Err(_) => shell.send(Msg::Notify(Notice::new("computer.not-fetched", ""))),
            }
        });
        move || is_wanted.set(false)
    });
    let Some(words) = (*words).clone() else { return Html::default() };
    let (editor, opened, closed) = (props.editor.clone(), site.setter(), site.setter());
    let open = move |_| {
        if let [head, text, line] = &editor.excerpt()[..] {
            opened.set(Some(Shared(Rc::new(Site::find(head, text, line.parse().unwrap_or(0))))));
        }
    };
    html! {
        <footer>
            <button class="button plain" aria-haspopup="dialog" disabled={props.locked} onclick={open}>
                {icon(CYCLE)}{words.get("cycles")}
            </button>
            if let Some(site) = (*site).clone() {
                <Dialogue {site} {words} editor={props.editor.clone()} rises={props.rises} on_close={move |()| closed.set(None)} />
            }
        </footer>
    }
}
