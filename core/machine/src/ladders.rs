//! The presets' ladders. Each is the mill's, with some sections added and some replaced.

use crate::{Dialect, Head};
use alloc::{string::String, vec::Vec};

macro_rules! ladder {
    ($name:literal) => {
        include_str!(concat!("../../../static/ladders/", $name, ".ladder"))
    };
}

const PULSER3: &str = ladder!("pulser3");
const SECOND_SPINDLE: &str = ladder!("second-spindle");
const LATHE: &str = ladder!("lathe");
const CHUCK: &str = ladder!("chuck");

const VERSION_LINE: &str = "ladder 1\n";
const SECTION: &str = "\nsection ";

pub(crate) fn of(dialect: Dialect) -> String {
    compose(match dialect {
        Dialect::FanucMill | Dialect::Itnc530 => &[],
        Dialect::Pulser3Mill => &[PULSER3, SECOND_SPINDLE],
        Dialect::FanucLathe => &[LATHE, ladder!("fanuc-lathe"), CHUCK, SECOND_SPINDLE],
        Dialect::Pulser3Lathe => &[LATHE, PULSER3, ladder!("pulser3-lathe"), CHUCK, SECOND_SPINDLE],
        Dialect::Compact5 => &[LATHE, ladder!("compact5")],
    })
}

pub(crate) fn of_table(head: Head) -> String {
    compose(match head {
        Head::Laser => &[ladder!("laser"), ladder!("laser-panel")],
        Head::Plasma => &[ladder!("plasma-panel"), ladder!("plasma")],
        Head::Knife => &[ladder!("knife")],
    })
}

/// A part's section takes the place of one with its title, and its opening comment that of the ladder's.
fn compose(parts: &[&'static str]) -> String {
    let (mut heading, rest) = ladder!("mill").split_once(VERSION_LINE).unwrap_or_default();
    let mut sections: Vec<_> = rest.split(SECTION).collect();
    for part in parts {
        let mut pieces = part.split(SECTION);
        heading = pieces.next().filter(|own| !own.is_empty()).unwrap_or(heading);
        for section in pieces {
            match sections.iter_mut().find(|other| other.lines().next() == section.lines().next()) {
                Some(other) => *other = section,
                None => sections.push(section),
            }
        }
    }
    [heading, VERSION_LINE, &sections.join(SECTION)].concat()
}
