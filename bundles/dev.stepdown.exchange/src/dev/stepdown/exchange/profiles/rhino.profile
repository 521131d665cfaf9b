stepdown-target = 1
title = Rhino
limit-of = drawing tool
source = The Rhino 7 help on Rebuild.
degrees = 1-11
