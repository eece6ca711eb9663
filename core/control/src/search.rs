//! Reads a program up to where it is to go on, so that every mode, variable and call is as it was.

use crate::contours::Contours;
use crate::script::{Progress, Read, Script};
use talas_machine::{Action, Alarm, Cause, Event, Place, Point, RestartPoint};

/// Actions read at a time, between which the bridge is attended to.
const BUDGET: u32 = 4000;
const MOST_PASSED: usize = 32;

pub(crate) enum Goal {
    Point(RestartPoint),
    /// The interpreter has been told to look for it.
    Line(u32),
    /// So many moves, and a share of the next.
    Move(u64, f64),
    /// The one that follows so many others.
    Contour(u32),
    /// The first contour of the part with this N.
    Part(u32),
}

/// Why O9009 is called: its #8015.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reason {
    Resume = 1,
    StopToRun = 2,
    RunToStop = 3,
    RetraceToRun = 4,
}

/// A probing move that a real machine has made, and the share of it at which it touched.
pub(crate) struct Touch {
    pub from: Point,
    pub to: Point,
    pub share: Option<f64>,
}

pub(crate) struct Search {
    pub script: Script,
    pub goal: Goal,
    pub reason: Reason,
    /// The machine's own M codes, in the order in which each last came.
    pub passed: Vec<u16>,
    /// The line, once it is found.
    pub found: Option<Place>,
    /// The count of the earlier run's touches that it has used.
    pub touched: usize,
}

impl Search {
    /// True once it is there.
    pub fn advance(&mut self, touches: &[Touch]) -> Result<bool, Alarm> {
        for _ in 0..BUDGET {
            let (serial, moves) = (self.script.progress.serial, self.script.situation.moves_done);
            let Contours { count, part, .. } = self.script.situation.contours;
            match (self.script.read(serial), &self.goal) {
                (Read::Action(&Action::Event(place, Event::Light(_))), goal)
                    if matches!(*goal, Goal::Contour(index) if index == count)
                        || matches!(*goal, Goal::Part(number) if Some(number) == part) =>
                {
                    self.found = Some(place);
                    return Ok(true);
                }
                (Read::Later, goal) => {
                    let Some(along) = self.script.awaited_touch() else { return Ok(false) };
                    if let &Goal::Point(point @ RestartPoint { share: 0.0, .. }) = goal
                        && serial == point.actions
                    {
                        return self.arrive(point).map(|()| true);
                    }
                    let known =
                        touches.get(self.touched).filter(|own| (own.from, own.to) == (along.from, along.to));
                    self.script.take_touch(
                        known.ok_or(Alarm { cause: Cause::TouchUnknown, place: along.place })?.share,
                    );
                    self.touched += 1;
                    continue;
                }
                (_, Goal::Point(point)) if serial == point.actions => {
                    return self.arrive(*point).map(|()| true);
                }
                (Read::Action(Action::Move(next)), &Goal::Move(index, share)) if moves == index => {
                    self.found = Some(next.place);
                    self.script.reach(Progress { serial, share: share.clamp(0.0, 1.0).max(0.0) });
                    return Ok(true);
                }
                (Read::Exhausted, _) => {
                    return Err(self.script.alarm.take().unwrap_or_else(|| self.missed()));
                }
                (Read::Action(&Action::Event(place, Event::Reached)), _) => {
                    self.script.strike_next();
                    self.found = Some(place);
                    return Ok(true);
                }
                (Read::Action(&Action::Event(_, Event::Auxiliary { code })), _) => {
                    self.passed.retain(|earlier| *earlier != code);
                    self.passed.drain(..self.passed.len().saturating_sub(MOST_PASSED - 1));
                    self.passed.push(code);
                }
                _ => {}
            }
            self.script.reach(Progress { serial: serial + 1, share: 0.0 });
        }
        Ok(false)
    }

    /// Offsets or variables may have changed so much that the same count leads somewhere else.
    fn arrive(&mut self, point: RestartPoint) -> Result<(), Alarm> {
        let share = if (0.0..=1.0).contains(&point.share) { point.share } else { 0.0 };
        self.script.reach(Progress { serial: point.actions, share });
        let situation = &self.script.situation;
        let is_same = situation.moves_done == point.moves && situation.place.same_line(&point.place);
        if is_same && situation.tap.is_none() { Ok(()) } else { Err(self.missed()) }
    }

    fn missed(&self) -> Alarm {
        let cause = match self.goal {
            Goal::Point(_) | Goal::Move(..) => Cause::RestartLost,
            Goal::Line(line) => Cause::LineNotReached { line },
            Goal::Contour(index) => Cause::NoSuchContourNumber {
                number: index.saturating_add(1),
                count: self.script.situation.contours.count,
            },
            Goal::Part(number) => Cause::NotAtPart { number },
        };
        Alarm { cause, place: Place::default() }
    }
}
