stepdown-target = 1
title = LibreCAD
limit-of = import
source = LibreCAD's rs_filterdxfrw.cpp and rs_spline.cpp: degrees above 3 are resampled with no tolerance, and polynomial quadratics lose their knots.
curve.degrees = 1,3
