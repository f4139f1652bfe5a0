# Exchanges with real programs, which are installed if they are missing.
INTEROP_PACKAGES = pari-gp singular form maxima python3-sympy gnuplot-nox \
	parallel rsync openssh-server openssh-client

interop:
	tests/install-packages $(PACKAGES) $(INTEROP_PACKAGES)
	+$(AGAIN) -s all
	$(RUN_TESTS) $(wildcard tests/interop/*.bats)

.PHONY: interop
