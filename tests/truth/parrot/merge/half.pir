.sub half
    .param int n
    n /= 2
    .return (n)
.end
