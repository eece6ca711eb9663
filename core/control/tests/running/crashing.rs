//! A simulated machine stops where it is told that it crashes.

use crate::rig::{Rig, machine};
use talas_control::State;

/// The third move is a rapid from X20 to X120, and the fifth goes down a tapped hole.
const PROGRAM: &str = "S500 M3\nG0 X10.\nG1 X20. F600.\nG0 X120.\nG84 Z-20. R-10. F500.\nG80 G0 X0.";

fn started(crashes: &[(u64, f64)], unchecked: Option<u64>) -> Rig {
    let mut rig = Rig::loaded(machine(&[]), PROGRAM);
    rig.control.set_crashes(crashes.to_vec(), unchecked);
    rig.control.cycle_start();
    rig
}

fn run(rig: &mut Rig, instantly: bool) {
    if instantly { _ = rig.control.skip_to_stop(1_000_000) } else { _ = rig.control.simulate(1_000_000) }
}

#[test]
fn it_stops_at_each_crash_at_any_speed_and_goes_on_when_told() {
    for instantly in [false, true] {
        let mut rig = started(&[(2, 0.5), (4, 0.25)], None);
        // A tick of a rapid is a third of a millimetre.
        for (crash, axis, place) in [((2, 0.5), 0, 70.0), ((4, 0.25), 2, -12.5)] {
            run(&mut rig, instantly);
            run(&mut rig, instantly);
            assert_eq!(rig.control.crash(), Some(crash));
            assert!((rig.control.commanded()[axis] - place).abs() < 0.7, "{:?}", rig.control.commanded());
            rig.control.go_past_crash();
        }
        run(&mut rig, instantly);
        assert_eq!((rig.control.state(), rig.control.crash()), (State::Finished, None));
    }
}

#[test]
fn giving_up_leaves_the_tool_at_the_crash() {
    let mut rig = started(&[(2, 0.5)], None);
    run(&mut rig, false);
    let at = rig.control.commanded();
    rig.control.give_up_at_crash();
    rig.control.idle(1000);
    assert_eq!((rig.control.commanded(), rig.control.crash(), rig.control.state()), (at, None, State::Ready));
}

#[test]
fn it_waits_for_the_search() {
    for instantly in [false, true] {
        let mut rig = started(&[], Some(0));
        run(&mut rig, instantly);
        assert!(rig.control.is_halted() && rig.control.commanded()[0] < 10.0);
        rig.control.set_crashes(Vec::new(), None);
        run(&mut rig, instantly);
        assert_eq!(rig.control.state(), State::Finished);
    }
}
