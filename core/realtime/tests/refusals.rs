//! What the bridge must not do, whatever the host sends.

use talas_machine::panel::{Key, Panel};
use talas_machine::signals::{FIN, wiring};
use talas_machine::{MAX_AXES, Machine, Strobe};
use talas_plc::PortRequest;
use talas_realtime::frame::{self, Reader};
use talas_realtime::{
    Bond, Bridge, Command, Ending, Gate, Hardware, Inputs, Item, Outputs, Outset, PORTION, Pace, Poll, Reply,
    Request, Segment,
};
use talas_realtime::{Setting, Setup, State, Status};

/// 1000 mm/s² for a millisecond changes a step by 0.001 mm, which is this many units.
const FULL_CHANGE: i32 = 16_777;

#[derive(Default)]
struct Motors {
    pulses: i32,
    inputs: Inputs,
}

impl Hardware for Motors {
    fn sense(&mut self) -> &Inputs {
        &self.inputs
    }

    fn drive(&mut self, pulses: &[i32; MAX_AXES], _: &Outputs) {
        self.pulses += pulses.iter().map(|pulses| pulses.abs()).sum::<i32>();
    }

    fn exchange(&mut self, _: Option<PortRequest>) -> Option<&[u16]> {
        None
    }
}

#[derive(Default)]
struct Host {
    bridge: Box<Bridge>,
    motors: Motors,
    sequence: u16,
    session: u16,
}

impl Host {
    fn new() -> Self {
        let (mut host, machine) = (Self::default(), Machine::preset("fanuc-mill").unwrap());
        host.motors.inputs.set_bit(wiring::EMERGENCY, true);
        host.motors.inputs.set_bit(wiring::DOOR_CLOSED, true);
        *host.motors.inputs.word_mut(wiring::LIMIT_SWITCHES) = u16::MAX;
        host.open();
        host.send(Command::Panel(Panel::default().words()));
        Setup::of(&machine).settings().for_each(|setting| host.send(Command::Configure(setting)));
        host.download(talas_plc::compile(&machine.ladder).unwrap().bytes());
        host.send(Command::Configure(Setting::PowerOn));
        host.send(Command::Enable);
        host.send(Command::Flush(Outset::default()));
        host.run(5);
        host
    }

    fn open(&mut self) {
        self.session += 1;
        self.ask(Request::Open { session: self.session });
    }

    fn download(&mut self, code: &[u8]) {
        self.send(Command::Configure(Setting::LadderBegin));
        for part in code.chunks(PORTION) {
            let bytes = std::array::from_fn(|at| part.get(at).copied().unwrap_or(0));
            self.send(Command::Configure(Setting::LadderPart(bytes, part.len() as u8)));
        }
        self.send(Command::Configure(Setting::LadderEnd));
    }

    fn frame(&mut self, command: Command) -> Vec<u8> {
        let mut framed = Vec::new();
        self.sequence += 1;
        frame::write(self.sequence, &Request::Command(command), |bytes| framed.extend(bytes));
        framed
    }

    /// A byte at a time, since a wire keeps no boundaries.
    fn send(&mut self, command: Command) {
        self.frame(command).into_iter().for_each(|byte| self.bridge.receive(&[byte], |_| {}));
    }

    fn ask(&mut self, request: Request) -> Option<Reply> {
        let mut answer = None;
        frame::write(self.sequence, &request, |bytes| {
            self.bridge.receive(bytes, |mut reply| answer = Reader::default().read(&mut reply));
        });
        answer.map(|frame| frame.unwrap().1)
    }

    fn poll(&mut self, silences: u8) -> Option<Reply> {
        self.ask(Request::Poll(Poll { session: self.session, serial: 0, silences }))
    }

    fn run(&mut self, ticks: u32) -> Status {
        (0..ticks).for_each(|_| self.bridge.tick(&mut self.motors));
        let Some(Reply::Status(_, status)) = self.poll(0) else { panic!("no status") };
        status
    }

    /// 0.05 mm, which is 500 pulses.
    fn queue_a_move(&mut self) {
        self.send(steps(0, FULL_CHANGE, 50));
        self.send(steps(0, 0, 1));
    }

    fn start_and_run(&mut self) -> Status {
        self.send(Command::Start(Gate::None));
        self.run(100)
    }

    fn reset(&mut self) {
        self.send(Command::Keys(Key::Reset.words()));
        self.send(Command::Keys([0; 4]));
        self.run(5);
        self.send(Command::Flush(Outset::default()));
    }

    #[track_caller]
    fn assert_refused(&mut self) {
        self.send(steps(0, 0, 1));
        let status = self.start_and_run();
        assert_eq!((status.state, status.alarms.refused, self.motors.pulses), (State::Idle, true, 0));
    }
}

fn steps(axis: usize, size: i32, ticks: u16) -> Command {
    let mut step = [0; MAX_AXES];
    step[axis] = size;
    Command::Queue(Item::Segment(Segment { step, ticks, pace: Pace::Rapid }))
}

#[test]
fn sound_steps_become_pulses() {
    let mut host = Host::new();
    host.send(steps(0, FULL_CHANGE, 50));
    host.send(steps(0, 0, 1));
    assert_eq!(host.start_and_run().fault, None);
    // 50 steps of 0.001 mm, at 10,000 pulses a millimetre.
    assert_eq!(host.motors.pulses, 500);
}

#[test]
fn steps_that_the_axes_cannot_follow_are_refused() {
    let too_fast = (1..400).map(|index| steps(1, index * FULL_CHANGE, 1)).collect();
    let event_in_motion = vec![steps(0, 100, 5), Command::Queue(Item::End(Ending::M30))];
    let single = [steps(0, FULL_CHANGE + 10, 1), steps(0, i32::MIN, 1), steps(3, 1, 1), steps(0, 1, 0)];
    for commands in single.map(|command| vec![command]).into_iter().chain([too_fast, event_in_motion]) {
        let mut host = Host::new();
        commands.into_iter().for_each(|command| host.send(command));
        host.assert_refused();
    }
}

#[test]
fn a_frame_with_any_bit_flipped_moves_nothing() {
    for bit in 0..Host::new().frame(steps(0, FULL_CHANGE, 50)).len() * 8 {
        let mut host = Host::new();
        let mut bytes = host.frame(steps(0, FULL_CHANGE, 50));
        bytes[bit / 8] ^= 1 << (bit % 8);
        host.bridge.receive(&bytes, |_| {});
        host.send(steps(0, 0, 1));
        let status = host.start_and_run();
        assert_eq!((status.state, status.damaged > 0, host.motors.pulses), (State::Idle, true, 0));
    }
}

#[test]
fn commands_count_once_and_only_in_their_order() {
    let mut host = Host::new();
    let [first, second, start] =
        [steps(0, FULL_CHANGE, 50), steps(0, 0, 1), Command::Start(Gate::None)].map(|own| host.frame(own));
    for bytes in [&second, &first, &first, &start, &second, &first, &second, &start] {
        host.bridge.receive(bytes, |_| {});
    }
    assert_eq!((host.run(100).alarms.any(), host.motors.pulses), (false, 500));
}

#[test]
fn a_start_that_was_sent_before_a_silence_starts_nothing() {
    let mut host = Host::new();
    host.queue_a_move();
    assert_eq!(host.run(200).silences, 1);
    host.start_and_run();
    assert_eq!(host.motors.pulses, 0);
    host.poll(1);
    host.start_and_run();
    assert_eq!(host.motors.pulses, 500);
}

#[test]
fn a_new_session_must_be_enabled_and_a_repeated_opening_is_none() {
    let mut host = Host::new();
    host.ask(Request::Open { session: 1 });
    assert!(host.run(1).enabled);
    host.open();
    host.send(Command::Flush(Outset::default()));
    host.queue_a_move();
    assert_eq!((host.start_and_run().enabled, host.motors.pulses), (false, 0));
}

#[test]
fn a_plan_from_elsewhere_is_dropped() {
    let mut host = Host::new();
    host.send(Command::Flush(Outset { position: [1; MAX_AXES], probing: false }));
    host.queue_a_move();
    assert_eq!((host.start_and_run().stale, host.motors.pulses), (true, 0));
}

#[test]
fn a_pin_map_with_a_clash_is_refused() {
    let (mut host, mut machine) = (Host::new(), Machine::preset("fanuc-mill").unwrap());
    machine.set("pin-probe", "GP2").unwrap();
    host.send(Command::Configure(Setting::Pins(machine.pins)));
    host.assert_refused();
}

#[test]
fn the_loader_is_entered_only_at_rest() {
    let mut host = Host::new();
    host.queue_a_move();
    host.send(Command::Start(Gate::None));
    host.run(10);
    host.ask(Request::EnterLoader);
    assert!(!host.bridge.wants_loader());
    host.send(Command::Leave);
    host.run(100);
    host.ask(Request::EnterLoader);
    assert!(host.bridge.wants_loader());
}

#[test]
fn motion_does_not_begin_without_room_to_stop() {
    let mut host = Host::new();
    host.send(steps(0, FULL_CHANGE, 10));
    assert_eq!((host.start_and_run().fault, host.motors.pulses), (None, 0));
}

#[test]
fn motion_waits_for_the_ladder_to_finish_a_strobe() {
    let mut host = Host::new();
    host.send(Command::Force(FIN, Some(false)));
    host.send(Command::Queue(Item::Strobe(Strobe::of(8))));
    host.send(steps(0, FULL_CHANGE, 50));
    host.send(steps(0, 0, 1));
    host.start_and_run();
    assert_eq!(host.motors.pulses, 0);
    host.send(Command::Force(FIN, None));
    host.start_and_run();
    assert_eq!(host.motors.pulses, 500);
}

#[test]
fn a_tap_does_not_begin_before_its_retract_is_queued() {
    let mut host = Host::new();
    for command in [Command::Queue(Item::TapBegin(Bond::None)), steps(2, -FULL_CHANGE, 20), steps(2, 0, 1)] {
        host.send(command);
    }
    assert!(host.start_and_run().hungry);
    assert_eq!(host.motors.pulses, 0);
    for command in [steps(2, FULL_CHANGE, 20), steps(2, 0, 1), Command::Queue(Item::TapEnd)] {
        host.send(command);
    }
    assert_eq!((host.start_and_run().position[2], host.motors.pulses), (0, 400));
}

#[test]
fn a_ladder_that_is_not_sound_is_refused_and_the_running_one_stays() {
    let mut host = Host::new();
    host.download(&[0xFF; 40]);
    host.assert_refused();
    host.reset();
    host.send(steps(0, FULL_CHANGE, 50));
    host.send(steps(0, 0, 1));
    assert_eq!((host.start_and_run().alarms.any(), host.motors.pulses), (false, 500));
}

#[test]
fn no_ladder_is_taken_during_a_run() {
    let mut host = Host::new();
    host.send(Command::Queue(Item::Dwell { milliseconds: 5000 }));
    host.start_and_run();
    host.download(talas_plc::compile("ladder 1\nST Y12\n").unwrap().bytes());
    assert_eq!(host.poll(0), Some(Reply::Closed(1)));
    host.open();
    let status = host.run(5);
    assert_eq!((status.alarms.refused, status.state, status.outputs >> 12), (true, State::Idle, 0));
}

#[test]
fn the_largest_status_fits_a_frame() {
    let far = [i64::MIN; MAX_AXES];
    let mut status =
        Status { position: far, locked_at: Some(far), velocity: [i32::MIN; MAX_AXES], ..Status::default() };
    (status.clock, status.items_done, status.ticks_done, status.alarms.plc) =
        (u32::MAX, u32::MAX, u16::MAX, u32::MAX);
    (status.lamps, status.tool, status.outputs, status.alarms.host) =
        ([u16::MAX; 4], u16::MAX, u16::MAX, Some(u16::MAX));
    status.spindles.iter_mut().for_each(|spindle| spindle.rpm = u32::MAX);
    let (short, long) = (u16::MAX, u32::MAX);
    (status.calibration, status.head_switches, status.focus_lift) = (Some([short; _]), [short; 2], i32::MIN);
    let head = &mut status.head;
    (head.dark, head.lift, head.measured, head.counts, head.pressure) =
        (long, i32::MIN, i32::MIN, short, short);
    let beam = &mut head.beam;
    (beam.height, beam.focus, beam.pressure, beam.watts, beam.hertz) = (short, i16::MIN, short, long, long);
    (status.touch, status.damaged, status.sensed.inputs) = (Some(far), u16::MAX, [u16::MAX; 2]);
    status.waiting = Some(talas_machine::Waiting::Ladder(Some(u16::MAX)));
    let mut read = None;
    frame::write(u16::MAX, &Reply::Status(u16::MAX, status), |mut bytes| {
        read = Reader::default().read(&mut bytes)
    });
    assert_eq!(read, Some(Ok((u16::MAX, Reply::Status(u16::MAX, status)))));
}
