//! The small parts of the view's forms.

use super::CamView;
use crate::view::bar::{press, take_files};
use crate::view::icon::icon;
use web_sys::{File, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ChoiceProps {
    #[prop_or_default]
    pub id: Option<String>,
    pub label: String,
    /// Values and their words.
    pub options: Vec<(String, String)>,
    pub value: String,
    pub on_change: Callback<String>,
}

#[component]
pub fn Choice(props: &ChoiceProps) -> Html {
    let (node, value) = (use_node_ref(), props.value.clone());
    let select = node.clone();
    // Once the user has chosen, the options' attributes count no more.
    use_effect(move || select.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_value(&value)));
    let onchange =
        props.on_change.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select id={props.id.clone()} ref={node} aria-label={props.label.clone()} {onchange}>
            for (value, words) in &props.options { <option value={value.clone()}>{words}</option> }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub struct PickerProps {
    pub id: &'static str,
    pub class: &'static str,
    pub accept: &'static str,
    pub outline: &'static str,
    pub label: String,
    pub on_files: Callback<Vec<File>>,
}

/// A button that asks for files.
#[component]
pub fn Picker(props: &PickerProps) -> Html {
    let input = use_node_ref();
    html! {
        <>
            <button class={props.class} onclick={press(&input)}>{icon(props.outline)}{&props.label}</button>
            <input id={props.id} type="file" hidden=true accept={props.accept} ref={input}
                onchange={props.on_files.reform(|event| take_files(&event))} />
        </>
    }
}

/// A control with its label before it and its unit in it.
pub fn row(id: &str, label: &str, unit: &str, control: Html) -> Html {
    html! {
        <div class="row">
            <label for={id.to_owned()}>{label}</label>
            {control}
            if !unit.is_empty() { <span class="unit">{unit}</span> }
        </div>
    }
}

pub fn switch(label: String, checked: bool, on_change: Callback<bool>) -> Html {
    let onchange =
        on_change.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <label class="switch-row"><input type="checkbox" {checked} {onchange} />{label}</label> }
}

impl CamView {
    /// The label's key is `cam-NAME`.
    pub(super) fn choice_row(
        &self,
        name: &str,
        options: Vec<(String, String)>,
        value: &str,
        on_change: Callback<String>,
    ) -> Html {
        let id = format!("cam-{name}");
        let label = self.text(&id);
        row(
            &id,
            &label,
            "",
            html! { <Choice id={id.clone()} label={label.clone()} {options} value={value.to_owned()} {on_change} /> },
        )
    }

    /// Each with the words of the key `cam-NAME.VALUE`.
    pub(super) fn options<T: Copy>(
        &self,
        name: &str,
        all: &[T],
        value: fn(T) -> &'static str,
    ) -> Vec<(String, String)> {
        all.iter()
            .map(|own| (value(*own).into(), self.text(&format!("cam-{name}.{}", value(*own)))))
            .collect()
    }
}
