# Calls, and returns that are stated or implied.
.sub main :main
    bare()
    with_parameters(1, 2)
    ($I0, $I1) = pair(3)
    $P0 = new 'ResizablePMCArray'
    $P0.'append'($P0)
    say $I0
.end
.sub bare
    say "bare"
.end
.sub with_parameters
    .param int first
    .param int second
    $I0 = first + second
    say $I0
.end
.sub pair
    .param int value
    if value > 9 goto large
    .return (value, 1)
  large:
    .tailcall pair(1)
.end
