//! A link, ready to be copied.

use super::button;
use crate::app::class::Msg;
use crate::view::Shell;
use crate::view::icon::{self, icon};
use gloo::utils::window;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Mail and chat programs begin to cut links at about this length.
const SAFE_LENGTH: usize = 8000;

pub fn field(shell: &Shell, link: &str, copied: Option<bool>, if_long: &str) -> Html {
    let own = link.to_owned();
    let is_local = window()
        .location()
        .hostname()
        .is_ok_and(|host| ["localhost", "127.0.0.1", "[::1]"].contains(&&*host));
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let notes = [
        copied.map(|done| if done { "link.copied" } else { "link.not-copied" }),
        (link.len() > SAFE_LENGTH).then_some(if_long),
        is_local.then_some("link.local"),
    ];
    let notes: Vec<_> = notes.into_iter().flatten().map(|key| shell.text(key)).collect();
    html! {
        <div class="link">
            <input type="text" readonly=true value={own.clone()} aria-label={shell.text("link")} onfocus={select} />
            <button class="button main" onclick={shell.on(move |_| Msg::Copy(own.clone()))}>{icon(icon::LINK)}{shell.text("link.copy")}</button>
            <p class="hint" role="status">{notes.join(" ")}</p>
        </div>
    }
}

pub fn shared_link(shell: &Shell, link: &str, copied: Option<bool>) -> Html {
    html! {
        <section class="notice news classwork" aria-label={shell.text("link.share")}>
            {field(shell, link, copied, "link.long-program")}
            {button(shell, "button plain", icon::CLOSE, "dismiss", || Msg::CloseLink)}
        </section>
    }
}
