//! Finds the things near a place without looking at all of them: a tree of boxes, halved at each level.
//!
//! A thing can be hidden and shown again, which the searches for duplicates and for the nearest cut live on.

use crate::curves::spot;
use crate::work::{Result, Work};
use talas_cam_data::Extent;
use talas_milling::Vector;

pub struct Index {
    /// Each node's box, and how many things under it are shown. A node is followed by its two halves.
    nodes: Vec<(Extent, u32)>,
    /// The things from the first leaf to the last, and the leaf of each thing.
    things: Vec<usize>,
    leaves: Vec<usize>,
}

/// A node and the leaves under it.
#[derive(Clone, Copy)]
struct Branch {
    node: usize,
    first: usize,
    count: usize,
}

impl Branch {
    fn halves(self) -> [Self; 2] {
        let (Self { node, first, count }, half) = (self, self.count / 2);
        [
            Self { node: node + 1, first, count: half },
            Self { node: node + 2 * half, first: first + half, count: count - half },
        ]
    }
}

impl Index {
    pub fn new(boxes: impl IntoIterator<Item = Extent>) -> Self {
        let mut boxes: Vec<_> = boxes.into_iter().enumerate().collect();
        let mut nodes = Vec::with_capacity(2 * boxes.len());
        build(&mut boxes, &mut nodes);
        let mut leaves = vec![0; boxes.len()];
        boxes.iter().enumerate().for_each(|(leaf, (thing, _))| leaves[*thing] = leaf);
        Self { nodes, things: boxes.iter().map(|(thing, _)| *thing).collect(), leaves }
    }

    pub fn of_points(points: &[Vector]) -> Self {
        Self::new(points.iter().copied().map(spot))
    }

    pub fn extent(&self) -> Extent {
        self.nodes.first().map_or_else(Extent::default, |root| root.0)
    }

    pub fn hide_all(&mut self) {
        self.nodes.iter_mut().for_each(|node| node.1 = 0);
    }

    pub fn show(&mut self, thing: usize, is_shown: bool) {
        self.show_under(self.root(), self.leaves[thing], is_shown);
    }

    fn show_under(&mut self, branch: Branch, leaf: usize, is_shown: bool) {
        self.nodes[branch.node].1 = if branch.count == 1 {
            is_shown.into()
        } else {
            let halves = branch.halves();
            self.show_under(halves[usize::from(leaf >= halves[1].first)], leaf, is_shown);
            halves.iter().map(|half| self.nodes[half.node].1).sum()
        };
    }

    fn root(&self) -> Branch {
        Branch { node: 0, first: 0, count: self.things.len() }
    }

    /// Those whose boxes touch this one.
    pub fn within(&self, extent: Extent, work: &Work) -> Result<Vec<usize>> {
        let mut found = Vec::new();
        work.spend(self.collect(self.root(), &extent, &mut found)).map(|()| found)
    }

    /// Gives the number of nodes that it looked at.
    fn collect(&self, branch: Branch, extent: &Extent, found: &mut Vec<usize>) -> usize {
        let Some((own, 1..)) = self.nodes.get(branch.node) else { return 1 };
        let is_apart = |axis: usize| own.low[axis] > extent.high[axis] || own.high[axis] < extent.low[axis];
        if is_apart(0) || is_apart(1) {
            1
        } else if branch.count == 1 {
            found.push(self.things[branch.first]);
            1
        } else {
            let [one, other] = branch.halves();
            1 + self.collect(one, extent, found) + self.collect(other, extent, found)
        }
    }

    /// The thing that is least far, if less than `reach`. No `distance` may be less than that of the thing's box.
    pub fn nearest(
        &self,
        to: Vector,
        reach: f64,
        distance: impl Fn(usize) -> f64,
        work: &Work,
    ) -> Result<Option<(usize, f64)>> {
        let away = |branch: Branch| match self.nodes.get(branch.node) {
            Some((Extent { low, high }, 1..)) => {
                let beyond = |axis: usize, own: f64| (low[axis] - own).max(own - high[axis]).max(0.0);
                (Vector(beyond(0, to.0), beyond(1, to.1)).length(), branch)
            }
            _ => (f64::INFINITY, branch),
        };
        let (mut best, mut least, mut waiting) = (None, reach, vec![away(self.root())]);
        while let Some((far, branch)) = waiting.pop() {
            work.spend(Work::POINT)?;
            if far >= least {
                continue;
            } else if branch.count > 1 {
                let [one, other] = branch.halves().map(away);
                waiting.extend(if one.0 <= other.0 { [other, one] } else { [one, other] });
                continue;
            }
            let own = distance(self.things[branch.first]);
            if own < least {
                (best, least) = (Some(self.things[branch.first]), own);
            }
        }
        Ok(best.map(|thing| (thing, least)))
    }
}

fn build(boxes: &mut [(usize, Extent)], nodes: &mut Vec<(Extent, u32)>) {
    let Some(all) = boxes.iter().map(|own| own.1).reduce(Extent::join) else { return };
    nodes.push((all, boxes.len() as u32));
    if boxes.len() > 1 {
        // By the spread of the centres, as long parallel lines lie side by side across their length.
        let twice = |own: &Extent| [own.low[0] + own.high[0], own.low[1] + own.high[1]];
        let centres = boxes.iter().map(|own| Extent::at(twice(&own.1))).reduce(Extent::join).unwrap_or(all);
        let (axis, half) = (usize::from(centres.size()[1] > centres.size()[0]), boxes.len() / 2);
        boxes
            .select_nth_unstable_by(half, |one, other| twice(&one.1)[axis].total_cmp(&twice(&other.1)[axis]));
        let (first, second) = boxes.split_at_mut(half);
        build(first, nodes);
        build(second, nodes);
    }
}
