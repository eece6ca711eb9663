//! What is wrong with a program, in a list.

use crate::app::class::Msg;
use crate::view::{Shell, Tab, place_name};
use talas_task::{Fault, Sight};
use yew::prelude::*;

/// One that has a line or a spot leads there.
pub fn list(shell: &Shell, faults: &[Fault], tabs: &[Tab]) -> Html {
    let row = |(at, fault): (usize, &Fault)| {
        let is_repeat = faults[..at].iter().any(|earlier| earlier.cause.name() == fault.cause.name());
        let words = html! {
            <>
                if let Some(Sight::Flaw { rank, is_gouge, .. }) = fault.sight {
                    <span class={classes!("rank", if is_gouge { "gouge" } else { "leftover" })} aria-hidden="true">{rank + 1}</span>
                }
                if let Some(place) = fault.place { <b>{place_name(shell, tabs, place)}{": "}</b> }
                {super::unbroken(&shell.texts.cause(&fault.cause))}
                if !is_repeat { {" "}<span class="hint">{shell.texts.remedy(&fault.cause)}</span> }
            </>
        };
        let own = fault.clone();
        html! {
            <li>
                if fault.place.is_some() || fault.sight.is_some() {
                    <button type="button" title={shell.text("task.show")} onclick={shell.on(move |_| Msg::Show(own.clone()))}>{words}</button>
                } else {
                    <p>{words}</p>
                }
            </li>
        }
    };
    html! { <ul class="faults">{for faults.iter().enumerate().map(row)}</ul> }
}
