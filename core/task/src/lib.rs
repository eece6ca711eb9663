//! What students and teachers see of an exercise. `talas-exercise` and `talas-drawing` work it out; it is a
//! crate of its own so that the page needs neither.

pub mod drawing;
mod mark;
mod register;
mod task;

pub use drawing::Drawing;
pub use mark::{Fault, Mark, Sight};
pub use register::{Row, clock, csv, plain};
pub use task::{Task, free_codes, limits, read_codes};
