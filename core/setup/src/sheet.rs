//! What a set-up sheet tells of a program. Points are those of the tool's tip, from the first part zero.

use crate::Bounds;
use serde::{Deserialize, Serialize};
use talas_machine::Place;

/// The least and the greatest, if there is any.
pub type Range = Option<[f64; 2]>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    /// Its first cut is written in inches. The sheet's own lengths are millimetres.
    pub inches: bool,
    /// In the order of first use.
    pub tools: Vec<Duty>,
    /// The work offsets that cuts are made in, each with the program's zero.
    pub zeros: Vec<(String, [f64; 3])>,
    pub stops: Vec<Stop>,
    /// Zeros and stops that the lists have no room for.
    pub left_out: u32,
    /// Around the feed moves.
    pub cuts: Option<Bounds>,
}

/// All that one tool does.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Duty {
    pub tool: u16,
    /// Of its first move.
    pub place: Place,
    pub seconds: f64,
    /// Of its cuts, here and below.
    pub rpm: Range,
    pub metres_a_minute: Range,
    pub per_minute: Range,
    pub per_turn: Range,
    pub pitch: Range,
    pub cuts: Option<Bounds>,
    pub coolant: bool,
    /// H and D, or a lathe's offset.
    pub offsets: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    pub place: Place,
    pub optional: bool,
    pub seconds: f64,
}
