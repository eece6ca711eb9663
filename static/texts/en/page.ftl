### The page. Keys and variables are the same in every language.

## The top bar

views = Views
    .run = Run
    .setup = Set-up
    .machine = Machine
    .plc = PLC
    .connect = Connect
    .lessons = Lessons
    .class = Class
simulation = Simulation
    .hint = No real machine is connected. Nothing moves but the picture.
language = Language
theme =
    .light = Switch to the light theme
    .dark = Switch to the dark theme
dismiss = Close
percent = { $value }%
unit =
    .mm = mm
    .inch = inch
    .mm-feed = mm/min
    .inch-feed = in/min
    .rpm = rpm

## Programs and files

programs = Programs: { $name }
    .new = New program
    .new-name = new.nc
    .pasted-name = pasted.nc
    .kept = Your programs
    .delete = Delete { $name }
    .confirm = Delete { $name } from this browser? This cannot be undone.
samples = Samples
    .flange = Flange
    .dish = Flower dish
    .sign = Engraved sign
    .gear = Gear wheel (macro)
    .bell = Bell (Compact 5)
    .plate = Drilled plate (Pulser3)
    .housing = Bearing housing (iTNC 530)
    .shaft = Threaded shaft (lathe)
    .bush = Bored bush (lathe)
    .nest = Nest of parts (laser)
    .lug = Lifting lug (plasma)
    .coaster = Shaded coaster (Grbl laser)
open = Open
    .hint = Open a program, together with its subprograms. You can also drop or paste one.
    .drop = Drop the program and its subprograms here
download = Download
    .program = Program
    .part = Part as shown (STL)
work = All your work
    .export = Export as one file
    .import = Import…
saving =
    .saving = Saving…
    .saved = Saved in this browser
    .failed = Not saved
notice =
    .unreadable = { $name } could not be opened.
    .sample = The sample { $name } could not be fetched. Check the connection and try again.
    .download = { $name } could not be made. It may be too large for this browser.
    .no-store = This browser's storage cannot be opened, so your work will not survive a reload. Download what you want to keep.
    .not-saved = Your work could not be saved in this browser; its storage may be full. Download or export it before you leave.
    .not-deleted = { $name } could not be deleted from this browser's storage.
    .name-taken = This program already has a file named { $name }. Choose another name.
    .forked = { $name } was also changed in another tab. Both are kept: yours is now a copy.
    .record-newer = A program here was saved by a newer Talaş. It is left as it is; use the newer page to open it.
    .record-damaged = A program saved in this browser is damaged and cannot be opened. It is left as it is.
    .import-newer = { $name } comes from a newer Talaş. Nothing was imported.
    .import-damaged = { $name } is not an export of Talaş, or is damaged. Nothing was imported.
    .preview-restarted = The preview stopped unexpectedly and was restarted. Your text is unchanged.
    .preview-failed = The preview keeps failing on this program. Your text is unchanged. A larger cell size in Set-up needs less memory.
    .no-restart = The restart point could not be saved in this browser, so this run cannot be resumed once the tab is closed.
    .control-restarted = The control stopped unexpectedly and was reset. Your text is unchanged.

## The editor

editor = Program text
    .pane = Program
    .placeholder = Type or paste G-code here
files = Files
    .new = New subprogram…
    .new-klartext = Name of the new file. CALL PGM RIM finds RIM.H.
    .new-question = Name of the new subprogram. M98 P12 finds O0012.cnc.
    .add = Add files from disk…
    .replace-question = This program already has { $name }. Replace it? This cannot be undone.
    .rename = Rename this file…
    .rename-question = New name of the file
    .remove = Remove this file
    .remove-question = Remove { $name } from this program? This cannot be undone.
    .lent = From your program { $name }. Edits are saved there, for every program that calls it.
lock =
    .key = The edit key locks all programs. Turn it off in EDIT mode.
    .mode = With realistic start-up, programs are changed only in EDIT mode.
    .macro = PRM319 locks the files O9000 to O9999. Set it to 0 to change or delete them.
    .hidden = PRM318 hides { $count } { $count ->
        [one] file
       *[other] files
    } from O9000 to O9999.
search =
    .find = Find
    .replacement = Replace with
    .next = Next
    .previous = Previous
    .all = All
    .case = Match case
    .pattern = Pattern
    .word = Whole word
    .replace = Replace
    .replace-all = Replace all
    .line = Go to line
    .go = Go
    .control = Control character
problems = Problems
    .none = No problems
    .alarms = { $count } { $count ->
        [one] alarm
       *[other] alarms
    }
    .warnings = { $count } { $count ->
        [one] warning
       *[other] warnings
    }
    .alarm = Alarm { $number }
    .warning = Warning { $number }
    .restart-inches = Restart in inches
    .restart-mm = Restart in millimetres
    .line = Line { $line }
facts =
    .moves = Moves
    .fitted-stock = Stock, fitted to the cuts

## Variables and stepping

variables = Variables
    .hint = Step through the program, and watch its macro variables
    .none = No variable is set at this point.
    .arguments = Arguments
    .local = Local
    .common = Common
    .retained = Retained
    .changed = Just changed
calls = Call stack
    .end = The program has ended
step-into = Step
    .hint = Carry out the marked line, and go into what it calls
step-over = Step over
    .hint = Carry out the marked line with all that it calls
step-out = Step out
    .hint = Finish this subprogram

## The 3D view and the timeline

scene = 3D view
    .help = Drag or use the arrow keys to turn the part, with Shift to pan. Scroll, pinch, + or - to zoom; F to fit.
    .sides = Standard views
    .corner = 3D
    .top = Top
    .front = Front
    .right = Right
    .section = Section
    .cut-away = Cut-away
    .fit = Fit
    .path = Toolpath
    .cut = Cut
    .rapid = Rapid
    .chosen = Selected line
    .no-webgl = The 3D view needs WebGL2, which this browser does not offer. Turn on graphics acceleration or use another browser. Everything else works, and you can still download the part.
progress =
    .reading = Reading the program
    .cutting = Cutting the stock
    .cancel = Cancel
    .cancelled = The program has not been read, so there is nothing to show.
    .again = Read it again
timeline = Timeline
    .time = Machining time
    .hint = As planned, with all overrides at 100%
    .tool = Tool change to T{ $number }
    .stop = Program stop (M00)
    .optional-stop = Optional stop (M01)
speed = Simulation speed
    .instant = Instant

## Set-up

setup =
    .automatic = Automatic
    .own = Set by you
    .back = Back to automatic
    .range = Enter a number from { $min } to { $max }.
machine = Machine
    .control = Control
    .main = Main program
    .looks-like = The program looks written for: { $name }.
    .switch = Looks like { $name }: switch
    .guessed = Guessed from the program; change it in Set-up
    .chosen = Chosen in Set-up
presets =
    .itnc530 = Heidenhain iTNC 530
    .pulser3-laser = Pulser3 laser
    .pulser3-plasma = Pulser3 plasma
    .pulser3-knife = Pulser3 knife
    .grbl-laser = Grbl-style laser
    .fanuc-plasma = Plasma (M3/M5)
    .fanuc-mill = Fanuc mill
    .pulser3-mill = Pulser3 mill
    .fanuc-lathe = Fanuc lathe
    .pulser3-lathe = Pulser3 lathe
    .compact5 = EMCO Compact 5
stock = Stock
    .fitted = Fitted to the cuts, which is a guess. Enter your real block, in mm from part zero.
    .declared = As the program declares it with G10 L4, in mm from part zero.
    .own = In mm from part zero.
    .from = From
    .to = To
    .size = Size
    .cell = Cell size (mm)
    .cell-hint = Smaller is finer and slower.
    .none = The program cuts nothing, so there is no stock yet.
    .add = Add a block
tools = Tools
    .hint = Read from the program's comments, in mm. A size with “?” is a guess from the moves, and compensates by 0 until you change the tool. A length needs G43 in the program.
    .shape = Shape
    .diameter = Diameter
    .tip = Corner R or angle
    .corner = Corner radius
    .angle = Point angle
    .length = Length (H)
billet =
    .fitted = The bar is fitted to the cuts, which is a guess. Enter your real one, in mm.
    .own = In mm. The length runs from the face into the jaws.
    .diameter = Diameter
    .length = Length
    .bore = Bore
    .face = Face at Z
    .tailstock = Tailstock
    .by-program = Only if the program uses it
    .centre = A centre supports the bar
insert =
    .hint = Read from the program's comments, in mm; X is a diameter. What has “?” is a guess from the moves. A tool “by its moves” leaves exactly the programmed shape; choose its real insert to see where the back edge would cut.
    .kind = Kind
    .any = By its moves
    .turning = Turning
    .boring = Boring
    .blade = Blade
    .thread = Thread
    .size = R or Ø
    .nose = Nose radius
    .tip = Tip
    .form = Angle, width
    .angle = Angle
    .width = Width
    .x = Length X
    .z = Length Z
shape =
    .flat = Flat
    .ball = Ball
    .bull-nose = Bull nose
    .chamfer = Chamfer
    .drill = Drill
options = Reading the program
    .hint = Controls differ on these points. Choose what the program was written for.
option-dwell = P of a dwell
    .by-point = Milliseconds; on a Fanuc, seconds with a point
    .seconds = Seconds
    .milliseconds = Milliseconds
option-no-point = Number without a point
    .units = Whole units: X10 is 10 mm
    .increments = Least increments: X10 is 0.010 mm
option-arc-centers = I, J and K of an arc
    .relative = From the arc's start
    .absolute = From part zero
option-g10-l20 = G10 L20
    .offset = Sets a G54.1 offset
    .position = Names the present point (Grbl, LinuxCNC)
option-compensation = G41 and G42
    .radius = Offset by the tool's radius
    .wear = Wear only: the path is offset already
option-block-delete = Blocks that begin with “/”
    .off = Run
    .on = Skip (block delete)
option-g-codes = Set of G codes
    .by-program = As the program suggests
    .a = A: G90, G92 and G94 are cycles
    .b = B: G90 is absolute, G77 to G79 are cycles
option-pull-out = Pull-out of G92 and the one-block G76
    .count = { $count } × the pitch
settings = Parameters and retained variables
    .hint = Parameters take their stored whole number. SPRM3 = 13 adds a rotary A axis; setter-x, setter-y and setter-z place the tool setter.
    .fanuc-mill = #500 to #999 can be given a starting value.
    .pulser3-mill = #100 to #199 and #4000 to #4999 can be given a starting value.
    .fanuc-lathe = #500 to #999 can be given a starting value.
    .pulser3-lathe = #100 to #199 and #4000 to #4999 can be given a starting value.
    .compact5 = It has no variables.
    .itnc530 = Its own parameters go by name: MP7441 = 0 allows a positive depth.
    .name = Name
    .value = Value
    .set = Set
    .remove = Remove { $name }
    .idle = Stored, but the simulation does not use it.
