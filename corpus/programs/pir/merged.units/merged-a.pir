# The first of two units.
.sub main :main
    $I0 = other(4)
    say $I0
.end
