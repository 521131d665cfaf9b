stepdown-target = 1
title = Houdini
limit-of = import
source = The SideFX manual on splines: orders 2 to 11.
degrees = 1-10
