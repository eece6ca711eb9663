//! The first visit's tour. It is a card beside the work, and blocks nothing.

use crate::preferences::Preference;
use crate::view::icon::{self, icon};
use crate::view::use_shell;
use web_sys::HtmlElement;
use yew::prelude::*;

/// Each is a message's attribute, and a name by which tour.css outlines a part of the page.
const STOPS: [&str; 6] = ["program", "scene", "start", "explain", "setup", "lessons"];

#[derive(Clone, Copy, PartialEq)]
pub enum Tour {
    Offered,
    At(usize),
    Over,
}

impl From<Tour> for crate::app::Msg {
    fn from(tour: Tour) -> Self {
        Self::Tour(tour)
    }
}

impl Tour {
    pub fn on_arrival() -> Self {
        if Preference::Tour.get().is_some() { Self::Over } else { Self::Offered }
    }

    /// It is offered no more, once it has been begun or skipped.
    pub fn go(&mut self, to: Self) {
        Preference::Tour.set("seen");
        *self = to;
    }

    pub fn stop(self) -> Option<&'static str> {
        if let Self::At(index) = self { STOPS.get(index).copied() } else { None }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tour: Tour,
}

#[component]
pub fn TourCard(&Props { tour }: &Props) -> Html {
    let (shell, next) = (use_shell(), use_node_ref());
    use_effect_with((next.clone(), tour), |(next, tour)| {
        if *tour == Tour::At(0) {
            next.cast::<HtmlElement>().and_then(|next| next.focus().ok());
        }
    });
    let (title, text, onward, key) = match (tour, tour.stop()) {
        (Tour::At(index), Some(stop)) => {
            let count = format!("{}/{} · ", index + 1, STOPS.len());
            let (onward, key) = if index + 1 < STOPS.len() {
                (Tour::At(index + 1), "tour.next")
            } else {
                (Tour::Over, "tour.done")
            };
            (count + &shell.text(&format!("tour-title.{stop}")), format!("tour-text.{stop}"), onward, key)
        }
        _ => (shell.text("tour.welcome"), "tour.offer".into(), Tour::At(0), "tour.take"),
    };
    let onkeydown = {
        let shell = shell.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                shell.send(Tour::Over);
            }
        }
    };
    html! {
        <section class="tour" aria-label={shell.text("tour")} {onkeydown}>
            <div aria-live="polite"><h2>{title}</h2><p>{shell.text(&text)}</p></div>
            <button class="button lead" ref={next} onclick={shell.on(move |_| onward)}>{shell.text(key)}</button>
            <button class="button plain" aria-label={shell.text("tour.skip")} title={shell.text("tour.skip")}
                onclick={shell.on(|_| Tour::Over)}>{icon(icon::CLOSE)}</button>
        </section>
    }
}
