stepdown-target = 1
title = Polylines
limit-of = generic
source = A common limit, of no one system.
polylines-only = yes
