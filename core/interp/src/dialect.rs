//! Where the G-code dialects differ. Each dialect's folder fills in one set of rules.

use crate::code::{Code, spell};
use crate::{block::Block, fanuc, pulser3, variables::Variable};
use alloc::{format, string::String, vec::Vec};
use talas_machine::{CodeSet, Dialect, Head, Machine};

/// The family that macros, calls and G10 belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macros {
    /// Real numbers, null and locals; G65 is a call.
    Fanuc,
    /// Integers; G65 is arithmetic, and a calling block is handed over whole.
    Pulser3,
}

pub struct Rules {
    /// The meaning of a G number, in tenths.
    pub code: fn(u32) -> Option<Code>,
    pub macros: Macros,
    /// It is a lathe's.
    pub turns: bool,
    pub variable: fn(u32) -> Option<Variable>,
    /// The words that begin a statement.
    pub keywords: &'static [&'static str],
    /// Notes what the real control would refuse in the way that a block is written.
    pub check_form: fn(&mut Block),
    /// The highest program number.
    pub programs: u32,
    /// A change between G20 and G21 is an alarm.
    pub units_need_restart: bool,
    /// M codes that are left to the machine without a warning.
    pub machine_functions: &'static [u16],
    /// The highest D and H.
    pub offsets: u16,
    pub call_levels: usize,
    /// An O line starts a new program, which M98 can call.
    pub programs_share_files: bool,
    /// A P with a decimal point dwells for seconds, not milliseconds.
    pub point_means_seconds: bool,
    /// G41 and G42 take the radius itself from P.
    pub radius_by_p: bool,
    /// An H beside G41 or G42 stands for D, as on controls with one table of offsets.
    pub radius_by_h: bool,
    /// G00 to G03 cancel a cycle in their own block, even one that is written after them.
    pub motion_beats_cycle: bool,
    /// Cycles that dwell need a P, tapping aside.
    pub dwell_required: bool,
    /// G74 and G84 start the spindle the right way by themselves.
    pub tap_starts_spindle: bool,
    /// G15, G16, G28, G30, G94 and G95 are allowed under G41 and G42.
    pub lenient_in_compensation: bool,
    pub work_offset_cancels_shift: bool,
    /// The reference point of a G30 without P.
    pub default_reference: Option<u32>,
    /// Cutting at the power-up feed is ordinary, and needs no warning.
    pub has_power_up_feed: bool,
}

impl Rules {
    /// Whether the interpreter itself acts on an M code.
    pub fn is_own_function(&self, code: u16) -> bool {
        let fanuc = self.macros == Macros::Fanuc;
        matches!(code, 0..=9 | 19 | 30 | 98 | 99)
            || (fanuc && (code == 97 || (self.turns && matches!(code, 63..=65))))
    }

    /// A Fanuc lathe has two, for its two sets of G codes.
    fn all(dialect: Dialect) -> &'static [Self] {
        match dialect {
            // Klartext shares only the M, S and T functions with G-code.
            Dialect::FanucMill | Dialect::Itnc530 => &[fanuc::MILL],
            Dialect::Compact5 => &[crate::compact5::RULES],
            Dialect::Pulser3Mill => &[pulser3::MILL],
            Dialect::FanucLathe => &[fanuc::SET_A, fanuc::SET_B],
            Dialect::Pulser3Lathe => &[pulser3::LATHE],
        }
    }

    pub fn of(machine: &Machine, text: &str) -> &'static Self {
        match (Self::all(machine.dialect), machine.options.code_set) {
            ([_, second], CodeSet::B) => second,
            ([_, second], CodeSet::ByProgram) if fanuc::is_in_set_b(text) => second,
            (all, _) => &all[0],
        }
    }
}

/// Every G code that a dialect carries out, such as `G00` and `G59.1`.
pub fn g_codes(dialect: Dialect) -> Vec<String> {
    if dialect == Dialect::Compact5 {
        return crate::compact5::codes('G');
    } else if dialect == Dialect::Itnc530 {
        return Vec::new();
    }
    let works = |tenths: &u32| {
        Rules::all(dialect)
            .iter()
            .any(|rules| (rules.code)(*tenths).is_some_and(|code| code != Code::Unsupported))
    };
    (0..2000).filter(works).map(spell).collect()
}

/// The G and M codes that a laser or a torch adds to those of its machine's dialect, or gives a meaning of its own.
pub fn head_codes(machine: &Machine) -> Vec<String> {
    let codes = match (machine.head, machine.dialect.is_pulser3()) {
        (Some(Head::Laser), true) => "G70 G70.1 G70.2 G70.3 G71 G72 G72.1 G72.2 G72.3 M03 M04 M05",
        (Some(Head::Laser), false) => "M03 M04 M05 M10 M11",
        (Some(Head::Plasma), true) => "G70 G70.1 G70.2 G70.3 G71 M03 M04 M05 M80 M81 M82",
        (Some(Head::Plasma), false) => "M03 M04 M05 M80 M81 M82",
        _ => "",
    };
    codes.split_whitespace().map(String::from).collect()
}

/// Besides M0 to M9.
const KLARTEXT_FUNCTIONS: [u16; 31] = [
    13, 14, 19, 20, 30, 89, 90, 91, 92, 99, 102, 103, 107, 108, 109, 110, 111, 113, 115, 117, 120, 126, 127,
    129, 134, 135, 136, 137, 140, 145, 149,
];

/// Every M code that a dialect knows, such as `M06`.
pub fn m_codes(dialect: Dialect) -> Vec<String> {
    if dialect == Dialect::Compact5 {
        return crate::compact5::codes('M');
    }
    let rules = &Rules::all(dialect)[0];
    let known = |code: &u16| match dialect {
        Dialect::Itnc530 => *code <= 9 || KLARTEXT_FUNCTIONS.contains(code),
        _ => rules.is_own_function(*code) || rules.machine_functions.contains(code),
    };
    (0..200).filter(known).map(|code| format!("M{code:02}")).collect()
}
