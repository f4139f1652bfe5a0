# The manual stays true: each "$ command" in it prints the lines that follow it.
load common

# Each prints the examples of a file, and nothing else.
examples_in_page() {
	sed -n '/^\.Bd -literal/,/^\.Ed/p' "$1" |
		sed -e 's/^\.Bd.*//' -e '/^\.Ed/d' -e 's/\\&//g' -e 's/\\-/-/g' -e "s/\\\\(aq/'/g" -e 's/\\e/\\/g' |
		awk '/^\$ / { inside = 1 } /^$/ { inside = 0 } inside'
}

examples_in_readme() {
	awk '/^    \$ / { inside = 1 } !/^    / { inside = 0 } inside { print substr($0, 5) }' "$1"
}

# Runs the commands on standard input in a folder of their own, and compares the transcript.
replay() {
	local folder=$1 line
	mkdir "$folder"
	sed '/^$/d' >"$folder.expected"
	sed -n 's/^\$ //p' "$folder.expected" | while IFS= read -r line; do
		printf '$ %s\n' "$line"
		(cd "$folder" && bash -c "$line" </dev/null) || true
	done | sed '/^$/d' | diff "$folder.expected" -
}

@test "the examples in the pages are true" {
	for page in "$ROOT"/man/*; do
		examples_in_page "$page" | replay "${page##*/}"
	done
	[ -s termwise.7.expected ]
}

@test "the examples in the README are true" {
	examples_in_readme "$ROOT/README" | replay README
	[ -s README.expected ]
}

@test "every tool has a page, with its exit status, examples and own options" {
	for source in "$ROOT"/cmd/*.c; do
		tool=$(basename "$source" .c)
		echo "$tool"
		grep -qx '.Sh EXIT STATUS' "$ROOT/man/$tool.1"
		grep -qx '.Sh EXAMPLES' "$ROOT/man/$tool.1"
		[ -n "$(examples_in_page "$ROOT/man/$tool.1")" ]
		grep -qw "$tool" "$ROOT/README"
		grep -qw "$tool" "$ROOT/man/termwise.7"
		for option in $("$tool" --help | sed '/^shared options/,$d' | sed -n 's/^  .\{4\}-\(-[a-z-]*\).*/\1/p'); do
			grep -q -- " $option\\b" "$ROOT/man/$tool.1"
		done
	done
}

@test "every help fits one screen, and ends with an example" {
	for tool in "$BIN"/*; do
		echo "$tool"
		"$tool" --help >help
		[ "$(wc -l <help)" -le 24 ]
		[ "$(wc -L <help)" -le 80 ]
		tail -n 1 help | grep -q "^example: .*${tool##*/}"
		"$tool" --version | grep -q "^${tool##*/} (termwise) [0-9]"
	done
}

@test "the worked example finds its curve and singular points" {
	make -s -f "$ROOT/tests/examples/curve/Makefile" >found
	diff "$ROOT/tests/examples/curve/expected" found
}
