# An include inside a subroutine.
.sub main :main
    .local int value
    value = 1
    .include 'include-body-code.pir'
    say value
.end
