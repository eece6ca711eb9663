//! The pin map as settings, and what a board cannot do.

use talas_machine::pins::PinSetting;
use talas_machine::{Cause, Machine};

/// 100 pulses a millimetre on every motor.
fn machine(settings: &[(&str, &str)]) -> Machine {
    let mut machine = Machine::preset("fanuc-mill").unwrap();
    (32..40).for_each(|number| _ = machine.set(&format!("PRM{number}"), "100").unwrap());
    settings.iter().for_each(|(name, value)| _ = machine.set(name, value).unwrap());
    machine
}

fn missing(name: &str) -> Result<(), Cause> {
    Err(Cause::PinMissing { name: name.into() })
}

#[test]
fn every_setting_is_found_by_its_name_and_takes_its_own_value() {
    let plain = machine(&[]);
    for pin in PinSetting::all() {
        let (mut own, name) = (plain.clone(), format!("PIN-{pin}"));
        own.set(&name, &plain.get(plain.setting(&name).unwrap())).unwrap();
        assert_eq!(own, plain);
    }
    let changed =
        machine(&[("pin-Y9", "!sr12"), ("pin-probe", ""), ("pin-baud", "9600")]).differences(&plain);
    let expected = [("pin-Y9", "!SR12"), ("pin-baud", "9600"), ("pin-probe", "")];
    assert_eq!(changed, expected.map(|(name, value)| (name.into(), value.into())).into());
}

#[test]
fn a_terminal_that_cannot_do_the_job_is_refused_with_those_that_can() {
    for (name, value, terminals) in [
        ("pin-step-X", "SR1", "GP0 … GP22, GP26 … GP28"),
        ("pin-emergency", "GP25", "GP0 … GP22, GP26 … GP28"),
        ("pin-analogue", "GP1", "GP26 … GP28"),
        ("pin-X4", "4", "GP0 … GP22, GP26 … GP28, SR0 … SR31"),
        ("pin-rs485-receive", "GPş", "GP1, GP5, GP9, GP13, GP17, GP21"),
    ] {
        assert_eq!(
            machine(&[]).set(name, value),
            Err(Cause::PinTerminal { name: name.into(), terminals: terminals.into() })
        );
    }
}

#[test]
fn only_switches_of_one_kind_share_a_terminal() {
    let clash = |first: &str, second: &str, terminal: &str| {
        Err(Cause::PinClash { terminal: terminal.into(), first: first.into(), second: second.into() })
    };
    assert_eq!(machine(&[("pin-X5", "GP12"), ("pin-X6", "GP11")]).check_board(), Ok(()));
    assert_eq!(machine(&[("pin-X5", "GP2")]).check_board(), clash("pin-step-X", "pin-X5", "GP2"));
    assert_eq!(
        machine(&[("pin-minus-limit-X", "GP12")]).check_board(),
        clash("pin-plus-limit-4", "pin-minus-limit-X", "GP12")
    );
    let watched = machine(&[("pin-X5", "GP14"), ("pin-hold", "GP14")]);
    assert_eq!(watched.check_board(), clash("pin-home-X", "pin-hold", "GP14"));
}

#[test]
fn a_part_needs_all_its_pins() {
    let mut chain = vec![("pin-X20", "SR3"), ("pin-Y9", "SR3")];
    for (name, terminal) in [
        ("pin-shift-in", "GP0"),
        ("pin-shift-out", "GP1"),
        ("pin-shift-clock", "GP27"),
        ("pin-shift-latch", "GP28"),
    ] {
        assert_eq!(machine(&chain).check_board(), missing(name));
        chain.push((name, terminal));
    }
    assert_eq!(machine(&chain).check_board(), Ok(()));
    assert_eq!(machine(&[("pin-encoder-a", "GP0")]).check_board(), missing("pin-encoder-b"));
    assert_eq!(machine(&[("pin-direction-Z", "")]).check_board(), missing("pin-direction-Z"));
    let ports = machine(&[("pin-rs485-send", "GP0"), ("pin-Y1", ""), ("pin-rs485-receive", "GP21")]);
    assert_eq!(ports.check_board(), Err(Cause::PortPins));
}

#[test]
fn the_step_rate_is_bounded_by_the_pulse_width_and_by_400_khz() {
    // 1000 pulses a millimetre at 24 m/min.
    let fast = |width, speed| {
        machine(&[("PRM33", "10"), ("PRM49", speed), ("pin-pulse-width", width)]).check_board()
    };
    assert_eq!(fast("1250", "24000"), Ok(()));
    assert_eq!(fast("500", "24060"), Err(Cause::StepRate { axis: 'Y', kilohertz: 401.0, most: 400.0 }));
    assert_eq!(fast("5000", "24000"), Err(Cause::StepRate { axis: 'Y', kilohertz: 400.0, most: 100.0 }));
}

#[test]
fn a_head_needs_its_pins() {
    let table = |preset, unwired: &[&str]| {
        let mut table = Machine { parameters: machine(&[]).parameters, ..Machine::preset(preset).unwrap() };
        unwired.iter().for_each(|name| _ = table.set(name, "").unwrap());
        table.check_board()
    };
    assert_eq!((table("pulser3-plasma", &[]), table("grbl-laser", &["pin-beam"])), (Ok(()), Ok(())));
    assert_eq!(table("grbl-laser", &["pin-beam", "pin-pwm"]), missing("pin-beam"));
    for name in ["pin-beam", "pin-X3", "pin-X4"] {
        assert_eq!(table("pulser3-plasma", &[name]), missing(name));
    }
}
