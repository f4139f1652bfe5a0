VERSION = 1.0.0

CFLAGS ?= -O2 -g
BUILD ?= build

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings
ALL_CPPFLAGS = -Ilib -D_GNU_SOURCE -DTERMWISE_VERSION='"$(VERSION)"' $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -pthread $(WARNINGS) $(CFLAGS)
CORE_LIBS = -Wl,--as-needed -lgmp -lbsd -lm
# FLINT 3 has Arb inside it.
ALGEBRA_LIBS = $(if $(call has_header,arb.h),-lflint-arb) -lflint -lmpfr $(CORE_LIBS)

has_header = $(shell $(CC) $(CPPFLAGS) -E -include $(1) -x c /dev/null >/dev/null 2>&1 && echo yes)
sources_in = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1))

ALGEBRA_TOOLS = pdet pdisc pfactor pfrac pgcd pgroebner pmatrix pres proots psolve
ALL_TOOLS := $(basename $(notdir $(wildcard cmd/*.c)))
CORE_TOOLS = $(filter-out $(ALGEBRA_TOOLS),$(ALL_TOOLS))
HAVE_FLINT := $(and $(call has_header,flint/flint.h), \
	$(or $(call has_header,arb.h),$(call has_header,flint/arb.h)))
TOOLS = $(if $(HAVE_FLINT),$(ALL_TOOLS),$(CORE_TOOLS))

CORE_SOURCES := $(call sources_in,lib/base lib/poly lib/arith lib/text lib/cli)
ALGEBRA_SOURCES := $(call sources_in,lib/algebra)
CORE = $(BUILD)/libcore.a
ALGEBRA = $(BUILD)/libalgebra.a

all: $(TOOLS:%=$(BUILD)/bin/%)
ifeq ($(HAVE_FLINT),)
	@echo "FLINT or Arb is missing, so these were left out: $(ALGEBRA_TOOLS)"
endif

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(CORE): $(call objects_of,$(CORE_SOURCES))
$(ALGEBRA): $(call objects_of,$(ALGEBRA_SOURCES))
$(CORE) $(ALGEBRA):
	@rm -f $@
	$(AR) qcs $@ $^

$(CORE_TOOLS:%=$(BUILD)/bin/%): $(BUILD)/bin/%: $(BUILD)/cmd/%.o $(CORE)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(CORE_LIBS)

$(ALGEBRA_TOOLS:%=$(BUILD)/bin/%): $(BUILD)/bin/%: $(BUILD)/cmd/%.o $(ALGEBRA) $(CORE)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(ALGEBRA_LIBS)

# Each file in tests/unit is a program; those in tests/unit/algebra also link FLINT.
SUPPORT = $(call objects_of,$(wildcard tests/support/*.c))
CORE_UNITS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
ALGEBRA_UNITS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/algebra/*.c))
units: $(CORE_UNITS) $(if $(HAVE_FLINT),$(ALGEBRA_UNITS))

$(BUILD)/tests/%.o: ALL_CPPFLAGS += -Itests

$(CORE_UNITS): %: %.o $(SUPPORT) $(CORE)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(CORE_LIBS)

$(ALGEBRA_UNITS): %: %.o $(SUPPORT) $(ALGEBRA) $(CORE)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(ALGEBRA_LIBS)

clean:
	rm -rf $(BUILD)

-include $(wildcard tests/*/rules.mk)
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)

.PHONY: all units clean
.DELETE_ON_ERROR:
