stepdown-target = 1
# Uses every key that release 0.2.0 added to version 1.
title = Laser cutter
tried = 2.4
splines = no
ellipses = no
scaled-blocks = no
hatches = no
old-polylines = no
other-units = no
hatch-splines = no
blending = no
warn-above = 500
gap = 2um
kink = 1.5
