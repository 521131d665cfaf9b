stepdown-target = 1
title = CATIA V5
limit-of = import
source = The CATIA V5 help on migrating V4 data: geometry that is not C2 is split.
continuity = C2
