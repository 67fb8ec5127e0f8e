# Included inside a subroutine.
    inc value
    value *= 3
