use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use talas_machine::parameters::{self as prm, AXIS_TYPE};
use talas_machine::{Insert, Machine, Options, Setting, Shape, Tool, ToolOffset, Turning};
use talas_machine_file::{MachineFile, read, texts, write};
use talas_texts::{Language, Texts};

/// As those versions wrote them, so they are never edited.
const VERSION_1: &str = include_str!("version-1.toml");
const VERSION_2: &str = include_str!("version-2.toml");

fn opened(text: &str) -> MachineFile {
    read("m.toml", text).unwrap_or_else(|refusal| panic!("{refusal:?} in\n{text}")).file
}

fn differences(file: &MachineFile) -> String {
    let all = file.machine.differences(&Machine::preset(&file.preset).unwrap());
    all.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
}

#[test]
fn version_1_opens_whole() {
    let file = opened(VERSION_1);
    let expected = "G54-X=-200 G54-Y=-150 G54-Z=-300 G55-X=-100.5 G55-Y=-150 G55-Z=-300 PRM301=8000 SPRM3=13";
    assert_eq!((&*file.preset, &*differences(&file)), ("fanuc-mill", expected));
    let shape = Shape::BullNose { corner_radius: 1.0 };
    assert_eq!(
        file.machine.tools[1],
        Tool { number: 2, shape, radius: Some(5.0), length: 72.5, ..Tool::default() }
    );
}

#[test]
fn version_2_opens_whole() {
    let reading = read("m.toml", VERSION_2).unwrap();
    let expected = "#100=7 D1=3 D1-wear=-0.02 G54-X=-200.125 G59.1-4=90 G92-Y=1.5 H1=50 PRM72=750 PRM80=50000 \
        SPRM280=7188 SPRM3=13 W1800=65535 block-delete=on overtravel=2.5 parts=12 realistic=on setter-z=-180 \
        time-on=3600.5";
    assert_eq!(differences(&reading.file), expected);
    assert_eq!(reading.file.name, "Atölye frezesi");
    assert_eq!(reading.file.machine.ladder, "ladder 1\n\nLD X5, ST Y12\n");
    assert_eq!(reading.stored_only, ["SPRM280"]);
}

#[test]
fn a_fault_is_told_with_its_place_cause_and_remedy() {
    for (good, bad, place, key) in [
        ("version = 2", "version = 3", "2:11", "file-version"),
        ("pulser3-mill", "lathe", "3:10", "no-preset"),
        ("PRM72 = 750", "PRM72 = 0", "7:1", "ParameterRange"),
        ("PRM72 = 750", "PRM20 = 0", "7:1", "UnknownParameter"),
        ("SPRM3 = 13", "SPRM3 = 1", "9:1", "AxisLayout"),
        ("2.5", "2,5", "15:15", "not-toml"),
        ("G92.Y", "G92.B", "23:1", "unknown-name"),
        ("H1 = 50", "H101 = 50", "26:1", "LengthNumberRange"),
        ("H1 = 50", "PRM72 = 50", "26:1", "unknown-name"),
        ("1800 =", "1799 =", "34:1", "unknown-setting"),
        ("parts = 12", "parts = -1", "37:1", "ParameterRange"),
        ("ST Y12", "ST Y99", "47:11", "ladder-no-such-address"),
        (
            "'''\nladder 1\n\nLD X5, ST Y12\n'''",
            r#""ladder 1\n\nFLY X5""#,
            "44:1",
            "ladder-unknown-instruction",
        ),
    ] {
        let refusal = read("m.toml", &VERSION_2.replace(good, bad)).unwrap_err();
        assert_eq!((refusal.place.clone(), refusal.key), (Some(format!("m.toml:{place}")), key));
        for texts in Language::ALL.map(|language| Texts::new(language, &texts(language))) {
            let words = refusal.cause(&texts) + &refusal.remedy(&texts);
            assert!(!words.contains(key) && !words.contains('{'), "{words}");
        }
    }
    assert_eq!(read("m.toml", &"#".repeat((4 << 20) + 1)).unwrap_err().key, "machine-too-large");
}

fn settings() -> impl Strategy<Value = (Setting, String)> {
    let length = || prop_oneof![-200_000.0..200_000.0, (-999..999).prop_map(f64::from), Just(1e-30)];
    let kinds = [ToolOffset::Length, ToolOffset::Radius, ToolOffset::LengthWear, ToolOffset::RadiusWear];
    let turning = [ToolOffset::Geometry(0), ToolOffset::Wear(2), ToolOffset::Nose, ToolOffset::Tip];
    let tool = (prop::sample::select([kinds, turning].concat()), 1..=100u16)
        .prop_map(|(kind, n)| Setting::Tool(kind, n));
    let measured = prop_oneof![
        (0..11usize, 0..8usize).prop_map(|(zero, axis)| Setting::Zero(zero, axis)),
        tool,
        (0..4usize).prop_map(Setting::Setter),
        (0..7usize).prop_map(Setting::Counter),
        (1800..2000u16).prop_map(Setting::Word),
        (100..200u32).prop_map(Setting::Variable),
        Just(Setting::Overtravel),
    ];
    let rows = prop::sample::select(prm::ALL).prop_filter("axes go together", |row| *row != AXIS_TYPE);
    prop_oneof![
        4 => (measured, length().prop_map(|value: f64| value.to_string())),
        2 => rows.prop_flat_map(|row| {
            (row.slots().prop_map(Setting::Parameter), (row.min..=row.max).prop_map(|value| value.to_string()))
        }),
        1 => ((500..1000u32).prop_map(Setting::Variable), any::<f64>().prop_map(|value| value.to_string())),
        1 => (0..6usize).prop_map(|at| (Setting::Option(at), Options::ALL[at].1[1].to_owned())),
        1 => Just((Setting::Realistic, "on".to_owned())),
    ]
}

prop_compose! {
    fn files()(
        preset in prop::sample::select(Machine::PRESETS.to_vec()),
        name in prop::collection::vec(any::<char>(), 0..12),
        axes in prop::sample::subsequence(vec![13, 17, 9, 10, 5], 0..=5),
        settings in prop::collection::vec(settings(), 0..60),
        tools in prop::collection::btree_map(0..30u16, (prop::option::of(1.0..50.0), -99.0..99.0, 0..5usize), 0..4),
        comment in prop::option::of("[a-zğİ '\"\\\\\t\u{A0}]{0,20}('''|\r)?"),
    ) -> MachineFile {
        let mut machine = Machine::preset(preset).unwrap();
        for (at, code) in (3..).zip(axes) {
            machine.set(&format!("SPRM{at}"), &code.to_string()).unwrap();
        }
        // What does not suit this preset is refused, and so no part of the machine.
        settings.iter().for_each(|(setting, value)| drop(machine.set(&setting.to_string(), value)));
        let (corner_radius, angle) = (0.1, 100.0 / 3.0);
        let shapes = [Shape::Flat, Shape::Ball, Shape::BullNose { corner_radius }, Shape::Chamfer { angle }, Shape::Drill { angle }];
        let tool = |(number, (radius, length, shape)): (u16, (_, _, usize))| Tool { number, shape: shapes[shape], radius, length, ..Tool::default() };
        machine.tools = tools.into_iter().map(tool).collect();
        if machine.dialect.is_lathe() {
            let inserts = [None, Some(Insert::Point { angle }), Some(Insert::Blade { width: 2.5 }), Some(Insert::Thread { angle }), None];
            for tool in &mut machine.tools {
                let kind = shapes.iter().position(|shape| *shape == tool.shape).unwrap();
                tool.shape = shapes[kind / 4 * 4];
                tool.turning = Turning { insert: inserts[kind], tip: (tool.number < 10).then_some(tool.number as u8), length_x: tool.length / 3.0 };
            }
        }
        if let Some(comment) = comment {
            machine.ladder = format!("ladder 1\n\n; {comment}\nLD X5, ST Y12\n").into();
        }
        MachineFile { name: name.into_iter().collect(), preset: preset.to_owned(), machine }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_written_reads_back_equal(file in files()) {
        prop_assert_eq!(opened(&write(&file).unwrap()), file);
    }

    #[test]
    fn a_damaged_file_opens_or_is_refused_at_a_place(at in 0..VERSION_2.len(), cut in 0..9usize, put in "[ -~\n]{0,3}") {
        let mut bytes = VERSION_2.as_bytes().to_vec();
        bytes.splice(at..(at + cut).min(bytes.len()), put.bytes());
        match read("m.toml", &String::from_utf8_lossy(&bytes)) {
            Ok(reading) => prop_assert_eq!(reading.file.machine.validate(), Ok(())),
            Err(refusal) => prop_assert!(refusal.place.is_some_and(|place| place.split(':').count() == 3)),
        }
    }
}

#[test]
fn pins_are_read_written_and_refused_at_their_place() {
    let text = "version = 2\npreset = \"fanuc-mill\"\n[pins]\nstep-X = \"!gp0\"\nprobe = \"\"\nlaser = true\nbaud = 9600\n";
    let file = opened(text);
    assert_eq!(differences(&file), "pin-baud=9600 pin-laser=on pin-probe= pin-step-X=!GP0");
    assert_eq!(opened(&write(&file).unwrap()), file);
    for (good, bad, place, key) in
        [("!gp0", "SR1", "m.toml:4:1", "PinTerminal"), ("probe", "sensor", "m.toml:5:1", "unknown-name")]
    {
        let refusal = read("m.toml", &text.replace(good, bad)).unwrap_err();
        assert_eq!((refusal.place.as_deref(), refusal.key), (Some(place), key));
    }
}

#[test]
fn a_table_keeps_its_technology_in_either_language() {
    for preset in ["pulser3-laser", "grbl-laser", "pulser3-plasma", "fanuc-plasma"] {
        for language in talas_machine::setting::LANGUAGES {
            let mut machine = Machine::preset(preset).unwrap();
            let settings = [("language", language), ("sheet-warp", "1.5"), ("#4100", "70"), ("#4005", "7")];
            for (name, value) in settings.into_iter().chain([("#4001", "")]) {
                machine.set(name, value).unwrap();
            }
            let file = MachineFile { name: String::new(), preset: preset.into(), machine };
            assert_eq!(opened(&write(&file).unwrap()), file);
        }
    }
    let text = "version = 2\npreset = \"grbl-laser\"\n[variables]\n4416 = 101\n";
    let refusal = read("m.toml", text).unwrap_err();
    assert_eq!((refusal.place.as_deref(), refusal.key), (Some("m.toml:4:1"), "ParameterRange"));
}
