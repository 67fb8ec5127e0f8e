; Instructions, labels and calls.
=main
    enter
    mov r0 5
    call ^sum_up_to
    leave
    ret
@sum_up_to
    zero r1
:again
    add r1 r1 r0
    dec r0
    jnz r0 &again
:done mov r0 r1
    ret
