use crate::turning::{stud, thread};
use crate::*;
use talas_findings::Form;
use talas_gauge::Inspector;
use talas_machine::{Cause, Point};
use talas_preview::clamping_doubts;
use talas_setup::{Fixture, Reclamp};

fn with(setup: Setup, stop: u16, turn: [f64; 3], shift: [f64; 3]) -> Setup {
    Setup { reclamps: [setup.reclamps.clone(), vec![Reclamp { stop, turn, shift }]].concat(), ..setup }
}

#[track_caller]
fn assert_hole(part: &Material, point: [f64; 3], along: usize, middle: [f64; 3], error: f64) {
    let form = Inspector::new(part).at(point).unwrap().form;
    let Form::Round { axis, centre, diameter, .. } = form else { panic!("{form:?}") };
    assert_eq!(axis, along);
    assert_near(diameter, 5.0, error);
    (0..3).for_each(|i| assert_near(centre[i], middle[i], error));
}

#[test]
fn a_block_is_turned_over_on_its_side_or_round() {
    let blocks = format!("{}|M1|M0|G0 Z50.", hole(5, [10.0, 8.0], 6.0));
    let turned = |turn, shift| part(&with(mill(), 1, turn, shift), &blocks);
    assert_hole(&turned([180.0, 0.0, 0.0], [0.0; 3]), [12.4, 32.0, -13.0], 2, [10.0, 32.0, -13.0], 0.001);
    assert_hole(
        &turned([0.0, 180.0, 0.0], [1.0, 2.0, 3.0]),
        [53.4, 10.0, -10.0],
        2,
        [51.0, 10.0, -10.0],
        0.001,
    );
    // Its top faces the front, and its back is up.
    let on_its_side = turned([90.0, 0.0, 0.0], [0.0; 3]);
    assert_eq!(on_its_side.bounds(), [[0.0, 12.5, -40.0], [60.0, 27.5, 0.0]]);
    assert_hole(&on_its_side, [12.4, 14.0, -32.0], 1, [10.0, 14.0, -32.0], 0.001);
    let (sin, cos) = 30f64.to_radians().sin_cos();
    let [x, y] = [30.0 - 20.0 * cos + 12.0 * sin, 20.0 - 20.0 * sin - 12.0 * cos];
    assert_hole(&turned([0.0, 0.0, 30.0], [0.0; 3]), [x + 2.4, y, -2.0], 2, [x, y, -2.0], 0.01);
}

#[test]
fn turning_over_and_back_loses_nothing() {
    let cuts = [pocket(10, [10.0, 8.0, 40.0, 32.0], 5.0, 7.0, false), hole(5, [50.0, 8.0], 20.0)].join("|");
    let setup = with(with(mill(), 1, [90.0, 0.0, 0.0], [0.0; 3]), 2, [-90.0, 0.0, 0.0], [0.0; 3]);
    let (plain, turned) = (part(&mill(), &cuts), part(&setup, &format!("{cuts}|M0|M0")));
    assert_near(turned.volume(), plain.volume(), 0.05);
    assert_eq!(flaws(&turned, &target(&plain)), []);
}

#[test]
fn the_timeline_goes_back_and_forth_over_the_stop() {
    let face = "T20 M6|G0 X-20. Y0. Z-2.|G1 X80.|G0 Z5.";
    let (setup, blocks) =
        (with(mill(), 1, [180.0, 0.0, 0.0], [0.0; 3]), format!("{face}|M0|G0 X-20.|{face}"));
    let (stop, mut workpiece) =
        (read(&setup, &blocks).1.program_stops().next().unwrap(), workpiece(&setup, &blocks));
    let (before, after) = (Spot { index: stop - 1, share: 1.0 }, Spot { index: stop, share: 0.0 });
    let mut reach = |spot| {
        while !workpiece.cut_to(spot, 2000) {}
        (workpiece.clamping(), ((36_000.0 - workpiece.stock().volume()) / 1200.0 * 100.0).round() / 100.0)
    };
    let spots = [Spot::END, before, after, Spot::START, Spot::END];
    assert_eq!(spots.map(&mut reach), [(1, 2.0), (0, 1.0), (1, 1.0), (0, 0.0), (1, 2.0)]);

    // A cut by hand stays on the side where it was made.
    while !workpiece.cut_to(Spot::START, 2000) {}
    let way = [5.0, -3.0].map(|z| Point::from([30.0, 20.0, z, 0.0, 0.0, 0.0, 0.0, 0.0]));
    assert!(workpiece.cut_by_hand(&mill().tools[2], &way));
    while !workpiece.cut_to(Spot::END, 2000) {}
    let top = Inspector::new(workpiece.stock()).pick([30.0, 20.0, 9.0], [0.0, 0.0, -1.0], None, 0.0).unwrap();
    assert!(
        top.point[2] == 0.0 && matches!(top.form, Form::Flat { thickness: Some(11.99..12.01), .. }),
        "{top:?}"
    );
}

#[test]
fn crashes_are_looked_for_where_the_part_now_lies() {
    let first = "T10 M6|M3|G0 X30. Y20. Z2.|G1 Z-5.|G0 Z50.|M0|M3";
    let (over, raised) =
        (with(mill(), 1, [180.0, 0.0, 0.0], [0.0; 3]), with(mill(), 1, [0.0; 3], [0.0, 0.0, 20.0]));
    let [into_pocket, beside] = ["G0 Z-4.", "G0 X30. Y-12.|G1 Z2."].map(|second| format!("{first}|{second}"));
    assert_eq!(crashes(&mill(), &into_pocket), [""; 0]);
    assert_eq!(crashes(&over, &into_pocket), ["RapidIntoStock"]);
    let in_vice = |setup| Setup { fixture: Some(Fixture::Vice { grip: 5.0 }), ..setup };
    assert_eq!(crashes(&in_vice(over), &beside), [""; 0]);
    assert_eq!(crashes(&in_vice(raised), &beside), ["HitsVice"]);
}

#[test]
fn a_bar_is_turned_end_for_end_with_its_thread() {
    let first = format!("{}|{}|G0 X60. Z10.", stud(20.0, 30.0), thread(18.16, 1.5, [5.0, -18.0], ""));
    let setup = with(lathe(), 1, [180.0, 0.0, 0.0], [0.0, 0.0, 1.0]);
    for (parting, length) in [("", 70.0), ("|T0202|G0 X32. Z-53.|G1 X0.|X32.|G0 Z10.", 50.0)] {
        let part = part(&setup, &format!("{first}{parting}|M0|M3|T0101|G0 X26. Z3.|G1 Z-5.|X32."));
        assert_near(part.bounds()[0][2], 1.0 - length, 0.001);
        let diameter = |z: f64| part.turned().unwrap().diameters(z)[0][1];
        assert_eq!(
            [0.5, -10.0, 26.0 - length, 19.5 - length].map(|z| diameter(z).round()),
            [26.0, 30.0, 20.0, 16.0]
        );
        let thread = Inspector::new(&part).at([9.5, 0.0, 9.0 - length]).unwrap().form;
        assert!(matches!(thread, Form::Thread { right_hand: true, .. }), "{thread:?}");
    }
    // The jaws now stand behind a part of 50 mm.
    let held = Setup { fixture: Some(Fixture::Chuck { grip: 15.0 }), ..setup };
    let along = "|T0202|G0 X32. Z-53.|G1 X0.|X32.|G0 Z10.|M0|M3|T0101|G0 X31. Z3.|G1 Z-45.";
    assert_eq!(crashes(&held, &format!("{first}{along}")), ["HitsChuck"]);
}

#[test]
fn a_bar_is_pulled_out_for_the_next_part() {
    let one = "M3|T0202|G0 X32. Z-23.|G1 X0.|X32.|G0 Z10.";
    let part = part(&with(lathe(), 1, [0.0; 3], [0.0, 0.0, 23.0]), &format!("{one}|M0|{one}"));
    assert_near(part.bounds()[0][2], -70.0, 0.001);
    assert_near(part.bounds()[1][2], 0.0, 0.001);
    assert_eq!(part.turned().unwrap().profiles().len(), 3);
    assert_near(part.volume(), std::f64::consts::PI * 225.0 * 20.0, 1.0);
}

#[test]
fn a_stop_that_the_program_lacks_is_told_of() {
    let setup = with(mill(), 2, [180.0, 0.0, 0.0], [0.0; 3]);
    assert_eq!(
        clamping_doubts(&read(&setup, "G0 Z5.|M0|M1").1, &setup),
        [Cause::NoSuchStop { stop: 2, stops: 1 }]
    );
}
