//! The table of a class's marks.

use super::{button, progress};
use crate::app::class::Msg;
use crate::view::Shell;
use crate::view::bar::take_files;
use crate::view::figures::{clock, fixed};
use crate::view::icon::{self, icon};
use js_sys::{Array, JsString, Object};
use std::cmp::Ordering;
use talas_messages::Source;
use talas_task::{Mark, Row};
use yew::prelude::*;

const COLUMNS: [&str; 6] =
    ["marks.student", "marks.result", "marks.crashes", "marks.gouge", "marks.leftover", "timeline.time"];

pub struct Graded {
    pub row: Row,
    pub files: Vec<Source>,
}

impl Graded {
    pub fn name(&self) -> &str {
        if self.row.student.is_empty() { &self.row.file } else { &self.row.student }
    }

    /// Those of the columns after the result.
    fn figures(&self) -> [Option<f64>; 4] {
        let of = |mark: &Mark| [mark.crashes.map(f64::from), mark.gouge, mark.leftover, mark.seconds];
        self.row.mark.as_ref().map(of).unwrap_or_default()
    }
}

#[derive(Clone, Copy, Default)]
pub struct Order {
    column: usize,
    falling: bool,
}

pub struct Register<'a> {
    pub shell: &'a Shell,
    pub graded: &'a [Graded],
    pub order: Order,
    /// Files that are still to be marked.
    pub waiting: usize,
}

/// A button that asks for files.
pub fn chooser(shell: &Shell, id: &'static str, key: &str) -> Html {
    let open = move |_| {
        let input = gloo::utils::document().get_element_by_id(id);
        input
            .into_iter()
            .for_each(|own| wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(own).click());
    };
    html! {
        <>
            <button class="button" onclick={open}>{icon(icon::OPEN)}{shell.text(key)}</button>
            <input {id} type="file" hidden=true multiple=true onchange={shell.on(|event| Msg::Take(take_files(&event)))} />
        </>
    }
}

impl Register<'_> {
    pub fn view(&self) -> Html {
        let (shell, count) = (self.shell, self.graded.len());
        let counts = ["passed", "failed", "unmarked"].map(|result| {
            (result, (self.graded.iter().filter(|own| own.row.result() == result).count() as u32).into())
        });
        html! {
            <section class="register" aria-label={shell.text("marks")}>
                <div class="heading">
                    <h3>{shell.text("marks")}</h3>
                    <p role="status">if count > 0 && self.waiting == 0 { {shell.texts.with("teacher.counts", &counts)} }</p>
                    if self.waiting > 0 {
                        {progress(shell, shell.text_with("teacher.marking", "count", self.waiting as u32), count as f64 / (count + self.waiting) as f64)}
                    }
                    {chooser(shell, "hand-ins", "teacher.add")}
                    if count > 0 && self.waiting == 0 {
                        {button(shell, "button", icon::DOWNLOAD, "teacher.csv", || Msg::SaveMarks)}
                        {button(shell, "button", icon::BIN, "teacher.clear", || Msg::ClearMarks)}
                    }
                </div>
                if count == 0 { <p class="tray">{shell.text("teacher.drop")}</p> } else { {self.table()} }
            </section>
        }
    }

    fn table(&self) -> Html {
        let (shell, Order { column, falling }) = (self.shell, self.order);
        let heads = COLUMNS.iter().enumerate().map(|(at, key)| {
            let (sort, next) = (if falling { "descending" } else { "ascending" }, Order { column: at, falling: at == column && !falling });
            html! {
                <th scope="col" aria-sort={(at == column).then_some(sort)}>
                    <button onclick={shell.on(move |_| Msg::Sort(next))}>{shell.text(key)}{icon(icon::DOWN)}</button>
                </th>
            }
        });
        let rows: Vec<_> = self.graded.iter().map(|graded| graded.row.clone()).collect();
        let mut order: Vec<usize> = Vec::new();
        for at in 0..rows.len() {
            order.insert(
                order.partition_point(|other| self.compare(&self.graded[*other], &self.graded[at]).is_le()),
                at,
            );
        }
        html! {
            <table>
                <thead><tr>{for heads}<th scope="col">{shell.text("marks.faults")}</th><td /></tr></thead>
                <tbody>{for order.into_iter().map(|at| self.row(at, &rows[..at]))}</tbody>
            </table>
        }
    }

    /// Names go by the language's alphabet, and empty cells stay at the end.
    fn compare(&self, one: &Graded, other: &Graded) -> Ordering {
        let language = Array::of1(&self.shell.texts.language().code().into());
        let by_name =
            || JsString::from(one.name()).locale_compare(other.name(), &language, &Object::new()).cmp(&0);
        let rank = |own: &Graded| {
            ["passed", "failed", "unmarked"].iter().position(|result| *result == own.row.result())
        };
        let order = match self.order.column {
            0 => by_name(),
            1 => rank(one).cmp(&rank(other)),
            column => match [one, other].map(|own| own.figures()[column - 2]) {
                [Some(one), Some(other)] => one.total_cmp(&other),
                [one, other] => return other.is_some().cmp(&one.is_some()).then_with(by_name),
            },
        };
        (if self.order.falling { order.reverse() } else { order }).then_with(by_name)
    }

    fn row(&self, at: usize, earlier: &[Row]) -> Html {
        let (shell, graded) = (self.shell, &self.graded[at]);
        let (row, [crashes, gouge, leftover, seconds]) = (&graded.row, graded.figures());
        let depth = |depth: f64| if depth == 0.0 { "–".into() } else { fixed(depth, 2) };
        let figures =
            [crashes.map(|count| fixed(count, 0)), gouge.map(depth), leftover.map(depth), seconds.map(clock)];
        let faults = row.faults(&shell.texts);
        html! {
            <tr key={at} class={row.result()}>
                <th scope="row">{graded.name()} if !row.student.is_empty() { <small>{&row.file}</small> }</th>
                <td><span class="chip">{shell.text(&format!("marks.{}", row.result()))}</span></td>
                {for figures.map(|figure| html! { <td class="figure">{figure}</td> })}
                <td class="words">
                    {faults.first()}
                    if faults.len() > 1 { {" "}<span class="hint">{shell.text_with("teacher.more", "count", faults.len() as u32 - 1)}</span> }
                    if let Some(remark) = row.remark(earlier, &shell.texts) { {" "}<span class="caution">{remark}</span> }
                </td>
                <td>
                    if row.mark.is_ok() {
                        <button class="button" aria-label={shell.text_with("teacher.replay-of", "name", graded.name().to_owned())}
                            onclick={shell.on(move |_| Msg::Replay(at))}>{icon(icon::START)}{shell.text("teacher.replay")}</button>
                    }
                </td>
            </tr>
        }
    }
}
