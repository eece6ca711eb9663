//! Measuring the part as it was last shown, and comparing it with a target.

use crate::{Model, Setup, Source, Tile};
use serde::{Deserialize, Serialize};
use talas_findings::{Between, Feature, Flaw, Section};
use talas_machine::{Cause, Changes};

#[derive(Debug, Serialize, Deserialize)]
pub enum ToGauge {
    /// Reads an STL file, as it came from the disk.
    Model {
        file: Source,
        round: bool,
    },
    /// With `from`, the distance from that too.
    Measure {
        pointer: Pointer,
        from: Option<Feature>,
    },
    /// It replaces a comparison that is not done. `edition` changes whenever `aim` does. With no
    /// tolerance, it takes a usual one that the cells can hold.
    Compare {
        aim: Aim,
        edition: u32,
        tolerance: Option<f64>,
        machines: Vec<Changes>,
    },
    Cancel,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pointer {
    /// A click. An edge in the section's cut face is taken from as far as `reach`.
    Ray {
        origin: [f64; 3],
        direction: [f64; 3],
        section: Option<Section>,
        reach: f64,
    },
    Typed([f64; 3]),
}

/// What the part should be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Aim {
    /// With the highest corner of its box there.
    Model(Model, [f64; 3]),
    /// One of the user's has a set-up. Files without one are as they came from the disk, and share the part's.
    Program(Vec<Source>, Option<Box<Setup>>),
    /// As its file has it.
    Exercise(String),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum FromGauge {
    Model(Model),
    /// No feature if the click has missed the part.
    Measured(Option<Feature>, Option<Between>),
    /// The share that is done.
    Comparing(f64),
    Compared(Compared, Tile),
    /// With the line, if it is the reference program's alarm. No cause if the browser could not read a file.
    Refused(Option<Cause>, Option<u32>),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Compared {
    pub tolerance: f64,
    /// The worst of them first, and at most some dozens.
    pub flaws: Vec<Flaw>,
    /// Of all gouges and of all leftovers.
    pub counts: [u32; 2],
    /// How far below the centre line a parted piece is drawn.
    pub fall: f64,
}
