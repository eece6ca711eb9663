use crate::{Setup, Source};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use talas_machine::Changes;
use talas_task::{Drawing, Fault, Mark, Row, Task};
use web_sys::Blob;

/// The next is sent only when the one before is answered. An `exercise` is the text of [`Brief::packed`].
#[derive(Debug, Serialize, Deserialize)]
pub enum ToClass {
    /// From a reference program, on the user's machines.
    Make {
        task: Task,
        files: Vec<Source>,
        setup: Setup,
        machines: Vec<Changes>,
    },
    /// The text of a link, or a file as it came from the disk.
    Open(#[serde(with = "preserve")] Blob),
    Share {
        files: Vec<Source>,
        setup: Setup,
    },
    Mark {
        exercise: String,
        files: Vec<Source>,
    },
    HandIn {
        exercise: String,
        student: String,
        files: Vec<Source>,
    },
    /// A file as it came from the disk.
    Grade {
        exercise: String,
        file: Source,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum FromClass {
    /// The share that is done. The answer is still to come.
    Working(f64),
    Exercise(Box<Brief>),
    Program {
        id: String,
        files: Vec<Source>,
        setup: Box<Setup>,
    },
    /// The text of a link after its `#`, or of a hand-in.
    Packed(String),
    Marked(Mark),
    /// With the program, for a replay.
    Graded(Row, Vec<Source>),
    Refused(Vec<Fault>),
}

/// An exercise as the page shows it.
#[derive(Debug, Serialize, Deserialize)]
pub struct Brief {
    pub id: String,
    /// The text of its file, and of its link after the `#`.
    pub packed: String,
    pub task: Task,
    pub setup: Setup,
    /// Its drawing and its faults are in inches.
    pub inches: bool,
    pub drawing: Drawing,
}

impl PartialEq for Brief {
    /// The id follows from all the rest.
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
