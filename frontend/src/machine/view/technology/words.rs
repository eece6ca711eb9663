//! The names of a head's settings, which the first load leaves out.

use crate::app::{Msg, Notice};
use crate::browser;
use crate::view::use_shell;
use std::{cell::Cell, collections::BTreeMap, rc::Rc};
use talas_machine::Head;
use talas_machine::head::technology::{Field, Table, Unit, laser};
use talas_texts::{Texts, tidy};
use yew::prelude::*;

pub const GASES: [&str; 3] = ["oxygen", "nitrogen", "air"];
/// Of the fields that make one setting together: how their names end, how its name begins, and their label.
const HALVES: [(&str, &str, &str); 5] = [
    ("_FROM", "STAGE_", "from"),
    ("_TO", "STAGE_", "to"),
    ("_TIMES", "SCALE_", "times"),
    ("_OVER", "SCALE_", "over"),
    ("_REST", "", "rest"),
];

#[derive(Clone)]
pub struct Words {
    pub(super) head: Head,
    pub(super) texts: Rc<Texts>,
}

impl PartialEq for Words {
    fn eq(&self, other: &Self) -> bool {
        self.head == other.head && Rc::ptr_eq(&self.texts, &other.texts)
    }
}

/// None until they have come, and for a machine without such settings.
#[hook]
pub fn use_words(head: Option<Head>) -> Option<Words> {
    let (shell, texts) = (use_shell(), use_state(|| None::<Rc<Texts>>));
    let (head, set) = (head.filter(|head| !head.tables().is_empty()), texts.setter());
    use_effect_with((shell, head.is_some()), move |(shell, is_needed)| {
        let (shell, is_wanted) = (shell.clone(), Rc::new(Cell::new(true)));
        let wanted = is_wanted.clone();
        let fetch = async move {
            match browser::fetch_more_texts(shell.texts.language(), "-technology").await {
                _ if !wanted.get() => {}
                Ok(texts) => set.set(Some(Rc::new(texts))),
                Err(_) => shell.send(Msg::Notify(Notice::new("computer.not-fetched", ""))),
            }
        };
        is_needed.then(|| wasm_bindgen_futures::spawn_local(fetch));
        move || is_wanted.set(false)
    });
    Some(Words { head: head?, texts: (*texts).clone()? })
}

/// The name of the setting that a field is, or is one half of.
pub fn setting(field: Field) -> String {
    let half = HALVES.iter().find_map(|(end, kind, _)| Some([kind, field.name.strip_suffix(end)?].concat()));
    half.unwrap_or_else(|| field.name.into())
}

impl Words {
    pub(super) fn text(&self, key: &str) -> String {
        self.texts.get(key)
    }

    fn key(&self, field: Field) -> String {
        let head = if self.head == Head::Laser { "laser" } else { "plasma" };
        format!("{head}-{}", setting(field))
    }

    pub(super) fn name(&self, field: Field) -> String {
        self.text(&self.key(field))
    }

    pub(super) fn hint(&self, field: Field) -> String {
        self.text(&format!("{}.hint", self.key(field)))
    }

    /// Which half of its setting it is.
    pub(super) fn end(&self, field: Field) -> Option<String> {
        let (.., key) = HALVES.iter().find(|(end, ..)| field.name.ends_with(end))?;
        Some(self.text(&format!("technology.{key}")))
    }

    pub(super) fn label(&self, field: Field) -> String {
        [self.name(field)].into_iter().chain(self.end(field)).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn row(&self, table: &Table, row: u32) -> String {
        if table.name == laser::BLOCKS.name {
            return format!("P{row}");
        }
        self.texts.with(&format!("table-{}.row", table.name), &[("number", (row + 1).into())])
    }

    pub(super) fn gas(&self, number: usize) -> String {
        GASES.get(number).map_or_else(|| number.to_string(), |gas| self.text(&format!("table-gas.{gas}")))
    }

    pub(super) fn unit(&self, field: Field) -> String {
        match field.unit {
            Unit::Millimetres => "mm",
            Unit::MillimetresAMinute => return self.text("technology.speed"),
            Unit::Milliseconds => "ms",
            Unit::Watts => "W",
            Unit::Amperes => "A",
            Unit::Volts => "V",
            Unit::Bar => "bar",
            Unit::Hertz => "Hz",
            Unit::Percent => "%",
            Unit::None | Unit::Gas | Unit::Switch | Unit::Text => "",
        }
        .into()
    }

    /// By variable, each with what one of its stored integer stands for.
    pub fn names(&self) -> BTreeMap<u32, String> {
        let mut names = BTreeMap::new();
        for table in self.head.tables() {
            for (row, field) in
                (0..table.rows).flat_map(|row| table.fields.iter().map(move |own| (row, *own)))
            {
                let place = (table.rows > 1).then(|| self.row(table, row));
                let step = if field.decimals > 0 { tidy(1.0 / field.scale()) } else { String::new() };
                let unit = Some(format!("{step} {}", self.unit(field)).trim().to_owned());
                let parts =
                    place.into_iter().chain([self.label(field)]).chain(unit.filter(|own| !own.is_empty()));
                names.insert(field.in_row(row).variable, parts.collect::<Vec<_>>().join(" · "));
            }
        }
        names
    }
}
