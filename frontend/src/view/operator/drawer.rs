//! The switches that a first visit does not need. They open beside the panel, and stay open.

use super::Props;
use super::keys::{machine_keys, switch, toggle};
use crate::app::panel::Msg;
use crate::view::icon::{self, icon};
use crate::view::use_shell;
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct TrayProps {
    pub title: String,
    pub close: Callback<()>,
    pub children: Html,
}

/// What every drawer lies in.
#[component]
pub fn Tray(TrayProps { title, close, children }: &TrayProps) -> Html {
    let (shell, drawer) = (use_shell(), use_node_ref());
    use_effect_with(drawer.clone(), |drawer| {
        let opener = gloo::utils::document().active_element();
        drawer.cast::<HtmlElement>().and_then(|drawer| drawer.focus().ok());
        move || {
            _ = opener
                .and_then(|opener| wasm_bindgen::JsCast::dyn_into::<HtmlElement>(opener).ok()?.focus().ok())
        }
    });
    let closer = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            closer.emit(());
        }
    };
    html! {
        <section class="pane drawer" ref={drawer} tabindex="-1" aria-label={title.clone()} {onkeydown}>
            <header>
                <h2 class="caption">{title}</h2>
                <button class="button plain" aria-label={shell.text("dismiss")} onclick={close.reform(drop)}>{icon(icon::CLOSE)}</button>
            </header>
            {children.clone()}
        </section>
    }
}

#[component]
pub fn Drawer(Props { console }: &Props) -> Html {
    let shell = use_shell();
    html! {
        <Tray title={shell.text("drawer")} close={shell.on(|()| Msg::Drawer)}>
            <div class="switches">
                {switch(&shell, console, "dry-run", |all| &mut all.dry_run)}
                {switch(&shell, console, "machine-lock", |all| &mut all.machine_lock)}
                {switch(&shell, console, "skip-m", |all| &mut all.skip_m)}
                {switch(&shell, console, "handwheel-run", |all| &mut all.handwheel_run)}
                {switch(&shell, console, "second-limits", |all| &mut all.second_limits)}
                {switch(&shell, console, "edit-key", |all| &mut all.edit_lock)}
                if !console.real {
                    {toggle(&shell, "door", console.door_open, || Msg::Door)}
                    {toggle(&shell, "realistic-start", console.realistic, || Msg::Realistic)}
                }
            </div>
            if !console.has_machine_keys() { {machine_keys(&shell, console)} }
        </Tray>
    }
}
