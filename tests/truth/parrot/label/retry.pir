.sub main :main
    .local int tries
retry: inc tries
    if tries < 3 goto retry
.end
