stepdown-target = 1
title = Revit
limit-of = import
source = Revit's error messages as quoted in speckle-sharp issue 1413 and speckle-sharp-connectors pull request 843.
curve.continuity = C2
curve.clamped = yes
curve.closed = no
