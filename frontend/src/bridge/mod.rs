//! The Connect view, which leads through a real machine's first set-up, and what shows while one is connected.

mod axes;
mod banner;
mod board;
mod findings;
mod first_run;
mod health;
mod pins;
mod scale;
mod trials;
pub mod usb;

pub use banner::{Banner, contact_name};
pub use board::FIRMWARE;
pub use findings::{Findings, verdict_name};

use crate::app::real::Msg;
use crate::machine::view::Control;
use std::rc::Rc;
use talas_machine::Cause;
use talas_messages::{Contact, Health};
use yew::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd)]
pub enum Step {
    #[default]
    Board,
    Pins,
    Axes,
    Switches,
    Directions,
    FirstRun,
    Link,
}

/// The set-up goes through all but the last.
const STEPS: [(Step, &str); 7] = [
    (Step::Board, "board"),
    (Step::Pins, "pins"),
    (Step::Axes, "axes"),
    (Step::Switches, "switches"),
    (Step::Directions, "directions"),
    (Step::FirstRun, "first-run"),
    (Step::Link, "link"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub step: Step,
    pub control: Control,
    /// The machine's.
    pub title: String,
    /// None in the simulation.
    pub contact: Option<Contact>,
    /// While the port is open.
    pub health: Option<Rc<Health>>,
    pub updating: bool,
    /// Nothing moves, and no run is under way.
    pub is_free: bool,
}

#[component]
pub fn ConnectView(props: &Props) -> Html {
    let (control, shell) = (props.control.clone(), &props.control.shell);
    let name = |step: Step| shell.text(&format!("connect.{}", STEPS[step as usize].1));
    let tabs = STEPS.map(|(step, _)| {
        let label =
            if step == Step::Link { name(step) } else { format!("{}. {}", step as usize + 1, name(step)) };
        shell.choice(label, props.step == step, move || Msg::Show(step))
    });
    let next = STEPS.get(props.step as usize + 1).map(|(step, _)| *step).filter(|step| *step != Step::Link);
    // A preset's scale is always too fine, and that is for the step after the pins to mend.
    let fault = control.machine.check_board().err().filter(|cause| match cause {
        Cause::StepRate { .. } => props.step >= Step::Axes,
        _ => props.step >= Step::Pins,
    });
    // Until the board has taken the pin map, its levels mean nothing.
    let levels =
        props.health.clone().filter(|_| matches!(props.contact, Some(Contact::Disabled | Contact::Enabled)));
    let may_move = props.is_free && props.contact == Some(Contact::Enabled);
    html! {
        <section class="pane machine-view connect" aria-label={shell.text("connect")}>
            <header>
                <h2>{shell.text("connect")}</h2>
                <span class="chip clipped" title={shell.text("connect.kept")}>{&props.title}</span>
            </header>
            <div class="pages" role="group" aria-label={shell.text("connect.steps")}>{for tabs}</div>
            <div class="page" key={props.step as usize}>
                <p class="hint">{shell.text(&format!("connect-hint.{}", STEPS[props.step as usize].1))}</p>
                {match props.step {
                    Step::Board => board::page(props),
                    Step::Pins => html! { <pins::Pins control={control.clone()} /> },
                    Step::Axes => html! { <axes::Axes control={control.clone()} /> },
                    Step::Switches => html! { <trials::Switches control={control.clone()} {levels} /> },
                    Step::Directions => html! { <trials::Directions control={control.clone()} {may_move} /> },
                    Step::FirstRun => first_run::page(shell, control.machine.head),
                    Step::Link => health::page(props),
                }}
                <footer class="row">
                    if let Some(cause) = fault { <p class="fault unsuitable" role="status">{control.explain(&cause)}</p> }
                    if let Some(next) = next {
                        <button class="button last" onclick={shell.on(move |_| Msg::Show(next))}>
                            {shell.text_with("connect.next", "name", name(next))}
                        </button>
                    }
                </footer>
            </div>
        </section>
    }
}
