use super::{BAR, BLOCK, lathe};
use crate::{mill, path};
use std::rc::Rc;
use talas_machine::{Machine, Point};
use talas_preview::{Blank, Hand, Rig, Workpiece, sized_tools};
use talas_setup::{Fixture, Manner, Setup};

/// The number of the first step that hits something, with its cause.
fn jog(
    machine: &Machine,
    blank: Blank,
    fixture: Fixture,
    from: [f64; 3],
    step: [f64; 3],
    manner: Manner,
) -> Option<(u32, &'static str)> {
    let (path, tool) = (Rc::new(path(machine, "G0 Z100.")), machine.tools[0]);
    let (tools, setup) = (sized_tools(machine, &path), Setup { fixture: Some(fixture), ..Setup::default() });
    let mut workpiece = Workpiece::new(path.clone(), &tools, blank, Some(0.5)).unwrap();
    let (rig, mut hand) = (Rig::new(path, machine, &setup, tools, blank, true), Hand::default());
    let at = |count: u32| -> Point {
        std::array::from_fn(|i| if i < 3 { from[i] + f64::from(count) * step[i] } else { 0.0 })
    };
    (1..=30).find_map(|count| {
        let way = [at(count - 1), at(count)];
        let hit = hand.try_way(&rig, &workpiece, &tool, &way, manner);
        workpiece.cut_by_hand(&tool, &way);
        hit.map(|(cause, _)| (count, cause.name()))
    })
}

#[test]
fn a_touch_off_is_spared_but_small_steps_add_up() {
    let (machine, block) = (mill(&[(0, 3.0)]), Blank::Box { low: BLOCK[0], high: BLOCK[1] });
    let down = |step: f64, manner| {
        jog(&machine, block, Fixture::Table, [50.0, 30.0, 0.0], [0.0, 0.0, -step], manner)
    };
    assert_eq!(down(0.01, Manner::Pressing), None);
    assert_eq!(down(0.12, Manner::Pressing), Some((5, "DrivenIntoStock")));
    assert_eq!(down(0.12, Manner::Cutting), None);
    assert_eq!(down(1.0, Manner::Cutting), Some((21, "HitsTable")));
    assert_eq!(down(1.0, Manner::Rapid), Some((1, "RapidIntoStock")));
}

#[test]
fn a_lathe_tool_skims_freely_until_it_meets_the_jaws() {
    let along = |manner| {
        jog(
            &lathe("fanuc-lathe"),
            Blank::Billet(BAR),
            Fixture::Chuck { grip: 20.0 },
            [19.0, 0.0, 2.0],
            [0.0, 0.0, -5.0],
            manner,
        )
    };
    assert_eq!(along(Manner::Cutting), Some((13, "HitsChuck")));
    assert_eq!(along(Manner::Pressing), Some((1, "DrivenIntoStock")));
}
