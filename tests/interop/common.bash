# Loaded by every file of tests against other programs. It adds to what the command tests have.

load ../cmd/common

# Each of these runs the script on standard input, and prints only what the script prints.

in_pari() {
	gp --quiet --fast --default parisizemax=1G --default debugmem=0 --default recover=0
}

in_singular() {
	Singular --quiet --no-tty --no-rc --no-warn
}

in_form() {
	cat >script.frm
	form -q script.frm
}

in_maxima() {
	maxima --very-quiet
}

in_python() {
	/usr/bin/python3 -
}
