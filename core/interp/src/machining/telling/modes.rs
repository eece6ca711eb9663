//! What a block's codes have switched, and what is in force after it.

use super::super::{Machining, lathe::FOOT, modes::Modal, motion::FeedWord, offsets::FURTHER_OFFSETS};
use super::{Sentence, Telling};
use crate::block::{Block, GWord};
use crate::code::{Code, FeedMode, Motion, OneShot, Side, spell};
use crate::variables::{ToolOffset, Zero};
use alloc::{format, string::String};
use talas_machine::{Dialect, Plane, Point, Spindle};

/// How a block found the machine.
pub struct Before {
    modes: Modal,
    tool: u16,
    pub(super) position: Point,
}

impl Machining {
    pub fn before(&self) -> Before {
        Before { modes: self.modes, tool: self.functions.tool, position: self.position }
    }

    /// The G codes that make no move, in the order written.
    pub fn tell_codes(&self, block: &Block, before: &Before, told: &mut Telling) {
        for word in &block.codes {
            self.tell_code(block, *word, before, told);
        }
        let sets = |wanted: fn(&Code) -> bool| block.codes.iter().any(|word| wanted(&word.code));
        if self.rules.turns {
            return;
        } else if block.has(b'H')
            && self.modes.length_number != before.modes.length_number
            && !sets(|code| matches!(code, Code::Length(_)))
        {
            self.tell_length(told).about("H");
        }
        if block.has(b'D') && !sets(|code| matches!(code, Code::Compensation(_))) {
            let number = self.modes.radius_number.unwrap_or(0);
            told.say("radius-number")
                .about("D")
                .number("number", number.into())
                .number("radius", self.told_radius());
        }
    }

    fn tell_code(&self, block: &Block, word: GWord, before: &Before, told: &mut Telling) {
        let (name, either) = (spell(word.tenths), |on: bool, yes, no| if on { yes } else { no });
        let sentence = match word.code {
            Code::Motion(_)
            | Code::Head(_)
            | Code::Cycle(Some(_))
            | Code::OneShot(OneShot::Canned(_) | OneShot::Dwell) => {
                return;
            }
            Code::Inches(inches) => told.say(either(inches, "inches", "millimetres")),
            Code::Incremental(steps) => told.say(either(steps, "incremental", "absolute")),
            Code::Feed(FeedMode::PerMinute) => told.say("per-minute"),
            Code::Feed(FeedMode::PerRevolution) => told.say("per-turn"),
            Code::RetractToR(to_r) => told.say(either(to_r, "back-to-r", "back-to-start")),
            Code::Surface(on) => told.say(either(on, "surface-on", "surface-off")),
            Code::Cycle(None) => told.say(either(before.modes.cycle.is_some(), "cycle-off", "cycle-not-on")),
            Code::Compensation(None) => {
                told.say(either(before.modes.side.is_some(), "side-off", "side-not-on"))
            }
            Code::Compensation(Some(_)) => {
                self.tell_side(told, either(self.rules.turns, "nose-on", "side-on"))
            }
            Code::Length(Some(_)) if !self.rules.turns => self.tell_length(told),
            Code::WorkOffset(_) => {
                let zero = self.spelled(&self.zero(Zero::Active), false, &|_| true);
                told.say("work-offset").text("code", &self.work_offset_name()).text("zero", &zero)
            }
            Code::OneShot(OneShot::SetPosition) => {
                if let Some(top) = block.get(b'S').filter(|_| self.rules.turns) {
                    told.say("top-speed").about(&name).number("rpm", top);
                }
                if block.letters & self.axis_letters == 0 {
                    return;
                }
                told.say("declared").text("at", &self.told_point(&self.position))
            }
            Code::OneShot(OneShot::LocalShift) => {
                told.say("shifted").text("shift", &self.spelled(&self.frames.local, true, &|_| true))
            }
            Code::OneShot(OneShot::Rotate)
                if let Some((plane, centre, degrees)) = self.frames.transform.rotation =>
            {
                let centre: Point = core::array::from_fn(|axis| centre.get(axis).copied().unwrap_or(0.0));
                let centre = self.spelled(&centre, false, &|axis| plane.axes()[..2].contains(&axis));
                told.say("rotated").text("centre", &centre).number("degrees", degrees)
            }
            _ => return told.sentences.push(Sentence::of_code(name)),
        };
        sentence.about(&name);
    }

    fn work_offset_name(&self) -> String {
        match self.modes.work_offset.checked_sub(FURTHER_OFFSETS) {
            Some(further) => format!("G54.1 P{}", further + 1),
            None => self.modes.code_of(14, self.motion).map(spell).unwrap_or_default(),
        }
    }

    fn tell_length<'a>(&self, told: &'a mut Telling) -> &'a mut Sentence {
        let number = self.modes.length_number;
        let length = self.whole_offset([ToolOffset::Length, ToolOffset::LengthWear], number).unwrap_or(0.0);
        let key = match self.modes.code_of(8, self.motion) {
            Some(430) => "length-added",
            Some(440) => "length-subtracted",
            _ => "length-number",
        };
        told.say(key).number("number", number.into()).number("length", self.told_length(length))
    }

    fn told_radius(&self) -> f64 {
        let of_table = |number| self.whole_offset([ToolOffset::Radius, ToolOffset::RadiusWear], number);
        let radius = match self.rules.turns {
            true => Some(self.nose().0),
            false => self
                .stated_radius
                .or(self.kerf_radius(Default::default()).ok().flatten())
                .or_else(|| of_table(self.modes.radius_number.filter(|own| *own != 0)?)),
        };
        self.told_length(radius.unwrap_or(0.0))
    }

    pub(super) fn tell_side<'a>(&self, told: &'a mut Telling, key: &'static str) -> &'a mut Sentence {
        let side = if self.modes.side == Some(Side::Left) { "left" } else { "right" };
        told.say(key).text("side", side).number("radius", self.told_radius())
    }

    /// T, S and the M codes that act before the move, or else the M codes that act after it.
    pub fn tell_functions(&self, block: &Block, before: &Before, after_move: bool, told: &mut Telling) {
        let starts = |code: u16| matches!(code, 3 | 4 | 63 | 64) && self.rules.is_own_function(code);
        if !after_move {
            self.tell_tool(block, before, told);
            let start = block.functions.iter().find(|word| starts(word.code));
            let is_limit = self.rules.turns && block.holds(Code::OneShot(OneShot::SetPosition));
            if self.cutting.is_fitted() {
                self.tell_head(block, told);
            } else if let Some(word) = start {
                self.tell_spindle(told, "spindle-on", "spindle-surface").about(&format!("M{:02}", word.code));
            } else if block.has(b'S') && !is_limit && !self.starts_live_tool(block) {
                self.tell_spindle(told, "speed", "speed-surface").about("S");
            }
        }
        for word in &block.functions {
            let own = self.rules.is_own_function(word.code);
            let is_late = own && matches!(word.code, 0..=2 | 5 | 9 | 19 | 30 | 65 | 97..=99);
            let is_told = matches!(word.code, 3 | 4)
                || self.is_heads_function(word.code)
                || (word.code == 6 && !self.rules.turns);
            if !after_move && self.is_extruders_function(word.code) {
                let key =
                    if self.modes.relative_extrusion { "extrusion-relative" } else { "extrusion-absolute" };
                told.say(key).about(&format!("M{}", word.code));
            } else if is_late == after_move && !is_told {
                told.sentences.push(Sentence::of_code(format!("M{:02}", word.code)));
            }
        }
    }

    fn tell_tool(&self, block: &Block, before: &Before, told: &mut Telling) {
        let (tool, changes) = (self.functions.tool, self.functions.tool != before.tool);
        let sentence = if self.rules.turns && block.has(b'T') {
            let key = if changes { "turret" } else { "turret-stays" };
            told.say(key).about("T").number("offset", self.modes.turning.offset.into())
        } else if changes || (block.function(6).is_some() && !self.rules.turns) {
            let radius = self.machine.tool(tool).and_then(|tool| tool.radius).unwrap_or(0.0);
            let key = if changes { "tool-change" } else { "tool-stays" };
            told.say(key).about("M06").number("diameter", self.told_length(2.0 * radius))
        } else {
            if let Some(next) = block.get(b'T') {
                told.say("tool-chosen").about("T").number("tool", next);
            }
            return;
        };
        sentence.number("tool", tool.into());
    }

    fn tell_spindle<'a>(
        &self,
        told: &'a mut Telling,
        plain: &'static str,
        surface: &'static str,
    ) -> &'a mut Sentence {
        let turn = match self.functions.turn {
            Spindle::Clockwise => "clockwise",
            Spindle::CounterClockwise => "counter",
            Spindle::Stopped | Spindle::Oriented => "stopped",
        };
        let Some(speed) = self.surface() else {
            return told.say(plain).text("turn", turn).number("rpm", self.functions.rpm.into());
        };
        told.say(surface)
            .text("turn", turn)
            .number("speed", self.rounded(speed.metres_a_minute / if self.modes.inches { FOOT } else { 1.0 }))
            .number("rpm", libm::round(speed.rpm_at(self.position[0])))
            .number("top", speed.top_rpm.into())
    }

    /// An F that no move of its block uses.
    pub(super) fn tell_idle_feed(&self, block: &Block, told: &mut Telling) {
        if block.has(b'F') && !self.is_inverse_time() && !matches!(self.motion, Motion::Thread(_)) {
            self.tell_feed_word(told, "feed-set").into_iter().for_each(|sentence| _ = sentence.about("F"));
        }
    }

    fn tell_feed_word<'a>(&self, told: &'a mut Telling, key: &'static str) -> Option<&'a mut Sentence> {
        let FeedWord::Given(feed) = self.feed else { return None };
        let per = if self.modes.feed_unit == FeedMode::PerRevolution { "turn" } else { "minute" };
        Some(told.say(key).text("per", per).number("feed", feed / self.modes.unit()))
    }

    /// The code that a block of axis words alone would move by.
    pub(super) fn motion_name(&self) -> String {
        spell(match self.modes.cycle {
            Some(cycle) => cycle as u32 * 10,
            None if self.rules.turns => self.lathe_code_of(1).unwrap_or(0),
            None => self.motion.tenths(),
        })
    }

    /// Short phrases.
    pub fn tell_modes(&self) -> Telling {
        let (mut told, modes) = (self.telling(), &self.modes);
        let is_table = self.machine.dialect == Dialect::Compact5;
        if !is_table {
            let key = match self.motion {
                _ if modes.cycle.is_some() => "holes",
                Motion::Rapid | Motion::Hop => "rapid",
                Motion::Line => "line",
                Motion::Clockwise | Motion::CounterClockwise => "arc",
                Motion::Thread(_) => "thread",
                Motion::Box(_) => "cycle",
            };
            told.say(key).about(&self.motion_name());
            told.say("zero").about(&self.work_offset_name());
        }
        told.say(if modes.inches { "inches" } else { "millimetres" });
        told.say(if modes.incremental { "incremental" } else { "absolute" });
        if !self.rules.turns && modes.plane != Plane::Xy {
            told.say("plane").text("plane", if modes.plane == Plane::Zx { "ZX" } else { "YZ" });
        }
        if self.functions.tool != 0 {
            told.say("tool").number("tool", self.functions.tool.into());
        }
        if modes.length.is_some() && !self.rules.turns {
            told.say("length").number("number", modes.length_number.into());
        }
        if modes.side.is_some() {
            self.tell_side(&mut told, "side");
        }
        if self.functions.turning_rpm() == 0 {
            told.say("stopped");
        } else {
            self.tell_spindle(&mut told, "spindle", "surface");
        }
        if !self.is_inverse_time() && self.tell_feed_word(&mut told, "feed").is_none() && !is_table {
            told.say("no-feed");
        }
        let rarer = [
            (self.functions.is_cooling(), "coolant"),
            (modes.polar, "polar"),
            (modes.scaled, "scaled"),
            (modes.rotated, "rotated"),
            (modes.mirrored, "mirrored"),
            (modes.modal_call, "modal-call"),
        ];
        rarer.into_iter().filter(|(on, _)| *on).for_each(|(_, key)| _ = told.say(key));
        told
    }
}
