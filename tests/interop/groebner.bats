# Reduced bases of seeded random systems, against Singular's.

load common

# system SEED COUNT VARS DEGREE writes COUNT polynomials of four terms to the file "system".
system() {
	local i
	for ((i = 0; i < $2; i++)); do
		prand "$3" -s $(($1 * 10 + i)) -n 4 -d "$4" -b 4 >"item$i"
	done
	psort item? >system
	rm item?
}

# singular RING IDEAL FORM [FLAG...]: in RING, which may end in further commands, the reduced basis
# of IDEAL, where s is the system. Each item g is printed as FORM, and read with the flags.
singular() {
	in_singular <<-END | psort "${@:4}"
		ring r = $1;
		short = 0;
		option(redSB);
		option(redTail);
		ideal s = $(pfmt system);
		ideal b = groebner($2);
		b = b[sortvec(b)];
		poly g;
		for (int i = 1; i <= ncols(b); i++) { g = b[i]; if (g != 0) { b[i] = $3; } }
		string(b);
	END
}

# agrees COEFFICIENTS VARS [FLAG...]: each order gives Singular's basis. $more ends its ring.
agrees() {
	local order
	for order in lex:lp grlex:Dp grevlex:dp; do
		singular "$1, ($2), ${order#*:}${more-}" s 'g / leadcoef(g)' -O "${order%:*}" "${@:3}" >theirs
		pgroebner -O "${order%:*}" "${@:3}" system | cmp - theirs
	done
}

@test "bases over the rationals, of finite and of infinite varieties" {
	for seed in {1..12}; do
		system "$seed" $((2 + seed % 2)) x,y,z $((2 + seed / 7))
		agrees 0 x,y,z
	done
}

@test "bases modulo primes of each size" {
	for prime in 2 3 32003 65521 2147483647; do
		for seed in {1..6}; do
			system "$seed" $((3 + seed % 2)) w,x,y,z $((2 + seed % 2))
			agrees "$prime" w,x,y,z -m "$prime"
		done
	done
}

@test "bases with the variables in another order" {
	for seed in {1..6}; do
		system "$seed" $((2 + seed % 2)) x,y,z 3
		agrees 101 z,x,y -m 101 -v z,x
	done
}

@test "bases modulo primes past Singular's prime fields" {
	for prime in 18446744073709551557 170141183460469231731687303715884105727; do
		for seed in {1..4}; do
			system "$seed" $((2 + seed % 2)) x,y,z 2
			singular "0, (x,y,z), lp" s 'g / leadcoef(g)' -m "$prime" >theirs
			pgroebner -m "$prime" system | cmp - theirs
		done
	done
}

@test "bases over a number field and a Galois field" {
	for seed in {1..8}; do
		system "$seed" $((2 + seed % 2)) a,x,y,z 2
		more='; minpoly = a^3 - 2' agrees '(0, a)' x,y,z -a 'a^3 - 2'
		more='; minpoly = a^4 + a + 1' agrees '(2, a)' x,y,z -m 2 -a 'a^4 + a + 1'
	done
}

@test "bases over function fields" {
	for seed in {1..8}; do
		system "$seed" $((2 + seed % 2)) p,q,x,y,z 2
		for order in lex:lp grlex:Dp grevlex:dp; do
			singular "(0, p, q), (x,y,z), ${order#*:}" s 'cleardenom(g)' | pprim >theirs
			pgroebner --params p,q -O "${order%:*}" system | pprim | cmp - theirs
			singular "(7, p, q), (x,y,z), ${order#*:}" s 'cleardenom(g)' | pprim -m 7 >theirs
			pgroebner --params p,q -m 7 -O "${order%:*}" system | pprim -m 7 | cmp - theirs
		done
	done
}

@test "eliminations" {
	for seed in {1..8}; do
		system "$seed" $((3 + seed % 2)) w,x,y,z 2
		for order in lex grlex grevlex; do
			pgroebner -E x -O "$order" system >"ours.$order"
		done
		singular '0, (w,x,y,z), dp' 'eliminate(s, x)' g -o eliminated
		mv eliminated system
		for order in lex:lp grlex:Dp grevlex:dp; do
			singular "0, (w,y,z), ${order#*:}" s 'g / leadcoef(g)' -O "${order%:*}" |
				cmp - "ours.${order%:*}"
		done
	done
}

@test "dimensions and degrees" {
	for seed in {1..24}; do
		system "$seed" $((1 + seed % 5)) v,w,x,y,z 3
		in_singular >theirs <<-END
			ring r = 5, (v,w,x,y,z), dp;
			ideal s = $(pfmt system);
			s = std(s);
			print(string(dim(s), " ", mult(s)));
		END
		pgroebner --dim -m 5 -v v,w,x,y,z system | tr '\t' ' ' | cmp - theirs
	done
}
