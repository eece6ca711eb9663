//! A lathe's program says little of its tools and nothing of its bar, so both are read from its moves.
//!
//! Points are `(Z, X)`, with X as a radius.

mod bar;
mod plan;
mod survey;
mod tools;

pub use bar::{certain_bar, fit_bar};
pub use plan::{Plan, usual_holding};
pub use tools::sized_tools;
