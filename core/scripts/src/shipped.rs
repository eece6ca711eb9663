//! The scripts that come with Talaş.

use talas_cam_data::Process;
use talas_machine::{Dialect, Machine, head::Head};

macro_rules! sources {
    ($wanted:expr, $folder:literal: $($name:literal)*) => {
        match $wanted {
            $($name => Some(include_str!(concat!("../../../static/", $folder, "/", $name, ".rhai"))),)*
            _ => None,
        }
    };
}

/// The source of one of [`talas_cam_data::SHAPES`].
pub fn shipped_shape(name: &str) -> Option<&'static str> {
    sources!(name, "shapes": "plate" "flange" "ring" "bracket" "gusset" "slotted-plate" "lifting-lug" "gear"
        "polygon" "hole-grid" "cone" "link")
}

/// The source of one of [`talas_cam_data::POSTS`].
pub fn shipped_post(name: &str) -> Option<&'static str> {
    sources!(name, "posts": "pulser3-laser" "pulser3-plasma" "pulser3-knife" "grbl-laser" "fanuc-plasma" "mill")
}

/// The shipped post that suits a machine, and how that machine cuts. Lathes and the iTNC 530 have none.
pub fn post_for(machine: &Machine) -> Option<(&'static str, Process)> {
    Some(match (machine.dialect, machine.head) {
        (Dialect::Pulser3Mill, Some(Head::Laser)) => ("pulser3-laser", Process::Laser),
        (Dialect::Pulser3Mill, Some(Head::Plasma)) => ("pulser3-plasma", Process::Plasma),
        (Dialect::Pulser3Mill, Some(Head::Knife)) => ("pulser3-knife", Process::Knife),
        (Dialect::FanucMill, Some(Head::Laser)) => ("grbl-laser", Process::Laser),
        (Dialect::FanucMill, Some(Head::Plasma)) => ("fanuc-plasma", Process::Plasma),
        (Dialect::Pulser3Mill | Dialect::FanucMill, None) => ("mill", Process::Mill),
        _ => return None,
    })
}
