stepdown-target = 1
# Uses every key of version 1.
title = Five-axis mill
source = The controller's manual
limit-of = drawing tool
tolerance = 5um
degrees = 1-3,5
surface.degrees = 3
curve.rational = no
curve.continuity = G1
surface.continuity = C1
max-multiplicity = 2
clamped = yes
curve.closed = no
surface.single-bezier = yes
polylines-only = no
curve.needs-poles = yes
