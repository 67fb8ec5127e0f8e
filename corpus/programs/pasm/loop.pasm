# Registers, labels and branches.
.pcc_sub :main main:
    set I0, 3
    set S0, "a # in a string\n"
  again:
    print S0
    dec I0
    gt I0, 0, again

    branch done # to the end of the line
    noop
  done:
    end
