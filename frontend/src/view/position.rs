//! The readout: state, position, feed, spindle, tool and modes.

use super::figures::{INCH, fixed};
use super::icon::{self, icon};
use super::setup::{lathe_tool_name, machine_name, shape_key};
use super::{Shell, use_shell};
use crate::app::panel;
use std::rc::Rc;
use talas_machine::{Axis, AxisKind, Spindle};
use talas_messages::{Readout, Report, State, UsedTool};
use talas_texts::tidy;
use yew::prelude::*;

pub fn state_name(state: State) -> &'static str {
    match state {
        State::Ready => "ready",
        State::Running => "running",
        State::Holding => "holding",
        State::Held => "held",
        State::Stopped => "stopped",
        State::Finished => "finished",
        State::Alarm => "alarm",
        State::Searching => "searching",
        State::Approach => "approach",
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub readout: Rc<Readout>,
    pub report: Option<Rc<Report>>,
    pub state: State,
    pub looking: bool,
    pub crashed: bool,
    /// The key of why a real machine takes no orders, which shows in place of its state.
    pub barred: Option<&'static str>,
    pub preset: Option<String>,
    pub axes: Vec<Axis>,
    /// On a lathe, what X is multiplied by.
    pub x_scale: Option<f64>,
    /// The further switches are on show.
    pub drawer: bool,
    /// The gauges of a head, in place of the spindle's.
    pub head: Option<Html>,
    /// What the machine has to say.
    pub children: Html,
}

#[component]
pub fn Position(props: &Props) -> Html {
    let shell = use_shell();
    let (readout, report) = (&*props.readout, props.report.as_deref());
    let state = if props.looking { "looking" } else { state_name(props.state) };
    let (state, state_key) = match props.barred.filter(|_| !props.looking) {
        Some(key) => ("ready", key.to_owned()),
        None if props.crashed && !props.looking => ("alarm", "crash.state".to_owned()),
        None => (state, format!("state.{state}")),
    };
    let preset = props.preset.as_deref().or(report.map(|report| report.guessed.as_str()));
    let (axes, known) = (&props.axes, report.is_some() || readout.feed.is_some());
    let shown: Vec<_> =
        (0..axes.len().max(3)).filter(|index| *index != 1 || props.x_scale.is_none()).collect();
    let rows = shown.iter().map(|&index| {
 let scale = props.x_scale.filter(|_| index == 0).unwrap_or(1.0);
        let axis = axes.get(index);
        let letter = axis.map_or_else(|| char::from(b'X' + index as u8), |axis| axis.letter);
        let in_inches = readout.modes.inches && axis.is_none_or(|axis| axis.kind == AxisKind::Linear);
        let figure = |value: f64| match () {
            () if !known => "–".to_owned(),
            () if in_inches => fixed(value * scale / INCH, 4),
 () => fixed(value * scale, 3),
        };
        html! {
            <tr data-axis={letter.to_string()}>
                <th scope="row">
                    {letter}
                    if scale != 1.0 { <abbr title={shell.text("position.diameter")}>{"Ø"}</abbr> }
                </th>
                <td class="work">{figure(readout.work[index])}</td>
                <td class="machine">{figure(readout.machine[index])}</td>
                <td class="to-go">if props.looking { {"–"} } else { {figure(readout.condition.to_go[index])} }</td>
            </tr>
        }
    });
    let surface = readout.modes.surface.map(|surface| match readout.modes.inches {
        true => format!("{} ft/min", fixed(surface.metres_a_minute * 1000.0 / (12.0 * INCH), 0)),
        false => shell.text_with("position.surface", "speed", surface.metres_a_minute),
    });
    let is_klartext = report.is_some_and(|report| report.dialect == talas_machine::Dialect::Itnc530);
    let motion = readout.motion.map(|code| match ["L FMAX", "L", "C DR-", "C DR+"].get(usize::from(code)) {
        Some(path) if is_klartext => path.to_string(),
        _ => format!("G{code:02}"),
    });
    html! {
        <>
            <div class={classes!("status", state)}>
                <strong role="status">{shell.text(&state_key)}</strong>
                if let Some(preset) = preset {
                    <span class="chip" title={shell.text(if props.preset.is_some() { "machine.chosen" } else { "machine.guessed" })}>
                        {machine_name(&shell, preset)}
                    </span>
                }
                <button class="button plain" aria-label={shell.text("drawer")} title={shell.text("drawer")}
                    aria-expanded={props.drawer.to_string()} onclick={shell.on(|_| panel::Msg::Drawer)}>{icon(icon::SWITCHES)}</button>
            </div>
            <div class="readout" tabindex="0" role="group" aria-label={shell.text("readout")}>
                <section class="position" style={format!("--axes: {}", axes.len().max(3))} aria-label={shell.text("position")}>
                    <table>
                        <thead class="caption">
                            <tr>
                                <td />
                                <th scope="col">
                                    {shell.text("position.work")}
                                    <span class="unit">{" · "}{shell.text(if readout.modes.inches { "unit.inch" } else { "unit.mm" })}</span>
                                </th>
                                <th scope="col">{shell.text("position.machine")}</th>
                                <th scope="col">{shell.text("position.to-go")}</th>
                            </tr>
                        </thead>
                        <tbody>{for rows}</tbody>
                    </table>
                </section>
                <section aria-label={shell.text("modes")}>
                    {props.head.clone().unwrap_or_else(|| gauges(&shell, readout, report))}
                    <ul class="modes">
                        {for motion.into_iter().chain(readout.modes.codes.iter().cloned()).chain(surface).map(|code| html! { <li class="chip">{code}</li> })}
                    </ul>
                </section>
                {props.children.clone()}
            </div>
        </>
    }
}

pub fn gauge(shell: &Shell, name: &'static str, unit: Option<String>, figure: String, note: String) -> Html {
    html! {
        <div data-gauge={name}>
            <dt class="caption">
                {shell.text(name)}
                if let Some(unit) = unit { <span class="unit">{" · "}{unit}</span> }
            </dt>
            <dd title={note.clone()}><b>{figure}</b><small>{note}</small></dd>
        </div>
    }
}

pub fn feed_gauge(shell: &Shell, readout: &Readout) -> Html {
    let inches = readout.modes.inches;
    let feed = |per_minute: f64| if inches { fixed(per_minute / INCH, 1) } else { fixed(per_minute, 0) };
    let programmed = match (readout.programmed_feed, readout.feed_per_turn) {
        _ if readout.motion == Some(0) => shell.text("scene.rapid"),
        (_, Some(own)) => shell.text_with("position.per-turn", "feed", if inches { own / INCH } else { own }),
        (Some(programmed), _) => format!("F{}", feed(programmed)),
        _ => String::new(),
    };
    let unit = shell.text(if inches { "unit.inch-feed" } else { "unit.mm-feed" });
    gauge(shell, "feed", Some(unit), readout.feed.map_or("–".into(), feed), programmed)
}

fn gauges(shell: &Shell, readout: &Readout, report: Option<&Report>) -> Html {
    let inches = readout.modes.inches;
    let turn = match readout.spindle {
        Spindle::Stopped => "spindle.stopped",
        Spindle::Clockwise => "spindle.clockwise",
        Spindle::CounterClockwise => "spindle.counter-clockwise",
        Spindle::Oriented => "spindle.oriented",
    };
    let turning = matches!(readout.spindle, Spindle::Clockwise | Spindle::CounterClockwise);
    let (second_turn, second_rpm) = readout.condition.second_spindle;
    let mut about_spindle = shell.text(turn);
    if turning && readout.condition.gear > 1 {
        about_spindle +=
            &format!(" · {}", shell.text_with("spindle.gear", "gear", u16::from(readout.condition.gear)));
    }
    if second_turn != Spindle::Stopped {
        about_spindle = shell.text_with("spindle.second", "rpm", second_rpm);
    }
    let tool = report.and_then(|report| report.tool(readout.tool)).filter(|used| used.listed);
    let about_tool = tool.and_then(|&UsedTool { tool, guessed, .. }| {
        let length = |mm: f64| if inches { format!("{}″", tidy(mm / INCH)) } else { tidy(mm) };
        let about = if report?.dialect.is_lathe() {
            lathe_tool_name(shell, &tool, length)
        } else {
            format!("Ø{} {}", length(2.0 * tool.radius?), shell.text(shape_key(tool.shape)))
        };
        Some(if guessed { format!("{about} ?") } else { about })
    });
    let coolant = match (readout.flood, readout.mist) {
        (false, false) => "coolant.off",
        (true, false) => "coolant.flood",
        (false, true) => "coolant.mist",
        (true, true) => "coolant.both",
    };
    html! {
        <dl class="gauges">
            {feed_gauge(shell, readout)}
            {gauge(shell, "spindle", Some(shell.text("unit.rpm")), if turning { readout.rpm } else { 0 }.to_string(), about_spindle)}
            {gauge(shell, "tool", None, format!("T{}", readout.tool), about_tool.unwrap_or_default())}
            {gauge(shell, "coolant", None, shell.text(coolant), String::new())}
        </dl>
    }
}
