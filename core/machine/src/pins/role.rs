//! What a terminal can be for.

use super::{BITS, MOTORS, Terminal};
use crate::setting::AXIS_NAMES;
use core::fmt;

/// Those with a number count motors, or the ladder's X and Y bits. Its `Display` is its name in settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Step(u8),
    Direction(u8),
    Home(u8),
    Index(u8),
    PlusLimit(u8),
    MinusLimit(u8),
    DriveFault(u8),
    Input(u8),
    Output(u8),
    Enable,
    Emergency,
    Hold,
    Probe,
    Pwm,
    Reverse,
    Analogue,
    EncoderA,
    EncoderB,
    EncoderIndex,
    WheelA,
    WheelB,
    Rs485Send,
    Rs485Receive,
    Rs485Enable,
    ShiftClock,
    ShiftLatch,
    ShiftIn,
    ShiftOut,
    /// A laser's gate, or a torch's start.
    Beam,
    Marker,
    Pressure,
}

impl Role {
    const OF_MOTORS: [fn(u8) -> Self; 7] = [
        Self::Step,
        Self::Direction,
        Self::Home,
        Self::Index,
        Self::PlusLimit,
        Self::MinusLimit,
        Self::DriveFault,
    ];
    #[rustfmt::skip]
    pub(super) const SINGLE: [Self; 22] = [
        Self::Enable, Self::Emergency, Self::Hold, Self::Probe, Self::Pwm, Self::Reverse, Self::Analogue,
        Self::EncoderA, Self::EncoderB, Self::EncoderIndex, Self::WheelA, Self::WheelB,
        Self::Rs485Send, Self::Rs485Receive, Self::Rs485Enable,
        Self::ShiftClock, Self::ShiftLatch, Self::ShiftIn, Self::ShiftOut, Self::Beam, Self::Marker, Self::Pressure,
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        let of_motors = Self::OF_MOTORS.into_iter().flat_map(|role| (0..MOTORS as u8).map(role));
        of_motors.chain((0..BITS).map(Self::Input)).chain((0..BITS).map(Self::Output)).chain(Self::SINGLE)
    }

    /// A switch, whose level can be shown.
    pub fn is_input(self) -> bool {
        use Role::*;
        matches!(
            self,
            Home(_) | PlusLimit(_) | MinusLimit(_) | DriveFault(_) | Input(_) | Emergency | Hold | Probe
        )
    }

    /// The terminals that it can have: a bit for each of the chip's pins, and whether a shift register will do.
    pub(super) fn terminals(self) -> (u32, bool) {
        /// The others do not reach the edge of a Pico.
        const ANY: u32 = 0x1C7F_FFFF;
        match self {
            Self::Analogue | Self::Pressure => (0b111 << 26, false),
            Self::Rs485Send => (ANY & 0x1111_1111, false),
            Self::Rs485Receive => (ANY & 0x2222_2222, false),
            // A broken chain must not hide an E-stop, and a touch needs its exact time.
            Self::Emergency | Self::Probe => (ANY, false),
            Self::Output(_) | Self::Reverse => (ANY, true),
            _ => (ANY, self.is_input()),
        }
    }

    pub(super) fn can_have(self, terminal: Terminal) -> bool {
        match terminal {
            Terminal::Gpio(number) => number < BITS && self.terminals().0 >> number & 1 != 0,
            Terminal::Shifted(number) => number < BITS && self.terminals().1,
        }
    }

    /// Switches of one kind can form a chain, and the ladder may watch any of them.
    pub(super) fn can_share_with(self, other: Self) -> bool {
        use Role::*;
        match (self, other) {
            (PlusLimit(_), PlusLimit(_))
            | (MinusLimit(_), MinusLimit(_))
            | (DriveFault(_), DriveFault(_)) => true,
            (Input(_), role) | (role, Input(_)) => role.is_input(),
            _ => false,
        }
    }

    /// Those without which it does not work.
    pub(super) fn needs(self, terminal: Terminal) -> &'static [Self] {
        match self {
            _ if matches!(terminal, Terminal::Shifted(_)) && self.is_input() => &[Self::ShiftIn],
            _ if matches!(terminal, Terminal::Shifted(_)) => &[Self::ShiftOut],
            Self::ShiftIn | Self::ShiftOut => &[Self::ShiftClock, Self::ShiftLatch],
            Self::EncoderA | Self::EncoderB | Self::EncoderIndex => {
                &[Self::EncoderA, Self::EncoderB, Self::EncoderIndex]
            }
            Self::WheelA | Self::WheelB => &[Self::WheelA, Self::WheelB],
            Self::Rs485Send | Self::Rs485Receive | Self::Rs485Enable => {
                &[Self::Rs485Send, Self::Rs485Receive]
            }
            _ => &[],
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut of =
            |name, motor: u8| write!(f, "{name}-{}", AXIS_NAMES[usize::from(motor) % AXIS_NAMES.len()]);
        let name = match *self {
            Self::Step(motor) => return of("step", motor),
            Self::Direction(motor) => return of("direction", motor),
            Self::Home(motor) => return of("home", motor),
            Self::Index(motor) => return of("index", motor),
            Self::PlusLimit(motor) => return of("plus-limit", motor),
            Self::MinusLimit(motor) => return of("minus-limit", motor),
            Self::DriveFault(motor) => return of("drive-fault", motor),
            Self::Input(bit) => return write!(f, "X{bit}"),
            Self::Output(bit) => return write!(f, "Y{bit}"),
            Self::Enable => "enable",
            Self::Emergency => "emergency",
            Self::Hold => "hold",
            Self::Probe => "probe",
            Self::Pwm => "pwm",
            Self::Reverse => "reverse",
            Self::Analogue => "analogue",
            Self::EncoderA => "encoder-a",
            Self::EncoderB => "encoder-b",
            Self::EncoderIndex => "encoder-index",
            Self::WheelA => "wheel-a",
            Self::WheelB => "wheel-b",
            Self::Rs485Send => "rs485-send",
            Self::Rs485Receive => "rs485-receive",
            Self::Rs485Enable => "rs485-enable",
            Self::ShiftClock => "shift-clock",
            Self::ShiftLatch => "shift-latch",
            Self::ShiftIn => "shift-in",
            Self::ShiftOut => "shift-out",
            Self::Beam => "beam",
            Self::Marker => "marker",
            Self::Pressure => "pressure",
        };
        f.write_str(name)
    }
}
