stepdown-target = 1
title = Creo Style
limit-of = drawing tool
source = The Creo 7 help page About Curve Degree.
curve.degrees = 3-15
