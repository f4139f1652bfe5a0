# The recipes for a product in parts. The "cluster" is an sshd of this test's own, on loopback.

load common

make_inputs() {
	RECIPES=$ROOT/tests/examples/parts
	ppow 6 -e '1+x+y+2z^2+3t^3+5u^5' >f.poly
	ppow 6 -e '1+u+t+2z^2+3y^3+5x^5' >g.poly
	pmul f.poly g.poly >expected.poly
}

# eventually COMMAND...: the command succeeds within a minute.
eventually() {
	for _ in $(seq 600); do
		"$@" && return
		sleep 0.1
	done
	return 1
}

# A port counts as ours only once our own server says that it listens there.
listen_on() {
	: >sshd.log
	/usr/sbin/sshd -D -f "$PWD/sshd_config" -p "$1" -E "$PWD/sshd.log" 3>&- &
	SSHD=$!
	eventually grep -Eq 'Server listening|Cannot bind' sshd.log && grep -q 'listening' sshd.log
}

start_sshd() {
	local port

	# Run by root, sshd insists on the empty folder that its service would have made.
	if [ "$(id -u)" = 0 ]; then mkdir -p /run/sshd; fi
	ssh-keygen -q -t ed25519 -N '' -f host_key
	ssh-keygen -q -t ed25519 -N '' -f user_key
	mkdir remote
	cat >sshd_config <<-EOF
		ListenAddress 127.0.0.1
		HostKey $PWD/host_key
		AuthorizedKeysFile $PWD/user_key.pub
		AuthenticationMethods publickey
		DisableForwarding yes
		PermitUserRC no
		StrictModes no
		PidFile none
		SetEnv HOME=$PWD/remote
	EOF
	for _ in 1 2 3 4 5; do
		port=$((20000 + RANDOM % 10000))
		listen_on "$port" && break
		SSHD=
	done
	[ -n "$SSHD" ]
	echo "node $(cat host_key.pub)" >known_hosts
	cat >ssh_config <<-EOF
		HostName 127.0.0.1
		Port $port
		HostKeyAlias node
		UserKnownHostsFile $PWD/known_hosts
		GlobalKnownHostsFile /dev/null
		StrictHostKeyChecking yes
		IdentityFile $PWD/user_key
		IdentitiesOnly yes
		IdentityAgent none
		BatchMode yes
	EOF
	echo node >hosts
	export PARALLEL_SSH="ssh -F $PWD/ssh_config" PARALLEL_HOME=$PWD WORKDIR=$PWD/remote
	export PMUL=$PWD/unlucky-pmul
}

# While the file "unlucky" exists, part 2 runs out of room in mid-write and part 3 hangs.
write_unlucky_pmul() {
	mkfifo silence
	cat >unlucky-pmul <<-EOF
		#!/bin/sh
		echo "\$2 \${SSH_CONNECTION%% *}" >>"$PWD/started"
		if [ -e "$PWD/unlucky" ]; then
			case \$2 in
			2/*) ulimit -f 16 ;;
			3/*) echo \$\$ >"$PWD/victim" && set -- "\$@" "$PWD/silence" ;;
			esac
		fi
		exec "$(command -v pmul)" "\$@"
	EOF
	chmod +x unlucky-pmul
}

teardown() {
	if [ -s victim ]; then kill -KILL "$(cat victim)" || true; fi
	if [ -n "${SSHD-}" ]; then kill "$SSHD"; fi
}

@test "make -j joins the parts into the product, and redoes only those that are missing" {
	make_inputs
	make -s -j 2 -f "$RECIPES/Makefile" PARTS=11
	cmp product.poly expected.poly
	rm part-*-11-7.poly
	MAKEFLAGS='' make -f "$RECIPES/Makefile" PARTS=11 | grep -o -- '--part [0-9/]*' | prints '--part 7/11'
	cmp product.poly expected.poly
}

@test "make takes no part of other inputs, and none that was cut short" {
	make_inputs
	make -s -f "$RECIPES/Makefile" G=f.poly PRODUCT=square.poly
	(ulimit -f 16 && exits 2 'File too large' make -s -f "$RECIPES/Makefile") | cat
	[ ! -e product.poly ]
	make -s -j 2 -f "$RECIPES/Makefile"
	cmp product.poly expected.poly
}

@test "GNU parallel runs the parts over ssh, and resumes after one is killed" {
	local recipe outcome=0

	make_inputs
	write_unlucky_pmul
	start_sshd
	touch unlucky
	"$RECIPES/over-ssh" hosts 4 f.poly g.poly product.poly 3>&- &
	recipe=$!
	eventually test -s victim
	kill -KILL "$(cat victim)"
	rm victim
	wait "$recipe" || outcome=$?
	[ "$outcome" -eq 2 ]
	[ ! -e product.poly ]
	(cd product.poly.* && echo part-*) | prints 'part-1.poly part-4.poly'

	rm unlucky started product.poly.*/part-4.poly
	"$RECIPES/over-ssh" hosts 4 f.poly g.poly product.poly
	sort started | prints '2/4 127.0.0.1' '3/4 127.0.0.1' '4/4 127.0.0.1'
	cmp product.poly expected.poly
}
