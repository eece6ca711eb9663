//! One millisecond of a bridge: scan the ladder, obey it, move the axes, set the outputs.

mod commands;
mod frames;
mod head;
mod probing;
mod report;
mod signals;
mod tool;

use crate::axes::{Axes, Surroundings};
use crate::frame::Reader;
use crate::hardware::{ANALOGUE_ZERO, Hardware, Inputs, Outputs};
use crate::head::{Head, Wait};
use crate::player::{Deed, Player};
use crate::protocol::Ending;
use crate::session::Session;
use crate::setup::{Position, Setup};
use crate::spindle::{Rigid, Spindle, Wish};
use crate::{Alarms, Fault, Pace, Requests, Sensed, State, has, keys::Keys, mask, orders::Orders};
use alloc::boxed::Box;
use core::array::from_fn;
use talas_machine::panel::Mode;
use talas_machine::pins::Pins;
use talas_machine::{MAX_AXES, signals as signal};
use talas_plc::Plc;

#[derive(Default)]
pub struct Bridge {
    reader: Reader,
    session: Session,
    setup: Setup,
    powered: bool,
    /// It has been enabled since its reset. From then on the drives keep their hold between sessions.
    energised: bool,
    /// Of a real machine, and whether the hardware has them yet.
    pins: Option<Pins>,
    is_wired: bool,
    wants_loader: bool,
    clock: u32,

    plc: Box<Plc>,
    /// A scan is under way, and one has finished since power-on.
    scanning: bool,
    scanned: bool,
    keys: Keys,
    orders: Orders,
    /// What the next scan is told once.
    news: signals::News,
    sensed: Sensed,
    outputs: Outputs,

    player: Player,
    /// Until the plan has started: where it takes the axes to be, but for those that were not its own.
    outset: Option<(Position, u8)>,
    latch: probing::Latch,
    axes: Axes,
    head: Option<Head>,
    spindles: [Spindle; 2],
    /// The spindles were stopped over the ladder's head, and stay so until it lets go or is told a speed.
    spindles_barred: bool,
    mode: Mode,
    tool: u16,
    /// The one that is still in the spindle, once M-code skip has left something out.
    real_tool: Option<u16>,
    tool_due: bool,
    /// On a machine with no changer: the one that the ladder is told of.
    hand_tool: Option<u16>,
    jog_feed: i32,
    handwheel: i32,

    alarms: Alarms,
    drive_fault_ticks: [u16; MAX_AXES],
    resetting: bool,
    finished: bool,
    requests: Requests,
    calm_scans: u8,
}

impl Bridge {
    /// The bytes that a new bridge allocates, for parts that a board's stack could not hold together.
    pub const HEAP: usize = crate::items::Items::HEAP + size_of::<Plc>() + Plc::HEAP;

    /// For a simulation: declares where the axes stand, but for those that the ladder has, and empties the queue.
    pub fn place(&mut self, position: Position) {
        let taken = self.axes.taken();
        for (index, axis) in self.axes.each.iter_mut().enumerate() {
            let leader = self.setup.axes[index].master.map_or(index, usize::from);
            axis.position = if has(taken, leader) { axis.position } else { position[leader] };
        }
        self.flush(None);
        if let Some(head) = &mut self.head {
            head.displace();
            self.player.head_wait = Wait::All;
        }
        if self.player.state != State::Idle {
            self.player.state = State::Held;
        }
    }

    /// For a simulation that begins ready to run.
    pub fn declare_homed(&mut self) {
        self.axes.each.iter_mut().for_each(|axis| axis.homed = true);
    }

    /// Something has changed on the machine, so the bridge is not calm until the ladder has seen it.
    pub fn stir(&mut self) {
        self.calm_scans = 0;
    }

    pub fn declare_tool(&mut self, tool: u16) {
        (self.tool, self.real_tool) = (tool, None);
    }

    pub fn wants_loader(&self) -> bool {
        self.wants_loader
    }

    pub fn tick(&mut self, hardware: &mut impl Hardware) {
        let mut pulses = [0; MAX_AXES];
        if let Some(pins) = self.pins.as_ref().filter(|_| !self.is_wired) {
            hardware.wire(pins);
            self.is_wired = true;
        }
        if self.powered {
            self.clock = self.clock.wrapping_add(1);
            if self.session.tick() && self.player.state != State::Idle {
                self.player.hold_for(Fault::HostSilent);
            }
            if let Some(words) = hardware.exchange(self.plc.take_request()) {
                self.plc.answer(Some(words));
            }
            let inputs = hardware.sense();
            self.keys.wired_hold = inputs.hold;
            self.scan(inputs);
            if self.scanned {
                pulses = self.act(inputs);
            }
        }
        hardware.drive(&pulses, &self.outputs);
    }

    fn act(&mut self, inputs: &Inputs) -> [i32; MAX_AXES] {
        let before = core::mem::replace(&mut self.sensed, inputs.sensed());
        (inputs.hold && !before.hold).then(|| count(&mut self.requests.hold));
        self.spindles[0].measure(&self.setup.spindles[0], inputs, self.setup.general.lathe);
        let causes = self.watch(inputs);
        self.watch_probe(inputs);
        self.obey_stops(&causes);
        self.obey_panel();

        let wheel = inputs.handwheel.wrapping_add(self.keys.handwheel);
        let clicks = wheel.wrapping_sub(core::mem::replace(&mut self.handwheel, wheel));
        self.player.turn_handwheel(clicks, &self.orders);
        self.player.pen.is_locked = self.is_locked();
        if let Some(deed) = self.player.tick(&self.orders, &self.setup, &self.spindles[0]) {
            self.follow(deed);
        }
        if self.head.is_some() {
            self.work_head(inputs, causes.switches);
        }
        let around = Surroundings {
            setup: &self.setup,
            orders: &self.orders,
            memory: &self.plc.memory,
            inputs,
            mode: self.mode,
            planned: self.player.executor.velocity,
            queued: if self.player.stale { 0 } else { self.player.queue.moving_axes() },
            in_program: self.player.state != State::Idle,
            halted: self.alarms.forbid_all_motion()
                || self.resetting
                || self.news.reset
                || self.session.is_unattended(),
            switches: causes.switches,
            clicks,
            jog_feed: self.jog_feed,
            spindle_speeds: [0, 1].map(|index| self.spindles[index].speed),
        };
        let pulses = self.axes.tick(&around, &mut self.alarms);
        self.turn_spindles(inputs);
        self.guard_outputs();
        self.doubt_tool();
        self.tell_hand_tool();
        pulses
    }

    fn is_hold_asked(&self) -> bool {
        self.sensed.hold || self.keys.is_hold_pressed() || !self.orders.is_on(signal::NO_HOLD)
    }

    /// The causes of alarms that hold now. The pins and the panel count beside the ladder's word.
    fn watch(&mut self, inputs: &Inputs) -> Alarms {
        let fitted = mask(|i| self.setup.axes[i].exists());
        let of_leaders = |motors: u8| {
            let leader = |motor: usize| self.setup.axes[motor].master.unwrap_or(motor as u8);
            (0..MAX_AXES)
                .filter(|motor| has(motors & fitted, *motor))
                .fold(0, |axes, motor| axes | 1 << leader(motor))
        };
        let faults = inputs.drive_faults & fitted & !mask(|i| self.setup.axes[i].fault_masked);
        self.drive_fault_ticks =
            from_fn(|i| if has(faults, i) { self.drive_fault_ticks[i].saturating_add(1) } else { 0 });
        let clear = [signal::PLUS_LIMIT_CLEAR, signal::MINUS_LIMIT_CLEAR].map(|row| self.orders.row(row));
        Alarms {
            late: inputs.late,
            emergency: inputs.emergency
                || inputs.late
                || self.keys.is_emergency()
                || self.orders.switches.emergency,
            drives: mask(|i| self.drive_fault_ticks[i] > self.setup.general.drive_fault_delay),
            switches: [0, 1].map(|side| of_leaders(inputs.limit_switches[side] | !clear[side])),
            plc: self.orders.alarms(),
            ..Alarms::default()
        }
    }

    fn obey_stops(&mut self, causes: &Alarms) {
        self.alarms.add(causes);
        // A drive may have lost its place if it has faulted, or has been without power on the move.
        let cuts_power = self.pins.is_some() && (self.sensed.emergency || self.outputs.drives == 0);
        for (index, axis) in self.axes.each.iter_mut().enumerate() {
            axis.homed &= !(has(causes.drives, index) || cuts_power && axis.is_turning());
        }
        let queue = &self.player.queue;
        if self.player.state == State::Running {
            self.alarms.refused |= queue.lacks_retract() && queue.is_full();
            self.alarms.taken |= self.axes.taken() & queue.moving_axes();
        }
        if self.is_hold_asked() {
            self.player.hold();
        }
        self.resetting |= self.orders.rose(signal::RESET);
        if self.resetting || self.alarms.any() {
            self.player.break_off(self.resetting || self.alarms.are_urgent());
        }

        let resets = self.resetting && self.player.state == State::Idle && self.axes.are_still();
        if resets || (self.setup.general.limit_alarms_clear && self.alarms.any()) {
            let at_limits = self.axes.at_limits(&self.setup, &self.orders);
            let soft_limits = [0, 1].map(|side| self.alarms.soft_limits[side] & at_limits[side]);
            self.alarms = Alarms {
                soft_limits,
                switches: causes.switches,
                ..if resets { *causes } else { self.alarms }
            };
        }
        if resets {
            // The ladder's alarms may go with c_RST, so they are taken anew once it has seen that.
            (self.resetting, self.finished, self.news.reset) = (false, false, true);
            count(&mut self.requests.reset);
        }
    }

    fn obey_panel(&mut self) {
        let (orders, requests) = (&self.orders, &mut self.requests);
        let by_key =
            orders.fell(signal::NO_HOLD) && !self.plc.memory.bit(signal::KEY_HOLD) && !self.keys.was_wired;
        for (asked, counter) in [
            (orders.rose(signal::START), &mut requests.start),
            (orders.fell(signal::NO_HOLD), &mut requests.hold),
            (by_key, &mut requests.hold_key),
            (by_key && self.player.state == State::Held, &mut requests.second_hold_key),
            (orders.rose(signal::RESUME), &mut requests.resume),
            (orders.rose(signal::FORWARD), &mut requests.forward),
            (orders.rose(signal::BACKWARD), &mut requests.backward),
            (orders.rose(signal::COUNT_PART), &mut requests.part),
            (orders.rose(signal::GO_TO_PART), &mut requests.go_to_part),
        ] {
            asked.then(|| count(counter));
        }
        if !orders.switches.skip_m
            && let Some(real) = self.real_tool.take()
        {
            // A program must not go on without its tool or its spindle.
            self.tool = real;
            self.player.break_off(false);
        }
        if orders.has_changed(signal::TOOL_REPORTED) && self.hand_tool.is_none() {
            self.tool = orders.word(signal::TOOL_REPORTED);
        }
        if !self.player.is_moving() && !self.player.handshake.is_under_way() {
            let wanted = orders.switches;
            if wanted.machine_lock && !self.is_locked() {
                self.settle_head_for_lock();
            }
            let is_displaced = self.axes.are_still() && self.axes.lock(wanted.machine_lock);
            if core::mem::replace(&mut self.mode, wanted.mode) != wanted.mode || is_displaced {
                self.player.break_off(false);
            }
        }
    }

    fn follow(&mut self, deed: Deed) {
        match deed {
            Deed::Strobing(strobe) => {
                strobe
                    .s
                    .into_iter()
                    .for_each(|rpm| self.spindles[0].set_rpm(rpm, self.player.surface.as_ref()));
                strobe.p.into_iter().for_each(|rpm| self.spindles[1].set_rpm(rpm, None));
                // A tool changer needs the machine's own angle.
                if strobe.orients || strobe.changes_tool || matches!(strobe.m, Some(6 | 19)) {
                    self.spindles[0].aim(strobe.angle);
                }
                self.spindles_barred &= strobe.m.is_none() || strobe.s.or(strobe.p).is_none();
            }
            Deed::Strobed { strobe, skipped } => self.take_tool(strobe, skipped),
            Deed::NewSurface => self.keep_surface_speed(),
            Deed::NoEncoder => self.alarms.no_encoder = true,
            Deed::SpindleAstray => (self.alarms.spindle_astray, self.spindles_barred) = (true, true),
            Deed::Stopped { optional } => self.news.stop = Some(optional),
            Deed::Ended(ending) => {
                (self.news.ending, self.finished) = (Some(ending), true);
                self.player.signal &= ending == Ending::Quiet;
            }
        }
    }

    fn keep_surface_speed(&mut self) {
        if let Some(surface) = &self.player.surface {
            self.spindles[0].keep_to(surface, self.axes.each[0].position);
        }
    }

    fn turn_spindles(&mut self, inputs: &Inputs) {
        // Only with the program's moves: a jog leaves the speed alone, and so does a rest in which G97's S has come.
        if self.player.surface.is_some() && self.player.executor.is_moving() {
            self.keep_surface_speed();
        }
        let orders = &self.orders;
        let runs = [signal::SPINDLE_RUN, signal::SECOND_SPINDLE_RUN].map(|bit| orders.is_on(bit));
        let is_let_go = runs == [false; 2] && !orders.is_on(signal::ORIENT);
        if !orders.is_on(signal::ORIENT) && !self.player.handshake.is_under_way() {
            self.spindles[0].aim(0);
        }
        let must_stop = self.alarms.emergency || (self.session.is_unattended() && !self.player.is_moving());
        self.spindles_barred = must_stop || (self.spindles_barred && !is_let_go);
        let rigid = match self.player.lead {
            None => Rigid::No,
            Some(_) if !self.player.tapping && !self.player.executor.is_moving() => Rigid::Stopping,
            Some(lead) => {
                let travel = self.player.executor.velocity[usize::from(lead.axis) % MAX_AXES];
                Rigid::Following(((i128::from(travel) * i128::from(lead.turns)) >> 20) as i64)
            }
        };
        let first = Wish {
            run: runs[0],
            reverse: orders.is_on(signal::SPINDLE_REVERSE),
            slow: orders.is_on(signal::SLOW),
            orient: orders.is_on(signal::ORIENT),
            percent: self.player.overrides(orders).spindle,
            gear: orders.field(signal::GEAR_CHOSEN, 4),
            // A tap that is only being tried out, with the spindle off, leaves it off.
            rigid: if runs[0] { rigid } else { Rigid::No },
        };
        let second = Wish {
            run: runs[1],
            reverse: orders.is_on(signal::SECOND_SPINDLE_REVERSE),
            percent: orders.spindle_override(signal::SECOND_SPINDLE_OVERRIDE),
            ..Wish::default()
        };
        for ((spindle, wish), setup) in
            self.spindles.iter_mut().zip([first, second]).zip(&self.setup.spindles)
        {
            let wish = if self.spindles_barred { Wish { gear: wish.gear, ..Wish::default() } } else { wish };
            if self.alarms.emergency {
                spindle.cut_off();
            }
            let before = spindle.ordered;
            spindle.tick(&wish, setup, inputs);
            // The keys work between two plans of one run, which must not go on as if nothing had happened.
            // A long scan that began then may end after the next start.
            if spindle.ordered != before
                && (self.player.state == State::Held
                    || (self.player.state == State::Running && !self.plc.memory.bit(signal::RUNNING)))
            {
                self.player.hold();
                count(&mut self.requests.hold);
            }
        }
    }

    /// The ladder can add stops, but never remove one.
    fn guard_outputs(&mut self) {
        let demand = self.spindles[0].demand(&self.setup.spindles[0]);
        let feeds = self.player.queue.segment(0).is_some_and(|segment| !matches!(segment.pace, Pace::Rapid));
        self.outputs.beam = feeds && self.player.state == State::Running && self.player.executor.is_moving();
        if self.head.is_none() {
            self.outputs.power = self.setup.general.has_beam.then_some(0);
        }
        if !self.energised {
            self.outputs = Outputs::default();
        } else if self.alarms.emergency {
            // The drives stay on until they have braked.
            let drives =
                if self.axes.each.iter().any(|axis| axis.is_turning()) { self.outputs.drives } else { 0 };
            self.outputs = Outputs { drives, ..Outputs::default() };
        } else if self.spindles_barred && self.spindles[0].speed == 0 {
            *self.outputs.word_mut(signal::ANALOGUE_OUTPUT) = ANALOGUE_ZERO;
        } else if self.setup.general.direct_spindle_output {
            *self.outputs.word_mut(signal::ANALOGUE_OUTPUT) = demand;
        }
    }
}

fn count(counter: &mut u8) {
    *counter = counter.wrapping_add(1);
}
