use super::{LINE, TRAVEL_HEIGHT, Table, plasma, preset, warped};
use crate::rig::assert_near;
use talas_control::State;
use talas_machine::Cause;
use talas_machine::head::technology::plasma::*;
use talas_machine::head::{HeadSwitch, Phase};
use talas_sim::Hole;

const SQUARE: &str = "G0 X20. Y20.\nG70\nG1 X320.\nY170.\nX20. Y20.\nG71";

#[test]
fn the_torch_senses_the_plate_pierces_and_cuts() {
    // With the nozzle's own contact, and with a floating head.
    for travel in [0.0, 1.2] {
        let table = Table::finished(plasma(&[(SWITCH_TRAVEL, travel), (START_DELAY, 70.0)]), LINE);
        let lowest = table.ticks.iter().map(|tick| tick.gap).fold(f64::MAX, f64::min);
        // It brakes from 15 mm/s in 0.11 mm.
        assert_near(lowest, -travel - 0.11, 0.03);
        let pierce = || table.ticks.iter().filter(|tick| tick.head.phase == Phase::Piercing);
        assert!(pierce().count() == 400 && pierce().all(|tick| tick.lit && (tick.gap - 3.8).abs() < 0.02));
        assert_near(table.count(|tick| tick.lit && tick.head.phase == Phase::Ready) as f64, 70.0, 4.0);
        assert!(table.worst_gap(1.5) < 0.03);
        assert_near(table.now().gap, TRAVEL_HEIGHT, 1e-3);
    }
}

#[test]
fn the_arc_voltage_holds_the_height_on_a_warped_sheet() {
    let table = Table::finished(warped(plasma(&[]), 3.0), SQUARE);
    // The sheet rises by up to 0.047 a millimetre, and the start's 200 ms are 10 mm.
    let settled = table.ticks.windows(200).filter(|ticks| ticks.iter().all(|tick| tick.head.following));
    let worst = settled.map(|ticks| (ticks[199].gap - 1.5).abs()).reduce(f64::max).unwrap();
    println!("within {:.3} mm, and once it follows {worst:.3} mm", table.worst_gap(1.5));
    assert!(table.worst_gap(1.5) < 0.5 && worst < 0.06);
    assert!(table.count(|tick| tick.head.following) > table.cutting().count() * 9 / 10);

    let mut table = Table::loaded(warped(plasma(&[]), 3.0), SQUARE);
    table.flip(HeadSwitch::NoHeightControl);
    table.go_on();
    assert_eq!(table.rig.alarms(), [Cause::TipTouch]);

    // The simulated arc has 8 V for each millimetre.
    let table = Table::finished(plasma(&[(VOLTAGE, 128.0)]), LINE);
    assert_near(table.cutting().last().unwrap().gap, 2.5, 0.05);
}

#[test]
fn the_height_is_locked_in_corners_and_lead_outs_and_over_kerfs() {
    let curve: String =
        (1..=30).map(|at| format!("X{}. Y{:.3}\n", 60 + at, 60.0 + f64::from(at * at) / 100.0)).collect();
    let program = format!("G0 X10. Y10.\nG70\nG1 X60.\nY60.\n{curve}X120. Y87.\nG70.3\nX130. Y93.\nG71");
    let mut table = Table::started(plasma(&[]), &program);
    table.rig.sim().holes =
        vec![Hole { center: [35.0, 10.0], radius: 0.7 }, Hole { center: [60.0, 35.0], radius: 4.0 }];
    table.finish();
    println!("over kerfs and in corners: within {:.3} mm", table.worst_gap(1.5));
    assert!(table.worst_gap(1.5) < 0.3);
    let follows = |x: std::ops::Range<f64>, y: std::ops::Range<f64>| {
        table.count(|tick| tick.head.following && x.contains(&tick.at[0]) && y.contains(&tick.at[1]))
    };
    assert!(follows(56.0..56.9, 0.0..11.0) > 10 && follows(57.1..61.0, 0.0..11.0) == 0);
    assert!(follows(65.0..85.0, 59.0..70.0) > 300, "short lines are no corners");
    assert_eq!(follows(120.1..131.0, 0.0..100.0), 0);
}

#[test]
fn the_arc_outlives_an_exact_stop_and_a_pierce_dwell_but_no_other_rest() {
    let strikes = |table: &Table| table.ticks.windows(2).filter(|pair| pair[1].lit && !pair[0].lit).count();
    let program = |between| format!("G0 X10. Y10.\nM3\nG4 P0.5\nG61 G1 X20. F2000\n{between}\nY20.\nM5");
    for (between, count) in [("", 1), ("M8", 1), ("G4 P0.2", 2)] {
        let table = Table::finished(preset("fanuc-plasma", &[]), &program(between));
        assert_eq!(strikes(&table), count, "{between}");
        assert!(table.ticks.iter().all(|tick| tick.lit || tick.speed == 0.0 || tick.gap > 5.0));
    }

    let mut table = Table::started(plasma(&[]), LINE);
    table.until(|tick| tick.at[0] > 30.0);
    table.rig.set_overrides(0, 100, 100);
    table.run(500);
    let stood = table.now();
    assert_eq!((stood.lit, stood.head.interrupted, stood.head.dark), (false, true, 0));
    table.rig.set_overrides(100, 100, 100);
    table.until(|tick| tick.speed > 0.0);
    assert_eq!(
        (table.now().lit, table.now().head.interrupted, table.now().at[2]),
        (true, false, stood.at[2])
    );
    assert_eq!(table.count(|tick| tick.head.phase == Phase::Piercing), 2 * 400);
    table.finish();
}

#[test]
fn the_marker_works_from_above_and_the_pointer_fires_nothing() {
    let table = Table::finished(plasma(&[]), &format!("M81\n{LINE}\nM82\n{LINE}"));
    let marked = || table.ticks.iter().filter(|tick| tick.marking).map(|tick| tick.at[0]);
    // The marker is 60 mm to the left of the torch.
    assert_near(marked().fold(f64::MAX, f64::min), 70.0, 0.01);
    assert_near(marked().fold(f64::MIN, f64::max), 120.0, 0.01);
    assert_eq!(table.count(|tick| tick.lit || tick.gap < TRAVEL_HEIGHT - 0.001), 0);

    let mut table = Table::loaded(plasma(&[]), &format!("M80\n{LINE}"));
    table.flip(HeadSwitch::Pointer);
    assert_eq!((table.go_on(), table.count(|tick| tick.lit)), (State::Finished, 0));
}

#[test]
fn each_switch_leaves_its_part_of_the_sequence_out() {
    let run = |switch| {
        let mut table = Table::loaded(plasma(&[]), LINE);
        table.flip(switch);
        if switch == HeadSwitch::RipCut {
            table.rig.sim().holes = vec![Hole { center: [1030.0, 10.0], radius: 1000.0 }];
        }
        assert_eq!((table.go_on(), table.rig.alarms()), (State::Finished, vec![]));
        let lowest = table.ticks.iter().map(|tick| tick.gap).fold(f64::MAX, f64::min);
        let pierces = table.count(|tick| tick.head.phase == Phase::Piercing) > 1;
        ((lowest * 2.0).round() / 2.0, table.count(|tick| tick.lit) > 0, pierces)
    };
    assert_eq!(run(HeadSwitch::Test), (0.0, false, true));
    assert_eq!(run(HeadSwitch::Simulation), (TRAVEL_HEIGHT, false, false));
    assert_eq!(run(HeadSwitch::SheetSurface), (1.5, true, true));
    assert_eq!(run(HeadSwitch::RipCut), (0.0, true, false));

    let mut table = Table::loaded(plasma(&[(SURFACE_Z, -65.0)]), LINE);
    table.flip(HeadSwitch::SheetSurface);
    table.go_on();
    assert_eq!((table.rig.alarms(), table.count(|tick| tick.lit)), (vec![Cause::TipTouch], 0));
}
