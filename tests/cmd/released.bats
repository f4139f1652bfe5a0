# What a release has written must keep its meaning. Add to these cases; never change them.
load common

@test "a file from each release opens whole, and is still canonical" {
	for file in "$ROOT"/tests/cmd/released/*.poly; do
		psort "$file" | cmp - "$file"
		psort -c "$file"
	done
}

@test "a product is cut where it always was, so parts from any release fit together" {
	pearce 5
	for k in 1 2 3 4; do pmul --part $k/4 f g | wc -l; done | prints 10992 10060 9711 9655
}
