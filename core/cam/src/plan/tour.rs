//! A short way through many things: to the nearest each time, and then with its crossings undone.

use crate::index::Index;
use crate::work::{Result, Work};
use talas_milling::Vector;

/// How many legs are compared in one round, at most, and how many rounds there are.
const COMPARISONS: usize = 2_000_000;
const ROUNDS: usize = 6;

/// Each thing is entered at one of its two ends and left at the other. Gives them in order, and for each
/// whether it is entered at its second end.
pub fn tour(ends: &[[Vector; 2]], from: Vector, work: &Work) -> Result<Vec<(usize, bool)>> {
    let points = ends.as_flattened();
    let (mut index, mut position, mut entries) = (Index::of_points(points), from, Vec::new());
    while let Some((end, _)) =
        index.nearest(position, f64::INFINITY, |end| points[end].distance(position), work)?
    {
        index.show(end, false);
        index.show(end ^ 1, false);
        entries.push(end);
        position = points[end ^ 1];
    }
    let count = entries.len();
    let reach = (COMPARISONS / count.max(1)).min(200);
    for _ in 0..ROUNDS {
        work.spend(count * reach.min(count))?;
        let mut is_shorter = false;
        for first in 0..count {
            let before = first.checked_sub(1).map_or(from, |before| points[entries[before] ^ 1]);
            for last in first..count.min(first + reach) {
                let (head, tail) = (points[entries[first]], points[entries[last] ^ 1]);
                let on =
                    |from: Vector| entries.get(last + 1).map_or(0.0, |after| from.distance(points[*after]));
                if before.distance(tail) + on(head) < before.distance(head) + on(tail) - 1e-6 {
                    entries[first..=last].reverse();
                    entries[first..=last].iter_mut().for_each(|end| *end ^= 1);
                    is_shorter = true;
                }
            }
        }
        if !is_shorter {
            break;
        }
    }
    Ok(entries.into_iter().map(|end| (end / 2, end % 2 == 1)).collect())
}
