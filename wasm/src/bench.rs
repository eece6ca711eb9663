//! The stock in the picture: at a point of the timeline, or as the machine has left it.

use crate::{gauge::Shown, scope, study::Study};
use js_sys::{Float32Array, Uint8Array, Uint32Array};
use std::{cell::LazyCell, rc::Rc};
use talas_machine::{Cause, Point, Tool};
use talas_messages::{Block, Bounds, Cursor, Mount, Rigging, Span, Stroke, Table, Tile, Turning};
use talas_preview::{Hand, Mesh, Rig, Spot, Workpiece};

/// A budget of a few milliseconds.
const EFFORT_AT_ONCE: u32 = 20_000;

/// Fitting the work holding takes a pass through the path, which must not keep that waiting.
pub type LazyRig = Rc<LazyCell<Rc<Rig>, Box<dyn FnOnce() -> Rc<Rig>>>>;

pub struct Piece {
    pub workpiece: Workpiece,
    pub rig: LazyRig,
    /// What it is measured from, in machine coordinates.
    pub zero: Point,
}

impl Piece {
    fn way_of(&self, study: &Study, stroke: &Stroke) -> Vec<Point> {
        let frame = study.job.machine.tip_frame_from(self.zero, stroke.tool);
        stroke.way.iter().map(|point| frame.tip(point)).collect()
    }

    fn cut_by_hand(&mut self, study: &Study, stroke: &Stroke) -> bool {
        self.workpiece.cut_by_hand(&study.tool(stroke.tool), &self.way_of(study, stroke))
    }

    /// From what it is measured from to the study's part zero.
    fn shifted(&self, study: &Study, point: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| point[axis] + self.zero[axis] - study.job.machine.work_offsets[0][axis])
    }
}

#[derive(Default)]
pub struct Bench {
    /// Of the present reading.
    piece: Option<Piece>,
    /// Of an earlier one, with what was cut of it.
    left_over: Option<(Piece, Vec<Span>)>,
    showing_left_over: bool,
    /// Strokes that have cut this blank, for the next reading, and those that are still to be tried.
    by_hand: Vec<Stroke>,
    waiting: Vec<Stroke>,
    /// With the spot that the program had cut to when it was last used.
    hand: (Hand, Spot),
    hit: Option<(Cause, [f64; 3])>,
    /// Meshed and not yet sent. They outlast a `Show` that is replaced, because each is given only once.
    meshes: Vec<Mesh>,
    /// The page has none of the tiles of the piece on show.
    fresh: bool,
    /// The clamping that the tiles are of.
    clamping: usize,
}

fn spot(Cursor { index, share }: Cursor) -> Spot {
    Spot { index, share }
}

/// How far to cut, and what to leave out on the way.
pub fn course(cut: &[Span]) -> (Spot, Vec<[Spot; 2]>) {
    let ends = [Spot::START].into_iter().chain(cut.iter().map(|span| spot(span[1])));
    let gaps = ends.zip(cut).map(|(end, next)| [end, spot(next[0])]);
    (cut.last().map_or(Spot::START, |span| spot(span[1])), gaps.collect())
}

impl Bench {
    /// Before a reading. With `carry`, the piece is left over, unless an earlier one is.
    pub fn clear(&mut self, carry: Option<Vec<Span>>) {
        let (piece, earlier) = (self.piece.take(), self.left_over.take());
        self.left_over = carry.and_then(|cut| earlier.or(piece.map(|piece| (piece, cut))));
    }

    pub fn put(&mut self, mut piece: Option<Piece>, study: &Study) {
        if let Some(piece) = &mut piece {
            self.by_hand.iter().for_each(|stroke| _ = piece.cut_by_hand(study, stroke));
        }
        self.piece = piece;
        self.turn_to(self.left_over.is_some());
    }

    pub fn new_blank(&mut self) {
        (self.by_hand, self.waiting, self.left_over, self.hand, self.hit) = Default::default();
        self.piece.iter_mut().for_each(|piece| piece.workpiece.undo_cuts_by_hand());
    }

    pub fn take_strokes(&mut self, strokes: impl Iterator<Item = Stroke>) {
        self.waiting.extend(strokes);
    }

    fn shown(&mut self) -> Option<&mut Piece> {
        if self.showing_left_over {
            self.left_over.as_mut().map(|(piece, _)| piece)
        } else {
            self.piece.as_mut()
        }
    }

    fn turn_to(&mut self, left_over: bool) {
        (self.showing_left_over, self.fresh) = (left_over, true);
        self.meshes.clear();
        self.hand.0.let_go();
        self.shown().into_iter().for_each(|piece| piece.workpiece.redraw());
    }

    /// Cuts and meshes for a slice of time. Gives the share that is cut, or nothing once the picture is ready.
    pub fn work(&mut self, study: &Study, at: Spot, table: Option<&Table>) -> Option<f64> {
        self.left_over.take_if(|_| table.is_some_and(|table| !table.left_over));
        let left_over = self.left_over.as_ref().filter(|_| table.is_some()).map(|(_, cut)| &cut[..]);
        let (goal, gaps) = left_over.or(table.map(|table| &table.cut[..])).map_or((at, Vec::new()), course);
        if left_over.is_some() != self.showing_left_over {
            self.turn_to(left_over.is_some());
        }
        if let Some(piece) = self.shown() {
            piece.workpiece.set_gaps(&gaps);
        }
        let done = scope::for_a_slice(|| {
            self.shown().is_none_or(|piece| piece.workpiece.cut_to(goal, EFFORT_AT_ONCE)) && {
                if table.is_some() {
                    self.cut_by_hand(study, goal);
                }
                self.follow_clamping();
                let meshes = self.shown().map(|piece| piece.workpiece.changed_meshes(EFFORT_AT_ONCE));
                let before = self.meshes.len();
                self.meshes.extend(meshes.into_iter().flatten());
                self.meshes.len() == before
            }
        });
        (!done).then(|| self.progress(goal))
    }

    fn follow_clamping(&mut self) {
        let clamping = self.shown().map_or(0, |piece| piece.workpiece.clamping());
        if std::mem::replace(&mut self.clamping, clamping) != clamping {
            self.turn_to(self.showing_left_over);
        }
    }

    fn cut_by_hand(&mut self, study: &Study, at: Spot) {
        if std::mem::replace(&mut self.hand.1, at) != at {
            self.hand.0.let_go();
        }
        for stroke in std::mem::take(&mut self.waiting) {
            self.try_for_hit(study, &stroke);
            if self.shown().is_some_and(|piece| piece.cut_by_hand(study, &stroke)) {
                if let Some(piece) = self.piece.as_mut().filter(|_| self.showing_left_over) {
                    piece.cut_by_hand(study, &stroke);
                }
                self.by_hand.push(stroke);
            }
        }
    }

    fn try_for_hit(&mut self, study: &Study, stroke: &Stroke) {
        let mut hand = std::mem::take(&mut self.hand.0);
        let hit = self.shown().zip(stroke.manner).and_then(|(piece, manner)| {
            let (tool, way) = (study.tool(stroke.tool), piece.way_of(study, stroke));
            let (cause, point) = hand.try_way(&piece.rig, &piece.workpiece, &tool, &way, manner)?;
            Some((cause, piece.shifted(study, point)))
        });
        (self.hand.0, self.hit) = (hand, self.hit.take().or(hit));
    }

    pub fn rigging(&mut self, study: &Study, tool: &Tool) -> Rigging {
        let hit = self.hit.take();
        let Some(piece) = self.shown() else {
            let assembly = Mount::of(&study.job.setup.mounts, tool.number).assembly(tool, 0.0);
            return Rigging { blocks: Vec::new(), assembly, hit };
        };
        let blocks = piece.rig.fixture().blocks(piece.workpiece.stock().bounds());
        let shifted = |block: &Block| Block {
            bounds: block.bounds.map(|corner| piece.shifted(study, corner)),
            ..*block
        };
        Rigging { blocks: blocks.iter().map(shifted).collect(), assembly: piece.rig.assembly(tool), hit }
    }

    pub fn progress(&mut self, goal: Spot) -> f64 {
        self.shown().map_or(1.0, |piece| piece.workpiece.progress(goal))
    }

    /// As it is on show, and how far from the study's part zero its own lies.
    pub fn part(&mut self, study: &Study) -> Shown<'_> {
        self.shown().map(|piece| (&piece.workpiece, piece.shifted(study, [0.0; 3])))
    }

    /// Whether the tiles are all of a new stock, its bounds, and the tiles, from the study's part zero.
    pub fn take_picture(&mut self, study: &Study) -> (bool, Option<Bounds>, Vec<Tile>) {
        let (bounds, shift) = self.part(study).map(|(part, shift)| (part.stock().bounds(), shift)).unzip();
        let shift = shift.unwrap_or_default();
        let shifted = |corner: [f64; 3]| [0, 1, 2].map(|axis| corner[axis] + shift[axis]);
        let bounds = bounds.map(|bounds| bounds.map(shifted));
        let tiles = self.meshes.drain(..).map(|mesh| tile(mesh, shift)).collect();
        (std::mem::take(&mut self.fresh), bounds, tiles)
    }

    /// On a lathe, the tool as it cuts at a move, and what stands around the bar.
    pub fn turning(&mut self, study: &Study, tool: Tool, index: u32) -> Option<(Tool, Turning)> {
        let piece = self.shown()?;
        let Piece { workpiece, rig, .. } = &*piece;
        let (holding, mut bed) =
            (workpiece.holding(tool, index)?, rig.bed_around(workpiece.stock().turned()?)?);
        bed.bar.face = piece.shifted(study, [0.0, 0.0, bed.bar.face])[2];
        let tooling = rig.tooling(&bed, &holding);
        let turning = Turning {
            insert: tooling.insert,
            body: holding.body(),
            holder: tooling.holder,
            bed,
            tailstock: rig.tailstock(index),
            fall: workpiece.stock().turned()?.fall(),
        };
        Some((holding.tool, turning))
    }

    pub fn stl(&mut self) -> Option<Vec<u8>> {
        self.shown().map(|piece| piece.workpiece.stock().stl())
    }
}

pub fn tile(mut mesh: Mesh, shift: [f64; 3]) -> Tile {
    if shift != [0.0; 3] {
        mesh.positions.iter_mut().zip(shift.iter().cycle()).for_each(|(value, by)| *value += *by as f32);
    }
    Tile {
        id: mesh.tile as u32,
        positions: Float32Array::from(&mesh.positions[..]),
        normals: Float32Array::from(&mesh.normals[..]),
        machined: Uint8Array::from(&mesh.machined[..]),
        indices: Uint32Array::from(&mesh.indices[..]),
    }
}
