stepdown-target = 1
title = BricsCAD
limit-of = drawing tool
source = The BricsCAD V24 reference of SPLINEDIT: order 26.
curve.degrees = 1-25
