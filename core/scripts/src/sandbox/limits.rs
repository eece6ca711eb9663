//! What a script may use of time, memory and stack. The core has no clock, so time is counted in steps.

use super::faults::past;
use super::meter::{self, Reading};
use rhai::{Dynamic, Engine};
use std::cell::Cell;
use talas_cam_data::ScriptFault;

pub const SOURCE_KILOBYTES: usize = 256;
pub const CALL_DEPTH: usize = 32;
pub const EXPRESSION_DEPTH: usize = 64;
pub const TEXT_BYTES: usize = 1 << 20;
pub const ITEMS: usize = 10_000;
/// In one function, or at the top level. Each use of a name searches them.
pub const VARIABLES: usize = 300;
const MEGABYTES: usize = 64;
/// The most that a script can have in hand.
const STEPS: usize = 3_000_000;
/// What each call from the host adds to that, so that a long job gets more than a short one.
const STEPS_A_CALL: usize = 1000;
/// Copying, searching and comparing are one operation to Rhai, however much there is. These count as a step.
const BYTES_A_STEP: usize = 128;
const ITEMS_A_STEP: usize = 8;
/// Of lists within lists, which Rhai copies and drops by recursion.
const NESTING: usize = 16;
/// Calls and expressions that are each within their limit could together use up a worker's megabyte.
const STACK_BYTES: usize = 400 << 10;

pub fn set(engine: &mut Engine) {
    engine.set_max_call_levels(CALL_DEPTH).set_max_expr_depths(EXPRESSION_DEPTH, EXPRESSION_DEPTH);
    engine.set_max_variables(VARIABLES);
    engine.set_max_string_size(TEXT_BYTES).set_max_array_size(ITEMS).set_max_map_size(ITEMS);
}

pub struct Budget {
    steps: Cell<usize>,
    first: Reading,
    /// What had been taken of the heap at the last step.
    taken: Cell<usize>,
    stack_base: Cell<usize>,
}

impl Budget {
    pub fn new() -> Self {
        let first = meter::read();
        Self { steps: STEPS.into(), first, taken: first.taken.into(), stack_base: stack_top().into() }
    }

    pub fn begin_call(&self) {
        self.steps.set(STEPS.min(self.steps.get() + STEPS_A_CALL));
        self.taken.set(meter::read().taken);
        self.stack_base.set(stack_top());
    }

    pub fn step(&self) -> Result<(), ScriptFault> {
        let Reading { taken, freed } = meter::read();
        let held = taken.wrapping_sub(self.first.taken).wrapping_sub(freed.wrapping_sub(self.first.freed));
        if held.cast_signed() > (MEGABYTES << 20).cast_signed() {
            return Err(past("script-memory", MEGABYTES));
        }
        if self.stack_base.get().abs_diff(stack_top()) > STACK_BYTES {
            return Err(past("script-too-deep", CALL_DEPTH));
        }
        self.spend(1 + taken.wrapping_sub(self.taken.replace(taken)) / BYTES_A_STEP)
    }

    /// Charges for the use of a variable by its size.
    pub fn touch(&self, value: &Dynamic) -> Result<(), ScriptFault> {
        self.spend(size(value, 0).ok_or_else(|| past("script-nesting", NESTING))? / ITEMS_A_STEP)
    }

    fn spend(&self, steps: usize) -> Result<(), ScriptFault> {
        self.steps.set(self.steps.get().saturating_sub(steps));
        if self.steps.get() == 0 { Err(past("script-time", STEPS)) } else { Ok(()) }
    }
}

/// In items; nothing if it is nested too deeply.
fn size(value: &Dynamic, depth: usize) -> Option<usize> {
    let within = |item: &Dynamic| size(item, depth + 1);
    if depth > NESTING {
        None
    } else if let Ok(list) = value.as_array_ref() {
        list.iter().map(within).chain([Some(1)]).sum()
    } else if let Ok(map) = value.as_map_ref() {
        map.values().map(within).chain([Some(1)]).sum()
    } else {
        Some(1 + value.as_immutable_string_ref().map_or(0, |text| text.len() * ITEMS_A_STEP / BYTES_A_STEP))
    }
}

#[inline(never)]
fn stack_top() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}
