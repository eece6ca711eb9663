// A Pulser3 laser. Speed, power, gas and height come from the technology block, so there is no F and no Z.

const DECIMALS = 3;
const STAGES = #{ "lead-in": "G70.1", "cut": "G70.2", "lead-out": "G70.3" };

// What the program has last been told
let part = 0;
let block = -1;
let stage = "";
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
    if post.Process != "laser" {
        Refuse("This post is for a laser.", "Bu post prosesör lazer içindir.");
    }
    post.AddLine("(MACHINE pulser3-laser)");
    post.AddLine("G21 G17 G90 G94 G54 G40");
}

fn Start() {
    // Single part and go-to-part look for a block that has only its number.
    if post.Part > part {
        part = post.Part;
        post.AddLine(`N${part} (PART ${part})`);
        block = -1;
    }
    if post.Technology != block {
        block = post.Technology;
        post.AddLine(`G10 L3 P${block}`);
    }
    post.AddLine("G00" + Word("X", post.StartX) + Word("Y", post.StartY));
    // With no G70 before it, G70.2 marks and does not pierce.
    if post.Kind != "mark" { post.AddLine("G70"); }
    stage = "";
}

fn Line() {
    Stage();
    post.AddLine(Compensation() + "G01" + Word("X", post.EndX) + Word("Y", post.EndY));
}

fn Arc() {
    Stage();
    post.Add(if post.ArcDir { "G02" } else { "G03" });
    post.Add(Word("X", post.EndX) + Word("Y", post.EndY));
    post.AddLine(Word("I", post.ArcCenterX - post.StartX) + Word("J", post.ArcCenterY - post.StartY));
}

fn End() {
    post.AddLine("G71");
}

fn Finish() {
    post.AddLine("M30");
}

fn Stage() {
    let code = if post.Kind == "mark" { "G70.2" } else { STAGES[post.Stage] };
    if code != stage { post.AddLine(code); }
    stage = code;
}

// D1 is the block's kerf for outlines, and D2 that for holes.
fn Compensation() {
    if post.CompSide == side { return ""; }
    side = post.CompSide;
    if side == 0 { "G40 " } else { `G${40 + side} D${if post.Kind == "hole" { 2 } else { 1 }} ` }
}

fn Word(letter, value) {
    " " + post.Cmd(letter, value, DECIMALS)
}
