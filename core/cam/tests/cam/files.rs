//! However a file is saved, it is the same drawing.

use crate::*;
use talas_cam::{Unit, UnitSource, Why};

const PLATE: &str = "0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1254 9 $INSUNITS 70 4 0 ENDSEC
    0 SECTION 2 ENTITIES 0 LINE 8 Dış 10 0.5 20 0 11 40 21 0 0 ARC 8 DIŞ2 10 40 20 5 40 5 50 -90 51 90 0 ENDSEC 0 EOF";

fn shapes(drawing: &Drawing) -> Vec<(&str, &[Segment])> {
    drawing.entities.iter().map(|own| (drawing.layers[own.layer].name.as_str(), &own.segments[..])).collect()
}

fn in_1254(text: &str) -> Vec<u8> {
    let byte = |letter| {
        "ıŞş".chars().position(|own| own == letter).map_or(letter as u8, |at| [0xFD, 0xDE, 0xFE][at])
    };
    text.chars().map(byte).collect()
}

fn binary(has_short_codes: bool) -> Vec<u8> {
    let (mut bytes, words) =
        (b"AutoCAD Binary DXF\r\n\x1A\0".to_vec(), PLATE.split_whitespace().collect::<Vec<_>>());
    for pair in words.chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..if has_short_codes { 1 } else { 2 }]);
        match code {
            0..=9 => bytes.extend(in_1254(pair[1]).into_iter().chain([0])),
            70 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
        }
    }
    bytes
}

#[test]
fn every_way_of_saving_gives_the_same_drawing() {
    let clean = dxf(PLATE);
    let expected = read(&clean);
    assert_eq!(shapes(&expected)[0], ("Dış", &path(&[[0.5, 0.0], [40.0, 0.0]])[..]));
    let texts = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \n  "),
        format!("\u{FEFF}\n999\nmade by hand\n{clean}\u{1A}"),
        clean.replace("0.5", "0,5"),
        clean.replace("0.5", "+5.0E-001"),
        clean.replace("LINE\n", "line\n999\n\n"),
        clean.replace('ı', "\\U+0131").replace('ş', "\\U+015f"),
        clean.replace("0\nEOF\n", ""),
        clean.replace("0\nENDSEC\n0\nEOF\n", "0\nEOF"),
        clean.replace("0\nEOF\n", "0\nSECTION\n2\nOBJECTS\n0\nDICTIONARY\ndamaged"),
        clean[clean.find("0\nLINE").unwrap()..].to_owned(),
        format!("{clean}and a signature"),
    ];
    let utf16 = format!("\u{FEFF}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        texts.map(String::into_bytes).into_iter().chain([utf16, in_1254(&clean), binary(true), binary(false)])
    {
        assert_eq!(shapes(&read(&bytes)), shapes(&expected), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn names_are_in_the_headers_code_page() {
    let text =
        dxf(PLATE).replace("1254", "1251").replace("Dış", "@#$").replace('Ş', "S").replace("@#$", "\u{1}");
    let bytes: Vec<_> =
        text.bytes().flat_map(|own| if own == 1 { vec![0xD0, 0xE5, 0xE7] } else { vec![own] }).collect();
    assert_eq!(read(bytes).layers[0].name, "Рез");
}

#[test]
fn units_are_stated_assumed_or_chosen() {
    let with = |header: &str| dxf(&PLATE.replace("9 $INSUNITS 70 4", header));
    for (header, source, end) in [
        ("9 $INSUNITS 70 1 9 $MEASUREMENT 70 1", UnitSource::Stated, 1016.0),
        ("9 $INSUNITS 70 5", UnitSource::Stated, 400.0),
        ("9 $INSUNITS 70 0 9 $MEASUREMENT 70 0", UnitSource::Assumed, 1016.0),
        ("9 $MEASUREMENT 70 1", UnitSource::Assumed, 40.0),
        ("", UnitSource::Assumed, 40.0),
    ] {
        let drawing = read(with(header));
        assert_eq!((drawing.unit_source, drawing.entities[0].segments[0].end[0]), (source, end), "{header}");
    }
    let in_metres = with("9 $INSUNITS 70 6");
    let error = talas_cam::plan(&read(&in_metres), &settings(Process::Laser)).unwrap_err();
    assert_eq!((error.line, error.fault), (20, Fault::TooFar { metres: 15 }));
    let chosen = Settings { unit: Some(Unit::Millimetre), ..settings(Process::Laser) };
    let drawing = talas_cam::read(in_metres.as_bytes(), &chosen).unwrap();
    assert_eq!((drawing.unit_source, drawing.entities[0].segments[0].end[0]), (UnitSource::Chosen, 40.0));
}

#[test]
fn what_is_not_drawn_is_counted() {
    let drawing = read(file(
        "",
        "0 TEXT 1 A 0 CIRCLE 67 1 10 0 20 0 40 1 0 TEXT 1 B 0 LINE 10 1 20 1 11 1 21 1 31 5 0 INSERT 2 ABSENT
         0 CIRCLE 60 1 10 0 20 0 40 1 0 POLYLINE 70 64 0 VERTEX 0 SEQEND 0 SPLINE 11 1 21 1 0 CIRCLE 10 0 20 0 40 1",
    ));
    let skipped: Vec<_> = drawing.skipped.iter().map(|own| (own.kind.as_str(), own.why, own.count)).collect();
    let expected = [
        ("TEXT", Why::Kind, 2),
        ("CIRCLE", Why::PaperSpace, 1),
        ("LINE", Why::NoSize, 1),
        ("INSERT", Why::NoBlock, 1),
        ("CIRCLE", Why::Invisible, 1),
        ("POLYLINE", Why::Kind, 1),
        ("SPLINE", Why::NoSize, 1),
    ];
    assert_eq!((&skipped[..], drawing.skipped[0].first_line, drawing.entities.len()), (&expected[..], 12, 1));
}

#[test]
fn hidden_layers_are_not_cut_unless_the_settings_name_them() {
    let table =
        "0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 0 ENDTAB 0 ENDSEC";
    let block = "0 BLOCK 2 B 0 CIRCLE 10 0 20 0 40 1 0 CIRCLE 8 Own 10 5 20 0 40 1 0 ENDBLK";
    let entities = "0 INSERT 8 OFF 2 B 0 INSERT 8 frozen 2 B 20 9 0 CIRCLE 8 DEFPOINTS 10 0 20 20 40 1";
    let drawing = read(dxf(table) + &file(block, entities));
    let layers = drawing.entities.iter().map(|own| &drawing.layers[own.layer]);
    let layers: Vec<_> = layers.map(|own| (own.name.as_str(), own.hidden)).collect();
    assert_eq!(
        layers,
        [("Off", true), ("Own", false), ("Frozen", true), ("Frozen", true), ("DEFPOINTS", true)]
    );
    let mut settings = settings(Process::Laser);
    assert_eq!(talas_cam::plan(&drawing, &settings).unwrap().cuts.len(), 1);
    settings.of_mut(&drawing.layers[2]).operation = talas_cam::Operation::Cut;
    assert_eq!(talas_cam::plan(&drawing, &settings).unwrap().cuts.len(), 3);
}
