//! Where a part is off its target.
//!
//! Exact points of the part's surface are taken to the nearest face of the target. That way round is enough:
//! a hole that is missing leaves a surface where the target has none, and so does a fin.

mod flaws;
mod map;
mod milled;
mod offset;
mod threads;
mod turned;

use crate::{Shape, Target};
use flaws::Flaws;
use map::Map;
use milled::Milled;
use talas_findings::{CELL_TOLERANCES, Flaw};
use talas_machine::Cause;
use talas_preview::{Material, Mesh, Workpiece};
use turned::Turned;

/// Twice what the chords of two programs' arcs and the thinning of a target can add up to.
const FINEST_MILLED: f64 = 0.02;
const FINEST_TURNED: f64 = 0.005;
const FIN_CUBE: f64 = 2.0;
/// A surface that is off by just the tolerance is a flaw, whatever rounding makes of it.
const ROUNDING: f64 = 0.0003;

/// The largest cell that a milled part may have, to be judged to this tolerance.
pub fn cell_for(tolerance: f64) -> f64 {
    CELL_TOLERANCES * tolerance
}

/// For a milled part with this cell, or with a cell of 0 for a turned one.
pub fn finest_tolerance(cell: f64) -> f64 {
    if cell > 0.0 {
        ((cell / CELL_TOLERANCES * 1000.0 - 1e-6).ceil() / 1000.0).max(FINEST_MILLED)
    } else {
        FINEST_TURNED
    }
}

#[derive(Debug, Default)]
pub struct Verdict {
    /// The worst first; none if the part is within the tolerance.
    pub flaws: Vec<Flaw>,
    /// Patches over the flaws, if they were asked for. `machined` holds the shade of each corner: a place in
    /// [`talas_findings::SHADES`] for a gouge, and 3 more for a leftover.
    pub map: Mesh,
}

enum Kind {
    Milled(Box<Milled>),
    Turned(Turned),
}

/// What has been found so far.
struct Sheet {
    /// A surface this far off is a flaw.
    limit: f64,
    flaws: Flaws,
    fins: Flaws,
    map: Option<Map>,
}

pub struct Comparison {
    kind: Kind,
    target: Target,
    sheet: Sheet,
}

impl Comparison {
    /// The tolerance is in millimetres along the surface's normal, to either side: on a radius, not a diameter.
    pub fn new(part: &Material, target: &Target, tolerance: f64) -> Result<Self, Cause> {
        let (kind, cell) = match (part, target.shape()) {
            (Material::Milled(stock), Shape::Milled(_)) => {
                (Kind::Milled(Box::new(Milled::new(stock))), stock.pitch().max_element())
            }
            (Material::Turned(bar), Shape::Turned(_)) => (Kind::Turned(Turned::new(bar)), 0.0),
            _ => return Err(Cause::TargetKind),
        };
        let finest = finest_tolerance(cell.max(target.cell()));
        if !(tolerance >= finest && tolerance.is_finite()) {
            return Err(Cause::ToleranceTooFine { tolerance, finest });
        }
        let flaws = Flaws::new(if cell > 0.0 { 4.0 * cell } else { 0.5 });
        Ok(Self {
            kind,
            target: target.clone(),
            sheet: Sheet { limit: tolerance - ROUNDING, flaws, fins: Flaws::new(FIN_CUBE), map: None },
        })
    }

    /// The same for a workpiece as it stands, whose path also tells of fins that are thinner than a cell.
    pub fn of(part: &Workpiece, target: &Target, tolerance: f64) -> Result<Self, Cause> {
        let mut comparison = Self::new(part.stock(), target, tolerance)?;
        if let Kind::Milled(milled) = &mut comparison.kind {
            milled.fins = part.hidden_fins();
        }
        Ok(comparison)
    }

    /// Also makes the colour map, which takes longer where much is wrong.
    pub fn with_map(mut self) -> Self {
        self.sheet.map = Some(Map::new(self.sheet.limit));
        self
    }

    /// True once it is done.
    pub fn advance(&mut self, budget: u32) -> bool {
        let mut spent = 0u32;
        while spent < budget {
            let effort = match &mut self.kind {
                Kind::Milled(milled) => milled.step(&self.target, &mut self.sheet),
                Kind::Turned(turned) => turned.step(&self.target, &mut self.sheet),
            };
            let Some(effort) = effort else { return true };
            spent = spent.saturating_add(effort).saturating_add(self.target.tree().take_visits() / 50);
        }
        false
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        match &self.kind {
            Kind::Milled(milled) => milled.progress(),
            Kind::Turned(turned) => turned.progress(),
        }
    }

    /// Does whatever is left to do.
    pub fn finish(mut self) -> Verdict {
        while !self.advance(u32::MAX) {}
        let mut flaws = [self.sheet.flaws.gather(), self.sheet.fins.gather()].concat();
        flaws.sort_by(|one, other| other.size.total_cmp(&one.size));
        Verdict { flaws, map: self.sheet.map.map(Map::finish).unwrap_or_default() }
    }
}
