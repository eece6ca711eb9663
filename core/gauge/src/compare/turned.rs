//! Compares a turned part: its section edge by edge, and then its threads.

use super::offset::offset;
use super::{Sheet, threads};
use crate::turned::in_space;
use crate::{Outline, Shape, Target};
use glam::DVec2;
use talas_findings::FlawKind;
use talas_stock::turning;

/// Between the points that are judged, in millimetres; but a long edge has no more than so many.
const STEP: f64 = 0.02;
const MOST_STEPS: f64 = 5000.0;

pub struct Turned {
    outline: Outline,
    edges: Vec<[DVec2; 2]>,
    /// How far below the centre line the part is drawn.
    fall: f64,
    /// Counts the edges, and then the pairs of threads.
    next: usize,
    hint: usize,
}

impl Turned {
    pub fn new(bar: &turning::Turned) -> Self {
        let profile = bar.profile();
        let outline = Outline::of(&profile);
        Self { edges: outline.edges().collect(), outline, fall: profile.fall, next: 0, hint: 0 }
    }

    pub fn progress(&self) -> f64 {
        (self.next as f64 / (self.edges.len() + 1) as f64).min(1.0)
    }

    /// Gives the effort, or nothing when it is done.
    pub fn step(&mut self, target: &Target, sheet: &mut Sheet) -> Option<u32> {
        let Shape::Turned(wanted) = target.shape() else { return None };
        sheet.map.iter_mut().for_each(|map| map.fall = self.fall);
        let effort = match self.edges.get(self.next) {
            Some(&edge) => self.judge(edge, target, sheet),
            None if self.edges.is_empty() => {
                let [low, high] = wanted.bounds();
                sheet.flaws.add(
                    FlawKind::Gouge,
                    false,
                    in_space(low.midpoint(high)),
                    (high - low).min_element(),
                );
                return None;
            }
            None => {
                let pairs = threads::pairs(wanted.threads.as_ref()?, self.outline.threads.as_ref()?);
                threads::judge(*pairs.get(self.next - self.edges.len())?, wanted, sheet)
            }
        };
        self.next += 1;
        Some(effort)
    }

    fn judge(&mut self, [from, to]: [DVec2; 2], target: &Target, sheet: &mut Sheet) -> u32 {
        let (tree, steps) = (target.tree(), (from.distance(to) / STEP).ceil().min(MOST_STEPS));
        let at = |step: f64| from.lerp(to, (step / steps).clamp(0.0, 1.0));
        for step in (0..=steps as u32).map(f64::from) {
            let point = in_space(at(step));
            let mut near = tree.near(self.hint, point);
            if near.distance >= sheet.limit {
                near = tree.nearest(point, near, 0.9 * sheet.limit);
                self.hint = near.face;
            }
            // Off the axis by a hair, so that a ray from it starts within the half section.
            let off =
                (near.distance >= sheet.limit).then(|| offset(tree, point.with_x(point.x.max(1e-9)), near));
            if let Some(off) = off.filter(|off| off.size >= sheet.limit) {
                sheet.flaws.add(off.kind, false, point, off.size);
                sheet
                    .map
                    .iter_mut()
                    .for_each(|map| map.add_ring([at(step - 0.5), at(step + 0.5)], off.kind, off.size));
            }
        }
        1 + steps as u32 / 10
    }
}
