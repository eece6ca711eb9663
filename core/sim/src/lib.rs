//! A virtual machine behind the same bridge code that a board runs. The control reaches it only
//! through the bridge's bytes.

mod cylinder;
mod machine;
mod slide;
mod station;
mod table;

pub use machine::VirtualMachine;
pub use table::Hole;

use talas_machine::Machine;
use talas_realtime::{Bridge, Link, Position, Simulator, from_position, to_position};

pub struct VirtualBridge {
    bridge: Box<Bridge>,
    machine: VirtualMachine,
    replies: Vec<u8>,
}

impl VirtualBridge {
    /// The readout is at the machine's start. With a realistic start-up the axes are somewhere else.
    pub fn new(machine: &Machine) -> Self {
        let mut bridge = Box::<Bridge>::default();
        bridge.place(to_position(&machine.start));
        bridge.declare_tool(machine.tool_in_spindle);
        if !machine.realistic {
            bridge.declare_homed();
        }
        Self { bridge, machine: VirtualMachine::new(machine), replies: Vec::new() }
    }

    /// The commanded position, seen without a word from the host.
    pub fn commanded(&self) -> Position {
        self.bridge.position()
    }

    pub fn machine(&self) -> &VirtualMachine {
        &self.machine
    }

    pub fn machine_mut(&mut self) -> &mut VirtualMachine {
        self.bridge.stir();
        &mut self.machine
    }
}

impl Link for VirtualBridge {
    fn send(&mut self, bytes: &[u8]) {
        self.bridge.receive(bytes, |reply| self.replies.extend_from_slice(reply));
    }

    fn receive(&mut self, take: &mut dyn FnMut(&[u8])) {
        take(&self.replies);
        self.replies.clear();
    }

    fn describe(&mut self, machine: &Machine) {
        self.machine.refit(machine);
    }
}

impl Simulator for VirtualBridge {
    fn tick(&mut self) {
        self.bridge.tick(&mut self.machine);
    }

    fn jump(&mut self, position: Position) {
        let before = from_position(&self.commanded());
        self.bridge.place(position);
        if !self.bridge.is_locked() {
            let after = from_position(&self.commanded());
            self.machine.carry(&std::array::from_fn(|i| after[i] - before[i]));
        }
    }

    fn mount(&mut self, tool: u16) {
        self.machine.tool = tool;
        self.bridge.declare_tool(tool);
    }
}
