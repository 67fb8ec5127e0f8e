; Assembly that is linked after C.
=in_assembly
    add r0 r0 1
    mul r0 r0 r0
    ret
