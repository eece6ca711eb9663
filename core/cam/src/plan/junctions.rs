//! Where three or more trails meet, the contour is the one that goes round the outside of them all.

use super::Trail;
use super::chaining::{Nodes, joined};
use crate::work::{Result, Work};
use talas_milling::area::chain;

/// Moves the outer edge of each net of trails to the rings. False if there was none.
pub fn take_outlines(trails: &mut Vec<Trail>, rings: &mut Vec<Trail>, work: &Work) -> Result<bool> {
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
    let mut taken = is_taken.iter();
    trails.retain(|_| taken.next() == Some(&false));
    Ok(is_taken.contains(&true))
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
