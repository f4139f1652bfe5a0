#!/usr/bin/env bats
# Seeded random roots and solutions, against PARI/GP.

load common

# The rows on standard input as a vector of vectors.
as_vectors() {
	sed 's/\t/,/g; s/i/*I/g; s/.*/[&]/' | paste -sd, | sed 's/.*/[&]/'
}

# holds EXPRESSION: PARI finds it true. same(u, v) is whether two lists of points match to 25 digits.
holds() {
	in_pari <<-EOF | prints 1
		default(realprecision, 200);
		near(a, b) = norml2(a - b) <= 1e-50 * norml2(a);
		same(u, v) = #u == #v && #[a | a <- u, #[b | b <- v, near(a, b)] == 1] == #u;
		print(${1//$'\n'/})
	EOF
}

# The product of one random polynomial and the square of another.
sample() {
	pmul <(prand x -s "$1" -n 12 -d 25 -b 30) <(prand x -s "$((100 + $1))" -n 4 -d 6 -b 8 | ppow 2)
}

@test "complex roots and their multiplicities" {
	for seed in {1..15}; do
		sample "$seed" >p
		holds "my(f = factor($(pfmt p))); same($(proots -d 30 p | as_vectors),
			concat([[[real(z), imag(z), f[k, 2]] | z <- polroots(f[k, 1])] | k <- [1..#f~]]))"
	done
}

@test "Gaussian coefficients" {
	for seed in {1..10}; do
		prand i,x -s "$seed" -n 14 -d 12 -b 20 | padd -a 'i^2+1' -e 'x^13 + 1' >p
		holds "same($(proots -a 'i^2+1' -d 30 p | as_vectors),
			[[real(z), imag(z), 1] | z <- polroots(subst($(pfmt p), i, I))])"
	done
}

@test "counts of real roots in an interval" {
	for seed in {1..20}; do
		sample "$seed" >p
		holds "polsturm($(pfmt p), [-1, $seed/9]) == $(proots -c -i "-1,$seed/9" p)"
	done
}

@test "roots modulo primes of every size" {
	for prime in 2 3 101 2147483647 18446744073709551629 "$(padd -e '2^521 - 1')"; do
		for seed in {1..4}; do
			sample "$seed" | padd -e 'x^40 - x^38' >p
			holds "lift(Vec(polrootsmod($(pfmt p), $prime))) ==
				[$(proots -m "$prime" p | cut -f1 | paste -sd,)]"
		done
	done
}

@test "roots in a Galois field" {
	for seed in {1..10}; do
		prand a,x -s "$seed" -n 12 -d 9 -b 4 | padd -e 'x^10' >p
		holds "my(a = ffgen(Mod(1, 5) * ('a^2 + 2), 'a)); Set(Vec(polrootsmod($(pfmt p) + 0 * a))) ==
			Set(a^0 * [$(proots -m 5 -a 'a^2+2' p | cut -f1 | paste -sd,)])"
	done
}

@test "the intersections of two curves" {
	for seed in {1..10}; do
		prand x,y -s "$seed" -n 8 -d 3 -b 10 | padd -e 'x^4 + 1' >f
		prand x,y -s "$((100 + seed))" -n 8 -d 3 -b 10 | padd -e 'y^4 + x*y + 1' >g
		holds "my(f = $(pfmt f), g = $(pfmt g)); same($(psolve -d 30 f g | tail -n +2 | as_vectors),
			[[a, b] | a <- polroots(polresultant(f, g, y)); b <- polroots(subst(g, x, a)),
			abs(substvec(f, [x, y], [a, b])) < 1e-100])"
	done
}
