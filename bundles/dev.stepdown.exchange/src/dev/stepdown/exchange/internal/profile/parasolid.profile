stepdown-target = 1
title = Parasolid
limit-of = import
source = The Parasolid reference of PK_FACE_repair: a surface that is not G1 makes a face invalid.
surface.continuity = G1
