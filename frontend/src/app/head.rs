//! Hands the head's parts of the panel their share of the state.

use super::App;
use crate::head::{Drawer, Gauges};
use crate::view::feed_gauge;
use talas_machine::Head;
use yew::prelude::*;

impl App {
    /// That of a laser or a plasma table, whose panel has no spindle.
    pub(super) fn cutting_head(&self) -> Option<Head> {
        self.machine().head.filter(|head| *head != Head::Knife)
    }

    pub(super) fn head_gauges(&self) -> Option<Html> {
        let (head, run, readout) = (self.cutting_head()?, &self.run, self.readout_shown());
        Some(html! {
            <Gauges {head} machine={self.machine()} readout={readout.clone()} panel={run.panel} looking={run.looking}>
                {feed_gauge(&self.shell, &readout)}
            </Gauges>
        })
    }

    pub(super) fn head_drawer(&self) -> Option<Html> {
        let (head, page) = (self.cutting_head()?, self.run.head_page?);
        Some(html! {
            <Drawer {page} {head} console={self.console()} control={self.machine_control()} faults={self.run.faults}
                contour={self.preview.contour} />
        })
    }
}
