//! Every cause of an alarm or warning, with its number and the values that its message shows.
//!
//! Numbers below 304 are the Pulser3's (installation manual, chapter 10); ours start at 400,
//! and a Fanuc program's own at 3000.

use crate::Value;
use crate::alarm::{FromValue, Values};
use alloc::{string::String, vec, vec::Vec};

macro_rules! causes {
    ($($(#[$doc:meta])* $name:ident $({ $($field:ident: $kind:ty),* })? = $number:expr;)*) => {
        #[derive(Clone, PartialEq)]
        pub enum Cause {
            $($(#[$doc])* $name $({ $($field: $kind),* })?,)*
        }

        impl Cause {
            /// The name of every cause with the names of its values, to check translations against.
            pub const ALL: &[(&str, &[&str])] = &[$((stringify!($name), &[$($(stringify!($field)),*)?]),)*];

            /// Each makes its cause from its values, in the order of [`Self::ALL`].
            #[allow(unused_variables, reason = "some have no values")]
            pub(crate) const MAKERS: &[fn(&mut Values) -> Self] =
                &[$(|values| Self::$name $({ $($field: FromValue::next(values)),* })?,)*];

            /// One of each, with empty values: an alarm that counts by axis has its first number.
            pub fn samples() -> Vec<Self> {
                Self::MAKERS.iter().map(|make| make(&mut Values::default())).collect()
            }

            /// The key of its message.
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$name { .. } => stringify!($name),)*
                }
            }

            pub fn number(&self) -> u16 {
                #[allow(unused_variables, reason = "only the numbers that count by axis use a value")]
                match self {
                    $(Self::$name $({ $($field),* })? => $number,)*
                }
            }

            pub fn values(&self) -> Vec<(&'static str, Value)> {
                match self {
                    $(Self::$name $({ $($field),* })? => {
                        vec![$($((stringify!($field), Value::from($field.clone()))),*)?]
                    })*
                }
            }
        }
    };
}

/// A derived one would add 40 KB to the page.
impl core::fmt::Debug for Cause {
    fn fmt(&self, f: &mut core::fmt::Formatter) -> core::fmt::Result {
        let mut own = f.debug_struct(self.name());
        self.values().iter().for_each(|(name, value)| _ = own.field(name, value));
        own.finish()
    }
}

causes! {
    // Settings
    UnknownParameter { name: String } = 400;
    ParameterRange { name: String, value: i32, min: i32, max: i32 } = 401;
    AxisLayout { name: String, value: i32 } = 402;
    OptionValue { name: String, values: String } = 403;
    SettingNotWhole { name: String } = 404;
    SettingNotANumber { name: String } = 404;
    NotRetained { name: String } = 405;
    PinTerminal { name: String, terminals: String } = 406;
    PinClash { terminal: String, first: String, second: String } = 407;
    PinMissing { name: String } = 408;
    PortPins = 409;
    OffsetRange { max: u16 } = 29;

    // Files
    FileTooLarge { megabytes: u32 } = 410;
    NotText = 411;
    LongRemark { limit: u16 } = 597;
    TrainerFileName { limit: u16 } = 598;
    NotInTrainerFile { what: String } = 599;

    // Preview and stock
    PathTooLong { points: u32 } = 412;
    StockSize { min: f64, max: f64 } = 413;
    CellSize { cell: f64, finest: f64 } = 414;
    CutterRadius { tool: u16, radius: f64, min: f64, max: f64 } = 415;
    CutterShape { tool: u16 } = 416;
    ProbingTooLong = 417;
    ProbingTurnedBar = 418;

    // Shapes, measuring and re-clamping, from 640
    NotStl = 640;
    StlCutShort { triangle: u32 } = 640;
    StlLine { line: u32 } = 640;
    StlTooLarge { megabytes: u32, triangles: u32 } = 641;
    StlTooFine { triangles: u32, most: u32 } = 641;
    StlOpen { edges: u32, x: f64, y: f64, z: f64 } = 642;
    StlSize { min: f64, max: f64 } = 643;
    ShapeDamaged = 644;
    NotRound = 645;
    TargetKind = 646;
    ToleranceTooFine { tolerance: f64, finest: f64 } = 647;
    NoPart = 648;
    NoSuchStop { stop: u16, stops: u32 } = 649;
    ProbeUnaware = 650;

    // Crashes, from 600. `part` is "tool" or "holder".
    RapidIntoStock { tool: u16 } = 600;
    SpindleStopped { tool: u16 } = 601;
    SpindleWithoutSpeed { tool: u16 } = 601;
    SpindleNeverStarted = 601;
    SpindleReversed { tool: u16, code: String } = 602;
    ShankInStock { tool: u16, flutes: f64 } = 603;
    HolderInStock { tool: u16 } = 604;
    BoringBarInStock { tool: u16, diameter: f64 } = 605;
    BladeTooDeep { tool: u16, reach: f64 } = 606;
    HitsVice { tool: u16, part: String } = 610;
    HitsClamp { tool: u16, part: String } = 611;
    HitsTable { tool: u16, part: String } = 612;
    HitsChuck { tool: u16, part: String } = 613;
    HitsTailstock { tool: u16, part: String } = 614;
    DrivenIntoStock = 620;

    // Links, exercises and marking, from 680
    ParcelDamaged = 680;
    ParcelNewer = 681;
    ParcelTooLarge { kilobytes: u32 } = 682;
    NotAnExercise = 683;
    NotAHandIn = 684;
    OtherExercise { title: String } = 685;
    PartGouged { depth: f64, unit: String, at: String } = 690;
    PartUnfinished { depth: f64, unit: String, at: String } = 691;
    PartThreadWrong { at: String } = 692;
    PartUncut = 693;
    CodeNotAllowed { code: String } = 694;
    ToolNotGiven { number: u16 } = 695;
    NoToolCalled = 695;
    OverTime { taken: String, limit: String } = 696;
    NeverEnds = 697;
    TooLongToMark = 698;
    SetupInDoubt = 700;
    StockNotStated = 701;
    TaskUnsound = 702;
    NoSuchCode { code: String } = 703;

    // The bridge
    Underrun = 420;
    HostSilent = 421;
    BridgeRefused = 422;
    ThreadTooLong = 423;
    TooManyMotors { most: u16 } = 424;
    StepRate { axis: char, kilohertz: f64, most: f64 } = 425;
    NoEncoder = 426;
    SpindleAstray = 427;
    ProbeTouching = 428;
    TouchUnknown = 429;
    ProbingNotHere = 418;
    BridgeLate = 419;

    // Operating
    ParameterChanged = 114;
    DriveFault { index: u16, axis: char } = 190 + index;
    PlusLimitSwitch { index: u16, axis: char } = 200 + index;
    MinusLimitSwitch { index: u16, axis: char } = 210 + index;
    GantrySkew { index: u16, axis: char, limit: f64 } = 220 + index;
    AtPlusSoftLimit { index: u16, axis: char } = 230 + index;
    AtMinusSoftLimit { index: u16, axis: char } = 240 + index;
    ToolWorn { metres: f64 } = 252;
    PlcAlarm { index: u16 } = 256 + index;
    EmergencyStop = 500;
    NotHomed { axis: char } = 501;
    ToolNotChanged = 502;
    AxisTaken { axis: char } = 503;
    PartsDone { count: u32 } = 504;
    BadLadder { line: u32 } = 505;
    LineNotReached { line: u32 } = 506;
    RestartLost = 507;
    ApproachTooLong { moves: u32 } = 508;
    LadderStalls = 509;
    SpindleTooSlow { rpm: u32, top: u32 } = 510;

    // The simulated sheet, from 865
    PieceHasDropped = 865;
    OffTheSheet = 866;
    NotForSheet = 867;

    // Heads at work, from 830
    NotAtPart { number: u32 } = 830;
    NoSuchContourNumber { number: u32, count: u32 } = 831;

    // A laser's or a torch's faults, from 850
    SourceNotReady = 850;
    GasLow = 851;
    TipTouch = 852;
    SheetNotFound = 853;
    SheetLost = 854;
    HeadAtLimit { axis: char } = 855;
    HeightUnsteady = 856;
    BadSensorCurve = 857;
    NoArcFormed = 858;
    ArcLost = 859;
    HeadNotLit = 860;
    NoHeadAxis { name: String } = 861;

    // Programs. The interpreter raises all from here on, and has a test for each.
    AboveSoftLimit { index: u16, axis: char, value: f64, limit: f64 } = 230 + index;
    BelowSoftLimit { index: u16, axis: char, value: f64, limit: f64 } = 240 + index;
    NegativeValue { letter: char } = 22;
    RadiusNumberRange { max: u16 } = 23;
    UnknownGCode { code: String } = 24;
    LengthNumberRange { max: u16 } = 25;
    MCodeRange = 27;
    ReferenceNumber = 28;
    ToolRange { max: u16 } = 29;
    RepeatRange { letter: char } = 32;
    BadCharacter { character: String } = 33;
    UnknownText { text: String } = 33;
    MissingValue { letter: char } = 33;
    StrayNumber = 33;
    SecondPoint = 33;
    LetterO = 33;
    DecimalComma = 33;
    NotWhole { letter: char } = 33;
    NumberRange { letter: char } = 33;
    UnclosedComment = 33;
    LongBlock = 33;
    SpaceInWord = 33;
    LongNumber = 33;
    PointInWholeNumber { letter: char } = 33;
    MissingP { code: String } = 41;
    MissingQ { code: String } = 42;
    MissingR { code: String } = 43;
    MissingBottom { index: u16, axis: char, code: String } = 44 + index;
    ArcCenterMissing = 47;
    ArcCenterAndRadius = 48;
    ArcEndsEqual = 56;
    ArcRadiusTooSmall { radius: f64, needed: f64 } = 57;
    ArcRadiusZero = 58;
    ArcRadiiDiffer { start: f64, end: f64 } = 59;
    RBelowBottom { r: f64, bottom: f64 } = 61;
    PlaneInCompensation = 65;
    CompensationOn { code: String } = 72;
    NestingTooDeep { levels: u16 } = 85;
    ProgramNumberRange { max: u32 } = 86;
    ProgramOpen { name: String } = 87;
    ProgramNotFound { name: String } = 88;
    NoProgramEnd = 99;
    NoReturn = 99;
    NoFinalLineEnd = 99;
    Unsupported { what: String } = 430;
    RepeatedWord { letter: char } = 433;
    CodesClash { first: String, second: String } = 434;
    CodeOverridden { first: String, second: String } = 435;
    UnusedWord { letter: char } = 436;
    IgnoredWord { letter: char } = 437;
    WordsAfterSemicolon = 438;
    NoSuchAxis { letter: char } = 439;
    NoAxisWord { code: String } = 440;
    NoFeed = 441;
    PowerUpFeed { feed: f64 } = 442;
    FeedTooHigh { feed: f64, limit: f64 } = 443;
    FeedNeedsSpindle = 444;
    TapNeedsSpindle { code: String, start: String } = 445;
    ShiftAlongHole = 446;
    ToleranceRange { max: f64 } = 447;
    LongDwell { seconds: f64 } = 448;
    ArcEndsClose { degrees: f64 } = 449;
    UnknownMCode { code: u16 } = 450;
    UnknownTool { number: u16 } = 451;
    NoToolSelected = 452;
    UnknownRadius { number: u16 } = 453;
    NoRadiusNumber = 454;
    CompensationOnArc = 455;
    CompensationChanged = 456;
    NextMoveTooFar { blocks: u32 } = 457;
    GougeInArc { arc: f64, radius: f64 } = 458;
    GougeAtCorner { radius: f64 } = 459;
    GougeAtNeck { line: u32, diameter: f64 } = 460;
    GougeAtStart = 461;
    OnePassOnly = 462;
    NoMotion { blocks: u32 } = 463;
    TooManyRepeats { limit: u32 } = 464;
    ShortDwell { milliseconds: f64 } = 465;

    // Macros, tables, transformations, threads and probing
    NoSuchVariable { name: String } = 30;
    PitchVanishes = 22;
    EntryRange { min: u32, max: u32 } = 28;
    DataKind { kinds: String } = 32;
    Expected { text: String } = 33;
    MissingOperand = 33;
    MissingComparison = 33;
    UnknownFunction { text: String } = 33;
    StatementNotAlone = 33;
    OneOperation = 33;
    PointInMacro = 33;
    NoRotaryWord { code: String } = 34;
    PolarArcCenter = 49;
    MissingPitch = 51;
    UnknownOperation { number: f64 } = 75;
    MissingOperation = 76;
    ModalCallOn = 77;
    NotAVariable = 78;
    DivisionByZero = 79;
    LabelNotFound { number: u32 } = 88;
    UnitsChanged { code: String } = 100;
    MacroAlarm { index: u16 } = 288 + index;
    ProgramAlarm { number: u16, message: String } = 3000 + number;
    ReadOnlyVariable { name: String } = 431;
    UnsetName { name: String } = 432;
    OutOfDomain { function: String, value: f64 } = 466;
    TooLarge = 467;
    TooManyBrackets { limit: u16 } = 468;
    LoopWithoutEnd { number: u32 } = 469;
    EndWithoutLoop { number: u32 } = 469;
    NotSimulated { name: String } = 470;
    Overflow { value: i32 } = 471;
    Distorted { code: String } = 472;
    TransformOn { code: String } = 473;
    ProbeMissed = 474;
    LooksLikeInches = 475;
    L20InDoubt = 476;
    TurnFromPitch { letter: char, degrees: f64 } = 477;
    LengthDiffers { number: u16, entered: f64, real: f64 } = 478;
    NoLengthNumber { number: u16 } = 479;
    ScaleInDoubt { factor: f64 } = 480;

    // Turning
    NoSurfaceSpeed = 34;
    ProgramName { name: String } = 33;
    /// It has the numbers of the soft limits: `index` is the axis, and ten more for a move in minus.
    ForbiddenZone { index: u16, axis: char } = 230 + index;
    PitchTooFast { pitch: f64, rpm: u32, most: u32 } = 443;
    UnknownInsert { number: u16 } = 451;
    UnknownNose { number: u16 } = 453;
    UnknownTip { number: u16 } = 520;
    NoPoint { letter: char } = 521;
    OffTheLathePlane = 522;
    OffsetByH = 523;
    NoSpeedLimit { rpm: u32 } = 524;
    ThreadUnderG96 = 525;
    TapUnderG96 = 525;
    NotAtHome { letter: char, home: f64 } = 526;
    NoWayBack = 527;
    ZoneCorners { high: char, low: char } = 528;
    CornerOnTaper { letter: char } = 529;
    CornerNeedsMove = 529;
    CornerSign { letter: char } = 529;
    CornerTooLarge { needed: f64, room: f64 } = 529;
    CycleWordMissing { code: String, letter: char } = 530;
    NoDepthOfCut { code: String } = 530;
    CycleTooLong { moves: u32 } = 531;
    TaperTooSteep { most: f64 } = 532;
    ThreadTooShort { length: f64, pull_out: f64 } = 533;
    AllowanceOverHeight { allowance: f64, height: f64 } = 533;
    NoProfileBlock { letter: char, number: u32 } = 534;
    ProfileOrder { first: u32, last: u32 } = 534;
    CodeInProfile { code: String } = 535;
    ProfileEntry = 535;
    ProfileEmpty = 535;
    ProfileTooLong { moves: u32 } = 535;
    ProfileTurnsBack { axis: char } = 536;
    ProfileHasPocket { axis: char } = 536;
    AllowanceInPart { letter: char } = 537;
    CodeOfSetB { code: String } = 24;
    ReadAsMicrons { letter: char, value: f64 } = 521;
    PullOutPastStart { past: f64 } = 538;

    // The Compact 5, from 580
    NoCompact5Code { code: String } = 580;
    LaterCompact5Code { code: String } = 581;
    RowWithoutCode = 582;
    OneCodeARow = 582;
    StepsOnly { letter: char } = 583;
    FieldRange { letter: char, min: i32, max: i32 } = 584;
    FieldMissing { code: String, letter: char } = 585;
    FieldUnused { code: String, letter: char } = 585;
    TrainerRadius { radius: f64 } = 586;
    NotAQuarter = 587;
    CentreFitsNoArc = 587;
    NoEndBlock = 588;
    NoEndRemark = 589;
    BlockOutOfTurn { written: i32, place: u32 } = 590;
    TooManyBlocks { limit: u16 } = 591;
    RadiusModeLate = 592;
    BadRecord = 593;
    OutOfColumn = 594;
    NoSuchRow { number: i32 } = 595;
    ReturnWithoutCall = 596;
    JumpsForEver = 462;

    // Programs for sheet, from 835
    TechnologyRange { name: String, value: i32, min: i32, max: i32 } = 835;
    NoCuttingSpeed { name: String } = 836;
    HeadIsOn { code: String } = 837;
    HeadIsOff { code: String } = 838;
    NotForHead { code: String } = 839;
    RapidWithArc = 840;
    HeightIsHeads { axis: char } = 841;

    NoPowerStated = 842;

    // Knife and drill group, from 870
    KnifeAcrossArc = 870;
    KnifeWordIgnored { letter: char } = 871;
    DrillElsewhere { number: u16 } = 872;

    // Klartext: text and flow, from 720
    NotKlartext { text: String } = 720;
    WordMissing { word: String } = 721;
    ValueMissing { word: String } = 721;
    WordTwice { word: String } = 722;
    BlockTooLong { limit: u32 } = 722;
    ValueRange { name: String, value: f64, min: f64, max: f64 } = 723;
    ValueChoice { name: String, value: f64, values: String } = 723;
    ValueNotWhole { name: String, value: f64 } = 723;
    ValueZero { name: String } = 723;
    NoBeginPgm = 724;
    NoEndPgm = 724;
    Misspelt { written: String, right: String } = 725;
    NoSuchLabel { name: String } = 726;
    LabelTwice { name: String, line: u32 } = 726;
    CallsItself { name: String } = 727;
    NoSuchFile { name: String } = 728;
    RepeatAhead { name: String } = 729;
    NoLabelEnd = 729;
    OwnError { number: f64 } = 730;

    // Klartext: paths, tools and tables
    NoPole = 731;
    CircleOff { start: f64, end: f64 } = 732;
    CircleNoRadius = 732;
    CircleNoChord = 732;
    NoTangent { what: String } = 733;
    CornerAlone { what: String } = 734;
    CornerNoFit { what: String, size: f64 } = 734;
    SideOnArc = 735;
    SideChanged = 735;
    SideStillOn { what: String } = 735;
    NoContour { what: String } = 736;
    LeadInCircle { what: String } = 736;
    NoUsableFeed { name: String } = 737;
    SideWithoutRadius { number: u16 } = 738;
    ToolDiffers { number: u16, letter: char, defined: f64, real: f64 } = 738;
    NoSuchToolName { name: String } = 738;
    ToolNumberAssumed { name: String, number: u16 } = 738;
    BlankForm = 739;
    TableUnreadable { name: String, line: u32 } = 740;
    NoSuchTableRow { name: String, row: u32 } = 741;
    NoDatumTable = 742;
    DatumTablesBarred = 743;
    TableAsProgram { name: String } = 810;
    TableRowTwice { name: String, row: u32 } = 811;
    NotANumber { name: String, text: String } = 812;
    CellTooLong { name: String, limit: u32 } = 812;
    ToolLocked { number: u16 } = 813;

    // Klartext: cycles, from 750
    NoCycleDefined = 750;
    UnknownCycle { what: String } = 751;
    ParameterMissing { name: String, cycle: u16 } = 752;
    ParameterAssumed { name: String, cycle: u16, value: f64 } = 752;
    ParameterIgnored { name: String, cycle: u16 } = 753;
    NoGlobalValue { name: String } = 754;
    CycleLineAlone { cycle: u16 } = 755;
    PositiveDepth { name: String, value: f64 } = 756;
    ToolTooLarge { name: String, diameter: f64, most: f64 } = 757;
    ToolTooSmall { name: String, diameter: f64, least: f64 } = 757;
    ToolWithoutRadius { tool: u16, cycle: u16 } = 758;
    NoRampAngle { name: String, tool: u16 } = 759;
    ValuesClash { name: String, other: String } = 760;
    CycleNeedsSpindle { cycle: u16 } = 761;
    CycleTooFine { cycle: u16, moves: u32 } = 762;
    NoPattern = 763;

    // Klartext: contour cycles, from 770
    NoContourChosen { cycle: u16 } = 770;
    NoContourData { cycle: u16 } = 770;
    OneContourOnly { cycle: u16 } = 770;
    ContourWithoutSide = 771;
    ContourEmpty = 772;
    ContourStart = 772;
    ContourInPieces = 772;
    ContourCrosses = 773;
    NotInContour = 774;
    TooManyContours { limit: u32 } = 775;
    TooManyElements { limit: u32 } = 775;
    ContourNeverEnds { blocks: u32 } = 775;
    ContourTooFar { limit: f64 } = 775;
    ContourTooIntricate { cycle: u16 } = 776;
    NoPocket { cycle: u16 } = 777;
    ToolFitsNowhere { name: String, diameter: f64 } = 778;
    PocketLeftOut { diameter: f64 } = 778;
    PilotLeftOut { diameter: f64 } = 778;
    FinisherTooLarge { diameter: f64, most: f64 } = 779;
    LeadCutsContour { name: String } = 780;
    NoSuchContour { name: String } = 781;
    NoContourFormula { name: String } = 781;

    // Klartext: holes and free contours, from 790
    NoPointAngle { name: String, tool: u16 } = 790;
    FreeContourOpen = 791;
    FreeContourClash = 792;
    FreeContourChoice { count: u32 } = 793;
    FreeContourTooHard { elements: u32 } = 794;
    NoSuchElement { word: String, number: f64 } = 795;
}
