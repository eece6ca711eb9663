//! Hops, threads, signals, inverse time and arcs of several turns.

use crate::bench::{Bench, check, fanuc, pulser3, rounded};
use talas_machine::{FeedUnit, Move};

fn feeds(bench: &Bench, program: &str) -> Vec<f64> {
    bench.run(program).moves().iter().filter_map(|next| Some(rounded(next.feed?.per_minute, 1e6))).collect()
}

fn minutes(next: &Move) -> f64 {
    next.length() / next.feed.unwrap().per_minute
}

#[test]
fn a_short_hop_lifts_arches_and_lands() {
    let moves = pulser3().set("PRM411", 20_000).run("G0.1 X36 Y48 Z5").moves();
    let [lift, arch @ .., landing] = &moves[..] else { panic!() };
    assert_eq!(
        (&lift.to[..3], &landing.from[..3], &landing.to[..3]),
        (&[0.0, 0.0, -188.0][..], &[36.0, 48.0, -188.0][..], &[36.0, 48.0, -195.0][..])
    );
    // A chord of 60 that rises by 10 has a radius of 50.
    for next in arch {
        let from_center = (next.to[0] - 18.0).hypot(next.to[1] - 24.0).hypot(next.to[2] + 228.0);
        assert!((from_center - 50.0).abs() < 1e-9 && next.feed.is_none());
    }
    assert_eq!(rounded(arch[arch.len() / 2].from[2], 1e6), -178.0);
}

#[test]
fn a_long_hop_travels_at_the_safe_height() {
    pulser3().set("PRM413", -500_000).check("G0.1 X201\nZ3", "rapid Z150, rapid X201, rapid Z10, rapid Z3");
}

#[test]
fn a_hop_neither_dips_to_the_safe_height_nor_rises_past_a_soft_limit() {
    pulser3().set("PRM413", -1_950_000).check("G0.1 X201", "rapid X201");
    for limit in ["PRM82", "PRM226"] {
        let low = pulser3().set(limit, -1_850_000);
        low.check("G0.1 X50\nX300", "rapid Z15, rapid X50, rapid Z10, rapid Z15, rapid X300, rapid Z10");
        let moves = low.set("PRM411", 20_000).run("G0.1 X50").moves();
        assert_eq!(rounded(moves.iter().map(|next| next.to[2]).fold(f64::MIN, f64::max), 1e6), -185.0);
    }
    pulser3().set("PRM82", -1_850_000).check("G0.1 X50 Z16", "alarm AboveSoftLimit");
}

#[test]
fn a_flat_hop_moves_z_only_as_programmed() {
    let mut flat = pulser3();
    flat.machine.flat_hops = true;
    flat.check("G0.1 X50\nX300 Z4\nX0 Z6", "rapid X50, rapid X300, rapid Z4, rapid Z6, rapid X0");
}

#[test]
fn a_thread_runs_at_pitch_times_speed_and_holds_its_retract() {
    let program = "M3 S200 F77\nG33 Z0 F1.5 Q90\nZ-5\nG0 X9\nG1 Z1";
    check(program, "M3 S200, tap in, line Z0, line Z-5, rapid X9, tap out, line Z1");
    assert_eq!(feeds(&pulser3(), program), [300.0, 300.0, 77.0]);
    let feed = pulser3().run(program).moves()[0].feed.unwrap();
    assert_eq!((feed.programmed, feed.unit), (1.5, FeedUnit::Thread));
    // On a taper the pitch counts along the longer axis: 3 across for 4 along makes 5.
    assert_eq!(feeds(&fanuc(), "M3 S100\nG33 X3 Z6 F2"), [250.0]);
    check("M3 S200\nG33 Z0 F1\nM5", "M3 S200, tap in, line Z0, tap out, M5");
    check("M3 S200\nG33 Z0 F1\nX1 X2", "M3 S200, tap in, line Z0, tap out, alarm RepeatedWord");
}

#[test]
fn a_changing_pitch_grows_by_the_same_each_turn() {
    // Four turns from a pitch of 2, growing by 1, cover 2.5 + 3.5 + 4.5 + 5.5.
    let program = "M3 S100\nG34 Z-6 F2 K1";
    check(program, "M3 S100, tap in, line Z7.5, line Z4, line Z-0.5, line Z-6, tap out");
    assert_eq!(feeds(&pulser3(), program), [250.0, 350.0, 450.0, 550.0]);
}

#[test]
fn a_rotary_axis_may_be_the_thread_s_spindle() {
    let bench = pulser3().set("SPRM3", 18);
    let program = "S10\nG91 G33.1 Z-6 C-1080 F2 Q90";
    bench.check(program, "rapid C90, tap in, line Z4 C-990, tap out");
    assert_eq!(rounded(minutes(&bench.run(program).moves()[1]), 1e9), 0.3);
    bench.check("S10\nG91 G33.1 Z-6 C1 F2", "warning TurnFromPitch, tap in, line Z4 C1080, tap out");
}

#[test]
fn the_motion_signal_switches_after_the_move() {
    pulser3().check("G50.1 X5\nG50.2 X9", "rapid X5, signal on, rapid X9, signal off");
}

#[test]
fn in_inverse_time_each_move_takes_one_over_f_minutes() {
    let moves = fanuc().set("SPRM3", 13).run("G20 G93 G1 X1 A90 F4\nG2 I-1 F.5\nG0 X0").moves();
    assert_eq!([minutes(&moves[0]), minutes(&moves[1])].map(|time| rounded(time, 1e9)), [0.25, 2.0]);
    fanuc().check("G93 G1 X1 F4\nX2", "line X1, alarm NoFeed");
    fanuc().check("G93 G1 X1 F4\nG94 X2", "line X1, alarm NoFeed");
}

#[test]
fn p_adds_whole_turns_to_a_helix() {
    let about = "about X5 Y0)";
    fanuc().check(
        "G2 X10 Z0 I5 P3 F9",
        &format!("cw Z6 (360° {about}, cw Z2 (360° {about}, cw X10 Z0 (180° {about}"),
    );
}

#[test]
fn a_probe_that_touches_nothing_goes_all_the_way() {
    check("G31 Z0 F9\nX1", "warning ProbeMissed, line Z0, rapid X1");
    fanuc().check("G38.2 Z0 F9", "alarm ProbeMissed");
}
