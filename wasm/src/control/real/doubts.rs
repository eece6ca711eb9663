//! What an operator must confirm before a program runs on a real machine.

use talas_machine::head::technology::{Table, laser};
use talas_machine::parameters::{LOWER_LIMIT, Parameters, UPPER_LIMIT};
use talas_machine::{Cause, Head, Machine};
use talas_messages::{Doubt, Setup};
use talas_preview::Summary;

pub fn of_program(summary: &Summary) -> impl Iterator<Item = Doubt> {
    let warnings = summary.warnings.iter().filter_map(|warning| match &warning.cause {
        Cause::UnknownMCode { code } => Some(Doubt::MCode(*code)),
        Cause::UnknownTool { number } | Cause::ToolNumberAssumed { number, .. } => Some(Doubt::Tool(*number)),
        Cause::UnknownRadius { number } | Cause::SideWithoutRadius { number } => Some(Doubt::Radius(*number)),
        Cause::ToolDiffers { number, .. } => Some(Doubt::Redefined(*number)),
        Cause::NotSimulated { name } => Some(Doubt::Variable(name.clone())),
        _ => None,
    });
    warnings.chain((summary.warnings_left_out > 0).then_some(Doubt::Unlisted))
}

/// Against limits that were never set, any program passes.
pub fn of_travel(machine: &Machine) -> Option<Doubt> {
    let (own, unset) = (&machine.parameters, Parameters::default());
    let is_open = |axis| {
        [LOWER_LIMIT, UPPER_LIMIT].iter().any(|end| own.stored(*end, axis) == unset.stored(*end, axis))
    };
    let axes = machine.axes().into_iter().enumerate();
    let open = axes
        .filter(|(index, axis)| !axis.kind.is_endless() && !machine.is_virtual(*index) && is_open(*index));
    listed(open.map(|(_, axis)| axis.letter.to_string())).map(Doubt::NoTravel)
}

pub fn of_zero(machine: &Machine, preset: &str) -> Option<Doubt> {
    (Machine::preset(preset)?.work_offsets == machine.work_offsets).then_some(Doubt::NoZero)
}

/// A preset's figures suit the simulated source and sensor.
pub fn of_head(machine: &Machine, preset: &str) -> impl Iterator<Item = Doubt> + use<> {
    let plain = Machine::preset(preset);
    let is_untouched = |table: &Table| {
        let mut all = (0..table.rows).flat_map(|row| table.fields.iter().map(move |field| field.in_row(row)));
        let own = &machine.variables;
        plain
            .as_ref()
            .is_some_and(|plain| all.all(|field| field.stored(own) == field.stored(&plain.variables)))
    };
    // Under M3 and M4 a laser does without its sensor.
    let senses = machine.head == Some(Head::Laser)
        && machine.dialect.is_pulser3()
        && laser::HEIGHT_AXIS.stored(&machine.variables) != Ok(0);
    let cutting_data = machine.head.and_then(|head| head.tables().first());
    [
        cutting_data.is_some_and(|table| is_untouched(table)).then_some(Doubt::NoTechnology),
        (senses && is_untouched(&laser::CALIBRATION)).then_some(Doubt::Uncalibrated),
    ]
    .into_iter()
    .flatten()
}

/// `guessed` is the preset that the program looks like.
pub fn of_setup(setup: &Setup, guessed: &str, preset: &str) -> impl Iterator<Item = Doubt> + use<> {
    let (used, meant) = (setup.for_real(preset), setup.preset.as_deref().unwrap_or(guessed));
    let lengths =
        setup.tools.iter().filter(|tool| tool.length != 0.0).map(|tool| format!("H{}", tool.number));
    let left_out = setup.settings.keys().filter(|name| !used.settings.contains_key(*name)).cloned();
    // Block delete has its own switch on the panel.
    let options = used.settings.iter().filter(|(name, _)| *name != "block-delete");
    let sizes =
        used.tools.iter().filter(|tool| tool.radius.is_some()).map(|tool| format!("D{}", tool.number));
    [
        (meant != preset).then(|| Doubt::OtherControl(meant.into())),
        listed(left_out.chain(lengths)).map(Doubt::LeftOut),
        listed(options.map(|(name, value)| format!("{name}={value}")).chain(sizes)).map(Doubt::Taken),
    ]
    .into_iter()
    .flatten()
}

fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    Some(names.collect::<Vec<_>>().join(", ")).filter(|list| !list.is_empty())
}
