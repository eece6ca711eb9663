//! Joins trails end to end into rings, and into open paths where they do not close.

use super::{Planner, SAME, Trail, junctions, mending};
use crate::curves::{grown, spot};
use crate::index::Index;
use crate::work::{Result, Work};
use talas_cam_data::Operation;
use talas_milling::Vector;
use talas_milling::area::chain;

/// The rings and the open paths of one class of layers.
pub fn chain(mut trails: Vec<Trail>, planner: &Planner) -> Result<(Vec<Trail>, Vec<Trail>)> {
    let (mut rings, mut dividers, mut open, mut layers) = (Vec::new(), Vec::new(), Vec::new(), 0);
    // What closes within its layer is not led astray by another layer's centre lines.
    trails.sort_by_key(|trail| planner.layer(trail.entity));
    for layer in trails.chunk_by(|one, other| planner.layer(one.entity) == planner.layer(other.entity)) {
        let left = close(layer.to_vec(), &mut rings, &mut dividers, planner)?;
        layers += usize::from(!left.is_empty());
        open.extend(left);
    }
    if layers > 1 {
        open = close(open, &mut rings, &mut dividers, planner)?;
    }
    open.extend(link(dividers, &mut rings, &planner.work)?);
    open.retain(|trail| trail.length() > planner.settings.join);
    for trail in rings.iter_mut().chain(&mut open) {
        planner.work.spend(trail.curves.len() * Work::PAIR)?;
        trail.curves = chain::thinned(&trail.curves, planner.settings.tolerance / 8.0);
    }
    Ok((rings, open))
}

/// Adds to the rings and to the lines that divide them, and gives what else stays open.
fn close(
    trails: Vec<Trail>,
    rings: &mut Vec<Trail>,
    dividers: &mut Vec<Trail>,
    planner: &Planner,
) -> Result<Vec<Trail>> {
    let (join, work) = (planner.settings.join, &planner.work);
    let is_marked =
        trails.first().is_some_and(|own| planner.settings_of(own.entity).operation == Operation::Mark);
    let mut open = link(trails, rings, work)?;
    if mending::drop_stubs(&mut open, join, work)? {
        open = link(open, rings, work)?;
    }
    mending::join_ends(&mut open, join, work)?;
    open = link(open, rings, work)?;
    // Marks have no inside, so where they branch does not matter.
    if is_marked {
        return Ok(open);
    }
    open = link(mending::join_branches(open, join, work)?, rings, work)?;
    while junctions::take_outlines(&mut open, rings, dividers, work)? {
        open = link(open, rings, work)?;
    }
    Ok(open)
}

/// Where trails end. End `2 n` is the start of trail `n`, and `2 n + 1` its end.
pub struct Nodes {
    pub points: Vec<Vector>,
    /// The node of each end, and the ends at each node.
    pub of: Vec<usize>,
    pub ends: Vec<Vec<usize>>,
}

impl Nodes {
    pub fn new(trails: &[Trail], work: &Work) -> Result<Self> {
        work.spend(trails.len() * 4 * Work::PAIR)?;
        let points: Vec<_> = trails.iter().flat_map(Trail::ends).collect();
        let (index, mut of, mut all) =
            (Index::of_points(&points), vec![usize::MAX; points.len()], Vec::new());
        for (end, point) in points.iter().enumerate() {
            if of[end] == usize::MAX {
                let mut ends = index.within(grown(spot(*point), SAME), work)?;
                ends.retain(|end| of[*end] == usize::MAX);
                ends.iter().for_each(|end| of[*end] = all.len());
                all.push(ends);
            }
        }
        Ok(Self { points, of, ends: all })
    }

    /// The ends that meet no other.
    pub fn loose(&self) -> Vec<usize> {
        self.ends.iter().filter(|ends| ends.len() == 1).map(|ends| ends[0]).collect()
    }

    /// The other end, where just two meet.
    fn partner(&self, end: usize) -> Option<usize> {
        match self.ends[self.of[end]][..] {
            [one, other] => Some(one + other - end),
            _ => None,
        }
    }
}

/// One trail of those that begin at these ends.
pub fn joined(trails: &[Trail], ends: &[usize]) -> Trail {
    let mut curves = Vec::new();
    for end in ends {
        let own = &trails[end / 2].curves;
        curves.extend(if end % 2 == 0 { own.clone() } else { chain::reversed(own) });
    }
    Trail { curves, entity: ends.iter().map(|end| trails[end / 2].entity).min().unwrap_or(0) }
}

/// Joins the trails wherever just two ends meet.
fn link(mut trails: Vec<Trail>, rings: &mut Vec<Trail>, work: &Work) -> Result<Vec<Trail>> {
    trails.retain(|trail| trail.length() > 3.0 * SAME);
    rings.extend(trails.extract_if(.., |trail| trail.is_closed()));
    let nodes = Nodes::new(&trails, work)?;
    let (mut is_taken, mut open) = (vec![false; trails.len()], Vec::new());
    let heads = (0..2 * trails.len()).filter(|end| nodes.partner(*end).is_none());
    for first in heads.chain((0..2 * trails.len()).step_by(2)) {
        let ends = std::iter::successors(Some(first), |end| nodes.partner(end ^ 1));
        let ends: Vec<_> = ends.take_while(|end| !std::mem::replace(&mut is_taken[end / 2], true)).collect();
        if !ends.is_empty() {
            let trail = joined(&trails, &ends);
            work.spend(trail.curves.len() * Work::POINT)?;
            if trail.is_closed() { rings.push(trail) } else { open.push(trail) }
        }
    }
    Ok(open)
}
