use crate::{Cursor, Manner};
use serde::{Deserialize, Serialize};
use talas_machine::Point;

/// A stretch of the program's path.
pub type Span = [Cursor; 2];

/// What the machine has done to the stock on its table, and where its tool is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// In order, and apart.
    pub cut: Vec<Span>,
    /// It was cut before the machine was changed, so the path as it is read now would give another part.
    pub left_over: bool,
    /// Those that the preview has not been given yet.
    pub strokes: Vec<Stroke>,
    pub position: Point,
    pub tool: u16,
    /// The beam or the arc is on, or a knife is in the middle of a program.
    pub lit: bool,
}

/// A move by jog, handwheel, MDI or approach, in the machine's physical coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stroke {
    pub tool: u16,
    pub way: Vec<Point>,
    /// None in an approach, which is not tried for hits.
    pub manner: Option<Manner>,
}

/// Adds a span to some that are in order and apart, which they stay.
pub fn join(spans: &mut Vec<Span>, [mut from, mut to]: Span) {
    if from >= to {
        return;
    }
    spans.retain(|&[start, end]| {
        let apart = end < from || to < start;
        if !apart {
            (from, to) = (if start < from { start } else { from }, if end > to { end } else { to });
        }
        apart
    });
    spans.insert(spans.partition_point(|[start, _]| *start < from), [from, to]);
}
