(Shaded coaster)
(MACHINE grbl-laser)
(A spiral, shaded by its S)
(Change a figure to draw it anew)
(Zero is the centre of the top)
#100 = 8 (petals)
#101 = 36. (radius)
#102 = 0.25 (from lap to lap)
#103 = 14. (twist, degrees a mm)
G21 G17 G90 G94 G54

(M4: the power follows the speed)
G0 X3. Y0.
M4 S0
F4500.
#1 = 3.
#2 = 0
WHILE [#1 LT #101] DO1
  #2 = #2 + 4
  #1 = #1 + #102 * 4 / 360
  #3 = COS[#100 * #2 + #103 * #1]
  #4 = #1 * COS[#2]
  #5 = #1 * SIN[#2]
  G1 X#4 Y#5 S[500 + 500 * #3]
END1
M5

(Two rims, at a steady power)
#1 = #101 + 2.
WHILE [#1 LE #101 + 4.] DO1
  G0 X#1 Y0.
  M3 S1000
  G2 I-#1 F1500.
  M5
  #1 = #1 + 2.
END1
M30
