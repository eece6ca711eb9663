//! The bridge's [`Hardware`], made of the chip's parts as the pin map asks for them.

use crate::analogue::Analogue;
use crate::clock::{self, TICK, after};
use crate::edges::{self, PROBE};
use crate::encoder::Encoder;
use crate::gpio::{self, Function, Pin};
use crate::machines::Machine;
use crate::steps::{self, Motor};
use crate::{port::Port, pwm::Pwm, safety, shift::Chain};
use talas_machine::MAX_AXES;
use talas_machine::pins::{MOTORS, Pins, Role};
use talas_plc::PortRequest;
use talas_realtime::{Hardware, Inputs, Outputs, Wiring};

/// A tick's pulses begin this many microseconds after the tick does, so it may take as long to work them out.
const DELAY: u32 = 750;

#[derive(Default)]
pub struct Board {
    pins: Option<Pins>,
    wiring: Wiring,
    inputs: Inputs,
    /// The terminals that the wiring drives, the one for the drives' enable, and the levels of them all.
    driven: u64,
    enable: u64,
    levels: u64,
    off: u64,

    motors: [Option<Motor>; MOTORS],
    pwm: Option<Pwm>,
    chain: Option<Chain>,
    analogue: Analogue,
    port: Option<Port>,
    encoder: Encoder,
    wheel: Encoder,

    /// When this tick's pulses are to begin, and when the last tick's end.
    pulses_begin: u32,
    pulses_end: u32,
    /// Those of the last tick, and of the one before.
    pulses: [[i32; MOTORS]; 2],
    /// The encoder's counts in the last four ticks, the oldest first.
    spindle_counts: [i32; 4],
}

impl Board {
    pub fn begin_tick(&mut self, time: u32) {
        self.pulses_end = self.pulses_begin.wrapping_add(TICK);
        self.pulses_begin = time.wrapping_add(DELAY);
    }

    /// A motor is no longer where the plan has it: it was asked for more pulses than fit, or ticks were missed.
    fn has_fallen_behind(&self) -> bool {
        let has_gap = self.pulses_end != self.pulses_begin && self.pulses[0] != [0; MOTORS];
        has_gap || self.motors.iter().flatten().any(|motor| motor.is_late)
    }

    fn sense_edges(&mut self, probe_was_on: bool) {
        let (edges, inputs) = (edges::take(), &mut self.inputs);
        let age = |time: u32| after(self.pulses_end, time).clamp(0, 2 * TICK.cast_signed());
        // An edge that has only just come has no time yet, and one on a shift register never has.
        inputs.probe_age = (inputs.probe && !probe_was_on)
            .then(|| age(edges.and_then(|edges| edges.times[PROBE]).unwrap_or_else(clock::now)) as u16);
        inputs.past_index = [None; MAX_AXES];
        let Some(edges) = edges else { return };
        for motor in 0..MOTORS {
            inputs.past_index[motor] = edges.times[motor].map(age).map(|age| {
                let tick = TICK.cast_signed();
                let [last, earlier] = self.pulses.map(|pulses| pulses[motor]);
                let thousandths = last * age.min(tick) + earlier * (age - tick).max(0);
                (thousandths + thousandths.signum() * tick / 2) / tick
            });
        }
        inputs.spindle_index = edges.spindle.map(|at| self.encoder.count_at(at)).or(inputs.spindle_index);
    }

    /// As it will be when this tick's pulses begin. Otherwise a thread would move with the spindle's speed.
    fn spindle_count(&mut self) -> i32 {
        let (count, [oldest, a, b, c]) = (self.encoder.count(), self.spindle_counts);
        self.spindle_counts = [a, b, c, count];
        let (turned, span) = (count.wrapping_sub(oldest), 4 * TICK.cast_signed());
        match turned {
            0 => count,
            _ => count.wrapping_add((turned * DELAY.cast_signed() + turned.signum() * span / 2) / span),
        }
    }
}

impl Hardware for Board {
    #[inline(never)]
    fn wire(&mut self, pins: &Pins) {
        // A host that comes back sends the same map, which must not so much as flick an output.
        if self.pins.as_ref() == Some(pins) {
            return;
        }
        self.pins = Some(*pins);
        self.wiring.rewire(pins);
        self.off = self.wiring.levels(&Outputs::default());
        (self.driven, self.levels) = (self.wiring.driven(), self.off);
        self.enable = pins.wire(Role::Enable).map_or(0, |wire| 1 << wire.level());
        // What the old map drove goes off before it is let go.
        safety::switch_outputs_off();

        let (used, timed) = (pins_with(pins, |_| true), pins_with(pins, is_timed_output));
        gpio::write(self.driven as u32, self.off as u32);
        for number in 0..gpio::COUNT {
            match (self.driven >> number & 1, used >> number & 1) {
                (1, _) => gpio::drive(number, Function::Software, false),
                // Pulled up even for a moment, it could give a step or fire the laser.
                _ if timed >> number & 1 != 0 => {}
                (_, 1) => gpio::listen(number, Function::Software),
                _ => gpio::release(number),
            }
        }
        let pwm = Pin::of(pins, Role::Pwm);
        self.motors = steps::wire(pins);
        self.pwm = pwm.map(|pin| Pwm::wire(pin, pins.pwm_hertz));
        self.chain = Chain::of(pins).inspect(|chain| chain.begin((self.off >> 32) as u32));
        self.analogue = Analogue::wire(pins);
        self.port = Port::wire(pins);
        self.encoder.wire(Machine::ENCODER, pins, [Role::EncoderA, Role::EncoderB]);
        self.wheel.wire(Machine::WHEEL, pins, [Role::WheelA, Role::WheelB]);
        self.inputs.spindle_index = None;
        edges::wire(pins, self.encoder.sensor);

        let others = pwm.into_iter().chain(Pin::of(pins, Role::Rs485Enable));
        let (outputs, off) = others.fold((self.driven as u32, self.off), |(outputs, off), pin| {
            (outputs | pin.bit(), off | u64::from(pin.inverted) << pin.number)
        });
        safety::remember(outputs, off, self.chain);
    }

    #[inline(never)]
    fn sense(&mut self) -> &Inputs {
        // First, so that it is read at the same point of every tick.
        self.inputs.spindle_count = self.spindle_count();
        self.inputs.handwheel = self.wheel.count();
        let shifted = self.chain.map_or(0, |chain| chain.exchange((self.levels >> 32) as u32));
        let probe_was_on = self.inputs.probe;
        self.wiring.sense(u64::from(shifted) << 32 | u64::from(gpio::read()), &mut self.inputs);
        self.sense_edges(probe_was_on);
        self.analogue.read(&mut self.inputs);
        self.inputs.late = self.has_fallen_behind();
        &self.inputs
    }

    #[inline(never)]
    fn drive(&mut self, pulses: &[i32; MAX_AXES], outputs: &Outputs) {
        self.pulses = [core::array::from_fn(|motor| pulses[motor]), self.pulses[0]];
        for (motor, pulses) in self.motors.iter_mut().zip(pulses) {
            motor.iter_mut().for_each(|motor| motor.drive(*pulses, self.pulses_begin));
        }
        let mut levels = self.wiring.levels(outputs);
        // The drives stay on for the pulses that are still on their way.
        if (levels ^ self.levels) & (self.levels ^ self.off) & self.enable != 0
            && self.motors.iter().flatten().any(Motor::is_busy)
        {
            levels ^= self.enable;
        }
        self.levels = levels;
        gpio::write(self.driven as u32, levels as u32);
        self.pwm.iter_mut().for_each(|pwm| pwm.set(self.wiring.duty(outputs)));
    }

    fn exchange(&mut self, request: Option<PortRequest>) -> Option<&[u16]> {
        self.port.as_mut()?.exchange(request.as_ref())
    }
}

fn pins_with(pins: &Pins, has: fn(Role) -> bool) -> u32 {
    Role::all()
        .filter(|role| has(*role))
        .filter_map(|role| Pin::of(pins, role))
        .fold(0, |all, pin| all | pin.bit())
}

/// One of the chip's parts drives it, and not the wiring.
fn is_timed_output(role: Role) -> bool {
    use Role::*;
    matches!(
        role,
        Step(_) | Direction(_) | Pwm | Rs485Send | Rs485Enable | ShiftClock | ShiftLatch | ShiftOut
    )
}
