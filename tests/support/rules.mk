# Vectors wider than the registers change the calling convention, but only of inlined functions.
$(BUILD)/tests/support/loops.o: WARNINGS += -Wno-psabi
