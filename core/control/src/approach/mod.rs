//! The way back into a program: up, the tool, O9009, spindle and coolant, across, and down.
//!
//! All of it is worked out before anything moves, so what the operator is shown is what runs.

mod spelling;
mod turning;

use crate::search::Reason;
use crate::situation::{Functions, Situation};
use std::rc::Rc;
use talas_interp::{Library, Program, SoftLimits, Step, spindle_strobe};
use talas_machine::head::{Head, Stage};
use talas_machine::parameters::{POWER_UP_FEED, Parameters, RESTART_CALLS, STARTS_IN_INCHES, UPPER_LIMIT};
use talas_machine::{
    Action, Alarm, Cause, Dialect, Event, Feed, Machine, Move, Place, Point, Spindle, Strobe,
};
use talas_preview::{ProbingInterpreter, Scene, SharedLibrary};

const RESTART_PROGRAM: u32 = 9009;
/// The last millimetres down are fed.
const CLEARANCE: f64 = 5.0;
/// Axes that are this near to where they should be have not been moved.
const SAME_PLACE: f64 = 0.001;
const MOST_STEPS: u32 = 20_000;
const ARC_CHORDS: u32 = 32;

pub(crate) struct Way {
    /// Its start and its tool follow the way.
    machine: Machine,
    scene: Scene,
    library: SharedLibrary,
    functions: Functions,
    is_real: bool,
    /// The height that it crosses at.
    top: f64,
    /// Of the contour that the goal lies in.
    stage: Option<Stage>,
    pub actions: Vec<Action>,
    pub blocks: Vec<String>,
    /// Those of a call that has ended in an alarm.
    pub files: Vec<String>,
}

impl Way {
    pub fn new(
        machine: Machine,
        scene: Scene,
        library: SharedLibrary,
        functions: Functions,
        is_real: bool,
    ) -> Self {
        Self {
            is_real,
            machine,
            scene,
            library,
            functions,
            top: 0.0,
            stage: None,
            actions: Vec::new(),
            blocks: Vec::new(),
            files: Vec::new(),
        }
    }

    pub fn restart_program(machine: &Machine, library: &SharedLibrary) -> Option<Program> {
        let calls = machine.dialect.is_pulser3() && machine.parameters.is_on(RESTART_CALLS);
        calls.then(|| library.clone().find(RESTART_PROGRAM))?
    }

    pub fn approach(&mut self, goal: Point, situation: &Situation, reason: Reason) -> Result<(), Alarm> {
        let wanted = situation.functions;
        self.top = self.free_end(2, situation.top);
        if wanted.tool != self.functions.tool {
            self.lift(&goal);
            let text = spelling::tool_change(self.machine.dialect, wanted.tool);
            self.call(Program { name: "MDI".into(), text: Rc::new(format!("{text}\n")) }, text, &[])?;
        }
        let burn = situation.feed.map_or(Stage::Off, |feed| feed.burn.stage);
        self.stage = situation.contours.is_open().then_some(burn);
        self.call_restart_program(&goal, &wanted, reason)?;

        let comes_down = self.must_leave(&goal, &wanted);
        if comes_down {
            self.lift(&goal);
        }
        self.switch(&wanted);
        if comes_down {
            let top = self.machine.start[2];
            let at = |z: f64| std::array::from_fn(|axis| if axis == 2 { z.min(top) } else { goal[axis] });
            self.go(at(top), None);
            self.go(at(goal[2] + CLEARANCE), None);
            // A feed would lower a pen, which must stay up until the program cuts.
            self.go(goal, (!self.machine.lifts_pen()).then(|| self.last_feed(situation.feed)));
        }
        if self.stage.is_some() && self.machine.head != Some(Head::Knife) {
            // The program's own run gives it, so that an arc need not wait for the next plan.
            self.blocks.push(if self.machine.dialect.is_pulser3() { "G70" } else { "M03" }.into());
        }
        Ok(())
    }

    /// With no soft limit, nothing is known to be free beyond home and the program's own moves.
    fn free_end(&self, axis: usize, reached: f64) -> f64 {
        let limit = self.machine.parameters.of_axis(UPPER_LIMIT, axis);
        if limit < Parameters::default().get(UPPER_LIMIT) { limit } else { reached.max(0.0) }
    }

    /// No spindle is started, and no table indexed, with the tool in the cut.
    fn must_leave(&self, goal: &Point, wanted: &Functions) -> bool {
        let is_there =
            (0..goal.len()).all(|axis| (goal[axis] - self.machine.start[axis]).abs() <= SAME_PLACE);
        let first_starts = wanted.turn != self.functions.turn && wanted.turn != Spindle::Stopped;
        let second_starts =
            self.has_second_spindle() && wanted.second.m.is_some() && self.functions.second.m.is_none();
        !is_there || first_starts || second_starts || wanted.b_code.is_some()
    }

    /// The program's feed may be one for the side of the tool, and too fast for its end.
    fn last_feed(&self, feed: Option<Feed>) -> Feed {
        let per_minute =
            self.machine.parameters.get(POWER_UP_FEED).min(feed.map_or(f64::MAX, |feed| feed.per_minute));
        Feed::a_minute(per_minute)
    }

    /// PRM402's stop: O9009, or else the spindle off.
    pub fn stop(&mut self) -> Result<(), Alarm> {
        let (here, functions) = (self.machine.start, self.functions);
        if !self.call_restart_program(&here, &functions, Reason::RunToStop)? {
            self.switch(&Functions { tool: functions.tool, has_spindle: true, ..Functions::default() });
        }
        Ok(())
    }

    pub fn path(&self) -> Vec<(Point, bool)> {
        let mut path = Vec::new();
        for action in &self.actions {
            let Action::Move(next) = action else { continue };
            let chords = if next.arc.is_some() { ARC_CHORDS } else { 1 };
            let ends = u32::from(!path.is_empty())..=chords;
            path.extend(
                ends.map(|end| (next.point_at(f64::from(end) / f64::from(chords)), next.feed.is_none())),
            );
        }
        path
    }

    pub fn check(&self, limits: &SoftLimits) -> Result<(), Alarm> {
        self.actions
            .iter()
            .try_for_each(|action| if let Action::Move(next) = action { limits.check(next) } else { Ok(()) })
    }

    /// Straight up.
    fn lift(&mut self, goal: &Point) {
        let mut top = self.machine.start;
        top[2] = top[2].max(goal[2]).max(self.top);
        self.go(top, None);
    }

    fn go(&mut self, to: Point, feed: Option<Feed>) {
        let from = std::mem::replace(&mut self.machine.start, to);
        let axes = self.machine.axes().into_iter().enumerate().filter(|(i, _)| from[*i] != to[*i]);
        let scale = |axis: usize| if axis == 0 { self.machine.x_scale() } else { 1.0 };
        let words: Vec<_> = axes.map(|(i, axis)| (axis.letter, to[i] * scale(i))).collect();
        if words.is_empty() {
            return;
        }
        self.blocks.push(spelling::travel(self.machine.dialect, &words, feed));
        let (place, tolerance) = (Place::default(), self.machine.path_tolerance());
        self.actions.push(Action::Move(Move {
            place,
            from,
            to,
            arc: None,
            feed,
            tolerance,
            exact_stop: true,
        }));
    }

    /// Whether an M code of the machine's own has its effect restored.
    pub fn gives_again(&self, code: u16, wanted: &Functions) -> bool {
        match self.machine.dialect {
            Dialect::FanucLathe => matches!(code, 63..=65),
            _ => self.has_second_spindle() && wanted.second.m == Some(code),
        }
    }

    fn has_second_spindle(&self) -> bool {
        self.machine.dialect.is_pulser3()
    }

    /// What should be on is asked for even if it seems to be, since S or a key may have changed it.
    fn switch(&mut self, wanted: &Functions) {
        let now = self.functions;
        if wanted.b_code.is_some() {
            self.strobe(Strobe { b: wanted.b_code, ..Strobe::default() });
        }
        if wanted.selected.is_some_and(|tool| tool != wanted.tool) {
            self.strobe(Strobe { t: wanted.selected, ..Strobe::default() });
        }
        // The spindle does not tell at which angle it is oriented.
        let angle = if wanted.turn == Spindle::Oriented { wanted.angle } else { 0 };
        if wanted.has_spindle && ((wanted.turn, wanted.rpm) != (now.turn, now.rpm) || angle != 0) {
            self.strobe(Strobe { angle, ..spindle_strobe(&self.machine, wanted.turn, wanted.rpm) });
        }
        if self.has_second_spindle() && wanted.second.m.or(now.second.m).is_some() {
            self.strobe(if wanted.second.m.is_some() { wanted.second } else { Strobe::of(15) });
        }
        let too_wet = (now.mist && !wanted.mist) || (now.flood && !wanted.flood);
        for (code, due) in [(9, too_wet), (7, wanted.mist), (8, wanted.flood)] {
            due.then(|| self.strobe(Strobe::of(code)));
        }
        if wanted.signal {
            self.blocks.push("G50.1".into());
            self.actions.push(Action::Event(Place::default(), Event::Signal { on: true }));
        }
    }

    fn strobe(&mut self, strobe: Strobe) {
        self.blocks.extend(spelling::functions(self.machine.dialect, &strobe));
        self.actions.push(Action::Event(Place::default(), Event::Strobe(strobe)));
    }

    /// Tells whether there is one.
    fn call_restart_program(
        &mut self,
        goal: &Point,
        wanted: &Functions,
        reason: Reason,
    ) -> Result<bool, Alarm> {
        let Some(program) = Self::restart_program(&self.machine, &self.library) else { return Ok(false) };
        let (axes, inches) = (self.machine.axes(), self.machine.parameters.is_on(STARTS_IN_INCHES));
        let is_length =
            |axis: usize| axes.get(axis).is_some_and(|axis| axis.kind == talas_machine::AxisKind::Linear);
        let stored =
            |axis: usize| (goal[axis] * 1e4 / if inches && is_length(axis) { 25.4 } else { 1.0 }).round();
        let mut variables: Vec<_> = (0..goal.len()).map(|axis| (8050 + axis as u32, stored(axis))).collect();
        let turn =
            [Spindle::Clockwise, Spindle::CounterClockwise].iter().position(|turn| *turn == wanted.turn);
        variables.extend([
            (8015, f64::from(reason as u8)),
            (8060, turn.map_or(0.0, |turn| turn as f64 + 1.0)),
            (8061, wanted.rpm.into()),
            (8062, wanted.tool.into()),
            (8063, wanted.second.m.map_or(0, |code| code - 12).into()),
            (8064, wanted.second.p.unwrap_or(0).into()),
            (8065, self.stage.is_some().into()),
            (
                8066,
                self.stage.map_or(0.0, |stage| match stage {
                    Stage::Off => 1.0,
                    Stage::LeadIn => 2.0,
                    Stage::LeadOut => 4.0,
                    _ => 3.0,
                }),
            ),
        ]);
        self.call(program, format!("O{RESTART_PROGRAM} (#8015 = {})", reason as u8), &variables)
            .map(|()| true)
    }

    fn call(&mut self, program: Program, shown: String, variables: &[(u32, f64)]) -> Result<(), Alarm> {
        let mut machine = Machine { tool_in_spindle: self.functions.tool, ..self.machine.clone() };
        machine.variables.extend(variables.iter().copied());
        let scene = Scene { tool: self.functions.tool, ..self.scene };
        let mut interpreter =
            ProbingInterpreter::new(&machine, program, Box::new(self.library.clone()), scene);
        interpreter.run_aside(None, Spindle::Stopped);
        if self.is_real {
            interpreter.wait_for_touches();
        }
        self.blocks.push(shown);
        for _ in 0..MOST_STEPS {
            match interpreter.step() {
                Step::Action(Action::Event(_, Event::End)) | Step::End => return Ok(()),
                Step::Action(action) => self.take(action),
                Step::Alarm(alarm) => {
                    self.files = interpreter.file_names();
                    return Err(alarm);
                }
                Step::Warning(_) | Step::Busy => {
                    // The whole way is shown before it is taken, and a touch would change it.
                    if let Some(along) = interpreter.awaited_touch() {
                        self.files = interpreter.file_names();
                        return Err(Alarm { cause: Cause::ProbingNotHere, place: along.place });
                    }
                }
            }
        }
        Err(Alarm { cause: Cause::ApproachTooLong { moves: MOST_STEPS }, place: Place::default() })
    }

    fn take(&mut self, action: Action) {
        let place = Place::default();
        match action {
            Action::Move(next) => {
                self.machine.start = next.to;
                self.actions.push(Action::Move(Move { place, ..next }));
            }
            Action::Event(_, event) => {
                self.functions.apply(event);
                // A mill's change stops the spindle, also one that this reading knows nothing of.
                let is_change = matches!(event, Event::Tool { .. }) && !self.machine.dialect.is_lathe();
                if is_change || matches!(event, Event::Strobe(Strobe { m: Some(5), .. })) {
                    (self.functions.turn, self.functions.rpm) = Default::default();
                }
                self.actions.push(Action::Event(place, event));
            }
            Action::Modes(_) => {}
        }
    }
}
