//! The tangential knife, the pen, the extruder and the drill group.

use crate::alarms::Case;
use crate::bench::{Bench, both, pulser3};
use talas_interp::Step;
use talas_machine::{Action, Event, Move};

pub const ALARMS: &[Case] = &[("KnifeAcrossArc", 870, "G18\n^G2 X10 I5 F100")];
pub const WARNINGS: &[Case] =
    &[("KnifeWordIgnored", 871, "G1 X1 F100\n^X5 C20"), ("DrillElsewhere", 872, "T51 M6\nG44 ^H51")];

/// With everything that those cases need.
pub fn equipped() -> Bench {
    with_drills(by_z().set("PRM416", 1))
}

/// The knife table, with its knife at X0 Y0 Z0.
fn table() -> Bench {
    let mut bench = Bench::new("pulser3-knife");
    bench.machine.start[2] = 0.0;
    bench
}

/// A mill with a knife that Z lifts for turns of over 20°.
fn by_z() -> Bench {
    pulser3().set("SPRM3", 34).set("PRM417", 200_000)
}

/// Drill 51 needs X32 Y-8 Z5, and drill 52 X64 Y16 Z5.
fn with_drills(bench: Bench) -> Bench {
    let offsets = ["320000", "-80000", "50000", "640000", "160000", "50000"];
    let bench = bench.set("PRM336", 1).tool(51, 2.5, 0.0).tool(52, 4.0, 0.0);
    (4500..).zip(offsets).fold(bench, |bench, (number, value)| bench.option(&format!("#{number}"), value))
}

/// The story, with "contour" for each that begins.
#[track_caller]
fn check(bench: &Bench, program: &str, expected: &str) {
    let run = bench.run(program);
    let told = run.steps.iter().map(|step| match step {
        Step::Action(Action::Event(_, Event::Light(_))) => "contour".into(),
        _ => bench.tell(vec![step.clone()]),
    });
    let told: Vec<_> = told.filter(|own| !own.is_empty()).collect();
    assert_eq!(told.join(", "), expected.split_whitespace().collect::<Vec<_>>().join(" "), "{program}");
}

/// How far the knife is from the direction of a move, in degrees.
fn slip(next: &Move, share: f64) -> f64 {
    let [before, at, after] = [-1e-6, 0.0, 1e-6].map(|step| next.point_at(share + step));
    let heading = (after[1] - before[1]).atan2(after[0] - before[0]).to_degrees();
    ((at[3] - heading + 180.0).rem_euclid(360.0) - 180.0).abs()
}

#[test]
fn the_knife_is_lifted_to_turn_at_a_corner_and_for_rapids() {
    check(
        &table(),
        "G0 X10\nG1 Y10 F600\nX0\nY0\nG0 X50\nG1 X60",
        "rapid X10, rapid C90, contour, down, line Y10, up, rapid C180, down, line X0, up, rapid C270, down,
         line Y0, up, rapid X50, rapid C360, contour, down, line X60, up",
    );
}

#[test]
fn it_turns_through_an_arc_and_takes_the_shorter_way_after_it() {
    check(
        &table(),
        "G1 X10 F600\nG3 J5\nG2 X15 Y-5 J-5\nG1 X0",
        "contour, down, line X10, ccw C360 (360° about X10 Y5), cw X15 Y-5 C270 (90° about X10 Y-5),
         up, rapid C180, down, line X0, up",
    );
}

#[test]
fn a_gentle_turn_is_taken_in_the_first_two_millimetres_of_the_cut() {
    // 7 and 24 make 25, at 16.26°.
    check(
        &table(),
        "G1 X10 F600\nX34 Y7",
        "contour, down, line X10, line X11.92 Y0.56 C16.26, line X34 Y7, up",
    );
    check(&table(), "G1 X10 F600\nX12.4 Y0.7", "contour, down, line X10, line X12.4 Y0.7 C16.26, up");
    let strict = table().set("PRM417", 160_000);
    check(&strict, "G1 X10 F600\nX34 Y7", "contour, down, line X10, up, rapid C16.26, down, line X34 Y7, up");
}

#[test]
fn a_step_of_rounding_has_no_direction() {
    check(&table(), "G1 X10 F600\nY0.002\nX20", "contour, down, line X10, line Y0.002, line X20, up");
    let crumbs = table().run(&format!("G1 X10 F600\nG91\n{}", "Y0.01\n".repeat(10))).moves();
    assert_eq!(crumbs.last().unwrap().to[3], 90.0);
}

#[test]
fn it_follows_the_path_after_compensation_rotation_mirror_and_scaling() {
    let contour =
        "G0 X-20 Y-20\nG41 D1 G1 X0 Y0 F600\nY30\nG2 X20 Y50 I20\nG1 X60\nX70 Y0\nX0\nG40 X-20 Y-20";
    for frame in ["", "G68 X5 Y5 R33", "G51.1 X0", "G51 X0 Y0 Z0 P2000\nG68 X0 Y0 R200"] {
        let run = table().option("language", "fanuc-mill").run(&format!("{frame}\n{contour}"));
        assert_eq!(run.alarm(), None);
        let cuts: Vec<_> = run.moves().into_iter().filter(|next| next.feed.is_some()).collect();
        // Five walls, the way in and the way out
        assert!(
            cuts.len() >= 7 && cuts.iter().all(|next| next.feed.unwrap().burn.is_on()),
            "{}",
            run.story()
        );
        for next in cuts {
            let spreads = next.fed_length(1 << 3) < 4.0;
            let worst = [0.001, 0.5, 0.999].map(|share| slip(&next, share)).into_iter().fold(0.0, f64::max);
            assert!(worst < if spreads { 20.0 } else { 0.11 }, "{worst}° in {next:?} under {frame}");
        }
    }
}

#[test]
fn without_a_cylinder_it_turns_before_the_plunge_and_z_lifts_it() {
    check(
        &by_z(),
        "G0 X10\nZ3\nG1 Z-1 F100\nG4 P50\nY10 F600\nX0\nZ-2\nX10\nG0 Z3",
        "rapid X10, rapid C90, rapid Z3, line Z-1, dwell 50, line Y10, rapid Z3, rapid C180, line Z-1, line X0,
         rapid Z3, rapid C360, line Z-1, line Z-2, line X10, rapid Z3",
    );
    let moves = by_z().run("G1 Z-1 F100\nX5 F600\nY5").moves();
    assert_eq!(moves[4].feed.unwrap().per_minute, 100.0);
    // Zero is under the material, and a rapid plunges.
    check(
        &by_z(),
        "G0 X1\nZ0.5\nG1 X9 F600\nY9",
        "rapid X1, rapid Z0.5, line X9, rapid Z10, rapid C90, line Z0.5, line Y9",
    );
    check(&by_z(), "G1 Z-1 F100\nG0 Z5\nG1 Z-1\nX1 X2", "line Z-1, rapid Z5, line Z-1, alarm RepeatedWord");
    let mut low = table().set("PRM415", 0);
    check(&low, "G1 Y9 F600", "rapid Z5, rapid C90, line Z0, contour, line Y9");
    low = low.set("PRM82", 20_000);
    check(&low, "G1 Y9 F600", "alarm AboveSoftLimit");
}

#[test]
fn a_feed_through_the_air_is_no_contour() {
    check(
        &table().set("SPRM3", 0),
        "G1 Z2 F600\nX5\nZ-1\nX9\nZ2\nX20\nZ0\nY5",
        "down, line Z2, line X5, contour, line Z-1, line X9, line Z2, line X20, contour, line Z0, line Y5, up",
    );
}

#[test]
fn a_pen_marks_and_a_knife_cuts_through() {
    let pierces = |bench: Bench| {
        bench.run("G1 X5 F600").steps.into_iter().find_map(|step| match step {
            Step::Action(Action::Event(_, Event::Light(lighting))) => Some(lighting.pierces),
            _ => None,
        })
    };
    assert_eq!([table(), table().set("SPRM3", 0), by_z()].map(pierces), [Some(true), Some(false), None]);
    check(
        &table().set("SPRM3", 0),
        "G1 X5 F600\nY5\nM0\nX0",
        "contour, down, line X5, line Y5, up, stop, down, line X0, up",
    );
}

#[test]
fn a_program_may_turn_the_knife_between_cuts() {
    check(
        &table(),
        "G1 Y9 F600\nG0 C0\nG91 C-45\nG1 X9 Y-9\nC5\nG90 X0 C7\nG28",
        "rapid C90, contour, down, line Y9, up, rapid C0, rapid C-45, down, line X9 Y0, line C-40,
         warning KnifeWordIgnored, up, rapid C-180, down, line X0, up, rapid C0",
    );
}

#[test]
fn prm416_chooses_the_plane() {
    // In ZX the angle counts from Z towards X, and Y lifts.
    check(&by_z().set("PRM416", 2), "G0 Y4\nG1 Y-1 F100\nX5", "rapid Y4, rapid C90, line Y-1, line X5");
    check(&by_z(), "G19 G0 X4\nG1 X-1 F100\nZ0", "rapid X4, rapid C-90, line X-1, line Z0");
}

#[test]
fn a_probing_move_does_not_turn_the_knife() {
    check(&by_z(), "G1 Z5 F100\nG31 Y-5\nG1 X5", "line Z5, warning ProbeMissed, line Y-5, line X5");
}

#[test]
fn an_extruder_takes_absolute_and_relative_words() {
    for bench in both().map(|bench| bench.set("SPRM3", 19)) {
        bench.check(
            "G1X10E5F600\nE4\nG92 E0\nX20E2\nM83\nX30 E1\nE-.5\nM82 E0\nG91 E3\nG90 G2 X40 I5 E4\nG28",
            "line X10 E5, line E4, line X20 E6, line X30 E7, line E6.5, line E4, line E7,
             cw X40 E8 (180° about X35 Y0), rapid Z200, rapid X0",
        );
        bench.check("G1 E2 F600\nG28 E2", "line E2, rapid E0");
        bench.clone().option("G54-E", "10").check("G1 E2 F600", "line E2");
    }
    let [fanuc, pulser3] = both().map(|bench| bench.set("SPRM3", 19));
    fanuc.check("#1=2\nG1X#1E[#1*3]F600\nG187 P2 E0.01\nG20 X[1]E1", "line X2 E6, line X25.4 E25.4");
    pulser3.check("#1 = 20000\nG1X#1E#1F600", "line X2 E2");
    // The move is to take half a minute, whatever the extruder does in it.
    assert_eq!(fanuc.run("G93 G1 X30 E40 F2").moves()[0].feed.unwrap().per_minute, 60.0);
    for bench in both() {
        bench.check("G1 X1 E1 F600", "alarm UnusedWord");
    }
}

/// Where the working drill's tip is at the end of each feed, from part zero.
fn holes(program: &str) -> Vec<[f64; 3]> {
    let (bench, mut tool, mut holes) = (with_drills(pulser3()), 0, Vec::new());
    for step in bench.run(program).steps {
        match step {
            Step::Action(Action::Event(_, Event::Tool { number })) => tool = number,
            Step::Action(Action::Move(next)) if next.feed.is_some() => {
                assert_eq!(next.from[..2], next.to[..2], "{program}");
                let tip = bench.machine.tip_frame(tool).tip(&next.to);
                holes.push([0, 1, 2].map(|axis| crate::bench::rounded(tip[axis], 1e6)));
            }
            Step::Alarm(alarm) => panic!("{alarm:?}"),
            _ => {}
        }
    }
    holes
}

#[test]
fn each_drill_of_a_group_lands_where_the_program_says() {
    let first = "T51 M6\nG43 H51\nG81 X10 Y20 Z-3 R2 F100\n";
    assert_eq!(
        holes(&format!("{first}G91 X5 K2")),
        [[10.0, 20.0, -3.0], [15.0, 20.0, -3.0], [20.0, 20.0, -3.0]]
    );
    // Also along the axes that the next block leaves out.
    for (next, x) in [("X40", 40.0), ("Z-3", 10.0), ("G80 G1 Z-3", 10.0), ("G80 G0 Z30\nG1 Z-3", 10.0)] {
        assert_eq!(holes(&format!("{first}T52 M6\nG43 H52\n{next}"))[1], [x, 20.0, -3.0], "{next}");
    }
    // A forgotten H, and the wrong one
    assert_eq!(holes("T51 M6\nG81 X10 Y20 Z-3 R2 F100"), [[-22.0, 28.0, -8.0]]);
    assert_eq!(holes("T52 M6\nG43 H51\nG81 X10 Y20 Z-3 R2 F100"), [[-22.0, -4.0, -3.0]]);
}

#[test]
fn a_drill_comes_straight_out_of_its_hole_and_g44_subtracts() {
    let bench = with_drills(pulser3());
    bench.check(
        "T51 M6\nG43 H51 X0 Y0 Z0\nG49 Z20\nX0",
        "tool 51, rapid X32 Y-8 Z5, rapid Z20, rapid Y0, rapid X0",
    );
    bench.check("G44 H51 X0 Y0 Z0", "warning DrillElsewhere, rapid X-32 Y8 Z-5");
}
