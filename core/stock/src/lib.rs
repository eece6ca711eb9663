//! Stock that is really cut.
//!
//! A grid of nodes covers the [`Blank`]. Each vertical line of nodes keeps the exact heights at
//! which it enters and leaves the material, and each horizontal edge between a node in the material
//! and one in the air keeps the point where it meets the surface. All of these have normals. They
//! are the ends of a tri-dexel model, stored so that the three directions cannot disagree.
//!
//! [`Stock::cut`] takes [`Sweep`]s away, and a [`Mesher`] turns the tiles that changed into triangles.
//! A [`Solid`] is the same stock without a grid, for a probe to touch.
//!
//! A lathe's bar has no grid: see [`turning`].

mod blank;
mod carve;
mod contact;
mod cutter;
mod fins;
mod grid;
mod mesh;
mod normal;
mod samples;
mod shaped;
mod stl;
mod stock;
mod sweep;
mod tile;
mod touch;
pub mod turning;

pub use blank::Blank;
pub use cutter::Cutter;
pub use mesh::{Mesh, Mesher};
pub use samples::Sample;
pub use shaped::moved_box;
pub use stl::write as write_stl;
pub use stock::Stock;
pub use sweep::Sweep;
pub use touch::{Solid, TooMuchWork};
