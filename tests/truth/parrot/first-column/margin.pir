.sub main :main
    # Nothing below is indented.
$I0 = 6
$I0 *= 7
say $I0
.end
