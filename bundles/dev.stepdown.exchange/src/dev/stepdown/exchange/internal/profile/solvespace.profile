stepdown-target = 1
title = SolveSpace
limit-of = import
source = SolveSpace's src/importdxf.cpp: it skips other degrees, and reads four poles and neither knots nor weights.
curve.degrees = 3
curve.rational = no
curve.single-bezier = yes
curve.needs-poles = yes
