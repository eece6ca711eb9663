//! The pin map: the motors, then what else is wired, then all the rest.

use crate::machine::view::entry::Entry;
use crate::machine::view::{Control, Outcome};
use talas_machine::Machine;
use talas_machine::pins::{MOTORS, Role};
use talas_machine::setting::AXIS_NAMES;
use yew::prelude::*;

const OF_MOTORS: [fn(u8) -> Role; 7] = [
    Role::Step,
    Role::Direction,
    Role::Home,
    Role::PlusLimit,
    Role::MinusLimit,
    Role::DriveFault,
    Role::Index,
];
const TIMINGS: [&str; 5] = ["pulse-width", "direction-setup", "pwm-frequency", "laser", "baud"];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub control: Control,
}

#[component]
pub fn Pins(Props { control }: &Props) -> Html {
    let (shell, machine) = (&control.shell, &control.machine);
    // A field stays in its place while it is edited. A pin that an absent motor holds must be within reach, to be freed.
    let motors = use_memo((), |()| {
        let holds_pins = |motor| machine.pins.wired().any(|(role, _)| describe(role).1 == Some(motor));
        (0..MOTORS as u8).filter(|motor| is_fitted(machine, *motor) || holds_pins(*motor)).collect::<Vec<_>>()
    });
    let others = || Role::all().filter(|role| describe(*role).1.is_none());
    let first = use_memo((), |()| {
        others().filter(|role| *role == Role::Emergency || machine.pins.has(*role)).collect::<Vec<_>>()
    });
    let head = |&motor: &u8| {
        let letter = letter(machine, motor);
        html! {
            <th scope="col" class="axis" data-axis={letter.clone()}>
                {letter}
                if !is_fitted(machine, motor) { <span class="hint">{" "}{shell.text("pin-motor.spare")}</span> }
            </th>
        }
    };
    let row = |role: fn(u8) -> Role| {
        let cell = |&motor: &u8| html! { <td>{entry(control, setting(role(motor)), name(control, role(motor)))}</td> };
        html! {
            <tr><th scope="row">{shell.text(&format!("pin-motor.{}", describe(role(0)).0))}</th>{for motors.iter().map(cell)}</tr>
        }
    };
    let field = |setting: String, label: String| {
        html! { <li><span aria-hidden="true">{label.clone()}</span>{entry(control, setting, label)}</li> }
    };
    let wire = |role: Role| field(setting(role), name(control, role));
    let timing = |key: &str| field(format!("pin-{key}"), shell.text(&format!("pin-timing.{key}")));
    html! {
        <>
            <div class="scrolls">
                <table class="numbers axis-setup of-pins">
                    <thead><tr><td />{for motors.iter().map(head)}</tr></thead>
                    <tbody>{for OF_MOTORS.map(row)}</tbody>
                </table>
            </div>
            <ul class="wires">{for first.iter().copied().map(wire)}</ul>
            <details>
                <summary>{shell.text("pin-timing")}</summary>
                <ul class="wires">{for TIMINGS.map(timing)}</ul>
            </details>
            <details>
                <summary>{shell.text("pin-role")}</summary>
                <ul class="wires">{for others().filter(|role| !first.contains(role)).map(wire)}</ul>
            </details>
        </>
    }
}

fn entry(control: &Control, setting: String, label: String) -> Html {
    let (own, value) = (control.clone(), get(control, &setting));
    let take = Callback::from(move |text: String| set(&own, &setting, text));
    html! { <Entry {label} {value} placeholder={Some("–".to_owned())} {take} /> }
}

fn get(control: &Control, setting: &str) -> String {
    control.machine.setting(setting).map(|own| control.machine.get(own)).unwrap_or_default()
}

fn set(control: &Control, setting: &str, value: String) -> Outcome {
    control.set([(control.machine.setting(setting).map_err(|cause| control.explain(&cause))?, value)])
}

fn setting(role: Role) -> String {
    format!("pin-{role}")
}

/// It drives an axis, or is a gantry's second.
pub fn is_fitted(machine: &Machine, motor: u8) -> bool {
    let motor = usize::from(motor);
    (motor < machine.axes().len() && !machine.is_virtual(motor)) || machine.masters()[motor].is_some()
}

pub fn letter(machine: &Machine, motor: u8) -> String {
    let motor = usize::from(motor);
    machine.axes().get(motor).map_or(AXIS_NAMES[motor].into(), |axis| axis.letter.to_string())
}

/// Those that are wired and in use: motor by motor, and the rest after them.
pub fn switches(machine: &Machine) -> Vec<Role> {
    let is_used = |role: &Role| describe(*role).1.is_none_or(|motor| is_fitted(machine, motor));
    let mut all: Vec<_> =
        machine.pins.wired().map(|(role, _)| role).filter(|role| role.is_input() && is_used(role)).collect();
    all.sort_by_key(|role| describe(*role).1.unwrap_or(u8::MAX));
    all
}

/// As it is typed, such as `!GP18`.
pub fn spell(control: &Control, role: Role) -> String {
    get(control, &setting(role))
}

pub fn is_inverted(control: &Control, role: Role) -> bool {
    spell(control, role).starts_with('!')
}

/// With every other role on the same pin, such as a chain of limit switches.
pub fn invert(control: &Control, role: Role) -> Outcome {
    let (machine, value) = (&control.machine, spell(control, role));
    let inverse = value.strip_prefix('!').map_or_else(|| format!("!{value}"), str::to_owned);
    let alike = Role::all().filter(|other| machine.pins.wire(*other) == machine.pins.wire(role));
    control.set(alike.filter_map(|other| Some((machine.setting(&setting(other)).ok()?, inverse.clone()))))
}

pub fn name(control: &Control, role: Role) -> String {
    let (key, motor) = describe(role);
    let own = match role {
        Role::Input(bit) | Role::Output(bit) => bit.to_string(),
        _ => motor.map(|motor| letter(&control.machine, motor)).unwrap_or_default(),
    };
    control.shell.text_with(&format!("pin-role.{key}"), "name", own)
}

/// The key of its name, and its motor if it has one.
fn describe(role: Role) -> (&'static str, Option<u8>) {
    let key = match role {
        Role::Step(motor) => return ("step", Some(motor)),
        Role::Direction(motor) => return ("direction", Some(motor)),
        Role::Home(motor) => return ("home", Some(motor)),
        Role::Index(motor) => return ("index", Some(motor)),
        Role::PlusLimit(motor) => return ("plus-limit", Some(motor)),
        Role::MinusLimit(motor) => return ("minus-limit", Some(motor)),
        Role::DriveFault(motor) => return ("drive-fault", Some(motor)),
        Role::Input(_) => "input",
        Role::Output(_) => "output",
        Role::Enable => "enable",
        Role::Emergency => "emergency",
        Role::Hold => "hold",
        Role::Probe => "probe",
        Role::Pwm => "pwm",
        Role::Reverse => "reverse",
        Role::Analogue => "analogue",
        Role::EncoderA => "encoder-a",
        Role::EncoderB => "encoder-b",
        Role::EncoderIndex => "encoder-index",
        Role::WheelA => "wheel-a",
        Role::WheelB => "wheel-b",
        Role::Rs485Send => "port-send",
        Role::Rs485Receive => "port-receive",
        Role::Rs485Enable => "port-enable",
        Role::ShiftClock => "shift-clock",
        Role::ShiftLatch => "shift-latch",
        Role::ShiftIn => "shift-in",
        Role::ShiftOut => "shift-out",
        Role::Beam => "beam",
        Role::Marker => "marker",
        Role::Pressure => "pressure",
    };
    (key, None)
}
