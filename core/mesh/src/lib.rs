//! Closed triangle surfaces, for stock and targets that are no plain block.
//!
//! A [`Surface`] is read from STL or welded from a part's triangles. A [`Tree`] finds its nearest point
//! and casts rays at it. To travel in a link, it is [thinned](Surface::thinned) and [packed](Surface::pack).

mod bytes;
mod pack;
mod profile;
mod stl;
mod surface;
mod thin;
mod tree;
mod triangle;

pub use bytes::{Reader, Writer};
pub use pack::MOST_PACKED_TRIANGLES;
pub use stl::{MOST_STL_BYTES, check_stl_size};
pub use surface::Surface;
pub use tree::{Near, Tree};
pub use triangle::Triangle;
