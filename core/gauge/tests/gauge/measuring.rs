use crate::turning::{stud, thread};
use crate::*;
use proptest::prelude::*;
use talas_findings::{Feature, Form, Section};
use talas_gauge::{Inspector, between};

const DOWN: [f64; 3] = [0.0, 0.0, -1.0];

/// Its diameter, centre and length.
#[track_caller]
fn round(feature: Option<Feature>) -> (f64, [f64; 3], f64) {
    let Some(Feature { form: Form::Round { diameter, centre, length, .. }, .. }) = feature else {
        panic!("{feature:?}")
    };
    (diameter, centre, length)
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn holes_bosses_and_corners_give_their_size_from_one_point(
        x in 18.0..22.0f64, y in 18.0..22.0f64, radius in 0.3..9.0f64, depth in 2.0..10.0f64, angle in 0.0..6.2f64,
    ) {
        let [x, y, radius, depth] = [x, y, radius, depth].map(|own| (own * 1000.0).round() / 1000.0);
        let blocks = format!("T6 M6|G0 Z2.|X{:.3} Y{y:.3}|G1 Z{:.3}|G3 I{:.3}|G0 Z2.|", x + radius, -depth, -radius);
        let inspector = Inspector::new(&part(&mill(), &(blocks + &hole(5, [x + 30.0, y], 20.0))));
        let at = |x: f64, radius: f64| inspector.at([x + radius * angle.cos(), y + radius * angle.sin(), -1.0]);
        let walls = [(x, radius + 3.0, depth, 0.01), (x, radius - 3.0, depth, 0.01), (x + 30.0, 2.5, 15.0, 0.001)];
        for (x, radius, long, error) in walls.into_iter().filter(|wall| wall.1 > 1.0) {
            let (diameter, centre, length) = round(at(x, radius));
            println!("{error}: diameter {:+.4}, centre {:.4}", diameter - 2.0 * radius, (centre[0] - x).hypot(centre[1] - y));
            assert_near(diameter, 2.0 * radius, error);
            assert_near((centre[0] - x).hypot(centre[1] - y), 0.0, 0.002);
            assert_near(length, long, 0.001);
        }
    }

    #[test]
    fn a_pocket_gives_its_depth_width_and_corners(right in 35.0..50.0f64, depth in 1.0..12.0f64, angle in 0.2..1.35f64) {
        let inspector = Inspector::new(&part(&mill(), &pocket(6, [10.0, 8.0, right, 32.0], depth, 4.0, false)));
        let floor = inspector.pick([20.0, 20.0, 50.0], DOWN, None, 0.0).unwrap();
        let Form::Flat { depth: Some(found), thickness: Some(under), gap: None } = floor.form else { panic!("{floor:?}") };
        assert_near(found, depth, 0.001);
        assert_near(under, 15.0 - depth, 0.001);
        let walls = [[10.1, 14.0, -0.5], [right - 0.1, 26.5, -0.5]].map(|point| inspector.at(point).unwrap());
        let width = between(&walls[0], &walls[1], false);
        assert_near(width.square.unwrap(), right - 10.0, 0.001);
        assert_near(width.delta[1], 12.5, 0.001);
        assert_near(between(&floor, &walls[0], false).degrees.unwrap(), 90.0, 0.1);
        let (diameter, ..) = round(inspector.at([15.0 - 5.0 * angle.cos(), 13.0 - 5.0 * angle.sin(), -0.5]));
        println!("corner {:+.4}", diameter / 2.0 - 5.0);
        assert_near(diameter / 2.0, 5.0, 0.02);
    }
}

#[test]
fn holes_count_by_their_centres() {
    let inspector =
        Inspector::new(&part(&mill(), &[hole(5, [10.0, 10.0], 20.0), hole(5, [40.0, 26.0], 8.0)].join("|")));
    let [one, other, side] =
        [[12.4, 10.0, -2.0], [40.0, 23.6, -4.0], [-1.0, 30.0, -5.0]].map(|at| inspector.at(at).unwrap());
    assert_near(between(&one, &other, false).square.unwrap(), 34.0, 0.001);
    assert_near(between(&side, &other, false).square.unwrap(), 40.0, 0.001);
    assert!(matches!(
        [one.form, other.form],
        [Form::Round { through: true, .. }, Form::Round { through: false, .. }]
    ));
}

#[test]
fn a_section_shows_what_it_cuts_and_its_edges_can_be_picked() {
    let inspector = Inspector::new(&part(&mill(), &hole(5, [30.0, 20.0], 10.0)));
    let section = Some(Section { axis: 1, at: 20.0, keeps_low: false });
    let pick = |x, z| inspector.pick([x, -100.0, z], [0.0, 1.0, 0.0], section, 0.4);
    assert_eq!(pick(10.0, -5.0).map(|own| (own.point, own.form)), Some(([10.0, 20.0, -5.0], Form::Point)));
    assert_near(round(pick(32.8, -4.0)).0, 5.0, 0.001);
    assert_near(pick(30.0, -4.0).unwrap().point[1], 22.5, 0.001);
    assert_eq!(pick(70.0, -5.0), None);
}

#[test]
fn a_turned_part_gives_its_steps_tapers_arcs_and_threads() {
    let rounded = "T0101|G0 X32. Z-29.|X24.|G1 Z-30.|G3 X30. Z-33. R3.|G0 X60.";
    let blocks = [&stud(20.0, 30.0), &thread(18.16, 1.5, [5.0, -18.0], ""), rounded].join("|");
    let inspector = Inspector::new(&part(&lathe(), &blocks));
    let form = |x, z| inspector.at([x, 0.0, z]).unwrap().form;
    let step = inspector.pick([0.0, 100.0, -25.0], [0.0, -1.0, 0.0], None, 0.0);
    assert_near(round(step).0, 20.0, 0.0002);
    assert_near(round(step).2, 10.0, 0.0005);
    assert!(matches!(form(11.0, -29.9), Form::Flat { depth: Some(29.9995..30.0005), .. }));
    assert!(matches!(form(9.0, -19.9), Form::Flat { gap: Some(2.9995..3.0005), .. }));
    assert!(matches!(form(8.7, -0.1), Form::Taper { degrees: 44.99..45.01, .. }));
    assert!(
        matches!(form(14.2, -30.8), Form::Arc { radius: 2.998..3.002, hollow: false }),
        "{:?}",
        form(14.2, -30.8)
    );
    let Form::Thread { pitch, major, minor, starts: 1, right_hand: true, .. } = form(9.5, -8.0) else {
        panic!()
    };
    [(pitch, 1.5), (major, 20.0), (minor, 18.16)]
        .into_iter()
        .for_each(|(found, size)| assert_near(found, size, 0.0002));
    let bar = inspector.at([-15.0, 0.0, -50.0]).unwrap();
    assert_near(between(&step.unwrap(), &bar, true).square.unwrap(), 5.0, 0.0002);
}
