//! The actions between the tool and the interpreter, and the moves behind the tool that it can retrace.

use crate::situation::Situation;
use crate::winding::Winding;
use std::{collections::VecDeque, rc::Rc};
use talas_interp::Step;
use talas_machine::head::Order;
use talas_machine::{Action, Alarm, Arc, Event, Machine, Modes, Move, Place, Point, RestartPoint, Stand};
use talas_preview::ProbingInterpreter;

/// How many moves can be retraced.
const MOST_BEHIND: usize = 10_000;
/// The bridge reports whole ticks of the plan, and this is one at 12,000 mm/min.
const SHARE_DOUBT: f64 = 0.2;
/// A shorter way back is none.
const SHORTEST: f64 = 0.001;
/// An arc's travel in some of its axes is summed over this many chords.
const CHORDS: u32 = 128;

/// How far the tool has got: an action's serial number, and the share of it that is done.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Progress {
    pub serial: u64,
    pub share: f64,
}

pub(crate) enum Read<'a> {
    Action(&'a Action),
    /// The interpreter has used its budget, or waits for a touch.
    Later,
    Exhausted,
}

enum Past {
    Move(Move),
    /// Those before the change.
    Modes(Rc<Modes>),
    /// One that asks nothing of the bridge.
    Event(Place, Event),
}

#[derive(Default)]
pub(crate) struct Script {
    /// None where all actions were given at the start.
    pub interpreter: Option<ProbingInterpreter>,
    /// The first has the serial number in `progress`.
    actions: VecDeque<Action>,
    pub progress: Progress,
    pub situation: Situation,
    /// The alarm that follows the last action.
    pub alarm: Option<Alarm>,
    /// Of all that the interpreter gives.
    winding: Winding,
    /// Since the last event.
    behind: VecDeque<Past>,
    /// The move and share that the tool had reached before it retraced.
    furthest: (u64, f64),
    /// A bit for each axis whose cutting wears the tool, and the millimetres since they were last taken.
    pub wearing: u8,
    pub wear: f64,
    /// The head is not as the actions so far have left it, and is told anew before the next.
    pub is_head_due: bool,
    /// Of a way back that ends within a move: that one's serial number, and how much of it is taken.
    cut_short: Option<Progress>,
}

impl Script {
    pub fn new(mut interpreter: ProbingInterpreter, machine: &Machine) -> Self {
        interpreter.tell_repeats();
        Self { interpreter: Some(interpreter), situation: Situation::at_start(machine), ..Self::default() }
    }

    pub fn of(actions: Vec<Action>, situation: Situation) -> Self {
        Self {
            actions: actions.into(),
            situation: Situation { block: None, ended: false, ..situation },
            ..Self::default()
        }
    }

    /// The action with this serial number, which must not be done yet.
    pub fn read(&mut self, serial: u64) -> Read<'_> {
        let index = (serial - self.progress.serial) as usize;
        while index >= self.actions.len() {
            match self.interpreter.as_mut().map_or(Step::End, ProbingInterpreter::step) {
                Step::Action(mut action) => {
                    self.winding.action(&mut action);
                    self.actions.push_back(action);
                }
                // The preview lists the warnings before the run.
                Step::Warning(_) => {}
                Step::Busy => return Read::Later,
                Step::Alarm(alarm) => self.alarm = Some(alarm),
                Step::End => return Read::Exhausted,
            }
        }
        Read::Action(&self.actions[index])
    }

    /// The probing move that follows all actions so far.
    pub fn awaited_touch(&self) -> Option<Move> {
        self.interpreter.as_ref()?.awaited_touch().map(|along| self.winding.travel(along))
    }

    pub fn take_touch(&mut self, share: Option<f64>) {
        self.interpreter.iter_mut().for_each(|interpreter| interpreter.take_touch(share));
    }

    /// The actions of the tap or thread that begins at this serial number; none until all are read.
    pub fn tap(&mut self, serial: u64) -> Option<impl Iterator<Item = &Action> + Clone> {
        let mut end = serial;
        loop {
            match self.read(end) {
                Read::Later => return None,
                Read::Action(Action::Event(_, Event::TapEnd)) | Read::Exhausted => break,
                Read::Action(_) => end += 1,
            }
        }
        Some(
            self.actions
                .range((serial - self.progress.serial) as usize..(end - self.progress.serial) as usize),
        )
    }

    /// Takes the next action out, as if it had never been there.
    pub fn strike_next(&mut self) {
        self.actions.pop_front();
    }

    /// For a script that has not been wound before.
    pub fn wind(&mut self, winding: Winding) {
        (self.winding, self.situation.position) = (winding, winding.point(self.situation.position));
        winding.modes(Rc::make_mut(&mut self.situation.modes));
        self.actions.iter_mut().for_each(|action| winding.action(action));
        for past in &mut self.behind {
            match past {
                Past::Move(done) => *done = winding.travel(*done),
                Past::Modes(modes) => winding.modes(Rc::make_mut(modes)),
                Past::Event(..) => {}
            }
        }
    }

    /// What was only read has not been cut, so it cannot be retraced.
    pub fn forget_way_back(&mut self) {
        self.behind.clear();
    }

    /// The tool has got this far.
    pub fn reach(&mut self, progress: Progress) {
        self.is_head_due &= progress <= self.progress;
        while self.progress.serial < progress.serial
            && let Some(action) = self.actions.pop_front()
        {
            self.remember(&action);
            self.situation.finish(&action, self.progress.serial);
            self.progress.serial += 1;
        }
        self.progress.share = progress.share;
        if let Some(action) = self.actions.front().filter(|_| progress.share > 0.0) {
            self.situation.begin(action);
        }
    }

    fn remember(&mut self, action: &Action) {
        if self.behind.len() == MOST_BEHIND {
            self.behind.pop_front();
        }
        match action {
            Action::Move(done) => {
                self.behind.push_back(Past::Move(*done));
                if self.wearing != 0 && done.feed.is_some() {
                    self.wear += travel_in(done, self.wearing);
                }
            }
            Action::Modes(modes) if modes.surface != self.situation.modes.surface => self.behind.clear(),
            Action::Modes(_) => self.behind.push_back(Past::Modes(self.situation.modes.clone())),
            Action::Event(place, event @ (Event::Again | Event::Head(Order::Pen { .. }))) => {
                self.behind.push_back(Past::Event(*place, *event))
            }
            Action::Event(..) => self.behind.clear(),
        }
    }

    pub fn move_in_hand(&self) -> Option<&Move> {
        match self.actions.front()? {
            Action::Move(next) if self.progress.share > 0.0 => Some(next),
            _ => None,
        }
    }

    fn move_share(&self) -> f64 {
        self.move_in_hand().map_or(0.0, |_| self.progress.share)
    }

    /// The count of finished moves and the share of the next. Retracing does not take it back.
    pub fn cut(&self) -> (u64, f64) {
        let now = (self.situation.moves_done, self.move_share());
        if now < self.furthest { self.furthest } else { now }
    }

    /// The way back to the last event, backwards.
    pub fn way_back(&self) -> Vec<Action> {
        let begun = self.move_in_hand().map(|next| first_part(next, self.progress.share));
        let done = self
            .behind
            .iter()
            .rev()
            .filter_map(|past| if let Past::Move(done) = past { Some(*done) } else { None });
        let reverse = |own: Move| {
            let arc = own.arc.map(|arc| Arc { sweep: -arc.sweep, ..arc });
            Action::Move(Move { from: own.to, to: own.from, arc, ..own })
        };
        begun.into_iter().chain(done).map(reverse).collect()
    }

    /// The first millimetres of [`Self::way_back`]. None if there is no way back.
    pub fn way_back_by(&self, mut left: f64) -> Option<Self> {
        let (mut actions, mut cut_short) = (Vec::new(), None);
        for action in self.way_back() {
            let Action::Move(mut back) = action else { continue };
            let length = back.length();
            if length > left {
                cut_short = Some(Progress { serial: actions.len() as u64, share: left / length });
                back = first_part(&back, left / length);
            }
            actions.push(Action::Move(back));
            left -= length;
            if left < SHORTEST {
                break;
            }
        }
        let is_any = actions.iter().any(|own| matches!(own, Action::Move(back) if back.length() >= SHORTEST));
        is_any.then(|| Self { cut_short, ..Self::of(actions, self.situation.clone()) })
    }

    /// How far the tool has got on a way back, as [`Self::go_back`] takes it.
    pub fn progress_back(&self) -> Progress {
        match self.cut_short {
            Some(end) if self.progress.serial > end.serial => end,
            Some(end) if self.progress.serial == end.serial => {
                Progress { share: self.progress.share * end.share, ..end }
            }
            _ => self.progress,
        }
    }

    /// As if the tool had stopped so many millimetres earlier.
    pub fn take_back(&mut self, length: f64) {
        if let Some(mut back) = self.way_back_by(length) {
            back.progress.serial = back.actions.len() as u64;
            self.go_back(back.progress_back());
        }
    }

    /// The tool has come this far along [`Self::way_back`].
    pub fn go_back(&mut self, back: Progress) {
        self.furthest = self.cut();
        let begun = self.move_share();
        let Some(whole) = back.serial.checked_sub(u64::from(begun > 0.0)) else {
            return self.reach(Progress { share: begun * (1.0 - back.share), ..self.progress });
        };
        let mut moves = whole + u64::from(back.share > 0.0);
        while moves > 0
            && let Some(past) = self.behind.pop_back()
        {
            self.actions.push_front(match past {
                Past::Modes(before) => {
                    Action::Modes(Box::new((*std::mem::replace(&mut self.situation.modes, before)).clone()))
                }
                Past::Event(place, event) => Action::Event(place, event),
                Past::Move(undone) => {
                    (moves, self.situation.position) = (moves - 1, undone.from);
                    self.situation.moves_done -= 1;
                    Action::Move(undone)
                }
            });
            self.progress.serial -= 1;
        }
        // The move counts as begun even at its very start, so that its line is the one in hand.
        let share = if back.share > 0.0 { 1.0 - back.share } else { 0.0 };
        let is_move = matches!(self.actions.front(), Some(Action::Move(_)));
        self.reach(Progress { share: if is_move { share.max(f64::EPSILON) } else { 0.0 }, ..self.progress });
    }

    /// The point of the path that a restart goes to.
    pub fn point(&self) -> Point {
        self.move_in_hand().map_or(self.situation.position, |next| next.point_at(self.progress.share))
    }

    /// Whether a position is as near to that as a blend, and the reckoning of the share, would leave the tool.
    pub fn has_tool_at(&self, position: &Point) -> bool {
        let reach = self.move_in_hand().map_or(0.0, |next| next.tolerance) + SHARE_DOUBT;
        self.situation.tap.is_none()
            && self.point().iter().zip(position).all(|(own, other)| (own - other).abs() <= reach)
    }

    /// A tap is never taken up in its middle.
    pub fn restart_point(&self, stand: Stand) -> RestartPoint {
        let Situation { moves_done, place, tap, .. } = self.situation;
        match tap {
            Some(tap) => {
                RestartPoint { stand, actions: tap.actions, moves: tap.moves, share: 0.0, place: tap.place }
            }
            None => {
                let share = if self.actions.is_empty() { 0.0 } else { self.progress.share };
                RestartPoint { stand, actions: self.progress.serial, moves: moves_done, share, place }
            }
        }
    }

    /// The place of a tap or thread that is the next thing to do.
    pub fn next_tap(&self) -> Option<Place> {
        let done = usize::from(self.progress.share >= 1.0);
        match self.actions.iter().skip(done).find(|action| action.place().is_some())? {
            Action::Event(place, Event::TapBegin) => Some(*place),
            _ => None,
        }
    }
}

fn first_part(whole: &Move, share: f64) -> Move {
    let arc = whole.arc.map(|arc| Arc { sweep: arc.sweep * share, ..arc });
    Move { to: whole.point_at(share), arc, ..*whole }
}

fn travel_in(done: &Move, axes: u8) -> f64 {
    let chords = if done.arc.is_some() { CHORDS } else { 1 };
    let chord = |index: u32| {
        let [from, to] = [index, index + 1].map(|end| done.point_at(f64::from(end) / f64::from(chords)));
        let counted = (0..from.len()).filter(|axis| talas_realtime::has(axes, *axis));
        counted.map(|axis| (to[axis] - from[axis]).powi(2)).sum::<f64>().sqrt()
    };
    (0..chords).map(chord).sum()
}
