//! The items that wait to be run, and how fast they may be run if nothing more arrives.
//!
//! At a rate r (plan ticks a tick) the plan's accelerations shrink by r², and what that frees can
//! brake. The planner leaves 0.3% of each limit A unused, so a plan tick with steps of v lowers
//! −ln(1 − 0.997r²) by at least 2A/v: that is its credit. From r = 1 it takes a credit of 5.8 to
//! stop, and less in proportion to r².

use crate::items::Items;
use crate::protocol::{Item, Pace, Segment};
use crate::setup::Setup;
use core::array::from_fn;
use talas_machine::MAX_AXES;
use talas_plc::Code;

/// Items that the bridge can hold: two seconds of curves, and far more of straight moves.
pub const QUEUE_LENGTH: usize = 2048;

const CREDIT_BITS: u32 = 24;
/// Braking goes tick by tick, which falls behind the logarithm when one tick does too much.
const MOST_CREDIT: u64 = 1 << (CREDIT_BITS - 2);
/// 6.75: the 5.8 above, and room for ticks of the most credit.
const CREDIT_TO_STOP: u64 = 27 * MOST_CREDIT;
const HUNGRY_BELOW: u64 = CREDIT_TO_STOP * 5 / 4;
/// The executor looks this many plan ticks ahead, so the newest ones cannot be braked on.
const UNUSABLE_TICKS: u32 = 3;

/// The rate at which the plan runs as planned.
pub(crate) const FULL_RATE: i64 = 1 << RATE_BITS;
pub(crate) const RATE_BITS: u32 = 30;

pub(crate) struct Refused;

#[derive(Default)]
pub(crate) struct Queue {
    items: Items,
    pub items_done: u32,
    /// Of the first item.
    pub ticks_done: u16,
    credit: u64,
    rests: u16,
    tap_ends: u16,
    /// For each axis, the segments that move it.
    movers: [u16; MAX_AXES],
}

impl Segment {
    pub(crate) fn is_rest(&self) -> bool {
        self.step == [0; MAX_AXES]
    }
}

impl Setup {
    /// For the host: the ticks of such motion that must be queued for the bridge not to be hungry.
    pub fn ticks_to_brake(&self, segment: &Segment) -> u64 {
        let of_axis = |(step, axis): (&i32, _)| {
            let limit = u64::from(segment.pace.acceleration(axis).unsigned_abs().max(1));
            (u64::from(step.unsigned_abs()) * HUNGRY_BELOW / (2 * limit)) >> CREDIT_BITS
        };
        segment.step.iter().zip(&self.axes).filter(|(step, _)| **step != 0).map(of_axis).max().unwrap_or(0)
    }
}

impl Queue {
    /// Takes an item only if the axes can follow it.
    pub fn push(&mut self, item: Item, setup: &Setup) -> Result<(), Refused> {
        let credit = match &item {
            Item::Segment(segment) => self.credit_for(segment, setup)?,
            _ if self.items.last_step == [0; MAX_AXES] => 0,
            _ => return Err(Refused),
        };
        self.items.push(&item, credit)?;
        match item {
            Item::Segment(segment) => {
                self.credit += u64::from(credit) * u64::from(segment.ticks);
                self.rests += u16::from(segment.is_rest());
                self.movers = from_fn(|i| self.movers[i] + u16::from(segment.step[i] != 0));
            }
            _ => self.tap_ends += u16::from(item == Item::TapEnd),
        }
        Ok(())
    }

    fn credit_for(&self, segment: &Segment, setup: &Setup) -> Result<u32, Refused> {
        // The least of the axes' credits as a fraction, because a board divides slowly.
        let (mut over, mut under) = (MOST_CREDIT as u32, 1 << CREDIT_BITS);
        for (i, axis) in setup.axes.iter().enumerate() {
            let (step, limit) = (segment.step[i], segment.pace.acceleration(axis).cast_unsigned());
            let speed = if axis.master.is_none() { axis.speed.cast_unsigned() } else { 0 };
            if step.unsigned_abs() > speed || step.abs_diff(self.items.last_step[i]) > limit {
                return Err(Refused);
            }
            // The speed near this tick is at most two changes of step above its own.
            let near = step.unsigned_abs() + 2 * limit;
            if step != 0 && u64::from(2 * limit) * u64::from(under) < u64::from(over) * u64::from(near) {
                (over, under) = (2 * limit, near);
            }
        }
        let credit = ((u64::from(over) << CREDIT_BITS) / u64::from(under)) as u32;
        let is_sound = segment.ticks > 0
            && match segment.pace {
                Pace::Thread { angle } => angle != 0,
                Pace::Burning(burning) => burning.burn.is_on(),
                _ => true,
            };
        if is_sound { Ok(credit) } else { Err(Refused) }
    }

    pub fn front(&self) -> Option<&Item> {
        self.items.first().map(|(item, _)| item)
    }

    /// The segment of the plan tick in hand (0) or the one after it (1).
    pub fn segment(&self, ahead: u16) -> Option<&Segment> {
        let Item::Segment(first) = self.front()? else { return None };
        if ahead < first.ticks - self.ticks_done {
            return Some(first);
        }
        match self.items.second()? {
            Item::Segment(second) => Some(second),
            _ => None,
        }
    }

    /// Of the segment behind the first item.
    pub fn next_pace(&self) -> Option<Pace> {
        match self.items.second()? {
            Item::Segment(segment) => Some(segment.pace),
            _ => None,
        }
    }

    /// Finishes one plan tick, or one item that is not a segment.
    pub fn advance(&mut self) {
        let Some((item, credit)) = self.items.first() else { return };
        if let Item::Segment(segment) = item {
            self.credit -= u64::from(*credit);
            self.ticks_done += 1;
            if self.ticks_done < segment.ticks {
                return;
            }
            self.rests -= u16::from(segment.is_rest());
            self.movers = from_fn(|i| self.movers[i] - u16::from(segment.step[i] != 0));
        }
        self.tap_ends -= u16::from(*item == Item::TapEnd);
        self.items.pop();
        (self.items_done, self.ticks_done) = (self.items_done.wrapping_add(1), 0);
    }

    pub fn clear(&mut self) {
        self.items.clear();
        (self.items_done, self.ticks_done) = (0, 0);
        (self.credit, self.rests, self.tap_ends, self.movers) = Default::default();
    }

    /// A ladder arrives in the queue's memory, which it empties. Tells whether it held anything.
    pub fn begin_ladder(&mut self) -> bool {
        let (held_any, done) = (self.front().is_some(), (self.items_done, self.ticks_done));
        self.clear();
        (self.items_done, self.ticks_done) = done;
        self.items.begin_ladder();
        held_any
    }

    /// None once an item has come.
    pub fn ladder(&mut self) -> Option<&mut Code> {
        self.items.ladder()
    }

    /// A bit for each axis that is yet to move.
    pub fn moving_axes(&self) -> u8 {
        crate::mask(|i| self.movers[i] > 0)
    }

    /// The highest rate from which the axes can stop within the queue.
    pub fn safe_rate(&self) -> i64 {
        if self.can_stop_from_full_rate() {
            return FULL_RATE;
        }
        ((((self.usable_credit() << RATE_BITS) / CREDIT_TO_STOP) << RATE_BITS).isqrt()) as i64
    }

    fn can_stop_from_full_rate(&self) -> bool {
        self.rests > 0 || self.usable_credit() >= CREDIT_TO_STOP
    }

    fn usable_credit(&self) -> u64 {
        let Some((_, first)) = self.items.first() else { return 0 };
        self.credit.saturating_sub((first + UNUSABLE_TICKS * self.items.last_credit).into())
    }

    /// The host is behind. A queue that is well filled and still too short only lowers the rate.
    pub fn is_starved(&self) -> bool {
        !self.can_stop_from_full_rate() && self.items.len() < QUEUE_LENGTH * 3 / 4
    }

    pub fn is_hungry(&self) -> bool {
        (self.rests == 0 && self.usable_credit() < HUNGRY_BELOW) || self.lacks_retract()
    }

    /// A tap is next, and the way out of it is not yet queued.
    pub fn lacks_retract(&self) -> bool {
        self.tap_ends == 0 && matches!(self.front(), Some(Item::TapBegin(_)))
    }

    pub fn is_full(&self) -> bool {
        self.items.len() == QUEUE_LENGTH
    }
}
