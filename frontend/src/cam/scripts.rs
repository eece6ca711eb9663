//! Editing shapes and posts. A shipped script never changes: the first edit makes a copy of it.

use super::listing::Listing;
use super::project::{Kind, Script};
use super::{CamView, keeping};
use crate::browser;
use crate::view::icon::{self, icon};
use gloo::utils::window;
use js_sys::Uint8Array;
use talas_messages::cam::Failure;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;
use yew::prelude::*;

/// A larger file is no script, and is not read.
const MAX_BYTES: f64 = 1_000_000.0;

pub enum Msg {
    /// Opens the editor on the project's shape or post, or closes it.
    Edit(Option<Kind>),
    /// The same, at a line and column.
    GoTo(Kind, u32, u32),
    Edited(String),
    UseShipped,
    Rename,
    Download,
    Delete,
    /// Without a kind, the text tells it.
    Import(Option<Kind>, Vec<File>),
    Read(Option<Kind>, String, Option<String>),
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Scripts(message)
    }
}

pub struct Editing {
    pub kind: Kind,
    /// The shipped script that the editor opened, if the last change made a copy of it.
    pub was: Option<String>,
    /// A line and a column, and how often one was asked for.
    cursor: Option<[u32; 3]>,
}

impl CamView {
    pub(super) fn on_scripts(&mut self, message: Msg) {
        let script = self.editing.as_ref().and_then(|own| self.script_in_use(own.kind)).cloned();
        match (message, script) {
            (Msg::Edit(kind), _) => {
                self.editing = kind.map(|kind| Editing { kind, was: None, cursor: None });
                self.shows_program = kind == Some(Kind::Post);
            }
            (Msg::GoTo(kind, line, column), _) => {
                if self.editing.as_ref().is_none_or(|own| own.kind != kind) {
                    self.on_scripts(Msg::Edit(Some(kind)));
                }
                if let Some(Editing { cursor, .. }) = &mut self.editing {
                    *cursor = Some([line, column, cursor.map_or(0, |[.., count]| count + 1)]);
                }
            }
            (Msg::Edited(text), Some(script)) if script.is_shipped() => {
                let name = self.text_with("cam-script.copy", &[("name", self.script_title(&script).into())]);
                let copy = Script { base: Some(script.id.clone()), ..Script::new(script.kind, name, text) };
                let id = self.add_script(copy);
                self.use_script(script.kind, id);
                self.editing.iter_mut().for_each(|own| own.was = Some(script.id.clone()));
            }
            (Msg::Edited(text), Some(script)) => self.replace_script(Script { text, ..script }),
            (Msg::UseShipped, Some(Script { kind, base: Some(base), .. })) => self.use_script(kind, base),
            (Msg::Rename, Some(script)) => {
                let answer =
                    window().prompt_with_message_and_default(&self.text("cam-script.name"), &script.name);
                if let Some(name) = answer.ok().flatten().filter(|name| !name.trim().is_empty()) {
                    self.replace_script(Script { name: name.trim().into(), ..script });
                }
            }
            (Msg::Download, Some(script)) => {
                let name = format!("{}.rhai", if script.is_shipped() { &script.id } else { &script.name });
                if browser::blob_of(&script.text.into())
                    .and_then(|text| browser::download(&name, &text))
                    .is_err()
                {
                    self.notify("notice.download", &name);
                }
            }
            (Msg::Delete, Some(script)) if self.confirm("cam.delete-question", &script.name) => {
                self.delete_script(script)
            }
            (Msg::Import(kind, files), _) => files.into_iter().for_each(|file| {
                self.keeper.copying += 1;
                self.link.send_future(async move { Msg::Read(kind, file.name(), text_of(&file).await) });
            }),
            (Msg::Read(kind, name, text), _) => {
                self.keeper.copying -= 1;
                match text {
                    Some(text) => self.take_script(kind, &name, text),
                    None => self.notify("notice.no-script", &name),
                }
            }
            _ => {}
        }
    }

    pub(super) fn script_in_use(&self, kind: Kind) -> Option<&Script> {
        let project = self.project()?;
        let post = project.cutting.post.as_ref().unwrap_or(&self.plan.outcome.usual_post);
        self.script(kind, if kind == Kind::Shape { project.shape.as_ref()? } else { post })
    }

    pub(super) fn script_title(&self, script: &Script) -> String {
        if script.is_shipped() {
            self.text(&format!("{}-{}", script.kind.name(), script.id))
        } else {
            script.name.clone()
        }
    }

    pub(super) fn use_script(&mut self, kind: Kind, id: String) {
        let is_usual = id == self.plan.outcome.usual_post;
        self.change(|project| match kind {
            Kind::Shape => project.shape = Some(id),
            Kind::Post => project.cutting.post = (!is_usual).then_some(id),
        });
    }

    /// Gives its id. A name that is taken gets a number.
    fn add_script(&mut self, mut script: Script) -> String {
        let stem = script.name.clone();
        for number in 2.. {
            if !self.scripts.iter().any(|own| own.kind == script.kind && own.name == script.name) {
                break;
            }
            script.name = format!("{stem} {number}");
        }
        let id = script.id.clone();
        self.scripts.push(script);
        self.save(id.clone());
        id
    }

    fn replace_script(&mut self, script: Script) {
        let id = script.id.clone();
        self.scripts.iter_mut().find(|own| own.id == id).into_iter().for_each(|own| own.clone_from(&script));
        self.planner.thumbnails.remove(&id);
        self.save(id);
        self.replan();
    }

    fn take_script(&mut self, kind: Option<Kind>, file: &str, text: String) {
        let kind = kind.unwrap_or(if text.contains("PostProCmd") { Kind::Post } else { Kind::Shape });
        let stem = file.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty());
        let id = self.add_script(Script::new(kind, stem.unwrap_or(kind.name()).into(), text));
        match kind {
            Kind::Shape => self.on_keeping(keeping::Msg::OpenShape(id)),
            Kind::Post if self.projects.is_empty() => return self.notify("notice.post-kept", file),
            Kind::Post => self.use_script(kind, id),
        }
        self.in_gallery = false;
        self.on_scripts(Msg::Edit(Some(kind)));
    }

    /// What used it goes back to the shipped one.
    fn delete_script(&mut self, Script { id, base, .. }: Script) {
        self.scripts.retain(|own| own.id != id);
        let swap = |own: &mut super::Project| own.swap_script(&id, base.as_deref()).then(|| own.id.clone());
        let users: Vec<_> = self.projects.iter_mut().filter_map(swap).collect();
        for user in users {
            let is_empty =
                |own: &super::Project| own.id == user && own.shape.is_none() && own.file.is_undefined();
            if self.projects.iter().any(is_empty) { self.delete(user) } else { self.save(user) }
        }
        self.save(id);
        self.replan();
    }

    pub(super) fn script_pane(&self, editing: &Editing) -> Option<Html> {
        let script = self.script_in_use(editing.kind)?;
        let fault = match (&self.plan.outcome.failure, editing.kind) {
            (Some(failure @ Failure::Shape(error)), Kind::Shape)
            | (Some(failure @ Failure::Post(error)), Kind::Post) => {
                Some((error.line, error.column, self.failure_words(failure).join(" ")))
            }
            _ => None,
        };
        let (title, is_own) = (self.script_title(script), !script.is_shipped());
        let tool = |outline, key: &str, message: fn() -> Msg| {
            let label = self.text(key);
            html! { <button class="button plain" title={label.clone()} aria-label={label} onclick={self.on(move |_| message())}>{icon(outline)}</button> }
        };
        Some(html! {
            <section class="pane cam-script" aria-label={self.text("cam-script")}>
                <header>
                    <h2 class="clipped">{&title}</h2>
                    if is_own { {tool(icon::PEN, "cam-script.rename", || Msg::Rename)} }
                    {tool(icon::DOWNLOAD, "cam-script.download", || Msg::Download)}
                    if is_own { {tool(icon::BIN, "cam-script.delete", || Msg::Delete)} }
                    <button class="button" onclick={self.on(|_| Msg::Edit(None))}>{self.text("cam-script.done")}</button>
                </header>
                <div class="origin">
                    <p>{self.text(if is_own { "cam-script.own" } else { "cam-script.shipped" })}</p>
                    if script.base.is_some() {
                        <button class="button plain" onclick={self.on(|_| Msg::UseShipped)}>{icon(icon::RESET)}{self.text("cam-script.back")}</button>
                    }
                </div>
                <Listing editor={self.props.editor.clone()} label={self.text("cam-script")} text={script.text.clone()}
                    name={script.id.clone()} was={editing.was.clone()}
                    on_edit={self.on(Msg::Edited)} {fault} cursor={editing.cursor} />
            </section>
        })
    }
}

async fn text_of(file: &File) -> Option<String> {
    let bytes = JsFuture::from((file.size() <= MAX_BYTES).then(|| file.array_buffer())?).await.ok()?;
    talas_texts::decode(Uint8Array::new(&bytes).to_vec()).ok()
}
