//! The course: what the files in static/lessons hold (docs/course.md), and what is kept of a student's progress.
//!
//! A programming lesson becomes an exercise, which `talas-exercise` marks. An operating lesson is a list of
//! steps, each checked against the machine's state.

mod lesson;
mod progress;
mod steps;

pub use lesson::{Course, Heading, Lesson, Listing, Mistake, Track, VERSION, Words};
pub use progress::{Progress, Record};
pub use steps::{Checklist, Goal, Sight, Step};
