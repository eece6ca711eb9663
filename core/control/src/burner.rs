//! Tells each tick of the plan what it does to the sheet.

use crate::script::{Read, Script};
use talas_machine::head::technology::plasma::LOCK_DISTANCE;
use talas_machine::{Action, Burn, Head, Machine, Move, Point};
use talas_planner::{Sample, TICK};
use talas_realtime::{Burning, Pace};

/// The cosine of 20°. A path that turns by less, as one of many short lines does, has no corner.
const STRAIGHT_ON: f64 = 0.94;
/// How many changes of mode are looked past for the next move.
const MOST_BETWEEN: u64 = 4;

/// What a move asks of the head.
#[derive(Clone, Copy, Default)]
pub(crate) struct Firing {
    burn: Burn,
    /// Millimetres a tick
    feed: f64,
    /// From this share of the move on, a torch holds its height.
    lock: Option<f64>,
}

pub(crate) struct Burner {
    lock_distance: f64,
    position: Point,
    /// That of the last sample, unless the axes rested there.
    last: Option<Firing>,
}

impl Burner {
    pub fn new(machine: &Machine) -> Self {
        let is_torch = machine.head == Some(Head::Plasma);
        let lock_distance = LOCK_DISTANCE.get(&machine.variables).ok().filter(|_| is_torch).unwrap_or(0.0);
        Self { lock_distance, position: machine.start, last: None }
    }

    /// For the move with this serial number.
    pub fn firing(&self, own: &Move, script: &mut Script, serial: u64) -> Firing {
        let Some(feed) = own.feed.filter(|feed| feed.burn.is_on()) else { return Firing::default() };
        let locks = self.lock_distance > 0.0 && ends_in_corner(own, script, serial);
        let lock = locks.then(|| 1.0 - self.lock_distance / own.length());
        Firing { burn: feed.burn, feed: feed.per_minute / 60.0 * TICK, lock }
    }

    /// None for a tick that does not burn.
    pub fn pace(&mut self, sample: &Sample, own: Firing) -> Option<Pace> {
        let before = std::mem::replace(&mut self.position, sample.position);
        // The bridge's tick lies about the sample before, so that one says what burns.
        let last = std::mem::replace(&mut self.last, (!sample.at_rest).then_some(own));
        let Firing { burn, feed, .. } = last.unwrap_or(own);
        let planned = sample.planned_override.filter(|_| burn.is_on())?;
        let travel =
            before.iter().zip(sample.position).map(|(from, to)| (to - from).powi(2)).sum::<f64>().sqrt();
        let share = (travel / (feed * f64::from(planned) / 100.0) * f64::from(u8::MAX)).round() as u8;
        let nears_corner = own.lock.is_some_and(|from| sample.share >= from);
        Some(Pace::Burning(Burning { planned, burn, share, nears_corner }))
    }
}

fn ends_in_corner(own: &Move, script: &mut Script, serial: u64) -> bool {
    let heading = |along: &Move, [from, to]: [f64; 2]| {
        let (from, to) = (along.point_at(from), along.point_at(to));
        libm::atan2(to[1] - from[1], to[0] - from[0])
    };
    for later in serial + 1..=serial + MOST_BETWEEN {
        match script.read(later) {
            Read::Action(Action::Modes(_)) => {}
            Read::Action(Action::Move(next)) => {
                return libm::cos(heading(own, [0.999, 1.0]) - heading(next, [0.0, 0.001])) < STRAIGHT_ON;
            }
            _ => break,
        }
    }
    true
}
