use crate::{assert_near, mill, path, program, read, with_rotary};
use std::f64::consts::PI;
use talas_interp::NoLibrary;
use talas_machine::{Cause, Spindle};
use talas_preview::{MAX_POINTS, MAX_WARNINGS, Mark, Preview, Spot, Toolpath};

const SAMPLE: &str = "G0 Z5. | G1 Z-1. F600. | G2 X20. I10. | G0 Z5.";

#[test]
fn the_summary_measures_the_tip() {
    let (summary, _) = read(&mill(&[]), SAMPLE);
    let xyz = |extents: Option<[[f64; 8]; 2]>| extents.unwrap().map(|point| [point[0], point[1], point[2]]);
    let ([low, high], [cut_low, cut_high]) = (xyz(summary.extents), xyz(summary.cut_extents));
    assert_near(low, [0.0, 0.0, -1.0], 1e-9);
    assert_near(high, [20.0, 10.0, 200.0], 1e-9);
    assert_near(cut_low, [0.0, 0.0, -1.0], 1e-9);
    assert_near(cut_high, [20.0, 10.0, 5.0], 1e-9);
    assert_near([summary.cutting_distance, summary.rapid_distance], [6.0 + 10.0 * PI, 195.0 + 6.0], 1e-9);
    assert_eq!((summary.moves, summary.tools, summary.files), (4, vec![0], vec!["test.nc".to_string()]));
}

#[test]
fn the_summary_is_the_same_without_the_path_and_on_any_budget() {
    let mut preview = Preview::new(&mill(&[]), program(SAMPLE), Box::new(NoLibrary));
    let mut progress = Vec::new();
    while !preview.advance(1) {
        progress.push(preview.progress());
    }
    assert!(progress.len() >= 4 && progress.is_sorted() && progress[0] < 1.0 && preview.progress() == 1.0);
    assert_eq!(preview.finish(), (read(&mill(&[]), SAMPLE).0, Toolpath::default()));
}

#[test]
fn a_cancelled_preview_has_timed_all_that_it_recorded() {
    let blocks = format!("G91 G1 F6000.{}", "| X0.01".repeat(500));
    let mut preview = Preview::with_toolpath(&mill(&[]), program(&blocks), Box::new(NoLibrary));
    assert!(!preview.advance(100));
    let (summary, path) = preview.finish();
    assert!((1..=100).contains(&summary.moves));
    assert_eq!((path.move_count() as u64, path.end_times.len() as u64), (summary.moves, summary.moves));
}

#[test]
fn time_runs_through_moves_and_dwells_and_back() {
    // From rest to rest at 10 mm/s and 1000 mm/s², a move takes a hair over its length / 10 + 0.01 s.
    // The rest falls on the next whole millisecond, and lasts for one more.
    let (summary, path) = read(&mill(&[]), "G1 X100. F600. | G4 X2. | G4 X1. | G1 Y50. | G4 X0.5");
    assert_near([path.end_times[0], path.end_times[1], summary.seconds], [10.012, 18.024, 18.524], 1e-6);
    assert_near([path.seconds()], [summary.seconds], 1e-9);

    assert_eq!(path.spot_at(-1.0), Spot::START);
    assert_eq!(path.spot_at(11.0), Spot { index: 1, share: 0.0 });
    assert_eq!(path.spot_at(99.0), Spot { index: 1, share: 1.0 });
    assert_near(path.pose(path.spot_at(13.01 + 5.01 / 2.0)).unwrap().tip, [100.0, 25.0, 200.0], 0.03);
    for seconds in [0.0, 3.0, 10.0, 13.5, 18.0] {
        assert_near([path.time_at(path.spot_at(seconds))], [seconds], 1e-9);
    }
}

#[test]
fn moves_know_their_lines_and_arcs_stay_on_their_circles() {
    let path = path(&mill(&[]), SAMPLE);
    assert_eq!((&path.lines[..], &path.feeds[..]), (&[1, 2, 3, 4][..], &[0.0, 600.0, 600.0, 0.0][..]));
    assert_eq!(path.moves_of_line(0, 3).collect::<Vec<_>>(), [2]);
    assert_eq!((path.place(3).map(|place| place.line), path.place(4)), (Some(4), None));
    for step in 0..=1000 {
        let share = f64::from(step) / 1000.0;
        let (sin, cos) = (PI * share).sin_cos();
        assert_near(
            path.pose(Spot { index: 2, share }).unwrap().tip,
            [10.0 - 10.0 * cos, 10.0 * sin, -1.0],
            0.0041,
        );
    }
}

#[test]
fn events_are_marked_and_a_longer_tool_starts_lower() {
    let mut machine = mill(&[(1, 3.0), (2, 3.0)]);
    machine.tools[1].length = 50.0;
    let blocks = "| T1 M6 | S1000 M3 | G0 X10. | M8 | M0 | T2 M6 | S2000 M4 | G91 X10. | M1 | X10.";
    let (summary, path) = read(&machine, blocks);
    assert_eq!(summary.tools, [1, 2]);
    assert_eq!([0, 1, 2].map(|index| path.tool_during(index)), [1, 2, 2]);
    assert_eq!(path.stops, [Mark { before: 1, value: false }, Mark { before: 2, value: true }]);
    assert_eq!(Mark::during(&path.spindle, 0), Some(&(Spindle::Clockwise, 1000)));
    assert_eq!(Mark::during(&path.spindle, 2), Some(&(Spindle::CounterClockwise, 2000)));
    assert_eq!(path.coolant.first().map(|mark| mark.before), Some(1));
    let incremental = |index| path.modes_during(index).unwrap().codes.contains(&"G91".to_string());
    assert_eq!([0, 1].map(incremental), [false, true]);

    assert_eq!(path.pose(Spot { index: 0, share: 1.0 }).unwrap().tip, [10.0, 0.0, 200.0]);
    assert_eq!(path.pose(Spot { index: 1, share: 0.0 }).unwrap().tip, [10.0, 0.0, 150.0]);
}

#[test]
fn a_positive_turn_takes_the_tool_counter_clockwise_round_the_part() {
    let about_x = path(&with_rotary(mill(&[]), 13), "G0 X5. Z20. | A90.").pose(Spot::END).unwrap();
    assert_near(about_x.tip, [5.0, -20.0, 0.0], 1e-5);
    assert_near(about_x.shank, [0.0, -1.0, 0.0], 1e-9);
    assert_near(about_x.axes, [5.0, 0.0, 20.0, 90.0, 0.0, 0.0, 0.0, 0.0], 1e-5);
    let about_y = path(&with_rotary(mill(&[]), 14), "G0 Y5. Z20. | B90.").pose(Spot::END).unwrap();
    assert_near(about_y.tip, [20.0, 5.0, 0.0], 1e-5);
}

#[test]
fn an_alarm_keeps_the_path_before_it() {
    let (summary, path) = read(&mill(&[]), "G0 X10. | G1 Y10. F100. | G987 | X20.");
    assert_eq!(summary.alarm.map(|alarm| alarm.place.line), Some(3));
    assert_eq!((path.lines, path.end_times.len()), (vec![1, 2], 2));
}

#[test]
fn warnings_past_the_cap_are_counted() {
    let unknown_tools: String = (1..=300).map(|tool| format!("| T{tool} M6")).collect();
    let (summary, _) = read(&mill(&[]), &unknown_tools);
    assert_eq!(summary.warnings.len(), MAX_WARNINGS);
    assert!(summary.warnings_left_out >= 100);
}

#[test]
fn a_path_past_the_limit_is_refused_at_its_line() {
    // Each of these circles needs some 11,000 chords.
    let (summary, path) = read(&mill(&[]), &format!("G1 F9000.{}", "| G2 I99000.".repeat(600)));
    let alarm = summary.alarm.unwrap();
    assert_eq!(
        (alarm.cause, alarm.place.line),
        (Cause::PathTooLong { points: MAX_POINTS }, path.move_count() + 2)
    );
    assert!(path.points.len() / 3 <= MAX_POINTS as usize);
}

#[test]
fn a_program_without_moves_has_an_empty_path() {
    let path = path(&mill(&[]), "");
    assert_eq!((path.pose(Spot::END), path.spot_at(1.0), path.time_at(Spot::END)), (None, Spot::START, 0.0));
}

#[test]
fn timing_the_path_afterwards_changes_nothing() {
    let chords = |count: u32| -> String {
        (0..count).map(|n| format!("X{}.1 Y{}.{} |", n % 40, n / 40, n % 3)).collect()
    };
    let (few, many) = (chords(30), chords(2500));
    let blocks = format!(
        "{SAMPLE} | G1 {many} F900. {few} G4 P250 | {few} G61 {few} G64 P0.2 {few} A30. | {few} T2 M6 | {few} X0."
    );
    let lathe = talas_machine::Machine::preset("fanuc-lathe").unwrap();
    let faces =
        "| G50 S3000 | G0 X40. Z0. | G96 S120 | G1 X30. F0.2 | X20. | X5. | G97 S500 | X10. | X20. | G4 U1.";
    for (machine, blocks) in [(with_rotary(mill(&[]), 13), blocks.as_str()), (lathe, faces)] {
        let mut preview = Preview::with_toolpath(&machine, program(blocks), Box::new(NoLibrary)).path_first();
        let (mut early, mut progress) = (None, Vec::new());
        while !preview.advance(5) {
            early = early.or_else(|| Some(preview.untimed_path()?.1.points.clone()));
            progress.push(preview.progress());
        }
        let (summary, path) = read(&machine, blocks);
        assert_eq!((&summary.alarm, early.as_ref()), (&None, Some(&path.points)));
        assert!(progress.is_sorted());
        assert_eq!(preview.finish(), (summary, path));
    }
}
