//! What the head may do. The ladder can forbid the beam, but nothing that it does allows it.

use super::{Bridge, count};
use crate::head::{Deeds, HEIGHT, Head, HeadSetup, Moment, Task, Wait, Wish};
use crate::protocol::{Gate, Item, Pace};
use crate::queue::RATE_BITS;
use crate::setup::STEP_SHIFT;
use crate::{HeadAlarm, Inputs, State, has};
use talas_machine::Waiting;
use talas_machine::signals::{self as signal, wiring};

const XY: u8 = 0b11;

impl Bridge {
    #[inline(never)]
    pub(super) fn fit_head(&mut self, setup: Option<&HeadSetup>) -> Option<()> {
        if setup.is_some_and(|setup| !setup.is_sound()) {
            return None;
        }
        self.head = setup.map(Head::new);
        (self.player.has_head, self.player.head_wait) = (self.head.is_some(), Wait::None);
        Some(())
    }

    fn is_door_open(inputs: &Inputs) -> bool {
        !inputs.bit(wiring::DOOR_CLOSED)
    }

    /// Nothing forbids the beam.
    fn may_fire(&self, inputs: &Inputs, head: &Head) -> bool {
        let axes = head.axes.iter().flatten().fold(XY, |axes, axis| axes | 1 << axis);
        (self.player.state, self.player.gate) == (State::Running, Gate::None)
            && !(self.alarms.any() || self.resetting || self.session.is_unattended())
            && !Self::is_door_open(inputs)
            && self.orders.interlocked() & axes == 0
            // A drive that has failed stands still, long before that is an alarm.
            && self.drive_fault_ticks.iter().all(|ticks| *ticks == 0)
    }

    fn head_task(&self, inputs: &Inputs, head: &Head) -> Task {
        match (self.player.in_hand, self.player.queue.front()) {
            _ if self.player.state == State::Idle => Task::Idle,
            _ if !self.may_fire(inputs, head) => Task::Pause,
            (Some(Pace::Burning(burning)), _) => Task::Burn(burning),
            (Some(_), _) => Task::Travel,
            (_, Some(Item::Head(order))) => Task::Order(*order),
            (_, Some(Item::Dwell { .. })) => Task::Dwell,
            _ => Task::Rest,
        }
    }

    /// The travel along the path in this tick, as a step. It is 0 only at rest.
    fn path_speed(&self) -> u32 {
        let moving = self.player.executor.velocity.iter().filter(|velocity| **velocity != 0);
        let squares: u64 = moving.map(|velocity| (velocity.unsigned_abs() >> STEP_SHIFT).max(1).pow(2)).sum();
        squares.isqrt() as u32
    }

    /// Between the player's tick and the axes'.
    #[inline(never)]
    pub(super) fn work_head(&mut self, inputs: &Inputs, switches: [u8; 2]) {
        let Some(head) = &self.head else { return };
        let (task, speed, axes) = (self.head_task(inputs, head), self.path_speed(), head.axes);
        let burning =
            if let Some(Pace::Burning(burning)) = self.player.in_hand { Some(burning) } else { None };
        let rate = (self.player.executor.rate >> (RATE_BITS - 16)) as u32;
        let mut now = Moment {
            inputs,
            memory: &self.plc.memory,
            orders: &self.orders,
            task,
            is_locked: self.orders.switches.machine_lock || self.axes.locked_at.is_some(),
            speed,
            rate: match burning {
                Some(burning) if burning.planned != 100 => rate * u32::from(burning.planned) / 100,
                _ => rate,
            },
            programmed: axes.map(|axis| axis.map_or(0, |axis| self.axes.each[usize::from(axis)].position)),
            acceleration: axes[HEIGHT]
                .map_or(0, |axis| self.setup.axes[usize::from(axis)].rapid_acceleration),
        };
        let Some(head) = &mut self.head else { return };
        let (was_lit, outcome) = (head.carriage.state.lit, head.tick(&now));
        let deeds = outcome.unwrap_or_else(|alarm| {
            self.alarms.head.get_or_insert(alarm);
            Deeds::default()
        });
        if deeds.is_caught_out || self.alarms.head.is_some() {
            now.task = Task::Pause;
        }
        head.count_dark(&now, burning.is_some(), self.player.gate == Gate::Backward);

        // Whatever the head has asked for.
        let is_barred = matches!(now.task, Task::Idle | Task::Pause | Task::Travel);
        self.outputs.lit = deeds.fires && !is_barred;
        self.outputs.marking = deeds.marks && !is_barred;
        self.outputs.power = Some(if self.outputs.lit { deeds.power } else { 0 });
        head.carriage.state.lit = self.outputs.lit || self.outputs.marking;

        // A cut that has been broken off must not go on by itself, when the interlock is gone.
        let is_wanted = burning.is_some() || matches!(self.player.queue.front(), Some(Item::Head(_)));
        let is_cut_off =
            was_lit || (burning.is_some() && speed > 0) || (is_wanted && Self::is_door_open(inputs));
        let is_running = (self.player.state, self.player.gate) == (State::Running, Gate::None);
        if now.task == Task::Pause && is_running && is_cut_off && !self.alarms.any() {
            self.player.hold();
            count(&mut self.requests.hold);
        }
        self.move_head(deeds.wishes, switches);
        self.player.head_wait = deeds.wait;
        if task == Task::Pause {
            self.player.head_wait = deeds.wait.max(Wait::Burning);
            if is_wanted && is_running {
                self.player.waiting = Some(Waiting::Interlock);
            }
        }
        if self.alarms.any() {
            self.player.break_off(false);
        } else if deeds.is_done {
            self.player.finish_order(&self.orders);
        }
        self.close_head_run();
    }

    fn move_head(&mut self, wishes: [Wish; 2], switches: [u8; 2]) {
        let Some(head) = &mut self.head else { return };
        self.player.is_lifting = false;
        for (which, (lift, axis)) in head.carriage.lifts.iter_mut().zip(head.axes).enumerate() {
            let Some(index) = axis.map(usize::from) else { continue };
            let is_barred = self.alarms.any()
                || self.resetting
                || has(self.orders.interlocked() | switches[0] | switches[1], index);
            let mut wish = if is_barred { Wish::Stay } else { wishes[which] };
            let planned = self.player.executor.velocity[index];
            if wish == Wish::Stay && lift.is_home() {
                (*lift, self.axes.each[index].added) = Default::default();
                continue;
            } else if wish != Wish::Stay && has(self.axes.taken(), index) {
                self.alarms.taken |= 1 << index;
                wish = Wish::Stay;
            }
            let (axis, setup) = (&mut self.axes.each[index], &self.setup.axes[index]);
            if let Some(side) = lift.tick(wish, planned, axis.room(setup, &self.orders), setup) {
                let is_seeking = which == HEIGHT && side == 1 && matches!(wish, Wish::At(_));
                self.alarms.head.get_or_insert(if is_seeking {
                    HeadAlarm::NoSheet
                } else {
                    HeadAlarm::AtLimit(index as u8)
                });
            }
            axis.added = lift.velocity;
            self.player.is_lifting |= lift.velocity != 0;
        }
    }

    /// Once a run is over nothing moves by itself, so the axes are where the head has left them.
    #[inline(never)]
    pub(super) fn close_head_run(&mut self) {
        let Some(head) = self.head.as_mut().filter(|_| self.player.state == State::Idle) else { return };
        // A gas test outlasts the line of MDI that began it.
        let is_stopped = self.alarms.any() || self.resetting || self.session.is_unattended();
        let is_over = self.player.stale || self.news.reset || self.player.has_ended_program;
        for (axis, lift) in head.axes.into_iter().zip(head.end_run(is_stopped || is_over)) {
            axis.into_iter().for_each(|axis| self.axes.each[usize::from(axis)].position += lift);
        }
    }

    /// Machine lock would lose what the head has added, so it ends the run first.
    #[inline(never)]
    pub(super) fn settle_head_for_lock(&mut self) {
        if self.head.as_ref().is_some_and(|head| head.carriage.lifts.iter().any(|lift| !lift.is_home())) {
            self.player.break_off(false);
            self.close_head_run();
        }
    }

    #[inline(never)]
    pub(super) fn show_head(&mut self) {
        let memory = &mut self.plc.memory;
        self.head.iter().for_each(|head| head.show(memory));
        // These two last as long as their alarms.
        match self.alarms.head {
            Some(HeadAlarm::GasLow) => memory.set_bit(signal::GAS_ALARM, true),
            Some(HeadAlarm::ArcLost) => memory.set_bit(signal::ARC_DROPPED, true),
            _ => {}
        }
    }
}
