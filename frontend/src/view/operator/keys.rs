//! The kinds of key on the panel: switches, keys that are held, and keys with the ladder's lamps.

use super::Console;
use crate::app::panel::{Grip, Msg};
use crate::view::Shell;
use crate::view::icon::{self, icon};
use talas_machine::Dialect;
use talas_machine::panel::{Key, Switches};
use yew::prelude::*;

pub fn toggle(shell: &Shell, key: &str, on: bool, message: impl Fn() -> Msg + 'static) -> Html {
    html! {
        <button class="button switch" aria-pressed={on.to_string()} title={shell.text(&format!("{key}.hint"))}
            onclick={shell.on(move |_| message())}>{shell.text(key)}</button>
    }
}

pub fn switch(shell: &Shell, console: &Console, key: &str, own: fn(&mut Switches) -> &mut bool) -> Html {
    let on = *own(&mut { console.panel.switches });
    toggle(shell, key, on, move || Msg::set(move |panel| *own(&mut panel.switches) ^= true))
}

/// It acts while it is held. The page's own listeners let go of it.
pub fn held(shell: &Shell, console: &Console, key: Key, axis: Option<u8>, face: String, hint: &str) -> Html {
    let (by_pointer, by_keyboard) = (shell.clone(), shell.clone());
    let onpointerdown = move |event: PointerEvent| {
        if event.button() == 0 {
            by_pointer.send(Msg::Hold(key, axis, Grip::Pointer));
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), " " | "Enter") && !event.repeat() {
            by_keyboard.send(Msg::Hold(key, axis, Grip::Keyboard));
        }
    };
    let down = console.held == Some(key) && axis.is_none_or(|axis| axis == console.panel.axis);
    html! {
        <button class={classes!("button", "held", down.then_some("down"))} title={shell.text(hint)} {onpointerdown} {onkeydown}
            onpointerleave={shell.on(|_| Msg::Release(Some(Grip::Pointer)))}
            oncontextmenu={|event: MouseEvent| event.prevent_default()}>{face}</button>
    }
}

pub fn machine_keys(shell: &Shell, console: &Console) -> Html {
    let clamps: &[_] = match console.dialect {
        Dialect::Compact5 => &[],
        _ if console.head.is_some() => &[],
        lathe if lathe.is_lathe() => {
            &[(Key::Unclamp, "keys.chuck", icon::CHUCK), (Key::Tailstock, "keys.tailstock", icon::TAILSTOCK)]
        }
        _ => &[(Key::Unclamp, "keys.unclamp", icon::UNCLAMP)],
    };
    let keys = [
        (Key::SpindleCw, "keys.clockwise", icon(icon::TURN_CW)),
        (Key::SpindleStop, "keys.stop", icon(icon::TURN_STOP)),
        (Key::SpindleCcw, "keys.counter-clockwise", icon(icon::RESET)),
        (Key::Coolant, "keys.coolant", icon(icon::DROP)),
    ];
    let keys = keys.into_iter().filter(|(key, ..)| console.head.is_none() || *key == Key::Coolant);
    let clamps = clamps.iter().map(|&(key, name, outline)| (key, name, icon(outline)));
    let free = [(Key::Function1, "keys.first", "FN1".into()), (Key::Function2, "keys.second", "FN2".into())];
    let keys = keys.chain(clamps).chain(free).map(|(key, name, face)| {
        html! {
            <button class="button lamp" aria-label={shell.text(name)} title={shell.text(name)}
                aria-pressed={key.is_lit(&console.lamps).to_string()} onclick={shell.on(move |_| Msg::Tap(key))}>{face}</button>
        }
    });
    html! { <div class="machine-keys" role="group" aria-label={shell.text("keys")}>{for keys}</div> }
}
