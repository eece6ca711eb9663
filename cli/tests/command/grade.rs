use super::Folder;

const SLOT: &str = include_str!("../../../core/exercise/tests/formats/slot-1.exercise.talas");
const HAND_IN: &str = include_str!("../../../core/exercise/tests/formats/slot-1.hand-in.talas");
/// Half a millimetre too deep.
const DEEP: &str = "T1 M6\nS5000 M3\nG0 X10. Y10. Z2.\nG1 Z-2.5 F300.\nX30.\nG0 Z5.\nM30\n";

fn class() -> Folder {
    Folder::with(DEEP).and("slot.talas", SLOT).and("a.talas", HAND_IN).and("b.talas", &HAND_IN[..60])
}

#[test]
fn it_marks_hand_ins_and_plain_programs_against_a_file_or_a_link() {
    let table = class().run("grade slot.talas a.talas part.nc b.talas").ended(0).stdout;
    let starts = [
        "\u{FEFF}Student,File,",
        "Çağla,a.talas,Passed,0,0.00,0.00,",
        ",part.nc,Not passed,0,0.50,0.00,",
        ",b.talas,Not marked,",
    ];
    assert_eq!(table.lines().count(), starts.len());
    assert!(table.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{table}");
    let by_link = format!("grade https://school.example/#{SLOT} a.talas part.nc b.talas");
    assert_eq!(class().run(&by_link).ended(0).stdout, table);
}

#[test]
fn a_missing_file_or_a_wrong_exercise_is_a_bad_call() {
    assert!(
        class()
            .run("grade slot.talas absent.nc a.talas")
            .ended(2)
            .said("absent.nc")
            .stdout
            .contains("Passed")
    );
    assert_eq!(class().run("grade part.nc a.talas").ended(2).said("not an exercise").stdout, "");
}
