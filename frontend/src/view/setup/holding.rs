//! What holds the stock, and how the tools are mounted.

use super::{Choice, change, field::Field, heading};
use crate::view::Shell;
use crate::view::icon::{RESET, icon};
use talas_messages::limits::{GRIP, REACH};
use talas_messages::{Fixture, Mount, Report, Setup};
use yew::prelude::*;

/// `in_force` is the one that is drawn, once that is known.
pub fn fixture(shell: &Shell, setup: &Setup, report: &Report, in_force: Option<Fixture>) -> Html {
    let lathe = report.dialect.is_lathe();
    let kinds = if lathe { &Fixture::OF_LATHES[..] } else { &Fixture::OF_MILLS };
    let own = setup.fixture.filter(|own| own.suits(lathe));
    let Some(shown) = own.or(in_force.filter(|own| own.suits(lathe))) else { return Html::default() };
    let automatic = own.map(|_| change(shell, |setup, _| setup.fixture = None));
    let measure =
        shown.measure().map(|value| (value, shell.text(&format!("holding-measure.{}", shown.name()))));
    html! {
        <section aria-label={shell.text("holding")}>
            {heading(shell, "holding", automatic)}
            <p class="hint">{shell.text(if own.is_some() { "holding.own" } else { "holding.fitted" })}</p>
            <div class="billet holding">
                <label for="holding">{shell.text("holding.kind")}</label>
                <Choice id="holding" chosen={kinds.iter().position(|kind| kind.name() == shown.name()).unwrap_or(0)}
                    options={kinds.iter().map(|kind| shell.text(&format!("holding-kind.{}", kind.name()))).collect::<Vec<_>>()}
                    on_choose={change(shell, move |setup, index: usize| setup.fixture = kinds.get(index).copied())} />
                if let Some((value, label)) = measure {
                    <label for="holding-measure">{&label}</label>
                    <div>
                        <Field id="holding-measure" {label} {value} range={GRIP}
                            on_change={change(shell, move |setup, value| setup.fixture = Some(shown.with(value)))} />
                    </div>
                }
            </div>
        </section>
    }
}

pub fn mounts(shell: &Shell, setup: &Setup, report: &Report) -> Html {
    let automatic = (!setup.mounts.is_empty()).then(|| change(shell, |setup, _| setup.mounts.clear()));
    let words = if report.dialect.is_lathe() { "lathe-mount" } else { "mill-mount" };
    let columns =
        ["flutes", "stick-out", "holder", "spindle"].map(|key| shell.text(&format!("{words}.{key}")));
    html! {
        <section aria-label={shell.text("mounts")}>
            {heading(shell, "mounts", automatic)}
            <p class="hint">{shell.text(words)}</p>
            <div class="scrolls">
                <table class="mounts">
                    <thead><tr><td />{for columns.iter().map(|name| html! { <th scope="col">{name}</th> })}<td /></tr></thead>
                    <tbody>{for report.listed_tools().map(|used| row(shell, Mount::of(&setup.mounts, used.tool.number), &columns))}</tbody>
                </table>
            </div>
        </section>
    }
}

fn edit<T: 'static>(
    shell: &Shell,
    number: u16,
    apply: impl Fn(&mut Mount, T) + Copy + 'static,
) -> Callback<T> {
    change(shell, move |setup, value| {
        let mut mount = Mount::of(&setup.mounts, number);
        apply(&mut mount, value);
        setup.mounts.retain(|other| other.number != number);
        setup.mounts.extend(Some(mount).filter(Mount::is_stated));
    })
}

fn row(shell: &Shell, mount: Mount, columns: &[String; 4]) -> Html {
    let number = mount.number;
    let label = |column: usize| format!("T{number} {}", columns[column]);
    let field = |column: usize, value: Option<f64>, apply: fn(&mut Mount, f64)| {
        html! {
            <td>
                <Field id={format!("T{number}-mount-{column}")} label={label(column)} {value} range={REACH}
                    placeholder={"?".to_owned()} on_change={edit(shell, number, apply)} />
            </td>
        }
    };
    html! {
        <tr key={number}>
            <th scope="row">{format!("T{number}")}</th>
            {field(0, mount.flutes, |mount, value| mount.flutes = Some(value))}
            {field(1, mount.stick_out, |mount, value| mount.stick_out = Some(value))}
            {field(2, mount.holder, |mount, value| mount.holder = Some(value))}
            <td>
                <Choice label={label(3)} options={vec![shell.text("mounts.usual"), "M03".into(), "M04".into()]}
                    chosen={mount.reversed.map_or(0, |reversed| 1 + usize::from(reversed))}
                    on_choose={edit(shell, number, |mount, index: usize| mount.reversed = (index > 0).then_some(index == 2))} />
            </td>
            <td>
                <button class="button plain" aria-label={shell.text_with("mounts.forget", "number", number)}
                    title={shell.text_with("mounts.forget", "number", number)} disabled={!mount.is_stated()}
                    onclick={edit(shell, number, |mount, _| *mount = Mount::of(&[], mount.number))}>{icon(RESET)}</button>
            </td>
        </tr>
    }
}
