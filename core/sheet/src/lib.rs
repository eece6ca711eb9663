//! A sheet under a laser, a torch or a knife (docs/stock.md).
//!
//! A path becomes [`Stroke`]s on the sheet. Those that go through it are taken from an exact area, and what that
//! sets free is a [`Piece`]. A [`SheetCut`] does this once for a whole path, on a budget. Any moment of the
//! program is then a count of strokes.

mod cut;
mod fit;
mod kerf;
mod piece;
mod ring;
mod skeleton;
mod solid;
mod stroke;

pub use cut::{SheetCut, Tally};
pub use fit::sheet_bounds;
pub use piece::Piece;
pub use stroke::{Stroke, Trace};
