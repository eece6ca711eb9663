//! The named bits and words of the PLC's area (installation manual, 8.2 to 8.10), and a few of ours
//! in places that it leaves free.

use alloc::{string::String, string::ToString};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Bit {
    pub word: u16,
    pub bit: u8,
}

impl Bit {
    /// So many bits further on, also in the next word.
    pub const fn nth(self, index: usize) -> Self {
        let at = self.bit as usize + index;
        Self { word: self.word + (at / 16) as u16, bit: (at % 16) as u8 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Address {
    Bit(Bit),
    Word(u16),
    /// 32 bits, the low word first.
    Double(u16),
}

/// One name, or a row of them: `?` stands for each axis, and `%` for a count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signal {
    pub pattern: &'static str,
    pub first: Address,
    pub count: usize,
}

impl Signal {
    pub fn members(self) -> impl Iterator<Item = (String, Address)> {
        (0..self.count).map(move |index| {
            let axis = "XYZ45678".get(index..=index).unwrap_or_default();
            let address = match self.first {
                Address::Bit(bit) => Address::Bit(bit.nth(index)),
                Address::Word(word) => Address::Word(word + index as u16),
                Address::Double(word) => Address::Double(word + 2 * index as u16),
            };
            (self.pattern.replace('?', axis).replace('%', &index.to_string()), address)
        })
    }
}

/// Every name with its address.
pub fn named() -> impl Iterator<Item = (String, Address)> {
    BITS.iter().chain(WORDS).flat_map(|signal| signal.members())
}

/// `NAME:` makes a constant of a row's first member, and `* 8` is the length of a row.
macro_rules! bits {
    ($($word:literal, $bit:literal $($constant:ident:)? $pattern:literal $(* $count:literal)?;)*) => {
        $($(pub const $constant: Bit = Bit { word: $word, bit: $bit };)?)*
        pub const BITS: &[Signal] = &[$(Signal {
            pattern: $pattern,
            first: Address::Bit(Bit { word: $word, bit: $bit }),
            count: [$($count,)? 1][0],
        },)*];
    };
}

macro_rules! words {
    ($($word:literal $kind:ident $($constant:ident:)? $pattern:literal $(* $count:literal)?;)*) => {
        $($(pub const $constant: u16 = $word;)?)*
        pub const WORDS: &[Signal] =
            &[$(Signal { pattern: $pattern, first: Address::$kind($word), count: [$($count,)? 1][0] },)*];
    };
}

bits! {
    // Inputs
    400, 0 INPUTS: "X%" * 30;
    // CNC to PLC
    448, 0 POWER_ON: "c_PON"; 448, 1 IN_ALARM: "c_ALM"; 448, 2 SERVO_ALARM: "c_SALM";
    448, 3 WAS_RESET: "c_RST"; 448, 4 RUNNING: "c_STL"; 448, 5 FINISHED: "c_SPL"; 448, 6 PAUSED: "c_PSE";
    448, 7 RESUMING: "c_PTR"; 448, 8 "c_EDITF"; 448, 9 MOVE_SIGNAL: "c_MSGN"; 448, 10 PORT_BUSY: "c_PIOP";
    448, 11 PORT_ERROR: "c_PIER"; 448, 12 PANEL_ON: "c_MP"; 448, 13 HOST_LOST: "c_TOUT";
    448, 14 FAST_FLASH: "c_F250MS"; 448, 15 SLOW_FLASH: "c_F1S";
    449, 0 M_STROBE: "c_MF"; 449, 1 S_STROBE: "c_SF"; 449, 2 T_STROBE: "c_TF"; 449, 3 B_STROBE: "c_BF";
    449, 4 GEAR_WANTED: "c_GR1"; 449, 5 "c_GR2"; 449, 6 "c_GR3"; 449, 7 "c_GR4"; 449, 8 AT_M00: "c_M00";
    449, 9 AT_M01: "c_M01"; 449, 10 AT_M02: "c_M02"; 449, 11 AT_M30: "c_M30"; 449, 12 TURNS_CW: "c_SCW";
    449, 13 TURNS_CCW: "c_SCCW"; 449, 14 SECOND_TURNS_CW: "c_SCW2"; 449, 15 SECOND_TURNS_CCW: "c_SCCW2";
    454, 0 AT_REFERENCE: "c_ZP?" * 8; 454, 8 "c_ZP?2" * 8;
    455, 0 "c_ZP?3" * 8; 455, 8 "c_ZP?4" * 8;
    456, 0 LENT_TO_PLC: "c_PAX?" * 8; 456, 8 DRIVE_READY: "c_RDY?" * 8;
    457, 14 LIFT_PEN: "c_PENU"; 457, 15 LOWER_PEN: "c_PEND";
    458, 0 ORIENTED: "c_SPOS"; 458, 1 SLOWED: "c_SLOW"; 458, 2 JOG_AT_REST: "c_JZS";
    458, 3 CYCLE_ORIENTS: "c_SPOSC"; 458, 4 "c_A4S1"; 458, 5 "c_A4S2"; 458, 6 "c_A5S1"; 458, 7 "c_A5S2";
    458, 8 "c_A6S1"; 458, 9 "c_A6S2"; 458, 10 "c_AXS1"; 458, 11 "c_AXS2"; 458, 12 "c_AYS1"; 458, 13 "c_AYS2";
    458, 14 "c_AZS1"; 458, 15 "c_AZS2";
    461, 0 OXYGEN: "c_O2"; 461, 1 "c_N2"; 461, 2 "c_DAIR"; 461, 3 GAS_WARNING: "c_GASW"; 461, 4 GAS_ALARM: "c_GASA";
    461, 5 TIP_TOUCHES: "c_TIPT"; 461, 6 TIP_FAR: "c_TIPF"; 461, 7 TIP_PIERCES: "c_TIPP";
    461, 8 BEAM_ON: "c_LEN";
    462, 0 TORCH_ON: "c_PCUT"; 462, 1 ARC_DROPPED: "c_PRDYA"; 462, 2 NOZZLE_CONTACT: "c_PNCE";
    462, 3 HEIGHT_CONTROL_ON: "c_AHCON"; 462, 4 READY_TO_CUT: "c_PRTOC";
    463, 0 "c_A7S1"; 463, 1 "c_A7S2"; 463, 2 "c_A8S1"; 463, 3 "c_A8S2";
    // Ours
    464, 0 HOMED: "c_REF?" * 8; 464, 8 SPINDLE_AT_SPEED: "c_SAR"; 464, 9 SPINDLE_STILL: "c_SZS";
    464, 10 ALL_HOMED: "c_REF"; 464, 11 TOOL_BY_HAND: "c_HAND";
    // The panel's keys. From 526.4 on they are ours.
    524, 0 KEY_EMERGENCY: "mb_ESP"; 524, 1 KEY_START: "mb_START"; 524, 2 KEY_HOLD: "mb_STOP";
    524, 3 KEY_RESET: "mb_RESET"; 524, 4 KEY_RAPID_OVERRIDE: "mb_ROV0"; 524, 5 "mb_ROV25"; 524, 6 "mb_ROV50";
    524, 7 "mb_ROV100"; 524, 8 KEY_AXIS: "mb_X"; 524, 9 "mb_Y"; 524, 10 "mb_Z"; 524, 11 "mb_A";
    524, 12 "mb_U"; 524, 13 KEY_JOG_PLUS: "mb_JP"; 524, 14 KEY_RAPID: "mb_RAPID";
    524, 15 KEY_JOG_MINUS: "mb_JN";
    525, 0 KEY_SPINDLE_CW: "mb_SCW"; 525, 1 KEY_SPINDLE_STOP: "mb_SSTOP"; 525, 2 KEY_SPINDLE_CCW: "mb_SCCW";
    525, 3 KEY_COOLANT: "mb_COOL"; 525, 4 KEY_UNCLAMP: "mb_TOOL"; 525, 5 KEY_HOME: "mb_HOME";
    525, 6 KEY_FUNCTION: "mb_FN1"; 525, 7 "mb_FN2"; 525, 8 KEY_MODE: "mb_MODE1"; 525, 9 "mb_MODE2";
    525, 10 "mb_MODE4"; 525, 11 "mb_MODE8"; 525, 12 KEY_FEED_OVERRIDE: "mb_FOV1"; 525, 13 "mb_FOV2";
    525, 14 "mb_FOV4"; 525, 15 "mb_FOV8";
    526, 0 KEY_SPINDLE_OVERRIDE: "mb_SOV1"; 526, 1 "mb_SOV2"; 526, 2 "mb_SOV4"; 526, 3 "mb_SOV8";
    526, 4 KEY_STEP: "mb_HOV1"; 526, 5 "mb_HOV10"; 526, 6 "mb_HOV100"; 526, 7 "mb_HOV1000";
    526, 8 KEY_FURTHER_AXIS: "mb_6"; 526, 9 "mb_7"; 526, 10 "mb_8"; 526, 11 KEY_TAILSTOCK: "mb_TAIL";
    526, 12 KEY_RESUME: "mb_RESUME"; 526, 13 KEY_FORWARD: "mb_FWD"; 526, 14 KEY_BACKWARD: "mb_RWD";
    527, 0 KEY_OPTIONAL_STOP: "mb_OPS"; 527, 1 KEY_SINGLE_BLOCK: "mb_SBK"; 527, 2 KEY_MACHINE_LOCK: "mb_MLK";
    527, 3 KEY_BLOCK_DELETE: "mb_BDT"; 527, 4 KEY_DRY_RUN: "mb_DRN"; 527, 5 KEY_SKIP_M: "mb_MSIM";
    527, 6 KEY_HANDWHEEL_RUN: "mb_MPGRUN"; 527, 7 KEY_EDIT_LOCK: "mb_KEY";
    527, 8 KEY_SECOND_LIMITS: "mb_SLIM2"; 527, 9 KEY_HEAD: "mb_HEAD%" * 7;
    // Outputs
    1000, 0 OUTPUTS: "Y%" * 16;
    // PLC to CNC
    1048, 0 JOG_PLUS: "p_JP?" * 8; 1048, 8 JOG_MINUS: "p_JN?" * 8;
    1049, 0 HOME_SWITCH: "p_DEC?" * 8; 1049, 8 HANDWHEEL_AXIS: "p_HX?" * 8;
    1050, 0 SERVO_ON: "p_ON?" * 8; 1050, 8 AXIS_FREE: "p_ITL?" * 8;
    1051, 0 AXIS_AS_SPINDLE: "p_A?S1" * 8; 1051, 8 AXIS_AS_SECOND_SPINDLE: "p_A?S2" * 8;
    1052, 0 BORROW_AXIS: "p_PAX?" * 8; 1052, 8 ABORT_AXIS: "p_RST?" * 8;
    1053, 0 POSITION_AXIS: "p_POS?" * 8; 1053, 8 HOME_AXIS: "p_HOM?" * 8;
    1055, 0 PLUS_LIMIT_CLEAR: "p_?PLIM" * 8; 1055, 8 MINUS_LIMIT_CLEAR: "p_?NLIM" * 8;
    1056, 0 STEP_PLUS: "p_SP?" * 8; 1056, 8 STEP_MINUS: "p_SN?" * 8;
    1057, 0 FEED_OVERRIDE: "p_FOV1"; 1057, 1 "p_FOV2"; 1057, 2 "p_FOV4"; 1057, 3 "p_FOV8";
    1057, 4 RAPID_OVERRIDE: "p_ROV1"; 1057, 5 "p_ROV2"; 1057, 6 "p_ROV3"; 1057, 7 "p_ROV4";
    1057, 8 SPINDLE_OVERRIDE: "p_SOV1"; 1057, 9 "p_SOV2"; 1057, 10 "p_SOV4"; 1057, 12 STEP_SIZE: "p_HOV1";
    1057, 13 "p_HOV10"; 1057, 14 "p_HOV100"; 1057, 15 "p_HOV1000";
    1058, 0 MODE: "p_MODE1"; 1058, 1 "p_MODE2"; 1058, 2 "p_MODE4"; 1058, 3 OPTIONAL_STOP: "p_OPS";
    1058, 4 SINGLE_BLOCK: "p_SBK"; 1058, 5 MACHINE_LOCK: "p_MLK"; 1058, 6 BLOCK_DELETE: "p_BDT";
    1058, 7 DRY_RUN: "p_DRN"; 1058, 8 ALL_FREE: "p_ITL_ALL"; 1058, 9 EDIT_LOCK: "p_KEY";
    1058, 10 RAPID: "p_RAPID"; 1058, 11 RESET: "p_ERST"; 1058, 12 WAIT: "p_HOLD"; 1058, 13 START: "p_STT";
    1058, 14 NO_HOLD: "p_STP"; 1058, 15 NO_EMERGENCY: "p_ESP";
    1059, 0 GEAR_CHOSEN: "p_GRO1"; 1059, 1 "p_GRO2"; 1059, 2 "p_GRO3"; 1059, 3 "p_GRO4";
    1059, 4 SPEED_ARRIVED: "p_SAR"; 1059, 5 ORIENT: "p_SPOS"; 1059, 6 SLOW: "p_SLOW";
    1059, 7 SPINDLE_RUN: "p_SSP"; 1059, 8 SPINDLE_REVERSE: "p_SDIR"; 1059, 9 "p_SKIP";
    1059, 10 RESUME: "p_RESUME"; 1059, 11 FORWARD: "p_FWD"; 1059, 12 BACKWARD: "p_RWD";
    1059, 13 CYCLE_ORIENTED: "p_SPOSC"; 1059, 14 RIGID_TAPPING: "p_RTAP"; 1059, 15 FIN: "p_FIN";
    1060, 0 PLC_ALARMS: "p_ALM%" * 32;
    1062, 0 RAPID_LOCK: "p_RAPIDLOCK"; 1062, 1 HANDWHEEL_RUN: "p_MPGRUN"; 1062, 2 SKIP_M: "p_MSIM";
    1062, 4 SECOND_SPINDLE_RUN: "p_SSP2"; 1062, 5 SECOND_SPINDLE_REVERSE: "p_SDIR2";
    1062, 6 SECOND_SPINDLE_OVERRIDE: "p_S2OV1"; 1062, 7 "p_S2OV2"; 1062, 8 "p_S2OV4";
    1062, 9 SECOND_LIMITS: "p_SLIM2"; 1062, 10 COUNT_PART: "p_PART";
    1062, 14 PEN_IS_UP: "p_PENU"; 1062, 15 PEN_IS_DOWN: "p_PEND";
    1063, 0 SOURCE_READY: "p_RESRDY"; 1063, 1 LASER_TEST: "p_LTEST"; 1063, 2 LASER_SIMULATION: "p_LSIM";
    1063, 3 FLAT_HOPS: "p_LZNM"; 1063, 4 SINGLE_CUT: "p_LSC"; 1063, 5 SINGLE_PART: "p_LSP";
    1063, 6 GO_TO_PART: "p_GON";
    1064, 0 NO_HEIGHT_CONTROL: "p_AHCOFF"; 1064, 1 PLASMA_SIMULATION: "p_PSIM"; 1064, 2 PLASMA_TEST: "p_PTEST";
    1064, 3 FIXED_SURFACE: "p_PSSRF"; 1064, 4 RIP_CUT: "p_PRIPC";
    1064, 5 MARKER_CHOSEN: "p_PMRK"; 1064, 6 POINTER_CHOSEN: "p_PPTR";
    // The panel's lamps
    1092, 1 "ml_START"; 1092, 2 "ml_STOP"; 1092, 3 "ml_RESET"; 1092, 4 "ml_ROV0"; 1092, 5 "ml_ROV25";
    1092, 6 "ml_ROV50"; 1092, 7 "ml_ROV100"; 1092, 8 "ml_X"; 1092, 9 "ml_Y"; 1092, 10 "ml_Z"; 1092, 11 "ml_A";
    1092, 12 "ml_U"; 1092, 13 "ml_JP"; 1092, 14 "ml_RAPID"; 1092, 15 "ml_JN";
    1093, 0 "ml_SCW"; 1093, 1 "ml_SSTOP"; 1093, 2 "ml_SCCW"; 1093, 3 "ml_COOL"; 1093, 4 "ml_TOOL";
    1093, 5 "ml_HOME"; 1093, 6 "ml_FN1"; 1093, 7 "ml_FN2"; 1094, 11 "ml_TAIL";
}

words! {
    444 Double SPINDLE_COUNT: "c_SCNT";
    446 Double HANDWHEEL_COUNT: "c_HCNT";
    450 Word M_CODE: "c_MCODE";
    451 Word S_CODE: "c_SCODE";
    452 Word T_CODE: "c_TCODE";
    453 Word B_CODE: "c_BCODE";
    459 Word SPINDLE_DEMAND: "c_SOUT";
    460 Word SECOND_SPINDLE_DEMAND: "c_SOUT2";
    848 Double "c_TRQ?" * 8;
    864 Double AXIS_POSITION: "c_CUR?" * 8;
    880 Double AXIS_PULSES: "c_FB?" * 8;
    1003 Word ANALOGUE_OUTPUT: "AOUT0";
    1100 Double "p_TLIM?" * 8;
    1116 Double AXIS_SPEED: "p_VEL?" * 8;
    1132 Double AXIS_TARGET: "p_TAR?" * 8;
    // Ours
    465 Word MODE_IN_FORCE: "c_MODE";
    466 Word TOOL_IN_FORCE: "c_TOOL";
    467 Word PRESSURE_DEMAND: "c_GASOUT";
    468 Word POWER_DEMAND: "c_PWROUT";
    469 Word DUTY_DEMAND: "c_DTYOUT";
    470 Word FREQUENCY_DEMAND: "c_FRQOUT";
    1066 Word TOOL_REPORTED: "p_TOOL";
}

/// The first of the four words of lamps.
pub const LAMPS: u16 = 1092;
/// Alarm n is this bit's nth.
pub const ALARM_BITS: Bit = Bit { word: 480, bit: 0 };

/// Where the presets' ladder and the simulated machine have their wires.
pub mod wiring {
    use super::{Bit, INPUTS, OUTPUTS};

    /// Normally closed.
    pub const EMERGENCY: Bit = INPUTS;
    pub const DOOR_CLOSED: Bit = INPUTS.nth(1);
    pub const TOOL_CHANGED: Bit = INPUTS.nth(2);
    /// One for each axis.
    pub const HOME_SWITCHES: Bit = INPUTS.nth(8);
    /// Normally closed: eight on the plus side, then eight on the minus side.
    pub const LIMIT_SWITCHES: u16 = 404;
    pub const TOOL_IN_SPINDLE: u16 = 405;
    /// These three count from 0 to 4095. The first is a laser's height sensor, or a torch's arc voltage.
    pub const ANALOGUE_INPUT: u16 = 403;
    pub const GAS_PRESSURE: u16 = 402;
    pub const LASER_POWER: u16 = 406;
    pub const SOURCE_READY: Bit = INPUTS.nth(3);

    pub const SPINDLE_DRIVE: Bit = OUTPUTS;
    pub const FLOOD: Bit = OUTPUTS.nth(1);
    pub const MIST: Bit = OUTPUTS.nth(2);
    pub const CHANGE_TOOL: Bit = OUTPUTS.nth(3);
    /// One for each of the four.
    pub const GEARS: Bit = OUTPUTS.nth(4);
    pub const SECOND_SPINDLE_DRIVE: Bit = OUTPUTS.nth(10);
    /// A knife table's cylinder, and the switches at its ends.
    pub const PEN_VALVE: Bit = OUTPUTS.nth(12);
    pub const PEN_UP: Bit = INPUTS.nth(3);
    pub const PEN_DOWN: Bit = INPUTS.nth(4);
    /// Of a lathe's automatic door.
    pub const DOOR_OPENS: Bit = OUTPUTS.nth(24);
    pub const DOOR_SHUTS: Bit = OUTPUTS.nth(25);
    /// Oxygen, nitrogen and air, and the regulator's demand.
    pub const GAS_VALVES: Bit = OUTPUTS.nth(12);
    pub const GAS_REGULATOR: u16 = 1006;
    pub const TOOL_WANTED: u16 = 1004;
    pub const SECOND_ANALOGUE_OUTPUT: u16 = 1005;
}
