.sub main :main
    $I0 = 4
    $I0 += 0
    say $I0
.end
