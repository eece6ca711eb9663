//! What a plasma table is told before a contour, and the change between torch, marker and pointer.

use super::{super::Machining, IMPLEMENTS, microns};
use crate::Result;
use crate::block::{Block, letters};
use alloc::{collections::BTreeMap, format};
use talas_machine::head::technology::plasma::*;
use talas_machine::head::{Implement, Order, Torch};
use talas_machine::parameters::HOP_SAFE_HEIGHT;
use talas_machine::{Cause, Head, Move, Place};

/// From the torch to an implement.
pub fn offset(implement: Implement, variables: &BTreeMap<u32, f64>) -> core::result::Result<[f64; 2], Cause> {
    let [x, y] = match implement {
        Implement::Torch => return Ok([0.0; 2]),
        Implement::Marker => [MARKER_X, MARKER_Y],
        Implement::Pointer => [POINTER_X, POINTER_Y],
    };
    Ok([x.get(variables)?, y.get(variables)?])
}

impl Machining {
    pub(super) fn begin_plasma(&mut self, place: Place) -> Result {
        self.light(place, self.cutting.implement == Implement::Torch)?;
        self.go_to_height(place, self.travel_height(place)?, f64::lt)?;
        let order = match self.cutting.implement {
            Implement::Torch => Order::Ignite(Torch {
                pierce_height: microns(self.setting(PIERCE_HEIGHT, place)?) as u16,
                cut_height: microns(self.setting(CUT_HEIGHT, place)?) as u16,
                pierce_milliseconds: self.stored(PIERCE_TIME, place)? as u32,
                voltage: self.stored(VOLTAGE, place)? as u16,
                amperes: self.stored(CURRENT, place)? as u16,
            }),
            Implement::Marker => Order::Mark,
            Implement::Pointer => return Ok(()),
        };
        self.order(place, order)
    }

    pub(super) fn lift_torch(&mut self, place: Place) -> Result {
        if self.stored(LIFTS_TO_SAFETY, place)? == 0 {
            return Ok(());
        }
        self.go_to_height(place, self.machine.parameters.get(HOP_SAFE_HEIGHT), f64::gt)
    }

    pub(in super::super) fn is_implement(&self, code: u16) -> bool {
        self.cutting.head == Some(Head::Plasma) && IMPLEMENTS.iter().any(|(own, _)| *own == code)
    }

    /// The new one comes to where the old one stood, so that an axis which the next block leaves out is right too.
    pub(super) fn change_implement(&mut self, block: &Block) -> Result {
        for (code, implement) in IMPLEMENTS {
            let Some(word) = block.function(code).filter(|_| self.is_implement(code)) else { continue };
            let (fault, code) = (|cause| block.fault_at(word.column, cause), format!("M{code}"));
            if implement == self.cutting.implement {
                continue;
            } else if self.cutting.is_on() {
                return Err(fault(Cause::HeadIsOn { code }));
            } else if self.modes.side.is_some() {
                return Err(fault(Cause::CompensationOn { code }));
            }
            let (new, mut to) = (offset(implement, &self.memory.commons).map_err(fault)?, self.position);
            (0..2).for_each(|axis| to[axis] += self.cutting.offset[axis] - new[axis]);
            (self.cutting.implement, self.cutting.offset) = (implement, new);
            self.update_origin();
            self.announce(block.place)?;
            self.send(Move { exact_stop: true, ..self.line(block.place, to, None) }, letters(b"XY"))?;
        }
        Ok(())
    }
}
