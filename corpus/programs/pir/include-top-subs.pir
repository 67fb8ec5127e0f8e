# Included at the top.
.sub helper
    $I0 = 1
    say $I0
.end
