//! Every alarm and warning, with its number. `^` marks the line and column that it must point at.

use crate::attachments;
use crate::bench::{Bench, fanuc, pulser3};
use crate::turning::alarms as turning;
use talas_machine::{Alarm, Cause};

pub type Case = (&'static str, u16, &'static str);

const ALARMS: &[Case] = &[
    ("NegativeValue", 22, "G1 X1 ^F-5"),
    ("NegativeValue", 22, "^S-5"),
    ("NegativeValue", 22, "^N-5"),
    ("NegativeValue", 22, "G4 ^X-1"),
    ("NegativeValue", 22, "G43 ^H-1"),
    ("RadiusNumberRange", 23, "G41 ^D10000"),
    ("UnknownGCode", 24, "X1\n(çığ) ^G47"),
    ("UnknownGCode", 24, "^G1.05"),
    ("UnknownGCode", 24, "^G-1"),
    ("LengthNumberRange", 25, "G43 ^H10000"),
    ("MCodeRange", 27, "^M10000"),
    ("ReferenceNumber", 28, "G30 ^P1 Z0"),
    ("ToolRange", 29, "M6 ^T10000"),
    ("RepeatRange", 32, "M98 P1 ^L0"),
    ("RepeatRange", 32, "G81 Z-1 R1 F9 ^K10000000"),
    ("BadCharacter", 33, "X1 ^$"),
    ("UnknownText", 33, "X1 ^rough"),
    ("MissingValue", 33, "G0 ^X Y1"),
    ("SecondPoint", 33, "X1.2^.3"),
    ("StrayNumber", 33, "X1.2 ^3"),
    ("LetterO", 33, "X1^O0"),
    ("DecimalComma", 33, "X1^,5"),
    ("NotWhole", 33, "^T1.5"),
    ("NumberRange", 33, "^X123456789"),
    ("NumberRange", 33, "^S100000"),
    ("NumberRange", 33, "G4 ^X100001"),
    ("MissingP", 41, "N1 ^M98"),
    ("MissingQ", 42, "^G83 Z-1 R1 F9"),
    ("MissingQ", 42, "G73 Z-1 R1 ^Q0 F9"),
    ("MissingQ", 42, "^G76 Z-1 R1 P1000 F9"),
    ("MissingR", 43, "N1 ^G81 Z-1 F9"),
    ("MissingBottom", 44, "G19 ^G81 Y1 R1 F9"),
    ("MissingBottom", 45, "G18 ^G81 X1 R1 F9"),
    ("MissingBottom", 46, "G17 ^G81 X1 R1 F9"),
    ("ArcCenterMissing", 47, "N1 ^G2 X1 F9"),
    ("ArcCenterAndRadius", 48, "G2 X2 I1 ^R1 F9"),
    ("ArcEndsEqual", 56, "G2 X0 ^R1 F9"),
    ("ArcRadiusTooSmall", 57, "G2 X10 ^R4.9 F9"),
    ("ArcRadiusZero", 58, "G2 X1 ^R0 F9"),
    ("ArcRadiusZero", 58, "G2 ^I0 J0 F9"),
    ("ArcRadiiDiffer", 59, "G2 X10 ^I4 F9"),
    ("RBelowBottom", 61, "G81 Z5 ^R1 F9"),
    ("PlaneInCompensation", 65, "G41 D1\nN2 ^G18"),
    ("CompensationOn", 72, "G41 D1\nN2 ^G81 Z-1 R1 F9"),
    ("CompensationOn", 72, "G41 D1\nN2 ^G92 X0"),
    ("ProgramNotFound", 88, "M98 ^P5"),
    ("AboveSoftLimit", 230, "X1\n^X200001"),
    ("BelowSoftLimit", 242, "^Z-200001"),
    ("Unsupported", 430, "G17 ^G43.4"),
    ("Unsupported", 430, "G1 X1 ^,R2"),
    ("RepeatedWord", 433, "X1 ^X2"),
    ("CodesClash", 434, "M3 ^M4"),
    ("CodesClash", 434, "G28 ^G53 Z0"),
    ("UnusedWord", 436, "G1 X1 ^R5 F9"),
    ("UnusedWord", 436, "G4 X1 ^Y1"),
    ("NoSuchAxis", 439, "X1 ^A90"),
    ("NoAxisWord", 440, "N1 ^G92"),
    ("NoFeed", 441, "G1 X1 ^F0"),
    ("FeedTooHigh", 443, "G1 X1 ^F30001"),
    ("FeedNeedsSpindle", 444, "S100 G95 G1 X1 ^F.1"),
    ("TapNeedsSpindle", 445, "S0 M3 ^G84 Z-1 R1 F9"),
    ("ShiftAlongHole", 446, "G19 G76 X-5 R1 ^Q1 P1000 F9"),
    ("ToleranceRange", 447, "G64 ^P11"),
    ("CompensationOnArc", 455, "G41 D1\n^G2 X20 R10 F9"),
    ("CompensationOnArc", 455, "G41 D1 X20\nX40\nG40\n^G2 X60 R10 F9"),
    ("CompensationChanged", 456, "G41 D1 X20\nX40\n^G42 X60"),
    ("CompensationChanged", 456, "G41 D1 X20\nX40\n^D2 X60"),
    ("GougeInArc", 458, "G41 D1 G1 X20 F9\nX40\n^G3 Y8 R4"),
    ("GougeAtCorner", 459, "G41 D1 G1 X20 F9\nX40\n^Y2\nG40"),
    ("GougeAtStart", 461, "G41 D1 G1 X20 F9\nX60\nY40\nX20\n^Y0\nG40"),
    ("TooManyRepeats", 464, "X1\n^G83 Z-100 R1 Q.0001 F9"),
    ("PitchVanishes", 22, "M3 S9\nG34 Z-90 F2 ^K-1"),
    ("EntryRange", 28, "G10 L2 ^P11 X1"),
    ("NoSuchVariable", 30, "X^#20001"),
    ("DataKind", 32, "G10 ^L7 P1"),
    ("DataKind", 32, "^G10 P1"),
    ("MissingOperand", 33, "#1=^"),
    ("DecimalComma", 33, "#1=2^,5"),
    ("UnknownFunction", 33, "#1=^COT[1]"),
    ("StatementNotAlone", 33, "X1 ^#1=2"),
    ("StatementNotAlone", 33, "#1=2 ^X1"),
    ("Expected", 33, "#1 ^2"),
    ("Expected", 33, "#1=ABS[2^"),
    ("MissingP", 41, "^G10 L2 X1"),
    ("MissingP", 41, "^G66"),
    ("MissingR", 43, "^G68"),
    ("MissingR", 43, "^G10 L1 P1"),
    ("PolarArcCenter", 49, "G16 G2 X1 ^I1 F9"),
    ("MissingPitch", 51, "M3 S9 F5\n^G33 Z0"),
    ("CompensationOn", 72, "G41 D1\nN2 ^G31 X1 F9"),
    ("CompensationOn", 72, "G41 D1\nN2 ^G33 X1 F9"),
    ("ModalCallOn", 77, "G66 P1\n^G66 P2"),
    ("LabelNotFound", 88, "N1 ^GOTO 5"),
    ("UnusedWord", 436, "G10 L2 P1 ^R5"),
    ("FeedTooHigh", 443, "M3 S5000\nG33 Z0 ^F5"),
    ("FeedNeedsSpindle", 444, "G33 Z0 ^F1"),
    ("Distorted", 472, "G68 R30\nG18\n^G2 X2 I1 F9"),
    ("Distorted", 472, "G68 R30\nG18\n^G81 Y-1 R1 F9"),
    ("TransformOn", 473, "G68 R30\n^G92 X0"),
];

const PULSER3_ALARMS: &[Case] = &[
    ("RadiusNumberRange", 23, "G41 ^D101"),
    ("UnknownGCode", 24, "^G90.1"),
    ("LengthNumberRange", 25, "G43 ^H101"),
    ("ReferenceNumber", 28, "^G30 Z0"),
    ("MissingP", 41, "^G82 Z-1 R1 F9"),
    ("CompensationOn", 72, "G41 D1\nG91 ^G28 Z0"),
    ("CompensationOn", 72, "G41 D1\n^G94"),
    ("ProgramNumberRange", 86, "M98 ^P10000"),
    ("Unsupported", 430, "^G70"),
    ("TapNeedsSpindle", 445, "M3 S100\n^G74 Z-1 R1 F9"),
    ("UnknownGCode", 24, "^G100"),
    ("EntryRange", 28, "G10 L1 ^P401 R1"),
    ("EntryRange", 28, "G10 L3 ^P10"),
    ("NoSuchVariable", 30, "#1=^#200"),
    ("NoSuchVariable", 30, "#2=-1\n#1=^#10002"),
    ("NoSuchVariable", 30, "^#198=BMOV[0,3]"),
    ("OneOperation", 33, "#1=1+2^*3"),
    ("PointInMacro", 33, "#1=^1.5"),
    ("PointInMacro", 33, "G65 L1 P#1 ^Q10."),
    ("MissingComparison", 33, "IF #1 ^= 2 THEN GOTO 1"),
    ("StatementNotAlone", 33, "G65 L1 P#1 Q1 ^X5"),
    ("NoRotaryWord", 34, "S9\n^G33.1 Z0 F1"),
    ("MissingP", 41, "^G65 L1 Q1"),
    ("MissingQ", 42, "^G65 L1 P#1"),
    ("MissingR", 43, "^G65 L2 P#1 Q1"),
    ("CompensationOn", 72, "G41 D1\n^G16"),
    ("UnknownOperation", 75, "G65 ^L7 P#1 Q1"),
    ("MissingOperation", 76, "^G65 P#1 Q1"),
    ("NotAVariable", 78, "G65 L1 ^P1 Q1"),
    ("DivisionByZero", 79, "N1 ^#1=1%#2"),
    ("DivisionByZero", 79, "N1 ^G65 L34 P#1 Q1 R0"),
    ("ProgramNumberRange", 86, "G66 ^P10000"),
    ("UnitsChanged", 100, "G21\nG90 ^G20"),
    ("MacroAlarm", 291, "^ALM 3"),
    ("ReadOnlyVariable", 431, "^#7072=5"),
    ("ReadOnlyVariable", 431, "^#2000=5"),
    ("OutOfDomain", 466, "^#1=SQRS[3,5]"),
    ("OutOfDomain", 466, "^#1=ASIN[1,10001]"),
    ("OutOfDomain", 466, "^#1=BIN[10]"),
    ("TooLarge", 467, "#1=^2147483648"),
];

const FANUC_ALARMS: &[Case] = &[
    ("ProgramOpen", 87, "M98 P2\nM30\nO2\nM98 ^P2\nM99"),
    ("NoReturn", 99, "M98 P2\nM30\nO2\n^X1\nO3"),
    ("NoMotion", 463, "M98 P2 L9999999\nM30\nO2\nG90\n^M99"),
    ("MissingP", 41, "^G54.1 X1"),
    ("MissingP", 41, "^G51 X2 Y2"),
    ("DivisionByZero", 79, "X[1^/#1]"),
    ("Unsupported", 430, "o100 ^sub"),
    ("ReadOnlyVariable", 431, "^#0=5"),
    ("UnsetName", 432, "F^#<feed>"),
    ("RepeatedWord", 433, "G65 P1 A1 ^A2"),
    ("UnusedWord", 436, "^X1 G65 P1"),
    ("OutOfDomain", 466, "#1=^SQRT[-1]"),
    ("OutOfDomain", 466, "#1=^TAN[90]"),
    ("TooLarge", 467, "#1=^EXP[200]"),
    ("TooManyBrackets", 468, "X[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[^[1"),
    ("LoopWithoutEnd", 469, "^WHILE[1]DO1\nEND2"),
    ("EndWithoutLoop", 469, "^END1"),
    ("Distorted", 472, "G51 I2. J3.\n^G2 X2 I1 F9"),
    ("Distorted", 472, "G51.1 Z0\n^G81 Z-1 R1 F9"),
    ("ProgramAlarm", 3007, "^#3000=7"),
];

const WARNINGS: &[Case] = &[
    ("CodeOverridden", 435, "G90 ^G91"),
    ("IgnoredWord", 437, "G90 ^Q5"),
    ("WordsAfterSemicolon", 438, "X1^; X2; Y3"),
    ("PowerUpFeed", 442, "X1\n^G1 X2"),
    ("LongDwell", 448, "G4 ^X601"),
    ("ArcEndsClose", 449, "^G2 Y.001 I5 F9"),
    ("UnknownMCode", 450, "M3 ^M77"),
    ("UnknownTool", 451, "M6 ^T9"),
    ("NoToolSelected", 452, "N1 ^M6"),
    ("UnknownRadius", 453, "G41 ^D9"),
    ("NoRadiusNumber", 454, "N1 ^G42"),
    ("OnePassOnly", 462, "X1 ^M99"),
    ("ShortDwell", 465, "G4 ^P2"),
    ("NotSimulated", 470, "#1=^#3001"),
    ("ProbeMissed", 474, "^G31 X1 F99"),
    ("LooksLikeInches", 475, "X1\n^G1 Z-.25 F9\nX2\nY1\nX1"),
    ("L20InDoubt", 476, "G10 ^L20 P1 X0"),
    ("LengthDiffers", 478, "G10 L10 P1 R120\nG43 ^H1"),
    ("NoLengthNumber", 479, "Z5 ^G43"),
    ("ScaleInDoubt", 480, "G51 X0 ^P2"),
];

const PULSER3_WARNINGS: &[Case] =
    &[("Overflow", 471, "^#1=65536*65536"), ("TurnFromPitch", 477, "S9 G33.1 Z0 ^C5 F1")];

/// Whole texts for a Pulser3.
const FAULTS_OF_FORM: &[Case] = &[
    ("UnclosedComment", 33, "X1 ^(open\nM30\n"),
    ("LongBlock", 33, "(123456789 123456789 123456789 123456789 123456789 123456789 12^3)\nM30\n"),
    ("SpaceInWord", 33, "G0 ^X 1\nM30\n"),
    ("LongNumber", 33, "G0 ^X1.234567891\nM30\n"),
    ("PointInWholeNumber", 33, "M3 ^S100.\nM30\n"),
    ("NoProgramEnd", 99, "X1\n^X2\n"),
    ("NoFinalLineEnd", 99, "X1\nN2 ^M30"),
];

/// These need more than a line of text.
fn long_cases() -> [(Bench, &'static str, u16, String); 3] {
    let deep = pulser3().file(1, "M98 P2\nM99\n").file(2, "N1 M98 P3\nM99\n").file(3, "M99\n");
    let flask = "G41 D1 G1 X20 F9\nX40\nY-20\nX20\nY-60\nX68\nY-20\nX48\n^Y0\nX80";
    // The entry and the wall are the first two of the 4000 that are held.
    let idle = format!("G41 D1 X20\nX40\n{}^G4", "G4\n".repeat(3999));
    [
        // The place is that of the call in the second subprogram.
        (deep, "NestingTooDeep", 85, "N1 ^M98 P1".into()),
        (fanuc(), "GougeAtNeck", 460, flask.into()),
        (fanuc(), "NextMoveTooFar", 457, idle),
    ]
}

#[track_caller]
pub fn assert_marked(found: Option<&Alarm>, name: &str, number: u16, marked: &str) {
    let before = marked.split_once('^').unwrap().0;
    let (line, column) =
        (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
    let found = found.map(|Alarm { cause, place }| (cause.name(), cause.number(), place.line, place.column));
    assert_eq!(found, Some((name, number, line as u32, column as u16)), "{marked:.200}");
}

fn assert_alarms(bench: &Bench, cases: &[Case]) {
    for (name, number, marked) in cases {
        assert_marked(bench.run(&marked.replace('^', "")).alarm(), name, *number, marked);
    }
}

#[test]
fn alarms_of_both_dialects() {
    assert_alarms(&fanuc(), ALARMS);
    assert_alarms(&pulser3(), ALARMS);
}

#[test]
fn alarms_of_one_dialect() {
    assert_alarms(&fanuc(), FANUC_ALARMS);
    assert_alarms(&pulser3(), PULSER3_ALARMS);
}

#[test]
fn problems_of_a_knife_and_a_drill_group() {
    assert_alarms(&attachments::equipped(), attachments::ALARMS);
    for (name, number, marked) in attachments::WARNINGS {
        let run = attachments::equipped().run(&marked.replace('^', ""));
        assert_marked(run.warnings().first().copied(), name, *number, marked);
    }
}

#[test]
fn alarms_of_longer_programs() {
    for (bench, name, number, marked) in long_cases() {
        assert_marked(bench.run(&marked.replace('^', "")).alarm(), name, number, &marked);
    }
}

#[test]
fn warnings_let_even_a_strict_machine_go_on() {
    let of_pulser3 = PULSER3_WARNINGS.iter().map(|case| (pulser3().set("SPRM3", 18), case));
    for (bench, (name, number, marked)) in WARNINGS.iter().map(|case| (fanuc(), case)).chain(of_pulser3) {
        let run = bench.strict().run(&marked.replace('^', ""));
        assert_marked(run.warnings().first().copied(), name, *number, marked);
        assert_eq!((run.warnings().len(), run.alarm()), (1, None), "{marked}");
    }
}

#[test]
fn faults_of_form_are_warnings_or_else_alarms() {
    for (name, number, marked) in FAULTS_OF_FORM {
        let text = marked.replace('^', "");
        let lenient = pulser3().run_text(&text);
        assert_marked(lenient.warnings().first().copied(), name, *number, marked);
        assert_eq!(lenient.alarm(), None);
        assert_marked(pulser3().strict().run_text(&text).alarm(), name, *number, marked);
    }
}

#[test]
fn every_cause_in_a_program_has_a_case() {
    let tables = [
        ALARMS,
        PULSER3_ALARMS,
        FANUC_ALARMS,
        WARNINGS,
        PULSER3_WARNINGS,
        FAULTS_OF_FORM,
        attachments::ALARMS,
        attachments::WARNINGS,
        turning::ALARMS,
        turning::WARNINGS,
        crate::compact5::PROBLEMS,
        crate::heads::LASER_PROBLEMS,
        crate::heads::PLASMA_PROBLEMS,
    ]
    .concat();
    let tested: Vec<_> = tables.iter().map(|case| case.0).chain(long_cases().map(|case| case.1)).collect();
    let causes = Cause::ALL.iter().map(|(name, _)| *name).skip_while(|name| *name != "AboveSoftLimit");
    // Klartext's come last, and have their cases among its own tests.
    let causes = causes.take_while(|name| *name != "NotKlartext");
    let (with, without): (Vec<_>, Vec<_>) = causes.partition(|name| tested.contains(name));
    assert!(!with.is_empty() && without.is_empty(), "no case for {without:?}");
}
