# Each call defines a subroutine.

.macro getter(name, value)
.sub .name
    $I0 = .value
    .return ($I0)
.end
.endm

.sub first
    say 1
.end

  .getter('width', 80)

.sub last
    say 2
.end
