# Bash completion for the four commands. Options come from their --help.
_fmm_verify() {
    local word=$2 choices
    case $3 in
    --engine) choices="brent symbolic both" ;;
    --allow) choices="commutative approximate commutative,approximate" ;;
    --from) choices=$("$1" --help | sed -n 's/^ *--from FORMAT *//p' | tr -d ,) ;;
    --report) choices=$("$1" --help | grep -A 1 -e '^ *--report' | grep -owE 'text|json|junit|github|markdown|html|tsv') ;;
    *)
        [[ $word == -* ]] || return 0 # file names, by the default below
        choices=$("$1" --help | grep -E '^ +-' | grep -oE -e '--[a-z][a-z-]*')
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$(sort -u <<<"$choices")" -- "$word")
}
complete -o default -F _fmm_verify verify-scheme build-scheme compare-schemes check-certificate
