# A call and a return in their long forms.
.sub main :main
    .const 'Sub' callee = 'double'
    .local int result
    .begin_call
    .set_arg 21
    .call callee
    .get_result result
    .end_call
    say result
.end
.sub double
    .param int value
    value *= 2
    .begin_return
    .set_return value
    .end_return
.end
