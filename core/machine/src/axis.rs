use serde::{Deserialize, Serialize};

pub const MAX_AXES: usize = 8;

/// A value for each axis, in the machine's order. X, Y and Z come first; absent axes stay 0.
pub type Point = [f64; MAX_AXES];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum AxisKind {
    Linear,
    /// Turns between its soft limits, exactly as commanded.
    Rotary,
    /// Turns without end, and takes the shorter way to an absolute angle.
    Endless,
    /// An endless axis that keeps a knife along the path.
    Tangent,
}

impl AxisKind {
    pub fn is_endless(self) -> bool {
        matches!(self, Self::Endless | Self::Tangent)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Axis {
    pub letter: char,
    pub kind: AxisKind,
}

impl Axis {
    /// The axis that a code in SPRM0 to SPRM7 names (installation manual 9.2.0).
    /// A gantry slave is no axis of its own.
    pub(crate) fn from_code(code: i32) -> Option<Self> {
        let (letters, first, kind) = match code {
            1..=3 => ("XYZ", 1, AxisKind::Linear),
            7..=12 => ("ABCUVW", 7, AxisKind::Linear),
            13..=15 => ("ABC", 13, AxisKind::Rotary),
            16..=18 => ("ABC", 16, AxisKind::Endless),
            19 => ("E", 19, AxisKind::Linear),
            32..=34 => ("ABC", 32, AxisKind::Tangent),
            _ => return None,
        };
        Some(Self { letter: letters.chars().nth((code - first) as usize)?, kind })
    }

    /// The letter of the axis that a gantry slave's code names.
    pub(crate) fn master_of(code: i32) -> Option<char> {
        match code {
            4..=6 => "XYZ".chars().nth(code as usize - 4),
            26..=31 => "ABCUVW".chars().nth(code as usize - 26),
            _ => None,
        }
    }
}
