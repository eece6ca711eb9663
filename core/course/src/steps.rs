//! The steps of an operating lesson. Each is a state of the machine, however the student has brought it about.

use crate::lesson::{Lesson, spoken};
use serde::Deserialize;
use std::collections::BTreeMap;
use talas_machine::signals::{Address, named};
use talas_machine::{Condition, Machine, Spindle, panel::Mode};
use talas_plc::Snapshot;
use talas_texts::Language;

const Z: usize = 2;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    en: String,
    tr: String,
    pub goal: Goal,
    /// A machine Z. The tool's height above it is shown, as a feeler gauge would tell it.
    pub gauge: Option<f64>,
}

/// All that is given must hold at one moment. A pair is a range.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Goal {
    mode: Option<Mode>,
    /// As the page names it, such as `held`.
    state: Option<String>,
    /// The E-stop is out and no alarm stands.
    clear: Option<bool>,
    homed: Option<bool>,
    at_rest: Option<bool>,
    tool: Option<u16>,
    /// Clockwise; 0 is stopped.
    rpm: Option<[f64; 2]>,
    single_block: Option<bool>,
    feed_override: Option<u8>,
    line: Option<[f64; 2]>,
    /// Where the axes really are, from home.
    x: Option<[f64; 2]>,
    y: Option<[f64; 2]>,
    z: Option<[f64; 2]>,
    g54_z: Option<[f64; 2]>,
    /// The control runs another ladder than the preset's.
    own_ladder: Option<bool>,
    /// Bits and words of the PLC by name, with nothing forced.
    signals: BTreeMap<String, u16>,
}

/// The machine at one moment.
pub struct Sight<'a> {
    pub machine: &'a Machine,
    pub condition: &'a Condition,
    pub state: &'a str,
    pub tool: u16,
    pub spindle: (Spindle, u32),
    /// 0 outside the program.
    pub line: u32,
    pub plc: Option<&'a Snapshot>,
}

impl Step {
    pub fn text(&self, language: Language) -> &str {
        spoken(language, &self.en, &self.tr)
    }

    pub fn gap(&self, condition: &Condition) -> Option<f64> {
        Some(condition.real[Z] - self.gauge?)
    }
}

impl Goal {
    fn is_met(&self, sight: &Sight) -> bool {
        let (condition, switches) = (sight.condition, &sight.condition.switches);
        let rpm = match sight.spindle {
            (Spindle::Clockwise, rpm) => f64::from(rpm),
            (Spindle::CounterClockwise, rpm) => -f64::from(rpm),
            _ => 0.0,
        };
        let homed = (0..sight.machine.axes().len())
            .all(|axis| sight.machine.is_virtual(axis) || condition.homed >> axis & 1 == 1);
        let flags = [
            (self.clear, !switches.emergency && condition.alarms.is_empty()),
            (self.homed, homed),
            (self.at_rest, condition.at_rest),
            (self.single_block, switches.single_block),
        ];
        let ranges = [
            (self.rpm, rpm),
            (self.line, sight.line.into()),
            (self.x, condition.real[0]),
            (self.y, condition.real[1]),
            (self.z, condition.real[Z]),
            (self.g54_z, sight.machine.work_offsets[0][Z]),
        ];
        flags.iter().all(|(wanted, is)| wanted.is_none_or(|wanted| wanted == *is))
            && ranges.iter().all(|(range, is)| range.is_none_or(|[low, high]| (low..=high).contains(is)))
            && self.mode.is_none_or(|mode| mode == switches.mode)
            && self.state.as_ref().is_none_or(|state| state == sight.state)
            && self.tool.is_none_or(|tool| tool == sight.tool)
            && self.feed_override.is_none_or(|feed| feed == switches.overrides.feed)
            && self.own_ladder.is_none_or(|wanted| wanted == has_own_ladder(sight.machine))
            && self.signals.iter().all(|(name, value)| signal(sight.plc, name) == Some(*value))
    }
}

fn has_own_ladder(machine: &Machine) -> bool {
    Machine::PRESETS.into_iter().filter_map(Machine::preset).all(|preset| preset.ladder != machine.ladder)
}

fn signal(plc: Option<&Snapshot>, name: &str) -> Option<u16> {
    let plc = plc.filter(|plc| plc.forces().next().is_none())?;
    match named().find(|(own, _)| own == name)?.1 {
        Address::Bit(bit) => Some(plc.bit(bit).into()),
        Address::Word(word) | Address::Double(word) => Some(plc.word(word)),
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checklist {
    /// The count of steps.
    pub done: usize,
    /// After one, the lesson has to be begun again.
    pub mishap: Option<usize>,
}

impl Checklist {
    /// Steps count only in their order.
    pub fn watch(&mut self, lesson: &Lesson, sight: &Sight) {
        if self.mishap.is_some() || self.is_done(lesson) {
            return;
        }
        self.mishap = lesson.mishaps.iter().position(|mishap| mishap.goal.is_met(sight));
        if self.mishap.is_none() {
            self.done += lesson.steps[self.done..].iter().take_while(|step| step.goal.is_met(sight)).count();
        }
    }

    pub fn is_done(&self, lesson: &Lesson) -> bool {
        self.done == lesson.steps.len()
    }
}
