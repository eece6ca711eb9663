// A plasma table whose M03 senses the plate, lights the arc and pierces. Its height control needs no Z.

const DECIMALS = 3;

// What the program has last been told
let part = 0;
let implement = "M80";
let feed = 0;
let side = 0;

fn PostProCmd(cmd) {
    switch cmd {
        "Init" => Init(),
        "Comment" => post.AddLine(`(DRAWING ${post.Comment})`),
        "BeginLayer" => post.AddLine(`(LAYER ${post.LayerName})`),
        "StartDistance" => Start(),
        "Line" => Line(),
        "Arc" => Arc(),
        "EndDistance" => End(),
        "EndLayer" => (),
        "Finish" => Finish(),
    }
}

fn Init() {
    if post.Process != "plasma" {
        Refuse("This post is for a plasma table.", "Bu post prosesör plazma içindir.");
    }
    post.AddLine("(MACHINE fanuc-plasma)");
    post.AddLine("G21 G17 G90 G94 G54 G40");
}

fn Start() {
    if post.Part > part {
        part = post.Part;
        post.AddLine(`N${part} (PART ${part})`);
    }
    // M81 changes to the marker, and M80 back to the torch. A program that does not mark has neither.
    let wanted = if post.Kind == "mark" { "M81" } else { "M80" };
    if wanted != implement { post.AddLine(wanted); }
    implement = wanted;
    post.AddLine("G00" + Word("X", post.StartX) + Word("Y", post.StartY));
    post.AddLine("M03");
    feed = 0;
}

fn Line() {
    post.AddLine(Compensation() + "G01" + Word("X", post.EndX) + Word("Y", post.EndY) + Feed(post.Feed));
}

fn Arc() {
    post.Add(if post.ArcDir { "G02" } else { "G03" });
    post.Add(Word("X", post.EndX) + Word("Y", post.EndY));
    post.AddLine(Word("I", post.ArcCenterX - post.StartX) + Word("J", post.ArcCenterY - post.StartY) + Feed(post.Feed));
}

fn End() {
    post.AddLine("M05");
}

fn Finish() {
    if implement != "M80" { post.AddLine("M80"); }
    post.AddLine("M30");
}

// With no D, the control offsets by half its kerf.
fn Compensation() {
    if post.CompSide == side { return ""; }
    side = post.CompSide;
    if side == 0 { "G40 " } else { `G${40 + side} ` }
}

fn Feed(value) {
    if value == feed { return ""; }
    feed = value;
    Word("F", feed)
}

fn Word(letter, value) {
    " " + post.Cmd(letter, value, DECIMALS)
}
