// A laser run by Grbl in laser mode. Under M4 the power follows the speed, so corners do not burn.

const DECIMALS = 3;
// S for cutting and for marking, where 1000 is full power
const CUT_POWER = 1000;
const MARK_POWER = 200;

// What the program has last been told
let part = 0;
let feed = 0;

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
    post.AddLine("(MACHINE grbl-laser)");
    post.AddLine("G21 G17 G90 G94 G54 G40");
}

fn Start() {
    if post.CompSide != 0 {
        Refuse("Grbl has no G41 or G42. Let the post offset the path.", "Grbl’de G41 ve G42 yoktur. Yolu post prosesör kaydırsın.");
    }
    if post.Part > part {
        part = post.Part;
        post.AddLine(`N${part} (PART ${part})`);
    }
    post.AddLine("G00" + Word("X", post.StartX) + Word("Y", post.StartY));
    post.AddLine("M04 " + post.Cmd("S", if post.Kind == "mark" { MARK_POWER } else { CUT_POWER }, 0));
    feed = 0;
}

fn Line() {
    post.AddLine("G01" + Word("X", post.EndX) + Word("Y", post.EndY) + Feed(post.Feed));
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
    post.AddLine("M30");
}

fn Feed(value) {
    if value == feed { return ""; }
    feed = value;
    Word("F", feed)
}

fn Word(letter, value) {
    " " + post.Cmd(letter, value, DECIMALS)
}
