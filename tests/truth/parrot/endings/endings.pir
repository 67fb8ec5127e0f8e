.macro scratch()
    .local int unused
.endm

.sub constant_last
    say 1
    .globalconst int LIMIT = 3
.end

.sub long_call_last
    .const 'Sub' callee = 'constant_last'
    .begin_call
    .call callee
    .end_call
.end

.sub empty_macro_last
    say 2
    .scratch()
.end

.sub resumed
    .annotate 'line', 7
    .param int first
    .yield (first)
  again:
    .param int second
    .return (second)
.end
