//! A field for a number. What is not a number in its range is pointed out, and not taken.

use crate::view::use_shell;
use std::ops::RangeInclusive;
use talas_texts::tidy;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub id: String,
    pub label: String,
    /// None leaves the field empty, with the placeholder showing.
    pub value: Option<f64>,
    #[prop_or_default]
    pub placeholder: Option<String>,
    pub range: RangeInclusive<f64>,
    #[prop_or_default]
    pub whole: bool,
    /// A number is taken while it is typed.
    #[prop_or_default]
    pub live: bool,
    /// Its owner finds fault with the number.
    #[prop_or_default]
    pub wrong: bool,
    pub on_change: Callback<f64>,
}

#[component]
pub fn Field(props: &Props) -> Html {
    let shell = use_shell();
    // What has been typed and not taken, and whether it was refused.
    let draft = use_state_eq(|| None::<(String, bool)>);
    let (range, whole) = (props.range.clone(), props.whole);
    let read = move |text: &str| {
        // A Turkish keypad has a decimal comma.
        let number: f64 = text.trim().replace(',', ".").parse().ok()?;
        (range.contains(&number) && !(whole && number.fract() != 0.0)).then_some(number)
    };
    let is_typing = props.live && draft.as_ref().is_some_and(|(text, _)| read(text) == props.value);
    let forget = draft.setter();
    use_effect_with(props.value, move |_| {
        if !is_typing {
            forget.set(None);
        }
    });

    let typed = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let oninput = {
        let (draft, read, on_input) =
            (draft.setter(), read.clone(), props.live.then(|| props.on_change.clone()));
        move |event: InputEvent| {
            draft.set(Some((typed(&event), false)));
            on_input.iter().zip(read(&typed(&event))).for_each(|(on_input, number)| on_input.emit(number));
        }
    };
    let onchange = {
        let (draft, on_change) = (draft.setter(), props.on_change.clone());
        move |event: Event| {
            let number = read(&typed(&event));
            draft.set(number.is_none().then(|| (typed(&event), true)));
            number.into_iter().for_each(|number| on_change.emit(number));
        }
    };
    let (value, refused) =
        (*draft).clone().unwrap_or_else(|| (props.value.map(tidy).unwrap_or_default(), false));
    let fault = refused.then(|| format!("{}-fault", props.id));
    let range = [("min", (*props.range.start()).into()), ("max", (*props.range.end()).into())];
    html! {
        <>
            <input type="text" id={props.id.clone()} autocomplete="off" spellcheck="false" {value} {oninput} {onchange}
                placeholder={props.placeholder.clone()} aria-label={props.label.clone()}
                aria-invalid={(refused || props.wrong).to_string()} aria-describedby={fault.clone()} />
            if let Some(id) = fault {
                <p {id} class="fault" role="alert">{shell.texts.with(if whole { "setup.whole-range" } else { "setup.range" }, &range)}</p>
            }
        </>
    }
}
