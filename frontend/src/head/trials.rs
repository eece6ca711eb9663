//! The test shot and the gas test, and the faults that a simulated table can be given.

use crate::app::panel::Msg;
use crate::machine::view::entry::{number, typed};
use crate::machine::view::{Outcome, use_answer};
use crate::view::{Shell, toggle, use_shell};
use talas_machine::Head;
use talas_machine::head::HeadFaults;
use talas_machine::head::technology::{Field, laser};
use talas_texts::tidy;
use yew::prelude::*;

/// By their numbers in G72.2.
const GASES: [&str; 3] = ["Oxygen", "Nitrogen", "Air"];
const SHOT_TIME: Field = Field { max: 10_000, ..laser::STAGE_TIME };

#[derive(Properties, PartialEq)]
pub struct Props {
    pub enabled: bool,
}

/// With the limits and the decimals of a setting that is `like` it.
fn word(shell: &Shell, letter: char, text: &str, like: Field) -> Outcome<String> {
    let value = number(shell, text, 0.0..=f64::from(like.max) / like.scale(), like.decimals)?;
    Ok(format!(" {letter}{}", tidy(value)))
}

#[component]
pub fn Trials(Props { enabled }: &Props) -> Html {
    let (shell, answer, gas) = (use_shell(), use_answer(), use_state(|| 2));
    let (time, power) = (use_state(|| "100".to_owned()), use_state(|| "100".to_owned()));
    let (duty, pressure) = (use_state(|| "50".to_owned()), use_state(|| "2".to_owned()));
    let key = |name: &str, code: String, words: Vec<Outcome<String>>| {
        let own = shell.clone();
        let onclick = answer.to(move || {
            own.send(Msg::Trial(code.clone() + &words.iter().cloned().collect::<Outcome<String>>()?));
            Ok(None)
        });
        html! {
            <button class="button" aria-disabled={(!enabled).to_string()} onclick={enabled.then_some(onclick)}>{shell.text(name)}</button>
        }
    };
    let shot = [('P', &time, SHOT_TIME), ('Q', &power, laser::POWER_TO), ('R', &duty, laser::DUTY_TO)];
    let shot = shot.map(|(letter, text, like)| word(&shell, letter, text, like)).into();
    let gases = GASES.iter().enumerate().map(|(number, name)| {
        let choose = gas.setter();
        html! {
            <button aria-pressed={(*gas == number).to_string()} onclick={move |_| choose.set(number)}>
                {shell.text(&format!("head-gas.{name}"))}
            </button>
        }
    });
    let field = |key: &str, text| typed(shell.text(key), text, String::new());
    html! {
        <>
            <div class="trial">
                {field("head-trial.time", &time)}{field("head-trial.power", &power)}{field("head-trial.duty", &duty)}
            </div>
            {key("head-trial.shot", "G72.1".into(), shot)}
            <div class="trial">
                <div class="segments" role="group" aria-label={shell.text("head.gas")}>{for gases}</div>
                {field("head-trial.pressure", &pressure)}
            </div>
            <div class="switches">
                {key("head-trial.open", format!("G72.2 Q{}", *gas), vec![word(&shell, 'R', &pressure, laser::PRESSURE_TO)])}
                {key("head-trial.shut", "G72.3".into(), Vec::new())}
            </div>
            {answer.view()}
        </>
    }
}

pub fn faults(shell: &Shell, head: Head, now: HeadFaults) -> Html {
    let switch = |key: &str, own: fn(&mut HeadFaults) -> &mut bool| {
        toggle(shell, key, *own(&mut { now }), move || Msg::Fault(own))
    };
    html! {
        <>
            <h3 class="caption">{shell.text("head-trial.faults")}</h3>
            <div class="switches faults">
                if head == Head::Laser {
                    {switch("head-no-source", |all| &mut all.source)}
                    {switch("head-gas-low", |all| &mut all.gas_low)}
                } else {
                    {switch("head-no-arc", |all| &mut all.source)}
                }
                {switch("head-tip-touch", |all| &mut all.tip_touch)}
            </div>
        </>
    }
}
