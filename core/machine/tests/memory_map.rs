//! The memory map against the installation manual's chapter 7, and against the interpreter.

use std::rc::Rc;
use talas_interp::{Interpreter, NoLibrary, Program, Step};
use talas_machine::memory_map::{self, AREAS, Cell, Denied, Format, Live, Party, Rights, View, WORDS};
use talas_machine::{Action, Cause, Condition, Event, Machine, Modes};

fn mill() -> Machine {
    Machine::preset("pulser3-mill").unwrap()
}

fn cell(word: u16) -> Cell {
    Cell::at(word).unwrap()
}

fn letters(rights: Rights) -> String {
    let all = [(rights.hmi, 'H'), (rights.gcode, 'G'), (rights.plc, 'P')];
    all.into_iter().filter_map(|(has, letter)| has.then_some(letter)).collect()
}

fn live<'a>(condition: &'a Condition, modes: &'a Modes) -> Live<'a> {
    let (machine, work) = ([-1.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], [7.0; 8]);
    Live {
        condition,
        modes,
        machine,
        work,
        motion: 1,
        programmed_feed: 250.0,
        actual_feed: 0.0,
        rpm: 1000,
        tool: 4,
        running: true,
        line: 12,
        scan: Some([2, 3, 0]),
    }
}

#[test]
fn every_word_is_in_one_cell() {
    assert!(AREAS.windows(2).all(|pair| pair[0].words.end == pair[1].words.start));
    let mut next = 0;
    for own in Cell::all() {
        assert_eq!(own.word, next);
        next += own.format.words();
        assert!((own.word..next).all(|word| cell(word) == own), "{own:?}");
    }
    assert_eq!((next, Cell::at(WORDS)), (20_000, None));
}

#[test]
fn addresses_and_rights_are_the_manuals() {
    for (word, variable, read, write, setting) in [
        (198, Some(99), "HG", "HG", ""),
        (200, Some(100), "HG", "HG", "#100"),
        (400, None, "HP", "", ""),
        (498, None, "HP", "", ""),
        (894, None, "HP", "", ""),
        (1003, None, "HP", "HP", ""),
        (1146, None, "HP", "HP", ""),
        (1999, None, "HP", "HP", "W1999"),
        (4014, Some(2007), "HG", "", ""),
        (4466, Some(2233), "HG", "H", ""),
        (6998, Some(3499), "HG", "HG", "H100"),
        (7000, Some(3500), "HG", "HG", "D1"),
        (7202, Some(3601), "HG", "HG", "H2-wear"),
        (7598, Some(3799), "HG", "HG", "D100-wear"),
        (7696, Some(3848), "HG", "HG", "G59.1-X"),
        (7774, Some(3887), "HG", "HG", "G92-8"),
        (7838, Some(3919), "HG", "HG", ""),
        (9998, Some(4999), "HG", "HG", "#4999"),
        (12_000, Some(6000), "H", "H", ""),
        (12_828, Some(6414), "H", "", ""),
        (13_962, Some(6981), "H", "H", ""),
        (14_144, Some(7072), "HG", "H", "PRM72"),
        (15_990, Some(7995), "HG", "H", "SPRM495"),
    ] {
        let own = cell(word);
        let name = own.setting.map(|setting| setting.to_string()).unwrap_or_default();
        let found = (own.word, own.variable(), &*letters(own.read), &*letters(own.write), &*name);
        assert_eq!(found, (word, variable, read, write, setting));
    }
    assert_eq!((cell(12_859).word, cell(12_859).format, cell(895).word), (12_828, Format::Text, 894));
    let writable = |area| Cell::all().filter(|cell| cell.area.key == area && cell.write.hmi).count();
    let areas = ["prm", "sprm", "tool-offsets", "work-offsets", "plc-words", "plc-retained", "more-retained"];
    assert_eq!(areas.map(writable), [319, 423, 400, 88, 600, 200, 1000]);
}

#[test]
fn values_are_scaled_and_split_low_word_first() {
    let mut machine = mill();
    machine.set("W1800", "-2").unwrap();
    let mut condition = Condition::default();
    (condition.switches.overrides.feed, condition.cycle_seconds, condition.homed) = (50, 3723.9, 0b010);
    let modes = Modes { codes: vec!["G55".into(), "G18".into(), "D3".into()], ..Modes::default() };
    let plc = |word| [(864, 0xFFFE), (865, 0xFFFF)].into_iter().find(|own| own.0 == word).map(|own| own.1);
    let view = View { machine: &machine, live: Some(live(&condition, &modes)), plc: &plc };

    // -15,000 is FFFF C568.
    assert_eq!([4000, 4001].map(|word| view.word(Party::Hmi, word)), [Ok(0xC568), Ok(0xFFFF)]);
    assert_eq!([864, 1800, 1200].map(|word| view.value(&cell(word))), [Some(-2), Some(-2), None]);
    let expected = [(2202, 1_250_000), (2222, 3), (2223, 2), (2224, 1), (2070, 0), (2071, 1), (2252, 180)];
    let further =
        [(2271, 3), (2280, 1), (2283, -2_000_000), (2412, 2000), (3802, -2_000_000), (7048, 20_000)];
    for (variable, value) in expected.into_iter().chain(further) {
        assert_eq!(view.value(&cell(2 * variable)), Some(value), "#{variable}");
    }
    assert_eq!(view.word(Party::Hmi, 4700), Ok(0));
    for (party, word) in
        [(Party::Plc, 4000), (Party::Gcode, 400), (Party::Gcode, 12_000), (Party::Hmi, 20_000)]
    {
        assert_eq!(view.word(party, word), Err(Denied::NoRight));
    }
}

#[test]
fn writes_need_the_right_and_a_sound_value() {
    let (mut machine, mut words) = (mill(), Vec::new());
    machine.counters.parts = 5;
    let before = machine.clone();
    let mut write = |machine: &mut Machine, party, word, value| {
        memory_map::write(machine, &mut |word, value| words.push((word, value)), party, &cell(word), value)
    };
    for (party, word) in [(Party::Gcode, 14_144), (Party::Plc, 200), (Party::Hmi, 400), (Party::Hmi, 14_040)]
    {
        assert_eq!(write(&mut machine, party, word, 1), Err(Denied::NoRight), "{word}");
    }
    for (word, value) in [(14_144, 0), (15_000, 2), (1200, 65_536), (4466, -1)] {
        assert!(matches!(write(&mut machine, Party::Hmi, word, value), Err(Denied::Refused(_))), "{word}");
    }
    assert_eq!(write(&mut machine, Party::Hmi, 0, 1), Err(Denied::NotHeld));
    assert_eq!(machine, before);

    for (word, value) in [(14_144, 250), (7602, -12_345), (200, 7), (4466, 10), (1132, -2)] {
        write(&mut machine, Party::Hmi, word, value).unwrap();
    }
    let changed: Vec<_> =
        machine.differences(&before).into_iter().map(|(name, value)| name + "=" + &value).collect();
    assert_eq!(changed, ["#100=7", "G54-Y=-1.2345", "PRM72=250", "parts-wanted=15"]);
    assert_eq!(words, [(1132, 0xFFFE), (1133, 0xFFFF)]);
}

/// The machine and the modes that the lines leave behind, or their alarm.
fn run(machine: &Machine, lines: &str) -> Result<(Machine, Modes), Cause> {
    let program = Program { name: String::new(), text: Rc::new(format!("{lines}\nM30\n")) };
    let mut interpreter = Interpreter::new(machine, program, Box::new(NoLibrary));
    let (mut machine, mut modes, mut ended) = (machine.clone(), Modes::default(), false);
    loop {
        match interpreter.step() {
            Step::Alarm(alarm) => return Err(alarm.cause),
            Step::Action(Action::Modes(own)) if !ended => modes = *own,
            Step::Action(Action::Event(_, Event::End)) => ended = true,
            Step::End => break,
            _ => {}
        }
    }
    interpreter.retain(&mut machine);
    Ok((machine, modes))
}

#[test]
fn programs_reach_what_the_map_allows_them() {
    let machine = mill();
    for number in 0..WORDS / 2 {
        let own = cell(2 * number);
        assert_eq!(run(&machine, &format!("#1 = #{number}")).is_ok(), own.read.gcode, "reading #{number}");
        assert_eq!(run(&machine, &format!("#{number} = 0")).is_ok(), own.write.gcode, "writing #{number}");
    }
}

#[test]
fn programs_read_the_values_that_the_map_shows() {
    let mut machine = mill();
    for (name, value) in
        [("G59.2-Y", "-7.5"), ("G92-X", "1"), ("H3", "50"), ("D3-wear", "-0.01"), ("#4001", "9")]
    {
        machine.set(name, value).unwrap();
    }
    let groups = (2251..=2267).filter(|group| ![2254, 2263].contains(group));
    for number in groups.chain([2272, 2280, 2282, 3402, 3702, 3857, 3880, 4001, 7080, 7780]) {
        let (after, modes) =
            run(&machine, &format!("G59.2 G18 G91 G43 H3 G99 G61\nG1 X1\n#100 = #{number}")).unwrap();
        let condition = Condition::default();
        let view = View { machine: &machine, live: Some(live(&condition, &modes)), plc: &|_| None };
        assert_eq!(view.value(&cell(2 * number)).map(f64::from), Some(after.variables[&100]), "#{number}");
    }
}

#[test]
fn a_lathe_has_its_own_table_in_the_tool_offsets() {
    let mut machine = Machine::preset("pulser3-lathe").unwrap();
    for (word, stored, name, value) in [
        (6800, 125_000, "X1", "12.5"),
        (7098, -10_000, "Z50", "-1"),
        (7102, 200, "X2-wear", "0.02"),
        (7300, 100, "Z1-wear", "0.01"),
        (7404, 3, "tip3", "3"),
        (7598, 8000, "R50", "0.8"),
    ] {
        memory_map::write(&mut machine, &mut |_, _| {}, Party::Hmi, &cell(word), stored).unwrap();
        assert_eq!(machine.get(machine.setting(name).unwrap()), value);
        assert_eq!(View { machine: &machine, live: None, plc: &|_| None }.value(&cell(word)), Some(stored));
    }
}

#[test]
fn a_head_shows_its_state_at_the_manuals_words() {
    let (mut condition, modes) = (Condition::default(), Modes::default());
    let head = &mut condition.head;
    (head.lit, head.counts, head.measured, head.pressure) = (true, 552, 12_000, 75);
    (head.beam.focus, head.beam.height, head.beam.pressure) = (-1500, 800, 80);
    (head.beam.watts, head.beam.duty, head.beam.hertz) = (1200, 70, 5000);
    let read = |preset, word| {
        let machine = Machine::preset(preset).unwrap();
        View { machine: &machine, live: Some(live(&condition, &modes)), plc: &|_| Some(819) }
            .value(&cell(word))
    };
    // 819 is a fifth of the converter's range, and so of 1500 W.
    let laser = [552, 120_000, -15_000, 8000, 75, 80, 819, 819, 300, 1200, 819, 819, 70, 819, 5000, 0];
    for (word, value) in (4700..).step_by(2).zip(laser) {
        assert_eq!((read("pulser3-laser", word), read("pulser3-mill", word)), (Some(value), None), "{word}");
    }
    assert_eq!([4780, 4782, 4700].map(|word| read("pulser3-plasma", word)), [Some(552), Some(12_000), None]);
}
