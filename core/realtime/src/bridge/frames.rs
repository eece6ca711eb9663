//! The host's frames, and the answers to them. One that is damaged or out of turn does nothing.

use super::Bridge;
use crate::protocol::{Request, VERSION};
use crate::{Reply, Welcome, frame};
use core::array::from_fn;

const RELEASE: [u8; 3] = [
    number(env!("CARGO_PKG_VERSION_MAJOR")),
    number(env!("CARGO_PKG_VERSION_MINOR")),
    number(env!("CARGO_PKG_VERSION_PATCH")),
];

const fn number(digits: &str) -> u8 {
    match u8::from_str_radix(digits, 10) {
        Ok(number) => number,
        Err(_) => u8::MAX,
    }
}

impl Bridge {
    /// Takes bytes from the host, in any portions, and gives the answers to `send`.
    pub fn receive(&mut self, mut bytes: &[u8], mut send: impl FnMut(&[u8])) {
        while let Some(frame) = self.reader.read(&mut bytes) {
            match frame {
                Ok((sequence, Request::Command(command))) => {
                    if self.session.take_command(sequence) {
                        self.carry_out(command);
                    }
                }
                Ok((sequence, request)) => {
                    if let Some(reply) = self.answer(sequence, &request) {
                        frame::write(self.session.sequence, &reply, &mut send);
                    }
                }
                Err(frame::Damaged) => self.session.damaged = self.session.damaged.wrapping_add(1),
            }
        }
    }

    fn answer(&mut self, sequence: u16, request: &Request) -> Option<Reply> {
        match *request {
            Request::Poll(poll) if self.session.take_poll(poll, sequence) => {
                return Some(Reply::Status(poll.serial, self.status()));
            }
            Request::Poll(poll) => return Some(Reply::Closed(poll.session)),
            Request::Read(from) => {
                let words = from_fn(|index| self.plc.window(from.saturating_add(index as u16)));
                return Some(Reply::Words(from, words));
            }
            Request::Open { session } if self.session.open(session, sequence) => self.forget_host(),
            Request::EnterLoader => {
                self.wants_loader |= self.is_at_rest();
                if self.wants_loader {
                    self.session.close();
                }
                return None;
            }
            _ => {}
        }
        Some(Reply::Welcome(Welcome {
            version: VERSION,
            release: RELEASE,
            session: self.session.number,
            powered: self.powered,
        }))
    }

    /// Nothing that an earlier session has begun goes on in this one.
    fn forget_host(&mut self) {
        self.player.break_off(false);
        self.player.stale |= !self.player.breaking_off;
        self.close_head_run();
        self.keys.let_go();
        self.plc.clear_forces();
        self.alarms.host = None;
    }
}
