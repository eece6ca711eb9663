// A Pulser3 with a tangential knife. The control turns the blade, lowers it for feeds, and lifts it for rapids
// and sharp corners, so there is no Z.

const DECIMALS = 3;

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
        "EndDistance" => (),
        "EndLayer" => (),
        "Finish" => Finish(),
    }
}

fn Init() {
    if post.Process != "knife" {
        Refuse("This post is for a knife.", "Bu post prosesör bıçak içindir.");
    }
    post.AddLine("(MACHINE pulser3-knife)");
    post.AddLine("G21 G17 G90 G94 G54 G40");
}

fn Start() {
    if post.CompSide != 0 {
        Refuse("A knife has no kerf for G41 or G42.", "Bıçağın G41 ya da G42 için kesim payı yoktur.");
    }
    if post.Part > part {
        part = post.Part;
        post.AddLine(`N${part} (PART ${part})`);
    }
    post.AddLine("G00" + Word("X", post.StartX) + Word("Y", post.StartY));
}

fn Line() {
    post.AddLine("G01" + Word("X", post.EndX) + Word("Y", post.EndY) + Feed(post.Feed));
}

fn Arc() {
    post.Add(if post.ArcDir { "G02" } else { "G03" });
    post.Add(Word("X", post.EndX) + Word("Y", post.EndY));
    post.AddLine(Word("I", post.ArcCenterX - post.StartX) + Word("J", post.ArcCenterY - post.StartY) + Feed(post.Feed));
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
