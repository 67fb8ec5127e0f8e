.sub main :main
    $I0 = 1
    $S0 = <<"NOTE"   # A comment after the opener.
back soon
NOTE
    print $S0
.end
