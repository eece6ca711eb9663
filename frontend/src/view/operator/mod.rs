//! The operator panel: the mode with its own keys, the overrides, and the keys that are always there.

mod auto;
mod drawer;
mod keys;
mod manual;
mod mdi;
mod wheel;

pub use drawer::{Drawer, Tray};
pub use keys::toggle;

use super::icon::{self, icon};
use super::{Shell, figures::filled, use_shell};
use crate::app::panel::{Msg, Start};
use crate::head::Page;
use std::{ops::RangeInclusive, rc::Rc};
use talas_machine::panel::{Key, Mode, Overrides, Panel, PanelWords, RAPID_STEPS};
use talas_machine::{Axis, Dialect, Head};
use talas_messages::State;
use web_sys::HtmlInputElement;
use yew::prelude::*;

const MODES: [(Mode, &str); 6] = [
    (Mode::Auto, "AUTO"),
    (Mode::Mdi, "MDI"),
    (Mode::Edit, "EDIT"),
    (Mode::Jog, "JOG"),
    (Mode::Mpg, "MPG"),
    (Mode::Home, "HOME"),
];

pub fn mode_name(mode: Mode) -> &'static str {
    MODES.iter().find(|(own, _)| *own == mode).map_or("", |(_, name)| name)
}

/// All that the panel shows. It leaves out the position, so that it is not drawn anew on the move.
#[derive(Clone, PartialEq)]
pub struct Console {
    pub panel: Panel,
    pub state: State,
    pub lamps: PanelWords,
    pub homed: u8,
    pub homing: u8,
    /// Those that can move, with their places.
    pub axes: Vec<(u8, Axis)>,
    pub dialect: Dialect,
    pub held: Option<Key>,
    /// The program is held within a move.
    pub can_retrace: bool,
    pub block_delete: bool,
    pub door_open: bool,
    pub realistic: bool,
    pub real: bool,
    /// There is a program, and nothing bars its start.
    pub loaded: bool,
    /// That of the editor's cursor.
    pub line: Option<u32>,
    pub mdi: String,
    /// The latest first, and how many have ever been run.
    pub history: (Rc<Vec<String>>, u32),
    /// A laser or a torch, in place of a spindle.
    pub head: Option<Head>,
    pub head_page: Option<Page>,
}

impl Console {
    fn mode(&self) -> Mode {
        self.panel.switches.mode
    }

    /// Nothing is under way that a test of the head would break into.
    pub fn may_try(&self) -> bool {
        matches!(self.state, State::Ready | State::Finished)
    }

    /// Only the Pulser3's language has G72.1 to G72.3.
    pub fn tests_beam(&self) -> bool {
        self.head == Some(Head::Laser) && self.dialect.is_pulser3()
    }

    pub fn is_free(&self) -> bool {
        self.loaded && !self.state.is_moving() && !matches!(self.state, State::Alarm | State::Searching)
    }

    /// In the other modes they lie with the further switches.
    fn has_machine_keys(&self) -> bool {
        matches!(self.mode(), Mode::Jog | Mode::Mpg | Mode::Home)
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub console: Console,
}

#[component]
pub fn Operator(Props { console }: &Props) -> Html {
    let (shell, switches) = (use_shell(), console.panel.switches);
    let modes = MODES.map(|(mode, name)| {
        html! {
            <button aria-pressed={(mode == switches.mode).to_string()} title={shell.text(&format!("mode.{}", name.to_lowercase()))}
                onclick={shell.on(move |_| Msg::set(move |panel| panel.switches.mode = mode))}>{name}</button>
        }
    });
    let can_start = console.is_free() && switches.mode.runs_programs();
    let part = match switches.mode {
        Mode::Auto => auto::part(&shell, console),
        Mode::Mdi => {
            html! { <mdi::Mdi text={console.mdi.clone()} history={console.history.clone()} {can_start} dialect={console.dialect} /> }
        }
        Mode::Edit => auto::edit(&shell, console),
        Mode::Jog => manual::jog(&shell, console),
        Mode::Mpg => manual::handwheel(&shell, console),
        Mode::Home => manual::home(&shell, console),
    };
    // `aria-disabled` rather than `disabled`, which would take the keyboard's focus away with each press.
    let key = |class: &'static str, outline, key: &str, enabled: bool, message: fn() -> Msg| {
        html! {
            <button class={classes!("key", class)} aria-disabled={(!enabled).to_string()} title={shell.text(&format!("{key}.hint"))}
                onclick={enabled.then(|| shell.on(move |_| message()))}>{icon(outline)}{shell.text(key)}</button>
        }
    };
    html! {
        <section class="operator" aria-label={shell.text("operator")}>
            <div class="segments mode" role="group" aria-label={shell.text("mode")}>{for modes}</div>
            <div class="mode-part">
                {part}
                if console.has_machine_keys() { {keys::machine_keys(&shell, console)} }
            </div>
            {overrides(&shell, console)}
            <div class="keys">
                {key("start", icon::START, "cycle-start", can_start, || Msg::Start(Start::Cycle))}
                {key("hold", icon::HOLD, "feed-hold", console.state == State::Running, || Msg::Tap(Key::Hold))}
                {key("reset", icon::RESET, "reset", true, || Msg::Tap(Key::Reset))}
                <button class="emergency" aria-pressed={switches.emergency.to_string()}
                    title={shell.text(if switches.emergency { "emergency.release" } else { "emergency.hint" })}
                    onclick={shell.on(move |_| Msg::set(move |panel| panel.switches.emergency = !switches.emergency))}>
                    <span class="mushroom" />{shell.text("emergency")}
                </button>
            </div>
        </section>
    }
}

fn overrides(shell: &Shell, console: &Console) -> Html {
    let overrides = console.panel.switches.overrides;
    let knob = |key: &'static str,
                value: u8,
                range: RangeInclusive<u8>,
                own: fn(&mut Overrides) -> &mut u8| {
        let (id, (low, high)) = (format!("{key}-override"), range.into_inner());
        let percent = shell.text_with("percent", "value", u16::from(value));
        let set = move |value| Msg::set(move |panel| *own(&mut panel.switches.overrides) = value);
        let turn = move |event: InputEvent| {
            set(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u8)
        };
        html! {
            <div class="override">
                <label for={id.clone()}>{shell.text(key)}</label>
                <input {id} type="range" min={low.to_string()} max={high.to_string()} step="10" value={value.to_string()}
                    aria-label={shell.text(&format!("override.{key}"))} aria-valuetext={percent.clone()}
                    style={filled(f64::from(value - low) / f64::from(high - low))} oninput={shell.on(turn)} />
                <button class={classes!((value != 100).then_some("changed"))} title={shell.text("override.back")}
                    onclick={shell.on(move |_| set(100))}>{percent}</button>
            </div>
        }
    };
    let rapids = RAPID_STEPS.map(|rapid| {
        let label =
            if rapid == 0 { "F0".into() } else { shell.text_with("percent", "value", u16::from(rapid)) };
        shell.choice(label, overrides.rapid == rapid, move || {
            Msg::set(move |panel| panel.switches.overrides.rapid = rapid)
        })
    });
    // A simulation always has its faults to offer.
    let is_offered = |own: &Page| *own != Page::Trials || !console.real || console.tests_beam();
    let page = |own: Page| {
        shell.choice(shell.text(own.key()), console.head_page == Some(own), move || Msg::HeadPage(own))
    };
    html! {
        <div class="overrides">
            {knob("feed", overrides.feed, 0..=150, |all| &mut all.feed)}
            if console.head.is_none() { {knob("spindle", overrides.spindle, 50..=120, |all| &mut all.spindle)} }
            <div class="override">
                <span aria-hidden="true">{shell.text("scene.rapid")}</span>
                <div class="segments" role="group" aria-label={shell.text("override.rapid")}>{for rapids}</div>
            </div>
            if console.head.is_some() {
                <div class="override">
                    <span aria-hidden="true">{shell.text("head")}</span>
                    <div class="segments" role="group" aria-label={shell.text("head")}>{for Page::ALL.into_iter().filter(is_offered).map(page)}</div>
                </div>
            }
        </div>
    }
}
