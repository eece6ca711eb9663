//! Broken and hostile files end in an error with a place, and never in a panic or a hang.

use crate::*;
use talas_cam::{Field, Finding, Flaw, Why};
use talas_texts::{Language, Texts};

#[test]
fn faults_have_their_line() {
    let fault = |entities: &str| try_read(file("", entities)).unwrap_err();
    let found = |text: &str| text.to_owned();
    assert_eq!(fault("0 LINE 10 0 20 1.2.3"), (16, Fault::BadNumber { code: 20, found: found("1.2.3") }));
    assert_eq!(fault("0 CIRCLE 10 0 20 0 40 nan"), (18, Fault::BadNumber { code: 40, found: found("nan") }));
    assert_eq!(fault("0 LINE 10 0 2.5 11 3"), (15, Fault::BadGroupCode { found: found("2.5") }));
    assert_eq!(fault("0 CIRCLE 10 0 20 0"), (12, Fault::Lacks { kind: found("CIRCLE"), code: 40 }));
    assert_eq!(
        fault("0 LWPOLYLINE 10 0 10 1 20 1"),
        (12, Fault::Lacks { kind: found("LWPOLYLINE"), code: 20 })
    );
    assert_eq!(fault("0 SPLINE 71 1 40 0 40 2 40 1 40 3 10 0 20 0 10 1 20 1"), (12, Fault::BadSpline));
    assert_eq!(fault("0 LINE 10 0 20 0 11 1e300 21 0"), (12, Fault::TooFar { metres: 15 }));
    assert_eq!(try_read(dxf("0 SECTION 2 ENTITIES 0 CIRCLE 10 0 20 0 40 1")), Err((12, Fault::CutShort)));
}

#[test]
fn other_files_are_named() {
    assert_eq!(try_read(b"AC1032\0\0\0\0\0"), Err((0, Fault::OtherFormat { format: "DWG".to_owned() })));
    assert_eq!(try_read("G0 X1\nM30\n"), Err((1, Fault::NotDxf)));
    assert_eq!(try_read(" \r\n"), Err((0, Fault::Empty)));
    assert_eq!(talas_cam::check_size(129 << 20).unwrap_err().fault, Fault::FileTooLarge { megabytes: 128 });
}

#[test]
fn blocks_that_never_end_are_refused() {
    let fault = |blocks: &str, entities: &str| try_read(file(blocks, entities)).unwrap_err().1;
    let cycle = "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 0 ENDBLK";
    assert_eq!(fault(cycle, "0 INSERT 2 A"), Fault::BlockInItself { name: "A".to_owned() });
    let nested = |depth: u32, each: usize| -> String {
        let block =
            |at| format!("0 BLOCK 2 B{at} {} 0 ENDBLK ", format!("0 INSERT 2 B{} ", at + 1).repeat(each));
        (0..depth).map(block).collect::<String>()
            + &format!("0 BLOCK 2 B{depth} 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK")
    };
    let too_many = Fault::TooManySegments { limit: 1_000_000 };
    assert_eq!(fault(&nested(100, 1), "0 INSERT 2 B0"), Fault::BlocksTooDeep { limit: 64 });
    assert_eq!(fault(&nested(30, 10), "0 INSERT 2 B0"), too_many);
    assert_eq!(fault("0 BLOCK 2 E 0 ENDBLK", "0 INSERT 2 E 70 32767 71 32767 44 1 45 1"), too_many);
}

#[test]
fn mutated_files_end_well() {
    const VALUES: [&str; 14] =
        ["0", "-1", "1", "1e-9", "0.0005", "1e9", "-1e300", "90", "3", "10", "42", "B", "ENDSEC", "99999999"];
    let clean = file(
        "0 BLOCK 2 B 10 1 20 1 0 CIRCLE 10 3 20 3 40 2 0 ELLIPSE 10 9 20 3 11 3 21 0 40 0.5 41 0 42 6.2831853 0 ENDBLK",
        "0 LWPOLYLINE 70 1 10 0 20 0 42 0.2 10 60 20 0 10 60 20 40 42 -0.3 10 0 20 40 230 1
         0 INSERT 2 B 10 10 20 10 41 1 42 1 50 10 70 2 44 20 0 ARC 10 20 20 25 40 4 50 0 51 180
         0 LINE 10 16 20 25 11 24 21 25 0 LINE 10 20 20 25 11 20 21 20 0 SPLINE 70 1 11 40 21 20 11 50 21 22 11 45 21 28
         0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 70 20 0 10 80 20 10 10 70 20 20",
    );
    let (mut dice, mut planned) = (Dice(9), 0);
    for _ in 0..rounds(400) {
        let mut lines: Vec<_> = clean.lines().collect();
        for _ in 0..=dice.below(4) {
            let at = dice.below(lines.len());
            match dice.below(12) {
                0 => _ = lines.remove(at),
                1 => lines[at] = dice.pick(&lines),
                _ => *lines.iter_mut().take((at | 1) + 1).next_back().unwrap() = dice.pick(&VALUES),
            }
        }
        let settings = crate::properties::any_settings(&mut dice);
        let text = lines.join("\n");

        if let Ok(job) =
            talas_cam::read(text.as_bytes(), &settings).and_then(|own| talas_cam::plan(&own, &settings))
        {
            crate::properties::assert_fit_to_post(&job);
            planned += 1;
        }
    }
    assert!(planned > 100, "{planned}");
}

#[test]
fn every_fault_and_finding_has_its_words() {
    let (name, limit) = (String::new, 1);
    let faults = [
        Fault::Empty,
        Fault::NotDxf,
        Fault::OtherFormat { format: name() },
        Fault::FileTooLarge { megabytes: 1 },
        Fault::BadGroupCode { found: name() },
        Fault::BadNumber { code: 1, found: name() },
        Fault::CutShort,
        Fault::Lacks { kind: name(), code: 1 },
        Fault::BadSpline,
        Fault::BlockInItself { name: name() },
        Fault::BlocksTooDeep { limit },
        Fault::TooManySegments { limit },
        Fault::TooFar { metres: 1 },
        Fault::TooIntricate,
        Fault::NothingToCut,
        Fault::OutOfRange { field: Field::Kerf, value: -1.0 },
        Fault::Heights,
        Fault::TooManyPasses { limit },
        Fault::NewerSettings { version: 2 },
    ];
    let flaws = [
        Flaw::Gap { to: [1.0; 2] },
        Flaw::CrossesItself,
        Flaw::Overlap,
        Flaw::TooClose,
        Flaw::TooSmall,
        Flaw::TooNarrow,
        Flaw::Open,
        Flaw::Duplicate { length: 1.0 },
        Flaw::LeadShortened { length: 1.0 },
        Flaw::OffsetHere,
        Flaw::MayBeFrame,
        Flaw::FrameLeftOut,
    ];
    let findings = flaws.map(|flaw| Finding { flaw, at: [0.0; 2], layer: 0, line: 0 });
    let messages = faults.iter().map(|own| (own.key(), own.values()));
    let messages = messages.chain(findings.iter().map(|own| (own.key(), own.values())));
    let messages =
        messages.flat_map(|(key, values)| [(format!("{key}.remedy"), values.clone()), (key.into(), values)]);
    let whys = [Why::Kind, Why::PaperSpace, Why::Invisible, Why::NoSize, Why::NoBlock];
    // The languages are held to the same keys elsewhere.
    let texts = Texts::of(Language::English, &[include_str!("../../../../static/texts/en/drawings.ftl")]);
    for (key, values) in messages.chain(whys.map(|why| (why.key().to_owned(), Vec::new()))) {
        let text = texts.with(&key, &values);
        assert!(text != key && !text.contains('{'), "{text}");
    }
}
