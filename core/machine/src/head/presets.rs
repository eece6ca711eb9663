//! The tables that are ready to cut. Their figures are starting values, which no source has been tried with.

use super::Head;
use super::technology::{Field, laser, plasma};
use crate::pins::{Role, Terminal, Wire};
use crate::signals::wiring::{ANALOGUE_INPUT, PEN_DOWN, PEN_UP, PEN_VALVE};
use crate::{Machine, parameters as prm};

/// Home stands this far above the sheet, and the head travels between contours at this height.
const HOME_HEIGHT: f64 = 60.0;
const TRAVEL_HEIGHT: f64 = 15.0;
const W_AXIS: &str = "12";

const OXYGEN: f64 = 0.0;
const NITROGEN: f64 = 1.0;
const AIR: f64 = 2.0;

const BLOCK_FIELDS: [Field; 7] =
    [laser::POWER, laser::SPEED, laser::GAS, laser::PRESSURE, laser::HEIGHT, laser::FOCUS, laser::OUTER_KERF];
/// For a fibre source of 1.5 kW.
const BLOCKS: [[f64; 7]; 10] = [
    // Mild steel of 3, 1, 2, 5 and 8 mm
    [1500.0, 3000.0, OXYGEN, 0.8, 0.8, 2.0, 0.25],
    [1500.0, 12_000.0, NITROGEN, 10.0, 0.6, 0.0, 0.15],
    [1500.0, 4500.0, OXYGEN, 1.2, 0.8, 2.0, 0.2],
    [1500.0, 1800.0, OXYGEN, 0.7, 0.8, 2.5, 0.3],
    [1500.0, 1100.0, OXYGEN, 0.6, 0.8, 3.0, 0.4],
    // Stainless steel of 1 and 3 mm, then aluminium of 1 and 3 mm
    [1500.0, 14_000.0, NITROGEN, 10.0, 0.6, 0.0, 0.15],
    [1500.0, 3500.0, NITROGEN, 14.0, 0.5, -1.5, 0.2],
    [1500.0, 12_000.0, NITROGEN, 12.0, 0.6, 0.0, 0.15],
    [1500.0, 2500.0, NITROGEN, 14.0, 0.5, -1.5, 0.25],
    // Marking
    [150.0, 6000.0, AIR, 1.0, 2.0, 0.0, 0.1],
];

/// Milliseconds, then height, focus, pressure, power, duty and frequency, each from and to.
const STAGES: [[f64; 13]; 2] = [
    [150.0, 6.0, 4.0, 0.0, -1.0, 0.6, 0.8, 1000.0, 1500.0, 30.0, 50.0, 200.0, 500.0],
    [200.0, 4.0, 2.0, -1.0, -2.0, 0.8, 0.8, 1500.0, 1500.0, 50.0, 80.0, 500.0, 1000.0],
];
const STAGE_FIELDS: [Field; 13] = {
    use laser::*;
    [
        STAGE_TIME,
        HEIGHT_FROM,
        HEIGHT_TO,
        FOCUS_FROM,
        FOCUS_TO,
        PRESSURE_FROM,
        PRESSURE_TO,
        POWER_FROM,
        POWER_TO,
        DUTY_FROM,
        DUTY_TO,
        FREQUENCY_FROM,
        FREQUENCY_TO,
    ]
};
const CALIBRATION_HEIGHTS: [f64; 9] = [0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 8.0, 12.0, 20.0];

pub(crate) fn equip(machine: &mut Machine, head: Head) {
    machine.head = Some(head);
    machine.work_offsets.iter_mut().for_each(|zero| zero[2] = -HOME_HEIGHT);
    machine.parameters.fill(prm::HOP_LIFT, 20_000);
    machine.parameters.fill(prm::HOP_ARCH, 80_000);
    machine.parameters.fill(prm::HOP_SAFE_HEIGHT, -250_000);
    match head {
        Head::Laser => equip_laser(machine),
        Head::Plasma => equip_plasma(machine),
        Head::Knife => equip_knife(machine),
    }
}

fn store(machine: &mut Machine, row: u32, values: impl IntoIterator<Item = (Field, f64)>) {
    let stored =
        |(field, value): (Field, f64)| (field.in_row(row).variable, libm::round(value * field.scale()));
    machine.variables.extend(values.into_iter().map(stored));
}

fn equip_laser(machine: &mut Machine) {
    use laser::*;
    machine.set("SPRM3", W_AXIS).expect("it names an axis");
    for (row, block @ [power, speed, _, pressure, _, _, kerf]) in (0..).zip(self::BLOCKS) {
        store(machine, row, BLOCK_FIELDS.into_iter().zip(block));
        let lead_in = [(LEAD_POWER, power), (LEAD_SPEED, speed / 2.0), (LEAD_DUTY, 70.0), (LEAD_DELAY, 20.0)];
        let cut = [(INNER_KERF, kerf), (ACCELERATION, 100.0), (FREQUENCY, 5000.0), (DUTY, 100.0)];
        let corner = [(CORNER_POWER, power / 2.0), (CORNER_FREQUENCY, 1000.0), (CORNER_DUTY, 60.0)];
        let rest = [(CORNER_SPEED, speed / 5.0), (CORNER_PRESSURE, pressure), (TOUCH_DELAY, 100.0)];
        store(machine, row, lead_in.into_iter().chain(cut).chain(corner).chain(rest));
    }
    for (row, stage) in (0..).zip(self::STAGES) {
        store(machine, row, STAGE_FIELDS.into_iter().zip(stage));
    }
    // As the simulated sensor reads.
    for (row, height) in (0..).zip(CALIBRATION_HEIGHTS) {
        store(machine, row, [(POINT_HEIGHT, height), (POINT_COUNTS, 4000.0 * height / (height + 5.0))]);
    }
    let head = [
        (STAGE_COUNT, self::STAGES.len() as f64),
        (HEIGHT_AXIS, 3.0),
        (FOCUS_AXIS, 4.0),
        (TOUCH_COUNTS, 10.0),
        (FAR_COUNTS, 3300.0),
        (POINT_COUNT, CALIBRATION_HEIGHTS.len() as f64),
        (TRAVEL_HEIGHT, self::TRAVEL_HEIGHT - HOME_HEIGHT),
        (PURGE_TIME, 500.0),
        (FULL_S, 1000.0),
        (GAIN_P, 80.0),
        (GAIN_I, 20.0),
        (OUTPUT_MIN, -100.0),
        (OUTPUT_MAX, 100.0),
        (FOLLOW_SPEED, 9000.0),
    ];
    store(machine, 0, head);
    // The converters' 4095 stand for 20 bar, the source's full power and a duty of 100%.
    let inputs = [(PRESSURE_IN_TIMES, PRESSURE_IN_OVER, 2000.0), (POWER_IN_TIMES, POWER_IN_OVER, 1500.0)];
    let outputs = [
        (PRESSURE_OUT_OVER, PRESSURE_OUT_TIMES, 2000.0),
        (POWER_OUT_OVER, POWER_OUT_TIMES, 1500.0),
        (DUTY_OUT_OVER, DUTY_OUT_TIMES, 100.0),
    ];
    for (value, counts, full) in inputs.into_iter().chain(outputs) {
        store(machine, 0, [(value, full), (counts, 4095.0)]);
    }
    store(machine, 0, [(GAS_WARNING_LEVEL, 0.45), (GAS_WARNING_DELAY, 100.0)]);
    store(machine, 0, [(GAS_ALARM_LEVEL, 0.3), (GAS_ALARM_DELAY, 300.0)]);
    let gases = [(Role::Output(12), 0), (Role::Output(13), 1), (Role::Output(14), 22), (Role::Pressure, 27)];
    rewire(
        machine,
        gases.into_iter().chain([(Role::Output(1), 28), (Role::Input(1), 18), (Role::Input(3), 21)]),
    );
}

/// The beam takes the spindle's place. The ladder's inputs are contacts to ground, so a cut wire reads as off.
fn rewire(machine: &mut Machine, roles: impl IntoIterator<Item = (Role, u8)>) {
    let pins = &mut machine.pins;
    [Role::Probe, Role::Reverse, Role::Output(0), Role::Output(1)]
        .into_iter()
        .for_each(|role| pins.set(role, None));
    for (role, number) in roles.into_iter().chain([(Role::Beam, 20)]) {
        pins.set(role, Some(Wire { terminal: Terminal::Gpio(number), inverted: role.is_input() }));
    }
}

/// The cylinder lifts the knife, so programs need no Z: at home, a lowered knife is at the sheet.
fn equip_knife(machine: &mut Machine) {
    machine.work_offsets.iter_mut().for_each(|zero| zero[2] = 0.0);
    for parameter in [prm::HOP_LIFT, prm::HOP_ARCH, prm::HOP_SAFE_HEIGHT] {
        machine.parameters.fill(parameter, 0);
    }
    machine.parameters.fill(prm::PEN_LIFT, 1);
    machine.parameters.fill(prm::KNIFE_PLANE, 1);
    machine.parameters.fill(prm::KNIFE_TURN, 200_000);
    // A tangential C, with its speed, jerk, acceleration and homing speed in degrees.
    let axis = [("SPRM3", 34), ("PRM51", 60_000), ("PRM67", 1_000_000), ("PRM75", 20_000), ("PRM147", 9000)];
    for (name, value) in axis {
        machine.parameters.set(name, value).expect("it is within its range");
    }
    machine.pins.set(Role::Reverse, None);
    let cylinder = [Role::Output(PEN_VALVE.bit), Role::Input(PEN_UP.bit), Role::Input(PEN_DOWN.bit)];
    for (role, number) in cylinder.into_iter().zip([22, 27, 28]) {
        machine.pins.set(role, Some(Wire { terminal: Terminal::Gpio(number), inverted: false }));
    }
}

/// For 3 mm of mild steel at 45 A.
fn equip_plasma(machine: &mut Machine) {
    use plasma::*;
    let values = [
        (THICKNESS, 3.0),
        (CURRENT, 45.0),
        (SPEED, 3500.0),
        (PIERCE_HEIGHT, 3.8),
        (CUT_HEIGHT, 1.5),
        (PIERCE_TIME, 400.0),
        (VOLTAGE, 120.0),
        (KERF, 1.4),
        (MARKING_SPEED, 5000.0),
        (HEIGHT_AXIS, 3.0),
        (GAIN_P, 40.0),
        (GAIN_I, 8.0),
        (OUTPUT_MIN, -100.0),
        (OUTPUT_MAX, 100.0),
        (FOLLOW_SPEED, 3000.0),
        (SENSING_SPEED, 900.0),
        (FOLLOW_DELAY, 200.0),
        (TOUCH_INPUT, 3.0),
        (ARC_INPUT, 4.0),
        (VOLTAGE_WORD, ANALOGUE_INPUT.into()),
        (VOLTAGE_TIMES, 10.0),
        (VOLTAGE_OVER, 1.0),
        (TRAVEL_HEIGHT, self::TRAVEL_HEIGHT - HOME_HEIGHT),
        (ARC_LOSS_DELAY, 50.0),
        (LOCK_DISTANCE, 3.0),
        (MARKING_OFFSET, 1.0),
        (SURFACE_Z, -HOME_HEIGHT),
        (MARKER_X, -60.0),
        (POINTER_X, 45.0),
        (POINTER_Y, -20.0),
    ];
    store(machine, 0, values);
    machine.pins.set(Role::Pwm, None);
    let outputs = [(Role::Marker, 21), (Role::Output(12), 0), (Role::Output(13), 1)];
    rewire(machine, outputs.into_iter().chain([(Role::Input(3), 18), (Role::Input(4), 22)]));
}
