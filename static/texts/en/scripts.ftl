# Shapes, posts and what goes wrong in their scripts.

## Shapes

shape-plate = Plate
shape-flange = Flange
shape-ring = Ring or segment
shape-bracket = L bracket
shape-gusset = Gusset
shape-slotted-plate = Slotted plate
shape-lifting-lug = Lifting lug
shape-gear = Spur gear
shape-polygon = Polygon
shape-hole-grid = Hole grid
shape-cone = Cone development
shape-link = Link

## Posts

post-pulser3-laser = Pulser3 laser
post-pulser3-plasma = Pulser3 plasma
post-pulser3-knife = Pulser3 knife
post-grbl-laser = Grbl laser
post-fanuc-plasma = Plasma with M03 and M05
post-mill = Mill

## Values

script-refused = { $why }
    .remedy = Change the settings, or the script.
script-refused-value = { $label }: { $why }
    .remedy = Change this value, or those that it depends on.
script-out-of-range = { $label }: It must be from { $least } to { $most }.
    .remedy = Give a value in that range.
script-count-out-of-range = { $label }: It must be a whole number from { $least } to { $most }.
    .remedy = Give a whole number in that range.

## The script's text

script-cut-short = The script ends too soon.
    .remedy = Close every bracket that it opens.
script-expected = “{ $name }” is missing here.
    .remedy = Look just before this place too. Scripts are Rhai, not C#: a variable begins with let, and a function with fn.
script-expected-name = A name is missing here.
    .remedy = A name has English letters, digits and _, and does not begin with a digit.
script-expected-value = A value is missing here, or is of the wrong kind.
    .remedy = Complete the expression.
script-unexpected = “{ $name }” cannot stand here.
    .remedy = Remove it, or add what is missing before it.
script-reserved = “{ $name }” is a reserved word or sign.
    .remedy = Use another name. Scripts are Rhai, not C#: write let for a variable, fn for a function, and no new.
script-left-out = Scripts cannot use “{ $name }”.
    .remedy = They have no files, modules, printing or closures. Use functions with names, which see the variables at the top of the script.
script-open-text = This text has no end.
    .remedy = Close it with the quotation mark that it begins with.
script-twice = “{ $name }” is declared twice.
    .remedy = Give one of them another name.
script-inner-function = A function cannot be declared within another, or within a block.
    .remedy = Close the braces before it.
script-syntax = This is not valid Rhai: { $name }
    .remedy = Check the line against a shipped script.
script-no-entry = The script has no function { $name }({ $other }).
    .remedy = Add it: fn { $name }({ $other }) {"{ … }"}

## While it runs

script-unknown-name = “{ $name }” is not known.
    .remedy = Check its spelling and its capitals, or declare it with let.
script-unknown-function = There is no function { $name }.
    .remedy = Check its spelling, and the number and kinds of its arguments.
script-unknown-property = There is no property “{ $name }” here.
    .remedy = Check its spelling and its capitals.
script-unwritable-property = There is no property “{ $name }” here that can be set.
    .remedy = Check its spelling and its capitals.
script-wrong-type = This is of the type { $name }, where { $other } is needed.
    .remedy = f64 is a number, i64 a whole number, string a text and () nothing. round() makes a number whole.
script-not-whole = { $name } is not a whole number.
    .remedy = Use round(), floor() or ceiling().
script-no-item = There is no item { $name }: there are { $other }.
    .remedy = Items are counted from 0.
script-no-list = This is not a list.
    .remedy = Give a list such as [1, 2], or a range such as 0..5.
script-constant = “{ $name }” cannot be changed.
    .remedy = Copy it to a variable with let, and change that.
script-arithmetic = This gives no number.
    .remedy = Look for a division by zero, the root of a negative number or a huge result.
script-failed = The script failed: { $name }
    .remedy = Check this line.

## In shapes and posts

script-property-name = “{ $name }” cannot be the name of a property.
    .remedy = Use English letters, digits and _, and give the words that the form shows with Label.
script-property-default = The default of “{ $name }” is not a value that it may have.
    .remedy = After the name give the default, the least and the most. Those of a Count are whole.
script-negative-radius = The radius { $name } is below zero.
    .remedy = Check the sum that gives it.
script-corner = A corner must have two or three numbers.
    .remedy = Write [x, y], or [x, y, radius].
script-rounding = There is no room to round corner { $name }.
    .remedy = Make its radius smaller.
script-no-contour = Only a contour can be added to, and not another contour.
    .remedy = Add it to doc.Model.
script-nothing-drawn = The shape has drawn nothing.
    .remedy = Add its lines, arcs or contours with doc.Model.Add.
script-nothing-written = The post has written nothing.
    .remedy = Write the program with post.Add and post.AddLine.
script-decimals = Cmd writes from 0 to { $limit } decimals.
    .remedy = Check its third argument.

## Limits

script-time = The script has run too long: more than { $limit } steps.
    .remedy = Look here for a loop that does not end.
script-memory = The script needs more than { $limit } MB of memory.
    .remedy = Look for lists or texts that grow without end.
script-too-deep = Calls go too deep; the most is { $limit }, or fewer in long expressions.
    .remedy = Look for a function that calls itself without end.
script-too-intricate = Brackets, blocks and operators go more than { $limit } deep.
    .remedy = Split the expression, or move a part into a function.
script-nesting = Lists lie more than { $limit } deep within each other.
    .remedy = Look for a list that is put into itself.
script-too-long = The script is longer than { $limit } KB.
    .remedy = Check that it is the right file.
script-long-text = A text is longer than { $limit } MB.
    .remedy = Write a program line by line, and do not read a long one back.
script-too-many-items = A list has more than { $limit } items, with those of the lists in it.
    .remedy = Use each item as it is made.
script-too-many-variables = There are more than { $limit } variables here.
    .remedy = Keep values of one kind in a list.
script-too-many-properties = The shape has more than { $limit } properties.
    .remedy = Split it into several shapes.
script-too-many-segments = The shape has more than { $limit } lines and arcs.
    .remedy = Draw fewer, or repeat the part in a grid.
script-too-many-dimensions = The shape has more than { $limit } dimensions.
    .remedy = Draw one for each property, not for each hole.
script-too-many-layers = The shape has more than { $limit } layers.
    .remedy = Use one for each way of cutting.
script-too-far = A size or a point here is beyond { $limit } m.
    .remedy = Sizes are in millimetres.
script-long-program = The program is longer than { $limit } MB.
    .remedy = Post fewer parts at a time, or look for a loop that writes without end.
