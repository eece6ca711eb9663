//! Follows a program, and tells where its probing moves end.

use super::cuts::{Cuts, Failure, Mounted, spend};
use super::declared::Declared;
use super::track::Asked;
use super::{Scene, SharedLibrary, bar};
use glam::DVec3;
use talas_interp::Program;
use talas_machine::{Action, Alarm, Cause, Event, Machine, Move, Setter};
use talas_stock::{Blank, Solid};

/// About ten seconds of work: for all touches of a preview, or for each of a running control.
const BUDGET: u64 = 2_000_000_000;
const EFFORT_PER_MICROSECOND: u64 = 200;
/// A touch on a sheet is found to 2⁻⁴⁰ of its move.
const HALVINGS: u32 = 40;

pub struct Sensor {
    machine: Machine,
    pub scene: Scene,
    pub declared: Declared,
    tool: Mounted,
    moves: u64,
    cuts: Cuts,
    /// From the first time that a probe comes near it.
    stock: Option<Solid>,
    /// A tool has been in a lathe's bar.
    is_turned: bool,
    pub last: Asked,
    pub endless: bool,
    budget: u64,
    /// Microseconds, very roughly.
    pub effort: u32,
    pub failure: Option<Alarm>,
}

impl Sensor {
    pub fn new(machine: &Machine, program: Program, library: SharedLibrary, scene: Scene) -> Self {
        let mut declared = Declared::default();
        declared.zero = DVec3::from_slice(&machine.work_offsets[0]) - DVec3::from_slice(&scene.zero);
        Self {
            machine: machine.clone(),
            scene,
            declared,
            tool: Mounted::new(machine, &scene, scene.tool),
            moves: 0,
            cuts: Cuts::new(program, library),
            stock: None,
            is_turned: false,
            last: Asked::default(),
            endless: false,
            budget: BUDGET,
            effort: 0,
            failure: None,
        }
    }

    #[inline]
    pub fn follow(&mut self, action: &Action) {
        match action {
            Action::Move(next) => {
                self.moves += 1;
                if let Some(Blank::Billet(billet)) = &self.scene.stock
                    && !self.is_turned
                    && !self.last.is(next)
                {
                    let tips = [0.0, 0.5, 1.0].map(|share| self.tool.frame.tip(&next.point_at(share)));
                    self.is_turned =
                        tips.windows(2).any(|ends| bar::entry(billet, [ends[0], ends[1]]).is_some());
                }
                if self.declared.size.is_some() && next.feed.is_some() && !self.last.is(next) {
                    self.declared.note_feed(next, &self.tool.frame);
                }
            }
            Action::Event(_, Event::Tool { number }) => {
                self.tool = Mounted::new(&self.machine, &self.scene, *number);
            }
            Action::Event(..) => {}
            Action::Modes(modes) => {
                self.declared.zero = DVec3::from(modes.part_zero) - DVec3::from_slice(&self.scene.zero);
            }
        }
    }

    pub fn touch(&mut self, along: &Move, declared: Option<[f64; 3]>) -> Option<f64> {
        if self.failure.is_some() {
            return Some(0.0);
        }
        (self.last, self.declared.size) = (Asked::about(along), declared);
        if self.endless {
            self.budget = BUDGET;
        }
        let before = self.budget;
        let found = if self.machine.dialect.is_lathe() {
            self.on_bar(along)
        } else if self.machine.head.is_some() {
            Ok(self.on_sheet(along))
        } else {
            self.on_setter(along).and_then(|setter| {
                let stock = self.on_stock(along)?;
                Ok(setter.into_iter().chain(stock).reduce(f64::min))
            })
        };
        self.effort = self.effort.saturating_add(((before - self.budget) / EFFORT_PER_MICROSECOND) as u32);
        let share = found.unwrap_or_else(|failure| {
            let cause = match failure {
                Failure::TooMuchWork => Cause::ProbingTooLong,
                Failure::Tool(cause) => cause,
            };
            self.failure = Some(Alarm { cause, place: along.place });
            Some(0.0)
        });
        self.cuts.note_touch(share);
        share
    }

    /// What a tool has cut is known only once its shape is, which may take the whole program.
    fn on_bar(&self, along: &Move) -> Result<Option<f64>, Failure> {
        let Some(Blank::Billet(billet)) = &self.scene.stock else { return Ok(None) };
        match bar::entry(billet, [&along.from, &along.to].map(|point| self.tool.frame.tip(point))) {
            Some(_) if self.is_turned => Err(Failure::Tool(Cause::ProbingTurnedBar)),
            share => Ok(share),
        }
    }

    /// As a head's sensors have it: with no edges and no holes.
    fn on_sheet(&self, along: &Move) -> Option<f64> {
        let is_down = |share: f64| {
            let [x, y, z, ..] = self.tool.frame.tip(&along.point_at(share));
            z <= self.machine.sheet.top(x, y)
        };
        let halve = |[clear, down]: [f64; 2], _| {
            let middle = (clear + down) / 2.0;
            if is_down(middle) { [clear, middle] } else { [middle, down] }
        };
        is_down(1.0).then(|| if is_down(0.0) { 0.0 } else { (0..HALVINGS).fold([0.0, 1.0], halve)[1] })
    }

    /// It stands on the machine, so rotary axes do not turn it.
    fn on_setter(&mut self, along: &Move) -> Result<Option<f64>, Failure> {
        let Setter { top, diameter } = self.machine.setter;
        if diameter <= 0.0 {
            return Ok(None);
        }
        let button =
            Solid::new(Blank::Bar { axis: 2, radius: diameter / 2.0, from: -Setter::HEIGHT, to: 0.0 });
        let top = DVec3::from(top) - DVec3::from_slice(&self.scene.zero);
        let ends = [&along.from, &along.to]
            .map(|point| (DVec3::from_slice(&self.tool.frame.tip(point)) - top).to_array());
        Ok(button.touch(self.tool.cutter()?, ends, DVec3::Z.to_array(), &mut self.budget)?)
    }

    fn on_stock(&mut self, along: &Move) -> Result<Option<f64>, Failure> {
        let Some(blank) = self.scene.stock.or_else(|| self.declared.blank_now()) else { return Ok(None) };
        let (cutter, pieces, uncut) = (self.tool.cutter()?, self.tool.pieces(along), Solid::new(blank));
        for piece in 0..pieces {
            spend(&mut self.budget)?;
            let shares = [piece, piece + 1].map(|end| f64::from(end) / f64::from(pieces));
            let (ends, shank) = self.tool.piece(along, shares);
            if !uncut.is_near(cutter, ends, shank) {
                continue;
            }
            if self.scene.stock.is_none() {
                self.declared.fixed = Some(blank);
            }
            let stock = self.stock.get_or_insert_with(|| Solid::new(blank));
            self.cuts.catch_up(stock, (&self.machine, &self.scene), self.moves, &mut self.budget)?;
            if let Some(share) = stock.touch(cutter, ends, shank, &mut self.budget)? {
                return Ok(Some((f64::from(piece) + share) / f64::from(pieces)));
            }
        }
        Ok(None)
    }
}
