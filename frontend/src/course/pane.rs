//! What a lesson shows beside the work: its explanation, its task or steps, and its hints.

use super::prose::{inline, paragraphs};
use crate::app::course::Msg;
use crate::app::{self, View};
use crate::class::Slot;
use crate::view::Shell;
use crate::view::figures::fixed;
use crate::view::icon::{self, icon};
use talas_course::{Checklist, Lesson, Track, Words};
use web_sys::HtmlElement;
use yew::prelude::*;

pub struct Teaching<'a> {
    pub shell: &'a Shell,
    pub lesson: &'a Lesson,
    pub track: &'a Track,
    pub place: usize,
    pub hints: u32,
    /// For one since the lesson was opened.
    pub has_asked: bool,
    pub passed: bool,
    /// These two are an operating lesson's.
    pub list: Checklist,
    pub gap: Option<f64>,
}

impl Teaching<'_> {
    fn words(&self) -> &Words {
        self.lesson.words(self.shell.texts.language())
    }

    /// For the pane of an exercise.
    pub fn slot(&self) -> Slot {
        Slot {
            title: format!("{}. {}", self.place + 1, self.words().title),
            text: self.text(),
            keys: self.keys(),
        }
    }

    fn text(&self) -> Html {
        let (shell, words, shown) = (self.shell, self.words(), self.hints as usize);
        let hints = words.hints.iter().take(shown).zip(1..).map(|(hint, number): (_, u32)| {
            html! { <Aid key={number} title={shell.text_with("lesson.hint-number", "number", number)} is_new={self.has_asked && number == self.hints}><p>{inline(hint)}</p></Aid> }
        });
        let answer = (shown > words.hints.len() && !self.lesson.is_operating()).then(|| {
            html! { <Aid key="model" title={shell.text("lesson.model")} is_new={self.has_asked}><pre>{self.lesson.program.answer.trim_end()}</pre></Aid> }
        });
        html! {
            <div class="teaching">
                <details open=true>
                    <summary>{shell.text("lesson.explanation")}</summary>
                    {paragraphs(&words.explanation)}
                </details>
                <section class="to-do">
                    <h3>{shell.text("lesson.task")}</h3>
                    {paragraphs(&words.task)}
                    if !self.lesson.is_operating() && self.place == 0 { <p>{inline(&shell.text("lesson.how"))}</p> }
                </section>
                if self.lesson.is_operating() { {self.steps()} }
                <div class="aids" aria-live="polite">{for hints.chain(answer)}</div>
                <p class="ways">
                    <button class="button" onclick={shell.on(|_| app::Msg::View(View::Lessons))}>{icon(icon::LIBRARY)}{shell.text("lesson.all")}</button>
                    <button class="button" onclick={shell.on(|_| Msg::Again)}>{icon(icon::RESET)}{shell.text("lesson.again")}</button>
                </p>
            </div>
        }
    }

    /// One button that changes, so that it keeps the focus.
    fn keys(&self) -> Html {
        let (shell, count) = (self.shell, self.words().hints.len() as u32);
        let (label, onclick) = match self.track.lessons.get(self.place + 1).cloned() {
            Some(next) if self.passed => {
                (shell.text("lesson.next"), Some(shell.on(move |_| Msg::Open(next.clone()))))
            }
            None if self.passed => {
                (shell.text("lesson.last"), Some(shell.on(|_| app::Msg::View(View::Lessons))))
            }
            _ if self.hints < count => {
                let values = [("number", (self.hints + 1).into()), ("count", count.into())];
                (shell.texts.with("lesson.hint", &values), Some(shell.on(|_| Msg::Hint)))
            }
            _ if self.hints == count && !self.lesson.is_operating() => {
                (shell.text("lesson.show-model"), Some(shell.on(|_| Msg::Hint)))
            }
            _ => (shell.text("lesson.no-more"), None),
        };
        html! {
            <button class={classes!("button", self.passed.then_some("onward"))} aria-disabled={onclick.is_none().to_string()} {onclick}>{label}</button>
        }
    }

    fn steps(&self) -> Html {
        let language = self.shell.texts.language();
        let steps = self.lesson.steps.iter().take(self.list.done).map(|step| {
            html! { <li>{icon(icon::CLEAN)}<span>{inline(step.text(language))}</span></li> }
        });
        html! { if self.list.done > 0 { <ul class="steps-done" aria-label={self.shell.text("lesson.done")}>{for steps}</ul> } }
    }

    /// What to do now.
    fn step(&self) -> Html {
        let (shell, language) = (self.shell, self.shell.texts.language());
        let count = [
            ("number", (self.list.done as u32 + 1).into()),
            ("count", (self.lesson.steps.len() as u32).into()),
        ];
        let (class, title, text) = match (self.list.mishap, self.lesson.steps.get(self.list.done)) {
            (Some(mishap), _) => {
                ("failed", shell.text("lesson.mishap"), inline(self.lesson.mishaps[mishap].text(language)))
            }
            (None, Some(step)) => {
                ("due", shell.texts.with("lesson.step", &count), inline(step.text(language)))
            }
            (None, None) => {
                ("passed", shell.text("lesson-state.passed"), shell.text("lesson.all-steps").into())
            }
        };
        let gap = self.gap.filter(|_| self.list.mishap.is_none());
        html! {
            <div class={classes!("lesson-step", class)}>
                <p aria-live="polite"><strong>{title}</strong>{" "}<span>{text}</span></p>
                if let Some(gap) = gap { <p class="gap">{shell.text("lesson.gap")}{" "}<b>{fixed(gap, 2)}{" mm"}</b></p> }
                if self.list.mishap.is_some() {
                    <button class="button" onclick={shell.on(|_| Msg::Again)}>{icon(icon::RESET)}{shell.text("lesson.again")}</button>
                }
            </div>
        }
    }

    /// An operating lesson has no exercise, and so a pane of its own.
    pub fn pane(&self) -> Html {
        let Slot { title, text, keys } = self.slot();
        html! {
            <section class="pane task classwork" aria-label={self.shell.text("task")} key={self.place}>
                <header><div><h2>{title}</h2></div></header>
                <div class="scrolled" tabindex="0">{text}</div>
                {self.step()}
                <footer><div class="actions">{keys}</div></footer>
            </section>
        }
    }

    /// Its steps lead into the other views too.
    pub fn strip(&self) -> Html {
        html! {
            <section class="notice lesson-strip" aria-label={self.shell.text("task")}>
                {self.step()}
                <button class="button" onclick={self.shell.on(|_| app::Msg::View(View::Run))}>{self.shell.text("lesson.back")}</button>
            </section>
        }
    }
}

#[derive(Properties, PartialEq)]
struct AidProps {
    title: String,
    is_new: bool,
    children: Html,
}

/// A hint. One that has just been asked for comes into sight, with room for a result under it.
/// Those of an earlier visit do not hide the lesson's top.
#[component]
fn Aid(props: &AidProps) -> Html {
    let own = use_node_ref();
    use_effect_with((own.clone(), props.is_new), |(own, is_new)| {
        if let Some(aid) = own.cast::<HtmlElement>().filter(|_| *is_new) {
            let pane = aid.closest(".scrolled").ok().flatten();
            let below = |pane: &web_sys::Element| {
                aid.get_bounding_client_rect().bottom() - pane.get_bounding_client_rect().bottom()
            };
            pane.iter().for_each(|pane| {
                pane.scroll_by_with_x_and_y(0.0, below(pane) + f64::from(pane.client_height()) / 4.0)
            });
        }
    });
    html! { <section class="aid" ref={own}><h3 class="caption">{&props.title}</h3>{props.children.clone()}</section> }
}
