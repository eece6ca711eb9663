//! Drawings, shapes and posts. The worker gets a request only when it has answered the last.

use serde::{Deserialize, Serialize};
use talas_cam_data::{
    CutKind, Dimension, Error, Extent, Finding, Form, Layer, Note, Point, ScriptError, Settings, Skipped,
    Unit, UnitSource,
};
use talas_machine::Dialect;
use web_sys::Blob;

#[derive(Serialize, Deserialize)]
pub enum ToCam {
    Shipped,
    /// A shape's id and script.
    Thumbnail(String, String),
    Plan(Box<Order>),
}

#[derive(Serialize, Deserialize)]
pub enum FromCam {
    /// The shapes and the posts, each with its name.
    Shipped([Vec<(String, String)>; 2]),
    /// The id, and an SVG path in a square of [`THUMBNAIL`]. A script that fails has an empty one.
    Thumbnail(String, String),
    /// Unless it has a failure, `Posted` follows: a long program must not hold up the picture.
    Planned(Box<Outcome>),
    Posted(Result<Program, Failure>),
}

pub const THUMBNAIL: f64 = 100.0;

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub name: String,
    pub subject: Subject,
    pub settings: Settings,
    pub preset: String,
    pub dialect: Dialect,
    /// A script in place of the machine's usual one.
    pub post: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub enum Subject {
    /// The same `id` is always the same file.
    File {
        id: String,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        file: Blob,
    },
    /// `selected` is the field in hand.
    Shape { script: String, values: Vec<(String, f64)>, selected: String },
}

/// All that came about, up to the first failure.
#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    pub usual_post: String,
    pub form: Option<Form>,
    pub summary: Option<Summary>,
    pub picture: Option<Picture>,
    pub totals: Option<Totals>,
    pub findings: Vec<Finding>,
    pub findings_left_out: u32,
    pub failure: Option<Failure>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Failure {
    Unreadable,
    Drawing(Error),
    Shape(ScriptError),
    Post(ScriptError),
}

#[derive(Serialize, Deserialize)]
pub struct Summary {
    /// Each with the count of its entities.
    pub layers: Vec<(Layer, u32)>,
    pub unit: Unit,
    pub unit_source: UnitSource,
    pub skipped: Vec<Skipped>,
    pub size: Point,
}

#[derive(Serialize, Deserialize)]
pub struct Totals {
    pub parts: u32,
    pub cuts: u32,
    pub cut_length: f64,
    pub travel_length: f64,
    pub size: Point,
}

#[derive(Serialize, Deserialize)]
pub struct Program {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub text: Blob,
    /// Its top, or all of it.
    pub shown: String,
    pub lines: u32,
    pub lines_shown: u32,
}

/// In the program's coordinates. The strings are SVG paths, and count from the low corner of `frame`
/// because browsers draw with 32-bit numbers.
#[derive(Default, Serialize, Deserialize)]
pub struct Picture {
    pub frame: Extent,
    /// The drawing's lines on each layer, and whether that is cut or marked.
    pub layers: Vec<(String, bool)>,
    pub border: String,
    /// Outlines and holes, to be filled.
    pub parts: String,
    /// Each with the width of its kerf, or 0 where the control offsets.
    pub cuts: Vec<(CutKind, f64, String)>,
    pub leads: String,
    pub travel: String,
    pub pierces: String,
    /// In the order of cutting.
    pub signs: Vec<Sign>,
    pub dimensions: Vec<Dimension>,
    pub notes: Vec<Note>,
    /// There is too much to draw, so detail is left out.
    pub is_coarse: bool,
}

/// Where a cut begins, and where an arrow shows its way.
#[derive(Serialize, Deserialize)]
pub struct Sign {
    pub pierce: Point,
    pub arrow: Point,
    /// In degrees.
    pub heading: f64,
    /// Of the contour.
    pub length: f64,
}
