//! The stock's box and the fineness of its model.

use super::{change, field::Field, heading};
use crate::measure::placing::{stock_button, stock_model, stock_rows};
use crate::view::Shell;
use talas_messages::limits::{CELL, COORDINATE, THINNEST_STOCK};
use talas_messages::{Bounds, Report, Setup};
use talas_texts::tidy;
use yew::prelude::*;

/// Offered for a program that cuts nothing yet.
const STARTER: Bounds = [[0.0, 0.0, -20.0], [100.0, 60.0, 0.0]];

pub fn section(shell: &Shell, setup: &Setup, report: &Report, loading: bool) -> Html {
    let own = setup.stock.is_some() || setup.cell.is_some();
    let automatic =
        own.then(|| change(shell, |setup, _| (setup.stock, setup.cell, setup.model) = (None, None, None)));
    let hint = match setup.stock {
        Some(_) => "stock.own",
        None if report.declared => "stock.declared",
        None => "stock.fitted",
    };
    html! {
        <section aria-label={shell.text("stock")}>
            {heading(shell, "stock", automatic)}
            if let Some(bounds) = setup.stock.or(report.stock) {
                if let Some((model, high)) = stock_model(setup, false) {
                    {stock_rows(shell, model, high)}
                } else {
                    <p class="hint">{shell.text(hint)}</p>
                    {table(shell, bounds, 3)}
                }
                <div class="row">
                    <label for="cell">{shell.text("stock.cell")}</label>
                    <Field id="cell" label={shell.text("stock.cell")} value={setup.cell.or(report.cell)} range={CELL}
                        on_change={change(shell, |setup, cell| setup.cell = Some(cell))} />
                    <p class="hint">{shell.text("stock.cell-hint")}</p>
                </div>
                {for report.problems.iter().filter(|problem| problem.alarm && problem.place.line == 0).map(|problem| html! {
                    <p class="fault" role="alert">{shell.texts.cause(&problem.cause)}{" "}{shell.texts.remedy(&problem.cause)}</p>
                })}
            } else {
                <div class="row">
                    <p class="hint">{shell.text("stock.none")}</p>
                    <button class="button" onclick={change(shell, |setup, _| setup.stock = Some(STARTER))}>{shell.text("stock.add")}</button>
                </div>
            }
            {stock_button(shell, loading)}
        </section>
    }
}

/// With rows for so many axes.
pub fn table(shell: &Shell, bounds: Bounds, axes: usize) -> Html {
    html! {
        <table>
            <thead>
                <tr>
                    <td />
                    {for ["stock.from", "stock.to", "stock.size"].map(|key| html! { <th scope="col">{shell.text(key)}</th> })}
                </tr>
            </thead>
            <tbody>{for (0..axes).map(|axis| row(shell, bounds, axis))}</tbody>
        </table>
    }
}

fn row(shell: &Shell, bounds: Bounds, axis: usize) -> Html {
    // A fitted stock may reach further than one that is kept.
    let far = COORDINATE.end();
    let bounds = [
        bounds[0].map(|low| low.clamp(-far, far - THINNEST_STOCK)),
        bounds[1].map(|high| high.clamp(THINNEST_STOCK - far, *far)),
    ];
    let (letter, low, high) = (['X', 'Y', 'Z'][axis], bounds[0][axis], bounds[1][axis]);
    let field = |side: usize, key: &str, range| {
        let on_change =
            change(shell, move |setup, value| setup.stock.get_or_insert(bounds)[side][axis] = value);
        let label = format!("{letter} {}", shell.text(key));
        html! { <td><Field id={format!("stock-{letter}{side}")} {label} value={bounds[side][axis]} {range} {on_change} /></td> }
    };
    html! {
        <tr>
            <th scope="row">{letter}</th>
            {field(0, "stock.from", -far..=high - THINNEST_STOCK)}
            {field(1, "stock.to", low + THINNEST_STOCK..=*far)}
            <td class="size">{tidy(high - low)}</td>
        </tr>
    }
}
