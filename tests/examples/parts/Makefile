# One product in parts, on the processors of one machine:
#
#	make -j 4 -f tests/examples/parts/Makefile F=f.poly G=g.poly PARTS=16
#
# pmul -o writes a file whole or not at all, so a part that exists is whole. After an interruption
# the same command computes only the parts that are missing.

F = f.poly
G = g.poly
PARTS = 8
PRODUCT = product.poly

# The names tell one job from another, so that no part of an earlier one is taken for this one's.
job := $(shell { cksum <$(F); cksum <$(G); } | cksum | tr ' ' -)-$(PARTS)
parts := $(patsubst %,part-$(job)-%.poly,$(shell seq $(PARTS)))

$(PRODUCT): $(parts) $(F) $(G)
	cat $(parts) >$@.unfinished
	mv $@.unfinished $@

part-$(job)-%.poly:
	pmul -j 1 --part $*/$(PARTS) -o $@ $(F) $(G)

clean:
	rm -f $(parts)

.PHONY: clean
.DELETE_ON_ERROR:
