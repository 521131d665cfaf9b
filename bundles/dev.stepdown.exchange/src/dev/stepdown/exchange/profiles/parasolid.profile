stepdown-target = 1
title = Parasolid
limit-of = import
source = The Parasolid reference of PK_FACE_repair: a surface that is not G1 makes a face invalid. That of PK_SPCURVE_sf_t asks the same of curves on a surface.
continuity = G1
