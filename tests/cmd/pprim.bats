load common

@test "primitive part and content" {
	pprim -e '-4/3*x + 2, 0, -5' | prints '2 x' -3 ';' 0 ';' 1
	pprim -c -e '-4/3*x + 2, 0, -5' | prints -2/3 ';' 0 ';' -5
	pprim -v y -e '2x - 4y' | prints '2 y' '-1 x'
	printf '1 x\n4\n1 x\n' | pprim -c | prints 2
}

@test "monic" {
	pprim -M -e '4x + 2' | prints '1 x' 1/2
	pprim -m 7 -e '2x + 1' | prints '1 x' 4
	pprim -M -a 'i^2+1' -e '(1+i)*x + 2' | prints '-1 i' '1 x' 1
	pprim -M -a 'i^2+1' -e 'i + 2x' | prints '1/2 i' '1 x'
	pprim -a 'i^2+1' -e '2i - 4x' | prints '-1 i' '2 x'
	pprim -cM -a 'i^2+1' -e '(1+i)*x + 2' | prints '1 i' 1
	refuses 'zero divisor' pprim -m 6 -e '2x + 1'
}

@test "the two parts multiply to the input" {
	prand -n 20000 -d 30 -b 70 x,y,z,t | pmul -e '-6/35*(1 + t)' >f
	for ring in -Olex -m101 '-at^2+3'; do
		pprim -S 1M "$ring" f | pmul "$ring" <(pprim -c "$ring" f) | pcmp "$ring" f
		pprim -M -S 1M "$ring" f | pmul "$ring" <(pprim -cM "$ring" f) | pcmp "$ring" f
	done
}
