//! The page with a real machine behind it: connecting, enabling, and what must not happen while it works.

use super::{App, Notice, View, desk, panel, preview, tracing};
use crate::bridge::{Banner, ConnectView, FIRMWARE, Step, usb};
use crate::machine::store::{self, Records};
use crate::{browser, preferences};
use gloo::utils::document;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use talas_machine::panel::{Key, Mode, STEP_SIZES};
use talas_messages::{Bridge, BridgeOrder, Contact, Doubt, Health, Plug, Setup, ToControl, Verdict};
use web_sys::Blob;
use yew::prelude::*;

const KEY: &str = "talas.1.bridge";

pub enum Msg {
    Connect,
    /// The serial number of the device that the user has picked, and the machines as they are stored now.
    Picked(Result<String, usb::Refusal>, Records),
    Disconnect,
    Enable,
    Disable,
    Confirm(Vec<Doubt>),
    UpdateFirmware,
    FetchFirmware,
    Firmware(Option<Blob>),
    Show(Step),
    /// The direction test: one millimetre or degree of this axis.
    Nudge(u8, Key),
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Real(message)
    }
}

/// A board, and the machine whose settings drive it. No program's dialect changes that.
#[derive(Serialize, Deserialize)]
struct Attachment {
    serial: String,
    preset: String,
    machine: String,
}

#[derive(Default)]
pub struct Real {
    attachment: Option<Attachment>,
    pub health: Option<Rc<Health>>,
    step: Step,
    /// The board has been sent to its loader, and has not come back yet.
    updating: Option<u32>,
    /// The port is let go as soon as the machine stands, disabled.
    leaving: bool,
}

/// Whether this tab had a real machine before it was reloaded.
pub fn was_attached() -> bool {
    preferences::load_from::<Attachment>(preferences::of_tab(), KEY).is_some()
}

impl Real {
    pub fn is_on(&self) -> bool {
        self.attachment.is_some()
    }

    pub fn serial(&self) -> Option<String> {
        self.attachment.as_ref().map(|own| own.serial.clone())
    }
}

impl App {
    pub(super) fn on_real(&mut self, message: Msg) {
        match message {
            Msg::Connect | Msg::Picked(..) if self.course.is_practising() => {
                self.notify(Notice::new("course.practising", ""));
            }
            Msg::Connect => self.shell.send_later(async {
                Msg::Picked(usb::pick().await, store::load().await.unwrap_or_default())
            }),
            Msg::Picked(Ok(serial), stored) => self.attach(serial, stored),
            Msg::Picked(Err(usb::Refusal::NoneChosen), _) => {
                self.notify(Notice::new("real-notice.none-chosen", ""))
            }
            Msg::Picked(Err(usb::Refusal::Forbidden), _) => {
                self.notify(Notice::new("real-notice.forbidden", ""))
            }
            Msg::UpdateFirmware if self.is_at_work() || !self.is_at_rest() => {
                self.notify(Notice::new("real-notice.moving", ""));
            }
            Msg::Disconnect if self.is_enabled() => {
                self.real.leaving = true;
                self.on_real(Msg::Disable);
            }
            Msg::Disconnect => self.detach(),
            Msg::Disable => self.run.order(ToControl::Bridge(BridgeOrder::Disable)),
            Msg::Enable => {
                if self.confirm("real.enable-question", &self.machine_title()) {
                    self.run.order(ToControl::Bridge(BridgeOrder::Enable));
                }
            }
            Msg::Confirm(doubts) => self.run.order(ToControl::Bridge(BridgeOrder::Confirm(doubts))),
            Msg::UpdateFirmware => {
                if self.confirm("firmware.question", "") {
                    self.run.order(ToControl::Bridge(BridgeOrder::EnterLoader));
                    self.real.updating = Some(self.real.health.as_ref().map_or(1, |health| health.sessions));
                    (self.view, self.real.step) = (View::Connect, Step::Board);
                }
            }
            Msg::FetchFirmware => {
                self.shell.send_later(async { Msg::Firmware(browser::fetch(FIRMWARE).await.ok()) })
            }
            Msg::Firmware(Some(image)) => self.download(FIRMWARE, &image),
            Msg::Firmware(None) => self.notify(Notice::new("real-notice.no-firmware", FIRMWARE)),
            Msg::Show(step) => (self.view, self.real.step) = (View::Connect, step),
            Msg::Nudge(axis, key) => {
                let step = STEP_SIZES.iter().position(|size| *size == 1.0).unwrap_or(0) as u8;
                self.on_panel(panel::Msg::set(move |panel| {
                    (panel.axis, panel.switches.mode, panel.switches.step) = (axis, Mode::Mpg, step);
                }));
                self.on_panel(panel::Msg::Tap(key));
            }
        }
    }

    fn attach(&mut self, serial: String, stored: Records) {
        let Some(used) = self.machines.used(self.preset()).filter(|_| !self.real.is_on()) else { return };
        let attachment = Attachment { serial, preset: used.preset.clone(), machine: used.id.clone() };
        preferences::save_in(preferences::of_tab(), KEY, &attachment);
        self.notices.retain(|notice| !notice.key.starts_with("real-notice."));
        self.settle();
        self.make_real(&attachment.preset, stored);
        self.real.attachment = Some(attachment);
        self.change_sides(self.preset().to_owned());
    }

    fn detach(&mut self) {
        preferences::of_tab().and_then(|storage| storage.remove_item(KEY).ok());
        self.settle();
        self.real = Real { step: self.real.step, ..Real::default() };
        self.change_sides(self.preset().to_owned());
    }

    /// After a reload, with the very machine that it had.
    pub(super) fn take_up_bridge(&mut self) {
        let kept = preferences::load_from::<Attachment>(preferences::of_tab(), KEY);
        let Some(attachment) = kept.filter(|_| usb::exists()) else { return };
        if self.machines.take_up(&attachment.preset, &attachment.machine) {
            let preset = attachment.preset.clone();
            self.real.attachment = Some(attachment);
            self.change_sides(preset);
        } else {
            self.notify(Notice::new("real-notice.machine-gone", ""));
        }
    }

    pub(super) fn on_contact(&mut self) {
        if self.contact() == Some(Contact::Closed(Plug::OtherTab)) {
            self.detach();
            self.notify(Notice::new("real-notice.other-tab", ""));
        } else if self.real.leaving && !matches!(self.contact(), Some(Contact::Enabled | Contact::Greeting)) {
            self.detach();
        }
    }

    /// A notice goes with its reason.
    pub(super) fn keep_real_notices(&mut self) {
        let gone = [
            ("real-notice.running", !self.is_at_work()),
            ("real-notice.moving", !self.is_at_work() && self.is_at_rest()),
            ("real-notice.disabled", !self.real.is_on() || self.is_enabled()),
            ("real-notice.other-machine", !self.real.is_on()),
        ];
        self.notices.retain(|notice| !gone.contains(&(notice.key, true)));
        let sessions = self.real.health.as_ref().map_or(0, |health| health.sessions);
        self.real.updating.take_if(|then| sessions > *then);
    }

    /// So that it shows while the tab is hidden.
    pub(super) fn name_tab(&self) {
        let real = self.real.is_on().then(|| format!("⚠ {} · ", self.shell.text("real")));
        document().set_title(&format!("{}Talaş", real.unwrap_or_default()));
    }

    pub(super) fn setup_in_force(&self) -> Setup {
        let setup = &self.desk.job.setup;
        self.real.attachment.as_ref().map_or_else(|| setup.clone(), |own| setup.for_real(&own.preset))
    }

    /// None in the simulation.
    pub(super) fn bridge(&self) -> Option<Bridge> {
        self.real.is_on().then(|| self.run.status.bridge.clone().unwrap_or_default())
    }

    fn contact(&self) -> Option<Contact> {
        self.bridge().map(|bridge| bridge.contact)
    }

    pub(super) fn is_enabled(&self) -> bool {
        self.contact() == Some(Contact::Enabled)
    }

    /// The readout is the machine's, and not just the last that was heard of it.
    pub(super) fn is_in_touch(&self) -> bool {
        matches!(self.contact(), None | Some(Contact::Disabled | Contact::Enabled))
    }

    /// The key of why a real machine takes no orders.
    pub(super) fn barred(&self) -> Option<&'static str> {
        match self.contact()? {
            Contact::Enabled => None,
            Contact::Disabled => Some("contact.disabled"),
            Contact::Unsuitable(_) => Some("contact.unsuitable"),
            _ => Some("real.offline"),
        }
    }

    /// A real machine has a run under way. One that has only fallen silent may go on with it.
    pub(super) fn is_at_work(&self) -> bool {
        matches!(self.contact(), Some(Contact::Enabled | Contact::Silent)) && self.run.status.under_way
    }

    pub(super) fn may_start(&self) -> bool {
        self.bridge().is_none_or(|bridge| {
            let is_mdi = self.run.panel.switches.mode == Mode::Mdi;
            bridge.contact == Contact::Enabled
                && if is_mdi { bridge.has_files } else { bridge.verdict == Verdict::Clear }
        })
    }

    /// In the simulation each of these breaks off the run.
    pub(super) fn would_disturb(&mut self, message: &super::Msg) -> bool {
        use super::Msg as Any;
        use desk::Msg::*;
        let disturbs = matches!(
            message,
            Any::Desk(
                OpenFiles(_)
                    | Pasted(_)
                    | OpenSample(_)
                    | SampleFetched(..)
                    | OpenKept(_)
                    | New
                    | Delete(_)
                    | MakeMain(_)
                    | Setup(_)
                    | Import(_)
                    | Imported(..)
            ) | Any::Files(_)
                | Any::Cam(super::cam::Msg::Made(..))
                | Any::Crashes(super::crashes::Msg::Show(..))
                | Any::Preview(preview::Msg::Seek(_) | preview::Msg::Cancel)
                | Any::Tracing(tracing::Msg::Step(_))
                | Any::Panel(panel::Msg::FreshStock | panel::Msg::Left(true))
        ) && self.is_at_work();
        self.desk.opening &= !disturbs;
        disturbs
    }

    fn machine_title(&self) -> String {
        self.machines.used(self.preset()).map(|used| used.title(&self.shell)).unwrap_or_default()
    }

    pub(super) fn banner(&self) -> Option<Html> {
        let bridge = self.bridge()?;
        Some(html! { <Banner {bridge} title={self.machine_title()} under_way={self.run.status.under_way}
        is_setting_up={self.view == View::Connect} /> })
    }

    pub(super) fn connect_view(&self) -> Html {
        if !self.machines.is_loaded() || !self.power.on {
            return html! { <section class="pane machine-view" /> };
        }
        let contact = self.contact();
        let has_port = !matches!(contact, None | Some(Contact::Seeking | Contact::Closed(_)));
        html! {
            <ConnectView step={self.real.step} control={self.machine_control()} title={self.machine_title()} {contact}
                health={self.real.health.clone().filter(|_| has_port)} updating={self.real.updating.is_some()}
                is_free={!self.is_at_work() && self.is_at_rest()} />
        }
    }
}
