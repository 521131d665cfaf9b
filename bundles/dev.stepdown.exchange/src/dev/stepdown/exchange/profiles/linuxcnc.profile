stepdown-target = 1
title = LinuxCNC
limit-of = import
source = LinuxCNC's interpreter refuses G5 under cutter compensation, and takes G1, G2 and G3 everywhere.
tried = rs274 of LinuxCNC 2.9
splines = no
