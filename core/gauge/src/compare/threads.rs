//! Compares threads as a gauge that is screwed on does: each may be turned to any angle to fit.

use super::Sheet;
use crate::turned::{foot, in_space};
use crate::{Outline, Thread};
use glam::DVec2;
use talas_findings::FlawKind;

/// In turns. No two of them agree for the other hand, whatever the number of starts.
const ANGLES: [f64; 3] = [0.0, 0.13, 0.31];
/// Points along one lead. They are close enough to fall in a root of an eighth of it.
const POINTS: usize = 48;
const MOST_POINTS: f64 = 100_000.0;
/// The leads by which a thread may be longer or shorter, as one with a pull-out is.
const RUN_OUT: f64 = 1.5;

/// The target's thread, and the part's. At least one is there.
type Pair<'a> = [Option<&'a Thread>; 2];

pub fn pairs<'a>(wanted: &'a [Thread], cut: &'a [Thread]) -> Vec<Pair<'a>> {
    let mut left: Vec<_> = cut.iter().collect();
    let mut pairs = Vec::new();
    for thread in wanted {
        let best = (0..left.len())
            .max_by(|one, other| thread.overlap(left[*one]).total_cmp(&thread.overlap(left[*other])));
        pairs.push([
            Some(thread),
            best.filter(|at| thread.overlap(left[*at]) > 0.0).map(|at| left.remove(at)),
        ]);
    }
    pairs.extend(left.into_iter().map(|thread| [None, Some(thread)]));
    pairs
}

/// Both are laid into the target's plain section, whose own errors are found apart. Gives the effort.
pub fn judge(pair: Pair, plain: &Outline, sheet: &mut Sheet) -> u32 {
    let [Some(any), Some(other)] = [pair[0].or(pair[1]), pair[1].or(pair[0])] else { return 0 };
    let (spans, lead) = ([any.span(), other.span()], any.lead().abs());
    let (inside, side) = (any.is_inside(), if any.is_inside() { -1.0 } else { 1.0 });
    let (low, high) = (spans[0][0].min(spans[1][0]) - lead / 2.0, spans[0][1].max(spans[1][1]) + lead / 2.0);
    let step = (lead.min(other.lead().abs()) / POINTS as f64).max((high - low) / MOST_POINTS);
    let middle = spans[0][0].max(spans[1][0]).midpoint(spans[0][1].min(spans[1][1]));
    let deeper = |z: f64| (side * any.root(z)).min(side * other.root(z));
    // Each Z with the plain surface over the root, if that is in the material.
    let places: Vec<(f64, Option<f64>)> = (0..=((high - low) / step) as u32)
        .map(|at| low + f64::from(at) * step)
        .map(|z| (z, plain.surface_from(DVec2::new(z, side * deeper(z)), inside).map(|radius| side * radius)))
        .collect();
    let is_run_out = |z: f64, top: f64| {
        let is_near = |end: usize| {
            let [one, other] = spans.map(|span| span[end]);
            (one - other).abs() <= RUN_OUT * lead
                && (one.min(other) - lead..one.max(other) + lead).contains(&z)
        };
        let is_in_shoulder =
            top - deeper(z) > lead && !(spans[0][0] - lead / 2.0..spans[0][1] + lead / 2.0).contains(&z);
        pair.iter().all(Option::is_some) && (is_near(0) || is_near(1)) && !is_in_shoulder
    };
    for angle in ANGLES {
        let [wanted, cut] = pair.map(|thread| {
            let point = |&(z, top): &(f64, Option<f64>)| {
                let height = thread.map_or(f64::INFINITY, |own| own.height(z, own.angle_at(middle) + angle));
                DVec2::new(z, height.min(top.unwrap_or_else(|| deeper(z))))
            };
            places.iter().map(point).collect::<Vec<_>>()
        });
        for (at, &(z, top)) in places.iter().enumerate() {
            let rise = cut[at].y - wanted[at].y;
            if rise.abs() < sheet.limit || top.is_none_or(|top| is_run_out(z, top)) {
                continue;
            }
            // From either to the other, as a groove that is missing is as deep as its root.
            let gap = |point: DVec2, line: &[DVec2]| {
                let near = line[at.saturating_sub(POINTS)..(at + POINTS).min(line.len())].array_windows();
                near.map(|edge| foot(*edge, point).distance(point)).fold(rise.abs(), f64::min)
            };
            let size = gap(cut[at], &wanted).max(gap(wanted[at], &cut));
            if size >= sheet.limit {
                let kind = if rise < 0.0 { FlawKind::Gouge } else { FlawKind::Leftover };
                sheet.flaws.add(kind, true, in_space(DVec2::new(z, side * cut[at].y)), size);
                if let (Some(map), Some(top), 0.0) = (&mut sheet.map, top, angle) {
                    // A band at the crests, which stands for the helix.
                    map.add_ring(
                        [0.5, -0.5].map(|half| DVec2::new(z + side * half * step, side * top)),
                        kind,
                        size,
                    );
                }
            }
        }
    }
    (places.len() * (2 + plain.edges().count() / 100)) as u32
}
