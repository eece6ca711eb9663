//! Programs and set-ups in; crashes out.

mod by_hand;
mod milling;
mod random;
mod turning;

use std::rc::Rc;
use talas_machine::{Billet, Insert, Machine, Shape, Tool, Turning};
use talas_preview::{Crash, CrashCheck};
use talas_setup::{Bounds, Mount, Setup};

const BLOCK: Bounds = [[0.0, 0.0, -20.0], [100.0, 60.0, 0.0]];
const BAR: Billet = Billet { diameter: 40.0, bore: 0.0, length: 80.0, face: 0.0 };

fn block() -> Setup {
    Setup { stock: Some(BLOCK), ..Setup::default() }
}

fn bar() -> Setup {
    Setup { bar: Some(BAR), ..Setup::default() }
}

fn mounted(setup: Setup, number: u16, [flutes, stick_out, holder]: [Option<f64>; 3]) -> Setup {
    Setup { mounts: vec![Mount { number, flutes, stick_out, holder, reversed: None }], ..setup }
}

/// T1 turns, T2 is a 3 mm blade, T3 a Ø16 drill and T4 bores. All are sharp.
fn lathe(preset: &str) -> Machine {
    let with = |number, insert, tip| Tool {
        number,
        radius: Some(0.0),
        turning: Turning { insert: Some(insert), tip: Some(tip), length_x: 0.0 },
        ..Tool::default()
    };
    let drill =
        Tool { number: 3, shape: Shape::Drill { angle: 118.0 }, radius: Some(8.0), ..Tool::default() };
    let point = Insert::Point { angle: 80.0 };
    let tools = vec![with(1, point, 3), with(2, Insert::Blade { width: 3.0 }, 3), drill, with(4, point, 2)];
    Machine { tools, ..Machine::preset(preset).unwrap() }
}

#[track_caller]
fn crashes(machine: &Machine, setup: &Setup, blocks: &str) -> Vec<Crash> {
    let mut check = CrashCheck::for_setup(Rc::new(crate::path(machine, blocks)), machine, setup).unwrap();
    while !check.advance(300) {}
    check.crashes().to_vec()
}

/// The name and the line of each.
#[track_caller]
fn found(machine: &Machine, setup: &Setup, blocks: &str) -> Vec<(&'static str, u32)> {
    crashes(machine, setup, blocks).iter().map(|crash| (crash.cause.name(), crash.place.line)).collect()
}
