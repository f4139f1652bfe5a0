#include "text/greek.h"

#include <string.h>

static const struct {
	const char *command, *letter;
} letters[] = {
    {"alpha", "α"},      {"beta", "β"},     {"gamma", "γ"},  {"delta", "δ"},   {"epsilon", "ϵ"},
    {"varepsilon", "ε"}, {"zeta", "ζ"},     {"eta", "η"},    {"theta", "θ"},   {"vartheta", "ϑ"},
    {"iota", "ι"},       {"kappa", "κ"},    {"lambda", "λ"}, {"mu", "μ"},      {"nu", "ν"},
    {"xi", "ξ"},         {"pi", "π"},       {"varpi", "ϖ"},  {"rho", "ρ"},     {"varrho", "ϱ"},
    {"sigma", "σ"},      {"varsigma", "ς"}, {"tau", "τ"},    {"upsilon", "υ"}, {"phi", "ϕ"},
    {"varphi", "φ"},     {"chi", "χ"},      {"psi", "ψ"},    {"omega", "ω"},   {"Gamma", "Γ"},
    {"Delta", "Δ"},      {"Theta", "Θ"},    {"Lambda", "Λ"}, {"Xi", "Ξ"},      {"Pi", "Π"},
    {"Sigma", "Σ"},      {"Upsilon", "Υ"},  {"Phi", "Φ"},    {"Psi", "Ψ"},     {"Omega", "Ω"},
};

const char *
greek_letter(const char *command, size_t length)
{
	for (size_t i = 0; i < LENGTH(letters); i++)
		if (strlen(letters[i].command) == length &&
		    !memcmp(letters[i].command, command, length))
			return letters[i].letter;
	return NULL;
}
