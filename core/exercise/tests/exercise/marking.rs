use super::*;
use talas_exercise::{Sight, read_codes};
use talas_machine::Cause;

#[test]
fn any_program_that_makes_the_part_passes() {
    let slot = make(task(), &block(), &milling(SLOT));
    for moves in [
        "G0 X30. Y10. Z1.\nG1 Z-1. F100.\nX10.\nZ-2.\nX30.",
        "G0 X10. Y10. Z1.\nG1 Z0 F300.\nX30. Z-2.\nG91 X-20.\nG90",
        "#1=10\nWHILE [#1 LT 30] DO1\nG0 X#1 Y10. Z1.\nG1 Z-2. F300.\n#1=#1+5\nX#1\nG0 Z1.\nEND1",
        "G20 G0 X0.3937 Y0.3937 Z0.1\nG1 Z-0.0787 F10.\nX1.1811",
        &SLOT.replace("Z-2.", "Z-2.05"),
    ] {
        assert_eq!(faults(&mark(&slot, &milling(moves))), [], "{moves}");
    }
    let step = make(task(), &bar(), &turning(STEP));
    assert_eq!(faults(&mark(&step, &turning("G0 X24. Z2.\nG90 X18. Z-10. F0.3\nX16."))), []);
}

#[test]
fn a_wrong_part_is_told_with_its_place_its_size_and_its_line() {
    let slot = make(task(), &block(), &milling(SLOT));
    let dent = mark(&slot, &milling(&format!("{SLOT}\nX20.\nZ-2.75")));
    assert_eq!(faults(&dent), [("PartGouged", 8)]);
    let Some(Sight::Flaw { point: [x, y, z], .. }) = dent.faults[0].sight else { panic!("{dent:?}") };
    assert!(
        (x - 20.0).hypot(y - 10.0) <= 3.01
            && (z + 2.75).abs() < 0.01
            && (dent.gouge.unwrap() - 0.75).abs() < 0.01
    );

    let shallow = mark(&slot, &milling(&SLOT.replace("Z-2.", "Z-1.6")));
    assert!(
        matches!(&shallow.faults[..], [own] if matches!(own.cause, Cause::PartUnfinished { depth: 0.4, .. }))
    );
    assert_eq!(faults(&mark(&slot, &milling(""))), [("PartUncut", 0)]);

    let thin = mark(&make(task(), &bar(), &turning(STEP)), &turning(&STEP.replace("X16.", "X15.4")));
    let Cause::PartGouged { depth, at, .. } = &thin.faults[0].cause else { panic!("{thin:?}") };
    assert!((depth - 0.3).abs() < 0.05 && at.starts_with("X15.4"), "{thin:?}");
    assert_eq!((faults(&thin), faults(&shallow)), (vec![("PartGouged", 4)], vec![("PartUnfinished", 5)]));
}

#[test]
fn a_crash_fails_a_part_that_is_right() {
    let slot = make(task(), &block(), &milling(SLOT));
    let rapid = mark(&slot, &milling(&SLOT.replace("\nX30.", "\nG0 X30.")));
    assert_eq!(
        (faults(&rapid), rapid.crashes, rapid.gouge),
        (vec![("RapidIntoStock", 6)], Some(1), Some(0.0))
    );
    assert_eq!(faults(&mark(&slot, &milling(&format!("M5\n{SLOT}")))), [("SpindleStopped", 6)]);
}

#[test]
fn comments_change_no_tool_and_no_machine() {
    let slot = make(task(), &block(), &milling(SLOT));
    let with = |head: &str| {
        faults(&mark(&slot, &[file("O0001.cnc", &format!("{head}\nS900 M3\n{SLOT}\nG0 Z5.\nM30"))]))
    };
    assert_eq!(with("(T1 D=20 ball)(for a Pulser3)\nT1 M6"), []);
    assert_eq!(with("(T2 D=6 flat end mill)\nT2 M6"), [("ToolNotGiven", 5)]);
    assert_eq!(with("(T1 D=6 flat end mill)\n"), [("NoToolCalled", 5)]);
}

#[test]
fn codes_are_judged_as_they_are_carried_out() {
    let slot = make(Task { codes: read_codes("g0, G01").unwrap(), ..task() }, &block(), &milling(SLOT));
    let with = |more: &str| faults(&mark(&slot, &milling(&format!("{SLOT}\nG0 Z5.\n{more}"))));
    for allowed in ["(G02 X1.)", "G17 G21 G40 G80 G90 M8", "GOTO 5\nG2 I1.\nN5", "G000 Z6."] {
        assert_eq!(with(allowed), [], "{allowed}");
    }
    for barred in ["G2 I1.", "g02i1.", "G 2.0 I1.", "G[1+1] I1."] {
        assert_eq!(with(barred), [("CodeNotAllowed", 8)], "{barred}");
    }
    let [main] = milling(&format!("{SLOT}\nG0 Z5.\nM98 P2\nM98 P1"));
    let called = mark(&slot, &[main, file("O1.nc", "G3 I1.\nM99\n"), file("O2.nc", "M99\n")]);
    assert_eq!(called.faults[0].place.map(|place| (place.file, place.line)), Some((1, 1)));
    assert_eq!(read_codes("G1 X5"), Err(Cause::NoSuchCode { code: "X5".into() }));
}

#[test]
fn the_time_limit_is_on_machining_time() {
    // 24 mm at F300 take 4.8 s, and the rapids under a second.
    let slot = make(Task { seconds: Some(10.0), ..task() }, &block(), &milling(SLOT));
    assert_eq!(faults(&mark(&slot, &milling(&SLOT.replace("F300.", "F100.")))), [("OverTime", 0)]);
    assert_eq!(faults(&mark(&slot, &milling(&format!("G4 X6.\n{SLOT}")))), [("OverTime", 0)]);
}

#[test]
fn endless_programs_end() {
    let slot = make(task(), &block(), &milling(SLOT));
    assert_eq!(faults(&mark(&slot, &milling(&format!("{SLOT}\nG0 Z5.\nM99")))), [("NeverEnds", 8)]);
    for endless in ["N1 GOTO 1", "N1 G0 X1.\nX2.\nGOTO 1"] {
        let mark = mark(&slot, &milling(endless));
        assert!(!mark.passed() && mark.seconds.is_none(), "{mark:?}");
    }
}

#[test]
fn marking_gives_up_past_a_million_moves() {
    let moves = format!("G0 Z9.\n{}", "X1.\nX2.\n".repeat(550_000));
    let slot = make(task(), &block(), &milling(SLOT));
    assert_eq!(faults(&mark(&slot, &milling(&moves))), [("TooLongToMark", 0)]);
}
