//! What passes between a drawing's reader, the planner of its cuts, the post-processors and the page.
//!
//! A [`Drawing`] and [`Settings`] make a [`Job`]; `talas-cam` does the work. Lengths are in millimetres and
//! feeds in mm/min. Every `key()` names a message in `static/texts/*/drawings.ftl`.

mod drawing;
mod error;
mod finding;
mod job;
mod script;
mod segment;
mod settings;

pub use drawing::{BORDER, Dimension, Drawing, Entity, Layer, Measure, Note, Skipped, Unit, UnitSource, Why};
pub use error::{Error, Fault};
pub use finding::{Finding, Flaw};
pub use job::{Comp, Cut, CutKind, Job, JobLayer};
pub use script::{Form, POSTS, Property, PropertyKind, SHAPES, ScriptError, ScriptFault, Words};
pub use segment::{Bend, Extent, Point, Segment};
pub use settings::{
    Direction, Field, Grid, LayerSettings, Lead, LeadKind, Milling, OffsetBy, Operation, Origin, Process,
    Settings, Side, Spindle,
};
