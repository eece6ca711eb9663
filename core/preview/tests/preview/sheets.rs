//! Set-up sheets, against what the programs say.

use std::rc::Rc;
use talas_interp::{NoLibrary, Program};
use talas_machine::Machine;
use talas_preview::{Preview, ProbingInterpreter, Scene, SheetMaker};
use talas_setup::sheet::Sheet;

fn sheet(preset: &str, text: &str) -> Sheet {
    let (machine, program) =
        (Machine::preset(preset).unwrap(), Program { name: "a.nc".into(), text: Rc::new(text.into()) });
    let mut preview = Preview::with_toolpath(&machine, program.clone(), Box::new(NoLibrary));
    while !preview.advance(1000) {}
    let interpreter =
        ProbingInterpreter::new(&machine, program, Box::new(NoLibrary), Scene::new(&machine, None));
    let mut maker = SheetMaker::new(&machine, interpreter, Rc::new(preview.finish().1));
    std::iter::repeat_with(|| maker.advance(3)).flatten().next().unwrap()
}

#[test]
fn a_mills_tools_zeros_and_stops() {
    let text =
        "G10 L2 P2 X100. Z-200.\nT2 M6\nS900 M3 M8\nG0 G43 H2 Z1.\nG1 Z-4. F60.\nX50. F600.\nG0 Z5. M9\nM1
T1 M6\nS2000 M3\nG55 G0 G43 H1 X0 Z0\nG1 Z-1. F30.\nM30\n";
    let Sheet { tools, zeros, stops, cuts, .. } = sheet("fanuc-mill", text);
    let [first, second] = &tools[..] else { panic!("{tools:?}") };
    assert_eq!(
        (first.tool, first.rpm, first.per_minute, first.coolant),
        (2, Some([900.0; 2]), Some([60.0, 600.0]), true)
    );
    assert_eq!((second.tool, &second.offsets[..], second.coolant), (1, &["H1".to_owned()][..], false));
    // 5 mm at 60 and 50 mm at 600 mm/min, 208 mm of rapids at 333 mm/s, and the ramps.
    assert!((10.6..11.5).contains(&first.seconds), "{}", first.seconds);
    assert_eq!(zeros, [("G54".into(), [0.0; 3]), ("G55".into(), [100.0, 0.0, 0.0])]);
    assert_eq!(cuts, Some([[0.0, 0.0, -4.0], [100.0, 0.0, 1.0]]));
    assert_eq!(stops.iter().map(|stop| (stop.place.line, stop.optional)).collect::<Vec<_>>(), [(8, true)]);
}

#[test]
fn a_lathes_speeds_and_feeds_are_as_programmed() {
    let text = "G50 S2000\nT0103\nG96 S180 M3\nG0 X20. Z2.\nG1 Z-9. F0.2\nG97 S600\nG0 X19. Z2.\nG32 Z-5. F1.5\nG0 X30.\nM30\n";
    let duty = sheet("fanuc-lathe", text).tools.remove(0);
    let ranges = [duty.metres_a_minute, duty.rpm, duty.per_turn, duty.pitch];
    assert_eq!(ranges, [180.0, 600.0, 0.2, 1.5].map(|value| Some([value; 2])));
    assert_eq!((duty.per_minute, duty.offsets), (None, vec!["OFS3".into()]));
}
