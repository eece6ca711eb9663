//! The technology tables of a laser or a plasma table.

mod calibration;
mod fields;
mod words;

pub use fields::entry;
pub use words::use_words;

use super::entry::Entry;
use super::{Control, use_answer};
use crate::view::icon::{self, icon};
use fields::Row;
use std::rc::Rc;
use talas_machine::head::technology::{Field, Table, laser};
use talas_machine::setting::LANGUAGES;
use talas_machine::{Head, Machine, Setting};
use talas_texts::tidy;
use words::Words;
use yew::prelude::*;

/// Each field is in the last group that has a part of its name.
const GROUPS: [(&str, &[&str]); 10] = [
    ("", &[""]),
    ("lead-in", &["LEAD_"]),
    ("corners", &["CORNER_"]),
    ("sensing", &["TOUCH_", "FAR_", "SENSING_", "TORQUE_", "SWITCH_"]),
    ("arc", &["ARC_", "VOLTAGE_", "START_"]),
    ("loop", &["GAIN_", "OUTPUT_", "FOLLOW_", "LOCK_"]),
    ("gas", &["GAS_WARNING", "GAS_ALARM"]),
    ("converters", &["_IN_TIMES", "_IN_OVER", "_OUT_TIMES", "_OUT_OVER", "PRESSURE_SHIFT"]),
    ("marking", &["MARK", "POINTER_"]),
    ("notes", &["LENS", "NOZZLE", "MATERIAL", "THICKNESS", "CONSUMABLES", "SOURCE"]),
];

/// What every part of the page needs.
#[derive(Clone, PartialEq)]
pub struct Desk {
    control: Control,
    words: Words,
    preset: Rc<Machine>,
}

impl Desk {
    fn value(&self, field: Field) -> f64 {
        fields::stored(&self.control.machine, field) as f64 / field.scale()
    }

    fn differs(&self, field: Field) -> bool {
        fields::stored(&self.control.machine, field) != fields::stored(&self.preset, field)
    }

    /// The changes that put these back to the preset's values.
    fn restoring(&self, all: impl IntoIterator<Item = Field>) -> Vec<(Setting, String)> {
        let changed = all.into_iter().filter(|field| self.differs(*field));
        changed
            .map(|field| Setting::Variable(field.variable))
            .map(|own| (own, self.preset.get(own)))
            .collect()
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub control: Control,
    pub head: Head,
    /// What the height sensor reads now.
    pub counts: Option<u16>,
}

#[component]
pub fn Technology(Props { control, head, counts }: &Props) -> Html {
    let (words, answer) = (use_words(Some(*head)), use_answer());
    let preset = use_memo(control.preset.clone(), |name| Machine::preset(name).map(Rc::new));
    let chosen = use_state_eq(|| (0, None::<u32>));
    let (Some(words), Some(preset)) = (words, (*preset).clone()) else { return Html::default() };
    let desk = Desk { control: control.clone(), words: words.clone(), preset };
    let (at, table) = (chosen.0, head.tables()[chosen.0]);
    let is = |other: &Table| table.name == other.name;
    let in_force = desk.value(laser::BLOCK) as u32;
    let row = chosen.1.unwrap_or(if is(&laser::BLOCKS) { in_force.min(table.rows - 1) } else { 0 });

    let tabs = head.tables().iter().enumerate().map(|(index, own)| {
        let choose = chosen.setter();
        html! {
            <button aria-pressed={(index == at).to_string()} onclick={move |_| choose.set((index, None))}>
                {words.text(&format!("table-{}", own.name))}
            </button>
        }
    });
    let tiles = (0..table.rows).map(|own| {
        let (choose, of) = (chosen.setter(), |field: Field| tidy(desk.value(field.in_row(own))));
        let (lines, tag) = if is(&laser::BLOCKS) {
            let gas = words.gas(desk.value(laser::GAS.in_row(own)) as usize);
            let speed = format!("{} {}", of(laser::SPEED), words.unit(laser::SPEED));
            ([format!("{} W · {gas}", of(laser::POWER)), speed], (own == in_force).then_some("technology.chosen"))
        } else {
            let heights = format!("{}–{} mm", of(laser::HEIGHT_FROM), of(laser::HEIGHT_TO));
            let is_used = f64::from(own) < desk.value(laser::STAGE_COUNT);
            ([format!("{} ms", of(laser::STAGE_TIME)), heights], is_used.then_some("technology.used"))
        };
        let changed = table.fields.iter().any(|field| desk.differs(field.in_row(own)));
        html! {
            <button aria-pressed={(own == row).to_string()} class={changed.then_some("changed")}
                onclick={move |_| choose.set((at, Some(own)))}>
                <b>{words.row(table, own)}{tag.map(|key| html! { <span class="tag">{words.text(key)}</span> })}</b>
                {for lines.map(|line| html! { <small>{line}</small> })}
            </button>
        }
    });

    let rows = if is(&laser::CALIBRATION) { 0..table.rows } else { row..row + 1 };
    let shown = rows.flat_map(|row| table.fields.iter().map(move |field| field.in_row(row)));
    let (changes, own) = (desk.restoring(shown), control.clone());
    let is_plain = changes.is_empty();
    let restore = answer.to(move || own.set(changes.clone()).map(|()| None));
    let single =
        |field: Field| html! { <ul class="entries"><Row desk={desk.clone()} fields={vec![field]} /></ul> };
    html! {
        <>
            <div class="row finder">
                <div class="segments" role="group" aria-label={words.text("technology")}>{for tabs}</div>
                <button class="button last" disabled={is_plain} onclick={restore}>{icon(icon::RESET)}{words.text("technology.restore")}</button>
            </div>
            {answer.view()}
            <p class="hint">{words.text(&format!("table-{}.hint", table.name))}</p>
            if is(&laser::CALIBRATION) {
                {single(laser::POINT_COUNT)}
                <calibration::Calibration desk={desk.clone()} counts={*counts} />
            } else {
                if is(&laser::STAGES) { {single(laser::STAGE_COUNT)} }
                if table.rows > 1 {
                    <div class="table-rows" role="group" aria-label={words.text(&format!("table-{}", table.name))}>{for tiles}</div>
                } else if at > 0 {
                    {language(&desk)}
                }
                {groups(&desk, table, row)}
            }
        </>
    }
}

fn groups(desk: &Desk, table: &Table, row: u32) -> Html {
    let group_of = |field: &Field| {
        GROUPS.iter().rposition(|(_, parts)| parts.iter().any(|part| field.name.contains(part)))
    };
    // These two stand above the tables that they count.
    let listed =
        table.fields.iter().filter(|field| ![laser::STAGE_COUNT, laser::POINT_COUNT].contains(field));
    let sections = GROUPS.iter().enumerate().filter_map(|(at, (key, _))| {
        let own = listed.clone().filter(|field| group_of(field) == Some(at));
        let own: Vec<_> = own.map(|field| field.in_row(row)).collect();
        let rows = own.chunk_by(|one, next| words::setting(*one) == words::setting(*next));
        let rows = rows.map(|own| html! { <Row key={own[0].variable} desk={desk.clone()} fields={own.to_vec()} /> });
        (!own.is_empty()).then(|| {
            html! {
                <section>
                    if !key.is_empty() { <h3 class="caption">{desk.words.text(&format!("technology.{key}"))}</h3> }
                    <ul class="entries">{for rows}</ul>
                </section>
            }
        })
    });
    sections.collect()
}

fn language(Desk { control, words, preset }: &Desk) -> Html {
    let (label, own) = (words.text("table-language"), control.clone());
    let choices = LANGUAGES.map(|name| (name.to_owned(), words.text(&format!("table-language.{name}"))));
    html! {
        <div class="parameter">
            <div class="about"><h4>{label.clone()}</h4><p class="hint">{words.text("table-language.hint")}</p></div>
            <div class="action" />
            <div class="fields">
                <Entry {label} value={control.machine.get(Setting::Language)} choices={choices.to_vec()}
                    changed={control.machine.dialect != preset.dialect}
                    take={Callback::from(move |name: String| own.set([(Setting::Language, name)]))} />
            </div>
        </div>
    }
}
