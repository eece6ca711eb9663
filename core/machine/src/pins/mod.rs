//! Which terminal of a bridge has which role.

mod check;
mod role;
mod setting;

pub use role::Role;
pub use setting::PinSetting;

use crate::signals::wiring::HOME_SWITCHES;
use serde::{Deserialize, Serialize};

pub const MOTORS: usize = 6;
/// Inputs or outputs of the ladder that can be wired, and the bits of each chain of shift registers.
pub const BITS: u8 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminal {
    Gpio(u8),
    Shifted(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wire {
    pub terminal: Terminal,
    pub inverted: bool,
}

impl Wire {
    /// Its place among the levels: the chip's pins, and from 32 on the shift registers.
    pub fn level(self) -> u8 {
        match self.terminal {
            Terminal::Gpio(number) => number % BITS,
            Terminal::Shifted(number) => BITS + number % BITS,
        }
    }
}

const WIRED: u8 = 0x80;
const INVERTED: u8 = 0x40;

/// A byte for each role, so that the whole map fits one frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pins {
    motors: [[u8; MOTORS]; 7],
    bits: [[u8; BITS as usize]; 2],
    single: [u8; 22],
    pub pulse_nanoseconds: u32,
    pub set_up_nanoseconds: u32,
    pub pwm_hertz: u32,
    pub laser: bool,
    pub baud: u32,
}

impl Default for Pins {
    fn default() -> Self {
        let mut pins = Self::NONE;
        let mut join = |role, number| {
            pins.set(role, Some(Wire { terminal: Terminal::Gpio(number), inverted: role == Role::Probe }));
        };
        for motor in 0..4 {
            join(Role::Step(motor), 2 + motor);
            join(Role::Direction(motor), 6 + motor);
            join(Role::PlusLimit(motor), 12);
            join(Role::MinusLimit(motor), 13);
            join(Role::Home(motor), 14 + motor);
        }
        let rest = [Role::Enable, Role::Emergency, Role::Probe, Role::Pwm, Role::Output(0), Role::Output(1)];
        rest.into_iter().zip([10, 11, 18, 19, 20, 21]).for_each(|(role, number)| join(role, number));
        join(Role::Reverse, 22);
        join(Role::Analogue, 26);
        pins
    }
}

impl Pins {
    pub const NONE: Self = Self {
        motors: [[0; _]; _],
        bits: [[0; _]; _],
        single: [0; _],
        pulse_nanoseconds: 2500,
        set_up_nanoseconds: 5000,
        pwm_hertz: 1000,
        laser: false,
        baud: 19_200,
    };

    /// With no Y and no fourth motor. The spindle's encoder is left out, because feeds would wait for one that is not fitted.
    pub fn of_lathe() -> Self {
        let mut pins = Self::default();
        for role in [Role::Step, Role::Direction, Role::PlusLimit, Role::MinusLimit, Role::Home] {
            [1, 3].into_iter().for_each(|motor| pins.set(role(motor), None));
        }
        pins
    }

    /// The role's row, with 7 for inputs, 8 for outputs and 9 for the rest, and its place in that.
    fn place(role: Role) -> (usize, usize) {
        let (row, place) = match role {
            Role::Step(motor) => (0, motor),
            Role::Direction(motor) => (1, motor),
            Role::Home(motor) => (2, motor),
            Role::Index(motor) => (3, motor),
            Role::PlusLimit(motor) => (4, motor),
            Role::MinusLimit(motor) => (5, motor),
            Role::DriveFault(motor) => (6, motor),
            Role::Input(bit) => (7, bit),
            Role::Output(bit) => (8, bit),
            _ => return (9, Role::SINGLE.iter().position(|single| *single == role).unwrap_or(usize::MAX)),
        };
        (row, place.into())
    }

    pub fn wire(&self, role: Role) -> Option<Wire> {
        let byte = *match Self::place(role) {
            (row @ ..7, place) => self.motors[row].get(place),
            (row @ ..9, place) => self.bits[row - 7].get(place),
            (_, place) => self.single.get(place),
        }?;
        let terminal = if byte & BITS == 0 { Terminal::Gpio } else { Terminal::Shifted }(byte % BITS);
        (byte & WIRED != 0).then_some(Wire { terminal, inverted: byte & INVERTED != 0 })
    }

    pub fn has(&self, role: Role) -> bool {
        self.wire(role).is_some()
    }

    /// Whether a terminal sets this X bit of the ladder.
    pub fn feeds(&self, bit: u8) -> bool {
        let motor = bit.checked_sub(HOME_SWITCHES.bit);
        self.has(Role::Input(bit)) || motor.is_some_and(|motor| self.has(Role::Home(motor)))
    }

    pub fn wired(&self) -> impl Iterator<Item = (Role, Wire)> {
        Role::all().filter_map(|role| Some((role, self.wire(role)?)))
    }

    pub fn set(&mut self, role: Role, wire: Option<Wire>) {
        let byte = match Self::place(role) {
            (row @ ..7, place) => self.motors[row].get_mut(place),
            (row @ ..9, place) => self.bits[row - 7].get_mut(place),
            (_, place) => self.single.get_mut(place),
        };
        if let Some(byte) = byte {
            *byte = wire.map_or(0, |wire| WIRED | if wire.inverted { INVERTED } else { 0 } | wire.level());
        }
    }
}
