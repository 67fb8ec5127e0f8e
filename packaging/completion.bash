# shellcheck shell=bash
# Bash completion for dbgcheck. It asks the program for its commands, options, formats and rules, so
# it is right for whichever version is being run.

# The functions below use the variables of _dbgcheck, which calls them.
_dbgcheck_ask() {
    "$program" "$@" 2>/dev/null
}

# The names under a heading of the main help.
_dbgcheck_listed() {
    _dbgcheck_ask --help | sed -n "/^$1/,/^\$/s/^  \\([a-z]*\\) .*/\\1/p"
}

# Each option of the command on one line: "-j, --jobs N use N threads".
_dbgcheck_options() {
    _dbgcheck_ask "${command:-check}" --help | awk '
        /^Options:/ { inside = 1; next }
        /^$/ { inside = 0 }
        inside { if (/^  (-.,|   ) --/) print ""; $1 = $1; printf "%s ", $0 }
        END { print "" }'
}

# What the help says after an option's name: the name of its value, if any, then its description.
_dbgcheck_help_for() {
    _dbgcheck_options | sed -E -n -e "s/^(-., )?$1 //p" -e "s/^$1, --[a-z-]* //p"
}

_dbgcheck_offer() {
    local candidate
    while read -r candidate _; do
        if [[ -n $candidate && $candidate == "$current"* ]]; then
            COMPREPLY+=("$candidate${1:-}")
        fi
    done
}

_dbgcheck_offer_paths() {
    compopt -o default 2>/dev/null
}

_dbgcheck_offer_value() {
    local help=$2
    case $1:${help%% *} in
    --format:*) _dbgcheck_offer < <(_dbgcheck_listed Formats) ;;
    --reading:*) _dbgcheck_offer < <(_dbgcheck_ask rules --readings) ;;
    --shape:*)
        _dbgcheck_offer < <(_dbgcheck_ask generate --format "$format" --list |
            sed -n '/^$/q; s/^[* ] \([a-z0-9]\)/\1/p')
        ;;
    --color:*) _dbgcheck_offer < <(printf '%s\n' auto always never) ;;
    --output:*) _dbgcheck_offer < <(_dbgcheck_outputs) ;;
    --report:*)
        compopt -o nospace 2>/dev/null
        _dbgcheck_offer '=' < <(_dbgcheck_outputs)
        ;;
    *:RULE) _dbgcheck_offer < <(_dbgcheck_ask rules ${format:+--format "$format"}) ;;
    *:FILE | *:PATH | *:DIR | *:TSV) _dbgcheck_offer_paths ;;
    esac
}

# From help such as "FORMAT text (default), json or junit".
_dbgcheck_outputs() {
    _dbgcheck_help_for --output | sed -E 's/^[A-Z]+ //; s/, which .*//; s/\([^)]*\)|,| or / /g' |
        tr ' ' '\n'
}

_dbgcheck_offer_operand() {
    if [[ $current == -* ]]; then
        _dbgcheck_offer < <(_dbgcheck_options | sed 's/^-., //')
    elif ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
        _dbgcheck_offer < <(_dbgcheck_listed Commands)
        if ((COMP_CWORD == 1 && ${#COMPREPLY[@]} > 0)); then
            compopt -o filenames 2>/dev/null
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
        elif ((COMP_CWORD == 1)); then
            _dbgcheck_offer_paths
        fi
    elif [[ $command == explain || $command == rules ]]; then
        _dbgcheck_offer < <(_dbgcheck_ask rules ${format:+--format "$format"})
    else
        _dbgcheck_offer_paths
    fi
}

_dbgcheck() {
    local program=${COMP_WORDS[0]/#\~\//$HOME/} current=${COMP_WORDS[COMP_CWORD]}
    local command='' format='' previous='' word help=''
    COMPREPLY=()
    if ((COMP_CWORD > 1)) && _dbgcheck_listed Commands | grep -qxF -e "${COMP_WORDS[1]}"; then
        command=${COMP_WORDS[1]}
    fi
    # Bash makes a word of each "=", so --format=sdf comes as three.
    [[ $current == = ]] && current=
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word == -- ]]; then
            _dbgcheck_offer_paths
            return 0
        elif [[ $word != = ]]; then
            [[ $previous == --format ]] && format=$word
            previous=$word
        fi
    done

    [[ $previous =~ ^-[a-z-]+$ ]] && help=$(_dbgcheck_help_for "$previous")
    if [[ $help =~ ^[A-Z=]+\  ]]; then
        _dbgcheck_offer_value "$previous" "$help"
    else
        _dbgcheck_offer_operand
    fi
    return 0
}

complete -F _dbgcheck dbgcheck
