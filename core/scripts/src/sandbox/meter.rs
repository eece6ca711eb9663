//! Counts the memory that a thread takes.
//!
//! Rhai limits the size of each value but not their sum, and shows no arguments that wait for their call.
//! Only the allocator sees them all. It is declared here so that no shell can run scripts without it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Bytes so far. Both counts wrap, so only differences have meaning.
#[derive(Clone, Copy)]
pub struct Reading {
    pub taken: usize,
    pub freed: usize,
}

thread_local! {
    static READING: Cell<Reading> = const { Cell::new(Reading { taken: 0, freed: 0 }) };
}

pub fn read() -> Reading {
    READING.get()
}

fn count(taken: usize, freed: usize) {
    let so_far = read();
    READING.set(Reading { taken: so_far.taken.wrapping_add(taken), freed: so_far.freed.wrapping_add(freed) });
}

struct Meter;

#[global_allocator]
static METER: Meter = Meter;

// SAFETY: each call goes to `System` as it came. The count needs no allocation and has no destructor.
#[expect(unsafe_code)]
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 0);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size, layout.size());
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(0, layout.size());
        unsafe { System.dealloc(block, layout) }
    }
}
