stepdown-target = 1
title = Alias 2008
limit-of = drawing tool
source = The AliasStudio 2008 manual on New Curve by CVs.
degrees = 1-3,5,7
