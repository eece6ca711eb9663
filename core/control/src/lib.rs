//! The control: the operator's panel, programs and MDI through the planner, and restarts. It feeds one bridge.
//!
//! It reaches the machine only through the bridge protocol, whether that is simulated or not.

mod alarms;
mod approach;
mod burner;
mod cable;
mod connection;
mod console;
mod contours;
mod control;
mod feeder;
mod guard;
mod packer;
mod pull_out;
mod readout;
mod run;
mod script;
mod search;
mod situation;
mod threading;
mod way_out;
mod winding;
mod wire;

pub use cable::Cable;
pub use connection::{Connection, Health};
pub use control::Control;
pub use readout::{Readout, State};
