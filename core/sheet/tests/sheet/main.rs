//! Programs in; kerfs, marks, parts and their solids out.

mod marks;
mod pieces;
mod solids;

use std::rc::Rc;
use talas_interp::{NoLibrary, Program};
use talas_machine::Machine;
use talas_preview::{Blank, Preview, Toolpath};
use talas_sheet::{SheetCut, sheet_bounds};

/// The first technology block's kerf, and the width of its pierce.
const KERF: f64 = 0.25;
const PIERCE: f64 = 0.55;

fn machine(preset: &str, settings: &[(&str, &str)]) -> Machine {
    let mut machine = Machine::preset(preset).unwrap();
    settings.iter().for_each(|(name, value)| _ = machine.set(name, value).unwrap());
    machine
}

/// Blocks are parted by `|`, and numbered from 1 as written.
fn read(machine: &Machine, blocks: &str) -> Rc<Toolpath> {
    let text = format!("G21 G90 {}\nM30\n", blocks.replace('|', "\n"));
    let program = Program { name: "test.nc".into(), text: Rc::new(text) };
    let mut preview = Preview::with_toolpath(machine, program, Box::new(NoLibrary));
    while !preview.advance(10_000) {}
    let (summary, path) = preview.finish();
    assert_eq!(summary.alarm, None);
    Rc::new(path)
}

fn finished(mut cut: SheetCut) -> SheetCut {
    while !cut.advance(1000) {}
    cut
}

fn cut_from(path: &Rc<Toolpath>, sheet: Option<Blank>) -> SheetCut {
    finished(SheetCut::new(path.clone(), sheet_bounds(path, sheet)).unwrap())
}

fn laser(blocks: &str) -> SheetCut {
    cut_from(&read(&machine("pulser3-laser", &[]), blocks), None)
}

/// Pierces at the first point, and cuts through the others.
fn contour(points: &[[f64; 2]]) -> String {
    let words: Vec<_> = points.iter().map(|[x, y]| format!("X{x:.3} Y{y:.3}")).collect();
    format!("G0 {}|G70|G70.2|G1 {}|G71|", words[0], words[1..].join("|"))
}

/// From a lead-in of 3 mm, outside its left side.
fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2]) -> String {
    contour(&[[x - 3.0, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]])
}

/// Pierced in its middle.
fn hole([x, y]: [f64; 2], radius: f64) -> String {
    format!("G0 X{x:.3} Y{y:.3}|G70|G70.2|G1 X{:.3}|G3 I{:.3}|G71|", x + radius, -radius)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}
