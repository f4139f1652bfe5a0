load common

@test "by total degree, or by some variables" {
	ptrunc 1 -e '(1+x+y)^4, x^2' | pfmt | prints '4*x + 4*y + 1,' 0
	ptrunc x,y:1 -e 'x*y + x*z^9 + z' | prints '1 x z^9' '1 z'
	ptrunc 'a[1,2]:0' -e 'a[1,2] + b' | prints '1 b'
	ptrunc 2^63-1 -e 'x^(2^63-1)*(1 + y)' | prints '1 x^9223372036854775807'
}

@test "the root has no degree" {
	printf '1 i x\n1 x^2\n1 i^-1\n' | ptrunc -a 'i^2+1' 1 | prints '1 i x' '-1 i'
}

@test "negative exponents and bounds" {
	ptrunc 1 -e 'x^2/y + x^3 + 1/x' | prints '1 x^2 y^-1' '1 x^-1'
	ptrunc -1 -e 'x + 1 + 1/x' | prints '1 x^-1'
	ptrunc x:-2 -e 'y/x + y^9/x^2' | prints '1 x^-2 y^9'
	for n in 0 1 5; do
		ppow "$n" -t -1 -e 'x + 1' | prints 0
	done
	pmul -t -1 -e 'x + 1' -e 2 | prints 0
	echo 'x + 1' | pmul -t y:-1 | prints 0
}

@test "refusals" {
	for bound in x x: :3 1/2 x:2^63 1,2 ''; do
		refuses . ptrunc "$bound" -e x
	done
	refuses 'sin\(x\)' ptrunc x:2 -e 'sin(x)'
}
