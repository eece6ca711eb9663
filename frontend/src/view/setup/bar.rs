//! A lathe's bar or tube, and its tailstock.

use super::{Choice, change, field::Field, heading};
use crate::measure::placing::{stock_button, stock_model, stock_rows};
use crate::view::Shell;
use talas_machine::Billet;
use talas_messages::Setup;
use talas_messages::limits::{BAR_DIAMETER, BAR_LENGTH, COORDINATE, THINNEST_WALL};
use yew::prelude::*;

pub fn section(shell: &Shell, setup: &Setup, fitted: Billet, loading: bool) -> Html {
    let own = setup.bar.is_some() || setup.tailstock;
    let automatic = own
        .then(|| change(shell, |setup, _| (setup.bar, setup.model, setup.tailstock) = (None, None, false)));
    let (bar, model) = (setup.bar.unwrap_or(fitted), stock_model(setup, true));
    let field = |key: &str, value: f64, range, apply: fn(&mut Billet, f64)| {
        let on_change = change(shell, move |setup, value| {
            let bar = setup.bar.get_or_insert(bar);
            apply(bar, value);
            // A fitted bar may be larger than one that is kept, and a smaller bar may have no room for its bore.
            bar.diameter = bar.diameter.min(*BAR_DIAMETER.end());
            bar.length = bar.length.min(*BAR_LENGTH.end());
            bar.face = bar.face.clamp(*COORDINATE.start(), *COORDINATE.end());
            bar.bore = bar.bore.min(bar.diameter - 2.0 * THINNEST_WALL);
        });
        let (id, label) = (key.replace('.', "-"), shell.text(key));
        html! { <><label for={id.clone()}>{&label}</label><div><Field {id} {label} {value} {range} {on_change} /></div></> }
    };
    html! {
        <section aria-label={shell.text("stock")}>
            {heading(shell, "stock", automatic)}
            if let Some((model, high)) = model {
                {stock_rows(shell, model, high)}
            } else {
                <p class="hint">{shell.text(if setup.bar.is_some() { "billet.own" } else { "billet.fitted" })}</p>
            }
            <div class="billet">
                if model.is_none() {
                    {field("billet.diameter", bar.diameter, BAR_DIAMETER, |bar, diameter| bar.diameter = diameter)}
                    {field("billet.length", bar.length, BAR_LENGTH, |bar, length| bar.length = length)}
                    {field("billet.bore", bar.bore, 0.0..=bar.diameter - 2.0 * THINNEST_WALL, |bar, bore| bar.bore = bore)}
                    {field("billet.face", bar.face, COORDINATE, |bar, face| bar.face = face)}
                }
                <label for="tailstock">{shell.text("billet.tailstock")}</label>
                <Choice id="tailstock" chosen={usize::from(setup.tailstock)}
                    options={vec![shell.text("billet.by-program"), shell.text("billet.centre")]}
                    on_choose={change(shell, |setup, index: usize| setup.tailstock = index == 1)} />
            </div>
            {stock_button(shell, loading)}
        </section>
    }
}
