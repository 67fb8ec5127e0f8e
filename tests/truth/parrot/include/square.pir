# Squares $I0, and adds one.
#
# It is meant for the middle of a subroutine,
# and is longer than the file that includes it.

    $I0 *= $I0
    inc $I0
