// A Pulser3 plasma table. Speed, heights and voltage come from the technology record, so there is no F and no Z.

const DECIMALS = 3;
const STAGES = #{ "lead-in": "G70.1", "cut": "G70.2", "lead-out": "G70.3" };

// What the program has last been told
let part = 0;
let implement = "";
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
    if post.Process != "plasma" {
        Refuse("This post is for a plasma table.", "Bu post prosesör plazma içindir.");
    }
    post.AddLine("(MACHINE pulser3-plasma)");
    post.AddLine("G21 G17 G90 G94 G54 G40");
}

fn Start() {
    // Single part and go-to-part look for a block that has only its number.
    if post.Part > part {
        part = post.Part;
        post.AddLine(`N${part} (PART ${part})`);
    }
    // M80 is the torch and M81 the marker. The control makes up for the distance between them.
    let wanted = if post.Kind == "mark" { "M81" } else { "M80" };
    if wanted != implement { post.AddLine(wanted); }
    implement = wanted;
    post.AddLine("G00" + Word("X", post.StartX) + Word("Y", post.StartY));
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
    if implement != "M80" { post.AddLine("M80"); }
    post.AddLine("M30");
}

fn Stage() {
    let code = if post.Kind == "mark" { "G70.2" } else { STAGES[post.Stage] };
    if code != stage { post.AddLine(code); }
    stage = code;
}

// With no D, the control offsets by half the record's kerf.
fn Compensation() {
    if post.CompSide == side { return ""; }
    side = post.CompSide;
    if side == 0 { "G40 " } else { `G${40 + side} ` }
}

fn Word(letter, value) {
    " " + post.Cmd(letter, value, DECIMALS)
}
