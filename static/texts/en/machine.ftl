# The Machine view
machine-view = Machine
    .pages = Pages of the machine
    .offsets = Offsets
    .tools = Tools
    .technology = Technology
    .parameters = Parameters
    .alarms = Alarms
    .counters = Counters
    .memory = Memory
    .machines = Machines
    .moving = The control takes this only at rest. Let the program end or press Reset, and let go of the jog keys.
    .overridden = This program's Set-up gives { $name } a value of its own. Change or remove it there.
    .not-a-number = Give a number from { $min } to { $max }.
    .not-whole = Give a whole number from { $min } to { $max }.
    .unsuited = A stored setting does not suit this machine and is left out:
    .nothing-found = Nothing matches.
machine-notice =
    .not-saved = The machine's changes could not be saved in this browser; its storage may be full. They hold until you leave: export the machine to keep them.
    .forked = Another tab had changed the ladder too. Both are kept: that one is in the machine “{ $name }”.
    .newer = A machine here was saved by a newer Talaş. It is left as it is; use the newer page to open it.
    .damaged = A machine that is stored here is damaged. It is left as it is.
    .other-preset = The machine was added for programs that run on the { $name }. Choose that in Set-up to use it.

## Offsets

zeros = Work offsets
    .hint = In mm from home. G92 is added to whichever is active.
    .offset = Offset
    .active = active
    .choose = Touch off { $name }
touch = Touch off { $name }
    .axis = Axis to touch off
    .side = How the tool touches
    .below = From the − side
    .centre = Centre
    .above = From the + side
    .radius = Tool radius
    .length = Allowing for H{ $number } = { $length } mm
    .no-length = No tool is in the spindle, so no length is allowed for.
    .value = This point is { $axis }
    .set = Set
    .half = Half-way
    .first = Take first side
    .second = Zero between the sides
    .taken = First side at { $at }
    .done = { $name } is now { $value }.
    .same-side = The axis has not moved since the first side. Jog to the other side first.
    .unhomed = { $axis } is not homed, so its position would be wrong after homing. Home it first.
    .locked = Under machine lock the readout is not where the axes are. Switch it off first.

## Tools

tool-table = Tool offsets
    .hint = In mm; D is a radius, and wear is added. An empty H or D follows the tool's real size in Set-up.
    .number = No.
    .Length = Length H
    .LengthWear = Length wear
    .Radius = Radius D
    .RadiusWear = Radius wear
    .L = Length L
    .R = Radius R
    .DL = Oversize DL
    .DR = Oversize DR
    .x = X geometry Ø
    .z = Z geometry
    .x-wear = X wear Ø
    .z-wear = Z wear
    .nose = Nose radius
    .tip = Tip
    .lathe-hint = In mm, with X on the diameter. If a diameter comes out 0.04 too large, add −0.04 to X wear. Tip 3 turns and tip 2 bores. An empty field follows the tool in Set-up.
    .none = This machine has no table of tool offsets. Its programs give them with G26.
    .in-spindle = in spindle
    .clear = Clear the offsets of tool { $number }
    .add = Add offset number
    .more = Only the first { $count } are shown. Add a number to see its row.
    .from-file = Tools whose real sizes this machine's file lists: { $count }.
    .use = Use them in this program
measure = Measure the length
    .hint = Jog the tip of tool { $number } down onto the part, or onto a gauge block on it.
    .no-tool = No tool is in the spindle. Load one in MDI, with T1 M6.
    .value = In { $name } the tip is at Z
    .set = Measure H{ $number }
skim = Measure the tool
    .hint = Sets the geometry of offset { $number }. Skim a diameter, leave along Z alone and measure it; then touch the face.
    .zero-hint = Allows for offset { $number }. Touch the face; set X only if the centre line has moved.
    .no-offset = No tool has been called, so no offset is allowed for. Touch the face, or skim a diameter and measure it.
    .no-tool = No tool has been called. Call one in MDI, with T.
    .diameter = The tip is on a diameter of
    .radius = The tip is on a radius of
    .face = The tip is at Z
    .set = Set { $axis }

## Parameters

parameter-list = Parameters
    .search = Search parameters
    .group = Group
    .all = All groups
    .changed = Changed only
    .stored-only = stored only
    .stored-hint = Talaş keeps this value, and programs can read it, but nothing follows from it.
    .range = { $min } to { $max }
    .default = default { $value }
    .restore = Restore { $name }
    .in-setup = set in Set-up

## Alarms

alarm-list = Alarms
    .standing = Standing now
    .none = No alarm stands.
    .show = List of alarms
    .history = History
    .all = All alarms
    .no-history = No alarm has stopped this machine yet.
    .kept = The last { $count } are kept.
    .clear = Clear the history
    .search = Search alarms
    .never = never in Talaş
    .never-hint = Only a real Pulser3 raises this alarm.
    .place = { $file }, line { $line }

## Counters

counter = Counters
    .clocks = Clocks
    .parts = Parts made
    .parts-hint = M02 and M30 add one.
    .parts-wanted = Parts wanted
    .parts-wanted-hint = An alarm tells when they are made; 0 is no limit.
    .tool-life = Cut by the tool
    .life-off = Not counted. PRM326 switches it on.
    .life-endless = PRM327 sets no limit.
    .life-of = Alarm 252 comes at { $metres } m (PRM327).
    .cycle = This cycle
    .time-on = Switched on
    .time-running = Running programs
    .time-cutting = Cutting
    .time-in-alarm = In alarm
    .clear = Clear
    .clear-named = Clear: { $name }

## Memory

memory = Memory map
    .search = Search by name, word or #variable
    .area = Area
    .named = Everything that has a name
    .word = Word
    .variable = Variable
    .name = Name
    .read = Read
    .write = Write
    .value = Value
    .value-of = Value of word { $word }
    .legend = G: G-code, H: HMI (this page), P: PLC. A dash is a value that Talaş does not hold here.
    .pulser3 = These are a Pulser3's variable numbers; a Fanuc program has its own.
    .shown = { $first }–{ $last } of { $count }
    .previous = Previous
    .next = Next
    .denied = This word cannot be written from here.

## Machines

machine-list = Your machines
    .hint = Every program for the { $name } runs on the machine in use.
    .use = Use { $name }
    .settings = Settings changed: { $count }
    .ladder = own ladder
    .copy = Copy
    .rename = Rename
    .export = Export
    .import = Import…
    .reset = Reset to preset
    .delete = Delete { $name }
    .copy-name = { $name } (copy)
    .fork = { $name } (other tab)
    .name-question = Name of the machine:
    .reset-question = Reset { $name } to its preset? Its parameters, offsets, variables, counters and ladder will be lost.
    .delete-question = Delete { $name } with its offsets and its ladder?
    .refused = The file was refused, and the machine stays as it was.
simulated = Simulation
    .realistic = Realistic start-up
    .realistic-hint = The control powers on in E-stop and unhomed, as a real one does.
    .overtravel = Limit switches, mm beyond the soft limits
