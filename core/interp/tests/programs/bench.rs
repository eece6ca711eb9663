//! Runs a program and tells what it did, in words that a test can spell out.

use std::rc::Rc;
use talas_interp::{Interpreter, Library, Program, Step};
use talas_machine::head::Order;
use talas_machine::{Action, Alarm, Event, Machine, Move, Point, Spindle, Tool, Turning};

/// No test program takes this many steps, so one that does has hung.
const HUNG: usize = 3_000_000;

/// A preset whose tool stands at X0 Y0 Z10, with home at Z200. Offset 1 has a radius of 5, offset 2
/// a radius of 3 and a length of 30, and offset 3 a radius of 3 and a length of 50.
#[derive(Clone)]
pub struct Bench {
    pub machine: Machine,
    shelf: Shelf,
}

#[derive(Clone, Default)]
struct Shelf(Vec<(String, String)>);

impl Library for Shelf {
    fn find(&mut self, number: u32) -> Option<Program> {
        self.find_named(&format!("O{number:04}.cnc"))
    }

    fn find_named(&mut self, name: &str) -> Option<Program> {
        let (name, text) = self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))?;
        Some(Program { name: name.clone(), text: Rc::new(text.clone()) })
    }
}

pub fn fanuc() -> Bench {
    Bench::new("fanuc-mill")
}

pub fn pulser3() -> Bench {
    Bench::new("pulser3-mill")
}

/// The tool stands at X100 Z50, and its X is told as a diameter. Tool 1 turns with a nose of 0.8, tool 2 bores
/// with one of 0.4, and tool 3 is sharp.
pub fn lathe(preset: &str) -> Bench {
    let mut machine = Machine::preset(preset).unwrap();
    (machine.start[0], machine.start[2]) =
        (machine.work_offsets[0][0] + 50.0, machine.work_offsets[0][2] + 50.0);
    for (number, radius, tip) in [(1, 0.8, 3), (2, 0.4, 2), (3, 0.0, 0)] {
        let turning = Turning { tip: Some(tip), ..Turning::default() };
        machine.tools.push(Tool { number, radius: Some(radius), turning, ..Tool::default() });
    }
    Bench { machine, shelf: Shelf::default() }
}

/// Checks a Fanuc lathe's lines, with the spindle turning, a feed given, and the tool at X50 Z2.
#[track_caller]
pub fn check_turning(program: &str, expected: &str) {
    let expected = format!("M3 S500, rapid X50 Z2, {expected}");
    lathe("fanuc-lathe")
        .check(&format!("G21 S500 M3 G0 X50. Z2. F0.2\n{program}"), expected.trim_end_matches(", "));
}

/// The cause and the line, among these, of the alarm that they end in.
#[track_caller]
pub fn turning_alarm(program: &str) -> (&'static str, u32) {
    let run = lathe("fanuc-lathe").run(&format!("G21 S500 M3 G0 X50. Z2. F0.2\n{program}"));
    let alarm = run.alarm().unwrap_or_else(|| panic!("no alarm in {program}: {}", run.story()));
    (alarm.cause.name(), alarm.place.line - 1)
}

pub fn both() -> [Bench; 2] {
    [fanuc(), pulser3()]
}

/// Checks a program in both dialects. A Pulser3 is started in the unit that the program asks for.
#[track_caller]
pub fn check(program: &str, expected: &str) {
    fanuc().check(program, expected);
    pulser3().set("PRM330", program.contains("G20").into()).check(program, expected);
}

impl Bench {
    pub fn new(preset: &str) -> Self {
        let mut machine = Machine::preset(preset).unwrap();
        machine.start[2] = machine.work_offsets[0][2] + 10.0;
        Self { machine, shelf: Shelf::default() }.tool(1, 5.0, 0.0).tool(2, 3.0, 30.0).tool(3, 3.0, 50.0)
    }

    pub fn tool(mut self, number: u16, radius: f64, length: f64) -> Self {
        self.machine.tools.retain(|tool| tool.number != number);
        self.machine.tools.push(Tool { number, radius: Some(radius), length, ..Tool::default() });
        self
    }

    pub fn set(mut self, parameter: &str, value: i32) -> Self {
        self.machine.parameters.set(parameter, value).unwrap();
        self
    }

    pub fn option(mut self, name: &str, value: &str) -> Self {
        self.machine.set(name, value).unwrap();
        self
    }

    /// What a variable holds when the lines are over.
    pub fn variable(&self, lines: &str, name: &str) -> Option<f64> {
        let mut run = self.start(&format!("{lines}\nM30\n"));
        while run.step_block().is_some() {}
        run.variables().into_iter().find(|variable| variable.name == name).map(|variable| variable.value)
    }

    pub fn tell(&self, steps: Vec<Step>) -> String {
        Run { machine: self.machine.clone(), steps }.story()
    }

    pub fn strict(mut self) -> Self {
        self.machine.strict = true;
        self
    }

    /// Puts a subprogram into the library.
    pub fn file(self, number: u32, text: &str) -> Self {
        self.named_file(&format!("O{number:04}.cnc"), text)
    }

    pub fn named_file(mut self, name: &str, text: &str) -> Self {
        self.shelf.0.push((name.into(), text.into()));
        self
    }

    pub fn start(&self, text: &str) -> Interpreter {
        let main = Program { name: "main.nc".into(), text: Rc::new(text.into()) };
        Interpreter::new(&self.machine, main, Box::new(self.shelf.clone()))
    }

    /// Runs the text as it is. Every run is held to what the planner relies on.
    pub fn run_text(&self, text: &str) -> Run {
        let (mut interpreter, mut steps, mut tool) = (self.start(text), Vec::new(), self.machine.start);
        for _ in 0..HUNG {
            let step = interpreter.step();
            if step == Step::End {
                return Run { machine: self.machine.clone(), steps };
            }
            assert!(!matches!(steps.last(), Some(Step::Alarm(_))), "{step:?} follows an alarm in\n{text}");
            if let Step::Action(Action::Move(next)) = &step {
                assert!(next.from == tool && is_sound(next), "{next:?} from {tool:?} in\n{text}");
                tool = next.to;
            }
            if step != Step::Busy {
                steps.push(step);
            }
        }
        panic!("no end to\n{text}");
    }

    /// Runs the lines without their indentation, and with M30 after them.
    pub fn run(&self, program: &str) -> Run {
        self.run_text(&program.lines().chain(["M30", ""]).map(str::trim).collect::<Vec<_>>().join("\n"))
    }

    /// `expected` is the story of the run, as [`Run::story`] tells it.
    #[track_caller]
    pub fn check(&self, program: &str, expected: &str) {
        let expected = expected.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(self.run(program).story(), expected, "{:?}:\n{program}", self.machine.dialect);
    }
}

fn is_sound(next: &Move) -> bool {
    let arc_meets_its_end = next.arc.is_none_or(|arc| {
        let (start, end) = (arc.polar(&next.from).0, arc.polar(&next.to).0);
        let missed = (arc.between(&next.from, &next.to).sweep - arc.sweep).abs() * start;
        arc.sweep != 0.0
            && arc.sweep.abs() <= std::f64::consts::TAU
            && missed < 1e-4
            && (start - end).abs() < 0.08
    });
    let length = next.length();
    length > 0.0
        && length.is_finite()
        && arc_meets_its_end
        && next.tolerance > 0.0
        && next.feed.is_none_or(|feed| feed.per_minute > 0.0)
}

pub struct Run {
    machine: Machine,
    pub steps: Vec<Step>,
}

impl Run {
    pub fn moves(&self) -> Vec<Move> {
        let moves = self.steps.iter().filter_map(|step| match step {
            Step::Action(Action::Move(next)) => Some(*next),
            _ => None,
        });
        moves.collect()
    }

    pub fn alarm(&self) -> Option<&Alarm> {
        match self.steps.last() {
            Some(Step::Alarm(alarm)) => Some(alarm),
            _ => None,
        }
    }

    pub fn warnings(&self) -> Vec<&Alarm> {
        let warnings = self.steps.iter().filter_map(|step| match step {
            Step::Warning(warning) => Some(warning),
            _ => None,
        });
        warnings.collect()
    }

    /// Moves, events and problems in order, without the program's end. A move names the axes that
    /// change, in millimetres from the G54 zero, and with the tool's length still in them.
    pub fn story(&self) -> String {
        let told = self.steps.iter().filter_map(|step| match step {
            Step::Action(Action::Move(next)) => Some(self.tell_move(next)),
            Step::Action(Action::Event(_, event)) => tell_event(*event),
            Step::Warning(warning) => Some(format!("warning {}", warning.cause.name())),
            Step::Alarm(alarm) => Some(format!("alarm {}", alarm.cause.name())),
            _ => None,
        });
        told.collect::<Vec<_>>().join(", ")
    }

    fn tell_move(&self, next: &Move) -> String {
        let changed = self.words(&next.to, |axis| (next.to[axis] - next.from[axis]).abs() > 1e-6);
        let Some(arc) = next.arc else {
            return format!("{}{changed}", if next.feed.is_some() { "line" } else { "rapid" });
        };
        let ([first, second, normal], mut center) = (arc.plane.axes(), next.to);
        [center[first], center[second]] = arc.center;
        let center = self.words(&center, |axis| axis < 3 && axis != normal);
        let way = if arc.sweep > 0.0 { "ccw" } else { "cw" };
        format!("{way}{changed} ({}° about{center})", rounded(arc.sweep.abs().to_degrees(), 10.0))
    }

    fn words(&self, point: &Point, shown: impl Fn(usize) -> bool) -> String {
        let axes = self.machine.axes().into_iter().enumerate().filter(|(i, _)| shown(*i));
        let scale = |axis: usize| if axis == 0 && self.machine.dialect.is_lathe() { 2.0 } else { 1.0 };
        axes.map(|(i, axis)| {
            format!(
                " {}{}",
                axis.letter,
                rounded((point[i] - self.machine.work_offsets[0][i]) * scale(i), 1e3)
            )
        })
        .collect()
    }
}

pub fn rounded(value: f64, scale: f64) -> f64 {
    (value * scale).round() / scale + 0.0
}

fn tell_event(event: Event) -> Option<String> {
    Some(match event {
        Event::Part { number } => format!("part {number}"),
        Event::Light(lighting) => if lighting.pierces { "contour" } else { "mark" }.into(),
        Event::Head(Order::Off) => "off".into(),
        Event::Head(Order::Pen { down }) => if down { "down" } else { "up" }.into(),
        Event::Head(_) => return None,
        Event::Acceleration { share } => format!("acceleration {}%", share / 100),
        Event::Dwell { milliseconds } => format!("dwell {milliseconds}"),
        Event::Tool { number } => format!("tool {number}"),
        Event::Spindle { turn: Spindle::Clockwise, rpm } => format!("M3 S{rpm}"),
        Event::Spindle { turn: Spindle::CounterClockwise, rpm } => format!("M4 S{rpm}"),
        Event::Spindle { turn: Spindle::Stopped, .. } => "M5".into(),
        Event::Spindle { turn: Spindle::Oriented, .. } => "M19".into(),
        Event::Coolant { mist: false, flood: false } => "dry".into(),
        Event::Coolant { mist: true, flood: false } => "mist".into(),
        Event::Coolant { mist: false, flood: true } => "flood".into(),
        Event::Coolant { mist: true, flood: true } => "mist and flood".into(),
        Event::Auxiliary { code } => format!("M{code}"),
        Event::Stop { optional: false } => "stop".into(),
        Event::Stop { optional: true } => "optional stop".into(),
        Event::TapBegin => "tap in".into(),
        Event::TapEnd => "tap out".into(),
        Event::Signal { on } => format!("signal {}", if on { "on" } else { "off" }),
        Event::Strobe(strobe) if strobe.angle != 0 => format!("at {}°", f64::from(strobe.angle) / 100.0),
        Event::End | Event::Strobe(_) | Event::Thread { .. } | Event::Reached | Event::Again => return None,
    })
}
