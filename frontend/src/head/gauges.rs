//! The head's figures on the readout.

use super::trace::Trace;
use crate::view::figures::{INCH, fixed};
use crate::view::{gauge, use_shell};
use std::rc::Rc;
use talas_machine::head::technology::plasma;
use talas_machine::head::{HeadState, HeadSwitch, Phase};
use talas_machine::{Head, Machine, panel::Panel};
use talas_messages::Readout;
use talas_texts::tidy;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub head: Head,
    pub machine: Rc<Machine>,
    pub readout: Rc<Readout>,
    pub panel: Panel,
    /// The readout is of a point of the timeline, where nothing is known of the head.
    pub looking: bool,
    /// The feed's gauge.
    pub children: Html,
}

#[component]
pub fn Gauges(Props { head, machine, readout, panel, looking, children }: &Props) -> Html {
    let (shell, condition, inches) = (use_shell(), &readout.condition, readout.modes.inches);
    let HeadState { phase, lit, interrupted, following, measured, beam, gas, pressure, lift, .. } =
        condition.head;
    let (is_laser, at_work) = (*head == Head::Laser, phase != Phase::Off);
    // In a test shot, and under M3 and M4, the head stays where the program has it.
    let senses = at_work && beam.height > 0 && lift != 0;
    let known = |is_known: bool, text: String| if is_known && !looking { text } else { "–".into() };
    let noted = |is_known: bool, text: String| if is_known { text } else { String::new() };
    let length = |microns: i32| {
        let millimetres = f64::from(microns) / 1000.0;
        if inches { fixed(millimetres / INCH, 3) } else { fixed(millimetres, 2) }
    };
    let unit = Some(shell.text(if inches { "unit.inch" } else { "unit.mm" }));
    let hundredths = |value: i32| f64::from(value) / 100.0;
    let wanted = |text: String| format!("→ {text}");
    let volts = plasma::VOLTAGE.stored(&machine.variables).unwrap_or(0);

    let own = if is_laser {
        let pulses =
            format!("{} · {} Hz", shell.text_with("percent", "value", u16::from(beam.duty)), beam.hertz);
        let gas_name =
            gas.map_or_else(|| shell.text("head.off"), |gas| shell.text(&format!("head-gas.{gas:?}")));
        let bar = format!("{} bar", fixed(hundredths(pressure.into()), 1));
        [
            gauge(
                &shell,
                "head.height",
                unit,
                known(senses, length(measured)),
                noted(senses, wanted(length(beam.height.into()))),
            ),
            gauge(
                &shell,
                "head.power",
                Some("W".into()),
                known(true, if lit { beam.watts } else { 0 }.to_string()),
                noted(lit, pulses),
            ),
            gauge(&shell, "head.gas", None, known(true, gas_name), noted(gas.is_some(), bar)),
        ]
    } else {
        let control = match () {
            () if following => "head.following",
            () if lit && !panel.is_on(HeadSwitch::NoHeightControl) => "head.locked",
            () => "head.off",
        };
        let (arc, set) = (fixed(hundredths(measured), 1), wanted(tidy(hundredths(volts))));
        let height = known(senses, length(beam.height.into()));
        [
            gauge(&shell, "head.voltage", Some("V".into()), known(lit, arc), set),
            gauge(&shell, "head.height", unit, height, noted(at_work, format!("ΔZ {}", length(lift)))),
            gauge(&shell, "head.control", None, known(true, shell.text(control)), String::new()),
        ]
    };
    let contour = if condition.contours > 0 { condition.contours.to_string() } else { "–".into() };
    let part =
        condition.part.map(|number| shell.text_with("head.part", "number", number)).unwrap_or_default();
    let doing = if interrupted { "head.interrupted".into() } else { format!("head-phase.{phase:?}") };
    // A pierce would dwarf what the loop does.
    let sample = match phase {
        Phase::LeadIn | Phase::Cutting | Phase::LeadOut if is_laser => {
            senses.then_some([measured, beam.height.into()])
        }
        Phase::LeadIn | Phase::Cutting | Phase::LeadOut => lit.then_some([measured, volts]),
        _ => None,
    };
    html! {
        <>
            <dl class="gauges of-head">
                {children.clone()}
                <div data-gauge="head" data-lit={lit.to_string()}>
                    <dt class="caption">{shell.text(if is_laser { "head.beam" } else { "head.arc" })}</dt>
                    <dd>
                        <span class="beam-lamp" role="img" aria-label={shell.text(if lit { "head.lit" } else { "head.off" })} />
                        <b>{known(true, shell.text(&doing))}</b>
                    </dd>
                </div>
                {for own}
                {gauge(&shell, "head.contour", None, contour, part)}
            </dl>
            <Trace {sample} at={condition.cycle_seconds}
                label={shell.text(if is_laser { "head.height-trace" } else { "head.voltage-trace" })} />
        </>
    }
}
