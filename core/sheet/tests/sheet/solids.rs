//! The STL.

use super::*;
use glam::{DVec3, Vec3};
use std::collections::BTreeMap;
use std::f64::consts::PI;
use talas_preview::Spot;

/// Asserts that each edge is run through as often one way as the other.
fn closed_volume(stl: &[u8]) -> f64 {
    let (mut edges, mut volume) = (BTreeMap::<_, i32>::new(), 0.0);
    for record in stl[84..].as_chunks::<50>().0 {
        let corners = record[12..48].as_chunks::<12>().0;
        for (from, to) in [0, 1, 2].map(|at| (corners[at], corners[(at + 1) % 3])) {
            *edges.entry((from.min(to), from.max(to))).or_default() += if from < to { 1 } else { -1 };
        }
        let point = |at: usize| -> DVec3 {
            Vec3::from_array([0, 1, 2].map(|axis| f32::from_le_bytes(corners[at].as_chunks().0[axis]))).into()
        };
        volume += point(0).dot(point(1).cross(point(2))) / 6.0;
    }
    assert!(edges.values().all(|balance| *balance == 0));
    volume
}

#[test]
fn the_file_holds_the_parts_as_thick_as_the_sheet() {
    let holes: String = [10.0, 20.0, 30.0].map(|x| hole([x, 20.0], 3.0)).concat();
    let blocks = holes + &rectangle([0.0; 2], [60.0, 40.0]) + &rectangle([70.0, 0.0], [10.0; 2]);
    let cut = cut_from(&read(&machine("pulser3-laser", &[("sheet-thickness", "5")]), &blocks), None);
    let area = (60.0 - KERF) * (40.0 - KERF) - 3.0 * PI * (3.0 + KERF / 2.0).powi(2) + (10.0 - KERF).powi(2);
    assert_near(closed_volume(&cut.stl(Spot::END)), 5.0 * area, 1.0);
}

#[test]
fn with_no_part_it_holds_the_sheet() {
    let cut = laser(&contour(&[[0.0; 2], [50.0, 0.0]]));
    let (blank, radius, angle) = (70.0 * 20.0, PIERCE / 2.0, (KERF / PIERCE).asin());
    // The kerf with its round end, and what the pierce has beyond the kerf's start.
    let shared = radius * radius * (angle + angle.sin() * angle.cos());
    let taken = 50.0 * KERF + PI * KERF * KERF / 8.0 + PI * radius * radius - shared;
    assert_near(closed_volume(&cut.stl(Spot::END)), 3.0 * (blank - taken), 0.02);
    assert_near(closed_volume(&cut.stl(Spot::START)), 3.0 * blank, 1e-6);
}

#[test]
fn scribbles_give_closed_solids_and_pieces_that_stay_dropped() {
    let mut seed = 9_u32;
    let mut next = |below: u32| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) % below
    };
    for round in 0..60 {
        // On a coarse grid, so that cuts often touch, double back and run along each other.
        let (step, preset) =
            [(5.0, "pulser3-laser"), (0.7, "pulser3-plasma"), (0.125, "pulser3-laser")][round % 3];
        let mut scribble =
            || contour(&[(); 9].map(|()| [next(12), next(12)].map(|own| step * f64::from(own))));
        let path = read(&machine(preset, &[]), &(scribble() + &scribble() + &scribble()));
        let cut = cut_from(&path, None);
        let (volume, tally) = (closed_volume(&cut.stl(Spot::END)), cut.tally());
        if tally.parts > 0 {
            assert_near(volume, 3.0 * tally.area, 0.01);
        }
        assert!(cut.dropped(Spot::END).iter().all(|piece| piece.area > 0.0));
        assert!(cut.dropped(Spot::END).is_sorted_by_key(|piece| piece.after));
    }
}
