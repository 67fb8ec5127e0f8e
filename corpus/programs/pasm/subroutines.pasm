# Two subroutines, with POD between them.
.pcc_sub :main main:
    get_global P0, "second"
    invokecc P0
    end

=pod

Not code.

=cut

.pcc_sub second:
    set N0, 1.5
    say N0
    returncc
