# Each kind of statement.
.sub main :main
    .local int count, total
    .local string text
    .const int LIMIT = 5
    count = 0
    total = 0
  again:
    inc count
    total += count
    if count < LIMIT goto again
    unless total goto done
    $P0 = new 'Hash'
    $P0['key'] = total
    text = $P0['key']
    text = concat text, "# no comment"
    $N0 = total / 2.5
    say text
    goto done
    say $N0
  done:
    print "done\n"
.end
