//! Measures a cut part, and compares it with a target.
//!
//! A [`Target`] is a finished shape and nothing else. A [`Comparison`] finds where a part is off it, on a
//! budget whose unit is very roughly a microsecond. An [`Inspector`] measures a part where it is pointed at.
//!
//! ```text
//! let bytes = Target::of(reference.stock())?.thinned(tolerance).to_bytes()?;   // once, by the teacher
//! let target = Target::from_bytes(&bytes)?;                                    // once for a whole class
//! let mut comparison = Comparison::of(&attempt, &target, tolerance)?;
//! while !comparison.advance(20_000) {}
//! let flaws = comparison.finish().flaws;                                       // none if it passes
//! ```
//!
//! Cut both parts with the same cell, no larger than [`cell_for`] the tolerance.

mod compare;
mod inspect;
mod scrap;
mod target;
mod thread;
mod turned;

pub use compare::{Comparison, Verdict, cell_for, finest_tolerance};
pub use inspect::{Inspector, between};
pub use talas_findings::{Flaw, FlawKind};
pub use talas_mesh::Surface;
pub use target::{Shape, Target};
pub use thread::Thread;
pub use turned::Outline;
