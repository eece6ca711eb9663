### "Explain this line". The interpreter chooses the sentences and gives their values.

explain = Explain this line
    .hint = What the line at the cursor does here, in plain words (F2)
    .modes = In force after it
    .waiting = Reading the program up to this line…
    .pass = Run { $pass } of { $passes }
    .pass-open = Run { $pass } of at least { $passes }
    .earlier = The run before
    .later = The next run
    .follows = Click another line to have it explained.

in-unit = { $unit ->
        [inch] in
       *[mm] mm
    }
in-feed = { $feed } { in-unit }/{ $per ->
        [turn] rev
       *[minute] min
    }
in-surface = { $speed } { $unit ->
        [inch] ft/min
       *[mm] m/min
    }
in-turn = { $turn ->
        [counter] counter-clockwise
       *[clockwise] clockwise
    }
in-side = { $side ->
        [left] left
       *[right] right
    }
in-place = line { $line }{ $named ->
        [0] {""}
       *[1] {" "}of { $file }
    }
in-given = { $given ->
        [earlier] , which an earlier line has set
       *[here] {""}
    }

line-does =
    .never = The program never comes to this line: it is no block, lies after the end, is jumped over, or is in a subprogram that nothing calls.
    .after-alarm = The tool never gets this far: an alarm at { in-place } stops the program first.
    .refused = The control refuses this line, and the program stops before its move.
    .comment = Nothing happens here. Comments, empty lines and block numbers are for people to read, or for a jump to aim at.
    .no-effect = Nothing changes here.
    .tape-mark = The % marks the start or the end of the program’s text. Nothing moves.
    .text-ends = The program’s text is over here, so the program ends.
    .program = This is program number { $number }. Other programs can call it by that number.
    .deleted = This line begins with a slash and Block delete is on, so it is skipped.
    .not-deleted = The slash lets the operator skip this line with Block delete. Here it runs.
    .computed = Its variables and expressions come to { $words }.
    .millimetres = Lengths are in millimetres from here on.
    .inches = Lengths are in inches from here on.
    .absolute = From here on, axis words are positions, measured from the part’s zero.
    .incremental = From here on, axis words are distances from where the tool is.
    .per-minute = From here on, F is the distance fed in a minute.
    .per-turn = From here on, F is the distance fed in one turn of the spindle.
    .back-to-r = Between holes the tool comes back only to the R level.
    .back-to-start = Between holes the tool comes back to the level where the cycle began.
    .surface-on = From here on, S is the cutting speed: the smaller the diameter, the faster the spindle turns.
    .surface-off = From here on, S is a fixed number of turns a minute.
    .cycle-off = The hole cycle ends, so later positions get no hole.
    .cycle-not-on = Ends any hole cycle. None is on here; it is a precaution.
    .side-off = Compensation ends. With its next move the tool goes back to the programmed path.
    .side-not-on = Ends any compensation. None is on here; it is a precaution.
    .side-on = Cutter compensation: the tool’s centre keeps { $radius } { in-unit } to the { in-side } of the programmed outline, seen the way it travels.
    .nose-on = Nose compensation: the round nose, of radius { $radius } { in-unit }, keeps to the { in-side } of the programmed outline, seen the way it travels.
    .radius-number = Chooses radius offset { $number } for G41 and G42. It holds { $radius } { in-unit }.
    .length-added = Adds length offset { $number }, which holds { $length } { in-unit }, so that Z means the tool’s tip.
    .length-subtracted = Subtracts length offset { $number }, which holds { $length } { in-unit }.
    .length-number = Chooses length offset { $number }, which holds { $length } { in-unit }. It acts only under G43 or G44.
    .work-offset = Positions count from work offset { $code }, whose zero lies at { $zero } from the machine’s home.
    .top-speed = Under G96 the spindle will not go above { $rpm } rpm.
    .declared = Nothing moves, but the tool’s present point is called { $at } from now on.
    .shifted = Nothing moves. The program’s zero now lies at { $shift } from the work offset.
    .rotated = Later moves are turned by { $degrees }° about { $centre }, until G69.
    .tool-chosen = Gets tool { $tool } ready. It goes into the spindle only at the next M06.
    .tool-change = Changes to tool { $tool }{ $diameter ->
            [0] {""}
           *[other] , of diameter { $diameter } { in-unit }
        }. The spindle is stopped for that.
    .tool-stays = No other tool is chosen, so nothing is changed.
    .turret = Turns the turret to tool { $tool }, and uses offset { $offset }.
    .turret-stays = Tool { $tool } is in place already. Offset { $offset } holds from here on; 0 is none.
    .spindle-on = Starts the spindle { in-turn } at { $rpm } rpm.
    .spindle-surface = Starts the spindle { in-turn }, for a cutting speed of { in-surface }. Where the tool is after this line that makes { $rpm } rpm; the limit is { $top }.
    .speed = Sets the spindle’s speed to { $rpm } rpm.{ $turn ->
            [stopped] {" "}It does not turn until M03 or M04.
           *[other] {""}
        }
    .head-off = Ends the contour. The beam or arc goes out, and the head goes back to the programmed height.
    .beam-steady = From here on feed moves burn, with the same power at any speed. Rapids do not.
    .beam-dynamic = From here on feed moves burn, with a power that falls as the axes slow down. Rapids do not.
    .beam-power = Under M03 or M04 the beam has { $percent }% of the technology block’s power.
    .extrusion-absolute = From here on E is the extruder’s position, unless G91 is in force.
    .extrusion-relative = From here on E is the length that a block feeds.
    .no-power = A torch takes its current from the technology table, so S changes nothing.
    .lead-in = The moves that follow lead from the pierce to the contour, at { $feed } { $unit }/min.
    .head-cuts = The moves that follow are the contour, at { $feed } { $unit }/min.
    .lead-out = The moves that follow lead off the contour. The height is held, because the part may drop.
    .laser-pierces = Finds the sheet and pierces it. The cut then has the settings of technology block { $block }.
    .torch-pierces = Finds the plate, lights the arc, pierces and goes down to the cutting height.
    .torch-aside = Begins a contour with the marker or the pointer. The torch stays out.
    .speed-surface = Sets the cutting speed to { in-surface }. Where the tool is after this line that makes { $rpm } rpm; the limit is { $top }.
    .inherited = The line names no kind of move, so this one, from an earlier line, still holds.
    .mode-only = Chooses this kind of move for the lines that follow. Nothing moves yet.
    .rapid = The tool goes at full speed from { $from } to { $to }.
    .line = The tool feeds in a straight line from { $from } to { $to }.
    .thread = The tool cuts a thread from { $from } to { $to }, in step with the spindle.
    .arc = The tool feeds { in-turn } from { $from } to { $to }, on an arc of radius { $radius } { in-unit } about { $centre }. It turns through { $degrees }°.
    .helix = It also moves across the arc’s plane, which makes a helix.
    .there = The tool is at { $at } already, so nothing moves.
    .step = That is a step of { $step }.
    .step-given = The line gives distances, not positions: the step is { $step }.
    .diameter = X is a diameter, so the tool itself moves { $travel } { in-unit } across.
    .hundredths = This machine’s numbers count { $unit ->
            [inch] thousandths of an inch. The points above are in inches
           *[mm] hundredths of a millimetre. The points above are in millimetres
        }, as the readout shows them.
    .feed = The feed is { in-feed }{ in-given }.
    .feed-turn = The feed is { in-feed }{ in-given }. At this spindle speed that is { $rate } { in-unit }/min.
    .feed-degrees = Only rotary axes move, so the feed is { $feed } degrees a minute.
    .feed-set = Sets the feed to { in-feed } for the cuts that follow.
    .pitch = The pitch is { $feed } { in-unit }: the tool goes that far in each turn.
    .aside = These are points of the part’s outline. The tool’s centre keeps { $radius } { in-unit } to the { in-side } of it.
    .nose-aside = These are points of the part’s outline. The nose, of radius { $radius } { in-unit }, keeps to the { in-side } of it.
    .transformed = The path is scaled, rotated or mirrored, so on the part this move ends at { $to }.
    .corner-chamfer = The tool feeds towards the corner at { $to }, and cuts it off with a chamfer of { $size } { in-unit }. The next line tells which way.
    .corner-radius = The tool feeds towards the corner at { $to }, and rounds it with a radius of { $size } { in-unit }. The next line tells which way.
    .moves = That takes { $count } moves, { $cuts } of them at the feed. The tool ends at { $to }.
    .reach = The cuts lie between { $low } and { $high }.
    .dwell = The axes wait for { $seconds } s.
    .rest = The axes come to rest, and go on at once.
    .hole = Makes a hole at { $at }. The tool goes there at full speed, and then to the R level, { $r }.
    .drill = It feeds to { $bottom }, and comes out at full speed.
    .chip-break = It feeds to { $bottom } in pecks of { $peck } { in-unit }, { $pecks } in all, and backs off a little after each to break the chip.
    .peck = It feeds to { $bottom } in pecks of { $peck } { in-unit }, { $pecks } in all, and comes out after each to clear the chips.
    .tap = It taps to { $bottom }, reverses the spindle and feeds out. Feed and speed make a pitch of { $pitch } { in-unit }.
    .ream = It feeds to { $bottom }, and feeds out again.
    .bore = The cut ends at { $bottom }.
    .hole-dwell = At the bottom it waits for { $seconds } s.
    .hole-end = It ends at { $level }.
    .hole-row = It makes { $count } such holes, each one step further.
    .hole-again = It does so { $count } times, in the same place.
    .box-turn = One turning pass: in, along the bar, out, and back to where it began.
    .box-face = One facing pass: along, across the face, off it, and back to where it began.
    .box-thread = One threading pass: in, along the thread, out, and back to where it began.
    .roughing-set = Sets up roughing: each pass is { $depth } { in-unit } deep, and the tool backs off { $escape } { in-unit } after it. Nothing moves yet.
    .repeat-set = Sets up { $passes } passes, for a stock of { $x } { in-unit } on the radius and { $z } { in-unit } along Z. Nothing moves yet.
    .groove-set = After each peck the tool will back off { $back } { in-unit }. Nothing moves yet.
    .thread-set = Sets up threading with a { $degrees }° tool: no cut under { $least } { in-unit }, { $allowance } { in-unit } left for finishing, finishing passes: { $passes }, and a pull-out of { $pull } × the pitch. Nothing moves yet.
    .roughing = Roughs down to the outline in blocks N{ $first } to N{ $last }, in passes along { $axis } that are { $depth } { in-unit } deep.
    .repeating = Follows the outline in blocks N{ $first } to N{ $last } { $passes } times, closer each time.
    .finishing = Finishes: the tool follows blocks N{ $first } to N{ $last } once, with their own feed, and comes back here.
    .allowance = It leaves { $x } { in-unit } on the diameter and { $z } { in-unit } along Z for finishing.
    .profile = Here a roughing cycle reads this line only for the part’s shape. The move below is that shape; the tool does not make it now. Its F, G41 and G42 count only when G70 runs it.
    .groove = Plunges along { $axis }{ $peck ->
            [0] {" "}in one go
           *[other] , in pecks of { $peck } { in-unit }
        }, and comes back to where it began.
    .groove-step = Where the groove is wider than one plunge, it steps on by { $step } { in-unit }.
    .threading = Cuts a whole thread in { $passes } passes. The first is at { $first } and the last at { $last }.
    .call = Calls a subprogram. The program goes on at { in-place }, and comes back after M99.
    .call-runs = The subprogram runs { $count } times.
    .arguments = The macro gets { $arguments }.
    .handed-over = The line’s other words are not carried out here: they are handed to that subprogram.
    .goes-on = The program goes on at { in-place }.
    .jump = The program jumps to { in-place }.
    .assign = Variable { $name } becomes { $value }.
    .assign-empty = Variable { $name } becomes empty.
    .assign-was = Until now it was { $value }.
    .assign-many = So do those after it, { $count } in all.
    .loop-on = The condition holds, so the lines down to END are carried out.
    .loop-over = The condition does not hold, so the loop is over and the program goes on after its END.
    .loop-end = The loop’s body ends here. The program goes on at { in-place }.
    .condition-fails = Nothing happens: the condition does not hold, or the statement has no effect in a simulation.
    .blank-form = Gives a corner of the stock, for the simulation: 0.1 the lowest, and 0.2 the highest. Nothing moves.
    .tool-defined = Gives the tool’s length L and radius R for this program. It goes into the spindle only at its TOOL CALL.
    .tool-fetched = Has the magazine get the tool ready. It goes into the spindle only at its TOOL CALL.
    .tool-called = Works with tool { $tool }{ $diameter ->
            [0] {""}
           *[other] , of diameter { $diameter } { in-unit }
        } from here on, and allows for its length. A change of tools stops the spindle.
    .pole = Nothing moves. { $at } is the centre for C and CP, and the pole for polar coordinates.
    .rounding = Rounds the corner between the blocks before and after it, with a radius of { $size } { in-unit }.
    .chamfer = Cuts off the corner between the lines before and after it, { $size } { in-unit } along each.
    .free-pole = Sets the pole from which the polar coordinates of FK blocks count. Nothing moves.
    .free-choice = Chooses one of the solutions that fit the FK blocks so far.
    .free-waits = Gives what is known of a line or an arc. The tool waits until the blocks after it have fixed the rest.
    .approach = Leads the tool onto the contour at its first point, { $to }, by way of an auxiliary point. The next block gives the direction.
    .departure = Leads the tool off the contour and ends radius compensation. Its centre ends at { $to }.
    .stop = The program waits here for Cycle start.
    .label = Marks a place for CALL LBL or a jump. LBL 0 ends a subprogram, if one is running.
    .repeat = The blocks are carried out once more, from { in-place }.
    .repeats-over = All repeats are done, so the program goes on.
    .call-label = Calls a subprogram. The program goes on at { in-place }, and comes back after LBL 0.
    .call-program = Calls another program. It begins at { in-place }, and comes back at its END PGM.
    .no-jump = The condition does not hold, so the program goes on with the next block.
    .assign-text = Keeps a text in the string parameter.
    .cycle-defined = Defines cycle { $cycle }. Nothing moves until CYCL CALL or M99 calls it.
    .cycle-acts = Cycle { $cycle } acts from its definition on, and needs no call.
    .cycle-value = It is { $value } for cycle { $cycle }. Point at its name to see what it means.
    .cycle-call = Runs cycle { $cycle } at this position.
    .cycle-on-pattern = Runs cycle { $cycle } at each point of the pattern.
    .global-values = Keeps values for the cycle parameters that are written as PREDEF.
    .pattern = Defines the points for CYCL CALL PAT. Nothing moves yet.
    .contours-chosen = Names or combines contours for the SL cycles. Nothing moves yet.
    .selected = Chooses the file for the blocks that follow. Nothing moves yet.
    .datum = Nothing moves. After this line the datum lies at { $shift } from the preset.
    .mirror = Later moves are mirrored about the datum, in { $axes }.
    .mirror-off = After this line nothing is mirrored.
    .rotation = After this line moves are turned by { $degrees }° about the datum.
    .scaling = After this line lengths along X, Y and Z are multiplied by { $factors }.
    .preset = Positions count from preset { $number } from here on, with no datum shift.

line-under =
    .shifted = datum shifted
    .defined-cycle = cycle { $cycle } defined
    .rapid = rapid
    .line = straight feed
    .arc = arc
    .thread = thread
    .cycle = cycle of one pass
    .holes = hole cycle
    .zero = work offset
    .millimetres = millimetres
    .inches = inches
    .absolute = absolute
    .incremental = incremental
    .plane = { $plane } plane
    .tool = tool { $tool }
    .length = length offset { $number }
    .side = { $radius } { in-unit } to the { in-side }
    .stopped = spindle stopped
    .spindle = { $rpm } rpm { in-turn }
    .surface = { in-surface } { in-turn }
    .feed = { in-feed }
    .no-feed = no feed set
    .coolant = coolant on
    .polar = polar
    .scaled = scaled
    .rotated = rotated
    .mirrored = mirrored
    .modal-call = macro call by G66

## The set-up sheet

setup-sheet = Set-up sheet
    .print = Print
    .waiting = Working out the sheet…
    .guess = guess
    .unit = Unit
    .zero = Part zero
    .zero-on-block = The stock’s left face is at X{ $x }, its front at Y{ $y }, its top at Z{ $z }
    .zero-on-bar = On the centre line; the bar’s face is at Z{ $z }
    .holding = Held by
    .vice = Vice, gripping { $size } of the height
    .clamps = Clamps, reaching { $size } over the stock
    .table = Flat on the table
    .spoilboard = On a spoilboard { $size } thick
    .chuck = Chuck, gripping { $size } of the length
    .none = Not stated
    .tailstock = tailstock centre
    .stick-out = stick-out { $size }
    .model = Its shape
    .reclamp = The part: { $way }. Turn about Z: { $degrees }°. Shift: { $shift }.
    .cuts = Feed moves
    .finished = The part at the program’s end
    .unfinished = The part in the run under way
    .alarm = This program has an alarm or a crash. Mend it before it is run: the figures below may be only of its first part.
    .number = No.
    .tool = Tool
    .offset-numbers = Offsets
    .speed = Speed
    .feed = Feed
    .depth = Lowest
    .reach = Least X, Z
    .coolant = Coolant
    .time = Time
    .wet = On
    .dry = Off
    .surface = { $unit ->
            [inch] ft/min
           *[mm] m/min
        }
    .per-turn = { in-unit }/rev
    .pitch = { in-unit } pitch
    .offsets = Work offsets
    .offset = at { $home } from the machine’s home: the part zero
    .offset-aside = at { $home } from the machine’s home, and { $shift } from the part zero
    .stops = Stops
    .no-stops = The program has no M00 or M01.
    .more = Further entries that are not listed: { $count }
    .note = What is marked “guess” was worked out from the program, not entered in Set-up: check it. Positions are those of the tool’s tip from the part zero. Times are planned ones at 100%, without tool changes or stops.
    .set-by = Set up by
    .checked-by = Checked by

## The tour

tour = Tour
    .welcome = New here?
    .offer = Press Cycle start, and this sample is cut. Nothing here can break.
    .take = Take the tour
    .next = Next stop
    .done = Finish the tour
    .skip = Skip the tour
tour-title =
    .program = The program
    .scene = The part
    .start = The control
    .explain = When a line puzzles you
    .setup = Stock and tools
    .lessons = Learn to write your own
tour-text =
    .program = At the left is the program: one order to the machine on each line. Change a number, and the path follows as you type.
    .scene = Blue lines cut, and dashed orange ones are fast moves through the air. Drag to turn the part. Click a line of the path to find it in the program.
    .start = Cycle start runs the program, Feed hold pauses it and Reset ends it, as on a real machine. Try Cycle start now.
    .explain = Mistakes and crashes are listed below, each with its line. “Explain this line”, or F2, tells in plain words what any line does.
    .setup = In Set-up you give the machine, the stock and the tools, and print a set-up sheet.
    .lessons = Lessons lead from the first move to threads, on the mill and the lathe. You can take this tour again from there.
