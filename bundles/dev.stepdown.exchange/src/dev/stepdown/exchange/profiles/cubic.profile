stepdown-target = 1
title = Cubic
limit-of = generic
source = A common limit, of no one system.
degrees = 1-3
