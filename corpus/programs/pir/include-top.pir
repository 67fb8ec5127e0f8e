# An include at the top.
.include 'include-top-subs.pir'
.sub main :main
    helper()
    say "after"
.end
