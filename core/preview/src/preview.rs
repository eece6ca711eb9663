use crate::clock::Clock;
use crate::head_time::HeadTime;
use crate::recorder::Recorder;
use crate::{Blank, MAX_POINTS, ProbingInterpreter, Scene, Summary, Toolpath};
use std::collections::BTreeSet;
use talas_interp::{Library, Program, Step};
use talas_machine::head::Order;
use talas_machine::{Action, Alarm, Event, Machine, Move, PEN_STROKE_MILLISECONDS, TipFrame};

/// The interpreter says that it is busy after a run of blocks that did nothing.
const BUSY_EFFORT: u32 = 20;
/// Few long programs have fewer bytes than this for each move.
const SHORT_BLOCK: usize = 16;
/// The reading's share of the work, when the timing follows it.
const READING_SHARE: f64 = 0.7;

/// One pass through a program.
pub struct Preview {
    machine: Machine,
    interpreter: ProbingInterpreter,
    clock: Clock,
    head: Option<HeadTime>,
    summary: Summary,
    recorder: Option<Recorder>,
    tool: u16,
    frame: TipFrame,
    followers: u8,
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
            clock: Clock::new(machine),
            head: HeadTime::new(machine),
            summary: Summary::default(),
            recorder: None,
            tool: machine.tool_in_spindle,
            followers: machine.followers(),
            frame: machine.tip_frame(machine.tool_in_spindle),
            listed_tools: BTreeSet::new(),
            last_file: 0,
            done: false,
        }
    }

    /// Also records the path, and ends with an alarm if that passes [`MAX_POINTS`].
    pub fn with_toolpath(machine: &Machine, program: Program, library: Box<dyn Library>) -> Self {
        // Room is set aside, which spares a long path being copied as it grows.
        let moves = (program.text.len() / SHORT_BLOCK).min(MAX_POINTS as usize);
        let mut preview =
            Self { recorder: Some(Recorder::new(machine, moves)), ..Self::new(machine, program, library) };
        preview.clock.end_times = Some(Vec::with_capacity(moves));
        preview
    }

    /// Times the moves after they are read, as far as memory allows: see [`Self::untimed_path`].
    pub fn path_first(mut self) -> Self {
        self.clock.may_wait = true;
        self
    }

    /// The whole path, while its times and those of the summary are still to come.
    pub fn untimed_path(&self) -> Option<(&Summary, &Toolpath)> {
        self.recorder
            .as_ref()
            .filter(|_| self.done && self.clock.is_behind())
            .map(|recorder| (&self.summary, recorder.path()))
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
        while self.done && self.clock.is_behind() && budget > 0 {
            budget = budget.saturating_sub(self.clock.catch_up());
        }
        while !self.done && budget > 0 {
            let mut effort = 1;
            match self.interpreter.step() {
                Step::Action(action) => {
                    effort += self.take(&action);
                    if let Some(wait) = self.head.as_mut().and_then(|head| head.follow(&action)) {
                        self.take(&wait);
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
        self.done && !self.clock.is_behind()
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        let read = if self.done { 1.0 } else { self.interpreter.progress() };
        match &self.clock.end_times {
            Some(times) if self.clock.may_wait => {
                let timed = read * times.len() as f64 / self.summary.moves.max(1) as f64;
                READING_SHARE * read + (1.0 - READING_SHARE) * timed
            }
            _ => read,
        }
    }

    /// Copies the retained variables and work offsets, as they stand after what has been read.
    pub fn retain(&self, machine: &mut Machine) {
        self.interpreter.retain(machine);
    }

    /// What has been read so far. The path is empty unless it was asked for.
    pub fn finish(mut self) -> (Summary, Toolpath) {
        self.clock.may_wait = false;
        self.clock.rest(0.0);
        self.summary.seconds = self.clock.seconds;
        self.summary.close();
        let name = |file| self.interpreter.file_name(file).to_string();
        self.summary.files = (0..=self.last_file).map(name).collect();
        let mut path = self.recorder.map(Recorder::finish).unwrap_or_default();
        path.end_times = self.clock.end_times.unwrap_or_default();
        path.end_times.shrink_to_fit();
        if path.lathe.is_some() {
            self.interpreter.retain(&mut self.machine);
            path.tool_offsets = self.machine.tool_offsets.into_iter().collect();
        }
        (self.summary, Toolpath { declared: self.interpreter.declared_blank(), ..path })
    }

    /// Gives what the points that it adds take from a budget.
    #[inline(always)]
    fn take(&mut self, action: &Action) -> u32 {
        let recorded = self.recorder.as_mut().map(|recorder| {
            let probing = matches!(action, Action::Move(next) if self.interpreter.is_probing(next));
            recorder.record(action, &self.frame, probing)
        });
        match recorded.unwrap_or(Ok(0)) {
            Ok(points) => {
                self.act(action);
                points / 16
            }
            Err(alarm) => {
                self.stop(Some(alarm));
                0
            }
        }
    }

    fn act(&mut self, action: &Action) {
        match *action {
            Action::Move(ref next) => self.travel(next),
            Action::Event(_, Event::Acceleration { share }) => self.clock.share_acceleration(share),
            Action::Event(place, event) => {
                self.last_file = self.last_file.max(place.file);
                self.clock.rest(match event {
                    Event::Dwell { milliseconds } => f64::from(milliseconds) / 1000.0,
                    Event::Head(Order::Pen { .. }) => f64::from(PEN_STROKE_MILLISECONDS) / 1000.0,
                    _ => 0.0,
                });
                if let Event::Tool { number } = event {
                    (self.tool, self.frame) = (number, self.machine.tip_frame(number));
                    if number != 0 {
                        self.list_tool();
                    }
                }
            }
            Action::Modes(ref modes) => self.clock.set_surface(modes.surface),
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
        self.summary.count(next, &self.frame, self.followers);
        self.clock.travel(next);
    }

    fn list_tool(&mut self) {
        if self.listed_tools.insert(self.tool) {
            self.summary.tools.push(self.tool);
        }
    }

    fn stop(&mut self, alarm: Option<Alarm>) {
        self.last_file = self.last_file.max(alarm.as_ref().map_or(0, |alarm| alarm.place.file));
        self.summary.alarm = alarm;
        self.summary.close();
        self.done = true;
    }
}
