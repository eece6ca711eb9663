//! What the operator panel of a laser or a plasma table has in place of the spindle.

mod gauges;
mod restart;
mod trace;
mod trials;

pub use gauges::Gauges;

use crate::app::panel::{Msg, Start};
use crate::machine::view::{Control, technology};
use crate::view::{Console, Shell, Tray, toggle};
use talas_machine::Head;
use talas_machine::head::{HeadFaults, HeadSwitch, technology::laser};
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Page {
    Switches,
    Restart,
    Trials,
}

impl Page {
    pub const ALL: [Self; 3] = [Self::Switches, Self::Restart, Self::Trials];

    pub fn key(self) -> &'static str {
        ["head.switches", "head.restart", "head.trials"][self as usize]
    }
}

pub fn switch_key(switch: HeadSwitch) -> String {
    format!("head-{switch:?}")
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub head: Head,
    pub console: Console,
    pub control: Control,
    pub faults: HeadFaults,
    /// That of the editor's cursor, or of the point that was picked in the view. They count from 0.
    pub contour: Option<u32>,
}

#[component]
pub fn Drawer(Props { page, head, console, control, faults, contour }: &Props) -> Html {
    let (shell, page) = (&control.shell, *page);
    html! {
        <Tray title={shell.text(page.key())} close={shell.on(move |()| Msg::HeadPage(page))}>
            {match page {
                Page::Switches => switches(shell, *head, console, control),
                Page::Restart => html! { <restart::Restart contour={*contour} enabled={console.is_free()} /> },
                Page::Trials => html! {
                    <>
                        if console.tests_beam() { <trials::Trials enabled={console.may_try()} /> }
                        if !console.real { {trials::faults(shell, *head, *faults)} }
                    </>
                },
            }}
        </Tray>
    }
}

fn switches(shell: &Shell, head: Head, console: &Console, control: &Control) -> Html {
    let keys = head.switches().iter().filter(|own| **own != HeadSwitch::GoToPart).map(|&own| {
        toggle(shell, &switch_key(own), console.panel.is_on(own), move || {
            Msg::set(move |panel| panel.flip(own))
        })
    });
    let (part, is_free) = (shell.text("head-GoToPart.number"), console.is_free());
    html! {
        <>
            <div class="switches">{for keys}</div>
            if head == Head::Laser {
                <div class="asking">
                    <button class="button" aria-disabled={(!is_free).to_string()} title={shell.text("head-GoToPart.hint")}
                        onclick={is_free.then(|| shell.on(|_| Msg::Start(Start::WantedPart)))}>{shell.text("head-GoToPart")}</button>
                    {technology::entry(control, laser::WANTED_PART, part, false)}
                </div>
            }
        </>
    }
}
