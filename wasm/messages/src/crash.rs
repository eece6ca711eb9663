use crate::{Cursor, Problem};
use serde::{Deserialize, Serialize};
use talas_machine::Cause;
use talas_setup::{Assembly, Block, Fixture};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Crash {
    /// One that is no alarm stops no run.
    pub problem: Problem,
    /// The moment of first contact, and where the two meet.
    pub cursor: Cursor,
    pub seconds: f64,
    pub point: [f64; 3],
    /// How many later moves are counted with it.
    pub repeats: u32,
}

impl Crash {
    /// The control raises that alarm by itself, and the report lists it too.
    pub fn is_overtravel(&self) -> bool {
        self.cursor == Cursor::END
    }

    pub fn stops_a_run(&self) -> bool {
        self.problem.alarm && !self.is_overtravel()
    }
}

/// What the search for crashes has found so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Crashes {
    /// In the order in which they happen.
    pub list: Vec<Crash>,
    /// The first move that has not been searched, until all have.
    pub unchecked: Option<u32>,
    /// The work holding in force.
    pub fixture: Option<Fixture>,
}

impl Crashes {
    pub const AWAITED: Self = Self { list: Vec::new(), unchecked: Some(0), fixture: None };
}

/// What a picture shows besides the stock and the cutter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rigging {
    /// A mill's table and work holding.
    pub blocks: Vec<Block>,
    pub assembly: Assembly,
    /// The first hit by hand since the last picture, with its point.
    pub hit: Option<(Cause, [f64; 3])>,
}
