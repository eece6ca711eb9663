//! Choosing, copying, renaming, resetting, exporting and importing machines.

use super::{App, Notice};
use crate::browser;
use crate::machine::saved::{Edit, Saved};
use gloo::utils::window;
use js_sys::Uint8Array;
use talas_machine_file::{MachineFile, Refusal};
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

/// In characters.
const LONGEST_NAME: usize = 80;

/// Those without an id act on the machine in use.
pub enum Order {
    Choose(String),
    Delete(String),
    Copy,
    Rename,
    Reset,
    Export,
    Import(Option<File>),
    Imported(Result<Box<MachineFile>, Refusal>),
}

impl From<Order> for crate::app::Msg {
    fn from(order: Order) -> Self {
        super::Msg::Order(order).into()
    }
}

impl App {
    pub(in crate::app) fn on_order(&mut self, order: Order) {
        let Some(used) = self.machines.shelf.used(self.preset()).cloned() else { return };
        let title = used.title(&self.shell);
        self.machines.refusal = None;
        self.notices.retain(|notice| notice.key != "machine-view.moving");
        match order {
            Order::Choose(id) if id == used.id => {}
            _ if self.course.is_practising() && !matches!(order, Order::Export) => {
                self.notify(Notice::new("course.practising", ""));
            }
            Order::Choose(_) | Order::Copy | Order::Reset | Order::Import(Some(_)) | Order::Imported(_)
                if self.real.is_on() =>
            {
                self.notify(Notice::new("real-notice.other-machine", ""));
            }
            Order::Choose(id) => self.switch_to(&id),
            Order::Delete(id) => {
                let title =
                    self.machines.shelf.get(&id).filter(|_| id != used.id).map(|own| own.title(&self.shell));
                if title.is_some_and(|title| self.confirm("machine-list.delete-question", &title)) {
                    self.machines.shelf.edit(&id, Edit::Delete);
                }
            }
            Order::Copy => {
                if let Some(name) =
                    self.ask_machine_name(&self.shell.text_with("machine-list.copy-name", "name", title))
                {
                    let mut copy = used.copy();
                    (copy.name, copy.history) = (name, Vec::new());
                    // The control has this very machine, so it may be moving.
                    let id = self.machines.shelf.add(copy);
                    self.machines.shelf.choose(&id);
                }
            }
            Order::Rename => {
                if let Some(name) = self.ask_machine_name(&title) {
                    self.machines.shelf.edit(&used.id, Edit::Rename(name));
                }
            }
            Order::Reset => {
                if self.may_switch() && self.confirm("machine-list.reset-question", &title) {
                    let (ladder, draft) =
                        (Edit::Ladder(used.ladder.clone(), None), Edit::Draft(used.draft.clone(), None));
                    [Edit::ClearSettings, ladder, draft]
                        .into_iter()
                        .for_each(|edit| self.machines.shelf.edit(&used.id, edit));
                    self.on_machine_changed();
                }
            }
            Order::Export => {
                let text = talas_machine_file::write(&used.build().0).unwrap_or_default();
                if let Ok(content) = browser::blob_of(&text.into()) {
                    self.download(&format!("{title}.toml"), &content);
                }
            }
            Order::Import(None) => {}
            Order::Import(Some(file)) => {
                self.shell.send_later(async move { Order::Imported(read(&file).await) })
            }
            Order::Imported(Err(refusal)) => self.machines.refusal = Some(refusal),
            Order::Imported(Ok(file)) => {
                let preset = file.preset.clone();
                let id = self.machines.shelf.add(Saved::of_file(*file));
                if preset == used.preset {
                    self.switch_to(&id);
                } else {
                    self.machines.shelf.choose(&id);
                    self.notify(Notice::new(
                        "machine-notice.other-preset",
                        &self.shell.text(&format!("presets.{preset}")),
                    ));
                }
            }
        }
        self.write_machines();
    }

    /// Says why not.
    fn may_switch(&mut self) -> bool {
        if !self.is_at_rest() {
            self.notify(Notice::new("machine-view.moving", ""));
        }
        self.is_at_rest()
    }

    fn switch_to(&mut self, id: &str) {
        if self.may_switch() {
            self.machines.shelf.choose(id);
            self.on_machine_changed();
        }
    }

    fn ask_machine_name(&self, offer: &str) -> Option<String> {
        let question = self.shell.text("machine-list.name-question");
        let answer = window().prompt_with_message_and_default(&question, offer).ok()??;
        Some(answer.trim().chars().take(LONGEST_NAME).collect()).filter(|name: &String| !name.is_empty())
    }
}

/// A machine that has no name is called after its file.
async fn read(file: &File) -> Result<Box<MachineFile>, Refusal> {
    let name = file.name();
    talas_machine_file::check_size(file.size() as u64).map_err(|refusal| refusal.at(&name))?;
    let bytes = JsFuture::from(file.array_buffer())
        .await
        .map_err(|_| Refusal::new("machine-unreadable").at(&name))?;
    let text = talas_texts::decode(Uint8Array::new(&bytes).to_vec())
        .map_err(|cause| Refusal::from(cause).at(&name))?;
    let mut machine = talas_machine_file::read(&name, &text)?.file;
    let given = if machine.name.trim().is_empty() {
        name.strip_suffix(".toml").unwrap_or(&name)
    } else {
        &machine.name
    };
    machine.name = given.chars().take(LONGEST_NAME).collect();
    Ok(Box::new(machine))
}
