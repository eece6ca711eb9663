//! From a DXF file to the cuts that make its parts: [`read`], then [`plan`].

mod curves;
mod dxf;
mod index;
mod plan;
mod work;

pub use dxf::{MAX_FILE_BYTES, check_size, read};
pub use plan::plan;
pub use talas_cam_data::*;

/// The most lines and arcs in a drawing, and in a job with all its copies and passes.
const MAX_SEGMENTS: u32 = 1_000_000;
/// The most that a drawing may measure each way, which is what the offsets' grid holds.
const MAX_METRES: u32 = 15;
