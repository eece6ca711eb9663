//! Programs in; summaries, paths, stock and parts out.

mod crashes;
mod fitting;
mod probing;
mod reading;
mod sheets;
mod turning;
mod workpieces;

use std::rc::Rc;
use talas_interp::{NoLibrary, Program};
use talas_machine::{Machine, Shape, Tool};
use talas_preview::{Preview, Summary, Toolpath};

/// With flat end mills, each a number and a radius.
fn mill(tools: &[(u16, f64)]) -> Machine {
    let tool = |&(number, radius)| Tool {
        number,
        shape: Shape::Flat,
        radius: Some(radius),
        length: 0.0,
        ..Tool::default()
    };
    Machine { tools: tools.iter().map(tool).collect(), ..Machine::preset("fanuc-mill").unwrap() }
}

/// The fourth axis is A (13) or B (14).
fn with_rotary(mut machine: Machine, code: i32) -> Machine {
    machine.parameters.set("SPRM3", code).unwrap();
    machine
}

/// Blocks are parted by `|`, and numbered from 1 as written.
fn program(blocks: &str) -> Program {
    let lines: Vec<&str> = blocks.split('|').map(str::trim).collect();
    Program { name: "test.nc".into(), text: Rc::new(format!("S1000 M3 {}\nM30\n", lines.join("\n"))) }
}

fn read(machine: &Machine, blocks: &str) -> (Summary, Toolpath) {
    let mut preview = Preview::with_toolpath(machine, program(blocks), Box::new(NoLibrary));
    while !preview.advance(1000) {}
    preview.finish()
}

#[track_caller]
fn path(machine: &Machine, blocks: &str) -> Toolpath {
    let (summary, path) = read(machine, blocks);
    assert_eq!(summary.alarm, None);
    path
}

#[track_caller]
fn assert_near<const N: usize>(found: [f64; N], expected: [f64; N], tolerance: f64) {
    assert!((0..N).all(|i| (found[i] - expected[i]).abs() <= tolerance), "{found:?} is not {expected:?}");
}
