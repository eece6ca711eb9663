use crate::recorder::Recorder;
use crate::{Blank, ProbingInterpreter, Scene, Summary, Toolpath};
use std::collections::BTreeSet;
use talas_interp::{Library, Program, Step};
use talas_machine::{Action, Alarm, Event, Machine, Move, TipFrame};
use talas_planner::Stopwatch;

/// The interpreter says that it is busy after a run of blocks that did nothing.
const BUSY_EFFORT: u32 = 20;
/// Few long programs have fewer bytes than this for each move.
const SHORT_BLOCK: usize = 16;

/// One pass through a program.
pub struct Preview {
    machine: Machine,
    interpreter: ProbingInterpreter,
    stopwatch: Stopwatch,
    summary: Summary,
    recorder: Option<Recorder>,
    tool: u16,
    frame: TipFrame,
    listed_tools: BTreeSet<u16>,
    last_file: u16,
    done: bool,
}

impl Preview {
    /// Yields only the summary, in memory that does not grow with the program.
    pub fn new(machine: &Machine, program: Program, library: Box<dyn Library>) -> Self {
        Self {
            machine: machine.clone(),
            interpreter: ProbingInterpreter::new(machine, program, library, Scene::new(machine, None)),
            stopwatch: Stopwatch::new(machine),
            summary: Summary::default(),
            recorder: None,
            tool: machine.tool_in_spindle,
            frame: machine.tip_frame(machine.tool_in_spindle),
            listed_tools: BTreeSet::new(),
            last_file: 0,
            done: false,
        }
    }

    /// Also records the path, and ends with an alarm if that passes [`crate::MAX_POINTS`].
    pub fn with_toolpath(machine: &Machine, program: Program, library: Box<dyn Library>) -> Self {
        let recorder = Recorder::new(machine, program.text.len() / SHORT_BLOCK);
        Self { recorder: Some(recorder), ..Self::new(machine, program, library) }
    }

    /// The user's stock, for probing moves to touch. Give it before the first [`Self::advance`].
    pub fn with_stock(mut self, stock: Option<Blank>) -> Self {
        self.interpreter.set_stock(stock);
        self
    }

    /// Has it keep [`Self::codes_used`].
    pub fn with_codes(mut self) -> Self {
        self.interpreter.tally_codes();
        self
    }

    /// The G and M codes carried out so far, each with the place of its first use.
    pub fn codes_used(&self) -> Vec<(String, talas_machine::Place)> {
        self.interpreter.codes_used()
    }

    /// Works through about `budget` moves. True once the program has reached its end or an alarm.
    pub fn advance(&mut self, mut budget: u32) -> bool {
        while !self.done && budget > 0 {
            let mut effort = 1;
            match self.interpreter.step() {
                Step::Action(action) => {
                    let recorded = self.recorder.as_mut().map(|recorder| {
                        let probing =
                            matches!(&action, Action::Move(next) if self.interpreter.is_probing(next));
                        recorder.record(&action, &self.frame, probing)
                    });
                    match recorded.unwrap_or(Ok(0)) {
                        Ok(points) => {
                            effort += points / 16;
                            self.act(&action);
                        }
                        Err(alarm) => self.stop(Some(alarm)),
                    }
                }
                Step::Warning(warning) => {
                    self.last_file = self.last_file.max(warning.place.file);
                    self.summary.warn(warning);
                }
                Step::Busy => effort = BUSY_EFFORT,
                Step::Alarm(alarm) => self.stop(Some(alarm)),
                Step::End => self.stop(None),
            }
            budget = budget.saturating_sub(effort).saturating_sub(self.interpreter.take_effort());
        }
        self.done
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        if self.done { 1.0 } else { self.interpreter.progress() }
    }

    /// Copies the retained variables and work offsets, as they stand after what has been read.
    pub fn retain(&self, machine: &mut Machine) {
        self.interpreter.retain(machine);
    }

    /// What has been read so far. The path is empty unless it was asked for.
    pub fn finish(mut self) -> (Summary, Toolpath) {
        self.rest();
        self.summary.close();
        let name = |file| self.interpreter.file_name(file).to_string();
        self.summary.files = (0..=self.last_file).map(name).collect();
        let mut path = self.recorder.map(Recorder::finish).unwrap_or_default();
        if path.lathe.is_some() {
            self.interpreter.retain(&mut self.machine);
            path.tool_offsets = self.machine.tool_offsets.into_iter().collect();
        }
        (self.summary, Toolpath { declared: self.interpreter.declared_blank(), ..path })
    }

    fn act(&mut self, action: &Action) {
        match *action {
            Action::Move(ref next) => self.travel(next),
            Action::Event(place, event) => {
                self.last_file = self.last_file.max(place.file);
                self.rest();
                match event {
                    Event::Dwell { milliseconds } => self.summary.seconds += f64::from(milliseconds) / 1000.0,
                    Event::Tool { number } => {
                        (self.tool, self.frame) = (number, self.machine.tip_frame(number));
                        if number != 0 {
                            self.list_tool();
                        }
                    }
                    _ => {}
                }
            }
            Action::Modes(ref modes) => self.stopwatch.set_surface(modes.surface),
        }
    }

    fn travel(&mut self, next: &Move) {
        self.last_file = self.last_file.max(next.place.file);
        if self.summary.tools.last() != Some(&self.tool)
            && self.tool == self.machine.tool_in_spindle
            && next.feed.is_some()
        {
            self.list_tool();
        }
        self.summary.count(next, &self.frame);
        self.stopwatch.push(next);
        self.time_moves();
    }

    fn list_tool(&mut self) {
        if self.listed_tools.insert(self.tool) {
            self.summary.tools.push(self.tool);
        }
    }

    fn rest(&mut self) {
        self.stopwatch.rest();
        self.time_moves();
    }

    fn time_moves(&mut self) {
        while let Some(seconds) = self.stopwatch.next_move() {
            self.summary.seconds += seconds;
            if let Some(recorder) = &mut self.recorder {
                recorder.time_move(self.summary.seconds);
            }
        }
    }

    fn stop(&mut self, alarm: Option<Alarm>) {
        self.last_file = self.last_file.max(alarm.as_ref().map_or(0, |alarm| alarm.place.file));
        self.summary.alarm = alarm;
        self.done = true;
    }
}
