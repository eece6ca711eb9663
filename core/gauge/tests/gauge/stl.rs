use crate::turning::stud;
use crate::*;
use std::f64::consts::{PI, TAU};
use talas_gauge::Surface;
use talas_machine::Cause;
use talas_preview::read_model;

type Facet = [[f64; 3]; 3];

/// An outline of `[X, Z]`, clockwise with Z up and star-shaped about its first corner, from Y0 to Y40.
fn prism(outline: &[[f64; 2]]) -> Vec<Facet> {
    let at =
        |corner: usize, y: f64| [outline[corner % outline.len()][0], y, outline[corner % outline.len()][1]];
    let sides = (0..outline.len()).flat_map(|i| {
        [[at(i, 0.0), at(i + 1, 0.0), at(i + 1, 40.0)], [at(i, 0.0), at(i + 1, 40.0), at(i, 40.0)]]
    });
    let ends = (1..outline.len() - 1).flat_map(|i| {
        [[at(0, 0.0), at(i + 1, 0.0), at(i, 0.0)], [at(0, 40.0), at(i, 40.0), at(i + 1, 40.0)]]
    });
    sides.chain(ends).collect()
}

/// The test block, with a step of 10 × 5 along its right.
fn stepped() -> Vec<Facet> {
    prism(&[[0.0, -15.0], [0.0, 0.0], [50.0, 0.0], [50.0, -5.0], [60.0, -5.0], [60.0, -15.0]])
}
const STEPPED: f64 = (60.0 * 15.0 - 50.0) * 40.0;

/// An outline of `[along, radius]` taken round X, on 36 sides.
fn revolved(outline: &[[f64; 2]]) -> Vec<Facet> {
    let at = |[along, radius]: [f64; 2], side: u32| {
        let (sin, cos) = (TAU * f64::from(side % 36) / 36.0).sin_cos();
        [along, 7.0 + radius * cos, radius * sin]
    };
    let band = |(ends, side): (&[[f64; 2]], u32)| {
        [
            [at(ends[0], side), at(ends[1], side), at(ends[1], side + 1)],
            [at(ends[0], side), at(ends[1], side + 1), at(ends[0], side + 1)],
        ]
    };
    outline.windows(2).flat_map(|ends| (0..36).map(move |side| (ends, side))).flat_map(band).collect()
}

fn binary(title: &str, facets: &[Facet]) -> Vec<u8> {
    let mut bytes = format!("{title:80}").into_bytes();
    bytes.extend((facets.len() as u32).to_le_bytes());
    for facet in facets {
        let numbers = [0.0; 3].iter().chain(facet.as_flattened());
        bytes.extend(numbers.flat_map(|number| (*number as f32).to_le_bytes()).chain([0; 2]));
    }
    bytes
}

fn text(name: &str, facets: &[Facet]) -> String {
    let vertex = |[x, y, z]: [f64; 3]| format!("      vertex {x:e} {y:.3} {z}\n");
    let facet = |own: &Facet| {
        format!("  facet normal 0 0 0\n    outer loop\n{}    endloop\n  endfacet\n", own.map(vertex).concat())
    };
    format!("solid{name}\n{}endsolid{name}\n", facets.iter().map(facet).collect::<String>())
}

fn with_model(setup: Setup, facets: &[Facet]) -> Setup {
    Setup {
        model: Some(read_model("part.stl", &binary("", facets), setup.bar.is_some()).unwrap()),
        stock: None,
        bar: None,
        ..setup
    }
}

#[test]
fn a_file_gives_one_shape_however_it_was_saved() {
    let (facets, plain) = (stepped(), text(" vertex part", &stepped()));
    let inside_out: Vec<_> = facets.iter().map(|&[a, b, c]| [a, c, b]).collect();
    let mut uncounted = binary("", &facets);
    uncounted[80] = 0;
    // A corner in the middle of a neighbour's edge.
    let [a, b, c] = facets[0];
    let middle = [0, 1, 2].map(|i| (a[i] + b[i]) / 2.0);
    let split = [&[[a, middle, c], [middle, b, c]], &facets[1..]].concat();
    let texts = [
        text("", &facets),
        plain.replace('\n', "\r\n").to_uppercase(),
        plain.replace('\n', "\r").replace('.', ","),
        format!("\u{feff}\n{}", plain.trim_end()),
        text(" a", &facets[..7]) + &text(" b", &facets[7..]),
    ];
    let wide = [0xfeff].into_iter().chain(plain.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let others =
        [binary("solid part", &facets), binary("", &inside_out), binary("", &split), uncounted, wide];
    for (at, bytes) in texts.map(String::into_bytes).into_iter().chain(others).enumerate() {
        assert_eq!(Surface::from_stl(&bytes).map(|surface| surface.volume().round()), Ok(STEPPED), "{at}");
    }
}

#[test]
fn a_bad_file_is_refused_with_its_place() {
    let refusal = |bytes: &[u8]| Surface::from_stl(bytes).unwrap_err();
    let (whole, plain) = (binary("solid", &stepped()), text("", &stepped()));
    assert_eq!(refusal(&whole[..84 + 50 * 3 + 9]), Cause::StlCutShort { triangle: 4 });
    assert_eq!(refusal(plain.replacen("40.000", "forty", 1).as_bytes()), Cause::StlLine { line: 6 });
    assert!(matches!(refusal(&plain.as_bytes()[..plain.len() / 2]), Cause::StlLine { .. }));
    assert!(matches!(refusal(&binary("", &stepped()[1..])), Cause::StlOpen { edges: 3, x: 0.0, .. }));
    assert_eq!(refusal(&binary("", &[[[f64::NAN; 3]; 3]])), Cause::StlCutShort { triangle: 1 });
    assert!(matches!(refusal(&binary("", &stepped()[..2])), Cause::StlSize { .. }));
    assert!(matches!(refusal(&vec![0; 65 << 20]), Cause::StlTooLarge { .. }));
    for bytes in [&b""[..], b"G0 X1.\nM30\n", "ISO-10303-21;\n".repeat(20).as_bytes()] {
        assert_eq!(refusal(bytes), Cause::NotStl);
    }
    assert_eq!(read_model("", &whole, true), Err(Cause::NotRound));
}

#[test]
fn stock_from_a_file_is_cut_in_its_unit_and_place() {
    let setup = with_model(mill(), &stepped());
    // The hole goes through the step, which is 10 thick.
    let drilled = part(&setup, &hole(5, [55.0, 20.0], 20.0));
    assert_near(drilled.volume(), STEPPED - PI * 6.25 * 10.0, 1.0);
    assert_eq!(crashes(&setup, "T6 M6|G0 X56. Y20. Z2.|Z-4."), [""; 0]);
    assert_eq!(crashes(&setup, "T6 M6|G0 X46. Y20. Z2.|Z-4."), ["RapidIntoStock"]);

    let in_inches: Vec<_> =
        stepped().iter().map(|facet| facet.map(|corner| corner.map(|own| own / 25.4))).collect();
    let mut moved =
        Setup { stock: Some([[-30.0, -20.0, 0.0], [30.0, 20.0, 15.0]]), ..with_model(mill(), &in_inches) };
    moved.model.as_mut().unwrap().inches = true;
    let part = part(&moved, "G0 Z50.");
    assert_near(part.volume(), STEPPED, 2.0);
    assert_near(part.bounds()[0][0], -30.0, 0.001);
}

#[test]
fn a_part_is_compared_with_a_file() {
    let target = Target::from_stl(&binary("", &stepped()), false).unwrap();
    let step = |x: f64| part(&mill(), &format!("T20 M6|G0 Z2.|X{x:.2} Y-15.|G1 Z-5.|Y55."));
    assert_eq!(flaws(&step(60.0), &target), []);
    assert_flaw(
        &flaws(&step(60.1), &target),
        FlawKind::Leftover,
        0.1,
        [[50.1, 0.0, -5.0], [50.1, 40.0, 0.0]],
    );
}

#[test]
fn a_round_file_is_a_lathes_target_or_its_stock() {
    let front =
        [[0.0, 0.0], [0.0, 8.5], [-1.5, 10.0], [-17.0, 10.0], [-17.0, 8.0], [-20.0, 8.0], [-20.0, 10.0]];
    let facets =
        revolved(&[&front[..], &[[-30.0, 10.0], [-30.0, 15.0], [-70.0, 15.0], [-70.0, 0.0]]].concat());
    // Its flats are 0.057 inside the bar's circle.
    let target = Target::from_stl(&binary("", &facets), true).unwrap();
    assert_eq!(flaws(&part(&lathe(), &stud(20.0, 30.0)), &target), []);
    assert_near(flaws(&part(&lathe(), &stud(20.0, 30.2)), &target)[0].size, 0.2, 0.001);
    assert_eq!(flaws(&part(&with_model(lathe(), &facets), "G0 X60."), &target), []);
}
