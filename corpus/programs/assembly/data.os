; Strings, bytes and numbers, with blank lines and comments.

=main
    imw r0 ^message   ; "a quote in a comment
    add r0 rpp r0

    ldb r0 0 r0
    ret

; The linker pads this symbol.
@message
    "one; two"
    '0A '00
@numbers
    0x12345678
    -1
