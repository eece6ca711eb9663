//! The shipped shapes, against arithmetic.

use crate::told;
use std::f64::consts::PI;
use talas_cam_data::{Drawing, POSTS, Point, PropertyKind, SHAPES, ScriptError, ScriptFault, Segment};
use talas_scripts::{draw, form, shipped_post, shipped_shape};

fn shape(name: &str, values: &[(&str, f64)], selected: &str) -> Result<Drawing, ScriptError> {
    let values: Vec<_> = values.iter().map(|(name, value)| ((*name).to_owned(), *value)).collect();
    draw(shipped_shape(name).unwrap(), &values, selected)
}

fn distance(one: Point, other: Point) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

/// The closed loops, the largest first. Each segment is there with whether it is run backwards.
fn loops(drawing: &Drawing) -> Vec<Vec<(Segment, bool)>> {
    let mut left: Vec<_> = drawing.entities.iter().flat_map(|entity| &entity.segments).rev().collect();
    let mut loops = Vec::new();
    while let Some(first) = left.pop() {
        let (mut chain, mut end) = (vec![(*first, false)], first.end);
        while distance(end, first.start) > 1e-5 {
            let meets = |own: &&Segment| distance(own.start, end).min(distance(own.end, end)) < 1e-5;
            let next = left.remove(left.iter().rposition(meets).expect("an open contour"));
            let is_backwards = distance(next.end, end) < distance(next.start, end);
            end = if is_backwards { next.start } else { next.end };
            chain.push((*next, is_backwards));
        }
        loops.push(chain);
    }
    loops.sort_by(|one, other| area(other).total_cmp(&area(one)));
    loops
}

fn area(chain: &[(Segment, bool)]) -> f64 {
    let swept = |(own, is_backwards): &(Segment, bool)| {
        let cap = own.bend.map_or(0.0, |bend| own.radius().powi(2) * (bend.sweep - bend.sweep.sin()));
        (own.start[0] * own.end[1] - own.end[0] * own.start[1] + cap) * if *is_backwards { -0.5 } else { 0.5 }
    };
    chain.iter().map(swept).sum::<f64>().abs()
}

fn disc(diameter: f64) -> f64 {
    PI * diameter * diameter / 4.0
}

/// What rounding takes from a square corner.
fn corner(radius: f64) -> f64 {
    radius * radius * (1.0 - PI / 4.0)
}

#[track_caller]
fn has(name: &str, values: &[(&str, f64)], metal: f64, size: Point, holes: usize) {
    let drawing = shape(name, values, "").unwrap_or_else(|error| panic!("{}", told(&error)));
    let areas: Vec<_> = loops(&drawing).iter().map(|chain| area(chain)).collect();
    let found = areas[0] - areas[1..].iter().sum::<f64>();
    assert!((found - metal).abs() < 1e-6 * metal, "{found} is not {metal}");
    assert!(distance(drawing.extent().unwrap().size(), size) < 1e-6, "{:?}", drawing.extent());
    assert_eq!(areas.len() - 1, holes);
}

#[test]
fn areas_sizes_and_holes() {
    has("plate", &[], 24_000.0 - 4.0 * corner(12.0) - 4.0 * disc(10.0), [200.0, 120.0], 4);
    has("plate", &[("radius", 60.0), ("hole", 0.0)], 80.0 * 120.0 + disc(120.0), [200.0, 120.0], 0);
    has("flange", &[("holes", 7.0)], disc(160.0) - disc(60.0) - 7.0 * disc(14.0), [160.0; 2], 8);
    has("ring", &[], disc(120.0) - disc(70.0), [120.0; 2], 1);
    has("ring", &[("angle", 90.0)], (disc(120.0) - disc(70.0)) / 4.0, [60.0; 2], 0);
    let legs = (140.0 + 100.0 - 36.0) * 36.0 - 5.0 * corner(6.0) + corner(12.0);
    has("bracket", &[], legs - 3.0 * disc(11.0), [140.0, 100.0], 3);
    has("gusset", &[], 18_000.0 - 130.0 * 100.0 / 2.0 - 15.0 * 15.0 / 2.0, [150.0, 120.0], 0);
    has("gusset", &[("toe", 0.0), ("scallop", 1.0)], 9000.0 - disc(30.0) / 4.0, [150.0, 120.0], 0);
    has("slotted-plate", &[], 14_400.0 - 4.0 * (corner(8.0) + 34.0 * 12.0 + disc(12.0)), [180.0, 80.0], 4);
    has("lifting-lug", &[("width", 80.0)], 80.0 * 70.0 + disc(80.0) / 2.0 - disc(32.0), [80.0, 110.0], 1);
    let root = 3.0_f64.sqrt();
    has("polygon", &[("radius", 0.0)], 5000.0 * root - disc(30.0), [200.0 / root, 100.0], 1);
    has("polygon", &[("sides", 4.0)], 10_000.0 - 4.0 * corner(5.0) - disc(30.0), [100.0; 2], 1);
    has("hole-grid", &[], 16_000.0 - 24.0 * disc(12.0), [160.0, 100.0], 24);
    has("hole-grid", &[("staggered", 1.0)], 16_000.0 - 22.0 * disc(12.0), [160.0, 100.0], 22);
    // A cone whose slant is its diameter unrolls to half a disc.
    has("cone", &[("height", 40.0 * root)], PI * (80.0 + 40.0) * 80.0, [320.0, 160.0], 0);
    let (flank, lean) = ((130.0_f64.powi(2) - 144.0).sqrt(), (12.0_f64 / 130.0).asin());
    let ends = 900.0 * (PI / 2.0 + lean) + 324.0 * (PI / 2.0 - lean);
    has("link", &[], flank * 48.0 + ends - disc(25.0) - disc(14.0), [178.0, 60.0], 2);
}

#[test]
fn a_gears_teeth_are_involutes() {
    // Tangents to the base circle cut off a span over k teeth of m cos α (π (k - ½) + z inv α), less the backlash.
    let (size, teeth, alpha) = (4.0, 24.0, 20_f64.to_radians());
    let drawing = shape("gear", &[("bore", 0.0)], "").unwrap();
    let [rim] = &loops(&drawing)[..] else { panic!() };
    let points = || rim.iter().map(|(own, _)| own.start);
    let three_teeth = points().filter(|[x, y]| y.atan2(*x).abs() < 3.0 * PI / teeth && x.hypot(*y) > 45.0);
    let span = 2.0 * three_teeth.map(|[_, y]| y).fold(0.0, f64::max);
    let expected = alpha.cos() * (size * (2.5 * PI + teeth * (alpha.tan() - alpha)) - 0.1);
    assert!((span - expected).abs() < 0.01, "{span} is not {expected}");
    let radii = || points().map(|point| distance(point, [0.0; 2]));
    assert!(distance([radii().fold(99.0, f64::min), radii().fold(0.0, f64::max)], [43.0, 52.0]) < 1e-9);
    assert_eq!(rim.iter().filter(|(own, _)| (own.radius() - 52.0).abs() < 1e-9).count(), 24);
    // The largest is within the limits on scripts.
    shape("gear", &[("size", 25.0), ("teeth", 200.0), ("pressure", 14.5)], "").unwrap();
    shape("hole-grid", &[("columns", 50.0), ("rows", 50.0), ("width", 2000.0), ("height", 2000.0)], "")
        .unwrap();
}

#[test]
fn each_property_has_both_languages_and_a_dimension() {
    for name in SHAPES {
        for property in form(shipped_shape(name).unwrap()).unwrap().properties {
            let (own, texts) = (&property.name, [&property.label, &property.category]);
            assert!(texts.iter().all(|words| words.en != words.tr), "{name} {own}");
            let values = [(&**own, if property.kind == PropertyKind::Flag { 1.0 } else { property.default })];
            let dimensions = shape(name, &values, own).unwrap().dimensions;
            assert!(dimensions.iter().any(|dimension| dimension.field == *own), "{name} {own}");
        }
    }
    assert!(POSTS.into_iter().all(|name| shipped_post(name).is_some()));
}

#[test]
fn an_unsound_part_is_refused_by_a_property() {
    let refusal = |name, value| told(&shape("flange", &[(name, value)], "").unwrap_err());
    assert!(refusal("circle", 150.0).ends_with("Bolt circle: The holes would break through the rim."));
    assert!(refusal("holes", 30.0).ends_with("Number of holes: The holes would run into each other."));
}

/// No contour crosses itself or another, and each hole is in the outline and in no other hole.
fn is_sound(drawing: &Drawing) -> bool {
    let sides = |chain: &Vec<(Segment, bool)>| -> Vec<[Point; 2]> {
        let cut_up = |&(own, _): &(Segment, bool)| {
            // Chords within 0.1 mm of their arcs
            let count =
                own.bend.map_or(1.0, |bend| (bend.sweep.abs() * (own.radius() / 0.8).sqrt()).ceil().max(4.0));
            (0..count as u32).map(move |at| [at, at + 1].map(|at| own.point(f64::from(at) / count)))
        };
        chain.iter().flat_map(cut_up).collect()
    };
    let loops: Vec<_> = loops(drawing).iter().map(sides).collect();
    let left_of = |[from, to]: [Point; 2], at: Point| {
        ((to[0] - from[0]) * (at[1] - from[1]) - (to[1] - from[1]) * (at[0] - from[0])) / distance(from, to)
    };
    let parts = |one, other: [Point; 2]| {
        let [start, end] = other.map(|at| left_of(one, at));
        start.min(end) < -1e-6 && start.max(end) > 1e-6
    };
    let mut all = loops.concat();
    let low = |side: &[Point; 2]| side[0][0].min(side[1][0]);
    all.sort_by(|one, other| low(one).total_cmp(&low(other)));
    let crosses = all.iter().enumerate().any(|(at, one)| {
        let mut near = all[at + 1..].iter().take_while(|other| low(other) <= one[0][0].max(one[1][0]));
        near.any(|other| parts(*one, *other) && parts(*other, *one))
    });
    let holds = |sides: &[[Point; 2]], at: Point| {
        let passes = |side: &&[Point; 2]| (side[0][1] > at[1]) != (side[1][1] > at[1]);
        let is_right = |side: &&[Point; 2]| (left_of(**side, at) > 0.0) == (side[1][1] > side[0][1]);
        sides.iter().filter(passes).filter(is_right).count() % 2 == 1
    };
    let is_placed = |hole: usize| {
        let at = [0, 1].map(|axis| 0.3 * loops[hole][0][0][axis] + 0.7 * loops[hole][0][1][axis]);
        (0..hole).all(|other| holds(&loops[other], at) == (other == 0))
    };
    !crosses && (1..loops.len()).all(is_placed)
}

#[test]
fn any_values_give_a_sound_part_or_name_a_property() {
    let mut seed = 9_u64;
    let mut random = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 11) as f64 / (1_u64 << 53) as f64
    };
    for name in SHAPES {
        let (properties, mut sound) = (form(shipped_shape(name).unwrap()).unwrap().properties, 0);
        for _ in 0..if name == "gear" { 20 } else { 100 } {
            let values = properties.iter().map(|property| {
                let ([least, most], share) = (property.range, random());
                let value = match (random() * 16.0) as u8 {
                    0 => least,
                    1 => most,
                    2 => least + (most - least) * share,
                    3..10 => (property.default * 6_f64.powf(2.0 * share - 1.0)).clamp(least, most),
                    _ => property.default,
                };
                let is_whole = matches!(property.kind, PropertyKind::Count | PropertyKind::Flag);
                (&*property.name, if is_whole { value.round() } else { value })
            });
            let values: Vec<_> = values.collect();
            match shape(name, &values, "") {
                Ok(drawing) => {
                    assert!(is_sound(&drawing), "{name} {values:?}");
                    sound += 1;
                }
                Err(ScriptError { fault: ScriptFault::Refused { property, .. }, .. })
                    if !property.is_empty() => {}
                Err(error) => panic!("{name} {values:?}: {}", told(&error)),
            }
        }
        assert!(sound >= 3, "{name} was drawn only {sound} times");
    }
}
