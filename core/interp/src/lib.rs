//! Reads G-code or Klartext and turns it into moves and events, one pull at a time.
//!
//! A line becomes a block in `scan`, by the rules of a dialect (`fanuc`, `pulser3`). `machining` carries
//! the block out: modes, frames, arcs and cycles, and in `machining::lathe` what turning adds.
//! Its moves pass through `compensation` to `output`,
//! which checks the soft limits and queues them. `calls` decides which line comes next.
//! Macro expressions are worked out while their line is scanned, from the variables that `machining` keeps.
//! `klartext` has blocks and a flow of its own, and joins the rest at `machining`.
#![no_std]

extern crate alloc;

mod bcd;
mod block;
mod calls;
mod code;
mod comments;
mod compact5;
mod compensation;
mod dialect;
mod fanuc;
mod guess;
mod interpreter;
mod klartext;
mod knife;
mod limits;
mod machining;
mod output;
mod overhangs;
mod program;
mod pulser3;
mod scan;
mod variables;
mod words;
mod zone;

pub use comments::{complete_klartext_tools, complete_tools, tool_sources, tools_in_comments};
pub use compact5::place_compact5_tool;
pub use dialect::{g_codes, head_codes, m_codes};
pub use guess::guess_preset;
pub use interpreter::{Explainer, Explanation, Interpreter, Probe, Step};
#[cfg(target_arch = "wasm32")]
pub use klartext::provide_klartext;
pub use limits::SoftLimits;
pub use machining::{Sentence, spindle_strobe};
pub use program::{Library, NoLibrary, Program, find_among, main_rank};
pub use variables::{Scope, Watched};

type Result<T = ()> = core::result::Result<T, talas_machine::Alarm>;

const INCH: f64 = 25.4;
