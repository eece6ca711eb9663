//! The language, its faults and its limits.

use crate::told;
use talas_cam_data::{Job, ScriptError};

/// Runs `body` once, on line 2 of a post that has `top` on line 1.
fn run(top: &str, body: &str) -> Result<String, ScriptError> {
    let source = format!("{top} fn PostProCmd(cmd) {{ if cmd != \"Init\" {{ return; }}\n{body}\n}}");
    talas_scripts::post(&source, &Job::default(), "", "")
}

#[track_caller]
fn shows(top: &str, body: &str, expression: &str, expected: &str) {
    let output =
        run(top, &format!("{body} post.AddLine(`${{{expression}}}`);")).unwrap_or_else(|error| told(&error));
    assert_eq!(output.trim_end(), expected, "{body} {expression}");
}

#[track_caller]
fn fails(top: &str, body: &str, expected: &str) {
    let error = told(&run(top, body).unwrap_err());
    assert!(error.starts_with(expected), "{body}\n{error}");
}

#[track_caller]
fn stops(top: &str, body: &str, line: u32, key: &str) {
    let error = run(top, body).unwrap_err();
    assert_eq!((error.line, error.fault.key()), (line, key), "{}", told(&error));
}

#[test]
fn whole_and_decimal_numbers_mix() {
    for (body, expression, expected) in [
        ("", "7 / 2", "3.5"),
        ("", "[5, 6, 7][4 / 2]", "7"),
        ("let x = 7; x /= 2;", "x", "3.5"),
        ("let x = 1; x += 0.5; x *= 3;", "x", "4.5"),
        ("", "sqrt(16) + hypot(3, 4.0) + cos(0) + max(1, 0.5) + min(2.0, 3) + abs(-1)", "14.0"),
        ("", "round(2.5) + floor(1.9) + ceiling(0.1) + round(2)", "7"),
        ("", "to_degrees(atan(1, -1))", "135.0"),
        ("let n = 0; for i in 0..3.0 { n += 1; } for i in 1.0..=2 { n += 1; }", "n", "5"),
        ("", "2 == 2.0 && 2 < 2.5", "true"),
        ("post.Feed = 100; post.Feed /= 8; post.Tool = 3.0;", "[post.Feed, post.Tool]", "[12.5, 3]"),
    ] {
        shows("", body, expression, expected);
    }
}

#[test]
fn functions_share_the_top_levels_variables() {
    let top = "let n = 1; let list = []; let map = #{ a: 1, b: #{ c: 1 } }; let text = \"a\"; const K = 10; \
        fn bump() { n += K; list.push(n); list += [0]; list[1] = 2; map.a += 1; map.b.c = 5; text += \"b\"; } \
        fn twice() { 2 * n } let early = twice();";
    shows(top, "bump();", "[n, list, map.a, map.b.c, text, early]", "[11, [11, 2], 2, 5, \"ab\", 2]");
    // A copy is a copy, and a local name hides the top level's.
    shows(top, "let m = n; m += 1; let own = list; own.push(1); let K = 3;", "[n, list, K]", "[1, [], 3]");
    shows(
        &format!("{top} fn add(x) {{ x += 1; x }}"),
        "let a = add(n); let b = add(K);",
        "[a, b, n]",
        "[2, 11, 1]",
    );
    shows(top, "text.replace(\"a\", \"xy\");", "text", "xy");
    fails(top, "K = 2;", "2:1 “K” cannot be changed.");
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (body, expected) in [
        ("let a = 1 let b = 2;", "2:11 “;” is missing here."),
        ("float width = 400;", "2:7 “;” is missing here."),
        ("let c = new Contour();", "2:9 “new” is a reserved word"),
        ("let a = \"open;", "2:9 This text has no end."),
        ("let a = ;", "2:9 “;” cannot stand here."),
        ("let 5 = 1;", "2:5 A name is missing here."),
        ("fn inner() {}", "2:1 A function cannot be declared"),
        ("let a = widht;", "2:9 “widht” is not known."),
        ("  Rapid(1, 2.0);", "2:3 There is no function Rapid (i64, f64)."),
        ("let a = post.Fede;", "2:14 There is no property “Fede” here."),
        ("post.Fede = 1;", "2:6 There is no property “Fede” here that can be set."),
        ("post.Feed = \"fast\";", "2:6 This is of the type string, where f64 is needed."),
        ("post.Tool = 1.5;", "2:6 1.5 is not a whole number."),
        ("let a = [1][3];", "2:13 There is no item 3: there are 1."),
        ("for i in post.Feed {}", "2:10 This is not a list."),
        ("let a = 1.0 / 0;", "2:13 This gives no number."),
        ("let a = sqrt(-1);", "2:9 This gives no number."),
        ("let a = 9223372036854775807 + 1;", "2:29 This gives no number."),
        ("post.Cmd(\"X\", 1, 99);", "2:6 Cmd writes from 0 to 9 decimals."),
        ("throw \"No tool\";", "2:1 No tool"),
        ("try { Refuse(\"No\", \"Hayır\"); } catch {}", "2:7 No"),
    ] {
        fails("", body, expected);
    }
    fails("fn outer() { inner() } fn inner() { nothing }", "outer();", "1:37 “nothing” is not known.");
    stops("", "", 1, "script-nothing-written");
    let error = talas_scripts::post("fn PostProCmd() {}", &Job::default(), "", "").unwrap_err();
    assert_eq!(told(&error), "1:1 The script has no function PostProCmd(cmd).");
}

#[test]
fn nothing_outside_can_be_reached() {
    for body in
        ["import \"file\" as f;", "eval(\"1\");", "print(1);", "Fn(\"f\");", "this.x = 1;", "let f = |x| x;"]
    {
        stops("", body, 2, "script-left-out");
    }
    for body in ["timestamp();", "sleep(100);", "rand();", "open_file(\"a\");"] {
        stops("", body, 2, "script-unknown-function");
    }
}

#[test]
fn endless_work_is_stopped_where_it_is() {
    stops("", "try { loop {} } catch {}", 2, "script-time");
    // Few operations, each of which takes long
    stops("", "let a = []; a.pad(9000, 1); loop { a.reverse(); }", 2, "script-time");
    stops("", "let s = \"x\"; for i in 0..19 { s += s; } loop { s.contains(\"y\"); }", 2, "script-time");
    // Rhai's sort takes an error for an answer.
    stops("fn order(a, b) { loop {} }", "[2, 1].sort(order); post.AddLine(\"M30\");", 1, "script-time");
}

#[test]
fn memory_is_limited_in_all() {
    let big = "let s = \"x\"; for i in 0..19 { s += s; }";
    let variables: String = (0..200).map(|at| format!("let v{at} = s + {at};")).collect();
    stops("", &format!("{big} {variables}"), 2, "script-memory");
    stops("", &format!("{big} f({}0);", "s + 1, ".repeat(200)), 2, "script-memory");
    stops("", &format!("{big} let m = #{{}}; for i in 0..999 {{ m[s + i] = 0; }}"), 2, "script-memory");
    stops("", "let s = \"x\"; loop { s += s; }", 2, "script-long-text");
    stops("", &format!("{big} s.replace(\"x\", s);"), 2, "script-long-text");
    stops("", "let a = [1]; loop { a += a; }", 2, "script-too-many-items");
    stops("", "[].pad(9000000000, 0);", 2, "script-too-many-items");
    stops("", &format!("{big} loop {{ post.Add(s); }}"), 2, "script-long-program");
    stops("", &(0..400).map(|at| format!("let v{at};")).collect::<String>(), 2, "script-too-many-variables");
    stops(&" ".repeat(300_000), "", 1, "script-too-long");
}

#[test]
fn the_stack_is_never_used_up() {
    stops("fn f() { f() }", "f();", 1, "script-too-deep");
    stops(&format!("fn f() {{ {}f(){} }}", "[".repeat(18), "]".repeat(18)), "f();", 1, "script-too-deep");
    stops("", "let a = []; loop { a = [a]; }", 2, "script-nesting");
    for piece in ["(", "[", "1 + ", "- ", "{", "a.", "if true {} else ", "`${", "f("] {
        stops("", &piece.repeat(10_000), 2, "script-too-intricate");
    }
    shows("fn sum(n) { if n == 0 { 0 } else { n + sum(n - 1) } }", "", "sum(25)", "325");
}
