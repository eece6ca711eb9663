//! The drawing: small beside the task, large over the 3D view, and on paper.

use super::{brief, button, tables};
use crate::app::class::Msg;
use crate::view::icon::{self, icon};
use crate::view::{Shell, use_shell};
use gloo::utils::{body, window};
use std::rc::Rc;
use talas_messages::Brief;
use talas_task::drawing::{View, ViewKind};
use web_sys::HtmlElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub brief: Rc<Brief>,
}

fn figure(shell: &Shell, view: &View) -> Html {
    let caption = match view.kind {
        ViewKind::Top => shell.text("drawn.top"),
        ViewKind::HalfSection => shell.text("drawn.half"),
        ViewKind::Section(letter, axis, at) => shell
            .texts
            .with("drawn.section", &[("letter", letter.into()), ("axis", axis.into()), ("at", at.into())]),
    };
    // The worker has just drawn it from a shape, so there is nothing in it but our own lines and numbers.
    let picture = Html::from_html_unchecked(view.svg.clone().into());
    html! { <figure><figcaption>{&caption}</figcaption><div class="draught" role="img" aria-label={caption.clone()}>{picture}</div></figure> }
}

fn figures(shell: &Shell, brief: &Brief) -> Html {
    html! { <div class="figures">{for brief.drawing.views.iter().map(|view| figure(shell, view))}</div> }
}

fn particulars(shell: &Shell, brief: &Brief) -> Html {
    html! {
        <>
            {tables::all(shell, brief)}
            <h3 class="caption">{shell.text("tools")}</h3>
            {brief::tools(shell, brief)}
            <h3 class="caption">{shell.text("given")}</h3>
            {brief::rules(shell, brief)}
        </>
    }
}

pub fn print_button(shell: &Shell) -> Html {
    html! { <button class="button" onclick={|_| _ = window().print()}>{icon(icon::PRINTER)}{shell.text("task.print")}</button> }
}

/// All of an exercise but its text. It is a component so that it is not made anew with every readout.
#[component]
pub fn Given(Props { brief }: &Props) -> Html {
    let shell = use_shell();
    html! {
        <>
            <div class="heading">
                <h3 class="caption">{shell.text("drawn")}</h3>
                {button(&shell, "button plain", icon::FIT, "task.enlarge", || Msg::Enlarge(true))}
            </div>
            <div class="small" onclick={shell.on(|_| Msg::Enlarge(true))}>{figures(&shell, brief)}</div>
            {particulars(&shell, brief)}
        </>
    }
}

#[component]
pub fn Worksheet(Props { brief }: &Props) -> Html {
    let shell = use_shell();
    let sheet = || {
        html! {
            <>
                <p class="wording">{&brief.task.text}</p>
                {figures(&shell, brief)}
                {particulars(&shell, brief)}
            </>
        }
    };
    // Outside the page, which is not printed.
    let paper =
        html! { <article class="worksheet classwork"><h2>{&brief.task.title}</h2>{sheet()}</article> };
    html! { <>{sheet()}{create_portal(paper, body().into())}</> }
}

/// It leaves the editor free, so that a student can write from it.
#[component]
pub fn Enlarged(Props { brief }: &Props) -> Html {
    let (shell, sheet) = (use_shell(), use_node_ref());
    use_effect_with(sheet.clone(), |sheet| {
        let before = gloo::utils::document().active_element();
        sheet.cast::<HtmlElement>().and_then(|sheet| sheet.focus().ok());
        move || {
            let is_lost = gloo::utils::document()
                .active_element()
                .is_none_or(|own| matches!(own.closest(".enlarged"), Ok(Some(_))) || own == *body());
            before
                .filter(|_| is_lost)
                .and_then(|own| wasm_bindgen::JsCast::unchecked_into::<HtmlElement>(own).focus().ok());
        }
    });
    let onkeydown = {
        let shell = shell.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                shell.send(Msg::Enlarge(false));
            }
        }
    };
    html! {
        <section class="pane enlarged classwork" aria-label={shell.text("drawn")} {onkeydown}>
            <header>
                <h2>{shell.text("drawn")}</h2>
                {print_button(&shell)}
                {button(&shell, "button", icon::CLOSE, "dismiss", || Msg::Enlarge(false))}
            </header>
            <div class="scrolled" tabindex="0" ref={sheet}><Worksheet brief={brief.clone()} /></div>
        </section>
    }
}
