//! Kerf, leads, depths and the place on the sheet.

use crate::*;
use std::f64::consts::{PI, TAU};
use talas_cam::{BORDER, Comp, CutKind, Direction, Extent, Field, Flaw, LeadKind, OffsetBy, Side, Spindle};

fn plate() -> [Vec<Segment>; 2] {
    [rectangle(0.0, 0.0, 100.0, 60.0), circle(50.0, 30.0, 20.0)]
}

fn areas(job: &Job) -> Vec<f64> {
    job.cuts.iter().map(|cut| area(&cut.contour)).collect()
}

#[test]
fn the_kerf_lies_in_the_scrap_and_the_part_is_on_the_right() {
    let mut settings = settings(Process::Plasma);
    let (hole, outline) = (PI * 19.25 * 19.25, 6000.0 + 320.0 * 0.75 + PI * 0.75 * 0.75);
    let check = |settings: &Settings, expected: [f64; 2]| {
        areas(&plan(&plate(), settings))
            .into_iter()
            .zip(expected)
            .for_each(|(own, to)| assert_near(own, to, 0.2));
    };
    check(&settings, [hole, -outline]);
    settings.all.direction = Direction::Conventional;
    check(&settings, [-hole, outline]);
    (settings.process, settings.all.mill.spindle) = (Process::Mill, Spindle::CounterClockwise);
    check(&settings, [hole, -outline]);
    settings.all.side = Side::On;
    check(&settings, [PI * 400.0, -6000.0]);
    settings.all.side = Side::Inside;
    check(&settings, [hole, 98.5 * 58.5]);
}

#[test]
fn a_small_round_hole_is_pierced_at_its_centre_and_a_smaller_one_is_told() {
    let entities = [rectangle(0.0, 0.0, 40.0, 20.0), circle(10.0, 10.0, 3.0), circle(30.0, 10.0, 0.7)];
    let job = plan(&entities, &settings(Process::Plasma));
    assert_eq!((job.cuts.len(), told(&job), job.findings[0].at), (2, vec!["too-small"], [30.0, 10.0]));
    assert_at(job.cuts[0].pierce(), [10.0, 10.0]);
}

#[test]
fn a_lead_is_shortened_to_fit_a_slot() {
    let job =
        plan(&[rectangle(0.0, 0.0, 60.0, 20.0), rectangle(10.0, 8.0, 40.0, 4.0)], &settings(Process::Plasma));
    // The path has 2.5 mm of the slot's width, and 0.35 of the 4 mm lead leaves the crater its room.
    assert_eq!(
        job.findings.iter().map(|own| own.flaw).collect::<Vec<_>>(),
        [Flaw::LeadShortened { length: 1.4 }]
    );
    assert!(points(&job.cuts[0].lead_in, 8).all(|[_, y]| (8.749..=11.251).contains(&y)));
}

#[test]
fn a_bay_behind_a_narrow_mouth_is_cut_before_the_outline() {
    let upper = [[50.0, 0.5], [40.0, 0.5], [40.0, 10.0], [10.0, 10.0]];
    let lower = upper.iter().rev().map(|[x, y]| [*x, -y]);
    let outer = [[50.0, -20.0], [0.0, -20.0], [0.0, 20.0], [50.0, 20.0]];
    let corners: Vec<_> = upper.into_iter().chain(lower).chain(outer).collect();
    let job = plan(&[polygon(&corners)], &settings(Process::Plasma));
    assert_eq!(job.cuts.iter().map(|cut| cut.kind).collect::<Vec<_>>(), [CutKind::Hole, CutKind::Outline]);
    assert_eq!((told(&job), job.findings[0].at[0]), (vec!["too-narrow"], 45.0));
}

#[test]
fn an_overcut_runs_on_and_a_bridge_stops_short() {
    let mut settings = settings(Process::Laser);
    for (overcut, more) in [(3.0, 3.0), (-0.5, -0.7)] {
        settings.all.overcut = overcut;
        assert_near(
            length(&plan(&[circle(0.0, 0.0, 20.0)], &settings).cuts[0].contour),
            TAU * 20.1 + more,
            0.01,
        );
    }
}

#[test]
fn for_the_control_to_offset_the_contour_is_as_drawn() {
    let mut settings = settings(Process::Mill);
    settings.all.offset_by = OffsetBy::Control;
    for (direction, lead, comp, sign) in [
        (Direction::Climb, LeadKind::Arc, Comp::Left, 1.0),
        (Direction::Conventional, LeadKind::Arc, Comp::Right, -1.0),
        (Direction::Climb, LeadKind::None, Comp::Left, 1.0),
    ] {
        (settings.all.direction, settings.all.lead_in.kind) = (direction, lead);
        let job = plan(&plate(), &settings);
        assert_near(areas(&job)[0], sign * PI * 400.0, 0.2);
        assert_near(areas(&job)[1], sign * -6000.0, 0.2);
        for cut in &job.cuts {
            let ends = [cut.lead_in[0], cut.lead_out[cut.lead_out.len() - 1]];
            assert!(cut.comp == comp && ends.iter().all(|own| own.bend.is_none() && own.length() > 3.0));
        }
    }
    // The control would stop at an inside radius that is smaller than the tool's.
    let mut notched = rectangle(0.0, 0.0, 100.0, 60.0);
    notched.splice(
        ..1,
        [
            Segment::line([0.0, 0.0], [48.0, 0.0]),
            Segment::bulged([48.0, 0.0], [52.0, 0.0], -0.5),
            Segment::line([52.0, 0.0], [100.0, 0.0]),
        ],
    );
    let job = plan(&[notched], &settings);
    assert_eq!((job.cuts[0].comp, told(&job)), (Comp::Off, vec!["offset-here"]));
    let arcs = [[[0.0, 0.0], [50.0, 50.0]], [[50.0, 50.0], [100.0, 0.0]]]
        .map(|[from, to]| Segment::bulged(from, to, (PI / 8.0).tan()));
    let with_cusps = [&arcs[..], &path(&[[100.0, 0.0], [0.0, 0.0]])].concat();
    assert_eq!(told(&plan(&[with_cusps], &settings)), ["offset-here"]);
}

#[test]
fn a_mill_goes_down_in_equal_steps_and_leaves_tabs() {
    let mut settings = settings(Process::Mill);
    let mill = &mut settings.all.mill;
    (mill.depth, mill.step_down, mill.tabs) = (10.0, 3.0, 4);
    let job = plan(&plate(), &settings);
    let [hole, outline] = &job.cuts[..] else { panic!() };
    assert_eq!((&outline.depths[..], hole.tabs.len()), (&[-2.5, -5.0, -7.5, -10.0][..], 0));
    assert_eq!(outline.tabs.len(), 4);
    for tab in &outline.tabs {
        assert_near(outline.contour[*tab].length(), 5.0 + 6.0, 0.002);
        assert_eq!([-7.5, -10.0].map(|depth| outline.z(depth, *tab)), [-7.5, -9.0]);
    }
}

#[test]
fn copies_keep_their_gap_and_the_origin_is_where_it_is_asked() {
    let mut settings = Settings::new(Process::Laser);
    (settings.all.lead_in.kind, settings.grid.columns, settings.grid.rows) = (LeadKind::None, 3, 2);
    // A map's coordinates.
    let far = plate().map(|own| own.iter().map(|segment| segment.shifted([5e8, 4e9])).collect());
    let size = [3.0 * 100.2 + 2.0 * 3.2, 2.0 * 60.2 + 3.2];
    for (origin, low) in [
        (Origin::LowerLeft, [9.9, 9.9]),
        (Origin::UpperLeft, [9.9, -9.9 - size[1]]),
        (Origin::Center, size.map(|own| -own / 2.0)),
    ] {
        let job = plan(&far, &Settings { origin, ..settings.clone() });
        assert_eq!((job.parts, job.cuts.len(), job.cuts[11].part), (6, 12, 6));
        assert_at(job.extent.low, low);
        assert_at(job.extent.size(), size);
        let last = Extent::of(&job.cuts[11].contour).unwrap();
        assert_at(last.low, [job.shifts[5][0] + 5e8 - 0.1, job.shifts[5][1] + 4e9 - 0.1]);
    }
}

#[test]
fn a_border_places_the_job_and_is_not_cut() {
    let mut drawing = drawing(&[rectangle(-50.0, -50.0, 100.0, 100.0), circle(0.0, 0.0, 20.0)]);
    drawing.entities[0].label = BORDER.to_owned();
    let job = talas_cam::plan(&drawing, &Settings { margin: 0.0, ..Settings::new(Process::Laser) }).unwrap();
    assert_eq!((job.cuts.len(), job.cuts[0].kind, job.shifts[0]), (1, CutKind::Outline, [50.0, 50.0]));
}

#[test]
fn a_thousand_shuffled_holes_are_cut_from_neighbour_to_neighbour() {
    let hole = |at: u32| circle(f64::from(at % 40) * 10.0, f64::from(at / 40) * 10.0, 2.0);
    let holes = (0..1000).map(|at| hole(at * 377 % 1000));
    let job = plan(
        &holes.chain([rectangle(-10.0, -10.0, 410.0, 260.0)]).collect::<Vec<_>>(),
        &settings(Process::Laser),
    );
    assert_eq!(job.cuts.len(), 1001);
    // From centre to centre it is 10 m at the least, and in the order drawn some 200 m.
    assert!(job.travel_length() < 1.2 * 10_000.0, "{}", job.travel_length());
}

#[test]
fn settings_out_of_range_are_refused() {
    let fault = |change: fn(&mut Settings)| {
        let mut settings = settings(Process::Mill);
        change(&mut settings);
        talas_cam::plan(&drawing(&plate()), &settings).unwrap_err().fault
    };
    assert_eq!(fault(|own| own.all.kerf = -1.0), Fault::OutOfRange { field: Field::Kerf, value: -1.0 });
    assert!(matches!(
        fault(|own| own.tolerance = f64::NAN),
        Fault::OutOfRange { field: Field::Tolerance, .. }
    ));
    assert_eq!(fault(|own| own.version = 2), Fault::NewerSettings { version: 2 });
    assert_eq!(fault(|own| own.all.operation = talas_cam::Operation::Off), Fault::NothingToCut);
    let too_many = Fault::TooManySegments { limit: 1_000_000 };
    assert_eq!(fault(|own| (own.grid.columns, own.grid.rows) = (200, 200)), too_many);
}

#[test]
fn a_notch_a_slot_and_a_hole_as_wide_as_the_tool_are_cut() {
    let notch = [[20.0, 0.0], [20.0, 15.0], [26.0, 15.0], [26.0, 0.0]];
    let outline = polygon(&[&notch[..], &[[80.0, 0.0], [80.0, 50.0], [0.0, 50.0], [0.0, 0.0]]].concat());
    let job =
        plan(&[outline, rectangle(40.0, 10.0, 30.0, 6.0), circle(50.0, 35.0, 3.0)], &settings(Process::Mill));
    let all: Vec<_> = job.cuts.iter().flat_map(|cut| cut.contour.clone()).collect();
    for centre in [[23.0, 12.0], [43.0, 13.0], [67.0, 13.0], [50.0, 35.0]] {
        assert_near(distance(&all, centre), 0.0, 0.015);
    }
    assert!(job.findings.iter().all(|finding| !finding.is_grave()));
}

#[test]
fn leads_do_not_cut_a_bridge_off() {
    let mut settings = settings(Process::Plasma);
    settings.all.overcut = -1.0;
    let job = plan(&[rectangle(0.0, 0.0, 50.0, 50.0)], &settings);
    let cut = &job.cuts[0];
    assert!(cut.lead_out.is_empty());
    assert_near(distance(&cut.lead_in, cut.end()) - settings.all.kerf, 1.0, 0.002);
}
