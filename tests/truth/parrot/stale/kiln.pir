=head1 kiln

    inc $I0

=cut

# Fires the kiln.
.sub main :main
    .local int heat
    heat = 20   # it's "cold
  stoke:
    heat = raise(heat, 400)
    if heat < 900 goto stoke
    $S0 = <<'LOG'
=fired
# at last
LOG
    print $S0
    if 0 goto stoke
    say utf8:"cone #6"
  cool:
.end

.sub raise
    .param int heat
    .param int step
    heat += step
    .return (heat)
.end
