stepdown-target = 1
title = Maya
limit-of = drawing tool
source = The Maya 2014 manual on the degree of NURBS curves and surfaces.
degrees = 1-3,5,7
