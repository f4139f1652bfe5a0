load common

@test "the coefficient of a monomial" {
	psort -e '7 + 4x^2*y^3 - 5y*z^6 + x*y + y/x' >f
	pcoef 'z^6' f | prints '-5 y'
	pcoef 'x^0*y' f | prints '-5 z^6'
	pcoef 'y x^0 z^0' f | prints 0
	pcoef 'x²y³' f | prints 4
	pcoef 'x^-1' f | prints '1 y'
	pcoef 'a[1, 2]^0*b' -e 'a[1,2]*b + a*b' | prints '1 a'
}

@test "-l lists them all, and gives a row for each item" {
	pcoef -l y -e 'x*y^3 + y' | prints 0 ';' 1 ';' 0 ';' '1 x'
	pcoef -l x -e 'x + 2, 0' | prints 2 ';' 1 ';;' 0
	pcoef -l x -O grlex -e 'x*y + x*z^2' | prints 0 ';' '1 z^2' '1 y'
}

@test "the two agree on a long input" {
	prand -n 30000 -d 40 x,y,z,t >f
	pcoef -S 1M -l y f | ppick 4 | cmp - <(pcoef 'y^3' f)
}

@test "refusals" {
	refuses monomial pcoef 'x + y' -e x
	refuses monomial pcoef 2x -e x
	refuses 'x\^0' pcoef 1 -e x
	refuses 'sin\(x\)' pcoef 'x^0' -e 'sin(x)'
	refuses 'x\^-1' pcoef -l x -e '1/x'
	refuses 'one coefficient' pcoef -l x -e 'x^(10^12)'
	refuses 'root of -a' pcoef -a 'i^2+1' i -e i
}
