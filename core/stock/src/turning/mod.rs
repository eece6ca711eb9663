//! A bar that is turned: its exact section, and the threads that wind round it.
//!
//! Points are `[Z, X]`, with X as a radius. A [`Bit`] is swept along each [`Stroke`], and what it
//! covers is taken from the section. A thread is no solid of revolution, so its passes are kept
//! beside the section, and are taken from it angle by angle when it is meshed.

mod bit;
mod contact;
mod convex;
mod mesh;
mod outline;
mod profile;
mod section;
mod thread;

pub use bit::{Bit, Holding};
pub use contact::Swath;
pub use mesh::TurnedMesher;
pub use profile::Profile;
pub use thread::Groove;

use convex::Convex;
use glam::DVec2;
use section::Section;
use std::rc::Rc;
use talas_machine::Billet;
use thread::{Pass, Threads};

/// A loose piece of fewer mm³ is swarf.
const SMALLEST_PART: f64 = 2.0;
/// The angles at which a threaded piece is measured.
const VOLUME_SAMPLES: u32 = 24;

/// A straight move of the programmed point.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub bit: Bit,
    pub from: [f64; 2],
    pub to: [f64; 2],
    /// In a thread, where the spindle stands at both ends: in turns, positive under M03.
    pub turns: Option<[f64; 2]>,
}

#[derive(Clone, PartialEq)]
struct Piece {
    section: Section,
    threads: Threads,
}

impl Piece {
    /// At an angle, in turns from +X.
    fn section_at(&self, angle: f64) -> Section {
        let mut section = self.section.clone();
        self.threads.cut(&mut section, angle);
        section
    }

    fn volume(&self) -> f64 {
        let samples = if self.threads.is_empty() { 1 } else { VOLUME_SAMPLES };
        let at = |sample| self.section_at(f64::from(sample) / f64::from(samples)).volume();
        (0..samples).map(at).sum::<f64>() / f64::from(samples)
    }
}

/// A clone is cheap until one of the two is cut.
#[derive(Clone)]
pub struct Turned {
    billet: Billet,
    held: Rc<Piece>,
    parted: Vec<Rc<Piece>>,
    /// What was left in the chuck when the last piece fell.
    left: f64,
}

impl Turned {
    pub fn new(billet: Billet) -> Self {
        let section =
            Section::rectangle([billet.back(), billet.face], [billet.bore / 2.0, billet.diameter / 2.0]);
        Self {
            billet,
            held: Rc::new(Piece { section, threads: Threads::default() }),
            parted: Vec::new(),
            left: 0.0,
        }
    }

    /// Tells whether it took anything away.
    pub fn cut(&mut self, stroke: &Stroke) -> bool {
        let (from, to) = (DVec2::from(stroke.from), DVec2::from(stroke.to));
        let held = Rc::make_mut(&mut self.held);
        let pass = stroke.turns.and_then(|turns| Pass::new(&stroke.bit, [from, to], turns));
        if pass.is_some_and(|pass| held.threads.add(pass)) {
            return true;
        }
        let (mut has_cut, mut may_part) = (false, false);
        for side in stroke.bit.sides() {
            let corners =
                [from, to].into_iter().flat_map(|at| stroke.bit.outline.iter().map(move |own| at + *own));
            let swept = Convex::around(corners.map(|corner| corner * DVec2::new(1.0, side)));
            if let Some(changed) = held.section.cut(&swept) {
                (has_cut, may_part) = (true, may_part || held.section.may_part(changed));
            }
        }
        if may_part {
            self.drop_loose();
        }
        has_cut
    }

    /// A ring or a core that comes loose is no part, and is forgotten.
    fn drop_loose(&mut self) {
        let held = Rc::make_mut(&mut self.held);
        for section in held.section.take_loose() {
            let [back, face] = section.span();
            if section.volume() >= SMALLEST_PART && (back + face) / 2.0 > held.section.span()[1] {
                self.parted.push(Rc::new(Piece { section, threads: held.threads.clone() }));
                self.left = held.section.volume();
            }
        }
    }

    /// What cutting a stroke takes from a budget. A unit is very roughly a microsecond.
    pub fn effort(&self, stroke: &Stroke) -> u32 {
        let [from, to] = [stroke.from[0], stroke.to[0]];
        let near = self.held.section.slabs_in([from.min(to) - bit::EDGE, from.max(to) + bit::EDGE]);
        (4 + stroke.bit.outline.len() / 4 + near.len() / 16) as u32
    }

    /// The largest piece that was parted off. If more than that was cut afterwards it was a waste
    /// end, and the part is still in the chuck.
    fn part(&self) -> &Piece {
        let volume = |piece: &Piece| piece.section.volume();
        let largest = self.parted.iter().max_by(|one, other| volume(one).total_cmp(&volume(other)));
        let is_part =
            |piece: &&Rc<Piece>| self.parted.len() > 1 || volume(piece) > self.left - volume(&self.held);
        largest.filter(is_part).unwrap_or(&self.held)
    }

    /// Of the finished part, in mm³.
    pub fn volume(&self) -> f64 {
        self.part().volume()
    }

    /// The finished part, where it was made.
    pub fn stl(&self) -> Vec<u8> {
        crate::stl::write([mesh::whole(self.part(), &self.billet)])
    }

    /// The diameters at which a line along +X enters and leaves the finished part.
    pub fn diameters(&self, z: f64) -> Vec<[f64; 2]> {
        self.part().section_at(0.0).radii(z).map(|radii| radii.map(|radius| 2.0 * radius)).collect()
    }

    /// How far below the centre line the parted pieces are drawn, if there are any.
    pub fn fall(&self) -> Option<f64> {
        (!self.parted.is_empty()).then_some(1.1 * self.billet.diameter)
    }

    pub fn bytes(&self) -> usize {
        self.held.section.bytes()
    }
}
