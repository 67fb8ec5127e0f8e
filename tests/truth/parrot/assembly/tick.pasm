.pcc_sub :main main:
    set I0, 2
  tick:
    say I0
    dec I0
    if I0, tick
    end
