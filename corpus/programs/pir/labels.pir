# Labels in the first column, alone and before code.
.sub main :main
    $I0 = 3
alone:
    dec $I0
    if $I0 goto alone
before: inc $I0
    if $I0 < 2 goto before
    say $I0
.end
