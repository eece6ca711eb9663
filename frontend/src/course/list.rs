//! The Lessons view.

use super::library::Library;
use crate::app::course::Msg;
use crate::tour::Tour;
use crate::view::Shell;
use crate::view::icon::{self, icon};
use talas_course::{Progress, Track};
use yew::prelude::*;

/// `library` is none while it is being fetched, and holds none if that has failed. `begun` tells the
/// lessons that have a program.
pub fn lessons_view(
    shell: &Shell,
    library: Option<Option<&Library>>,
    progress: &Progress,
    begun: &dyn Fn(&str) -> bool,
    opening: Option<&str>,
) -> Html {
    let language = shell.texts.language();
    let track = |library: &Library, track: &Track| {
        let passed = track.lessons.iter().filter(|name| progress.of(name).passed).count() as u32;
        let next = track.lessons.iter().find(|name| !progress.of(name).passed);
        let lessons = track.lessons.iter().zip(1..).filter_map(|(name, number): (&String, u32)| {
            let (words, own, is_passed) = (library.lesson(name)?.words(language), name.clone(), progress.of(name).passed);
            let state = match () {
                () if opening == Some(name) => Some("opening"),
                () if is_passed => Some("passed"),
                () if begun(name) => Some("begun"),
                () => (next == Some(name)).then_some("next"),
            };
            Some(html! {
                <li>
                    <button data-state={state} onclick={shell.on(move |_| Msg::Open(own.clone()))}>
                        <span class="number">{number}</span>
                        <span><b>{&words.title}</b>{" "}<small>{&words.aim}</small></span>
                        if let Some(state) = state {
                            <span class="state">if is_passed { {icon(icon::CLEAN)} }{shell.text(&format!("lesson-state.{state}"))}</span>
                        }
                    </button>
                </li>
            })
        });
        let (heading, count) = (track.heading(language), track.lessons.len() as u32);
        let tally = shell.texts.with("course.tally", &[("passed", passed.into()), ("count", count.into())]);
        html! {
            <section aria-label={heading.title.clone()}>
                <header><h3>{&heading.title}</h3><span>{&tally}</span></header>
                <p>{&heading.aim}</p>
                <progress max={count.to_string()} value={passed.to_string()} aria-hidden="true" />
                <ol>{for lessons}</ol>
            </section>
        }
    };
    html! {
        <section class="pane lessons" aria-label={shell.text("views.lessons")}>
            <header>
                <div><h2>{shell.text("views.lessons")}</h2><p>{shell.text("course.lead")}</p></div>
                <button class="button" onclick={shell.on(|_| Tour::At(0))}>{icon(icon::QUESTION)}{shell.text("tour.take")}</button>
            </header>
            if let Some(Some(library)) = library {
                <div class="tracks">{for library.tracks.iter().map(|own| track(library, own))}</div>
            } else {
                {missing(shell, library.is_some())}
            }
        </section>
    }
}

fn missing(shell: &Shell, has_failed: bool) -> Html {
    html! {
        <p role="status">
            {shell.text(if has_failed { "course.failed" } else { "course.fetching" })}{" "}
            if has_failed { <button class="button" onclick={shell.on(|_| Msg::Fetch)}>{shell.text("course.again")}</button> }
        </p>
    }
}
