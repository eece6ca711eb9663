//! The user's machines of this preset, and how the one in use is simulated.

use super::entry::Entry;
use super::{Control, use_answer};
use crate::app::machines::Order;
use crate::machine::saved::Saved;
use crate::view::bar::{press, take_files};
use crate::view::icon::{self, icon};
use std::rc::Rc;
use talas_machine::Setting;
use talas_machine::setting::{COUNTERS, OVERTRAVEL};
use talas_machine_file::Refusal;
use talas_texts::{Texts, tidy};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub control: Control,
    pub used: Rc<Saved>,
    pub machines: Vec<Rc<Saved>>,
    pub refusal: Option<Refusal>,
}

#[component]
pub fn List(Props { control, used, machines, refusal }: &Props) -> Html {
    let (shell, importer, answer) = (&control.shell, use_node_ref(), use_answer());
    let mut machines: Vec<_> = machines.iter().map(|saved| (saved.title(shell), saved)).collect();
    machines.sort_by_key(|(title, saved)| (title.to_lowercase(), saved.id.clone()));
    let row = |(title, saved): (String, &Rc<Saved>)| {
        let (in_use, delete) =
            (saved.id == used.id, shell.text_with("machine-list.delete", "name", title.clone()));
        let count = saved.settings.keys().filter(|name| !COUNTERS.contains(&name.as_str())).count();
        let order = |order: fn(String) -> Order| {
            let id = saved.id.clone();
            shell.on(move |_: MouseEvent| order(id.clone()))
        };
        html! {
            <li key={saved.id.clone()} class={in_use.then_some("chosen")}>
                <button class="choose" aria-pressed={in_use.to_string()} onclick={order(Order::Choose)}
                    title={shell.text_with("machine-list.use", "name", title.clone())}>
                    <b class="clipped">{title}</b>
                    <span class="hint">{shell.text_with("machine-list.settings", "count", count as u32)}</span>
                    if saved.ladder.is_some() || saved.draft.is_some() { <span class="chip">{shell.text("machine-list.ladder")}</span> }
                </button>
                if !in_use {
                    <button class="button plain" aria-label={delete.clone()} title={delete} onclick={order(Order::Delete)}>{icon(icon::BIN)}</button>
                }
            </li>
        }
    };
    let key = |outline, name: &str, onclick: Callback<MouseEvent>| {
        html! {
            <button class="button" {onclick}>{icon(outline)}{shell.text(&format!("machine-list.{name}"))}</button>
        }
    };
    let refusal = refusal.as_ref().map(|refusal| {
        let language = shell.texts.language();
        let texts = Texts::new(language, &talas_machine_file::texts(language));
        html! {
            <div class="card fault" role="alert">
                <p>{shell.text("machine-list.refused")}</p>
                <p><code>{refusal.place.clone()}</code>{" "}{refusal.cause(&texts)}{" "}{refusal.remedy(&texts)}</p>
            </div>
        }
    });
    let (own, realistic) = (control.clone(), control.machine.realistic);
    let toggle = answer.to(move || {
        own.set([(Setting::Realistic, if realistic { "off" } else { "on" }.into())]).map(|()| None)
    });
    html! {
        <>
            <section aria-label={shell.text("machine-list")}>
                <h3>{shell.text("machine-list")}</h3>
                <p class="hint">{shell.text_with("machine-list.hint", "name", shell.text(&format!("presets.{}", used.preset)))}</p>
                <ul class="machines">{for machines.into_iter().map(row)}</ul>
                <div class="row">
                    {key(icon::PLUS, "copy", shell.on(|_| Order::Copy))}
                    {key(icon::PEN, "rename", shell.on(|_| Order::Rename))}
                    {key(icon::DOWNLOAD, "export", shell.on(|_| Order::Export))}
                    {key(icon::UPLOAD, "import", press(&importer))}
                    {key(icon::RESET, "reset", shell.on(|_| Order::Reset))}
                    <input type="file" id="import-machine" hidden=true ref={importer}
                        onchange={shell.on(|event: Event| Order::Import(take_files(&event).pop()))} />
                </div>
                {refusal}
            </section>
            <section class="card" aria-label={shell.text("simulated")}>
                <h3>{shell.text("simulated")}</h3>
                <div class="row">
                    <button class="button switch" aria-pressed={realistic.to_string()} onclick={toggle}>{shell.text("simulated.realistic")}</button>
                    <p class="hint">{shell.text("simulated.realistic-hint")}</p>
                </div>
                {answer.view()}
                <div class="row">
                    {shell.text("simulated.overtravel")}
                    <Entry label={shell.text("simulated.overtravel")} value={tidy(control.machine.overtravel)} take={control.length_setter(Setting::Overtravel, OVERTRAVEL)} />
                </div>
            </section>
        </>
    }
}
