load common

@test "lowest terms, integer coefficients, and a positive lead below" {
	pfrac -e '1/(x + 1) + 1/(x - 1)' | prints '2 x' / '1 x^2' -1
	pfrac -e '(x/2 + 1/2)/(1/3 - x^2/3)' | prints -3 / '2 x' -2
	pfrac -e 'x^-2*y + 1' | prints '1 x^2' '1 y' / '1 x^2'
	pfrac -e '1/(1 + 1/(1 + 1/x))^-2' | cmp - <(pfrac -e '(2x + 1)^2/(x + 1)^2')
	printf '2 x\n2\n/\n-4 x^2\n4\n' | pfrac | prints -1 / '2 x' -2
}

@test "a constant denominator leaves a polynomial" {
	pfrac -e '(x^2 - y^2)/(2x + 2y)' | pfmt | prints '1/2*x - 1/2*y'
	pfrac -e '1/(x + 1) - 1/(x + 1)' | prints 0
	pfrac </dev/null | prints 0
}

@test "the denominator is monic under -m and -a" {
	pfrac -m 7 -e '1/(3x + 1)' | prints 5 / '1 x' 5
	pfrac -a 'i^2+1' -e '(x + i)/(2i*x^2 + 2i)' | prints '-1/2 i' / '-1 i' '1 x'
	pfrac -m 2 -a 'a^2+a+1' -e '1/(a + 1)' | prints '1 a'
}

@test "values may be fractions, and are put in all at once" {
	pfrac -e '1/(x + 1)' >f
	pfrac -e 'a*b + 1' a=@f b=x | prints '2 x' 1 / '1 x' 1
	pfrac x=1/y y=x -e 'x/(x + y)' | prints 1 / '1 x y' 1
	pfrac x=1 -e '(x^2 - 1)/(x - 1)' | prints 2
	pfrac z=1 f 2>stderr | cmp - f
	grep -q warning stderr
}

@test "it reads what pfmt prints, on any number of lines" {
	pfrac -e '1/(x + 1), 3, (x + y + 1)^5/(2y), -x/(y^2*z)' >list
	pfmt list | pfrac | cmp - list
	pfmt -w 30 list | pfrac | cmp - list
	pfrac -e '[[1/(x + 1), 2], [y, 1/y]]' >matrix
	pfmt matrix | pfrac | cmp - matrix
}

@test "long sums" {
	seq 3000 | sed 's|.*|1/((x + &)*(x + & + 1))|' >terms
	pfrac -e '3000/((x + 1)(x + 3001))' >expected
	paste -sd+ terms | pfrac | cmp - expected
	paste -sd, terms | pfrac -s | cmp - expected
	paste -sd, terms | pfrac -j3 | pfrac -s -j1 | cmp - expected
}

@test "deep brackets" {
	{
		printf '1/(%.0s' $(seq 20000)
		printf 'x + 1'
		printf ')%.0s' $(seq 20000)
	} | pfrac | prints '1 x' 1
}

@test "division by zero" {
	refuses '^pfrac: -e:1:[0-9]+: division by zero' pfrac -e 'x + 1/(x/(x + 1) + 1/(x + 1) - 1)'
	refuses zero pfrac -m 5 -e '1/(5x + 10)'
	refuses zero pfrac x=1 -e '1/(x - 1)'
	printf '1\n;\n1 x\n/\n1 y\n-1 y\n' >bad
	refuses 'bad:4:.*zero' pfrac bad
	grep -q '^!' stdout
}

@test "other refusals" {
	refuses 'not prime' pfrac -m 6 -e '1/(2x + 1)'
	refuses 'two values' pfrac x=1 x=2 -e x
	refuses 'list' pfrac x=1,2 -e x
	refuses sin pfrac x=1/y -e 'sin(x)'
	printf '1\n/\n1 x\n/\n1 y\n' >bad
	refuses 'second line /' pfrac bad
	printf '! pmul: out of memory\n' >failed
	refuses 'out of memory' pfrac failed
}
