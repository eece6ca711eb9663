//! What a program has done so far, as far as the tool has got.

use crate::contours::Contours;
use crate::way_out::Cuts;
use std::rc::Rc;
use talas_machine::{Action, Event, Feed, Machine, Modes, Place, Point, Spindle, Strobe};

/// What is switched on besides the axes.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Functions {
    pub turn: Spindle,
    pub rpm: u32,
    /// That of the last orientation.
    pub angle: u16,
    /// The program has worked the spindle. Until then it is the operator's.
    pub has_spindle: bool,
    pub mist: bool,
    pub flood: bool,
    pub tool: u16,
    /// The last T, which need not be in the spindle yet.
    pub selected: Option<u16>,
    /// The last M13 or M14, until an M15, with the last P.
    pub second: Strobe,
    pub b_code: Option<u16>,
    pub signal: bool,
}

/// A point between two actions.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub actions: u64,
    pub moves: u64,
    pub place: Place,
}

#[derive(Clone, Default)]
pub(crate) struct Situation {
    pub moves_done: u64,
    /// The end of the last of them.
    pub position: Point,
    /// The highest Z so far.
    pub top: f64,
    /// For a lathe: the lowest and the highest X so far, and what the present tool has done.
    pub span: [f64; 2],
    pub cuts: Cuts,
    pub strobes: u64,
    pub place: Place,
    pub motion: u8,
    pub feed: Option<Feed>,
    pub modes: Rc<Modes>,
    pub functions: Functions,
    pub contours: Contours,
    /// The spindle has stopped within a tap, which the next one will carry on. A restart goes back to the first.
    pub tap_goes_on: bool,
    /// The block that single block would stop after; none while the bridge is stopped.
    pub block: Option<Place>,
    /// Where the tap or thread that the tool is in began.
    pub tap: Option<Mark>,
    pub ended: bool,
}

impl Situation {
    pub fn at_start(machine: &Machine) -> Self {
        let functions = Functions { tool: machine.tool_in_spindle, ..Functions::default() };
        Self {
            position: machine.start,
            top: machine.start[2],
            span: [machine.start[0]; 2],
            functions,
            ..Self::default()
        }
    }

    /// Whether single block stops before this action.
    pub fn ends_block(block: Option<Place>, next: &Action) -> bool {
        let is_again = matches!(next, Action::Event(_, Event::Again));
        block.zip(next.place()).is_some_and(|(block, next)| is_again || !block.same_line(&next))
    }

    pub fn begin(&mut self, action: &Action) {
        if let Some(place) = action.place() {
            (self.place, self.block) = (place, Some(place));
        }
        if let Action::Move(next) = action {
            self.feed = next.feed.or(self.feed);
            self.motion = match (next.feed, next.arc) {
                (None, _) => 0,
                (_, None) => 1,
                (_, Some(arc)) => 2 + u8::from(arc.sweep > 0.0),
            };
        }
    }

    /// `serial` is the action's own number.
    pub fn finish(&mut self, action: &Action, serial: u64) {
        let before = Mark { actions: serial, moves: self.moves_done, place: self.place };
        self.begin(action);
        match action {
            Action::Move(next) => {
                (self.moves_done, self.position, self.top) =
                    (self.moves_done + 1, next.to, self.top.max(next.to[2]));
                self.span = [self.span[0].min(next.to[0]), self.span[1].max(next.to[0])];
                self.cuts.note(next, self.modes.origin[0]);
            }
            Action::Event(_, Event::TapBegin) => {
                self.tap = self.tap.filter(|_| self.tap_goes_on).or(Some(before))
            }
            Action::Event(_, Event::TapEnd) => self.tap = self.tap.filter(|_| self.tap_goes_on),
            Action::Event(_, event) => {
                self.functions.apply(*event);
                self.contours.note(*event);
                if let Event::Spindle { turn, .. } = event {
                    self.tap_goes_on = self.tap.is_some() && *turn == Spindle::Stopped;
                }
                if matches!(event, Event::Tool { .. }) {
                    self.cuts = Cuts::default();
                }
                self.strobes += u64::from(matches!(event, Event::Strobe(_)));
                self.ended = *event == Event::End;
            }
            Action::Modes(modes) => self.modes = Rc::new((**modes).clone()),
        }
    }
}

impl Functions {
    pub fn apply(&mut self, event: Event) {
        match event {
            Event::Tool { number } => self.tool = number,
            Event::Spindle { turn, rpm } => (self.turn, self.rpm, self.has_spindle) = (turn, rpm, true),
            Event::Coolant { mist, flood } => (self.mist, self.flood) = (mist, flood),
            Event::Signal { on } => self.signal = on,
            Event::Strobe(Strobe { m, t, p, b, orients, angle, .. }) => {
                if orients || m == Some(19) {
                    self.angle = angle;
                }
                self.b_code = b.or(self.b_code);
                self.selected = t.or(self.selected);
                self.second.p = p.or(self.second.p);
                if matches!(m, Some(13..=15)) {
                    self.second.m = m.filter(|code| *code != 15);
                }
            }
            _ => {}
        }
    }
}
