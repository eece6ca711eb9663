//! A user's machine: a preset, and what differs from it.

use crate::{Cause, Machine, setting::LANGUAGE};
use alloc::{collections::BTreeMap, string::String, vec::Vec};
use serde::{Deserialize, Serialize};

/// Values by name, as [`Machine::set`] takes them.
pub type Settings = BTreeMap<String, String>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Changes {
    pub preset: String,
    pub settings: Settings,
    /// None for the preset's own.
    pub ladder: Option<String>,
}

impl Changes {
    /// Makes them in a machine, and tells why some do not suit it.
    pub fn apply(&self, machine: &mut Machine) -> Vec<Cause> {
        if let Some(ladder) = &self.ladder {
            machine.ladder = ladder.clone().into();
        }
        machine.adjust(&self.settings)
    }
}

impl Machine {
    /// Takes the settings that suit it, and tells why the others do not.
    pub fn adjust(&mut self, settings: &Settings) -> Vec<Cause> {
        let set = |machine: &mut Self, of_axes: bool| -> Vec<Cause> {
            let is_basic = |name: &str| {
                name.to_ascii_uppercase().starts_with("SPRM") || name.eq_ignore_ascii_case(LANGUAGE)
            };
            let chosen = settings.iter().filter(|(name, _)| is_basic(name) == of_axes);
            chosen.filter_map(|(name, value)| machine.set(name, value).err()).collect()
        };
        // Axes are sound only together, and offsets may go by their letters. The language decides what is retained.
        let mut with_axes = self.clone();
        let mut faults = set(&mut with_axes, true);
        match with_axes.validate() {
            Ok(()) => *self = with_axes,
            Err(cause) => faults.push(cause),
        }
        faults.extend(set(self, false));
        faults
    }
}
