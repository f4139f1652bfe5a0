load common

CYCLIC5='a+b+c+d+f, a*b+b*c+c*d+d*f+f*a, a*b*c+b*c*d+c*d*f+d*f*a+f*a*b,
	a*b*c*d+b*c*d*f+c*d*f*a+d*f*a*b+f*a*b*c, a*b*c*d*f-1'
CYCLIC5=${CYCLIC5//[[:space:]]/}

@test "the basis is monic and ascends" {
	pgroebner -e 'x^2 + y^2 - 1, 2x - 2y' | prints '1 y^2' -1/2 ';' '1 x' '-1 y'
}

@test "lines stand in the order of -O and -v" {
	pgroebner -O grevlex -e 'x + y^2' | prints '1 y^2' '1 x'
	pgroebner -v y -e '2x^3 + 4y' | prints '1 y' '1/2 x^3'
	pgroebner -O grlex -e 'y^2 + x*z' | prints '1 x z' '1 y^2'
	pgroebner -O grevlex -e 'y^2 + x*z' | prints '1 y^2' '1 x z'
}

@test "operands, rows and equations all give generators" {
	printf '1 x\n-1\n;;\n1 y\n-1 x\n' >rows
	pgroebner rows -e 'z = x + y' | pfmt | prints 'z - 2,' 'y - 1,' 'x - 1'
	echo 'x = 3' | pgroebner | prints '1 x' -3
}

@test "zeros, repeats and constants" {
	pgroebner </dev/null | prints 0
	pgroebner -e '0, 0' | prints 0
	pgroebner -e '0, x, x, 2x' | prints '1 x'
	pgroebner -e 7 | prints 1
	pgroebner -e 'x^2, -1/3' | prints 1
	pgroebner -e 'x*y - 1, x' | prints 1
	pgroebner -m 7 -e '7, 14x' | prints 0
}

@test "characteristic 2" {
	pgroebner -m 2 -e 'x^2 + 1, x*y, y*z + 1' | prints 1
	pgroebner -m 2 -e 'x^2 + y^2, x + y + z' | pfmt | prints 'z^2,' 'x + y + z'
}

@test "equal ideals give equal bytes, with any threads and instructions" {
	pgroebner -e "$CYCLIC5" >first
	pgroebner -j1 -O grevlex -e "$CYCLIC5" >second
	pgroebner -j3 second | cmp - first
	TERMWISE_CPU=generic pgroebner -O grevlex first | cmp - second
	pgroebner first | cmp - first
}

@test "a long lex basis changes to other orders" {
	for k in 1 2 3 4 5 6; do
		ppow 2 -e "1 + u + 2v + $k*w - $((k * k))x + $((k ** 3))y - $((k ** 4))z" |
			padd -e "$k*u*z + v^2 - w*x/$k + $((2 ** k))y^2 + $((3 ** k))" >"f$k"
	done
	pgroebner -m 32003 f? >first
	pgroebner -m 32003 --dim first | prints $'0\t60'
	pgroebner -m 32003 -O grevlex first | cmp - <(pgroebner -m 32003 -O grevlex f?)
	pgroebner -m 32003 -v z,y first | cmp - <(pgroebner -m 32003 -v z,y f?)
}

@test "a curve in lex, and a surface by elimination" {
	pgroebner -e 'x^5 + y^4 + z^3 - 1, x^3 + y^3 + z^2 - 1' >basis
	ppick -c basis | prints 8
	pgroebner -O grevlex basis | cmp - <(pgroebner -O grevlex -e 'x^5+y^4+z^3-1, x^3+y^3+z^2-1')
	set -- 'x=s^3+2s*t^2-t+1' 'y=t^3-5s^2*t+s*t+2' 'z=s^3*t+7t^2*s^2-s+t^4'
	pgroebner -E s,t -e "$1, $2, $3" >surface
	pwc -d surface | prints 12
	peval "$@" surface | prints 0
}

@test "a basis in very many variables is recognized in linear time" {
	seq -f '2 x%.0f' 50000 | pgroebner | cmp - <(seq -f '1 x%.0f' 50000)
}

@test "the generators reduce to zero by the basis" {
	pgroebner -O grlex -e "$CYCLIC5" >basis
	pdiv -O grlex -r -e "$CYCLIC5" basis | prints 0 ';' 0 ';' 0 ';' 0 ';' 0
}

@test "a basis modulo a prime of any size is the image of the rational one" {
	pgroebner -e "$CYCLIC5" >basis
	for prime in 32003 2147483647 2147483659 18446744073709551557 '2^127-1' '2^521-1'; do
		psort -m "$prime" basis | cmp - <(pgroebner -m "$prime" -e "$CYCLIC5")
	done
}

@test "long coefficients" {
	pgroebner -e '3^500*x - 2^700, 5^300*y - x' |
		pcmp - <(psort -e 'y - 2^700/(3^500*5^300), x - 2^700/3^500')
}

@test "huge exponents do not wrap" {
	pgroebner -e 'x^(6*10^17) - 1, x^(10^18) - 1' | prints '1 x^200000000000000000' -1
	pgroebner -e 'x - y^100, y - z^100, w - x^100' | ppick 3 | prints '1 w' '-1 z^1000000'
	refuses 'past the limit' pgroebner -e 'x - y^(2^62), w - x^2'
}

@test "a generator that leads with one variable brings huge powers down at once" {
	pgroebner -e 'x^(10^12) - 1, x - 1' | prints '1 x' -1
	pgroebner -e 'x^(10^12) - 1, x - 2' | prints 1
	pgroebner -e 'x^(10^12) - y, x - z' | ppick 1 | prints '1 y' '-1 z^1000000000000'
	pgroebner -E z -e 'x^(10^12) - y, x - z' | prints '1 x^1000000000000' '-1 y'
	pgroebner -e 'x^(10^12 + 2) - y, x^2 + 1' | prints '1 y' 1 ';' '1 x^2' 1
	pgroebner -a 'i^2+1' -e 'x^(10^12 + 1) - y, x - i' | ppick 1 | prints '-1 i' '1 y'
}

@test "elimination" {
	pgroebner -E t -e 'x = t^2, y = t^3' | pfmt | prints 'x^3 - y^2'
	pgroebner -O grevlex -E s,t -e 'x = s^2, y = s*t, z = t^2' | prints '1 y^2' '-1 x z'
	pgroebner -E x -e 'x - y' | prints 0
	pgroebner -E x,y -e 'x*y - 1, x' | prints 1
	pgroebner -E absent -e '2x' | prints '1 x'
}

@test "an adjoined root counts as a number" {
	pgroebner -a 'i^2+1' -e 'x^2 + 1, (x - i)*(x - 1)' | pfmt | prints '-i + x'
	pgroebner -a 'i^2+1' -e 'i*x - 1' | pfmt | prints 'i + x'
	pgroebner -a 'i^2+1' -e 'i + 1' | prints 1
	pgroebner -a 'i^2+1' -e 'i^2 + 1' | prints 0
	pgroebner -m 2 -a 'a^2+a+1' -e 'a*x + 1' | pfmt | prints 'a + x + 1'
}

@test "parameters are coefficients, and denominators are cleared" {
	pgroebner --params t -e 't*x - 1, x*y - t' | pfmt | prints '-t^2 + y,' 't*x - 1'
	pgroebner --params t -e '(t^2 - 1)*x/2 - (t + 1)/3' | pfmt | prints '3*t*x - 3*x - 2'
	pgroebner --params t -m 7 -e '2t*x - 1' | pfmt | prints 't*x + 3'
	pgroebner --params t -a 'i^2+1' -e 'i*t*x - 1' | pfmt | prints 'i + t*x'
	pgroebner --params t -E y -e 't*y - 1, x - y' | pfmt | prints 't*x - 1'
	pgroebner --params t -e 'x, t - 1' | prints 1
}

@test "dimension and degree" {
	pgroebner --dim -e "$CYCLIC5" | prints $'0\t70'
	pgroebner --dim -e 'y - x^2, z - x^3' | prints $'1\t3'
	pgroebner --dim -e 'x, x - 1' | prints $'-1\t0'
	pgroebner --dim -e 0 | prints $'0\t1'
	pgroebner --dim -v x,y,z -e 'x^2' | prints $'2\t2'
	pgroebner --dim -E t -e 'x = t^2, y = t^5' | prints $'1\t5'
	pgroebner --dim --params t -e 't^5*x^2 - 1' | prints $'0\t2'
	pgroebner --dim -a 'i^2+1' -e 'x^3 - i' | prints $'0\t3'
	pgroebner --dim -e 'x^(10^18), y^(10^18)' | prints $'0\t1'"$(printf '%036d' 0)"
}

@test "what is not a system over a field is refused" {
	refuses prime pgroebner -m 6 -e x
	grep -q '^!' stdout
	refuses reducible pgroebner -a 'a^2-1' -e x
	refuses pfrac pgroebner -e 'x^-1 + 1'
	refuses 'both eliminated and a parameter' pgroebner -E t --params t -e 't*x'
	refuses root pgroebner -E i -a 'i^2+1' -e x
	refuses 'sin\(x\)' pgroebner -E x -e 'x - y, sin(x) - z'
}
