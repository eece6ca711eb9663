//! Parameters, and the values that retained variables start with.

use super::{change, heading, options::is_option, sheet::is_tables, start_gap::is_gap};
use crate::app::desk;
use crate::view::icon::{self, icon};
use crate::view::use_shell;
use talas_machine::{Cause, Machine, parameters::Effect};
use talas_messages::Setup;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub setup: Setup,
    pub preset: String,
}

#[component]
pub fn Settings(Props { setup, preset }: &Props) -> Html {
    let (shell, name_field, value_field) = (use_shell(), use_node_ref(), use_node_ref());
    let refusal = use_state_eq(|| None::<Cause>);
    let Some(mut machine) = Machine::preset(preset) else { return Html::default() };

    // Takes a setting that the machine accepts, and tells whether it did.
    let take = {
        let (shell, machine, refusal) = (shell.clone(), machine.clone(), refusal.setter());
        Callback::from(move |(name, value): (String, String)| {
            // A Turkish keypad has a decimal comma.
            let (name, value) = (spelling(&name), value.trim().replace(',', ".").to_lowercase());
            let fault = machine.clone().set(&name, &value).err();
            let taken = fault.is_none();
            refusal.set(fault);
            if taken {
                shell.send(desk::Msg::setting(&name, Some(&value)));
            }
            taken
        })
    };
    let onsubmit = {
        let (take, fields) = (take.clone(), [name_field.clone(), value_field.clone()]);
        move |event: SubmitEvent| {
            event.prevent_default();
            if let [Some(name), Some(value)] = fields.each_ref().map(NodeRef::cast::<HtmlInputElement>)
                && take.emit((name.value(), value.value()))
            {
                name.set_value("");
                value.set_value("");
                name.focus().ok();
            }
        }
    };

    let (faults, has_head) = (setup.adjust(&mut machine), machine.head.is_some());
    let is_elsewhere = move |name: &str| has_own_field(name) || has_head && is_tables(name);
    let mut own: Vec<_> = setup.settings.iter().filter(|(name, _)| !is_elsewhere(name)).collect();
    own.sort_by_key(|(name, _)| split(name));
    let automatic = (!own.is_empty())
        .then(|| change(&shell, move |setup, _| setup.settings.retain(|name, _| is_elsewhere(name))));
    let rows = own.into_iter().map(|(name, value)| {
        let idle = machine.set(name, value) == Ok(Effect::StoredOnly);
        let (remove, removed) = (shell.text_with("settings.remove", "name", name.clone()), name.clone());
        let (take, edited) = (take.clone(), name.clone());
        let onchange = move |event: Event| {
            take.emit((edited.clone(), event.target_unchecked_into::<HtmlInputElement>().value()));
        };
        html! {
            <li class="row" key={name.clone()}>
                <label for={format!("setting-{name}")}>{name}</label>
                <input type="text" id={format!("setting-{name}")} autocomplete="off" value={value.clone()} {onchange} />
                <button class="button plain" aria-label={remove.clone()} title={remove}
                    onclick={shell.on(move |_| desk::Msg::setting(&removed, None))}>{icon(icon::BIN)}</button>
                if idle { <p class="hint">{shell.text("settings.idle")}</p> }
            </li>
        }
    });
    let field = |field: NodeRef, key: &str| {
        html! {
            <input type="text" ref={field} required=true autocomplete="off" spellcheck="false"
                aria-label={shell.text(key)} placeholder={shell.text(key)} />
        }
    };
    html! {
        <section class="settings" aria-label={shell.text("settings")}>
            {heading(&shell, "settings", automatic)}
            <p class="hint">
                if has_head { {shell.text("sheet.settings")} } else { {shell.text("settings.hint")}{" "}{shell.text(&format!("settings.{preset}"))} }
            </p>
            <ul>{for rows}</ul>
            <form class="row" {onsubmit}>
                {field(name_field, "settings.name")}{field(value_field, "settings.value")}
                <button class="button">{icon(icon::PLUS)}{shell.text("settings.set")}</button>
            </form>
            {for refusal.iter().chain(&faults).map(|cause| html! {
                <p class="fault" role="alert">{shell.texts.cause(cause)}{" "}{shell.texts.remedy(cause)}</p>
            })}
        </section>
    }
}

fn has_own_field(name: &str) -> bool {
    is_option(name) || is_gap(name)
}

/// The letters of a name, and the number after them.
fn split(name: &str) -> (&str, Option<u32>) {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (letters, name[letters.len()..].parse().ok())
}

/// One spelling for each setting: `prm 072` is `PRM72`.
fn spelling(typed: &str) -> String {
    let name = typed.replace(' ', "").to_lowercase();
    match split(&name) {
        (letters, Some(number)) if !has_own_field(&name) => format!("{}{number}", letters.to_uppercase()),
        _ => name,
    }
}
