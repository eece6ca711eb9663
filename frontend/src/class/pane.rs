//! The student's pane: the task, its result, and handing in.

use super::drawing::Given;
use super::{button, faults, progress};
use crate::app::{self, View, class::Msg};
use crate::view::figures::clock;
use crate::view::icon::{self, icon};
use crate::view::{Shell, Tab, use_shell};
use crate::work::{Origin, Role};
use std::rc::Rc;
use talas_machine::Cause;
use talas_messages::Brief;
use talas_task::{Mark, limits};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// What a lesson puts into the pane, in the language of the moment.
pub struct Slot {
    pub title: String,
    /// In place of the task's text.
    pub text: Html,
    /// Under the result, beside Check.
    pub keys: Html,
}

pub struct TaskPane<'a> {
    pub shell: &'a Shell,
    pub job: &'a str,
    pub origin: &'a Origin,
    /// None until it is unpacked.
    pub brief: Option<Rc<Brief>>,
    pub unreadable: Option<&'a Cause>,
    pub slot: Option<Slot>,
    /// With whether it is of the text as it stands.
    pub mark: Option<(Rc<Mark>, bool)>,
    pub checking: Option<f64>,
    pub handed_in: Option<&'a str>,
    /// The user has the exercise as its teacher.
    pub is_taught_here: bool,
    pub tabs: Vec<Tab>,
}

impl TaskPane<'_> {
    pub fn view(self) -> Html {
        let (shell, origin, result) = (self.shell, self.origin, self.result());
        let Slot { title, text, keys } = self.slot.unwrap_or_else(|| Slot {
            title: origin.title.clone(),
            text: html! { <p class="wording">{self.brief.as_ref().map(|brief| &brief.task.text)}</p> },
            keys: Html::default(),
        });
        html! {
            <section class="pane task classwork" aria-label={shell.text("task")}>
                <header>
                    <div>
                        <h2>{title}</h2>
                        if origin.role == Role::Replay { <p class="hint">{shell.text_with("task.replay", "name", origin.student.clone())}</p> }
                    </div>
                    if self.is_taught_here {
                        <button class="button" onclick={shell.on(|_| app::Msg::View(View::Class))}>{shell.text("task.back")}</button>
                    }
                </header>
                <div class="scrolled" tabindex="0" key={self.job}>
                    {text}
                    if let Some(brief) = self.brief {
                        <Given {brief} />
                    } else if let Some(cause) = self.unreadable {
                        {faults::list(shell, &[cause.clone().into()], &[])}
                    } else {
                        <p class="hint" role="status">{shell.text("task.opening")}</p>
                    }
                </div>
                <div class="outcome" aria-live="polite" key="outcome">{result}</div>
                <footer key="keys">
                    <div class="actions">{button(shell, "button main", icon::CLEAN, "task.check", || Msg::Check)}{keys}</div>
                    if origin.role == Role::Student {
                        <HandIn key={self.job} student={origin.student.clone()} saved={self.handed_in.map(str::to_owned)} />
                    }
                </footer>
            </section>
        }
    }

    fn result(&self) -> Html {
        let shell = self.shell;
        if let Some(share) = self.checking {
            return progress(shell, shell.text("task.checking"), share);
        }
        let Some((mark, is_fresh)) = &self.mark else { return Html::default() };
        let (class, outline, key) = match (is_fresh, mark.passed()) {
            (false, _) => ("stale", icon::PEN, "task.stale"),
            (_, true) => ("passed", icon::CLEAN, "marks.passed"),
            (_, false) => ("failed", icon::ALARM, "marks.failed"),
        };
        let time = mark
            .seconds
            .filter(|_| *is_fresh)
            .map(|seconds| shell.text_with("task.took", "time", clock(seconds)));
        html! {
            <div class={classes!("result", class)}>
                <p class="verdict">{icon(outline)}<b>{shell.text(key)}</b><span class="hint">{time}</span></p>
                if *is_fresh && mark.passed() { <p>{shell.text("task.passed")}</p> }
                {faults::list(shell, &mark.faults, &self.tabs)}
            </div>
        }
    }
}

#[derive(Properties, PartialEq)]
struct HandInProps {
    student: String,
    /// The name of the file that has been saved.
    saved: Option<String>,
}

#[component]
fn HandIn(props: &HandInProps) -> Html {
    let (shell, field) = (use_shell(), use_node_ref());
    use_effect_with((field.clone(), props.student.clone()), |(field, student)| {
        field.cast::<HtmlInputElement>().into_iter().for_each(|field| field.set_value(student));
    });
    let onsubmit = {
        let (shell, field) = (shell.clone(), field.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            field
                .cast::<HtmlInputElement>()
                .into_iter()
                .for_each(|own| shell.send(Msg::HandIn(own.value().trim().into())));
        }
    };
    html! {
        <form class="hand-in" {onsubmit}>
            <input type="text" ref={field} required=true pattern=".*\\S.*" maxlength={limits::NAME.to_string()} autocomplete="off"
                aria-label={shell.text("task.name")} placeholder={shell.text("task.name")} />
            <button class="button" title={shell.text("task.hand-in-hint")}>{icon(icon::DOWNLOAD)}{shell.text("task.hand-in")}</button>
            <p class="hint" role="status">{props.saved.clone().map(|name| shell.text_with("task.saved", "name", name))}</p>
        </form>
    }
}
