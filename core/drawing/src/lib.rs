//! A dimensioned drawing of a part, from its shape alone.
//!
//! Sections of the shape are fitted with lines and arcs, whose values are rounded as far as the shape's own
//! accuracy allows. So a wall that the stock model has at 19.996 is drawn at 20.

mod callouts;
mod fit;
mod milled;
mod piece;
mod rounding;
mod sheet;
mod turned;

pub use milled::milled;
pub use turned::{Helix, turned};
