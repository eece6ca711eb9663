//! The switches that a laser or a plasma table adds to the operator's panel.

use super::Head;
use crate::panel::Panel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadSwitch {
    Test,
    Simulation,
    SingleCut,
    SinglePart,
    FlatHops,
    GoToPart,
    NoHeightControl,
    RipCut,
    SheetSurface,
    Marker,
    Pointer,
}

impl HeadSwitch {
    /// Its bit in [`Panel::head`]. The panel's words have room for seven, so the two heads share them.
    fn mask(self) -> u8 {
        1 << match self {
            Self::Test => 0,
            Self::Simulation => 1,
            Self::SingleCut | Self::NoHeightControl => 2,
            Self::SinglePart | Self::RipCut => 3,
            Self::FlatHops | Self::SheetSurface => 4,
            Self::GoToPart | Self::Marker => 5,
            Self::Pointer => 6,
        }
    }
}

impl Head {
    pub fn switches(self) -> &'static [HeadSwitch] {
        use HeadSwitch::*;
        match self {
            Self::Laser => &[SingleCut, SinglePart, Test, Simulation, FlatHops, GoToPart],
            Self::Plasma => &[Test, Simulation, NoHeightControl, RipCut, SheetSurface, Marker, Pointer],
            Self::Knife => &[],
        }
    }
}

impl Panel {
    pub fn is_on(&self, switch: HeadSwitch) -> bool {
        self.head & switch.mask() != 0
    }

    /// The marker and the pointer release each other.
    pub fn flip(&mut self, switch: HeadSwitch) {
        self.head ^= switch.mask();
        match switch {
            HeadSwitch::Marker => self.head &= !HeadSwitch::Pointer.mask(),
            HeadSwitch::Pointer => self.head &= !HeadSwitch::Marker.mask(),
            _ => {}
        }
    }
}
