stepdown-target = 1
title = Cubic without weights
limit-of = generic
source = A common limit, of no one system.
degrees = 1-3
rational = no
