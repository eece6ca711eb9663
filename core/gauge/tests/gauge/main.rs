//! Programs in; flaws and sizes out, against arithmetic.

mod bytes;
mod clamping;
mod measuring;
mod milling;
mod stl;
mod turning;

use proptest::test_runner::{Config, RngSeed};
use std::rc::Rc;
use talas_gauge::{Comparison, Flaw, FlawKind, Target};
use talas_interp::{NoLibrary, Program};
use talas_machine::{Billet, Insert, Machine, Shape, Tool, Turning};
use talas_preview::{
    CrashCheck, Material, Preview, Spot, Toolpath, Workpiece, equip, own_stock, sized_tools,
};
use talas_setup::Setup;

const TOLERANCE: f64 = 0.05;

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

/// A block of 60 × 40 × 15. A flat tool's or a drill's number tells its diameter.
fn mill() -> Setup {
    let tool = |number, shape, diameter: f64| Tool {
        number,
        shape,
        radius: Some(diameter / 2.0),
        ..Tool::default()
    };
    let flats = [4, 6, 10, 20].map(|number| tool(number, Shape::Flat, number.into()));
    let drills = [(1, 1.0), (5, 5.0), (51, 5.1)]
        .map(|(number, size)| tool(number, Shape::Drill { angle: 118.0 }, size));
    let others = [tool(30, Shape::Chamfer { angle: 90.0 }, 10.0), tool(31, Shape::Ball, 8.0)];
    Setup {
        preset: Some("fanuc-mill".into()),
        stock: Some([[0.0, 0.0, -15.0], [60.0, 40.0, 0.0]]),
        cell: Some(0.25),
        tools: [&flats[..], &drills, &others].concat(),
        ..Setup::default()
    }
}

/// A bar of Ø30 × 70, with a sharp turning tool (1), a 3 mm blade (2), a threading tool (3) and a Ø8 drill (4).
fn lathe() -> Setup {
    let tool = |number, insert, tip| Tool {
        number,
        radius: Some(0.0),
        turning: Turning { insert: Some(insert), tip: Some(tip), ..Turning::default() },
        ..Tool::default()
    };
    let tools = vec![
        tool(1, Insert::Point { angle: 55.0 }, 3),
        tool(2, Insert::Blade { width: 3.0 }, 3),
        tool(3, Insert::Thread { angle: 60.0 }, 8),
        Tool { number: 4, shape: Shape::Drill { angle: 118.0 }, radius: Some(4.0), ..Tool::default() },
    ];
    let bar = Billet { diameter: 30.0, bore: 0.0, length: 70.0, face: 0.0 };
    Setup { preset: Some("fanuc-lathe".into()), bar: Some(bar), tools, ..Setup::default() }
}

/// Blocks are parted by `|`.
#[track_caller]
fn read(setup: &Setup, blocks: &str) -> (Machine, Rc<Toolpath>) {
    let mut machine = Machine::preset(setup.preset.as_deref().unwrap()).unwrap();
    let start = if machine.dialect.is_lathe() { "G21 G97 S500 M3 F0.2" } else { "G21 S1000 M3 F300." };
    let text = format!("{start}\n{}\nM30\n", blocks.replace('|', "\n"));
    let program = Program { name: "test.nc".into(), text: Rc::new(text) };
    equip(&mut machine, setup, &[]);
    let mut preview = Preview::with_toolpath(&machine, program, Box::new(NoLibrary));
    while !preview.advance(1000) {}
    let (summary, path) = preview.finish();
    assert_eq!(summary.alarm, None);
    (machine, Rc::new(path))
}

#[track_caller]
fn workpiece(setup: &Setup, blocks: &str) -> Workpiece {
    let (machine, path) = read(setup, blocks);
    let (tools, blank) = (sized_tools(&machine, &path), own_stock(setup, &machine).unwrap());
    Workpiece::for_setup(path, &tools, blank, setup).unwrap()
}

#[track_caller]
fn part(setup: &Setup, blocks: &str) -> Material {
    let mut workpiece = workpiece(setup, blocks);
    while !workpiece.cut_to(Spot::END, 100_000) {}
    workpiece.stock().clone()
}

fn crashes(setup: &Setup, blocks: &str) -> Vec<&'static str> {
    let (machine, path) = read(setup, blocks);
    let mut check = CrashCheck::for_setup(path, &machine, setup).unwrap();
    while !check.advance(100_000) {}
    check.crashes().iter().map(|crash| crash.cause.name()).collect()
}

/// As it reaches a student.
fn target(part: &Material) -> Target {
    Target::from_bytes(&Target::of(part).unwrap().thinned(TOLERANCE).to_bytes().unwrap()).unwrap()
}

fn flaws(part: &Material, target: &Target) -> Vec<Flaw> {
    Comparison::new(part, target, TOLERANCE).unwrap().finish().flaws
}

/// There is one flaw, of this kind and size, within a box.
#[track_caller]
fn assert_flaw(flaws: &[Flaw], kind: FlawKind, size: f64, [low, high]: [[f64; 3]; 2]) {
    let [flaw] = flaws else { panic!("not one flaw: {flaws:#?}") };
    assert!(flaw.kind == kind && (flaw.size - size).abs() < 0.012, "{flaw:?} is no {kind:?} of {size}");
    assert!((0..3).all(|i| (low[i] - 0.01..=high[i] + 0.01).contains(&flaw.point[i])), "{flaw:?}");
}

#[track_caller]
fn assert_near(found: f64, expected: f64, error: f64) {
    assert!((found - expected).abs() <= error, "{found} is not {expected}");
}

/// A rectangle with corners of R5 and Z0 at its top, cleared by a flat tool in rows along X or along Y.
fn pocket(tool: u16, [x0, y0, x1, y1]: [f64; 4], depth: f64, step: f64, along_y: bool) -> String {
    let radius = f64::from(tool) / 2.0;
    let [left, front, right, back] = [x0 + 5.0, y0 + 5.0, x1 - 5.0, y1 - 5.0];
    let mut blocks = format!("T{tool} M6|G0 Z2.|X{left:.3} Y{front:.3}|G1 Z{:.3}", -depth);
    let (rows, ends) = if along_y { ([left, right], [front, back]) } else { ([front, back], [left, right]) };
    let count = ((rows[1] - rows[0]) / step).ceil();
    for row in 0..=count as usize {
        let at = rows[0] + (rows[1] - rows[0]) * row as f64 / count;
        for end in [ends[row % 2], ends[1 - row % 2]] {
            let [x, y] = if along_y { [at, end] } else { [end, at] };
            blocks += &format!("|X{x:.3} Y{y:.3}");
        }
    }
    blocks += &format!("|X{left:.3} Y{front:.3}|X{right:.3}|Y{back:.3}|X{left:.3}|Y{front:.3}");
    for out in [(5.0 - radius) / 2.0, 5.0 - radius].into_iter().filter(|out| *out > 0.0) {
        blocks += &format!(
            "|G1 X{left:.3} Y{:.3}|X{right:.3}|G3 X{:.3} Y{front:.3} R{out:.3}|G1 Y{back:.3}|G3 X{right:.3} Y{:.3} R{out:.3}\
             |G1 X{left:.3}|G3 X{:.3} Y{back:.3} R{out:.3}|G1 Y{front:.3}|G3 X{left:.3} Y{0:.3} R{out:.3}",
            front - out,
            right + out,
            back + out,
            left - out,
        );
    }
    blocks + "|G0 Z2."
}

fn hole(drill: u16, [x, y]: [f64; 2], depth: f64) -> String {
    format!("T{drill} M6|G0 Z2.|G81 X{x:.3} Y{y:.3} Z{:.3} R2.|G80", -depth)
}
