stepdown-target = 1
title = GRBL
limit-of = import
source = GRBL's gcode.c: it has the moves G0 to G3, and neither splines nor G64.
splines = no
blending = no
