//! The sheet's table of tools.

use super::{Paper, guess};
use crate::view::figures::{INCH, clock};
use crate::view::setup::tool_name;
use crate::view::{Shell, place_name};
use talas_messages::sheet::{Duty, Range};
use talas_texts::tidy;
use yew::prelude::*;

const METRES_IN_A_FOOT: f64 = 12.0 * INCH / 1000.0;

fn range(range: Range, spell: impl Fn(f64) -> String, unit: String) -> Option<Html> {
    let [low, high] = range?.map(spell);
    let figures = if low == high { low } else { format!("{low}–{high}") };
    Some(html! { <div>{figures}{" "}<small>{unit}</small></div> })
}

impl Paper {
    pub(super) fn tools(&self, shell: &Shell) -> Html {
        let depth = if self.is_lathe() { "reach" } else { "depth" };
        let heads = ["number", "tool", "offset-numbers", "speed", "feed", depth, "coolant", "time"];
        html! {
            <table>
                <thead><tr>{for heads.map(|head| html! { <th scope="col">{shell.text(&format!("setup-sheet.{head}"))}</th> })}</tr></thead>
                <tbody>{for self.figures.tools.iter().map(|duty| self.duty(shell, duty))}</tbody>
            </table>
        }
    }

    fn duty(&self, shell: &Shell, duty: &Duty) -> Html {
        let (used, inches, length) =
            (self.report.tool(duty.tool), self.figures.inches, |size| self.length(size));
        let unit = |key: &str| {
            shell.text_with(
                &format!("setup-sheet.{key}"),
                "unit",
                if inches { "inch" } else { "mm" }.to_owned(),
            )
        };
        let surface = |speed: f64| tidy(if inches { speed / METRES_IN_A_FOOT } else { speed }.round());
        let mount = self.setup.mounts.iter().find(|mount| mount.number == duty.tool);
        let stick_out = mount.and_then(|mount| mount.stick_out).map(length);
        let stick_out =
            stick_out.map(|size| format!(" · {}", shell.text_with("setup-sheet.stick-out", "size", size)));
        let reach = duty.cuts.map(|[low, _]| {
            let z = format!("Z{}", length(low[2]));
            if self.is_lathe() { format!("X{} {z}", length(2.0 * low[0])) } else { z }
        });
        html! {
            <tr>
                <th scope="row">{format!("T{}", duty.tool)}</th>
                <td>
                    {used.map(|used| tool_name(shell, &used.tool, self.is_lathe(), length))}
                    {used.is_some_and(|used| used.guessed).then(|| guess(shell))}
                    <div><small>{place_name(shell, &self.tabs, duty.place)}{stick_out}</small></div>
                </td>
                <td>{duty.offsets.join(" ").replace("OFS", "")}</td>
                <td>{range(duty.rpm, tidy, shell.text("unit.rpm"))}{range(duty.metres_a_minute, surface, unit("surface"))}</td>
                <td>
                    {range(duty.per_minute, length, shell.text(if inches { "unit.inch-feed" } else { "unit.mm-feed" }))}
                    {range(duty.per_turn, length, unit("per-turn"))}
                    {range(duty.pitch, length, unit("pitch"))}
                </td>
                <td>{reach}</td>
                <td>{shell.text(if duty.coolant { "setup-sheet.wet" } else { "setup-sheet.dry" })}</td>
                <td>{clock(duty.seconds)}</td>
            </tr>
        }
    }
}
