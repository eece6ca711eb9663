//! A laser's and a torch's codes.

use crate::alarms::{Case, assert_marked};
use crate::bench::{Bench, Run};
use talas_interp::{Step, guess_preset};
use talas_machine::head::{Beam, Following, Gas, Order, Stage, Torch, Use};
use talas_machine::{Action, Event};

/// At X0 Y0 and the travel height of Z15, with no offsets in the table and no wait before the lead-in.
fn table(preset: &str) -> Bench {
    let mut bench = Bench::new(preset);
    bench.machine.tools.clear();
    bench.machine.start[2] += 5.0;
    bench.machine.variables.entry(4417).and_modify(|delay| *delay = 0.0);
    bench
}

fn laser() -> Bench {
    table("pulser3-laser")
}

fn plasma() -> Bench {
    table("pulser3-plasma")
}

fn orders(run: &Run) -> Vec<Order> {
    let order = |step: &Step| match step {
        Step::Action(Action::Event(_, Event::Head(order))) => Some(*order),
        _ => None,
    };
    run.steps.iter().filter_map(order).collect()
}

/// The stage, the level and the feed of each feed move.
fn burns(bench: &Bench, program: &str) -> Vec<(Stage, u16, f64)> {
    let run = bench.run(program);
    assert_eq!(run.alarm(), None);
    let feeds = run.moves().into_iter().filter_map(|next| next.feed);
    feeds.map(|feed| (feed.burn.stage, feed.burn.level, feed.per_minute)).collect()
}

pub const LASER_PROBLEMS: &[Case] = &[
    ("TechnologyRange", 835, "#4403 = 3\n^G70"),
    ("TechnologyRange", 835, "#4056 = 11\n^G70"),
    ("NoCuttingSpeed", 836, "#4402 = 0\n^G70"),
    ("HeadIsOn", 837, "G70\nG1 X5.\n^G70"),
    ("HeadIsOn", 837, "G70\nG10 ^L3 P1"),
    ("HeadIsOn", 837, "G70\n^M3"),
    ("HeadIsOn", 837, "G70\n^G72"),
    ("HeadIsOff", 838, "^G70.1"),
    ("HeadIsOff", 838, "^G70.3"),
    ("MissingP", 41, "^G72.1 Q100 R50"),
    ("MissingQ", 42, "^G72.1 P100 R50"),
    ("MissingR", 43, "^G72.2 Q1"),
    ("HeightIsHeads", 841, "G70\n^G1 X5. W1."),
    ("NoPowerStated", 842, "M3\n^G1 X5."),
];

pub const PLASMA_PROBLEMS: &[Case] = &[
    ("NotForHead", 839, "^G72"),
    ("RapidWithArc", 840, "G70\nG1 X5.\n^G0 X9."),
    ("HeadIsOn", 837, "M3\n^G28"),
    ("HeadIsOn", 837, "G70\n^M81"),
    ("HeadIsOff", 838, "^G70.2"),
];

#[test]
fn problems_name_their_place() {
    for (bench, cases) in [(laser(), LASER_PROBLEMS), (plasma(), PLASMA_PROBLEMS)] {
        for (name, number, marked) in cases {
            let run = bench.run(&marked.replace('^', ""));
            assert_marked(run.alarm().or(run.warnings().first().copied()), name, *number, marked);
        }
    }
    assert_eq!(laser().run("G70 M5").story(), "alarm CodesClash");
}

#[test]
fn a_pierce_goes_through_its_stages_to_the_chosen_block() {
    let stage = |first: u32, values: [i32; 14]| {
        (first..).zip(values).map(|(number, value)| format!("#{number} = {value}\n")).collect::<String>()
    };
    let program = [
        "#4056 = 3\n#4007 = 700\n".into(),
        stage(4060, [100, 1, 10_000, 0, 50_000, 40_000, 100, 200, 900, 1000, 10, 20, 300, 400]),
        stage(4080, [200, 1, 0, -5000, 40_000, 30_000, 200, 250, 1000, 1100, 20, 30, 400, 500]),
        stage(4100, [300, 2, 0, 0, 20_000, 20_000, 50, 50, 1200, 1200, 90, 90, 600, 600]),
        // The fourth block, from word 8980
        stage(4490, [2000, 7000, 2500, 0, 90, 1800, 1000, 60, 0, 0, 0, -12_000, 0, 0]),
        stage(4504, [5000, 4000, 95, 0, 80, 1, 700, 800, 40, 350, 70, 0, 0, 0]),
        "G10 L3 P3\nG70\nG71".into(),
    ];
    let beam =
        |height, focus, pressure, watts, duty, hertz| Beam { height, focus, pressure, watts, duty, hertz };
    let gas = |gas, pressure, milliseconds| Order::Gas { gas: Some(gas), pressure, milliseconds };
    let last = beam(2000, 0, 50, 1200, 90, 600);
    let run = laser().run(&program.concat());
    let expected = [
        gas(Gas::Nitrogen, 100, 700),
        Order::Settle(beam(5000, 1000, 100, 900, 10, 300)),
        Order::Pierce { to: beam(4000, 0, 200, 1000, 20, 400), milliseconds: 100 },
        Order::Pierce { to: beam(3000, -500, 250, 1100, 30, 500), milliseconds: 200 },
        gas(Gas::Air, 50, 0),
        Order::Settle(last),
        Order::Pierce { to: last, milliseconds: 300 },
        gas(Gas::Oxygen, 90, 0),
        Order::Tune(Use::LeadIn, beam(700, -1200, 90, 1800, 60, 4000)),
        Order::Tune(Use::Cut, beam(700, -1200, 90, 2000, 95, 4000)),
        Order::Tune(Use::Corner, beam(700, -1200, 70, 700, 40, 800)),
        Order::Arm { following: Following::Once, corner_speed: 350, touch_milliseconds: 80 },
        Order::Off,
    ];
    assert_eq!(orders(&run), expected);
    assert_eq!(run.story(), "contour, acceleration 50%, off");
}

#[test]
fn stages_take_their_feeds_from_the_block_and_do_not_stop_the_axes() {
    let bench = laser().option("#4402", "3200").option("#4406", "900");
    let program = "G1 X1. F50.\nG70\nG70.1\nX2.\nG70.2\nX3.\nX4. F700.\nG70.3 X5.\nG71\nX6. F60.";
    let stages = [Stage::LeadIn, Stage::Cut, Stage::Cut, Stage::LeadOut];
    let mut expected = vec![(Stage::Off, 0, 50.0), (Stage::Off, 0, 60.0)];
    expected.splice(
        1..1,
        stages.into_iter().zip([900.0, 3200.0, 700.0, 3200.0]).map(|(own, feed)| (own, 1000, feed)),
    );
    assert_eq!(burns(&bench, program), expected);
    bench.check(program, "line X1, contour, line X2, line X3, line X4, line X5, off, line X6");
    bench.check("G70.2\nG1 X5.", "mark, line X5, off");
}

#[test]
fn nothing_is_pierced_at_the_wrong_end_of_a_rapid() {
    for (bench, on, off) in
        [(laser(), "G70", "G71"), (plasma(), "G70", "G71"), (table("fanuc-plasma"), "M3", "M5")]
    {
        bench.check(
            &format!("G0 X5. {on}\nG1 X9.\n{off} G0 X20."),
            "rapid X5, contour, line X9, off, rapid X20",
        );
        bench.check(&format!("G1 X5. {on} F100.\nX9. {off}"), "contour, line X5, line X9, off");
    }
}

#[test]
fn the_head_comes_down_to_its_travel_height_and_keeps_z_to_itself() {
    let bench = plasma().option("#4017", "-520000").option("#4024", "1").set("PRM413", -100_000);
    let story = "contour, rapid Z8, warning HeightIsHeads, line X5, off, rapid Z50";
    bench.check("G70\nG1 Z1.5\nX5. Z-1.\nG71", story);
    table("grbl-laser").check("M3 S1\nG1 Z1.5 F100.", "mark, line Z1.5, off");
    assert_eq!(burns(&table("grbl-laser"), "M3 S1000\nG1 Z1.5 F100."), [(Stage::Off, 0, 100.0)]);
}

#[test]
fn a_head_that_was_left_low_is_lifted_before_it_travels() {
    for (preset, story) in [
        ("pulser3-laser", "rapid Z15, rapid X9"),
        ("fanuc-plasma", "rapid Z15, rapid X9"),
        ("grbl-laser", "rapid X9"),
    ] {
        let mut bench = table(preset);
        bench.machine.start[2] -= 14.0;
        bench.check("G0 X9.", story);
    }
}

#[test]
fn s_changes_the_power_from_move_to_move() {
    let bench = table("grbl-laser").option("#4008", "255");
    let program = "M4\nG1 X1 F900 S255\nX2 S0\nX3 S51\nG0 X4\nM3\nG1 X5 S999\nM5\nX6\nM11 P1\nX7 S0\nM10 P1";
    let (by_speed, steady) = (Stage::Dynamic, Stage::Steady);
    let levels =
        [(by_speed, 1000), (by_speed, 0), (by_speed, 200), (steady, 1000), (Stage::Off, 0), (steady, 1000)];
    assert_eq!(burns(&bench, program), levels.map(|(stage, level)| (stage, level, 900.0)));
    let is_strobe = |step: &Step| matches!(step, Step::Action(Action::Event(_, Event::Strobe(_))));
    assert!(!bench.run(program).steps.iter().any(is_strobe));
}

#[test]
fn a_torch_is_lit_with_its_record() {
    let values =
        [(4102, 65), (4103, 20_000_000), (4104, 45_000), (4105, 12_000), (4106, 600), (4107, 13_150)];
    let bench = values
        .iter()
        .fold(plasma(), |bench, (number, value)| bench.option(&format!("#{number}"), &value.to_string()));
    let torch = Torch {
        pierce_height: 4500,
        cut_height: 1200,
        pierce_milliseconds: 600,
        voltage: 13_150,
        amperes: 65,
    };
    for bench in [bench.clone(), bench.option("language", "fanuc-mill")] {
        assert_eq!(orders(&bench.run("M3\nG1 X5.")), [Order::Ignite(torch), Order::Off]);
        assert_eq!(
            burns(&bench, "M3\nG1 X5.\nM5\nF750.\nM3\nX9."),
            [2000.0, 750.0].map(|own| (Stage::Cut, 1000, own))
        );
    }
}

#[test]
fn in_the_other_language_g70_and_g71_are_units() {
    table("fanuc-plasma").check("G70\nG0 X1\nG71\nX1", "rapid X25.4, rapid X1");
}

#[test]
fn the_marker_and_the_pointer_follow_the_drawing() {
    let bench = plasma().option("#4025", "-300000").option("#4026", "50000").option("#4112", "40000000");
    let program = "G0 X10. Y10.\nM81\nG70\nG1 X20.\nG71\nM80\nG0 X30.";
    let story = "rapid X10 Y10, M81, rapid X40 Y5, mark, line X50, off, M80, rapid X20 Y10, rapid X30";
    bench.check(program, story);
    assert_eq!(orders(&bench.run(program)), [Order::Mark, Order::Off]);
    assert_eq!(burns(&bench, program), [(Stage::Cut, 1000, 4000.0)]);

    let mut pointing = plasma().option("#4027", "70000").option("#4028", "0");
    pointing.machine.implement = talas_machine::head::Implement::Pointer;
    pointing.check("G0 X10. Y0.\nG70\nG1 X20.", "rapid X3, mark, line X13, off");
    assert_eq!(burns(&pointing, "G70\nG1 X20.")[0].1, 0);
    assert_eq!(orders(&pointing.run("G70\nG1 X20.")), [Order::Off]);
}

#[test]
fn compensation_takes_half_the_kerf() {
    let bench = laser().option("#4412", "2000").option("#4413", "6000").option("D3", "1");
    for (word, y) in [("", 0.3), ("D1", 0.3), ("D2", 0.1), ("D3", 1.0)] {
        let run = bench.run(&format!("G70\nG41 {word} G1 X10.\nX20.\nG71\nG40"));
        assert!((run.moves().last().unwrap().to[1] - y).abs() < 1e-9 && run.warnings().is_empty(), "{word}");
        assert!(run.moves().iter().all(|next| next.feed.unwrap().burn.is_on()));
    }
}

#[test]
fn a_number_alone_begins_a_part() {
    laser().check("N7 (LID)\nN8 G0 X1.\nG70\nN9\nG71\nN10", "part 7, rapid X1, contour, off, part 10");
    crate::bench::pulser3().check("N7", "");
}

#[test]
fn tests_of_shot_and_gas() {
    let given = orders(&laser().run("G72.1 P250 Q400 R35\nG72.2 Q1 R7.5\nG72.3\nG72"));
    assert!(matches!(
        given[0],
        Order::TestShot { beam: Beam { watts: 400, duty: 35, .. }, milliseconds: 250 }
    ));
    let gas = |gas, pressure| Order::Gas { gas, pressure, milliseconds: 0 };
    assert_eq!(given[1..], [gas(Some(Gas::Nitrogen), 750), gas(None, 0), Order::Calibrate]);
}

#[test]
fn a_program_tells_its_table() {
    for (text, preset) in [
        ("(machine PULSER3-KNIFE)\nG1 X1", "pulser3-knife"),
        ("G0 X1.\nG70\nG1 X5.\nG71", "pulser3-laser"),
        ("(PLAZMA)\nG70\nG70.1", "pulser3-plasma"),
        ("M81\nG70\nG1 X5.\nG71", "pulser3-plasma"),
        ("(Post: plasma)\nM3\nG1 X5", "fanuc-plasma"),
        ("; LightBurn\nM4\nG1 X5 S10", "grbl-laser"),
        ("(LASER BRACKET)\nM3 S900\nG1 Z-2.", "fanuc-mill"),
        ("(MACHINE 4)\nG71\nG1 X5", "fanuc-mill"),
        ("G70\nG1 X1 Z-.1\nG71", "fanuc-mill"),
    ] {
        assert_eq!(guess_preset("a.nc", text), preset, "{text}");
    }
}
