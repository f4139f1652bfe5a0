# From a parametrised curve to its equation and its singular points. Run make in an empty folder.
# The curve is the deltoid, which a point on a circle traces as it rolls inside one thrice as large:
#   x = 2 cos t + cos 2t,  y = 2 sin t - sin 2t.
SHELL = bash
.SHELLFLAGS = -o pipefail -c
.DELETE_ON_ERROR:

report: curve.poly singular.poly
	@echo 'The curve:'
	@pfmt curve.poly
	@echo 'Its singular points:'
	@psolve -d 6 singular.poly
	@echo 'Around (3, 0) the lowest terms are a square, so that point is a cusp:'
	@peval x=x+3 curve.poly | ptrunc 2 | pfmt

# With c = cos t and s = sin t the parametrisation is polynomial, and c and s can be eliminated.
curve.poly:
	pgroebner -E c,s -e 'x = 2c + c^2 - s^2, y = 2s - 2s*c, c^2 + s^2 = 1' -o $@

d%.poly: curve.poly
	pderiv $* $< -o $@

# At a singular point the equation and both its derivatives vanish.
singular.poly: curve.poly dx.poly dy.poly
	psort $^ -o $@

.PHONY: report
