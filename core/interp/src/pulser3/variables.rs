//! The part of the memory map that programs reach (installation manual, chapters 7 and 8).

use crate::block::Block;
use crate::code;
use crate::variables::{Frame, Memory, ToolOffset, Variable, Zero};
use talas_machine::{Axis, memory_map::tool_offset_of};

/// A calling block's words go here, and a 1 for each goes a hundred further on.
const ARGUMENTS: u32 = 8000;
const PRESENT: u32 = 100;
/// The letters from #8009 on; a dot has no variable. B counts here only where it is no axis.
const LETTERS: &[u8] = b"DFHIJKLM.PQRSTB";
const GROUPS: u32 = 30;
/// The technology block that G10 L3 chooses.
pub const TECHNOLOGY: u32 = 4360;
pub const JOG_SETTINGS: u32 = 3910;

pub fn variable(number: u32) -> Option<Variable> {
    let from = |first: u32| (number - first) as usize;
    Some(match number {
        0..=199 | 4000..=4999 | 8000..=8199 => Variable::Common(number),
        // The relative position is the machine's until an operator clears it.
        2000..=2007 | 2020..=2027 => Variable::Position(Frame::Machine, number as usize % 10),
        2010..=2017 => Variable::Position(Frame::Program, from(2010)),
        // Distance to go, following error and E-stop
        2030..=2037 | 2060..=2067 | 2228 => Variable::Constant(0.0),
        // Homed, servo ready and on, in position, control ready and running
        2070..=2077 | 2100..=2107 | 2110..=2117 | 2120..=2127 | 2229 | 2237 => Variable::Constant(1.0),
        2200 => Variable::Word(b'F'),
        2210 => Variable::Word(b'S'),
        2220 => Variable::Word(b'T'),
        // AUTO
        2227 => Variable::Constant(2.0),
        2230 => Variable::Word(b'O'),
        2231 => Variable::Word(b'N'),
        2251..=2269 => Variable::Group(number - 2250),
        2270..=2272 => Variable::Word(b"MDH"[from(2270)]),
        2280 => Variable::WorkOffsetIndex,
        2281..=2288 => Variable::Zero(Zero::Active, from(2281)),
        2000..=2999 | JOG_SETTINGS..=3919 => Variable::Live,
        3400..=3799 => Variable::Tool(TOOL_OFFSETS[from(3400) / 100], number as u16 % 100 + 1),
        3800..=3879 => Variable::Zero(Zero::Work(from(3800) / 8), from(3800) % 8),
        3880..=3887 => Variable::Zero(Zero::Shift, from(3880)),
        3900..=3902 => Variable::StockSize(from(3900)),
        5060..=5067 => Variable::Position(Frame::TouchInMachine, from(5060)),
        7000..=7999 => Variable::Parameter(from(7000)),
        _ => return None,
    })
}

pub fn lathe_variable(number: u32) -> Option<Variable> {
    tool_offset_of(number, true).map(|(kind, entry)| Variable::Tool(kind, entry)).or_else(|| variable(number))
}

/// A hundred of each, in the memory map and in G10 L1.
pub const TOOL_OFFSETS: [ToolOffset; 4] =
    [ToolOffset::Length, ToolOffset::Radius, ToolOffset::LengthWear, ToolOffset::RadiusWear];

/// A block that calls a subprogram is not carried out, but handed to it (6.2). Gives a word that has no variable.
pub fn hand_over(block: &Block, axes: &[Axis], memory: &mut Memory) -> Option<u8> {
    memory.commons.retain(|number, _| !matches!(number.wrapping_sub(ARGUMENTS), 0..50 | PRESENT..150));
    let mut store = |slot: u32, value: f64| {
        memory.commons.extend([(ARGUMENTS + slot, libm::round(value)), (ARGUMENTS + PRESENT + slot, 1.0)]);
    };
    for letter in (b'A'..=b'Z').filter(|letter| !b"GNO".contains(letter)) {
        let Some(value) = block.get(letter) else { continue };
        let axis = axes.iter().position(|axis| axis.letter == char::from(letter));
        let slot = axis.or_else(|| Some(9 + LETTERS.iter().position(|own| *own == letter)?));
        let scale = if letter == b'B' && axis.is_none() { 1.0 } else { super::scale_of(letter) };
        match slot.filter(|_| (value * scale).abs() <= f64::from(i32::MAX)) {
            Some(slot) => store(slot as u32, value * scale),
            None => return Some(letter),
        }
    }
    for word in &block.codes {
        store(GROUPS + code::group(word.code), word.tenths.into());
    }
    None
}
