.sub main :main
    say "a"
    say "b"
.end
