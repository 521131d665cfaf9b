stepdown-target = 1
title = Open CASCADE
limit-of = import
source = OCCT's BSplCLib.lxx and the reference of Geom_BSplineSurface: degree 25, and no inner multiplicity above the degree.
tried = FreeCAD 0.20.2
degrees = 1-25
continuity = C0
