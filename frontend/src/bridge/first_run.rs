//! The last step: what is left to do between a machine that moves and one that cuts.

use crate::view::Shell;
use talas_machine::Head;
use yew::prelude::*;

pub fn page(shell: &Shell, head: Option<Head>) -> Html {
    let chores: &[&str] = match head {
        Some(Head::Laser) => &["home", "sheet", "sensor", "technology", "dark"],
        Some(Head::Plasma) => &["home", "sheet", "torch", "technology", "dark"],
        _ => &["home", "zero", "tools", "air"],
    };
    let chore = |key: &str| {
        html! {
            <li><b>{shell.text(&format!("first-run.{key}"))}</b>{" "}{shell.text(&format!("first-run.{key}-how"))}</li>
        }
    };
    html! { <div class="card"><ol class="chores">{for chores.iter().copied().map(chore)}</ol></div> }
}
