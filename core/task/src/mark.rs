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
    /// When it happens, in seconds of machining time.
    pub seconds: Option<f64>,
    /// Where, as the 3D view has it.
    pub point: Option<[f64; 3]>,
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self { cause, place: None, seconds: None, point: None }
    }
}
