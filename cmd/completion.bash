# Completion for the termwise tools. It is installed under each tool's name, and asks the tool.

_termwise() {
	local word=$2 words
	case $3 in
	-O | --order) words='lex grlex grevlex' ;;
	--method) words='auto classical kronecker' ;;
	-f | --format | --style)
		# The refusal of an empty name lists the names that there are.
		words=$("$1" "$3" '' 2>&1 </dev/null >/dev/null | sed -n 's/.* must be \(.*\), not .*/\1/p')
		words=${words// or / } words=${words//,/}
		;;
	*) [[ $word == -* ]] && words=$("$1" --help | grep -o -- ' --[a-z][a-z-]*' | sort -u) ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}

complete -o default -F _termwise "${BASH_SOURCE[0]##*/}"
