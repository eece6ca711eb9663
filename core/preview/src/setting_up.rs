//! What a set-up does to the machine and the stock, the same for a run and for marking.

use crate::{Blank, Toolpath, Workpiece};
use std::rc::Rc;
use talas_interp::{Program, complete_tools, place_compact5_tool};
use talas_machine::{Cause, Dialect, Machine, Tool};
use talas_setup::Setup;

/// Gives the machine its tools: the set-up's own, and then those of the programs' comments.
pub fn equip(machine: &mut Machine, setup: &Setup, programs: &[Program]) {
    if setup.sealed {
        machine.tools.clone_from(&setup.tools);
    }
    programs.iter().for_each(|program| complete_tools(machine, &program.text));
    if let (Dialect::Compact5, Some(bar), Some(main)) = (machine.dialect, setup.bar, programs.first()) {
        place_compact5_tool(machine, &main.text, Some([bar.diameter / 2.0, bar.face]));
    }
    machine.tools.retain(|tool| !setup.sealed && setup.tools.iter().all(|own| own.number != tool.number));
    machine.tools.extend(&setup.tools);
}

/// The user's own, which probing moves touch.
pub fn own_stock(setup: &Setup, machine: &Machine) -> Option<Blank> {
    if machine.dialect.is_lathe() {
        setup.bar.map(Blank::Billet)
    } else {
        setup.stock.map(|[low, high]| Blank::Box { low, high })
    }
}

impl Workpiece {
    /// `blank` is [`own_stock`], or else a fitted one.
    pub fn for_setup(path: Rc<Toolpath>, tools: &[Tool], blank: Blank, setup: &Setup) -> Result<Self, Cause> {
        Self::new(path, tools, blank, setup.cell)
    }
}
