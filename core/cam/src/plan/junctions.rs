//! Where three or more trails meet, the contour is the one that goes round the outside of them all.

use super::Trail;
use super::chaining::{Nodes, joined};
use crate::work::{Result, Work};
use talas_milling::area::chain;

/// Moves the outer edge of each net of trails to the rings, and what divides its inside to the dividers. What
/// is left may be holes, tied to their outline by one line. False if there was no ring.
pub fn take_outlines(
    trails: &mut Vec<Trail>,
    rings: &mut Vec<Trail>,
    dividers: &mut Vec<Trail>,
    work: &Work,
) -> Result<bool> {
    let nodes = Nodes::new(trails, work)?;
    let next = clockwise(trails, &nodes);
    let areas: Vec<_> = trails.iter().map(|trail| chain::area(&trail.curves)).collect();
    let area = |walk: &[usize]| walk.iter().map(|end| areas[end / 2] * [1.0, -1.0][end % 2]).sum::<f64>();
    let (mut is_walked, mut is_taken) = (vec![false; next.len()], vec![false; trails.len()]);
    let mut places = vec![None; nodes.ends.len()];
    for first in 0..next.len() {
        // Always turning left goes counter-clockwise round a mesh of the net, and clockwise round the whole.
        let walk = std::iter::successors(Some(first), |end| Some(next[end ^ 1]));
        let walk: Vec<_> = walk.take_while(|end| !std::mem::replace(&mut is_walked[*end], true)).collect();
        if area(&walk) >= 0.0 {
            continue;
        }
        // Each return to a node closes a ring, unless it is back along the same trail.
        let mut way = Vec::new();
        for end in walk {
            places[nodes.of[end]] = Some(way.len());
            way.push(end);
            let Some(place) = places[nodes.of[end ^ 1]] else { continue };
            let ring = way.split_off(place);
            ring.iter().for_each(|end| places[nodes.of[*end]] = None);
            let is_spur = ring.len() == 2 && ring[0] ^ 1 == ring[1];
            if !is_spur && ring.iter().all(|end| !is_taken[end / 2]) {
                ring.iter().for_each(|end| is_taken[end / 2] = true);
                rings.push(joined(trails, &ring));
            }
        }
    }
    let divides = dividing(&nodes, &is_taken);
    for (at, trail) in std::mem::take(trails).into_iter().enumerate().filter(|(at, _)| !is_taken[*at]) {
        if divides[at] { dividers.push(trail) } else { trails.push(trail) }
    }
    Ok(is_taken.contains(&true))
}

/// For each trail, whether it is in a net that meets the taken ones in two places, as the lines between tiles do.
fn dividing(nodes: &Nodes, is_taken: &[bool]) -> Vec<bool> {
    let is_edge: Vec<_> = nodes.ends.iter().map(|ends| ends.iter().any(|end| is_taken[end / 2])).collect();
    let (mut divides, mut is_seen) = (vec![false; is_taken.len()], is_taken.to_vec());
    let mut is_passed = vec![false; nodes.ends.len()];
    for first in 0..is_taken.len() {
        let (mut waiting, mut net, mut met) = (vec![first], Vec::new(), Vec::new());
        while let Some(trail) = waiting.pop() {
            if std::mem::replace(&mut is_seen[trail], true) {
                continue;
            }
            net.push(trail);
            for node in [nodes.of[2 * trail], nodes.of[2 * trail + 1]] {
                if is_edge[node] {
                    met.push(node);
                } else if !std::mem::replace(&mut is_passed[node], true) {
                    waiting.extend(nodes.ends[node].iter().map(|end| end / 2));
                }
            }
        }
        let is_across = met.iter().any(|node| *node != met[0]);
        net.into_iter().for_each(|trail| divides[trail] = is_across);
    }
    divides
}

/// For each end, the next one clockwise round its node.
fn clockwise(trails: &[Trail], nodes: &Nodes) -> Vec<usize> {
    let mut next = vec![0; nodes.of.len()];
    for ends in &nodes.ends {
        let leaving = |end: usize| trails[end / 2].tip(end % 2).reversed();
        // A little way along, an arc has parted from its tangent.
        let step = ends.iter().map(|end| leaving(*end).length).fold(1.0, f64::min);
        let angle = |end: &usize| ((leaving(*end).point(step) - leaving(*end).start).degrees(), *end);
        let mut angles: Vec<_> = ends.iter().map(angle).collect();
        angles.sort_by(|one, other| other.0.total_cmp(&one.0));
        angles.iter().zip(angles.iter().cycle().skip(1)).for_each(|(own, after)| next[own.1] = after.1);
    }
    next
}
