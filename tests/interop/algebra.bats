# Seeded random cases in each coefficient domain, compared with PARI/GP. See algebra.gp.

load common

# agrees_in FLAGS ROOT: the tools' options for a domain, and PARI's generator of it.
agrees_in() {
	in_pari <<-EOF | tee /dev/stderr | grep -Eq '^[0-9]{3,} agree$'
		setrand(${SEED:-1}); flags = "$1"; root = $2;
		read("$BATS_TEST_DIRNAME/algebra.gp");
		check_all(${ROUNDS:-4})
	EOF
}

@test "the integers" {
	agrees_in '' 2
}

@test "the rationals" {
	agrees_in '' 2/3
}

@test "another order" {
	agrees_in '-O grevlex -v y' 2
}

@test "modulo 2" {
	agrees_in '-m 2' 'Mod(1, 2)'
}

@test "modulo 5" {
	agrees_in '-m 5' 'Mod(2, 5)'
}

@test "modulo 32003" {
	agrees_in '-m 32003' 'Mod(1234, 32003)'
}

@test "modulo a prime just below 2^64" {
	agrees_in '-m 18446744073709551557' 'Mod(3, 2^64 - 59)^99'
}

@test "modulo a prime of two words" {
	agrees_in "-m '2^127-1'" 'Mod(3, 2^127 - 1)^99'
}

@test "the Gaussian numbers" {
	agrees_in "-a 'a^2+1'" 'Mod(a, a^2 + 1)'
}

@test "a cubic field" {
	agrees_in "-a 'a^3-a+3'" 'Mod(a, a^3 - a + 3)'
}

@test "a field in which no prime stays prime" {
	agrees_in "-a 'a^4+1'" 'Mod(a, a^4 + 1)'
}

@test "GF(16)" {
	agrees_in "-m 2 -a 'a^4+a+1'" 'ffgen(Mod(1, 2) * (a^4 + a + 1))'
}

@test "GF(9)" {
	agrees_in "-m 3 -a 'a^2+1'" 'ffgen(Mod(1, 3) * (a^2 + 1))'
}

@test "a Galois field over a prime of two words" {
	agrees_in "-m '2^127-1' -a 'a^2+1'" 'ffgen(Mod(1, 2^127 - 1) * (a^2 + 1))'
}
