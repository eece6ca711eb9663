//! Seeded sheets of parts, drawn untidily, against what must hold of any job.

use crate::*;
use std::f64::consts::{PI, TAU};
use talas_cam::{Comp, CutKind, Direction, Flaw, LeadKind, OffsetBy};

pub fn any_settings(dice: &mut Dice) -> Settings {
    let mut settings = settings(dice.pick(Process::ALL));
    let all = &mut settings.all;
    (all.lead_in.kind, all.lead_out.kind) = (dice.pick(LeadKind::ALL), dice.pick(LeadKind::ALL));
    (all.direction, all.offset_by) = (dice.pick(Direction::ALL), dice.pick(OffsetBy::ALL));
    (all.kerf, all.overcut) = (all.kerf * dice.between(0.3, 1.2), dice.pick(&[0.0, 0.0, 2.0, -1.0]));
    (all.lead_in.length, all.mill.tabs) = (dice.between(0.5, 12.0), dice.pick(&[0, 3]));
    settings
}

/// What the job's type promises to the posts.
pub fn assert_fit_to_post(job: &Job) {
    for cut in &job.cuts {
        let mut position = cut.pierce();
        assert!(!cut.contour.is_empty());
        for own in cut.path() {
            assert!(
                own.start == std::mem::replace(&mut position, own.end) && own.start != own.end,
                "{own:?}"
            );
            own.end.iter().for_each(|value| assert_near(value * 1000.0, (value * 1000.0).round(), 1e-3));
            if let Some(bend) = own.bend {
                assert!(bend.sweep.abs() < 1.1 * PI && apart(own.start, own.end) > 0.01, "{own:?}");
                assert_near(apart(own.end, bend.center), own.radius(), 0.0015);
                assert_near(apart(own.point(1.0), own.end), 0.0, 0.0015);
            }
        }
    }
}

/// Its corners lie between two circles, with room for its sides to bulge.
fn blob(dice: &mut Dice, [x, y]: Point, [inner, outer]: [f64; 2]) -> Vec<Segment> {
    if dice.below(4) == 0 {
        return circle(x, y, dice.between(inner, outer));
    }
    let count = 12 + dice.below(12);
    let mut corner = |at: usize| {
        let (angle, radius) = (TAU * at as f64 / count as f64, dice.between(inner, outer));
        [x + radius * angle.cos(), y + radius * angle.sin()]
    };
    let sides = polygon(&(0..count).map(&mut corner).collect::<Vec<_>>());
    sides.iter().map(|own| Segment::bulged(own.start, own.end, dice.pick(&[0.0, 0.0, 0.15, -0.15]))).collect()
}

/// Whole or in pieces, in any order and direction, some of them twice and some a little short.
fn untidy(dice: &mut Dice, rings: &[Vec<Segment>]) -> Vec<Vec<Segment>> {
    let mut entities = Vec::new();
    for ring in rings {
        if ring.len() == 1 || dice.below(3) == 0 {
            entities.extend(std::iter::repeat_n(ring.clone(), dice.pick(&[1, 1, 2])));
            continue;
        }
        for side in ring {
            let bulge = side.bend.map_or(0.0, |bend| (bend.sweep / 4.0).tan());
            for _ in 0..dice.pick(&[1, 1, 1, 2]) {
                let end = if bulge == 0.0 {
                    side.point(1.0 + dice.pick(&[0.0, -0.04, 0.04]) / side.length())
                } else {
                    side.end
                };
                let both =
                    [Segment::bulged(side.start, end, bulge), Segment::bulged(end, side.start, -bulge)];
                entities.insert(dice.below(entities.len() + 1), vec![dice.pick(&both)]);
            }
        }
    }
    entities
}

/// By the angles under which its chords are seen, so not for points very near it.
fn is_inside(ring: &[Segment], [x, y]: Point) -> bool {
    let angles: Vec<_> =
        points(ring, if ring.len() == 1 { 400 } else { 16 }).map(|at| (at[1] - y).atan2(at[0] - x)).collect();
    angles.windows(2).map(|pair| (pair[1] - pair[0] + PI).rem_euclid(TAU) - PI).sum::<f64>().abs() > PI
}

#[test]
fn cuts_keep_their_distance_leads_stay_in_the_scrap_and_the_inner_come_first() {
    const RINGS: [[f64; 2]; 4] = [[75.0, 95.0], [48.0, 62.0], [26.0, 36.0], [6.0, 16.0]];
    for seed in 0..rounds(40) {
        let dice = &mut Dice(seed);
        let settings = any_settings(dice);
        // Each with the number of rings round it.
        let (mut rings, mut depths) = (Vec::new(), Vec::new());
        for x in [0.0, 204.0] {
            for (depth, radii) in RINGS.into_iter().enumerate().take(1 + dice.below(4)) {
                rings.push(blob(dice, [x, 0.0], radii));
                depths.push(depth);
            }
        }
        let job = talas_cam::plan(&drawing(&untidy(dice, &rings)), &settings)
            .unwrap_or_else(|own| panic!("{seed}: {own:?}"));
        assert_fit_to_post(&job);
        let is_expected = |flaw| {
            !matches!(
                flaw,
                Flaw::Gap { .. } | Flaw::Open | Flaw::Overlap | Flaw::CrossesItself | Flaw::TooClose
            )
        };
        assert!(job.findings.iter().all(|own| is_expected(own.flaw)), "{seed}: {:?}", job.findings);
        let (all, half, mut order) = (rings.concat(), settings.all.kerf / 2.0, Vec::new());
        for cut in &job.cuts {
            let away = |at: &usize| distance(&rings[*at], cut.contour[0].start);
            let own = (0..rings.len()).min_by(|one, other| away(one).total_cmp(&away(other))).unwrap();
            let offset = if cut.comp == Comp::Off { half } else { 0.0 };
            for point in points(&cut.contour, 3) {
                assert!(
                    (distance(&rings[own], point) - offset).abs() < settings.tolerance,
                    "{seed}: {point:?}"
                );
            }
            for point in points(&cut.lead_in, 6).chain(points(&cut.lead_out, 6)) {
                let (clearance, around) =
                    (distance(&all, point), rings.iter().filter(|ring| is_inside(ring, point)));
                assert!(
                    clearance > offset - 0.01 && (clearance < 0.05 || around.count() % 2 == 0),
                    "{seed}: {point:?}"
                );
            }
            if order.last().is_some_and(|(last, _)| *last == own) {
                order.pop();
            }
            order.push((own, cut.kind));
        }
        assert_eq!(order.len(), rings.len(), "{seed}");
        for (place, (ring, kind)) in order.iter().enumerate() {
            assert_eq!(*kind, [CutKind::Outline, CutKind::Hole][depths[*ring] % 2], "{seed}");
            assert!(
                depths[*ring] == 0 || order[place..].iter().any(|(later, _)| later + 1 == *ring),
                "{seed}"
            );
        }
    }
}
