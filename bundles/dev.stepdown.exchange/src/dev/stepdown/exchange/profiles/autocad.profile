stepdown-target = 1
title = AutoCAD
limit-of = drawing tool
source = The SPLINE command takes degree 10, ezdxf (entities/spline.py) cites 11 from ObjectARX, and ElevateOrder reaches 25; 10 meets all three. None of them is said to be a limit of reading a file.
curve.degrees = 1-10
