load common

@test "a seed's polynomial never changes" {
	prand -n 3 -d 2 a,b | prints '-224 a^2' '-73 a b' '-103 b^2'
	prand -n 3 -d 2 a,b,c,d,e,f | prints '-224 d f' '-73 d' '-103 e^2'
	prand -m 7 -a 'i^2+1' -n 3 x,y | prints '2 i x y^3' '1 x^3 y^2' '5 x^3 y'
	prand -s 5 -n 3 -d 10^18 -b 70 x,y | tail -n 1 |
		prints '-532635911095441656571 x^99339411326602529 y^133369754350859292'
}

@test "the seed matters, and the order does not" {
	prand x,y,z >f
	prand -O grevlex -v y z,y,x | pcmp f
	prand -s 2 x,y,z | { ! pcmp -s f; }
}

@test "exactly the terms asked for, while there are that many" {
	for n in 0 1 55 56 219 220; do
		prand -n "$n" -d 9 -b 1 -m 2 x,y,z | pwc -l | prints "$n"
		prand -n "$n" -d 3 a,b,c,d,e,f,g,h,i | pwc -l | prints "$n"
	done
	prand -n 10^18 -d 9 -b 80 x,y,z | pwc -lLdb | prints $'220\t9\t0\t80'
	prand -d 0 x | pwc -ld | prints $'1\t0'
	prand -n 100 -d 2^63-1 x,y | pwc -l | prints 100
}

@test "refusals" {
	refuses 'too large' prand -n 10^15 -d 10^9 x,y,z
	refuses 'one word' prand x y
	refuses -b prand -b 0 x
	refuses 'root of -a' prand -a 'i^2+1' i,x
}
