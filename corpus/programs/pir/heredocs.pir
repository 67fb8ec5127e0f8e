# Heredocs, POD, comments and blank lines.

=head1 NAME

POD before a subroutine.

=cut

.sub main :main
    $S0 = <<"END"
first
  second # no comment

END
    print $S0 # to the end of the line

=pod

POD inside a subroutine.

=cut

    $S1 = <<'RAW'
\n stays
RAW
    print $S1
.end
