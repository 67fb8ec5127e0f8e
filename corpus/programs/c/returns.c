// Returns that are implied, with and without parameters.
int state;
void without_parameters(void) {
    state = state + 1;
}
void with_parameters(int step) {
    state = state + step;
}
void early(void) {
    if (state > 3)
        return;
    state = 0;
}
int main(void) {
    without_parameters();
    with_parameters(state);
    early();
    return state;
}
