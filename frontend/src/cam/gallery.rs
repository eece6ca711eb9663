//! Where a job begins: a file, a drawing from before, or a shape.

use super::controls::Picker;
use super::keeping::Msg::{Delete, Open, OpenFiles, OpenShape};
use super::project::{Kind, Project, Script};
use super::{CamView, Msg, scripts};
use crate::view::bar::date;
use crate::view::icon::{self, icon};
use talas_messages::cam::THUMBNAIL;
use yew::prelude::*;

impl CamView {
    pub(super) fn gallery(&self) -> Html {
        let shapes = self.scripts.iter().filter(|own| own.kind == Kind::Shape);
        html! {
            <>
                <section class="pane cam-files">
                    <header>
                        <h2>{self.text("cam-gallery.file")}</h2>
                        if !self.projects.is_empty() {
                            <button class="button" onclick={self.on(|_| Msg::Gallery(false))}>{self.text("cam-gallery.back")}</button>
                        }
                    </header>
                    <div class="scrolled">
                        <div class="tray">
                            <Picker id="open-drawing" class="button main" accept=".dxf" outline={icon::OPEN} label={self.text("cam-gallery.open")}
                                on_files={self.on(OpenFiles)} />
                            <p class="hint">{self.text("cam-gallery.drop")}</p>
                        </div>
                        if !self.projects.is_empty() {
                            <div class="group kept">
                                <h3 class="caption">{self.text("cam-gallery.kept")}</h3>
                                <ul>{for self.projects.iter().map(|project| self.kept(project))}</ul>
                            </div>
                        }
                    </div>
                </section>
                <section class="pane cam-gallery">
                    <header>
                        <h2>{self.text("cam-gallery")}</h2>
                        {self.progress()}
                        <Picker id="import-shape" class="button plain" accept=".rhai" outline={icon::UPLOAD} label={self.text("cam-gallery.import")}
                            on_files={self.on(|files| scripts::Msg::Import(Some(Kind::Shape), files))} />
                    </header>
                    <ul class="scrolled">{for shapes.map(|script| self.card(script))}</ul>
                </section>
            </>
        }
    }

    fn kept(&self, project: &Project) -> Html {
        let (title, opened, deleted) = (self.title(project), project.id.clone(), project.id.clone());
        let delete = self.props.shell.text_with("programs.delete", "name", title.clone());
        let machine = self.props.shell.text(&format!("presets.{}", project.cutting.preset));
        html! {
            <li>
                <button class="menu-item" onclick={self.on(move |_| Open(opened.clone()))}>
                    <span class="clipped">{title}</span>
                    <small class="clipped">{format!("{machine} · {}", date(project.changed))}</small>
                </button>
                <button class="button plain" aria-label={delete.clone()} title={delete} onclick={self.on(move |_| Delete(deleted.clone()))}>
                    {icon(icon::BIN)}
                </button>
            </li>
        }
    }

    fn card(&self, script: &Script) -> Html {
        let id = script.id.clone();
        let path = self.planner.thumbnails.get(&id).cloned();
        html! {
            <li>
                <button onclick={self.on(move |_| OpenShape(id.clone()))}>
                    <svg viewBox={format!("0 0 {THUMBNAIL} {THUMBNAIL}")} aria-hidden="true">
                        <path d={path} transform={format!("matrix(1 0 0 -1 0 {THUMBNAIL})")} />
                    </svg>
                    <span class="clipped">{self.script_title(script)}</span>
                </button>
            </li>
        }
    }
}
