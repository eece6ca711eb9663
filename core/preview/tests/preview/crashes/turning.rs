use super::{BAR, bar, crashes, found, lathe, mounted};
use crate::assert_near;
use std::rc::Rc;
use talas_interp::{NoLibrary, Program};
use talas_machine::{Billet, Machine};
use talas_preview::{CrashCheck, Preview, equip};
use talas_setup::{Fixture, Mount, Setup};

const RAPID: &str = "RapidIntoStock";
const DRILLED: &str = "T0303 | G0 X0. Z2. | G1 Z-40. F0.1 | G0 Z20.";

fn fanuc() -> Machine {
    lathe("fanuc-lathe")
}

fn bare() -> Machine {
    Machine::preset("fanuc-lathe").unwrap()
}

#[test]
fn a_rapid_into_the_bar_has_its_line_moment_and_point_on_both_lathes() {
    for (preset, tool) in [("fanuc-lathe", "T0101"), ("pulser3-lathe", "T1")] {
        let all = crashes(&lathe(preset), &bar(), &format!("{tool} | G0 X36. Z10. | Z-10. | G1 X42. F0.2"));
        assert_eq!(
            all.iter().map(|crash| (crash.cause.name(), crash.place.line)).collect::<Vec<_>>(),
            [(RAPID, 3)]
        );
        assert_near([all[0].spot.share], [0.5], 0.01);
        assert_near(all[0].point, [18.0, 0.0, 0.0], 0.6);
    }
}

#[test]
fn cycles_threads_and_retracts_only_touch() {
    let sound = [
        "T0101 | G0 X42. Z2. | G71 U2. R0.5 | G71 P1 Q2 U0.4 W0.1 F0.2 | N1 G0 X10. | G1 Z0. | X20. Z-10. | G2 X30. Z-15. R5. | N2 G1 X42. | G70 P1 Q2",
        "T0101 | G0 X42. Z2. | G90 X36. Z-30. F0.2 | X32. | G94 X-1. Z-1. | Z-2.",
        "T0101 | G0 X36. Z2. | G1 Z-20. F0.2 | G0 Z2. | X40. | Z-40. | X60.",
        "T0202 | G0 X42. Z-20. | G75 R0.5 | G75 X20. Z-26. P2000 Q2500 F0.1 | G0 Z-50. | G75 X-0.4 P3000",
        "T0505 | G0 X44. Z5. | G76 P010060 Q50 R20 | G76 X38. Z-20. P920 Q300 F1.5 | G92 X37.9 Z-20. F1.5",
        "T0505 | G0 X39. Z5. | G32 Z-20. F1.5 | G0 X44. | Z5.",
        "T0303 | G0 X0. Z2. | G74 R1. | G74 Z-30. Q5000 F0.1 | G83 Z-40. Q4000 | G80 | G0 Z20. | T0404 | G0 X18. Z2. | G1 Z-20. | X15. | G0 Z2.",
    ];
    for blocks in sound {
        for (machine, setup) in
            [(fanuc(), bar()), (bare(), bar()), (fanuc(), Setup::default()), (bare(), Setup::default())]
        {
            assert_eq!(found(&machine, &setup, blocks), [], "{blocks}");
        }
    }
}

#[test]
fn a_rapid_back_through_a_thread_or_sideways_in_a_groove_is_a_crash() {
    assert_eq!(found(&fanuc(), &bar(), "T0505 | G0 X39. Z5. | G32 Z-20. F1.5 | G0 Z5."), [(RAPID, 4)]);
    assert_eq!(found(&fanuc(), &bar(), "T0202 | G0 X42. Z-20. | G1 X30. F0.1 | G0 X100. Z50."), [(RAPID, 4)]);
    assert_eq!(found(&bare(), &bar(), "T0202 | G0 X42. Z-20. | G1 X30. F0.1 | G0 Z50."), [(RAPID, 4)]);
    assert_eq!(found(&bare(), &bar(), "T0101 | G0 X44. Z-20. | X30."), [(RAPID, 3)]);
}

#[test]
fn a_tool_may_leave_the_skim_cut_in_which_it_was_touched_off() {
    let mut machine = bare();
    machine.start = machine.tip_frame(0).machine(&[19.5, 0.0, -5.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    assert_eq!(found(&machine, &bar(), "G0 X100. Z50."), []);
    assert_eq!(found(&machine, &bar(), "G0 Z-30."), [(RAPID, 1)]);
}

#[test]
fn a_fitted_bar_catches_a_pass_that_lacks_its_g01() {
    let blocks = "T0101 | G0 X36. Z2. | G1 Z-30. F0.2 | X42. | G0 Z2. | X32. | Z-30. | G1 X42.";
    assert_eq!(found(&bare(), &Setup::default(), blocks), [(RAPID, 7)]);
}

#[test]
fn a_turning_tool_keeps_its_first_direction_and_a_drill_needs_m03() {
    let passes = |first: &str, second: &str, setup: &Setup| {
        found(
            &fanuc(),
            setup,
            &format!("T0101 {first} | G0 X42. Z2. | G90 X38. Z-20. F0.2 | {second} | G90 X36. Z-20."),
        )
    };
    assert_eq!(passes("", "M3", &bar()), []);
    assert_eq!(passes("| M4", "M4", &bar()), []);
    assert_eq!(passes("", "M4", &bar()), [("SpindleReversed", 5)]);
    let upright =
        Setup { mounts: vec![Mount { number: 1, reversed: Some(false), ..Mount::default() }], ..bar() };
    assert_eq!(passes("| M4", "M4", &upright), [("SpindleReversed", 4)]);
    assert_eq!(found(&fanuc(), &bar(), &format!("| M4 | {DRILLED}")), [("SpindleReversed", 5)]);
    assert_eq!(
        found(&fanuc(), &bar(), "| M5 G98 T0101 | G0 X38. Z2. | G1 Z-5. F100."),
        [("SpindleStopped", 4)]
    );
}

#[test]
fn the_jaws_stand_where_the_grip_says_or_else_as_far_back_as_they_can() {
    let to = |z: f64| format!("T0101 | G0 X38. Z2. | G1 Z{z:.1} F0.2 | X60.");
    let chuck = Setup { fixture: Some(Fixture::Chuck { grip: 20.0 }), ..bar() };
    for machine in [fanuc(), bare()] {
        assert_eq!(found(&machine, &chuck, &to(-60.0)), []);
        assert_eq!(found(&machine, &chuck, &to(-60.2)), [("HitsChuck", 3)]);
        assert_eq!(found(&machine, &bar(), &to(-76.0)), []);
        assert_eq!(found(&machine, &bar(), &to(-79.0)), [("HitsChuck", 3)]);
    }
    assert_eq!(found(&fanuc(), &chuck, "T0303 | G0 X0. Z2. | G1 Z-90. F0.1"), []);
}

#[test]
fn the_tailstock_is_in_the_way_of_facing_only_while_it_is_forward() {
    let face = "T0101 | G0 X44. Z100. | Z0. | G1 X-1. F0.2";
    let between = Setup { tailstock: true, ..bar() };
    assert_eq!(found(&fanuc(), &between, "T0101 | G0 X38. Z2. | G1 Z-20. F0.2"), []);
    assert_eq!(found(&fanuc(), &between, "T0101 | G0 X44. Z0. | G1 X-1. F0.2"), [("HitsTailstock", 3)]);
    assert_eq!(found(&fanuc(), &bar(), &format!("M78 | {face}")), [("HitsTailstock", 5)]);
    assert_eq!(found(&fanuc(), &bar(), &format!("M78 | M79 | {face}")), []);
}

#[test]
fn holders_hit_as_far_as_they_are_stated() {
    let plunge = |x: f64| format!("T0202 | G0 X42. Z-20. | G1 X{x:.1} F0.1");
    let short_blade = mounted(bar(), 2, [Some(10.0), None, None]);
    assert_eq!(found(&fanuc(), &short_blade, &plunge(20.0)), []);
    assert_eq!(found(&fanuc(), &short_blade, &plunge(19.6)), [("BladeTooDeep", 3)]);

    // A bar of diameter d takes 1.1 d from its tip, which must fit between the new wall and the old one opposite.
    let bore = format!("{DRILLED} | T0404 | G0 X18. Z2. | G1 Z-25.");
    assert_eq!(found(&fanuc(), &mounted(bar(), 4, [None, None, Some(16.0)]), &bore), []);
    assert_eq!(
        found(&fanuc(), &mounted(bar(), 4, [None, None, Some(17.0)]), &bore),
        [("BoringBarInStock", 7)]
    );
    assert_eq!(found(&fanuc(), &mounted(bar(), 4, [None, Some(25.0), None]), &bore), []);
    assert_eq!(found(&fanuc(), &mounted(bar(), 4, [None, Some(24.8), None]), &bore), [("HolderInStock", 7)]);
    assert_eq!(
        found(&fanuc(), &mounted(bar(), 3, [None, Some(39.0), None]), DRILLED),
        [("HolderInStock", 3)]
    );
}

#[test]
fn a_compact_5_runs_from_the_start_and_crashes_like_any_lathe() {
    let setup = Setup { bar: Some(Billet { diameter: 22.0, length: 60.0, ..BAR }), ..Setup::default() };
    let run = |rows: &str| {
        let rows = rows.split('|').enumerate().map(|(number, row)| format!("N{number:02} {}\n", row.trim()));
        let program = Program { name: "test.cnc".into(), text: Rc::new(rows.collect()) };
        let mut machine = Machine::preset("compact5").unwrap();
        equip(&mut machine, &setup, std::slice::from_ref(&program));
        let mut preview = Preview::with_toolpath(&machine, program, Box::new(NoLibrary));
        while !preview.advance(1000) {}
        let (summary, path) = preview.finish();
        assert_eq!(summary.alarm, None);
        let mut check = CrashCheck::for_setup(Rc::new(path), &machine, &setup).unwrap();
        while !check.advance(1000) {}
        check.crashes().iter().map(|crash| (crash.cause.name(), crash.place.line)).collect::<Vec<_>>()
    };
    assert_eq!(run("G00 X-500 Z-400 | G84 X-100 Z-2000 F100 | M30"), []);
    assert_eq!(run("G00 X-600 Z-400 | G00 Z-1000 | M30"), [(RAPID, 2)]);
    assert_eq!(run("G00 X-500 Z-400 | M05 | G84 X-100 Z-2000 F100 | M30"), [("SpindleStopped", 3)]);
}
