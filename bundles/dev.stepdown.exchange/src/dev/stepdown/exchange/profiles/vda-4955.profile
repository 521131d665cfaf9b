stepdown-target = 1
title = VDA 4955, as Creo's ModelCHECK sets it
limit-of = generic
source = The values that PTC's help on Creo ModelCHECK (support.ptc.com) gives for VDA 4955. The unit of its angle is second-hand. The recommendation itself was not read, so a pass is no claim of conformance to it.
degrees = 1-11
check.tiny = 0.02mm
check.gap = 0.02mm
check.double = 0.02mm
check.radius = 0.5mm
check.knots = 0.02
check.tangency = 0.1
# The source gives its radius for surfaces only, and its angle only within a curve or a surface.
check.warnings = curve_with_small_curvature_radius, g1_discontinuity_between_adjacent_faces
