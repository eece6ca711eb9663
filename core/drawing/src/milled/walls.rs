//! The part's walls and edges, each found once, at the floor that it stands on.

use super::solid::{Slice, Solid};
use crate::callouts::MOST_POINTS;
use crate::piece::{Arc, Piece, least};
use talas_task::drawing::ContourKind;

/// A slice this close to a face has that face's outline.
const SKIN: f64 = 0.007;
/// A slope whose edge is further from a wall is not that wall's chamfer.
const WIDEST_CHAMFER: f64 = 6.0;
/// A slice with more pieces is only drawn.
const MOST_PIECES: usize = 400;

pub struct Run {
    pub kind: ContourKind,
    pub pieces: Vec<Piece>,
}

/// The stretch between two levels.
pub struct Layer {
    pub top: f64,
    pub face: Slice,
    /// The walls in it, and the edges of its face.
    pub lines: [Vec<Piece>; 2],
}

#[derive(Default)]
pub struct Survey {
    /// From below.
    pub layers: Vec<Layer>,
    pub runs: Vec<Run>,
    /// Circles with air inside, and their heights.
    pub rings: Vec<(Arc, f64)>,
    pub partial: bool,
    walls: Vec<Piece>,
}

impl Survey {
    pub fn of(solid: &Solid) -> Self {
        let (mut survey, rounding) = (Self::default(), solid.fitter.rounding);
        let levels = solid.levels();
        for pair in levels.windows(2) {
            let (floor, top) = (pair[0], pair[1]);
            let (step, mut walls) = (solid.fitter.speck.min((top - floor) / 3.0), Vec::new());
            let standing = if floor == levels[0] {
                ContourKind::Through
            } else {
                ContourKind::Wall(rounding.shown(floor))
            };
            let sloping = ContourKind::WallOnSlope;
            for (z, kind) in [(floor + step, standing), ((floor + top) / 2.0, sloping), (top - step, sloping)]
            {
                let slice = solid.slice(2, z);
                survey.note_rings(&slice, z);
                if slice.pieces().count() > MOST_PIECES {
                    survey.partial = true;
                    continue;
                }
                let upright: Vec<_> = slice.pieces().map(|piece| slice.is_upright(piece)).collect();
                let is_new = |piece: &Piece| {
                    !is_raw(piece, solid) && !lies_on(piece, &survey.walls, solid.fitter.slack)
                };
                let new: Vec<_> =
                    slice.pieces().zip(&upright).map(|(piece, upright)| *upright && is_new(piece)).collect();
                survey.walls.extend(chosen(&slice, &new));
                survey.note_runs(&slice, &new, kind);
                walls.extend(
                    chosen(&slice, &upright).filter(|own| !lies_on(own, &walls, 0.01)).collect::<Vec<_>>(),
                );
            }
            let layer = survey.layer(solid, [floor, top], walls);
            survey.layers.push(layer);
        }
        survey.note_ceilings(solid);
        survey
    }

    fn layer(&mut self, solid: &Solid, [floor, top]: [f64; 2], walls: Vec<Piece>) -> Layer {
        let (face, above) = (solid.slice(2, top - SKIN), solid.slice(2, top + SKIN));
        self.note_rings(&face, top - SKIN);
        if face.pieces().count() > MOST_PIECES {
            self.partial = true;
            return Layer { top, lines: [face.pieces().copied().collect(), Vec::new()], face };
        }
        // A slope that only passes this height has no edge here.
        let is_edge = |piece: &Piece| !lies_on(piece, &walls, 0.03) && !above.passes(piece.at(0.5), 0.1);
        let edges: Vec<_> = face.pieces().map(is_edge).collect();
        let reach = (2.0 * (top - floor)).min(WIDEST_CHAMFER);
        let is_chamfer = |piece: &Piece| {
            let (at, normal) = (piece.at(0.5), piece.normal(0.5));
            let is_beside =
                |wall: &Piece| wall.distance(at + normal * wall.distance(at)) < 0.1 + 0.1 * wall.distance(at);
            walls.iter().any(|wall| wall.distance(at) < reach && is_beside(wall))
        };
        let own: Vec<_> =
            face.pieces().zip(&edges).map(|(piece, is_edge)| *is_edge && !is_chamfer(piece)).collect();
        self.note_runs(&face, &own, ContourKind::Edge(solid.fitter.rounding.shown(top)));
        Layer { top, lines: [walls, chosen(&face, &edges).collect()], face }
    }

    fn note_rings(&mut self, slice: &Slice, z: f64) {
        self.rings
            .extend(slice.pieces().filter_map(Piece::circle).filter(|arc| arc.clockwise).map(|arc| (arc, z)));
    }

    /// `wanted` has a flag for each piece of the slice.
    fn note_runs(&mut self, slice: &Slice, mut wanted: &[bool], kind: ContourKind) {
        for pieces in &slice.loops {
            let own;
            (own, wanted) = wanted.split_at(pieces.len());
            // No two slices of such a curve are fitted alike, so its pieces would be told again and again.
            if pieces.len() > MOST_POINTS {
                self.partial = true;
                continue;
            }
            let nearest = || least(0..pieces.len(), |at| pieces[*at].from.x + 1.01 * pieces[*at].from.y);
            let start = own.iter().position(|flag| !flag).or_else(nearest).unwrap_or(0);
            let round: Vec<_> = (start..start + pieces.len()).map(|at| at % pieces.len()).collect();
            for run in round.split(|at| !own[*at]).filter(|run| !run.is_empty()) {
                let pieces: Vec<_> = run.iter().map(|at| pieces[*at]).collect();
                let is_speck = pieces.iter().map(Piece::length).sum::<f64>() < 1.0;
                if !is_speck && !pieces[0].circle().is_some_and(|arc| arc.clockwise) {
                    self.runs.push(Run { kind, pieces });
                }
            }
        }
    }

    /// A wall that rises from the bottom to a ceiling was cut from below.
    fn note_ceilings(&mut self, solid: &Solid) {
        for run in self.runs.iter_mut().filter(|run| run.kind == ContourKind::Through) {
            let air = run.pieces[0].at(0.5) + run.pieces[0].normal(0.5) * solid.fitter.speck;
            if let Some(pair) = self.layers.windows(2).find(|pair| pair[1].face.holds(air)) {
                run.kind = ContourKind::Beneath(solid.fitter.rounding.shown(pair[0].top));
            }
        }
    }
}

fn chosen<'a>(slice: &'a Slice, flags: &'a [bool]) -> impl Iterator<Item = Piece> {
    slice.pieces().zip(flags).filter(|(_, flag)| **flag).map(|(piece, _)| *piece)
}

fn lies_on(piece: &Piece, others: &[Piece], slack: f64) -> bool {
    [0.1, 0.5, 0.9]
        .iter()
        .all(|share| others.iter().any(|other| other.distance(piece.at(*share)) < 3.0 * slack))
}

/// A side of a plain block needs no points: the overall sizes give it. One that leads into a contour is part of that.
fn is_raw(piece: &Piece, solid: &Solid) -> bool {
    (0..2).any(|axis| {
        let spans = (piece.from[1 - axis] - piece.to[1 - axis]).abs() > 0.0;
        spans
            && piece.keeps(axis)
            && [solid.low, solid.high].iter().any(|own| (own[axis] - piece.from[axis]).abs() < 0.02)
    })
}
