//! Turning: what a lathe's blocks mean beyond a mill's. Inside, X is the travel of the slide.

mod boxes;
mod compact5;
mod corners;
mod drilling;
mod grooves;
mod modes;
mod outline;
mod profile;
mod references;
mod roughing;
mod speed;
mod strokes;
mod telling;
mod threading;
mod turret;
mod words;

pub use modes::Turning;
pub use profile::ProfileCall;
pub(super) use speed::FOOT;

use super::Machining;
use crate::block::{Block, letters};
use crate::code::{Canned, OneShot};
use crate::{Result, compensation::Vector, dialect::Macros};

/// What a lathe keeps from block to block, beyond its modes.
#[derive(Default)]
pub struct Lathe {
    /// The axes that this block has named by U, V, W or H.
    pub(super) relative: u8,
    corner: Option<corners::Corner>,
    box_words: Option<boxes::BoxWords>,
    hole: drilling::HoleWords,
    kept: CycleSettings,
    profile: Option<profile::Profile>,
    /// A cycle wants these blocks read next.
    pub call: Option<ProfileCall>,
    /// The point that G28 or G30 last passed, from program zero.
    through: [Option<f64>; talas_machine::MAX_AXES],
    /// The rpm that a G97 in this block has found.
    last_rpm: Option<u32>,
    /// The shift in X and Z that came of declaring where the tool stands before it has left its start.
    pub declared: [f64; 2],
    /// From the first part zero to the zero of a Compact 5's first G92, in X and Z.
    pub compact5_zero: Option<[f64; 2]>,
}

/// What the first of a cycle's two blocks sets. It holds until it is set again.
#[derive(Clone, Copy, Default)]
struct CycleSettings {
    depth: Option<f64>,
    escape: Option<f64>,
    stock: Vector,
    passes: Option<u32>,
    back_off: Option<f64>,
    thread: threading::Infeed,
}

impl Machining {
    pub fn is_fanuc_lathe(&self) -> bool {
        self.rules.turns && self.rules.macros == Macros::Fanuc
    }

    /// The words that a lathe's own one-shot codes read.
    pub(super) fn lathe_letters(&self, block: &Block, kind: OneShot) -> u32 {
        let has_p = block.letters & letters(b"PQ") != 0;
        let goes = block.letters & letters(b"XZ") != 0;
        match kind {
            OneShot::Canned(Canned::Finish) => letters(b"PQ"),
            OneShot::Canned(Canned::Turn | Canned::Face | Canned::Repeat) if has_p => letters(b"DIKPQUW"),
            OneShot::Canned(Canned::Turn) => letters(b"RU"),
            OneShot::Canned(Canned::Face) => letters(b"RW"),
            OneShot::Canned(Canned::Repeat) => letters(b"RUW"),
            OneShot::Canned(Canned::Thread) if goes => letters(b"ADEIKPQRXZ"),
            OneShot::Canned(Canned::Thread) => letters(b"PQR"),
            OneShot::Canned(_) if goes => letters(b"DIKPQRXZ"),
            OneShot::Canned(_) => letters(b"R"),
            OneShot::Zone => letters(b"IJKXYZ"),
            OneShot::SetData => self.axis_letters | letters(b"LPQRUVW"),
            _ => self.axis_letters,
        }
    }

    pub(super) fn canned(&mut self, block: &Block, cycle: Canned) -> Result {
        match cycle {
            Canned::Finish | Canned::Turn | Canned::Face | Canned::Repeat => self.begin_profile(block, cycle),
            Canned::FaceGroove | Canned::Groove => self.groove(block, cycle),
            Canned::Thread => self.thread_cycle(block),
        }
    }

    pub(super) fn inherit_lathe(&mut self, earlier: &Self) {
        (self.lathe.kept, self.lathe.through) = (earlier.lathe.kept, earlier.lathe.through);
    }
}
