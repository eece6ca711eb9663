//! The order of cutting. Nothing is cut on a piece that is already loose: the parts in a part's holes come first,
//! then its marks, its open paths, its holes and its outline.

use super::Planner;
use super::cuts::Cutter;
use super::nesting::Nest;
use super::tour::tour;
use crate::curves::center_of;
use crate::work::Result;
use std::cmp::Reverse;
use talas_cam_data::{Cut, Error, Fault, Operation};
use talas_milling::Vector;

/// What belongs to an outline, or to the sheet.
#[derive(Clone, Default)]
struct Part {
    /// The outlines in its holes.
    inner: Vec<usize>,
    strokes: Vec<usize>,
    holes: Vec<usize>,
}

enum Step {
    Enter(usize),
    Cut(usize),
}

/// Of one copy, from the place `start`.
pub fn cuts(nest: &Nest, start: Vector, planner: &Planner) -> std::result::Result<Vec<Cut>, Error> {
    let sheet = nest.contours.len();
    let (mut parts, mut owners) = (vec![Part::default(); sheet + 1], Vec::<usize>::new());
    for (at, contour) in nest.contours.iter().enumerate() {
        let owner = contour.parent.map_or(sheet, |parent| owners[parent]);
        let is_part = !contour.is_hole && !contour.is_twin;
        if is_part {
            parts[owner].inner.push(at)
        } else {
            parts[owner].holes.push(at)
        }
        owners.push(if is_part { at } else { owner });
    }
    for (at, (_, parent)) in nest.strokes.iter().enumerate() {
        parts[parent.map_or(sheet, |parent| owners[parent])].strokes.push(at);
    }
    let mut cutter = Cutter { planner, nest, cuts: Vec::new(), part: 1, position: start };
    // What lies in no part may run across several.
    strokes(&mut cutter, &std::mem::take(&mut parts[sheet].strokes))?;
    let mut steps = vec![Step::Enter(sheet)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Enter(at) => {
                steps.push(Step::Cut(at));
                steps.extend(in_order(&cutter, &parts[at].inner)?.into_iter().rev().map(Step::Enter));
            }
            Step::Cut(at) => {
                cutter.part = cutter.cuts.last().map_or(1, |last| last.part + 1);
                strokes(&mut cutter, &parts[at].strokes)?;
                let holes = &mut parts[at].holes;
                let rank = |hole: &usize| {
                    (
                        nest.contours[*hole].is_twin && !nest.contours[*hole].is_hole,
                        Reverse(nest.contours[*hole].depth),
                    )
                };
                holes.sort_by_key(rank);
                for level in holes.chunk_by(|one, other| rank(one) == rank(other)) {
                    in_order(&cutter, level)?.into_iter().try_for_each(|hole| contour(&mut cutter, hole))?;
                }
                if at != sheet {
                    contour(&mut cutter, at)?;
                }
            }
        }
    }
    Ok(cutter.cuts)
}

fn contour(cutter: &mut Cutter, at: usize) -> std::result::Result<(), Error> {
    let line = cutter.planner.drawing.entities[cutter.nest.contours[at].entity].line;
    cutter.contour(at).map_err(|fault: Fault| Error { line, fault })
}

fn in_order(cutter: &Cutter, contours: &[usize]) -> Result<Vec<usize>> {
    let centres: Vec<_> =
        contours.iter().map(|at| [center_of(cutter.nest.contours[*at].ring.extent()); 2]).collect();
    Ok(tour(&centres, cutter.position, &cutter.planner.work)?
        .into_iter()
        .map(|(at, _)| contours[at])
        .collect())
}

fn strokes(cutter: &mut Cutter, strokes: &[usize]) -> Result<()> {
    let (planner, nest) = (cutter.planner, cutter.nest);
    for operation in [Operation::Mark, Operation::Cut] {
        let trails = strokes.iter().map(|at| &nest.strokes[*at].0);
        let trails: Vec<_> =
            trails.filter(|own| planner.settings_of(own.entity).operation == operation).collect();
        let ends: Vec<_> = trails.iter().map(|trail| trail.ends()).collect();
        for (at, is_reversed) in tour(&ends, cutter.position, &planner.work)? {
            cutter.stroke(trails[at], is_reversed);
        }
    }
    Ok(())
}
