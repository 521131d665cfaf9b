stepdown-target = 1
title = QCAD
limit-of = drawing tool
source = The QCAD reference of Spline (Control Points).
curve.degrees = 2,3
curve.rational = no
