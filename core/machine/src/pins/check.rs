//! Whether a board can work with a pin map, and drive a machine through it.

use super::setting::NUMBERS;
use super::{BITS, MOTORS, Pins, Role, Terminal};
use crate::head::technology::Field;
use crate::head::technology::plasma::{ARC_INPUT, TOUCH_INPUT};
use crate::parameters::{DIRECT_HOME_SWITCH, PULSE_DIVISOR, PULSE_MULTIPLIER, RAPID_SPEED};
use crate::signals::wiring::HOME_SWITCHES;
use crate::{Cause, Head, Machine};
use alloc::{format, string::ToString};

const MOST_HERTZ: f64 = 400_000.0;

/// The board asks too, and has no room for texts.
enum Flaw {
    Terminal(Role),
    Clash(Role, Role, Terminal),
    Missing(Role),
    Port,
}

impl Pins {
    pub fn is_sound(&self) -> bool {
        let fits = |(number, (_, range)): (&mut u32, (_, core::ops::RangeInclusive<i32>))| {
            range.contains(&number.cast_signed())
        };
        { *self }.numbers().into_iter().zip(NUMBERS).all(fits) && self.flaw().is_none()
    }

    fn flaw(&self) -> Option<Flaw> {
        // The chip's pins, the chain of outputs and the chain of inputs.
        let mut users = [None; 3 * BITS as usize];
        for (role, wire) in self.wired() {
            let is_shifted_in = matches!(wire.terminal, Terminal::Shifted(_)) && role.is_input();
            let user = &mut users[usize::from(wire.level() + if is_shifted_in { BITS } else { 0 })];
            if !role.can_have(wire.terminal) {
                return Some(Flaw::Terminal(role));
            } else if let Some(other) = user.filter(|other| !role.can_share_with(*other)) {
                return Some(Flaw::Clash(other, role, wire.terminal));
            } else if let Some(missing) = role.needs(wire.terminal).iter().find(|other| !self.has(**other)) {
                return Some(Flaw::Missing(*missing));
            } else if user.is_none() || !matches!(role, Role::Input(_)) {
                *user = Some(role);
            }
        }
        // The chip has two ports, on alternate groups of pins.
        let port = |role| self.wire(role).map(|wire| (wire.level() + 4) / 8 % 2);
        (port(Role::Rs485Send) != port(Role::Rs485Receive)).then_some(Flaw::Port)
    }
}

fn missing(role: Role) -> Cause {
    Cause::PinMissing { name: format!("pin-{role}") }
}

impl Machine {
    /// Why a bridge cannot drive this machine.
    pub fn check_board(&self) -> Result<(), Cause> {
        let (pins, axes, masters) = (&self.pins, self.axes(), self.masters());
        match pins.flaw() {
            Some(Flaw::Terminal(role)) => return Err(role.wrong_terminal()),
            Some(Flaw::Missing(role)) => return Err(missing(role)),
            Some(Flaw::Port) => return Err(Cause::PortPins),
            Some(Flaw::Clash(first, second, terminal)) => {
                let [first, second] = [first, second].map(|role| format!("pin-{role}"));
                return Err(Cause::PinClash { terminal: terminal.to_string(), first, second });
            }
            None if !pins.has(Role::Emergency) => return Err(missing(Role::Emergency)),
            None => {}
        }
        self.check_head_pins()?;
        // A pulse is followed by a rest that is at least as long.
        let most = MOST_HERTZ.min(1e9 / 2.0 / f64::from(pins.pulse_nanoseconds));
        for (motor, master) in masters.into_iter().enumerate() {
            let leader = master.unwrap_or(motor);
            let Some(axis) = axes.get(leader).filter(|_| !self.is_virtual(leader)) else { continue };
            if motor >= MOTORS {
                return Err(Cause::TooManyMotors { most: MOTORS as u16 });
            } else if let Some(role) = [Role::Step, Role::Direction]
                .map(|role| role(motor as u8))
                .into_iter()
                .find(|role| !pins.has(*role))
            {
                return Err(missing(role));
            }
            // A side with no switch homes in place, so the other would pull the gantry askew.
            match (self.has_home_switch(motor)?, self.has_home_switch(leader)?) {
                (false, true) => return Err(missing(Role::Home(motor as u8))),
                (true, false) => return Err(missing(Role::Home(leader as u8))),
                _ => {}
            }
            let its = |row| self.parameters.of_axis(row, motor);
            let pulses = 10_000.0 * its(PULSE_MULTIPLIER) / its(PULSE_DIVISOR);
            let hertz = pulses * self.parameters.of_axis(RAPID_SPEED, leader) / 60.0;
            if hertz > most {
                let (kilohertz, most) = (libm::ceil(hertz / 1000.0), libm::floor(most / 1000.0));
                return Err(Cause::StepRate { axis: axis.letter, kilohertz, most });
            }
        }
        Ok(())
    }

    /// With no touch input, a torch would be driven into the plate.
    fn check_head_pins(&self) -> Result<(), Cause> {
        let input = |field: Field| field.stored(&self.variables).map(|bit| Role::Input(bit as u8));
        let needed: &[Role] = match self.head {
            Some(Head::Laser) if !self.pins.has(Role::Pwm) => &[Role::Beam],
            Some(Head::Plasma) => &[Role::Beam, input(TOUCH_INPUT)?, input(ARC_INPUT)?],
            _ => &[],
        };
        needed.iter().find(|role| !self.pins.has(**role)).map_or(Ok(()), |role| Err(missing(*role)))
    }

    fn has_home_switch(&self, motor: usize) -> Result<bool, Cause> {
        match self.parameters.stored(DIRECT_HOME_SWITCH, motor) as u8 {
            ..100 => Ok(self.pins.feeds(HOME_SWITCHES.bit + motor as u8)),
            direct if self.pins.feeds(direct % 100) => Ok(true),
            direct => Err(missing(Role::Input(direct % 100))),
        }
    }
}
