//! What the page is told of a sheet under a laser, a torch or a knife.

use js_sys::Float32Array;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;

#[derive(Debug, Serialize, Deserialize)]
pub struct SheetPicture {
    /// Only when the page does not have it yet.
    pub layout: Option<Layout>,
    /// The count of strokes that are made, with a share of the next, and of the corners that have dropped.
    pub passed: f64,
    pub dropped: u32,
    pub implement: Implement,
    /// A knife's, in degrees.
    pub angle: f32,
    /// From the tip to the marker or the pointer at work.
    pub aside: [f32; 2],
    /// How strongly the head burns, from 0 to 1.
    pub glow: f32,
}

/// All that the program does to the sheet, in order.
#[derive(Debug, Serialize, Deserialize)]
pub struct Layout {
    pub warp: f64,
    /// For each stroke, X and Y of its start and of its end.
    #[serde(with = "preserve")]
    pub strokes: Float32Array,
    /// For each stroke its width, its shade, and 0 for a kerf, 1 for a line or 2 for a part of a raster.
    #[serde(with = "preserve")]
    pub looks: Float32Array,
    /// For each corner of the pieces' triangles: X, Y, the last stroke that is made in its piece, and 1 on a part.
    #[serde(with = "preserve")]
    pub pieces: Float32Array,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Implement {
    Nozzle,
    Torch,
    Knife,
    Pen,
}
