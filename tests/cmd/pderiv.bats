load common

@test "derivatives" {
	pderiv x -e 'x^3*y + x^-1 + y, 7' | prints '3 x^2 y' '-1 x^-2' ';' 0
	pderiv x -m 3 -e 'x^3 + x^-2' | prints '1 x^-3'
	pderiv 'sin(x)' -e 'sin(x)^2*x' | prints '2 sin(x) x'
}

@test "the product rule" {
	prand -s 1 -n 50 x,y,z >f
	prand -s 2 -n 50 x,y,z >g
	pderiv y f | pmul g >left
	pderiv y g | pmul f | padd left >expected
	pmul f g | shuf | pderiv y | cmp - expected
}

@test "refusals" {
	refuses 'sin\(x\)' pderiv x -e 'sin(x)'
	refuses 'root of -a' pderiv -a 'i^2+1' i -e i
	refuses exponent pderiv x -e 'x^-(2^63-1)'
	printf '1 sin(x)\n1 x\n-1 sin(x)\n' | pderiv x | prints 1
}
