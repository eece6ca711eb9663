### A class's marks, in the page and in the CSV.

marks = Marks
    .student = Student
    .file = File
    .result = Result
    .crashes = Crashes
    .gouge = Gouge (mm)
    .leftover = Leftover (mm)
    .seconds = Machining time (s)
    .faults = What is wrong
    .remarks = Remarks
    .passed = Passed
    .failed = Not passed
    .unmarked = Not marked
    .at-line = Line { $line }: { $cause }
    .duplicate = A duplicate of { $file }.
    .again = This student also handed in { $file }.
