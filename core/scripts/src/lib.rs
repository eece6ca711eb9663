//! Shapes and post-processors, which are Rhai scripts in a sandbox. `docs/scripts.md` is their reference.

mod post;
mod sandbox;
mod shape;
mod shipped;

pub use post::post;
pub use shape::{draw, form};
pub use shipped::{post_for, shipped_post, shipped_shape};
