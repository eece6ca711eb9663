//! This tab's machines, which of them it uses, and the edits that are not stored yet.

use super::saved::{Edit, Saved};
use super::store::Records;
use crate::work::fresh_id;
use std::collections::BTreeMap;
use std::rc::Rc;
use talas_machine::Machine;

/// Each with the id of its machine.
type Edits = Vec<(String, Edit)>;

#[derive(Default)]
pub struct Shelf {
    pub machines: Vec<Rc<Saved>>,
    /// The id for each preset. Another tab's choice does not change it.
    using: BTreeMap<String, String>,
    pending: Edits,
    /// So many of them are on their way to the store.
    writing: Option<usize>,
    /// The last write was refused. It is tried again with the next edit.
    pub refused: bool,
    /// A lesson's. It stands in for the one in use of its preset, and is never stored.
    pub lent: Option<Rc<Saved>>,
}

impl Shelf {
    /// Every preset has a machine from here on, though it is stored only once it is edited.
    pub fn fill(&mut self, records: Records) {
        for preset in Machine::PRESETS {
            let sound = records.iter().filter_map(|(_, record)| record.as_ref().ok());
            let latest =
                sound.filter(|saved| saved.preset == preset).max_by(|a, b| a.chosen.total_cmp(&b.chosen));
            // Two new tabs agree on the preset's name as the id.
            let free =
                || if records.iter().any(|(id, _)| id == preset) { fresh_id() } else { preset.to_owned() };
            let saved = latest.cloned().unwrap_or_else(|| Saved::first(free(), preset));
            self.using.insert(preset.into(), saved.id.clone());
            self.machines.push(Rc::new(saved));
        }
        self.adopt(records);
    }

    /// Takes over what other tabs have done, except to a machine that is in use or has edits waiting.
    fn adopt(&mut self, records: Records) {
        let is_ours = |id: &String| {
            self.using.values().any(|own| own == id) || self.pending.iter().any(|own| own.0 == *id)
        };
        let theirs =
            records.into_iter().filter_map(|(_, record)| record.ok()).filter(|saved| !is_ours(&saved.id));
        let ours = self.machines.iter().filter(|saved| is_ours(&saved.id)).cloned();
        self.machines = ours.chain(theirs.map(Rc::new)).collect();
    }

    pub fn get(&self, id: &str) -> Option<&Rc<Saved>> {
        self.machines.iter().find(|saved| saved.id == id)
    }

    pub fn used(&self, preset: &str) -> Option<&Rc<Saved>> {
        self.lent.as_ref().filter(|lent| lent.preset == preset).or_else(|| self.get(self.using.get(preset)?))
    }

    pub fn add(&mut self, saved: Saved) -> String {
        let id = saved.id.clone();
        self.machines.push(Rc::new(saved));
        self.edit(&id, Edit::Keep);
        id
    }

    pub fn choose(&mut self, id: &str) {
        let Some(preset) = self.get(id).map(|saved| saved.preset.clone()) else { return };
        if let Some(before) = self.using.insert(preset, id.into()) {
            self.edit(&before, Edit::Keep);
        }
        self.edit(id, Edit::Choose(js_sys::Date::now()));
    }

    /// Takes over what other tabs have stored of a machine in use, under this tab's edits that wait.
    pub fn refresh(&mut self, id: &str, records: Records) {
        let stored = records.into_iter().find_map(|(key, record)| record.ok().filter(|_| key == id));
        let Some((own, mut stored)) = self.machines.iter_mut().find(|own| own.id == id).zip(stored) else {
            return;
        };
        self.pending.iter().filter(|own| own.0 == id).for_each(|(_, edit)| stored.apply(edit));
        *own = Rc::new(stored);
    }

    pub fn edit(&mut self, id: &str, edit: Edit) {
        if let Some(lent) = self.lent.as_mut().filter(|lent| lent.id == id) {
            return Rc::make_mut(lent).apply(&edit);
        }
        let Some(saved) = self.machines.iter_mut().find(|saved| saved.id == id) else { return };
        Rc::make_mut(saved).apply(&edit);
        if matches!(edit, Edit::Delete) {
            self.machines.retain(|saved| saved.id != id);
        }
        let edit = match self.pending[self.writing.unwrap_or(0)..].last_mut() {
            Some((own, last)) if own == id => last.absorb(edit),
            _ => Some(edit),
        };
        self.pending.extend(edit.map(|edit| (id.into(), edit)));
    }

    pub fn is_unsaved(&self) -> bool {
        self.pending.iter().any(|(_, edit)| edit.matters())
    }

    /// The next write, unless one is under way: the edits, and the machines that they touch.
    pub fn begin_write(&mut self) -> Option<(Edits, Vec<Saved>)> {
        if self.writing.is_some() || self.pending.is_empty() {
            return None;
        }
        self.writing = Some(self.pending.len());
        let touched = self.machines.iter().filter(|saved| self.pending.iter().any(|(id, _)| *id == saved.id));
        Some((self.pending.clone(), touched.map(|saved| Saved::clone(saved)).collect()))
    }

    /// `stored` is None if the browser refused.
    pub fn end_write(&mut self, stored: Option<Records>) {
        let written = self.writing.take().unwrap_or(0);
        self.refused = stored.is_none();
        if let Some(records) = stored {
            self.pending.drain(..written);
            self.adopt(records);
        }
    }
}
