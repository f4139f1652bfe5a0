# Exchanges with real programs, which are installed if they are missing.
INTEROP_PACKAGES = bats pari-gp singular form maxima python3-sympy gnuplot-nox \
	parallel rsync openssh-server openssh-client

interop: all
	tests/install-packages $(INTEROP_PACKAGES)
	BIN=$(abspath $(BUILD))/bin bats tests/interop

.PHONY: interop
