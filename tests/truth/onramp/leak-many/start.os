; Starts the program.
=__start
    call ^main
    call ^finish
