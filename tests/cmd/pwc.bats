load common

@test "a row for each item" {
	pwc -e 'x10^2*y + x2/1024, 5, 0' | prints $'2\tx2,x10,y\t3\t1\t11' $'1\t\t0\t0\t3' $'0\t\t-1\t-1\t0'
}

@test "columns keep their order" {
	pwc -b -x y -l -e '7x*y^4 + 1' | prints $'2\t4\t3'
}

@test "like terms are combined first" {
	printf '1 x^9\n1 y\n-1 x^9\n1 y\n' | pwc | prints $'1\ty\t1\t1\t2'
}

@test "degrees may be negative, or beyond a word" {
	pwc -dL -x x -e 'x^-2 + x^-3/y' | prints $'-2\t-4\t-2'
	pwc -d -e '(x*y*z)^(2^63-1)' | prints 27670116110564327421
}

@test "the root has no degree, and a symbol hides none" {
	pwc -d -a 'i^2+1' -e 'i*x' | prints 1
	refuses 'sin\(x\)' pwc -x x -e 'sin(x)'
}
