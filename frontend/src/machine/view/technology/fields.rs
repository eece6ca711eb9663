//! One setting of a head, in its own unit.

use super::Desk;
use super::words::GASES;
use crate::machine::view::entry::{Entry, number};
use crate::machine::view::{Control, use_answer};
use crate::view::icon::{self, icon};
use talas_machine::head::technology::{Field, Unit, laser, plasma};
use talas_machine::{Head, Machine, Setting};
use talas_texts::tidy;
use yew::prelude::*;

/// A limit beyond this is only that of the stored integer.
const NO_LIMIT: u32 = 1_000_000_000;

fn is_stored_only(head: Head, field: Field) -> bool {
    let all: &[Field] = match head {
        Head::Laser => &[laser::LENS, laser::NOZZLE],
        _ => &[
            plasma::MATERIAL,
            plasma::THICKNESS,
            plasma::CONSUMABLES,
            plasma::SOURCE,
            plasma::TOUCH_TORQUE,
            plasma::TORQUE_BAND,
            plasma::MARKING_OFFSET,
        ],
    };
    all.iter().any(|own| own.name == field.name)
}

/// Also one that a program has put out of range.
pub fn stored(machine: &Machine, field: Field) -> i32 {
    machine.variables.get(&field.variable).map_or(0, |value| *value as i32)
}

fn shown(machine: &Machine, field: Field) -> String {
    tidy(f64::from(stored(machine, field)) / field.scale())
}

/// A preset leaves out what is 0.
fn change(field: Field, stored: i32, plain: Option<&Machine>) -> (Setting, String) {
    let is_unset = stored == 0 && plain.is_some_and(|plain| !plain.variables.contains_key(&field.variable));
    (Setting::Variable(field.variable), if is_unset { String::new() } else { stored.to_string() })
}

fn taking(control: &Control, field: Field) -> Callback<String, crate::machine::view::Outcome> {
    let control = control.clone();
    Callback::from(move |text: String| {
        let [low, high] = [field.min, field.max].map(|end| f64::from(end) / field.scale());
        let value = number(&control.shell, &text, low..=high, field.decimals)? * field.scale();
        control.set([change(field, value.round() as i32, Machine::preset(&control.preset).as_ref())])
    })
}

/// A bare field for a number.
pub fn entry(control: &Control, field: Field, label: String, changed: bool) -> Html {
    html! { <Entry {label} value={shown(&control.machine, field)} {changed} take={taking(control, field)} /> }
}

fn text_of(machine: &Machine, fields: &[Field]) -> String {
    let bytes = fields.iter().flat_map(|field| stored(machine, *field).to_le_bytes());
    bytes.take_while(|byte| *byte != 0).map(char::from).collect()
}

fn text_entry(desk: &Desk, fields: &[Field]) -> Html {
    let (own, parts) = (desk.clone(), fields.to_vec());
    let take = Callback::from(move |text: String| {
        let room = 4 * parts.len();
        if text.len() > room || !text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            return Err(own.words.texts.with("technology.not-text", &[("count", (room as u32).into())]));
        }
        let part = |at: usize| std::array::from_fn(|i| text.as_bytes().get(4 * at + i).copied().unwrap_or(0));
        let changes = parts.iter().enumerate();
        own.control
            .set(changes.map(|(at, field)| change(*field, i32::from_le_bytes(part(at)), Some(&own.preset))))
    });
    html! {
        <Entry label={desk.words.name(fields[0])} value={text_of(&desk.control.machine, fields)} {take}
            changed={fields.iter().any(|field| desk.differs(*field))} />
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub desk: Desk,
    /// One, or those that make one setting together.
    pub fields: Vec<Field>,
}

#[component]
pub fn Row(Props { desk, fields }: &Props) -> Html {
    let (Desk { control, words, preset }, first, answer) = (desk, fields[0], use_answer());
    let shell = &control.shell;
    let names: Vec<_> = match first.unit {
        Unit::Gas => (0..GASES.len()).map(|gas| words.gas(gas)).collect(),
        Unit::Switch => shell.text("switch-choices").split(';').map(|name| name.trim().to_owned()).collect(),
        _ => Vec::new(),
    };
    let choices: Vec<_> = (0..).map(|value: u8| value.to_string()).zip(names.clone()).collect();
    let input = |&field: &Field| {
        html! {
            <div>
                if let Some(end) = words.end(field) { <span aria-hidden="true">{end}</span> }
                <Entry label={words.label(field)} value={shown(&control.machine, field)} choices={choices.clone()}
                    changed={desk.differs(field)} take={taking(control, field)} />
            </div>
        }
    };

    let mut facts = Vec::new();
    if names.is_empty() && first.max.unsigned_abs() < NO_LIMIT {
        let ends = [("min", first.min), ("max", first.max)]
            .map(|(key, end)| (key, (f64::from(end) / first.scale()).into()));
        facts.push(shell.texts.with("parameter-list.range", &ends));
    }
    if first.unit != Unit::Text {
        let default = |field: &Field| {
            names.get(stored(preset, *field) as usize).cloned().unwrap_or_else(|| shown(preset, *field))
        };
        let defaults: Vec<_> = fields.iter().map(default).collect();
        facts.push(shell.text_with("parameter-list.default", "value", defaults.join(", ")));
    }
    let changes = desk.restoring(fields.iter().copied());
    let restore = (!changes.is_empty()).then(|| {
        let (control, label) = (control.clone(), shell.text_with("parameter-list.restore", "name", words.name(first)));
        let onclick = answer.to(move || control.set(changes.clone()).map(|()| None));
        html! { <button class="button plain" aria-label={label.clone()} title={label} {onclick}>{icon(icon::RESET)}</button> }
    });
    html! {
        <li class="parameter">
            <div class="about">
                <h4>
                    <code>{format!("#{}", first.variable)}</code>{words.name(first)}<span class="hint">{words.unit(first)}</span>
                    if is_stored_only(words.head, first) {
                        <span class="chip" title={shell.text("parameter-list.stored-hint")}>{shell.text("parameter-list.stored-only")}</span>
                    }
                    if fields.iter().any(|field| control.overridden.contains(&Setting::Variable(field.variable))) {
                        <span class="chip">{shell.text("parameter-list.in-setup")}</span>
                    }
                </h4>
                <p class="hint">{words.hint(first)}{" "}<span class="bounds">{facts.join(" · ")}</span></p>
            </div>
            <div class="action">{restore}</div>
            <div class="fields side-by-side">
                if first.unit == Unit::Text { <div>{text_entry(desk, fields)}</div> } else { {for fields.iter().map(input)} }
            </div>
            {answer.view()}
        </li>
    }
}
