.macro shout(text)
    print .text
    say "!"
.endm

.sub main :main
    $S0 = "ready"
    $S1 = "go"
    .shout($S0)
    .shout($S1)
    say "gone"
.end
