// A mill that speaks Fanuc or Pulser3: each contour is a profile at depth, in passes. Z0 is the top of the stock.

const DECIMALS = 3;

// What the program has last been told
let part = 0;
let tool = 0;
let spindle = "";
let feed = 0;
let side = 0;
// The diameter of each tool so far, by its number
let diameters = #{};
// Where the tool stands, or nothing after a tool change
let at = [];

fn PostProCmd(cmd) {
    switch cmd {
        "Init" => Init(),
        "Comment" => post.AddLine(`(DRAWING ${post.Comment})`),
        "BeginLayer" => post.AddLine(`(LAYER ${post.LayerName})`),
        "StartDistance" => Start(),
        "Line" => Line(),
        "Arc" => Arc(),
        "EndDistance" => at = [post.EndX, post.EndY],
        "EndLayer" => (),
        "Finish" => Finish(),
    }
}

fn Init() {
    if post.Process != "mill" {
        Refuse("This post is for a mill.", "Bu post prosesör freze içindir.");
    }
    post.AddLine(`(MACHINE ${post.Machine})`);
    post.AddLine(`(STOCK TOP IS Z0, DEEPEST CUT${Word("Z", post.MinZ)})`);
    post.AddLine("G21 G17 G90 G94 G54 G40 G49 G80");
    // A Pulser3 can be told the stock's size, for its picture. That stock has its corner at zero.
    if post.Machine == "pulser3-mill" && min(post.MinX, post.MinY) >= 0 && max(post.MinX, post.MinY) <= 50 {
        post.AddLine("G10 L4" + Word("X", post.MinX + post.MaxX) + Word("Y", post.MinY + post.MaxY) + Word("Z", -post.MinZ));
    }
}

fn Start() {
    // The next pass of a closed contour without leads begins where the tool is.
    let wanted = `S${post.SpindleSpeed} M0${2 + post.SpindleDir}`;
    let stays = at == [post.StartX, post.StartY] && post.Tool == tool && wanted == spindle;
    if !stays { Retract(); }
    if post.Part > part {
        part = post.Part;
        post.AddLine(`(PART ${part})`);
    }
    Tool();
    if wanted != spindle {
        if spindle != "" { post.AddLine("M05"); }
        post.AddLine(wanted);
    }
    spindle = wanted;
    if !stays {
        post.AddLine("G00" + Word("X", post.StartX) + Word("Y", post.StartY));
        if at == [] { post.AddLine(`G43 H${tool}` + Word("Z", post.ZRetract) + " M08"); }
        post.AddLine("G00" + Word("Z", post.ZSafePos));
    }
    post.AddLine("G01" + Word("Z", post.StartZ) + Feed(post.ZFeed));
}

fn Tool() {
    let name = `T${post.Tool}`;
    if name in diameters && diameters[name] != post.Kerf {
        Refuse(`Two layers give ${name} different diameters.`, `İki katman ${name} takımına farklı çaplar veriyor.`);
    }
    diameters[name] = post.Kerf;
    if post.Tool == tool { return; }
    Stop();
    tool = post.Tool;
    // Talaş takes the tool's size from this comment, for the picture and for G41 and G42.
    post.AddLine(`(${name} ${post.Cmd("D=", post.Kerf, DECIMALS)} FLAT END MILL)`);
    post.AddLine(name + " M06");
}

fn Line() {
    if post.EndZ != post.StartZ {
        // Up over a tab, or down behind it
        post.AddLine("G01" + Word("Z", post.EndZ) + Feed(post.ZFeed));
    } else {
        post.AddLine(Compensation() + "G01" + Word("X", post.EndX) + Word("Y", post.EndY) + Feed(post.Feed));
    }
}

fn Arc() {
    post.Add(if post.ArcDir { "G02" } else { "G03" });
    post.Add(Word("X", post.EndX) + Word("Y", post.EndY));
    post.AddLine(Word("I", post.ArcCenterX - post.StartX) + Word("J", post.ArcCenterY - post.StartY) + Feed(post.Feed));
}

fn Finish() {
    Retract();
    Stop();
    post.AddLine("M30");
}

fn Retract() {
    if at != [] { post.AddLine("G00" + Word("Z", post.ZRetract)); }
}

fn Stop() {
    if at == [] { return; }
    post.AddLine("M09");
    post.AddLine("M05");
    post.AddLine("G91 G28 Z0.");
    post.AddLine("G90");
    at = [];
    spindle = "";
}

// The tool's radius is in the offset of its own number.
fn Compensation() {
    if post.CompSide == side { return ""; }
    side = post.CompSide;
    if side == 0 { "G40 " } else { `G${40 + side} D${tool} ` }
}

fn Feed(value) {
    if value == feed { return ""; }
    feed = value;
    Word("F", feed)
}

fn Word(letter, value) {
    " " + post.Cmd(letter, value, DECIMALS)
}
