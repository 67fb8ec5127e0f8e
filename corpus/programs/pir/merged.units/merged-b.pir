# The second of two units.
.sub other
    .param int value
    value += 1
    .return (value)
.end
