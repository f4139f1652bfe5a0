load common

@test "antiderivatives" {
	pinteg x -e 'x^2*y + 1 + x^-2, 0' | prints '1/3 x^3 y' '1 x' '-1 x^-1' ';' 0
	pinteg x -m 7 -e 'x + x^-3' | prints '4 x^2' '3 x^-2'
}

@test "pderiv undoes it" {
	prand -n 500 -d 20 -b 200 x,y,z >f
	pinteg y f | pderiv y | cmp - f
}

@test "refusals" {
	refuses logarithm pinteg x -e 'x^-1'
	refuses 'x\^6' pinteg x -m 7 -e 'x^6'
	refuses 'x\^1' pinteg x -m 6 -e x
	refuses exponent pinteg x -e 'x^(2^63-1)'
	refuses 'exp\(x\)' pinteg x -e 'exp(x)'
	printf '1 x^-1\n2\n-1 x^-1\n' | pinteg x | prints '2 x'
}
