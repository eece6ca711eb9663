use super::{block, crashes, found, mounted};
use crate::{assert_near, mill, path, program, with_rotary};
use std::rc::Rc;
use talas_interp::{NoLibrary, Program};
use talas_machine::{Cause, Machine};
use talas_preview::{Crash, CrashCheck, Preview};
use talas_setup::{Fixture, Mount, Setup};

const RAPID: &str = "RapidIntoStock";

fn six() -> Machine {
    mill(&[(0, 3.0), (1, 3.0), (2, 5.0)])
}

fn held(fixture: Fixture) -> Setup {
    Setup { fixture: Some(fixture), ..block() }
}

#[test]
fn a_rapid_into_the_stock_has_its_line_moment_and_point_on_both_mills() {
    for preset in ["fanuc-mill", "pulser3-mill"] {
        let machine = Machine { tools: six().tools, ..Machine::preset(preset).unwrap() };
        let all = crashes(&machine, &block(), "G0 X20. Y30. Z5. | Z-5. | G1 X40. F100. | G0 Z5.");
        let [Crash { cause: Cause::RapidIntoStock { .. }, place, spot, point, repeats: 0 }] = &all[..] else {
            panic!("{all:?}")
        };
        assert_eq!((place.line, spot.index), (2, 1));
        assert_near([spot.share], [0.505], 1e-3);
        assert_near(*point, [20.0, 30.0, 0.0], 0.2);
    }
}

#[test]
fn touching_is_no_crash() {
    let sound = [
        "G0 X20. Y30. Z5. | Z0. | X80. | Z5.",
        "G0 X-3. Y30. Z5. | Z-10. | Y50. | Z5.",
        "G0 X20. Y30. Z2. | G83 Z-18. R1. Q3. F100. | G73 X40. Z-18. R1. Q3. | G80 | G0 X20. | Z-18. | Z5.",
        "G0 X20. Y30. Z2. | G1 Z-4. F100. | X60. | G2 X70. Y40. R10. | G0 Z2. | X20. Y30. | Z-4. | X60. | Z5.",
        "G0 X20. Y30. Z2. | G86 Z-10. R1. F100. | G76 X40. Z-10. R1. Q0.5 | G80",
        "G0 X20. Y30. Z2. | G84 Z-10. R1. F1000. | G80 | M4 | G74 X40. Z-10. R1. | G80",
        "G0 X20. Y30. Z2. | M4 | G1 Z-10. F1000. | M3 | Z2.",
        "G0 X20. Y30. Z2. | G1 Z-4. F100. | M5 | Z2.",
        "| M5 | M13 | G0 X20. Y30. Z2. | G1 Z-4. F100.",
    ];
    for blocks in sound {
        assert_eq!(found(&six(), &block(), blocks), [], "{blocks}");
    }
}

#[test]
fn a_probe_is_no_crash_in_given_or_fitted_stock() {
    let (machine, blocks) =
        (six(), "| M5 | G0 X20. Y30. Z5. | G31 Z-10. F100. | G0 Z5. | M3 | G1 Z-2. | X40.");
    for setup in [block(), Setup::default()] {
        let stock = talas_preview::own_stock(&setup, &machine);
        let mut preview =
            Preview::with_toolpath(&machine, program(blocks), Box::new(NoLibrary)).with_stock(stock);
        while !preview.advance(1000) {}
        let mut check = CrashCheck::for_setup(Rc::new(preview.finish().1), &machine, &setup).unwrap();
        while !check.advance(1000) {}
        assert_eq!(check.crashes(), []);
    }
}

#[test]
fn the_spindle_must_turn_the_right_way() {
    let cut = |before: &str, setup: &Setup| {
        found(&six(), setup, &format!("G0 X20. Y30. Z2. | {before} | G1 Z-2. F100. | X60. | Y40."))
    };
    assert_eq!(cut("M5", &block()), [("SpindleStopped", 3)]);
    assert_eq!(cut("T1 M6", &Setup::default()), [("SpindleStopped", 3)]);
    assert_eq!(cut("S0", &block()), [("SpindleWithoutSpeed", 3)]);
    assert_eq!(cut("M4", &block()), [("SpindleReversed", 3)]);
    let left_hand = Setup { mounts: vec![Mount { reversed: Some(true), ..Mount::default() }], ..block() };
    assert_eq!(cut("M4", &left_hand), []);
    assert_eq!(cut("M3", &left_hand), [("SpindleReversed", 3)]);
}

#[test]
fn a_program_for_a_spindle_that_is_worked_by_hand_is_only_warned_of_in_fitted_stock() {
    let text = Rc::new("G0 X20. Y30. Z2.\nG1 Z-2. F100.\nX60.\nM30\n".to_owned());
    let mut preview =
        Preview::with_toolpath(&six(), Program { name: "router.nc".into(), text }, Box::new(NoLibrary));
    while !preview.advance(1000) {}
    let path = Rc::new(preview.finish().1);
    let sureness = [Setup::default(), block()].map(|setup| {
        let mut check = CrashCheck::for_setup(path.clone(), &six(), &setup).unwrap();
        while !check.advance(1000) {}
        check.crashes().iter().map(Crash::is_sure).collect::<Vec<_>>()
    });
    assert_eq!(sureness, [[false], [true]]);
}

#[test]
fn the_shank_rubs_only_where_the_flutes_have_not_been() {
    let setup = mounted(block(), 0, [Some(8.0), None, None]);
    let slot = |depths: &[f64]| {
        let passes = depths.iter().map(|depth| format!("| G1 Z-{depth:.1} F100. | X60. | X20."));
        found(&six(), &setup, &format!("G0 X20. Y30. Z2. {}", passes.collect::<String>()))
    };
    assert_eq!(slot(&[8.0, 16.0]), []);
    assert_eq!(slot(&[8.2]), [("ShankInStock", 3)]);
    assert_eq!(found(&six(), &setup, "G0 X20. Y30. Z2. | G1 Z-18. F100. | G0 Z2."), []);
    assert_eq!(found(&six(), &block(), "G0 X20. Y30. Z2. | G1 Z-18. F100. | X60."), []);
}

#[test]
fn a_holder_hits_the_top_or_a_wall() {
    let setup = mounted(block(), 0, [None, Some(12.0), Some(20.0)]);
    let all = crashes(&six(), &setup, "G0 X20. Y30. Z2. | G1 Z-18. F100.");
    assert_eq!(all[0].cause, Cause::HolderInStock { tool: 0 });
    assert_near([all[0].spot.share], [14.05 / 20.0], 1e-3);
    let beside = |x: f64| found(&six(), &setup, &format!("G0 X{x:.1} Y-30. Z2. | G1 Z-14. F100. | Y30."));
    assert_eq!(beside(-10.0), []);
    assert_eq!(beside(-9.8), [("HolderInStock", 3)]);
}

#[test]
fn each_work_holding_is_hit_where_it_stands() {
    let along_front = |z: f64| format!("G0 X-30. Y-3. Z5. | Z{z:.1} | G1 X130. F100.");
    let vice = held(Fixture::Vice { grip: 5.0 });
    assert_eq!(found(&six(), &vice, &along_front(-15.0)), []);
    assert_eq!(found(&six(), &vice, &along_front(-15.2)), [("HitsVice", 3)]);
    let through = |z: f64| format!("G0 X50. Y30. Z20. | G1 Z{z:.1} F100.");
    assert_eq!(found(&six(), &vice, &through(-30.0)), []);
    assert_eq!(found(&six(), &held(Fixture::Table), &through(-20.0)), []);
    assert_eq!(found(&six(), &held(Fixture::Table), &through(-20.2)), [("HitsTable", 2)]);
    let board = held(Fixture::Spoilboard { thickness: 6.0 });
    assert_eq!(found(&six(), &board, &through(-26.0)), []);
    assert_eq!(found(&six(), &board, &through(-26.2)), [("HitsTable", 2)]);
    assert_eq!(found(&six(), &held(Fixture::Nothing), &through(-200.0)), []);
    let clamps = held(Fixture::Clamps { overlap: 6.0 });
    let towards = |x: f64| format!("G0 X50. Y30. Z2. | X{x:.1}");
    assert_eq!(found(&six(), &clamps, &towards(9.0)), []);
    assert_eq!(found(&six(), &clamps, &towards(8.8)), [("HitsClamp", 2)]);
    let short = mounted(vice, 0, [None, Some(4.0), Some(30.0)]);
    let all = crashes(&six(), &short, "G0 X-20. Y-10. Z5. | G1 Z-25. F100.");
    assert_eq!(all[0].cause, Cause::HitsVice { tool: 0, part: "holder".into() });
}

#[test]
fn a_holding_that_is_not_stated_gives_way_but_the_table_does_not() {
    assert_eq!(found(&six(), &block(), "G0 X-3. Y-3. Z5. | G1 Z-21. F100. | X103. | Y63. | X-3. | Y-3."), []);
    assert_eq!(found(&six(), &block(), "G0 X50. Y30. Z5. | G1 Z-200. F100."), [("HitsTable", 2)]);
}

#[test]
fn a_tool_of_no_stated_size_is_accused_only_of_what_any_size_would_do() {
    let (machine, pocket) = (mill(&[]), "G0 X20. Y20. Z2. | G1 Z-5. F100. | X80. | Y35. | X20. | G0 Z2.");
    assert_eq!(found(&machine, &block(), &format!("{pocket} | X50. Y27.5 | Z-4.")), []);
    assert_eq!(found(&six(), &block(), &format!("{pocket} | X50. Y27.5 | Z-4.")), [(RAPID, 8)]);
    assert_eq!(found(&machine, &block(), "G0 X-1. Y30. Z2. | Z-5."), []);
    assert_eq!(found(&machine, &block(), "G0 X20. Y20. Z2. | G1 Z-2. F100. | X60. | G0 Y26."), [(RAPID, 4)]);
    assert_eq!(found(&machine, &block(), "G0 X20. Y20. Z2. | Z-0.2"), [(RAPID, 2)]);
}

#[test]
fn fitted_stock_catches_a_beginner_and_spares_an_approach_from_outside() {
    let (machine, fitted) = (mill(&[]), Setup::default());
    let faulty = [
        ("G0 X10. Y10. Z5. | Z-2. | G1 X50. F100. | Y40. | X10. | Y10. | G0 Z5.", 2),
        ("G0 X20. Y30. Z5. | G1 Z-3. F100. | X70. | G0 Y10. | G1 X20. | G0 Z5.", 4),
        ("G0 X10. Y10. Z5. | G1 Z-3. F100. | X50. | G0 X0. Y0. | Z5.", 4),
        ("G0 X20. Y0. Z5. | Z-2. | G2 I-20. F100. | G0 Z5.", 2),
        ("G0 X-20. Y-20. Z5. | Z-3. | G1 X20. F100. | Y20. | X-20. | Y-20. | G0 Z5.", 2),
        ("G0 X0. Y0. Z5. | Z-3. | G1 X50. F100. | G0 Z5.", 2),
        ("G0 X10. Y10. Z5. | G1 Z-2. F100. | X50. | G0 Y40. | G1 X10. | G0 Z5.", 4),
        ("G0 X10. Y10. Z5. | G1 Z-5. F100. | G0 X40. | G1 Z-6. | G0 Z5.", 3),
    ];
    for (blocks, line) in faulty {
        assert_eq!(found(&machine, &fitted, blocks), [(RAPID, line)], "{blocks}");
    }
    let sound = [
        "G0 X-10. Y20. Z5. | Z-2. | G1 X110. F100. | G0 Z5.",
        "G0 X40. Y0. Z5. | Z-2. | G1 X20. F100. | G2 I-20. | G1 X40. | G0 Z5.",
        "G0 X110. Y20. Z5. | Z-2. | G1 X40. F100. | G0 Z5.",
        "G0 X-70. Y-20. Z5. | Z-1. | G1 X70. F100. | G0 Y0. | G1 X-70. | G0 Y20. | G1 X70. | G0 Z5.",
        "G0 X30. Y30. Z5. | Z-12. | G1 X36. F100. | G3 Z-10.5 I-6. | G1 X30. | G0 Z5.",
        "G0 X20. Y20. Z5. | G81 Z-20. R-8. F100. | X60. | G80",
    ];
    for blocks in sound {
        assert_eq!(found(&machine, &fitted, blocks), [], "{blocks}");
    }
}

#[test]
fn repeats_of_one_fault_are_counted_with_the_first() {
    let all = crashes(&six(), &block(), "G0 X20. Y20. Z2. | Z-2. | X80. | Y40. | X20. | Z2.");
    assert_eq!(all.iter().map(|crash| (crash.place.line, crash.repeats)).collect::<Vec<_>>(), [(2, 3)]);
    let holes: String = (1..=9).map(|hole| format!("| X{}. | Z-2. | Z2.", 10 * hole)).collect();
    let all = crashes(&six(), &block(), &format!("G0 Y30. Z2. {holes}"));
    assert_eq!(all.iter().map(|crash| crash.repeats).collect::<Vec<_>>(), [0, 0, 0, 0, 4]);
}

#[test]
fn a_part_that_has_turned_is_hit_where_it_lies() {
    let machine = with_rotary(six(), 13);
    let setup = Setup { stock: Some([[0.0, -20.0, -10.0], [60.0, 20.0, 10.0]]), ..Setup::default() };
    assert_eq!(found(&machine, &setup, "G0 X30. Y0. Z30. | A90. | Z20."), []);
    assert_eq!(found(&machine, &setup, "G0 X30. Y0. Z30. | A90. | Z19.5"), [(RAPID, 3)]);
}

#[test]
fn the_finished_part_comes_with_the_crashes() {
    let path = path(&six(), "G0 X-10. Y30. Z2. | Z-5. | X110.");
    let mut check = CrashCheck::for_setup(Rc::new(path), &six(), &block()).unwrap();
    while !check.advance_to_part(500) {}
    assert_eq!(check.crashes().len(), 1);
    assert_near([check.workpiece().stock().volume()], [100.0 * (60.0 * 20.0 - 6.0 * 5.0)], 5.0);
}
