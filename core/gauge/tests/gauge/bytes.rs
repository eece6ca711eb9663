use crate::turning::{stud, thread};
use crate::*;
use proptest::prelude::*;
use talas_gauge::Shape;
use talas_machine::Cause;

fn plate() -> Material {
    let holes =
        [[50.0, 8.0], [50.0, 20.0], [50.0, 32.0], [4.5, 4.5], [4.5, 35.5]].map(|at| hole(5, at, 12.0));
    let chamfer = "T30 M6|G0 Z2.|X-1. Y-1.|G1 Z-2.|Y41.|X61.|Y-1.|X-1.";
    part(
        &mill(),
        &format!("{}|{}|{chamfer}", pocket(10, [10.0, 8.0, 40.0, 32.0], 5.0, 7.0, false), holes.join("|")),
    )
}

fn screw() -> Material {
    part(&lathe(), &format!("{}|{}", stud(20.0, 30.0), thread(18.16, 1.5, [5.0, -18.0], "")))
}

#[test]
fn targets_fit_in_a_link() {
    let pocket = part(&mill(), &pocket(10, [10.0, 8.0, 40.0, 32.0], 5.0, 7.0, false));
    for (part, most) in [(screw(), 200), (pocket, 1500), (plate(), 10_000)] {
        let size = miniz_oxide::deflate::compress_to_vec(&target(&part).to_bytes().unwrap(), 9).len();
        println!("{size} bytes");
        assert!(size <= most, "{size}");
    }
}

#[test]
fn a_thinned_target_keeps_its_volume_and_its_levels() {
    let target = target(&part(&mill(), &pocket(10, [10.0, 8.0, 40.0, 32.0], 5.0, 7.0, false)));
    let Shape::Milled(surface) = target.shape() else { panic!() };
    let pocket = (30.0 * 24.0 - (4.0 - std::f64::consts::PI) * 25.0) * 5.0;
    assert_near(surface.volume(), 60.0 * 40.0 * 15.0 - pocket, 1.5);
    assert!(surface.points.iter().all(|point| [0.0, -5.0, -15.0].contains(&point.z)));
}

/// Links that are out must keep opening.
#[test]
fn version_1_is_read() {
    // A tetrahedron of 10 mm, and a cylinder of Ø10 × 10 without threads.
    let milled = [1, 0, 0, 1, 0, 4, 6, 0, 0, 0, 0, 3, 2, 4, 0, 0, 20, 0, 4, 0, 20, 0, 0, 4, 0, 0, 0, 20];
    let turned = [1, 1, 0, 1, 4, 0, 0, 0, 160, 141, 6, 191, 154, 12, 0, 0, 159, 141, 6, 1];
    let [milled, turned] = [&milled[..], &turned].map(|bytes| Target::from_bytes(bytes).unwrap());
    let (Shape::Milled(surface), Shape::Turned(outline)) = (milled.shape(), turned.shape()) else { panic!() };
    assert_near(surface.volume(), 1000.0 / 6.0, 1e-9);
    assert_eq!(outline.bounds().map(|corner| corner.to_array()), [[-10.0, 0.0], [0.0, 5.0]]);
}

#[test]
fn bytes_that_are_cut_short_too_many_or_newer_are_refused() {
    for part in [screw(), plate()] {
        let bytes = target(&part).to_bytes().unwrap();
        let cut_short =
            (0..bytes.len()).step_by(1 + bytes.len() / 200).map(|length| bytes[..length].to_vec());
        for wrong in
            cut_short.chain([[&bytes[..], &[0]].concat(), [&[2], &bytes[1..]].concat(), vec![1; 2 << 20]])
        {
            assert_eq!(Target::from_bytes(&wrong).err(), Some(Cause::ShapeDamaged));
        }
    }
}

#[test]
fn damaged_bytes_are_refused_or_give_finite_flaws() {
    let coarse = part(&Setup { cell: Some(2.0), ..mill() }, &hole(5, [30.0, 20.0], 5.0));
    for part in [screw(), coarse] {
        let bytes = target(&part).to_bytes().unwrap();
        proptest!(seeded(150), |(changes in prop::collection::vec((0..bytes.len(), any::<u8>()), 1..4))| {
            let mut bytes = bytes.clone();
            changes.into_iter().for_each(|(at, byte)| bytes[at] = byte);
            if let Ok(comparison) = Target::from_bytes(&bytes).and_then(|target| Comparison::new(&part, &target, 0.5)) {
                prop_assert!(comparison.finish().flaws.iter().all(|flaw| flaw.size.is_finite()));
            }
        });
    }
}
