stepdown-target = 1
title = Lines and arcs
limit-of = generic
source = What most programs for lasers, plasma cutters and mills take.
splines = no
