#compdef dbgcheck
# Zsh completion for dbgcheck. It asks the program for its commands, options, formats and rules, so
# it is right for whichever version is being run.

# The functions below use the variables of _dbgcheck, which calls them.
_dbgcheck_ask() {
    $program "$@" 2>/dev/null
}

# Offers lines of the form "NAME  DESCRIPTION".
_dbgcheck_describe() {
    local -a entries=(${(f)"$(sed -E 's/^ *([^ ]+) +/\1:/' <<<$2)"})
    _describe -t ${1}s $1 entries
}

# Offers the names under a heading of the main help.
_dbgcheck_listed() {
    _dbgcheck_describe $1 "$(_dbgcheck_ask --help | sed -n "/^${(C)1}s/,/^\$/s/^  //p")"
}

_dbgcheck_rules() {
    local format=$opt_args[--format]
    _dbgcheck_describe rule "$(_dbgcheck_ask rules ${format:+--format=$format})"
}

_dbgcheck_readings() {
    _dbgcheck_describe reading "$(_dbgcheck_ask rules --readings)"
}

_dbgcheck_shapes() {
    _dbgcheck_describe shape "$(_dbgcheck_ask generate --format=$opt_args[--format] --list |
        sed -n '/^$/q; s/^[* ] \([a-z0-9]\)/\1/p')"
}

_dbgcheck_report() {
    if compset -P 1 '*='; then
        _files
    else
        compadd -S = -a outputs
    fi
}

# Each option of the command on one line: "-j, --jobs N use N threads".
_dbgcheck_options() {
    _dbgcheck_ask $command --help | awk '
        /^Options:/ { inside = 1; next }
        /^$/ { inside = 0 }
        inside { if (/^  (-.,|   ) --/) print ""; $1 = $1; printf "%s ", $0 }'
}

# Turns each option into a specification for _arguments.
_dbgcheck_add_options() {
    local option letter name value help action MATCH MBEGIN MEND
    local -a match mbegin mend
    for option in ${(f)"$(_dbgcheck_options)"}; do
        [[ $option =~ '^(-., )?(--[a-z-]+) ([A-Z=]+ )?(.*) $' ]] || continue
        letter=${match[1]%, } name=$match[2] value=${match[3]% } help=$match[4]
        case $name:$value in
        --format:*) action='{_dbgcheck_listed format}' ;;
        --reading:*) action=_dbgcheck_readings ;;
        --shape:*) action=_dbgcheck_shapes ;;
        --color:*) action='(auto always never)' ;;
        --output:*)
            # From help such as "text (default), json or junit".
            outputs=($(sed -E 's/, which .*//; s/\([^)]*\)|,| or / /g' <<<$help))
            action="($outputs)"
            ;;
        --report:*) action=_dbgcheck_report ;;
        *:RULE) action=_dbgcheck_rules ;;
        *:FILE | *:PATH | *:TSV) action=_files ;;
        *:DIR) action='_files -/' ;;
        *) action=' ' ;;
        esac
        help="[${help//[][]/}]${value:+:$value:$action}"
        specifications+=("*$name${value:+=}$help" ${letter:+"*$letter${value:++}$help"})
    done
}

_dbgcheck() {
    local program=${${(Q)words[1]}/#\~\//$HOME/} command=check
    local -a specifications outputs
    local -A opt_args
    if [[ $words[2] == help ]] && ((CURRENT == 3)); then
        _dbgcheck_listed command
        return
    elif ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
        _alternative 'commands:command:{_dbgcheck_listed command}' 'files:file:_files'
        return
    elif ((CURRENT > 2)) && [[ $words[2] == [a-z]## &&
        $(_dbgcheck_ask $words[2] --help) == "usage: dbgcheck "(\[|)$words[2](\]|)" "* ]]; then
        command=$words[2]
        shift words
        ((CURRENT--))
    fi

    _dbgcheck_add_options
    case $command in
    explain | rules) specifications+=(':rule:_dbgcheck_rules') ;;
    probe) specifications+=('*:::emitter:_normal') ;;
    conform) specifications+=('*:::reader:_normal') ;;
    *) specifications+=('*:file:_files') ;;
    esac
    _arguments -S $specifications
}

_dbgcheck "$@"
