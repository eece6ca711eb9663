//! Hits while jogging or in MDI.

use super::blocks::{self, Post};
use super::milling::{above_flutes, hit_above_flutes};
use super::turning::{DEPTH, edge, hit_of, hit_of_bed, holder_parts};
use super::{Leg, Rig, TOUCH};
use crate::rotary::Rotaries;
use crate::{Material, Workpiece};
use glam::DVec3;
use talas_machine::{Cause, Point, Tool};
use talas_setup::Manner;

/// A touch-off with the spindle stopped may go this far into the stock.
const TOUCH_OFF: f64 = 0.5;

/// The tool and the stock are taken as they are drawn, because that is what the operator steers by.
#[derive(Default)]
pub struct Hand {
    /// The stock before a tool that cannot cut began to press into it. Many small steps make one deep hit.
    untouched: Option<Material>,
}

impl Hand {
    /// The first hit on a way, with its point. Call it before that way is cut. The points are as [`crate::Pose::axes`].
    pub fn try_way(
        &mut self,
        rig: &Rig,
        workpiece: &Workpiece,
        tool: &Tool,
        way: &[Point],
        manner: Manner,
    ) -> Option<(Cause, [f64; 3])> {
        let cuts = manner == Manner::Cutting;
        self.untouched.take_if(|_| cuts);
        let stock = if cuts {
            workpiece.stock()
        } else {
            self.untouched.get_or_insert_with(|| workpiece.stock().clone())
        };
        let (cause, spare) = match manner == Manner::Rapid {
            true => (Cause::RapidIntoStock { tool: tool.number }, 2.0 * TOUCH),
            false => (Cause::DrivenIntoStock, TOUCH_OFF),
        };
        let (rotaries, index, mut left) = (Rotaries::new(&rig.path.axes), workpiece.index(), 0);
        let found = way.windows(2).find_map(|ends| {
            let turns = [0, 1].map(|end| rotaries.turn(&ends[end]));
            let leg = Leg {
                ends: [0, 1].map(|end| turns[end] * DVec3::from_slice(&ends[end])),
                axis: turns[1] * DVec3::Z,
            };
            let (of_edge, of_holder, of_holding) = match (
                stock,
                stock.turned().and_then(|bar| rig.bed_around(bar)).zip(workpiece.holding(*tool, index)),
            ) {
                (Material::Turned(bar), Some((bed, holding))) => (
                    hit_of(bar, &edge(&holding, false), &leg, spare / 2.0, |_| !cuts),
                    (holder_parts(rig, &bed, &holding).into_iter()).find_map(|(cause, outline)| {
                        Some((
                            cause,
                            hit_of(
                                workpiece.stock().turned()?,
                                &outline,
                                &Leg { ends: [leg.ends[0]; 2], ..leg },
                                DEPTH,
                                |_| true,
                            )?,
                        ))
                    }),
                    hit_of_bed(rig, &bed, &holding, &leg, index, true),
                ),
                (Material::Milled(stock), _) if leg.run().normalize_or_zero().dot(leg.axis) < 1.0 - 1e-9 => (
                    Post::of_tool(tool, None, spare)
                        .filter(|_| !cuts)
                        .and_then(|post| post.hit(stock, &leg, &mut left, |_| true)),
                    (above_flutes(rig, tool, TOUCH).into_iter()).find_map(|(cause, post)| {
                        Some((cause, hit_above_flutes(&post, tool, stock, &leg, &mut left)?))
                    }),
                    blocks::hit(rig, tool, false, &leg, index, TOUCH_OFF),
                ),
                _ => return None,
            };
            let hits = of_edge.map(|hit| (cause.clone(), hit)).into_iter().chain(of_holder).chain(of_holding);
            hits.min_by(|one, other| one.1.share.total_cmp(&other.1.share))
        });
        self.untouched.take_if(|_| found.is_some());
        found.map(|(cause, hit)| (cause, hit.point.to_array()))
    }

    /// The stock has changed by other means.
    pub fn let_go(&mut self) {
        self.untouched = None;
    }
}
