//! What the operator should know of a job before cutting it.

use crate::Point;
use crate::segment::distance;
use serde::{Deserialize, Serialize};
use talas_machine::Value;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub flaw: Flaw,
    /// In the job's coordinates.
    pub at: Point,
    /// An index into the job's layers.
    pub layer: usize,
    /// Of the entity, in its file; 0 if not known.
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Flaw {
    /// Two loose ends, too far apart to join. What they belong to is cut on the line.
    Gap { to: Point },
    /// A contour crosses itself, so it has no inside and is cut on the line.
    CrossesItself,
    /// Two contours cross.
    Overlap,
    /// Two contours are so near that the cut of one takes from the other's part.
    TooClose,
    /// A hole that the kerf or tool does not fit into. It is not cut.
    TooSmall,
    /// A slot or neck that the kerf or tool does not fit into. The path passes it by.
    TooNarrow,
    /// A path that does not close, and is cut on the line.
    Open,
    /// Drawn more than once, and cut once.
    Duplicate { length: f64 },
    /// There was no room for the whole lead-in. `length` is what is left, perhaps nothing.
    LeadShortened { length: f64 },
    /// The control could not offset this contour, so its path is offset already.
    OffsetHere,
    /// A rectangle round everything else is cut as a part, but may be the drawing's frame.
    MayBeFrame,
    /// The settings had that rectangle left out.
    FrameLeftOut,
}

impl Finding {
    /// The parts will not come out as drawn.
    pub fn is_grave(&self) -> bool {
        use Flaw::*;
        matches!(self.flaw, Gap { .. } | CrossesItself | Overlap | TooClose | TooSmall | TooNarrow)
    }

    /// Its message has a `.remedy`, and does not tell the line.
    pub fn key(&self) -> &'static str {
        match self.flaw {
            Flaw::Gap { .. } => "drawing-gap",
            Flaw::CrossesItself => "drawing-crosses-itself",
            Flaw::Overlap => "drawing-overlap",
            Flaw::TooClose => "drawing-too-close",
            Flaw::TooSmall => "drawing-too-small",
            Flaw::TooNarrow => "drawing-too-narrow",
            Flaw::Open => "drawing-open",
            Flaw::Duplicate { .. } => "drawing-duplicate",
            Flaw::LeadShortened { .. } => "drawing-lead-shortened",
            Flaw::OffsetHere => "drawing-offset-here",
            Flaw::MayBeFrame => "drawing-may-be-frame",
            Flaw::FrameLeftOut => "drawing-frame-left-out",
        }
    }

    pub fn values(&self) -> Vec<(&'static str, Value)> {
        let length = match self.flaw {
            Flaw::Gap { to } => distance(self.at, to),
            Flaw::Duplicate { length } | Flaw::LeadShortened { length } => length,
            _ => 0.0,
        };
        let shown = |value: f64| Value::Number((value * 1000.0).round() / 1000.0);
        vec![("x", shown(self.at[0])), ("y", shown(self.at[1])), ("length", shown(length))]
    }
}
