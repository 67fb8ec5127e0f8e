# Code from a macro belongs to the line of its call.
.macro twice(value)
    print .value
    print .value
.endm
.sub main :main
    $I0 = 1
    .local int unused
    .local int spare
    .twice($I0)
    inc $I0
    say $I0
.end
