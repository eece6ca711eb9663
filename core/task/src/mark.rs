use serde::{Deserialize, Serialize};
use talas_machine::{Cause, Place};

/// What a program makes of an exercise.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    /// What keeps it from passing, the gravest first.
    pub faults: Vec<Fault>,
    /// The machining time. This and the rest are absent where the program did not run to its end.
    pub seconds: Option<f64>,
    pub crashes: Option<u32>,
    /// The deepest of each beyond the tolerance, in millimetres, or 0.
    pub gouge: Option<f64>,
    pub leftover: Option<f64>,
}

impl Mark {
    pub fn passed(&self) -> bool {
        self.faults.is_empty()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub cause: Cause,
    /// `file` counts among the files that were marked.
    pub place: Option<Place>,
    pub sight: Option<Sight>,
}

/// Where the 3D view can show a fault.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Sight {
    /// So far along the move of this index.
    Crash { index: u32, share: f64 },
    /// On the finished part. They count from 0, the worst first.
    Flaw { rank: u32, is_gouge: bool, point: [f64; 3] },
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self { cause, place: None, sight: None }
    }
}
