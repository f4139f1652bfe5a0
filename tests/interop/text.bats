# The real programs read what pfmt prints, pparse reads what they print, and nothing changes.

load common

# via_PROGRAM OPTION...: sends standard input through pfmt, the program and pparse.

via_pari() {
	{ printf 'f = '; pfmt -f pari "$@"; } >input.gp
	echo 'read("input.gp"); print(f)' | in_pari | pparse
}

via_singular() {
	pfmt -f singular "$@" >input.sing
	sed -En 's/^(poly|ideal|matrix) (f[_0-9]*).*/short = 0; \2; quit;/p' input.sing |
		cat input.sing - | in_singular >printed
	pparse -f singular printed
}

via_form() {
	{ echo 'Off statistics;'; pfmt -f form "$@"; printf 'Print;\n.end\n'; } | in_form >printed
	pparse -f form printed
}

via_maxima() {
	{ printf 'display2d: false$ expand(['; pfmt "$@"; echo ']);'; } | in_maxima >printed
	pparse printed
}

via_sympy() {
	pfmt -f sympy "$@" >input.py
	in_python <<-'EOF' | pparse
		import sympy
		value = sympy.sympify(open("input.py", encoding="utf-8").read())
		print([sympy.expand(item) for item in value] if type(value) is list else value.expand())
	EOF
}

# survives PROGRAM FILE OPTION...
survives() {
	local program=$1 file=$2
	shift 2
	echo "$program $file $*"
	"via_$program" "$@" <"$file" >returned.poly
	cmp returned.poly "$file"
}

# exchanges PROGRAM: what every program must take, in every view and wrapped.
exchanges() {
	prand -s 1 -n 40 -d 9 -b 400 x,y,z2 | pdiv -e 6 >wide.poly
	psort -e '-x^2*y^2/3 - y^2 + 3000000000*x - 1/7' >small.poly
	psort -e 'x - 1/2, 0, -y^3, 5' >list.poly
	survives "$1" wide.poly
	survives "$1" wide.poly -w 50 -r y,x
	survives "$1" small.poly -V -D
	survives "$1" small.poly -V -D -r y -w 20
	survives "$1" list.poly -w 20
	psort -e '-1, 100000, 100000, 100000, 3, x, x, 1/2, x + y, x + y, -y' >factors.poly
	"via_$1" -p <factors.poly | cmp - <(pmul <factors.poly)
}

# keeps_names PROGRAM NAME...: each name stays a variable of its own, whatever it is called there.
keeps_names() {
	local program=$1
	shift
	printf '%s\n' "$@" | awk '{ print NR, $0 "^2" }' | "via_$program" >renamed.poly 2>warnings
	awk 'NF == 2 && $2 ~ /\^2$/ { print $1 }' renamed.poly | sort -n | cmp - <(seq $#)
	[ "$(cut -d ' ' -f 2 renamed.poly | sort -u | wc -l)" -eq $# ]
	[ ! -e owned ]
}

HOSTILE=(I E Pi pi O N S lambda gamma if v_I x_1 _x 'a[1,2]' a_1_2 'x(3)' 'x(03)' α alpha r f F
	'system(touch*owned)' 'exit(1)' 'sin(x+1)')

@test "PARI/GP" {
	exchanges pari
	psort -e '[[x^2*y, 1/2], [0, -x/3 + 1]]' >matrix.poly
	survives pari matrix.poly -w 12
	echo "print($(pfmt -f pari -e 'y/x^2 - 1/(2x)') == y/x^2 - 1/(2*x))" | in_pari | prints 1
}

@test "PARI/GP takes a sum that is too long for its parser" {
	ppow 55 -e '1+x+y+z' >long.poly
	{ printf 'f = '; pfmt -f pari long.poly; } >input.gp
	echo 'read("input.gp"); print(f == (1+x+y+z)^55)' | in_pari | prints 1
}

@test "PARI/GP takes no name for one of its own" {
	local own

	keeps_names pari "${HOSTILE[@]}"
	mapfile -t own < <(printf '\\c\n' | in_pari | sed 's,/\*.*\*/,,' | grep -Eo '\w+')
	[ "${#own[@]}" -gt 1000 ]
	printf '1 %s\n;\n' "${own[@]}" | pfmt -f pari 2>warnings >input.gp
	echo 'print(#variables(read("input.gp")))' | in_pari | prints "${#own[@]}"
}

@test "Singular" {
	exchanges singular
	psort -e '[[x^100000, 1/2], [0, x(1)*a(1,2)]]' >matrix.poly
	survives singular matrix.poly
	for modulus in 32003 6 18446744073709551557; do
		{ pfmt -f singular -m $modulus -e 'x + 5*y1'; echo 'f^9; quit;'; } | in_singular |
			pparse -f singular -m $modulus | cmp - <(ppow 9 -m $modulus -e 'x + 5*y1')
	done
}

@test "Singular's short output is read, and its order is ours" {
	prand -s 2 -n 30 -d 5 x,y,z >f.poly
	{ pfmt -f singular f.poly; echo 'f; quit;'; } | in_singular | pparse -f singular | cmp - f.poly
	for order in lex grlex grevlex; do
		{
			pfmt -f singular -O $order -v z,x f.poly
			echo 'short = 0; for (int k = 1; k <= size(f); k++) { f[k]; } quit;'
		} | in_singular | pparse -l | grep -v ';' | cmp - <(psort -O $order -v z,x f.poly)
	done
}

@test "Singular takes no name for one of its own" {
	local own

	mapfile -t own < <(echo 'string(reservedNameList()); string(names(Top)); quit;' | in_singular |
		tr , '\n' | sort -u | grep -vx if)
	[ "${#own[@]}" -gt 200 ]
	keeps_names singular "${HOSTILE[@]}" "${own[@]}" basering x x2 xy
}

@test "FORM" {
	exchanges form
	psort -e 'x^-2*y_1/3 - a[1,2]*sin(x+1)^2 + α + F' >names.poly
	survives form names.poly
	survives form names.poly -w 9
	keeps_names form "${HOSTILE[@]}" i_ pi_ sum_ Local Symbols 'a[{1,2}]'
}

@test "Maxima" {
	exchanges maxima
	psort -e 'x^-2*y_1/3 - 2*y_1^-1 + a[1,2]' >laurent.poly
	survives maxima laurent.poly
	survives maxima wide.poly
	[ "$(wc -l <printed)" -gt 40 ]
}

@test "SymPy" {
	exchanges sympy
	psort -e '[[x^-2*y/3, 1/2], [0, lambda*I - E]]' >matrix.poly
	survives sympy matrix.poly -w 30
	keeps_names sympy "${HOSTILE[@]}" '__import__(os)' ﬁ 'fi' E1 oo
}

@test "Python itself gets exact numbers, and takes a sum that is too long for its compiler" {
	ppow 26 -e '1/2+x+y+z' | pfmt -f sympy -w 79 >sum.py
	printf '1\n/\n3\n' | pfmt -f sympy >third.py
	in_python <<-'EOF' | prints 'True 1/3'
		from fractions import Fraction as Rational
		x, y, z = 2, 3, -7
		print(eval(open("sum.py").read()) == Rational(-3, 2)**26, eval(open("third.py").read()))
	EOF
}

@test "rational functions reach PARI/GP and SymPy" {
	printf -- '-1/2 x\n/\n3 x y\n;\n1 x\n1\n/\n1 y^2\n' >fractions.poly
	echo "print($(pfmt -f pari fractions.poly) == [-1/(6*y), (x+1)/y^2])" | in_pari | prints 1
	echo "from sympy import *; x, y = symbols('x y'); print($(pfmt -f sympy fractions.poly))" |
		in_python | prints '[-1/(6*y), (x + 1)/y**2]'
}

@test "gnuplot computes the right values, at integers too" {
	pfmt -f gnuplot -w 20 -e 'x^3/4 - x^2 + 1/2 + x^-1' >curve.gp
	gnuplot -e 'set terminal unknown' curve.gp -e 'set print "-"; print f(2)' | prints -1.0
	printf '1 x\n/\n1 y\n' | pfmt -f gnuplot >surface.gp
	gnuplot -e 'set terminal unknown' surface.gp -e 'set print "-"; print f(1, 2)' | prints 0.5
}

@test "gnuplot draws a curve and a surface, whatever the names" {
	printf '1 system(touch*owned)^2\n;\n1/2\n' | pfmt -f gnuplot >curve.gp
	printf '1 pi long_%060d\n' 0 | pfmt -f gnuplot >surface.gp
	gnuplot -e 'set table "curve"' curve.gp
	gnuplot -e 'set table "surface"' surface.gp
	grep -Eq '^ *-10 +100 +i' curve
	grep -Eq '^ *-10 +0.5 +i' curve
	grep -Eq '^ *-10 +10 +-100 ' surface
	gnuplot -e 'set terminal png; set output "surface.png"' surface.gp
	[ -s surface.png ]
	[ ! -e owned ]
}
