//! What a machine that cuts sheet has in place of stock, work holding and tools.

use super::{Choice, change, field::Field, heading, stock};
use crate::{app::desk::Msg, view::Shell};
use talas_machine::{Machine, Sheet, setting::LANGUAGES};
use talas_messages::{Report, Setup};
use talas_texts::tidy;
use yew::prelude::*;

const THICKNESS: &str = "sheet-thickness";
const WARP: &str = "sheet-warp";
pub const LANGUAGE: &str = "language";

pub fn is_tables(name: &str) -> bool {
    [THICKNESS, WARP, LANGUAGE].contains(&name)
}

pub fn language(shell: &Shell, machine: &Machine) -> Html {
    let options = LANGUAGES.map(|name| shell.text(&format!("sheet.{name}"))).to_vec();
    let on_choose = shell.on(|index: usize| Msg::setting(LANGUAGE, LANGUAGES.get(index).copied()));
    html! {
        <div class="row">
            <label for="table-language">{shell.text("sheet.language")}</label>
            <Choice id="table-language" {options} chosen={usize::from(!machine.dialect.is_pulser3())} {on_choose} />
        </div>
    }
}

pub fn section(shell: &Shell, setup: &Setup, report: &Report, sheet: Sheet) -> Html {
    let is_own =
        setup.stock.is_some() || [THICKNESS, WARP].iter().any(|name| setup.settings.contains_key(*name));
    let automatic = is_own.then(|| {
        change(shell, |setup, _| {
            (setup.stock, setup.model) = (None, None);
            setup.settings.retain(|name, _| ![THICKNESS, WARP].contains(&name.as_str()));
        })
    });
    let hint = match setup.stock {
        Some(_) => "stock.own",
        None if report.declared => "stock.declared",
        None => "sheet.fitted",
    };
    let fields = [(THICKNESS, sheet.thickness, Sheet::THICKNESS), (WARP, sheet.warp, Sheet::WARP)];
    let fields = fields.map(|(name, value, range)| {
        let label = shell.text(&format!("sheet.{name}"));
        let on_change = shell.on(move |value: f64| Msg::setting(name, Some(&tidy(value))));
        html! { <><label for={name}>{label.clone()}</label><Field id={name} {label} {value} {range} {on_change} /></> }
    });
    html! {
        <section aria-label={shell.text("sheet")}>
            {heading(shell, "sheet", automatic)}
            <p class="hint">{shell.text(hint)}</p>
            {setup.stock.or(report.stock).map(|bounds| stock::table(shell, bounds, 2))}
            <div class="row">{for fields}</div>
            <p class="hint">{shell.text("sheet.warp-hint")}</p>
        </section>
    }
}
