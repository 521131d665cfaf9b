stepdown-target = 1
title = KiCad
limit-of = import
source = KiCad's common/import_gfx/dxf_import_plugin.cpp: it reads four poles of each piece and no weights.
curve.degrees = 1-3
curve.rational = no
