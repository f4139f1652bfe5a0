load common

@test "positions and ranges, in the order asked for" {
	ppick 1,3-4 -e 'a, b, c, d, e' | prints '1 a' ';' '1 c' ';' '1 d'
	ppick 2- -e 'a, 0, c' | prints 0 ';' '1 c'
	ppick 3,1,1 -e 'a, b' -e c | prints '1 c' ';' '1 a' ';' '1 a'
	ppick 2-3 -e '[[a, b], [c, d]]' | prints '1 b' ';' '1 c'
}

@test "a fraction is one item" {
	printf '1 x\n/\n1 y\n1\n;\n2\n' >list
	ppick -c list | prints 2
	ppick 1 list | prints '1 x' / '1 y' 1
	ppick 2,1 list | prints 2 ';' '1 x' / '1 y' 1
}

@test "refusals" {
	refuses 'no item 3' ppick 3 -e 'a, b'
	refuses 'no item 3' ppick 3,1 -e 'a, b'
	refuses 'no item 5' ppick 1-5 -e 'a, b'
	refuses 'from 1' ppick 0 -e a
	refuses backwards ppick 2-1 -e 'a, b'
	refuses missing ppick 1, -e a
	refuses 'no position' ppick 1x -e a
	refuses long ppick 99999999999999999999 -e a
}

@test "a failure after the picked item is still a failure" {
	printf '1\n;\n2\n! cut short\n' >list
	refuses . ppick 1 list
}
