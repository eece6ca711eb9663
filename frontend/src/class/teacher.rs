//! The Class view: the teacher's exercises, and for the chosen one its link, its marks and its sheet.

use super::drawing::{Worksheet, print_button};
use super::register::chooser;
use super::{Form, Register, button, faults, links};
use crate::app::{class::Msg, desk};
use crate::browser;
use crate::view::icon::{self, icon};
use crate::view::{Shell, bar::date};
use std::rc::Rc;
use talas_machine::Cause;
use talas_messages::Brief;
use yew::prelude::*;

pub struct Listed {
    pub job: String,
    pub key: String,
    pub title: String,
    pub made: f64,
    pub is_chosen: bool,
}

pub struct ClassView<'a> {
    pub listed: Vec<Listed>,
    /// Of the chosen one, once it is unpacked.
    pub brief: Option<Rc<Brief>>,
    pub unreadable: Option<&'a Cause>,
    pub copied: Option<bool>,
    pub form: Form<'a>,
    pub register: Register<'a>,
}

impl ClassView<'_> {
    pub fn view(&self, shell: &Shell) -> Html {
        html! {
            <>
                <section class="pane exercises classwork" aria-label={shell.text("teacher")}>
                    <h2>{shell.text("teacher")}</h2>
                    {button(shell, "button", icon::PLUS, "making", || Msg::Choose(None))}
                    {chooser(shell, "exercise-file", "teacher.open")}
                    <ul>{for self.listed.iter().map(|listed| entry(shell, listed))}</ul>
                    if self.listed.is_empty() {
                        <ol class="hint">{for ["one", "two", "three", "four"].map(|step| html! { <li>{shell.text(&format!("teacher.step-{step}"))}</li> })}</ol>
                    }
                </section>
                <div class="pane teacher classwork">
                    if !self.listed.iter().any(|listed| listed.is_chosen) {
                        {self.form.view()}
                    } else if let Some(brief) = &self.brief {
                        {self.exercise(shell, brief)}
                    } else if let Some(cause) = self.unreadable {
                        {faults::list(shell, &[cause.clone().into()], &[])}
                    } else {
                        <p class="hint" role="status">{shell.text("task.opening")}</p>
                    }
                </div>
            </>
        }
    }

    fn exercise(&self, shell: &Shell, brief: &Rc<Brief>) -> Html {
        html! {
            <>
                <section aria-label={shell.text("teacher.send")}>
                    <div class="heading">
                        <h2>{&brief.task.title}</h2>
                        {button(shell, "button", icon::START, "teacher.try", || Msg::Try)}
                        {button(shell, "button", icon::DOWNLOAD, "teacher.save", || Msg::SaveExercise)}
                        {print_button(shell)}
                        {button(shell, "button", icon::PEN, "teacher.revise", || Msg::Revise)}
                    </div>
                    {links::field(shell, &browser::link_to(&brief.packed), self.copied, "link.long-exercise")}
                </section>
                {self.register.view()}
                <section class="sheet" aria-label={shell.text("teacher.sheet")}>
                    <h3>{shell.text("teacher.sheet")}</h3>
                    <Worksheet brief={brief.clone()} />
                </section>
            </>
        }
    }
}

fn entry(shell: &Shell, Listed { job, key, title, made, is_chosen }: &Listed) -> Html {
    let (key, job, delete) =
        (key.clone(), job.clone(), shell.text_with("programs.delete", "name", title.clone()));
    html! {
        <li>
            <button class="menu-item" aria-current={is_chosen.to_string()} onclick={shell.on(move |_| Msg::Choose(Some(key.clone())))}>
                <span class="clipped">{title}</span><small>{date(*made)}</small>
            </button>
            <button class="button plain" aria-label={delete.clone()} title={delete}
                onclick={shell.on(move |_| desk::Msg::Delete(job.clone()))}>{icon(icon::BIN)}</button>
        </li>
    }
}
