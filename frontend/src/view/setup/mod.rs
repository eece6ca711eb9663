//! The Set-up view. Machine, stock and tools each follow the program until the user says otherwise.

mod bar;
pub mod field;
mod holding;
mod inserts;
mod milling;
mod options;
mod settings;
mod sheet;
mod start_gap;
mod stock;
mod tools;

pub use inserts::lathe_tool_name;
pub use tools::{shape_key, tool_name};

use super::icon::{PRINTER, icon};
use super::{Shell, use_shell};
use crate::app::{self, desk};
use std::rc::Rc;
use talas_machine::Machine;
use talas_messages::{Fixture, Report, Setup};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub setup: Setup,
    pub report: Option<Rc<Report>>,
    pub names: Vec<String>,
    /// As the program is read with it.
    pub machine: Rc<Machine>,
    /// An STL file is being read.
    pub loading: bool,
    /// The work holding that is drawn.
    #[prop_or_default]
    pub fixture: Option<Fixture>,
}

#[component]
pub fn SetupView(Props { setup, report, names, machine, fixture, loading }: &Props) -> Html {
    let shell = use_shell();
    let guessed = report.as_ref().map(|report| report.guessed.as_str());
    let preset = setup.preset.as_deref().or(guessed);
    let presets: Vec<_> = Machine::PRESETS.iter().map(|name| machine_name(&shell, name)).collect();
    let chosen = Machine::PRESETS.iter().position(|name| Some(*name) == preset).unwrap_or(0);
    let choose = change(&shell, |setup, index: usize| {
        set_preset(setup, Machine::PRESETS.get(index).copied());
    });
    let automatic = setup.preset.is_some().then(|| change(&shell, |setup, _| set_preset(setup, None)));
    html! {
        <div class={classes!("pane", "setup", setup.sealed.then_some("sealed"))}>
            <div class="sheet-offer">
                <button class="button" onclick={shell.on(|_| app::sheet::Msg::Open)}>{icon(PRINTER)}{shell.text("setup-sheet")}</button>
            </div>
            <section aria-label={shell.text("machine")}>
                if setup.sealed { <p>{shell.text("class-notice.sealed")}</p> }
                {heading(&shell, "machine", automatic)}
                <div class="row">
                    <label for="machine">{shell.text("machine.control")}</label>
                    <Choice id="machine" options={presets} {chosen} on_choose={choose} />
                    if let Some(guessed) = guessed.filter(|_| !setup.sealed) {
                        <p class="hint">{shell.text_with("machine.looks-like", "name", machine_name(&shell, guessed))}</p>
                    }
                </div>
                if machine.head.is_some() { {sheet::language(&shell, machine)} }
                if names.len() > 1 {
                    <div class="row">
                        <label for="main">{shell.text("machine.main")}</label>
                        <Choice id="main" options={names.clone()} chosen=0 on_choose={shell.on(desk::Msg::MakeMain)} />
                    </div>
                }
            </section>
            if machine.head.is_some() {
                {report.as_ref().map(|report| sheet::section(&shell, setup, report, machine.sheet))}
            } else if let Some(report) = report {
                if let Some(fitted) = report.bar {
                    {bar::section(&shell, setup, fitted, *loading)}
                } else {
                    {stock::section(&shell, setup, report, *loading)}
                }
                {holding::fixture(&shell, setup, report, *fixture)}
                {tools::section(&shell, setup, report)}
                if report.dialect == talas_machine::Dialect::Itnc530 { {milling::section(&shell, setup, report)} }
                {holding::mounts(&shell, setup, report)}
                {crate::measure::reclamping::section(&shell, setup, report)}
            }
            if preset == Some("compact5") { {start_gap::section(&shell, setup)} }
            {report.as_ref().map(|report| options::section(&shell, setup, report.dialect))}
            if let Some(preset) = preset {
                <settings::Settings setup={setup.clone()} preset={preset.to_owned()} />
            }
        </div>
    }
}

/// The language goes with the machine, and only one with a head has a sheet.
fn set_preset(setup: &mut Setup, preset: Option<&str>) {
    let has_spindle = preset.and_then(Machine::preset).is_some_and(|machine| machine.head.is_none());
    setup.settings.retain(|name, _| name != sheet::LANGUAGE && !(has_spindle && sheet::is_tables(name)));
    setup.preset = preset.map(Into::into);
}

pub fn machine_name(shell: &Shell, preset: &str) -> String {
    shell.text(&format!("presets.{preset}"))
}

/// A callback that makes one change to the set-up.
fn change<T: 'static>(shell: &Shell, apply: impl Fn(&mut Setup, T) + Copy + 'static) -> Callback<T> {
    shell.on(move |value| desk::Msg::Setup(Box::new(move |setup| apply(setup, value))))
}

/// `automatic` is the way back, for a section that the user has changed.
fn heading(shell: &Shell, key: &str, automatic: Option<Callback<MouseEvent>>) -> Html {
    html! {
        <header>
            <h2>{shell.text(key)}</h2>
            <span class="chip">{shell.text(if automatic.is_some() { "setup.own" } else { "setup.automatic" })}</span>
            if let Some(onclick) = automatic {
                <button class="button" {onclick}>{shell.text("setup.back")}</button>
            }
        </header>
    }
}

#[derive(Properties, PartialEq)]
pub struct ChoiceProps {
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub label: Option<String>,
    pub options: Vec<String>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn Choice(props: &ChoiceProps) -> Html {
    let select = use_node_ref();
    // The `selected` attribute counts for nothing once the user has touched the list.
    let (shown, chosen) = (select.clone(), props.chosen);
    use_effect(move || {
        shown.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_selected_index(chosen as i32))
    });
    let onchange = props.on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    html! {
        <select ref={select} id={props.id.clone()} aria-label={props.label.clone()} {onchange}>
            {for props.options.iter().map(|option| html! { <option>{option}</option> })}
        </select>
    }
}
