.sub main :main
    $I0 = 5
    .include "square.pir"
    say $I0
.end
