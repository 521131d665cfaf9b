stepdown-target = 1
title = Houdini
limit-of = drawing tool
source = The SideFX manual on splines: orders 2 to 11. It does not say what an import does with more.
degrees = 1-10
