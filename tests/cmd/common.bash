# Loaded by every file of command tests. Each test runs in an empty folder, with the tools on PATH.

bats_require_minimum_version 1.5.0

setup() {
	ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
	PATH=${BIN:-$ROOT/build/bin}:$PATH
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
}

# prints LINE...: standard input is exactly these lines.
prints() {
	diff <(printf '%s\n' "$@") -
}

# exits STATUS PATTERN COMMAND...: the command exits so, with a message that matches the pattern.
exits() {
	local expected=$1 pattern=$2 actual=0
	shift 2
	"$@" >stdout 2>stderr || actual=$?
	cat stderr
	[ "$actual" -eq "$expected" ] && grep -Eq -- "$pattern" stderr
}

# refuses PATTERN COMMAND...: the same for trouble.
refuses() {
	exits 2 "$@"
}
