//! What G codes mean, apart from how a dialect spells them.

use alloc::{format, string::String};
use talas_machine::{Plane, head::Stage};

/// Stands for the work offset that the block's P names.
pub const OFFSET_BY_P: usize = usize::MAX;

/// Each variant is a group: a block holds one code of each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Code {
    Motion(Motion),
    Cycle(Option<Cycle>),
    Plane(Plane),
    Inches(bool),
    Incremental(bool),
    AbsoluteCenters(bool),
    Feed(FeedMode),
    Polar(bool),
    WorkOffset(usize),
    Compensation(Option<Side>),
    Length(Option<Sign>),
    ExactStop(bool),
    RetractToR(bool),
    OneShot(OneShot),
    Head(HeadCode),
    /// G96
    Surface(bool),
    /// The turret across the centre line.
    Across(bool),
    ZoneOff,
    /// An exact stop for this block alone.
    StopHere,
    RotationOff,
    ScalingOff,
    ModalCallOff,
    /// G92.1
    ShiftOff,
    /// An output that is switched at the end of the block's move.
    Signal(bool),
    /// Tunes a real control's look-ahead or smoothing, with P, Q, R or E. No path depends on it.
    Hint,
    /// Cancels something that cannot be on, as in a safety line.
    AlreadyOff,
    /// No code of the dialect. A Pulser3 may still hand it to a subprogram.
    Unknown,
    /// The dialect has this code, but the interpreter does not.
    Unsupported,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Rapid,
    Line,
    Clockwise,
    CounterClockwise,
    Hop,
    Thread(Thread),
    Box(BoxCycle),
}

/// A lathe's cycles of one pass, with their numbers in a Fanuc's first set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxCycle {
    Turn = 90,
    Thread = 92,
    Face = 94,
}

/// A lathe's cycles of many passes, G70 to G76.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Canned {
    Finish,
    Turn,
    Face,
    Repeat,
    FaceGroove,
    Groove,
    Thread,
}

impl Motion {
    pub fn tenths(self) -> u32 {
        match self {
            Self::Rapid => 0,
            Self::Hop => 1,
            Self::Line => 10,
            Self::Clockwise => 20,
            Self::CounterClockwise => 30,
            Self::Thread(thread) => thread.tenths(),
            Self::Box(cycle) => cycle as u32 * 10,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thread {
    pub varying: bool,
    /// A rotary axis is the spindle.
    pub by_axis: bool,
}

impl Thread {
    pub fn code(tenths: u32) -> Code {
        Code::Motion(Motion::Thread(Self { varying: tenths >= 340, by_axis: tenths % 10 == 1 }))
    }

    pub fn tenths(self) -> u32 {
        330 + 10 * u32::from(self.varying) + u32::from(self.by_axis)
    }
}

/// With their G numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FeedMode {
    InverseTime = 93,
    PerMinute = 94,
    PerRevolution = 95,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

/// Codes that take the block's axis words for themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OneShot {
    Dwell,
    SetData,
    Home,
    Reference,
    Probe { must_touch: bool },
    Scale,
    Mirror,
    MirrorOff,
    LocalShift,
    MachineMove,
    Macro,
    ModalCall,
    Rotate,
    SetPosition,
    Canned(Canned),
    CheckHome,
    LeaveHome,
    Zone,
    Head(HeadTest),
}

/// G70 to G71 of a laser or a torch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadCode {
    Pierce,
    Stage(Stage),
    Off,
}

/// G72 to G72.3
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadTest {
    Calibrate,
    Shot,
    GasOn,
    GasOff,
}

/// The hole cycles, with their G numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycle {
    ChipBreak = 73,
    LeftTap = 74,
    FineBore = 76,
    Drill = 81,
    Counterbore = 82,
    Peck = 83,
    Tap = 84,
    Ream = 85,
    Bore = 86,
    BackBore = 87,
    ManualBore = 88,
    ReamAndDwell = 89,
}

/// The codes that every milling dialect shares. G numbers count in tenths: 591 is G59.1.
pub fn common(tenths: u32) -> Option<Code> {
    Some(match tenths {
        0 => Code::Motion(Motion::Rapid),
        10 => Code::Motion(Motion::Line),
        20 => Code::Motion(Motion::Clockwise),
        30 => Code::Motion(Motion::CounterClockwise),
        40 => Code::OneShot(OneShot::Dwell),
        170 => Code::Plane(Plane::Xy),
        180 => Code::Plane(Plane::Zx),
        190 => Code::Plane(Plane::Yz),
        200 => Code::Inches(true),
        210 => Code::Inches(false),
        280 => Code::OneShot(OneShot::Home),
        300 => Code::OneShot(OneShot::Reference),
        400 => Code::Compensation(None),
        410 => Code::Compensation(Some(Side::Left)),
        420 => Code::Compensation(Some(Side::Right)),
        430 => Code::Length(Some(Sign::Plus)),
        440 => Code::Length(Some(Sign::Minus)),
        490 => Code::Length(None),
        520 => Code::OneShot(OneShot::LocalShift),
        530 => Code::OneShot(OneShot::MachineMove),
        540 | 550 | 560 | 570 | 580 | 590 => Code::WorkOffset(tenths as usize / 10 - 54),
        591..=594 => Code::WorkOffset(tenths as usize - 585),
        610 => Code::ExactStop(true),
        640 => Code::ExactStop(false),
        730 => Code::Cycle(Some(Cycle::ChipBreak)),
        740 => Code::Cycle(Some(Cycle::LeftTap)),
        760 => Code::Cycle(Some(Cycle::FineBore)),
        800 => Code::Cycle(None),
        810 => Code::Cycle(Some(Cycle::Drill)),
        820 => Code::Cycle(Some(Cycle::Counterbore)),
        830 => Code::Cycle(Some(Cycle::Peck)),
        840 => Code::Cycle(Some(Cycle::Tap)),
        850 => Code::Cycle(Some(Cycle::Ream)),
        860 => Code::Cycle(Some(Cycle::Bore)),
        870 => Code::Cycle(Some(Cycle::BackBore)),
        880 => Code::Cycle(Some(Cycle::ManualBore)),
        890 => Code::Cycle(Some(Cycle::ReamAndDwell)),
        900 => Code::Incremental(false),
        910 => Code::Incremental(true),
        920 => Code::OneShot(OneShot::SetPosition),
        940 => Code::Feed(FeedMode::PerMinute),
        950 => Code::Feed(FeedMode::PerRevolution),
        980 => Code::RetractToR(false),
        990 => Code::RetractToR(true),
        100 => Code::OneShot(OneShot::SetData),
        150 => Code::Polar(false),
        160 => Code::Polar(true),
        310 => Code::OneShot(OneShot::Probe { must_touch: false }),
        330 | 340 => Thread::code(tenths),
        434 => Code::Unsupported,
        650 => Code::OneShot(OneShot::Macro),
        660 => Code::OneShot(OneShot::ModalCall),
        670 => Code::ModalCallOff,
        680 => Code::OneShot(OneShot::Rotate),
        690 => Code::RotationOff,
        _ => return None,
    })
}

/// The number of a code's group, which is the same in both dialects. 0 holds for one block.
pub fn group(code: Code) -> u32 {
    match code {
        Code::Motion(_) => 1,
        Code::Plane(_) => 2,
        Code::Incremental(_) => 3,
        Code::Feed(_) => 5,
        Code::Inches(_) => 6,
        Code::Compensation(_) => 7,
        Code::Length(_) => 8,
        Code::Cycle(_) => 9,
        Code::RetractToR(_) => 10,
        Code::OneShot(OneShot::ModalCall) | Code::ModalCallOff => 12,
        Code::WorkOffset(_) => 14,
        Code::ExactStop(_) => 15,
        Code::Polar(_) => 17,
        Code::Surface(_) => 13,
        Code::OneShot(OneShot::Zone) | Code::ZoneOff => 4,
        _ => 0,
    }
}

pub fn spell(tenths: u32) -> String {
    match tenths % 10 {
        0 => format!("G{:02}", tenths / 10),
        part => format!("G{:02}.{part}", tenths / 10),
    }
}
