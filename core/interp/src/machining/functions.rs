//! M, S and T. What starts something acts before the block's motion, and what stops something after it.

use super::{Machining, ladder::Known};
use crate::block::{Block, bit};
use crate::{Result, code::Code, dialect::Macros};
use alloc::format;
use talas_machine::parameters::{CLOCKWISE_CODE, COUNTER_CLOCKWISE_CODE, POWER_UP_RPM, SPINDLE_STOP_CODE};
use talas_machine::{Alarm, Cause, Dialect, Event, Machine, Place, Spindle, Strobe, Tool};

const MAX_TOOL: u16 = 9999;
const MAX_RPM: f64 = 99_999.0;
/// Codes of which a block can hold only one.
const RIVALS: [&[u16]; 4] = [&[3, 4, 5, 19], &[2, 30, 97, 98, 99], &[7, 9], &[8, 9]];

/// Where the program goes after a block.
pub enum Flow {
    Next,
    Call,
    Return,
    End,
}

#[derive(Default)]
pub struct Functions {
    pub turn: Spindle,
    /// The last S, which a stopped spindle keeps.
    pub rpm: u32,
    /// That of an orientation, as in [`Strobe::angle`].
    pub angle: u16,
    /// This reading has given one, so it knows what the spindle has.
    has_s: bool,
    /// The last spindle event, so that none is sent twice.
    sent: (Spindle, u32),
    mist: bool,
    flood: bool,
    selected_tool: Option<u16>,
    /// The one in the spindle.
    pub tool: u16,
    /// A Pulser3's tool change program is running, with the tool that it was called for until it takes one.
    changing: Option<Option<u16>>,
    ladder: Known,
}

impl Functions {
    pub fn new(machine: &Machine, macros: Macros) -> Self {
        // A Fanuc program that starts the spindle with no S has a fault, whatever PRM340 gives the panel's keys.
        let rpm = if macros == Macros::Pulser3 { machine.parameters.get(POWER_UP_RPM) as u32 } else { 0 };
        Self {
            rpm,
            tool: machine.tool_in_spindle,
            ladder: Known::in_ladder(&machine.ladder),
            ..Self::default()
        }
    }

    pub fn inherit(&mut self, earlier: &Self) {
        (self.rpm, self.selected_tool) = (earlier.rpm, earlier.selected_tool);
    }

    pub fn is_cooling(&self) -> bool {
        self.mist || self.flood
    }

    pub fn turning_rpm(&self) -> u32 {
        if matches!(self.turn, Spindle::Clockwise | Spindle::CounterClockwise) { self.rpm } else { 0 }
    }
}

impl Machining {
    /// It turns like this already.
    pub fn find_spindle(&mut self, turn: Spindle) {
        self.functions.turn = turn;
    }

    pub fn functions_before_motion(&mut self, block: &Block) -> Result {
        refuse_rivals(block)?;
        let place = block.place;
        // The words share a strobe with the block's first M code, and each further code has its own.
        let mut words = self.function_words(block)?;
        if let Some(number) = words.t.take_if(|_| self.rules.turns) {
            self.take_tool(Place { column: block.column(b'T'), ..place }, number, Strobe::default())?;
        }
        let mut with = |code: u16| Strobe { m: Some(code), ..core::mem::take(&mut words) };

        // The program's M codes work a magazine that is not simulated, so its T words tell what it has done.
        let by_code = block.function(6).is_some();
        if !self.rules.turns && (by_code || (self.functions.changing.is_some() && block.has(b'T'))) {
            self.functions.changing = self.functions.changing.map(|_| None);
            match self.functions.selected_tool {
                Some(number) => {
                    let strobe = Strobe { m: by_code.then_some(6), ..with(6) };
                    self.take_tool(Place { column: block.column(b'T'), ..place }, number, strobe)?;
                }
                None => self.output.warn(block.fault(b'M', Cause::NoToolSelected)),
            }
        }
        // A Fanuc lathe's M63 and M64 start the coolant too.
        let mut starts = [3, 4, 63, 64]
            .into_iter()
            .zip([Spindle::Clockwise, Spindle::CounterClockwise].into_iter().cycle());
        let start = starts.find(|(code, _)| {
            block.function(*code).is_some()
                && self.rules.is_own_function(*code)
                && !self.is_heads_function(*code)
        });
        self.note_spindle(place, start.map_or(self.functions.turn, |(_, turn)| turn))?;
        if let Some((code, _)) = start {
            self.event(place, Event::Strobe(Strobe { s: Some(self.functions.rpm), ..with(code) }))?;
        }
        let mist = self.functions.mist || block.function(7).is_some();
        let flood = block.function(8).is_some() || start.is_some_and(|(code, _)| code > 4);
        self.note_coolant(place, mist, self.functions.flood || flood)?;

        for word in &block.functions {
            match word.code {
                7 | 8 => {}
                code if self.is_extruders_function(code) => continue,
                code if self.rules.is_own_function(code) || self.is_heads_function(code) => continue,
                code => {
                    if !self.rules.machine_functions.contains(&code)
                        && !self.functions.ladder.m_codes.contains(&code)
                        && !self.is_implement(code)
                    {
                        self.output.warn(block.fault_at(word.column, Cause::UnknownMCode { code }));
                    }
                    self.event(place, Event::Auxiliary { code })?;
                }
            }
            self.event(place, Event::Strobe(with(word.code)))?;
        }
        if words == Strobe::default() { Ok(()) } else { self.event(place, Event::Strobe(words)) }
    }

    fn function_words(&mut self, block: &Block) -> Result<Strobe> {
        let t = match self.rules.turns {
            true => self.turret_word(block)?.and_then(|(tool, _)| tool),
            false => {
                block.whole(b'T', MAX_TOOL.into(), Cause::ToolRange { max: MAX_TOOL })?.map(|t| t as u16)
            }
        };
        self.functions.selected_tool = t.or(self.functions.selected_tool);
        let speed = |letter: u8| match block.get(letter) {
            Some(rpm @ 0.0..=MAX_RPM) => Ok(Some(libm::round(rpm) as u32)),
            Some(..0.0) => Err(block.fault(letter, Cause::NegativeValue { letter: letter.into() })),
            Some(_) => Err(block.fault(letter, Cause::NumberRange { letter: letter.into() })),
            None => Ok(None),
        };
        let s = speed(b'S')?;
        let live = s.filter(|_| self.starts_live_tool(block));
        let s = if live.is_some() || self.cutting.is_fitted() {
            None
        } else if self.rules.turns {
            self.asked_rpm(block, s)
        } else {
            s
        };
        // An S that changes nothing would only bring the axes to rest.
        let had_s = self.functions.has_s;
        self.functions.has_s |= s.is_some();
        let is_new = s != Some(self.functions.rpm)
            || !had_s
            || self.functions.turning_rpm() == 0
            || block.holds(Code::Surface(false));
        self.functions.rpm = s.unwrap_or(self.functions.rpm);
        let mut words = Strobe { s: s.filter(|_| is_new), t, p: live, ..Strobe::default() };
        if self.has_second_speed(block) {
            words.p = speed(b'P')?;
        }
        if self.has_b_code(block) {
            words.b =
                block.whole(b'B', u16::MAX.into(), Cause::NumberRange { letter: 'B' })?.map(|b| b as u16);
        }
        Ok(words)
    }

    /// With no B axis, B is for the ladder. If that does not read it, it is an angle that would be lost.
    pub(super) fn has_b_code(&self, block: &Block) -> bool {
        self.functions.ladder.reads_b && block.letters & !self.axis_letters & bit(b'B') != 0
    }

    /// A Pulser3's M13 and M14 take the second spindle's speed in P.
    pub(super) fn has_second_speed(&self, block: &Block) -> bool {
        let starts = block.function(13).or(block.function(14)).is_some();
        starts
            && self.rules.macros == Macros::Pulser3
            && !super::p_is_taken(block)
            && self.modes.cycle.is_none()
    }

    pub fn functions_after_motion(&mut self, block: &Block) -> Result<Flow> {
        let mut flow = Flow::Next;
        for word in &block.functions {
            match word.code {
                code if self.is_heads_function(code) => continue,
                5 => self.note_spindle(block.place, Spindle::Stopped)?,
                19 => self.note_spindle(block.place, Spindle::Oriented)?,
                9 => self.note_coolant(block.place, false, false)?,
                65 if self.rules.is_own_function(65) => {
                    self.note_spindle(block.place, Spindle::Stopped)?;
                    self.note_coolant(block.place, false, false)?;
                    self.event(block.place, Event::Strobe(Strobe::of(65)))?;
                }
                2 | 30 => flow = Flow::End,
                97 | 98 if self.calls(block) => flow = Flow::Call,
                99 => flow = Flow::Return,
                _ => {}
            }
            if matches!(word.code, 2 | 5 | 9 | 19) {
                let angle = if word.code == 19 { self.functions.angle } else { 0 };
                self.event(block.place, Event::Strobe(Strobe { angle, ..Strobe::of(word.code) }))?;
            }
        }
        if let Some(stop) = block.function(0).or(block.function(1)) {
            // A Fanuc lathe's M00 lets the operator at the chuck.
            let Functions { turn, mist, flood, .. } = self.functions;
            let pauses = stop.code == 0 && self.machine.dialect == Dialect::FanucLathe;
            if pauses {
                self.turn_spindle(block.place, Spindle::Stopped)?;
                self.switch_coolant(block.place, false, false)?;
            }
            self.event(block.place, Event::Stop { optional: stop.code == 1 })?;
            if pauses {
                self.turn_spindle(block.place, turn)?;
                self.switch_coolant(block.place, mist, flood)?;
            }
        }
        Ok(flow)
    }

    /// The tool that makes the block's move, which follows any M06 in it.
    pub(super) fn working_tool(&self, block: &Block) -> u16 {
        let selected = block.get(b'T').map(|number| number as u16).or(self.functions.selected_tool);
        selected.filter(|_| block.function(6).is_some()).unwrap_or(self.functions.tool)
    }

    /// M98, or M97 where the dialect has it.
    pub fn calls(&self, block: &Block) -> bool {
        block
            .functions
            .iter()
            .any(|word| matches!(word.code, 97 | 98) && self.rules.is_own_function(word.code))
    }

    pub(super) fn begin_tool_change(&mut self, block: &Block) -> Result {
        let number = block.whole(b'T', MAX_TOOL.into(), Cause::ToolRange { max: MAX_TOOL })?;
        // An M06 in the change program needs no T of its own.
        self.functions.selected_tool = number.map(|number| number as u16).or(self.functions.selected_tool);
        self.functions.changing = Some(self.functions.selected_tool);
        Ok(())
    }

    /// A change program with no T word of its own is taken to have fetched the tool that it was asked for.
    pub fn finish_tool_change(&mut self, call: Place) -> Result {
        let Some(number) = self.functions.changing.take().flatten() else { return Ok(()) };
        self.functions.selected_tool = Some(number);
        self.take_tool(call, number, Strobe::default())
    }

    /// On a mill a change stops the spindle, and leaves it stopped.
    pub(super) fn take_tool(&mut self, place: Place, number: u16, strobe: Strobe) -> Result {
        let changes_tool = number != self.functions.tool;
        if changes_tool {
            let is_stated = |tool: &Tool| tool.radius.is_some() || tool.turning.insert.is_some();
            if number != 0 && self.machine.head.is_none() && !self.machine.tool(number).is_some_and(is_stated)
            {
                let cause = if self.rules.turns {
                    Cause::UnknownInsert { number }
                } else {
                    Cause::UnknownTool { number }
                };
                self.output.warn(Alarm { cause, place });
            }
            if !self.rules.turns {
                self.turn_spindle(place, Spindle::Stopped)?;
            }
            self.functions.tool = number;
            self.event(place, Event::Tool { number })?;
        }
        self.event(place, Event::Strobe(Strobe { t: Some(number), changes_tool, ..strobe }))
    }

    /// As a cycle does it, with no M code of the program's.
    pub fn turn_spindle(&mut self, place: Place, turn: Spindle) -> Result {
        let before = self.functions.sent;
        self.note_spindle(place, turn)?;
        if self.functions.sent == before {
            return Ok(());
        }
        self.event(place, Event::Strobe(spindle_strobe(&self.machine, turn, self.functions.rpm)))
    }

    pub(super) fn note_spindle(&mut self, place: Place, turn: Spindle) -> Result {
        self.functions.turn = turn;
        let rpm = self.functions.turning_rpm();
        if core::mem::replace(&mut self.functions.sent, (turn, rpm)) == (turn, rpm) {
            return Ok(());
        }
        self.event(place, Event::Spindle { turn, rpm })
    }

    /// With no M code of the program's.
    fn switch_coolant(&mut self, place: Place, mist: bool, flood: bool) -> Result {
        if (self.functions.mist, self.functions.flood) == (mist, flood) {
            return Ok(());
        }
        self.note_coolant(place, mist, flood)?;
        let mut codes =
            [(7, mist), (8, flood), (9, !mist && !flood)].into_iter().filter(|(_, is_due)| *is_due);
        codes.try_for_each(|(code, _)| self.event(place, Event::Strobe(Strobe::of(code))))
    }

    fn note_coolant(&mut self, place: Place, mist: bool, flood: bool) -> Result {
        if (self.functions.mist, self.functions.flood) == (mist, flood) {
            return Ok(());
        }
        (self.functions.mist, self.functions.flood) = (mist, flood);
        self.event(place, Event::Coolant { mist, flood })
    }
}

/// What the control itself asks of the ladder for the spindle, with the codes of PRM403 to PRM405.
pub fn spindle_strobe(machine: &Machine, turn: Spindle, rpm: u32) -> Strobe {
    let (code, s) = match turn {
        Spindle::Clockwise => (CLOCKWISE_CODE, Some(rpm)),
        Spindle::CounterClockwise => (COUNTER_CLOCKWISE_CODE, Some(rpm)),
        Spindle::Stopped => (SPINDLE_STOP_CODE, None),
        Spindle::Oriented => return Strobe { orients: true, ..Strobe::default() },
    };
    Strobe { m: machine.parameters.stored(code, 0).try_into().ok(), s, ..Strobe::default() }
}

fn refuse_rivals(block: &Block) -> Result {
    for rivals in RIVALS {
        let mut present = block.functions.iter().filter(|word| rivals.contains(&word.code));
        if let Some(first) = present.next()
            && let Some(second) = present.find(|word| word.code != first.code)
        {
            let [first_name, second_name] = [first, second].map(|word| format!("M{:02}", word.code));
            return Err(
                block.fault_at(second.column, Cause::CodesClash { first: first_name, second: second_name })
            );
        }
    }
    Ok(())
}
