stepdown-target = 1
title = Quintic
limit-of = generic
source = A common limit, of no one system.
degrees = 1-5
