//! What is done with the part at each program stop: in Set-up, and on a card while the run stands at one.

use crate::app::{self, View, desk, measuring::Msg};
use crate::view::Shell;
use crate::view::setup::{Choice, field::Field};
use talas_messages::limits::{LENGTH, RECLAMPS, TURN};
use talas_messages::{Reclamp, Report, Setup};
use yew::prelude::*;

/// Each with its degrees about X and Y.
const MILL_WAYS: [(&str, [f64; 2]); 7] = [
    ("over-x", [180.0, 0.0]),
    ("over-y", [0.0, 180.0]),
    ("back-up", [90.0, 0.0]),
    ("front-up", [-90.0, 0.0]),
    ("left-up", [0.0, 90.0]),
    ("right-up", [0.0, -90.0]),
    ("same-up", [0.0, 0.0]),
];
const LATHE_WAYS: [(&str, [f64; 2]); 2] = [("end-for-end", [180.0, 0.0]), ("pull-out", [0.0, 0.0])];

pub fn choose(stop: u16, reclamp: Option<Reclamp>) -> desk::Msg {
    desk::Msg::Setup(Box::new(move |setup| {
        setup.reclamps.retain(|own| own.stop != stop);
        setup.reclamps.extend(reclamp.filter(|_| setup.reclamps.len() < RECLAMPS));
        setup.reclamps.sort_by_key(|own| own.stop);
    }))
}

fn chosen(setup: &Setup, stop: u16) -> Option<Reclamp> {
    setup.reclamps.iter().copied().find(|own| own.stop == stop)
}

/// The key of the words for it.
pub fn name_of(own: &Reclamp, is_lathe: bool) -> String {
    let mut ways = if is_lathe { &LATHE_WAYS[..] } else { &MILL_WAYS }.iter();
    ways.find(|way| way.1 == own.turn[..2]).map_or("reclamp".into(), |way| format!("reclamp.{}", way.0))
}

fn way(
    shell: &Shell,
    setup: &Setup,
    report: &Report,
    stop: u16,
    on_choose: Callback<Option<Reclamp>>,
) -> Html {
    let (ways, own) =
        (if report.dialect.is_lathe() { &LATHE_WAYS[..] } else { &MILL_WAYS }, chosen(setup, stop));
    let keys = ["leave"].into_iter().chain(ways.iter().map(|way| way.0));
    let place = |own: Reclamp| ways.iter().position(|way| way.1 == own.turn[..2]).unwrap_or(0) + 1;
    let on_choose = on_choose.reform(move |at: usize| {
        let (own, [x, y]) = (own.unwrap_or_default(), ways[at.checked_sub(1)?].1);
        Some(Reclamp { stop, turn: [x, y, own.turn[2]], ..own })
    });
    let options: Vec<_> = keys.map(|key| shell.text(&format!("reclamp.{key}"))).collect();
    html! { <Choice id={format!("reclamp-{stop}")} {options} chosen={own.map_or(0, place)} {on_choose} /> }
}

pub fn section(shell: &Shell, setup: &Setup, report: &Report) -> Html {
    let lacking =
        setup.reclamps.iter().map(|own| own.stop).filter(|stop| usize::from(*stop) > report.stops.len());
    let stops: Vec<_> = (1..=report.stops.len() as u16).chain(lacking).collect();
    let row = |&stop: &u16| {
        let label = match report.stops.get(usize::from(stop) - 1) {
            Some(&(_, line)) if line > 0 => {
                shell.texts.with("reclamp.stop", &[("stop", stop.into()), ("line", line.into())])
            }
            _ => shell.text_with("reclamp.bare-stop", "stop", stop),
        };
        html! {
            <li>
                <div class="row">
                    <label for={format!("reclamp-{stop}")}>{label}</label>
                    {way(shell, setup, report, stop, shell.on(move |reclamp| choose(stop, reclamp)))}
                </div>
                if let Some(own) = chosen(setup, stop) { {figures(shell, own, report.dialect.is_lathe())} }
            </li>
        }
    };
    let hint = match () {
        () if stops.is_empty() => "reclamp.none",
        () if report.dialect.is_lathe() => "reclamp.lathe-hint",
        () => "reclamp.mill-hint",
    };
    html! {
        <section aria-label={shell.text("reclamp")}>
            <header><h2>{shell.text("reclamp")}</h2></header>
            <p class="hint">{shell.text(hint)}</p>
            if !stops.is_empty() { <ul class="reclamps">{for stops.iter().map(row)}</ul> }
            if !setup.reclamps.is_empty() && setup.stock.is_none() && setup.bar.is_none() && !report.declared {
                <p class="hint">{shell.text("reclamp.fitted")}</p>
            }
        </section>
    }
}

fn figures(shell: &Shell, own: Reclamp, is_lathe: bool) -> Html {
    // 0 to 2 are the shifts, and 3 is the turn about Z.
    let field = |place: usize| {
        let label = match place {
            3 => shell.text("reclamp.about-z"),
            _ if is_lathe => shell.text(if own.is_end_for_end() { "reclamp.further" } else { "reclamp.by" }),
            axis => shell.text_with("reclamp.shift", "axis", ['X', 'Y', 'Z'][axis]),
        };
        let (value, range) = own.shift.get(place).map_or((own.turn[2], TURN), |shift| (*shift, LENGTH));
        let on_change = shell.on(move |value| {
            desk::Msg::Setup(Box::new(move |setup| {
                for Reclamp { turn, shift, .. } in
                    setup.reclamps.iter_mut().filter(|other| other.stop == own.stop)
                {
                    *shift.get_mut(place).unwrap_or(&mut turn[2]) = value;
                }
            }))
        });
        let id = format!("reclamp-{}-{place}", own.stop);
        html! { <div><label for={id.clone()}>{&label}</label><Field {id} {label} {value} {range} {on_change} /></div> }
    };
    html! { <div class="figures">{for (if is_lathe { &[2][..] } else { &[3, 0, 1, 2] }).iter().copied().map(field)}</div> }
}

pub fn card(shell: &Shell, setup: &Setup, report: &Report, stop: u16) -> Html {
    let before = report.stops[usize::from(stop) - 1].0;
    html! {
        <section class="card reclamp" aria-label={shell.text("reclamp")}>
            <label for={format!("reclamp-{stop}")}>{shell.text_with("reclamp.offer", "stop", stop)}</label>
            {way(shell, setup, report, stop, shell.on(move |reclamp| Msg::Reclamp(before, stop, reclamp)))}
            <button class="button" onclick={shell.on(|_| app::Msg::View(View::Setup))}>{shell.text("reclamp.more")}</button>
        </section>
    }
}
