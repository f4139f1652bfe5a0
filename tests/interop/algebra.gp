\\ Random cases for algebra.bats. Each is given to a tool, and the answer compared with PARI's own.
\\ The caller sets flags, the options that name a domain, and root, a number that generates it.

compared = 0;

in_domain(e) = subst(e, 'a, root) * root^0;
term(line) = in_domain(eval(strjoin(strsplit(line, " "), "*")));

\\ The items that a tool prints for these operands. A failure line is a syntax error.
ask(tool, operands) =
{
	my(items = List(), side = 0, above = []);
	last_command = Str(tool, " ", flags);
	foreach (operands, e, last_command = Str(last_command, " -e '", e, "'"));
	foreach (concat(externstr(last_command), [";"]), line,
		if (line == "/", above = [side]; side = 0,
			line == ";" || line == ";;",
			listput(~items, if (#above, above[1] / side, side)); above = []; side = 0,
			side += term(line)));
	Vec(items);
}

expect(truth) = if (!truth, error("PARI disagrees with: ", last_command)); compared++;

spelt(e) = Str(liftall(e));
spelt_matrix(m) = spelt([Vec(m[i, ]) | i <- [1 .. #m~]]);
as_matrix(v, columns) = matrix(#v / columns, columns, i, j, v[(i - 1) * columns + j]);

number() = sum(k = 0, 2, (random(19) - 9) * root^k);
nonzero(make) = my(e); until (e != 0, e = make()); e;

\\ A polynomial in some of x and y, of at most this degree in each.
sample(vars, degree) =
	nonzero(() -> sum(k = 0, degree + 1, number() * vecprod([v^random(degree + 1) | v <- vars])));
sample_matrix(rows, columns, vars) = matrix(rows, columns, i, j, random(4) * sample(vars, 1));

leading(p) = while (type(p) == "t_POL", p = pollead(p)); p;
alike(p, q) = p * leading(q) == q * leading(p);
is_number(p) = poldegree(p, 'x) < 1 && poldegree(p, 'y) < 1;

check_gcd(vars) =
{
	my(g = sample(vars, 2), p = g * sample(vars, 2), q = g * sample(vars, 2));
	expect(alike(ask("pgcd", [spelt(p), spelt(q)])[1], gcd(p, q)));
	expect(alike(ask("pgcd -l", [spelt(p), spelt(q)])[1] * gcd(p, q), p * q));
}

\\ The factors multiply to p, and the distinct ones are those given.
expect_factors(p, irreducibles) =
{
	my(distinct = ask("pfactor -u", [spelt(p)]), parts = ask("pfactor -s -u", [spelt(p)]));
	expect(vecprod(ask("pfactor", [spelt(p)])) == p);
	expect(#distinct == #irreducibles);
	foreach (irreducibles, f, expect(#[g | g <- distinct, alike(f, g)] == 1));
	expect(alike(vecprod(parts), vecprod(irreducibles)));
	expect(vecprod(ask("pfactor -s", [spelt(p)])) == p);
}

check_factors_in_x() =
{
	my(p = (x^4 + number()) * sample([x], 3)^(1 + random(4)) * sample([x], 4) * (x^2 - root^2));
	expect_factors(p, Vec(factor(p)[, 1]));
}

\\ PARI has no such factoring in most domains, so these are irreducible by Eisenstein's criterion.
check_factors_in_x_and_y() =
{
	my(f = [subst(x^k + y * (1 + x * (k > 1) * number() + y * sample([y], 1)), x, x + number())
		| k <- [1 .. 3]]);
	expect_factors(prod(k = 1, 3, f[k]^(1 + random(3))), f);
}

\\ PARI 2.15 gets some discriminants wrong in characteristic 2, so it takes them over the integers.
check_resultant(vars) =
{
	my(p = x^5 * sample(vars[2 .. #vars], 1) + sample(vars, 4), q = sample(vars, random(6)));
	expect(ask("pres x", [spelt(p), spelt(q)])[1] == polresultant(p, q, x));
	expect(ask("pres x", [spelt(q), spelt(p)])[1] == polresultant(q, p, x));
	expect(ask("pdisc x", [spelt(p)])[1] == in_domain(poldisc(eval(spelt(p)), x)));
}

check_fraction(vars) =
{
	my([p, q, r, s, t] = vector(5, k, sample(vars, 1)));
	my(text = strprintf("(%s)/((%s)*(%s)) - (%s)/(%s)^2", spelt(p * t), spelt(q), spelt(r * t),
		spelt(s), spelt(q)));
	my(ours = ask("pfrac", [text])[1]);
	expect(ours * q^2 * r == p * q - s * r);
	expect(is_number(ask(Str("pfrac ", flags, " -e '", text, "' | sed 's,^/$,;,' | pgcd"), [])[1])
		|| type(p / (q * r) - s / q^2) != "t_RFRAC");
}

check_matrices(vars) =
{
	my(n = 1 + random(if (#vars == 2, 3, 5)), m = sample_matrix(n, n, vars));
	my(b = sample_matrix(n, 2, vars), thin = b * sample_matrix(2, n + 1, vars));
	my(both = [spelt_matrix(m), spelt_matrix(b)]);
	expect(ask("pdet", both[1 .. 1])[1] == matdet(m));
	expect(as_matrix(ask("pmatrix mul", both), 2) == m * b);
	expect(ask("pmatrix rank", [spelt_matrix(thin)])[1] == matrank(thin) * root^0);
	if (matdet(m) != 0,
		expect(m * as_matrix(ask("pmatrix solve", both), 2) == b);
		expect(m * as_matrix(ask("pmatrix inverse", both[1 .. 1]), n) == matid(n) * root^0));
}

check_all(rounds) =
{
	for (round = 1, rounds,
		check_factors_in_x();
		check_factors_in_x_and_y();
		check_matrices([]);
		foreach ([[x], [x, y]], vars,
			check_gcd(vars);
			check_resultant(vars);
			check_fraction(vars);
			check_matrices(vars)));
	print(compared, " agree");
}
